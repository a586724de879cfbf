fn ltcbakeQuad(view: vec3f, alpha: vec2f, p0: vec3f, p1: vec3f, p2: vec3f, p3: vec3f) -> vec3f {
    let diffuse = ltcQuadQuick(view, alpha, p0, p1, p2, p3, false).z;
    return vec3f(ltcQuadPrecise(view, alpha, p0, p1, p2, p3, false), diffuse);
}
