// three.js on WebGL, before main, for a material with sheen or rough diffuse. These terms are broad, so the engine's own
// are averaged over a few directions on the light.
struct LtcbakeBroad {
    vec3 sheen; // these two are pi times the mean BRDF
    vec3 diffuse;
    float underSheen; // the share of the light that reaches the layers under the sheen
};

LtcbakeBroad ltcbakeBroad(PhysicalMaterial material, vec3 albedo, vec3 normal, vec3 toEye, mat3 rectangle) {
    LtcbakeSpread spread = ltcbakeSpread(normal, rectangle[0], rectangle[1], rectangle[2]);
    LtcbakeBroad sum = LtcbakeBroad(vec3(0.0), vec3(0.0), 0.0);
    float weights = 0.0;
    for (int number = 0; number < LTCBAKE_SPOKES; number++) {
        vec4 spoke = ltcbakeSpoke(spread, number);
        float under = spoke.w;
#ifdef USE_SHEEN
        sum.sheen += spoke.w * BRDF_Sheen(spoke.xyz, toEye, normal, material.sheenColor, material.sheenRoughness);
#ifdef LTCBAKE_SHEEN_DIMS
        vec3 lower = dot(normal, spoke.xyz) < dot(normal, toEye) ? spoke.xyz : toEye;
        under *= 1.0 - max3(material.sheenColor) * IBLSheenBRDF(normal, lower, material.sheenRoughness);
#endif
#endif
#ifdef USE_DIFFUSE_ROUGHNESS
        vec3 diffuse = BRDF_EON(spoke.xyz, toEye, normal, material.diffuseColor, material.diffuseRoughness) * (1.0 - material.metalness);
#else
        vec3 diffuse = albedo * RECIPROCAL_PI;
#endif
        sum.diffuse += under * diffuse * ltcbakeEntering(material, spoke.xyz, toEye);
        sum.underSheen += under;
        weights += spoke.w;
    }
    return LtcbakeBroad(sum.sheen * (PI / weights), sum.diffuse * (PI / weights), sum.underSheen / weights);
}
