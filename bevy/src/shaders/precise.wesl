fn ltcbakeQuad(view: vec3f, alpha: vec2f, p0: vec3f, p1: vec3f, p2: vec3f, p3: vec3f) -> vec3f {
    return ltcQuadPreciseIntegrals(view, alpha, p0, p1, p2, p3, false);
}
