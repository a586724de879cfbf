// The light of the pictures, in whichever shape is defined: LIGHT_QUAD, _POLYGON, _DISK, _SPHERE or _LINE.
// Each shape has the arguments of the include's functions for it, and a ray test that shares nothing with them.

#ifndef LIGHT_INCLUDED
#define LIGHT_INCLUDED

struct Light {
    vec3 centre;
    vec3 x; // half axes, at right angles, with x the longer
    vec3 y;
    vec2 doors; // their angle and their length
};

// Where a ray from the origin meets the front of the light's plane, in half axes; far outside if it does not.
vec2 planeHit(Light light, vec3 direction) {
    vec3 normal = cross(light.x, light.y);
    if (dot(normal, light.centre) >= 0.0 || dot(normal, direction) >= 0.0) {
        return vec2(1e9);
    }
    vec3 offset = direction * (dot(normal, light.centre) / dot(normal, direction)) - light.centre;
    return vec2(dot(offset, light.x) / dot(light.x, light.x), dot(offset, light.y) / dot(light.y, light.y));
}

#if defined(LIGHT_QUAD)

#ifdef WITH_DOORS
#define SEEN(l) ltcBarnDoors(l.centre, l.x, l.y, l.doors.x, l.doors.y)
#define GEOMETRY(l) SEEN(l).p0, SEEN(l).p1, SEEN(l).p2, SEEN(l).p3, false
#else
#define OUTLINE(l) l.centre - l.x - l.y, l.centre + l.x - l.y, l.centre + l.x + l.y, l.centre - l.x + l.y
#define GEOMETRY(l) OUTLINE(l), false
#endif

bool hitsLight(Light light, vec3 direction) {
    return all(lessThanEqual(abs(planeHit(light, direction)), vec2(1.0)));
}

#elif defined(LIGHT_POLYGON)

#define GEOMETRY(l) pentagon(l), 5, false

vec2 pentagonCorner(int index) {
    const vec2 corners[5] = vec2[](vec2(-0.6, -1.0), vec2(0.6, -1.0), vec2(1.0, 0.2), vec2(0.0, 1.0), vec2(-1.0, 0.2));
    return corners[index % 5];
}

vec3[8] pentagon(Light light) {
    vec3 corners[8];
    for (int i = 0; i < 8; i++) {
        corners[i] = light.centre + mat2x3(light.x, light.y) * pentagonCorner(i);
    }
    return corners;
}

bool hitsLight(Light light, vec3 direction) {
    vec2 hit = planeHit(light, direction);
    bool inside = true;
    for (int i = 0; i < 5; i++) {
        inside = inside && determinant(mat2(pentagonCorner(i + 1) - pentagonCorner(i), hit - pentagonCorner(i))) >= 0.0;
    }
    return inside;
}

#elif defined(LIGHT_DISK)

#define OUTLINE(l) l.centre, l.x, l.y
#define GEOMETRY(l) OUTLINE(l), false

bool hitsLight(Light light, vec3 direction) {
    return length(planeHit(light, direction)) <= 1.0;
}

#elif defined(LIGHT_SPHERE)

#define OUTLINE(l) l.centre, length(l.y)
#define GEOMETRY OUTLINE

bool hitsLight(Light light, vec3 direction) {
    return dot(light.centre, direction) > 0.0 && length(cross(light.centre, direction)) <= length(light.y);
}

#elif defined(LIGHT_LINE)

const float TUBE_RADIUS = 0.25; // in half axes y

#define OUTLINE(l) l.centre - l.x, l.centre + l.x, TUBE_RADIUS * length(l.y)
#define GEOMETRY OUTLINE

// The stretch of the ray inside the endless tube must overlap the stretch between the two caps.
bool hitsLight(Light light, vec3 direction) {
    vec3 axis = normalize(light.x);
    vec3 d = cross(axis, direction);
    vec3 c = cross(axis, light.centre);
    float radius = TUBE_RADIUS * length(light.y);
    float discriminant = dot(d, d) * radius * radius - dot(cross(d, c), cross(d, c));
    vec2 inTube = (dot(d, c) + vec2(-1.0, 1.0) * sqrt(max(discriminant, 0.0))) / max(dot(d, d), 1e-12);
    float speed = dot(axis, direction);
    vec2 atCaps = (dot(axis, light.centre) + vec2(-1.0, 1.0) * length(light.x)) * (speed < 0.0 ? -1.0 : 1.0) / max(abs(speed), 1e-12);
    return discriminant > 0.0 && max(max(inTube.x, min(atCaps.x, atCaps.y)), 0.0) < min(inTube.y, max(atCaps.x, atCaps.y));
}

#endif

#endif
