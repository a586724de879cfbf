// The Wasserstein distance between the target and the LTC, both projected on one direction, and its gradient.
//
// That distance is the area between the two CDFs, which needs no sort. Cut the line at 16 edges e. The area over a
// CDF up to e is E[min(p, e)] but for a constant, so the gap between the two lobes' values of it, differenced from
// edge to edge, is the signed area within each cell. The loss sums the magnitudes. It is the exact distance wherever
// the CDFs do not cross inside a cell, and all of its state stays in registers.

// In standard deviations from the target's mean. The last edge lies beyond every sample.
const mat4 EDGES = mat4(-3.2, -1.8, -1.2, -0.85, -0.58, -0.36, -0.17, 0.0, 0.17, 0.36, 0.58, 0.85, 1.2, 1.8, 3.2, 1e12);

mat4 capped(float p) {
    return mat4(min(EDGES[0], p), min(EDGES[1], p), min(EDGES[2], p), min(EDGES[3], p));
}

float total(mat4 m) {
    return dot(m[0] + m[1] + m[2] + m[3], vec4(1.0));
}

// A line to project on. A light's place on it is dot(axis, light) - centre, in the target's standard deviations.
struct Line {
    vec3 axis;
    float centre;
    float deviation;
};

Line lineAlong(vec3 direction, vec3 mean, mat3 covariance) {
    float deviation = sqrt(max(dot(direction, covariance * direction), 1e-14));
    return Line(direction / deviation, dot(direction, mean) / deviation, deviation);
}

float placeOn(Line line, vec3 light) {
    return dot(line.axis, light) - line.centre;
}

// The gradient is with respect to `m`. `targetArea` is the target's mean of capped(). A clipped LTC's samples fade out
// across the horizon with the slope `fade`, where a step would hide it from the gradient.
Estimate wasserstein(mat4 targetArea, mat3 m, Line line, Lattice first, uint samples, float fade) {
    mat4 area = mat4(0.0);
    float weight = 0.0;
    Lattice point = first;
    for (uint i = 0u; i < samples; i++) {
        vec3 light = normalize(m * sampleCosine(point));
        float w = clamp(0.5 + fade * light.z, 0.0, 1.0);
        area += w * capped(placeOn(line, light));
        weight += w;
        advance(point);
    }
    // With few samples, every one of them may lie below the horizon.
    float scale = weight > 0.0 ? line.deviation : 0.0;
    weight = max(weight, 1e-20);
    area *= 1.0 / weight;

    // loss = sum of sign * cell = sum of pull * gap, where pull is the change of sign at an edge.
    mat4 gap = area - targetArea;
    mat4 signs = mat4(sign(gap[0] - vec4(0.0, gap[0].xyz)), sign(gap[1] - vec4(gap[0].w, gap[1].xyz)),
                      sign(gap[2] - vec4(gap[1].w, gap[2].xyz)), sign(gap[3] - vec4(gap[2].w, gap[3].xyz)));
    mat4 pull = signs - mat4(vec4(signs[0].yzw, signs[1].x), vec4(signs[1].yzw, signs[2].x),
                             vec4(signs[2].yzw, signs[3].x), vec4(signs[3].yzw, 0.0));
    float loss = total(matrixCompMult(pull, gap));
    float meanPotential = total(matrixCompMult(pull, area));

    mat3 gradient = mat3(0.0);
    point = first;
    for (uint i = 0u; i < samples; i++) {
        vec3 cosine = sampleCosine(point);
        vec3 moved = m * cosine;
        float inverseLength = inversesqrt(dot(moved, moved));
        vec3 light = moved * inverseLength;
        float p = placeOn(line, light);
        float slope = total(matrixCompMult(pull, mat4(step(p, EDGES[0]), step(p, EDGES[1]), step(p, EDGES[2]), step(p, EDGES[3]))));
        float w = clamp(0.5 + fade * light.z, 0.0, 1.0);
        vec3 push = w * slope * line.axis;
        push.z += w > 0.0 && w < 1.0 ? fade * (total(matrixCompMult(pull, capped(p))) - meanPotential) : 0.0;
        gradient += outerProduct((push - dot(push, light) * light) * inverseLength, cosine);
        advance(point);
    }
    return Estimate(gradient * (scale / weight), loss * scale);
}
