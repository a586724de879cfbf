// three.js on WebGL, before main.

// What the surface reflects does not reach the diffuse layer. That changes slowly over a light.
vec3 ltcbakeEntering(PhysicalMaterial material, vec3 toLight, vec3 toEye) {
#ifdef LTCBAKE_DIFFUSE_FRESNEL
    return 1.0 - F_Schlick(material.specularColor, material.specularF90, saturate(0.5 * length(toLight + toEye)));
#else
    return vec3(1.0);
#endif
}

// What a specular layer reflects, from a light's integrals. three.js's stand-in for Schlick's weight makes plastic up to
// 7 % brighter, so it is taken at the angle at which the true weight has its mean. Over a wide light the two even out.
vec3 ltcbakeFresnel(vec3 f0, vec3 f90, vec3 integrals) {
    float weight = saturate(integrals.z / max(integrals.y, 1e-30));
    return mix(f0, f90, mix(F_Schlick(0.0, 1.0, 1.0 - pow(weight, 0.2)), weight, integrals.x)) * integrals.y;
}
