// For an include from a release without this function. The lobe's own mean of Schlick's weight suits a light that
// covers the lobe, and the weight at its centre one that does not.
fn ltcQuadIntegrals(lobe: LtcLobe, view: vec3f, p0: vec3f, p1: vec3f, p2: vec3f, p3: vec3f, twoSided: bool) -> vec3f {
    let share = ltcQuad(lobe, p0, p1, p2, p3, twoSided);
    let m = 1.0 - min(0.5 * length(ltcDirection(p0 + p2) + view), 1.0);
    let schlick = mix(m * m * m * m * m * lobe.albedo, lobe.schlickAlbedo, share);
    return vec3f(share * lobe.albedo, share * schlick, ltcQuad(ltcDiffuse(), p0, p1, p2, p3, twoSided));
}
