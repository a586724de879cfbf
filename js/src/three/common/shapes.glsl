// three.js's round lights. Each takes the rectangle that round.js makes of it, and returns what ltcbakeRectangle does.

// A disk's radius over half the side of a square of its area.
const float LTCBAKE_ROUND = 1.1283792;

vec3 ltcbakeDiskLight(LtcbakeSurface surface, vec3 centre, vec3 halfX, vec3 halfY) {
    return ltcbakeDisk(surface, centre, halfX * LTCBAKE_ROUND, halfY * LTCBAKE_ROUND);
}

vec3 ltcbakeSphereLight(LtcbakeSurface surface, vec3 centre, vec3 halfX, vec3 halfY) {
    return ltcbakeSphere(surface, centre, length(halfX) * LTCBAKE_ROUND);
}

vec3 ltcbakeTubeLight(LtcbakeSurface surface, vec3 centre, vec3 halfX, vec3 halfY) {
    return ltcbakeTube(surface, centre, halfX, length(halfY));
}

// These two give a rectangle that faces the pixel and covers about as much of its sky, for ltcbakeSpread. The columns are
// its centre and its half sides.

mat3 ltcbakeFacingSphere(vec3 centre, vec3 halfX, vec3 halfY) {
    vec3 towards = ltcDirection(centre);
    float sine = min(length(halfX) * LTCBAKE_ROUND / max(length(centre), 1e-18), 0.999);
    vec3 across = transpose(ltcWorldToTangent(towards, vec3(0.0), 0.0))[0];
    vec3 x = across * (sine * inversesqrt(1.0 - sine * sine) / LTCBAKE_ROUND);
    return mat3(towards, x, cross(x, towards));
}

mat3 ltcbakeFacingTube(vec3 centre, vec3 halfX, vec3 halfY) {
    vec3 axis = ltcDirection(halfX);
    vec3 across = centre - axis * dot(centre, axis);
    float sine = min(length(halfY) / max(length(across), 1e-18), 0.999);
    return mat3(centre, halfX, cross(axis, ltcDirection(across)) * (length(halfY) * inversesqrt(1.0 - sine * sine)));
}
