// ---- From an engine's material to a tangent frame and alphas ----

// The matrix that takes a world-space vector to the tangent frame; apply it with ltcTransform. `rotation` turns the
// tangent counter-clockwise about the normal, in radians. The inputs need not be unit length or perpendicular.
mat3 ltcWorldToTangent(vec3 normal, vec3 tangent, float rotation) {
    vec3 z = ltcDirection(normal * ltcUnitScale(normal));
    vec3 across = cross(z, tangent * ltcUnitScale(tangent));
    // A tangent that is zero or parallel to the normal says nothing, and any other will do.
    vec3 unturned = dot(across, across) > 1e-10 ? cross(across, z) : ltcPerpendicular(z);
    vec3 x = ltcDirection(ltcDirection(unturned) * cos(rotation) + ltcDirection(cross(z, unturned)) * sin(rotation));
    return transpose(mat3(x, cross(z, x), z));
}

// The same for a tangent whose w is 1 or -1, as in glTF. Where UVs are mirrored the rotation runs the other way. The
// frame stays right-handed, so that one-sided lights keep their front; GGX does not care which way the bitangent points.
mat3 ltcWorldToTangentSigned(vec3 normal, vec4 tangent, float rotation) {
    return ltcWorldToTangent(normal, tangent.xyz, tangent.w < 0.0 ? -rotation : rotation);
}

// Each of these takes perceptual roughness and anisotropy, and gives alpha along the tangent and the bitangent.

// glTF's KHR_materials_anisotropy. Anisotropy is 0..1; alpha reaches 1.
vec2 ltcAlphaGltf(float roughness, float anisotropy) {
    float alpha = roughness * roughness;
    return vec2(mix(alpha, 1.0, anisotropy * anisotropy), alpha);
}

// OpenPBR. Anisotropy is 0..1; alpha reaches 1.414.
vec2 ltcAlphaOpenPbr(float roughness, float anisotropy) {
    float ratio = 1.0 - anisotropy;
    return vec2(1.0, ratio) * (roughness * roughness * sqrt(2.0 / (1.0 + ratio * ratio)));
}

// Disney's principled BRDF. Anisotropy is 0..1; alpha reaches 3.162.
vec2 ltcAlphaDisney(float roughness, float anisotropy) {
    float aspect = sqrt(1.0 - 0.9 * min(anisotropy, 1.0));
    return vec2(1.0 / aspect, aspect) * (roughness * roughness);
}

// Filament and Unity's HDRP. Anisotropy is -1..1; alpha reaches 2.
vec2 ltcAlphaFilament(float roughness, float anisotropy) {
    return vec2(1.0 + anisotropy, 1.0 - anisotropy) * (roughness * roughness);
}

// The factor on the specular term that restores the light which bounces more than once among the microfacets. It keeps
// the lobe's shape, and makes white metal reflect everything (Turquin 2019).
vec3 ltcRestoring(float albedo, vec3 f0) {
    return vec3(1.0) + f0 * (1.0 / max(albedo, 1e-3) - 1.0);
}
