// ---- From the form factors of a light to a lobe's share of it ----
// A `cover` is a share in x, and in y that times Schlick's weight (1 - v.h)^5 where the lobe meets the light. Functions
// that return only the share pass any view, and compilers leave out what only y needs.

// One LTC's cover. `formFactor` is in cosine space, and points to the middle of what the LTC sees of the light.
vec2 ltcCover(mat3 tangentToCosine, vec3 formFactor, vec3 view) {
    vec3 first = cross(tangentToCosine[1], tangentToCosine[2]);
    vec3 second = cross(tangentToCosine[2], tangentToCosine[0]);
    vec3 third = cross(tangentToCosine[0], tangentToCosine[1]);
    vec3 light = vec3(dot(first, formFactor), dot(second, formFactor), dot(third, formFactor));
    float schlick = ltcSchlickWeight(view, ltcDirection(light * ltcTurning(tangentToCosine, -1.0)));
    return vec2(1.0, schlick) * (formFactor.z * (0.5 / LTC_PI));
}

#ifdef LTC_WITH_TAILS
// x: a light's share by the tail. y: its weight against the table's, which is exactly 1 far out.
vec2 ltcTailShare(LtcLobe lobe, LtcExtent extent) {
    if (!lobe.tail.exists || extent.perimeter == 0.0) {
        return vec2(0.0);
    }
    vec3 estimate = ltcTailEstimate(lobe.tail, extent);
    return vec2(min(estimate.x / max(lobe.albedo, 1e-3), 1.0), ltcTailTrust(estimate.y * lobe.tail.wariness + estimate.z));
}

// The tail's weight once the table's share is known. A light that holds most of the lobe is not in its tail.
float ltcTailWeight(vec2 tail, float share) {
    return tail.y * (1.0 - share * share * share * share);
}

// The table's cover, blended with the tail's. `tail` is from ltcTailShare.
vec2 ltcWithTail(vec2 cover, vec2 tail, LtcExtent extent, vec3 view) {
    return mix(cover, vec2(1.0, ltcSchlickWeight(view, ltcDirection(extent.formFactor))) * tail.x, ltcTailWeight(tail, cover.x));
}

#endif
// Both LTCs' covers together, in range.
vec2 ltcTidyCover(vec2 cover) {
    return vec2(ltcShare(cover.x), cover.y);
}

// Schlick's weight is convex, so its mean over a light is a little over its value in the middle. The group "fresnel" of
// tools/tune fits this factor.
const float LTC_FRESNEL_EXCESS = 1.02;

// What the Integrals functions return, from a cover in xy and the diffuse share in z.
vec3 ltcIntegrals(LtcLobe lobe, vec3 shares) {
    // One direction cannot stand for a whole lobe, so the lobe's own mean takes over as the light covers it.
    float whole = pow(abs(shares.x), 8.0);
    float integral = shares.x * lobe.albedo;
    float schlick = mix(shares.y * LTC_FRESNEL_EXCESS * lobe.albedo, shares.x * lobe.schlickAlbedo, whole);
    return vec3(integral, max(min(schlick, integral), 0.0), shares.z);
}
