// ---- Vectors ----

// The matrix with these columns, applied to v.
vec3 ltcTransform(mat3 columns, vec3 v) {
    return columns[0] * v.x + columns[1] * v.y + columns[2] * v.z;
}

float ltcLargest(vec3 v) {
    return max(max(abs(v.x), abs(v.y)), abs(v.z));
}

// Like normalize, but the zero vector stays zero instead of becoming NaN.
vec3 ltcDirection(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-36));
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

// Normal mapping and interpolation put views at and under the horizon, where GGX is undefined.
vec3 ltcViewAboveHorizon(vec3 view) {
    return normalize(vec3(view.xy, max(view.z, 1e-3)));
}
