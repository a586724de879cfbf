// A quad's picture and its barn doors, as rays meet them. This shares nothing with the include.

#ifdef WITH_PICTURE
layout(binding = 6) uniform sampler2D emission;
#endif

// Whether a ray from the origin meets the door on the side `outward` before it meets the light. `along` is its hinge.
bool hitsDoor(Light light, vec3 outward, vec3 along, vec3 direction) {
    vec3 front = normalize(cross(light.x, light.y));
    vec3 up = front * cos(light.doors.x) + normalize(outward) * sin(light.doors.x);
    vec3 normal = cross(up, along);
    float reach = dot(normal, light.centre + outward) / dot(normal, direction);
    vec3 offset = direction * reach - light.centre - outward;
    float height = dot(offset, up);
    // A door widens as it opens, so that it stays joined to its neighbours.
    float halfWidth = length(along) + height * sin(light.doors.x);
    return reach > 0.0 && height > 0.0 && height < light.doors.y && abs(dot(offset, normalize(along))) < halfWidth;
}

// The light's colour in a direction that meets it. ARRIVES, if it is defined, says whether nothing is in the way.
vec3 colourSeen(Light light, vec3 direction) {
#ifdef ARRIVES
    if (!ARRIVES(light, direction)) {
        return vec3(0.0);
    }
#endif
#ifdef WITH_DOORS
    if (hitsDoor(light, light.x, light.y, direction) || hitsDoor(light, -light.x, light.y, direction)
        || hitsDoor(light, light.y, light.x, direction) || hitsDoor(light, -light.y, light.x, direction)) {
        return vec3(0.0);
    }
#endif
#ifdef WITH_PICTURE
    return textureLod(emission, 0.5 + 0.5 * planeHit(light, direction), 0.0).rgb;
#else
    return vec3(1.0);
#endif
}
