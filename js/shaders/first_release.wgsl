// What an include from the first release lacks.
fn ltcQuadShares(lobe: LtcLobe, p0: vec3f, p1: vec3f, p2: vec3f, p3: vec3f, twoSided: bool) -> vec2f {
    return vec2f(ltcQuad(ltcDiffuse(), p0, p1, p2, p3, twoSided), ltcQuad(lobe, p0, p1, p2, p3, twoSided));
}
