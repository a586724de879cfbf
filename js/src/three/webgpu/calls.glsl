// The functions that native.js calls, in types that three.js's nodes can pass. Each goes into a shader by itself.

// As ltcbakeTurned, for a direction that three.js has already taken into its stretched frame.
vec3 ltcbakeUnstretch(vec3 direction, vec3 tangent, vec3 bitangent) {
    vec3 normal = cross(tangent, bitangent);
    if (dot(normal, normal) < 1e-12) {
        return direction;
    }
    vec2 turn = vec2(dot(cross(direction, bitangent), normal), dot(cross(tangent, direction), normal));
    return ltcDirection(ltcbakeTurned(tangent, bitangent, turn));
}

// Spreads directions over a rectangle, and returns their number.
int ltcbakeAim(vec3 normal, vec3 centre, vec3 halfX, vec3 halfY) {
    ltcbakeAimed = ltcbakeSpread(normal, centre, halfX, halfY);
    return LTCBAKE_SPOKES;
}

// One of those directions, and in w its weight.
vec4 ltcbakeAimedSpoke(int number) {
    return ltcbakeSpoke(ltcbakeAimed, number);
}

mat3 ltcbakeForSphere(vec3 centre, vec3 halfX, vec3 halfY) {
    return ltcbakeFacingSphere(centre, halfX, halfY);
}

mat3 ltcbakeForTube(vec3 centre, vec3 halfX, vec3 halfY) {
    return ltcbakeFacingTube(centre, halfX, halfY);
}

mat3 ltcbakeSeen(vec3 centre, vec3 halfX, vec3 halfY, vec2 doors) {
    return ltcbakeThroughDoors(centre, halfX, halfY, doors);
}

vec3 ltcbakeReflected(sampler2D emission, vec3 normal, vec3 tangent, vec3 toEye, vec2 alpha, vec3 centre, vec3 halfX, vec3 halfY, vec2 doors, vec3 place) {
    mat3 frame = ltcWorldToTangent(normal, tangent, 0.0);
    return ltcbakeReflectedColour(emission, frame, frame * toEye, alpha, centre, halfX, halfY, doors, place);
}

vec3 ltcbakeScattered(sampler2D emission, vec3 normal, vec3 centre, vec3 halfX, vec3 halfY, vec2 doors, vec3 place) {
    return ltcbakeScatteredColour(emission, ltcWorldToTangent(normal, vec3(0.0), 0.0), centre, halfX, halfY, doors, place);
}
