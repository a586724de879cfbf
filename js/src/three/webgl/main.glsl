// three.js on WebGL, in place of its loop over rectangles, ahead of kind.glsl. Both follow RE_Direct_Physical, so that a
// rectangle is as bright as a point light. shader.js defines the LTCBAKE_ macros, which say what that does in this version.
#ifdef USE_ANISOTROPY
vec3 brushing = ltcbakeTurned(tbn[0], tbn[1], anisotropyV);
vec2 alphas = vec2(material.alphaT, pow2(material.roughness));
#else
vec3 brushing = vec3(0.0);
vec2 alphas = vec2(pow2(material.roughness));
#endif
LtcbakeSurface base = ltcbakeSurface(geometryNormal, brushing, geometryViewDir, alphas);
#ifdef USE_RETROREFLECTION
vec3 mirroredView = reflect(-geometryViewDir, geometryNormal);
LtcbakeSurface retro = ltcbakeSurface(geometryNormal, brushing, mirroredView, alphas);
#endif
#ifdef USE_CLEARCOAT
vec2 coatAlphas = vec2(pow2(material.clearcoatRoughness));
LtcbakeSurface coat = ltcbakeSurface(geometryClearcoatNormal, vec3(0.0), geometryViewDir, coatAlphas);
#endif

#ifdef LTCBAKE_BLENDED
vec3 f0 = material.specularColorBlended;
vec3 albedo = material.diffuseContribution;
#else
vec3 f0 = material.specularColor;
vec3 albedo = material.diffuseColor;
#endif
#ifdef LTCBAKE_COMPENSATION
// three.js works this out only in a scene with a point, spot or directional light.
vec3 compensation = 1.0 + f0 * (1.0 / (material.dfg.x + material.dfg.y) - 1.0);
#else
vec3 compensation = vec3(1.0);
#endif
vec3 f90 = vec3(material.specularF90);
#ifdef USE_IRIDESCENCE
if (material.iridescence > 0.0) {
    f0 = mix(f0, material.iridescenceFresnel, material.iridescence);
    f90 = mix(f90, material.iridescenceFresnel, material.iridescence);
}
#endif
int number = 0;
