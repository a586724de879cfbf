// The Integrals functions, for an include from a release without them.

// The lobe's own mean of Schlick's weight suits a light that covers it, and the weight at its centre one that does not.
vec3 ltcbakeFromShares(LtcLobe lobe, vec3 view, vec3 centre, float share, float diffuse) {
    float m = 1.0 - min(0.5 * length(ltcDirection(centre) + view), 1.0);
    float schlick = mix(m * m * m * m * m * lobe.albedo, lobe.schlickAlbedo, share);
    return vec3(share * lobe.albedo, share * schlick, diffuse);
}

vec3 ltcQuadIntegrals(LtcLobe lobe, vec3 view, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    float diffuse = ltcQuad(ltcDiffuse(), p0, p1, p2, p3, twoSided);
    return ltcbakeFromShares(lobe, view, p0 + p2, ltcQuad(lobe, p0, p1, p2, p3, twoSided), diffuse);
}

vec3 ltcDiskIntegrals(LtcLobe lobe, vec3 view, vec3 centre, vec3 x, vec3 y, bool twoSided) {
    return ltcbakeFromShares(lobe, view, centre, ltcDisk(lobe, centre, x, y, twoSided), ltcDisk(ltcDiffuse(), centre, x, y, twoSided));
}

vec3 ltcSphereIntegrals(LtcLobe lobe, vec3 view, vec3 centre, float radius) {
    return ltcbakeFromShares(lobe, view, centre, ltcSphere(lobe, centre, radius), ltcSphere(ltcDiffuse(), centre, radius));
}

vec3 ltcLineIntegrals(LtcLobe lobe, vec3 view, vec3 p0, vec3 p1, float radius) {
    return ltcbakeFromShares(lobe, view, p0 + p1, ltcLine(lobe, p0, p1, radius), ltcLine(ltcDiffuse(), p0, p1, radius));
}
