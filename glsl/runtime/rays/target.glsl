// ---- Rays: the flat target that stands for a light ----
//
// Every light is seen as a convex part of the parallelogram centre + u x + v y, for u and v from -1 to 1. For each u
// that part is one stretch of v, its chord. So a ray is drawn in two steps, and none has to be thrown away.

struct LtcTarget {
    vec3 centre;  // at a size near 1
    vec3 x;
    vec3 y;
    float size;   // the factor that takes those back to the scene's units
    vec4 chord;   // its ends are xy + zw * sqrt(1 - u^2)
    bool tapers;  // whether it is a quad that is no parallelogram
    vec4 edgesU;  // each edge of which keeps the points where edgesU * u + edgesV * v + edges > 0
    vec4 edgesV;
    vec4 edges;
    vec2 bulge;   // x: a round light's radius over its distance. y: 1 if it is round along v too.
    vec3 cap;     // dot(cap, point) is 1 on the cap of a tube that is in view; else it is zero
};

LtcTarget ltcTarget(vec3 centre, vec3 x, vec3 y, vec4 chord) {
    float scale = ltcUnitScale(max(abs(centre), max(abs(x), abs(y))));
    LtcTarget goal;
    goal.centre = centre * scale;
    goal.x = x * scale;
    goal.y = y * scale;
    goal.size = 1.0 / scale;
    goal.chord = chord;
    goal.tapers = false;
    goal.edgesU = vec4(0.0);
    goal.edgesV = vec4(1.0);
    goal.edges = vec4(1.0);
    goal.bulge = vec2(0.0);
    goal.cap = vec3(0.0);
    return goal;
}

LtcTarget ltcQuadTarget(vec3 p0, vec3 p1, vec3 p2, vec3 p3) {
    vec3 rising = 0.25 * p2 - 0.25 * p0;
    vec3 falling = 0.25 * p3 - 0.25 * p1;
    LtcTarget goal = ltcTarget(p0 + rising + (0.25 * p1 + 0.25 * p3 - 0.5 * p0), rising - falling, rising + falling, vec4(-1.0, 1.0, 0.0, 0.0));
    // In units of x and y, p0 and p2 lie this far from the corners of a parallelogram, and the other two as far back.
    vec3 normal = cross(goal.x, goal.y);
    vec3 moment = cross((0.25 * (p0 - p1) + 0.25 * (p2 - p3)) / goal.size, normal) / ltcSquare(normal);
    vec2 twist = clamp(vec2(-dot(moment, goal.y), dot(moment, goal.x)), vec2(-1.0), vec2(1.0));
    goal.tapers = abs(twist.x) + abs(twist.y) > 1e-4;
    if (goal.tapers) {
        vec2 room = vec2(1.0) + abs(twist);
        goal.x *= room.x;
        goal.y *= room.y;
        vec4 u = (vec4(-1.0, 1.0, 1.0, -1.0) + vec4(1.0, -1.0, 1.0, -1.0) * twist.x) / room.x;
        vec4 v = (vec4(-1.0, -1.0, 1.0, 1.0) + vec4(1.0, -1.0, 1.0, -1.0) * twist.y) / room.y;
        goal.edgesU = v - v.yzwx;
        goal.edgesV = u.yzwx - u + vec4(1e-12);
        // The slack keeps two corners that meet from cutting along their rounding error.
        goal.edges = vec4(1e-5) - goal.edgesU * u - goal.edgesV * v;
    }
    return goal;
}

LtcTarget ltcDiskTarget(vec3 centre, vec3 halfAxisX, vec3 halfAxisY) {
    return ltcTarget(centre, halfAxisX, halfAxisY, vec4(0.0, 0.0, -1.0, 1.0));
}

// A light that encloses the point is a wide ceiling just above it.
LtcTarget ltcSkyTarget(float radius) {
    return ltcDiskTarget(vec3(0.0, 0.0, 1e-6 * radius), vec3(1e-3 * radius, 0.0, 0.0), vec3(0.0, 1e-3 * radius, 0.0));
}

// The disk inside the circle where sight grazes the sphere.
LtcTarget ltcSphereTarget(vec3 centre, float radius) {
    float scale = ltcUnitScale(max(abs(centre), vec3(radius)));
    float sine = max(radius, 0.0) * scale * inversesqrt(ltcSquare(centre * scale));
    LtcTarget goal = ltcSkyTarget(radius);
    if (sine < 1.0) {
        vec3 axis = ltcDirection(centre * scale);
        vec3 side = ltcPerpendicular(axis) * (max(radius, 0.0) * sqrt(1.0 - sine * sine));
        goal = ltcDiskTarget(centre * (1.0 - sine * sine), cross(axis, side), side);
        goal.bulge = vec2(sine, 1.0);
    }
    return goal;
}

// In the plane through the two lines where sight grazes a tube, each end's outline is half an ellipse.
LtcTarget ltcLineTarget(vec3 p0, vec3 p1, float radius) {
    float scale = ltcTubeScale(p0, p1, radius);
    vec3 axis = ltcDirection(p1 * scale - p0 * scale);
    vec2 ends = vec2(dot(p0 * scale, axis), dot(p1 * scale, axis));
    vec3 nearer = (ends.x + ends.y > 0.0 ? p0 : p1) * scale;
    vec3 across = cross(nearer, axis);
    float size = dot(axis, axis) > 0.5 ? max(radius, 0.0) * scale : 0.0;
    float sine = size * inversesqrt(ltcSquare(across));
    float beyond = max(ends.x, 0.0) + min(ends.y, 0.0);
    LtcTarget goal = ltcSkyTarget(size);
    if (beyond != 0.0 && sine > 0.999) {
        vec3 side = ltcPerpendicular(axis) * size;
        goal = ltcDiskTarget(nearer, side, cross(axis, side));
    } else if (sine < 1.0) {
        vec2 swell = vec2(-sine, sine) * abs(ends);
        float middle = 0.5 * (ends.x + swell.x + ends.y + swell.y);
        float reach = max(ends.y + swell.y - middle, 1e-18);
        float square = 1.0 - sine * sine;
        vec4 chord = vec4(ends - vec2(middle), swell) / reach;
        goal = ltcTarget(cross(axis, across) * square + axis * middle, ltcDirection(across) * (size * sqrt(square)), axis * reach, chord);
        goal.bulge = vec2(sine, 0.0);
        goal.cap = axis * (abs(beyond) > 1e-9 ? goal.size / beyond : 0.0);
    }
    goal.size /= scale;
    return goal;
}

// The part of `stretch` where offset + slope * t > 0. It runs backwards if there is none.
vec2 ltcCut(vec2 stretch, float offset, float slope) {
    float at = clamp(-offset / max(abs(slope), 1e-30), -2.0, 2.0);
    return slope < 0.0 ? vec2(stretch.x, min(stretch.y, -at)) : vec2(max(stretch.x, at), stretch.y);
}

// The stretch of u in which a chord may be above the horizon.
vec2 ltcBreadth(LtcTarget goal) {
    return ltcCut(vec2(-1.0, 1.0), goal.centre.z + abs(goal.y.z), goal.x.z);
}

// The stretch of v that is on the light and above the horizon.
vec2 ltcChord(LtcTarget goal, float u) {
    vec2 chord = goal.chord.xy + goal.chord.zw * sqrt(max(1.0 - u * u, 0.0));
    if (goal.tapers) {
        vec4 offsets = goal.edges + goal.edgesU * u;
        chord = ltcCut(ltcCut(chord, offsets.x, goal.edgesV.x), offsets.y, goal.edgesV.y);
        chord = ltcCut(ltcCut(chord, offsets.z, goal.edgesV.z), offsets.w, goal.edgesV.w);
    }
    return ltcCut(chord, goal.centre.z + u * goal.x.z, goal.y.z);
}

vec3 ltcOnTarget(LtcTarget goal, vec2 uv) {
    return goal.centre + goal.x * uv.x + goal.y * uv.y;
}

// Where the ray through a point of the target meets the light itself, in the scene's units.
vec3 ltcOnLight(LtcTarget goal, vec2 uv) {
    vec3 spot = ltcOnTarget(goal, uv);
    float past = 1.0 + goal.bulge.x * sqrt(max(1.0 - uv.x * uv.x - goal.bulge.y * uv.y * uv.y, 0.0));
    float pastCap = dot(goal.cap, spot);
    return spot * (goal.size / (pastCap > 1e-6 ? min(past, pastCap) : past));
}

// The determinant of the target's centre and half sides. A unit of uv at `point` spans this over |point|^3 steradians.
float ltcVolume(LtcTarget goal) {
    return dot(cross(goal.x, goal.y), goal.centre);
}

// The u and v at which a line through the origin meets the target's plane, or a place well outside the target.
vec2 ltcWhere(LtcTarget goal, vec3 direction) {
    float facing = dot(cross(goal.x, goal.y), direction);
    vec3 moment = cross(goal.centre, direction) * (facing < 0.0 ? -1.0 : 1.0);
    return clamp(vec2(dot(moment, goal.y), -dot(moment, goal.x)) / max(abs(facing), 1e-30), vec2(-2.0), vec2(2.0));
}
