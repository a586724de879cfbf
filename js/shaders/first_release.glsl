// What an include from the first release lacks.
vec2 ltcQuadShares(LtcLobe lobe, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    return vec2(ltcQuad(ltcDiffuse(), p0, p1, p2, p3, twoSided), ltcQuad(lobe, p0, p1, p2, p3, twoSided));
}
