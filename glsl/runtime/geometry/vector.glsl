// ---- Vectors ----

// The matrix with these columns, applied to v.
vec3 ltcTransform(mat3 columns, vec3 v) {
    return columns[0] * v.x + columns[1] * v.y + columns[2] * v.z;
}

float ltcLargest(vec3 v) {
    return max(max(abs(v.x), abs(v.y)), abs(v.z));
}

// dot(v, v), but never 0. Added first, the offset costs no instruction.
float ltcSquare(vec3 v) {
    return v.x * v.x + (v.y * v.y + (v.z * v.z + 1e-36));
}

// Like normalize, but the zero vector stays zero instead of becoming NaN.
vec3 ltcDirection(vec3 v) {
    return v * inversesqrt(ltcSquare(v));
}

// A unit vector at right angles to the unit vector v.
vec3 ltcPerpendicular(vec3 v) {
    return ltcDirection(abs(v.x) < 0.9 ? vec3(1.0, 0.0, 0.0) - v * v.x : vec3(0.0, 1.0, 0.0) - v * v.y);
}

// Turns a vector by the angle whose cosine and sine are given.
vec2 ltcRotate(vec2 v, vec2 turn) {
    return v * turn.x + vec2(-v.y, v.x) * turn.y;
}

// The cosine and sine of half of an angle's magnitude, from its own. This form is accurate near 0 and near pi.
vec2 ltcHalfAngle(vec2 turn) {
    return normalize(vec2(1.0 + turn.x, 1.0 - turn.x) + vec2(abs(turn.y)));
}

// The weights of an edge's two ends in the point where it crosses a horizon, from their heights. They sum to 1 even if
// both heights are denormal, so that the point is never too short to normalise.
vec2 ltcCrossing(float first, float second) {
    vec2 weights = vec2(abs(second), abs(first) + 1e-30);
    return weights / (weights.x + weights.y);
}

// Normal mapping and interpolation put views at and under the horizon, where GGX is undefined.
vec3 ltcViewAboveHorizon(vec3 view) {
    return normalize(vec3(view.xy, max(view.z, 1e-3)));
}

// Schlick's weight (1 - v.h)^5, for unit vectors.
float ltcSchlickWeight(vec3 view, vec3 light) {
    float m = 1.0 - sqrt(clamp(0.5 + 0.5 * dot(view, light), 0.0, 1.0));
    return m * m * m * m * m;
}
