// ---- What a lobe's albedo gives ----

// The lobe's reflectance under Schlick's Fresnel term. Outgoing radiance = light radiance * share * this.
vec3 ltcSpecular(LtcLobe lobe, vec3 f0, vec3 f90) {
    return f0 * lobe.albedo + (f90 - f0) * lobe.schlickAlbedo;
}

// ltcRestoring, with the table's albedo.
vec3 ltcMultipleScattering(LtcLobe lobe, vec3 f0) {
    return ltcRestoring(lobe.albedo, f0);
}
