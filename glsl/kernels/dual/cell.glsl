// The point of a cell at which a step looks. Each kernel derives it again from the cell's number.

// Four numbers in 0..1 for a key, by the multiply-and-mix of Jarzynski and Olano (2020).
vec4 random(int cell, uint stream) {
    uvec4 state = uvec4(cell, stream, stepNumber, seed) * 1664525u + 1013904223u;
    state += state.yzwx * state.wxyz;
    state ^= state >> 16u;
    state += state.yzwx * state.wxyz;
    state ^= state >> 16u;
    state += state.yzwx * state.wxyz;
    return vec4(state >> 8u) / 16777216.0;
}

ivec4 cells() {
    return ivec4(nodes) - 1;
}

// Materials gather at the ends of the axes, such as equal alphas or the largest one, and so must the lessons. For every
// point inside a cell, this many lie on each face that it shares with the table.
const float ON_A_FACE = 0.3;

// How far along each axis of the cell at `place`.
vec4 pointIn(ivec4 place) {
    vec4 low = vec4(equal(place, ivec4(0))) * -ON_A_FACE;
    vec4 high = vec4(equal(place, cells() - 1)) * ON_A_FACE + 1.0;
    return clamp(mix(low, high, random(indexOf(place, cells()), 0u)), 0.0, 1.0);
}

// One of a cell's sixteen corners, as 0 or 1 on each axis.
ivec4 cornerOf(int number) {
    return ivec4(number) >> ivec4(0, 1, 2, 3) & 1;
}

float cornerWeight(ivec4 corner, vec4 point) {
    vec4 weights = mix(1.0 - point, point, vec4(corner));
    return weights.x * weights.y * weights.z * weights.w;
}

// The folded view and alphas there. This undoes the warps of ltcWarpedAddress.
void lobeIn(int cell, out vec3 view, out vec2 alpha) {
    ivec4 place = placeOf(cell, cells());
    vec4 warped = origin + spacing * (vec4(place) + pointIn(place));
    float elevation = -warped.x * sqrt(-warped.x);
    view = normalize(vec3(normalize(vec2(1.0 - warped.y, warped.y)) * cos(elevation), sin(elevation)));
    alpha = warped.z * warped.z * vec2(1.0, warped.w * warped.w);
}
