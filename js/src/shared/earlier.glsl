// For an include from a release without it.
vec3 ltcQuadIntegrals(LtcLobe lobe, vec3 view, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    float share = ltcQuad(lobe, p0, p1, p2, p3, twoSided);
    // The lobe's own mean of Schlick's weight suits a light that covers it, and the weight at its centre one that does not.
    float m = 1.0 - min(0.5 * length(ltcDirection(p0 + p2) + view), 1.0);
    float schlick = mix(m * m * m * m * m * lobe.albedo, lobe.schlickAlbedo, share);
    return vec3(share * lobe.albedo, share * schlick, ltcQuad(ltcDiffuse(), p0, p1, p2, p3, twoSided));
}
