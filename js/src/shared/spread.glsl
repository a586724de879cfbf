// Directions at which to evaluate a broad BRDF, such as sheen or rough diffuse, to get its mean over a light. This is the
// method "spread" of ltcbake's evaluated layout, with four directions for each edge, but the BRDF is the engine's own. The
// integral of BRDF * cosine over the light is that mean, times pi, times the light's diffuse share.

const int LTCBAKE_SPOKES = 20;

struct LtcbakeSpread {
    mat3 frame;
    LtcClippedQuad quad;
    vec3 apex;
    float share; // the rectangle's diffuse share
};

// Every vector is in one space. `centre` is relative to the pixel, and the light shines towards cross(halfX, halfY). For a
// round light, give the rectangle that covers about as much of the sky.
LtcbakeSpread ltcbakeSpread(vec3 normal, vec3 centre, vec3 halfX, vec3 halfY) {
    LtcbakeSpread spread;
    spread.frame = ltcWorldToTangent(normal, vec3(0.0), 0.0);
    vec3 c = spread.frame * centre;
    vec3 x = spread.frame * halfX;
    vec3 y = spread.frame * halfY;
    LtcQuadLight light = ltcQuadLight(c - x - y, c + x - y, c + x + y, c - x + y, false);
    spread.quad = light.quad;
    spread.apex = ltcDirection(c);
    spread.share = 0.0;
    if (light.lit) {
        vec3 formFactor = ltcAroundQuad(light.quad, -1.0).formFactor;
        spread.apex = ltcDirection(formFactor);
        spread.share = min(abs(formFactor.z) * (0.5 / LTC_PI), 1.0);
    }
    return spread;
}

// A direction above the surface, and in w its weight, which is never 0. Divide by the sum of the weights.
vec4 ltcbakeSpoke(LtcbakeSpread spread, int number) {
    LtcClippedQuad quad = spread.quad;
    int edge = number >> 2;
    vec3 a = edge < 2 ? quad.a : quad.c;
    vec3 b = edge < 2 ? quad.b : quad.d;
    vec3 c = edge < 2 ? quad.c : quad.e;
    vec3 head = (edge & 1) == 0 ? a : b;
    vec3 tail = (edge & 1) == 0 ? b : c;
    head = ltcDirection(edge == 4 ? quad.e : head);
    tail = ltcDirection(edge == 4 ? quad.a : tail);
    // Two nodes for the triangle's height and two for its width: Gauss's, moved. No fit reproduces them: the group
    // "spread" of tools/tune finds others, with under half the error on extreme lights and more on ordinary ones.
    bool outer = (number & 1) == 1;
    vec3 light = spread.apex;
    float weight = 1e-20;
    if (spread.share > 0.0) {
        light = mix(spread.apex, ltcDirection(mix(head, tail, (number & 2) == 0 ? 0.24 : 0.76)), outer ? 0.87 : 0.42);
        weight += max(-dot(ltcArc(head, tail), spread.apex), 0.0) * (outer ? 0.6 : 0.4);
    }
    light = ltcDirection(vec3(light.xy, max(light.z, 1e-3)));
    return vec4(transpose(spread.frame) * light, weight * light.z);
}
