// In Babylon.js's main, once for each light, whose number takes the place of _X. It fills `info` with what point lights
// all over the rectangle would give.
#ifndef LTCBAKE_LOOKED_UP
#define LTCBAKE_LOOKED_UP
#ifdef ANISOTROPIC
// The engine's tangent is not a number on a mesh with neither tangents nor UVs.
vec3 ltcbakeTangent = length(anisotropicOut.anisotropicTangent) > 0.5 ? anisotropicOut.anisotropicTangent : vec3(0.0);
vec2 ltcbakeAlpha = getAnisotropicRoughness(convertRoughnessToAverageSlope(roughness), anisotropicOut.anisotropy);
ltcbakeAlpha = max(ltcbakeAlpha, vec2(AARoughnessFactors.x * AARoughnessFactors.x));
#else
vec3 ltcbakeTangent = vec3(0.0);
vec2 ltcbakeAlpha = vec2(convertRoughnessToAverageSlope(max(roughness, AARoughnessFactors.x)));
#endif
LtcbakeSurface ltcbakeBase = ltcbakeSurface(normalW, ltcbakeTangent, viewDirectionW, ltcbakeAlpha);
#ifdef CLEARCOAT
float ltcbakeCoatRoughness = max(clearcoatOut.clearCoatRoughness, clearcoatOut.clearCoatAARoughnessFactors.x);
vec2 ltcbakeCoatAlpha = vec2(convertRoughnessToAverageSlope(ltcbakeCoatRoughness));
LtcbakeSurface ltcbakeCoat = ltcbakeSurface(clearcoatOut.clearCoatNormalW, vec3(0.0),
    viewDirectionW, ltcbakeCoatAlpha);
#endif
#endif
{
    LtcbakeLight rectangle = LtcbakeLight(light_X.vLightData.xyz - ltcbakePosition(),
        light_X.vLightWidth.xyz, light_X.vLightHeight.xyz);
    vec3 integrals = ltcbakeIntegrals(ltcbakeBase, rectangle);

    // On PBR materials a point light's highlight has its diffuse colour, too.
    vec3 wideColour = diffuse_X.rgb;
    vec3 baseColour = wideColour;
    vec3 coatColour = wideColour;
#ifdef RECTAREALIGHTEMISSIONTEXTURE_X
    wideColour *= ltcbakeEmission(rectAreaLightEmissionTexture_X, ltcbakeBase.frame, rectangle);
    baseColour *= ltcbakeEmission(rectAreaLightEmissionTexture_X, ltcbakeWorldToCosine(ltcbakeBase, rectangle), rectangle);
#ifdef CLEARCOAT
    coatColour *= ltcbakeEmission(rectAreaLightEmissionTexture_X, ltcbakeWorldToCosine(ltcbakeCoat, rectangle), rectangle);
#endif
#endif

    // What changes slowly over the light comes from a point light at its centre that gives the same irradiance.
    preInfo = computePointAndSpotPreLightingInfo(light_X.vLightData, viewDirectionW, normalW, ltcbakePosition());
    preInfo.NdotV = NdotV;
    preInfo.roughness = roughness;
    preInfo.diffuseRoughness = diffuseRoughness;
    preInfo.surfaceAlbedo = surfaceAlbedo;
    preInfo.attenuation = PI * integrals.x / preInfo.NdotL;
    info.diffuse = computeDiffuseLighting(preInfo, wideColour);

#ifdef SPECULARTERM
    vec3 f0 = clearcoatOut.specularEnvironmentR0;
    float cosine = ltcbakeFresnelCosine(integrals);
#ifdef ANISOTROPIC
    vec3 fresnel = ltcbakeSchlick(cosine, f0, specularEnvironmentR90);
#elif CONDUCTOR_SPECULAR_MODEL == CONDUCTOR_SPECULAR_MODEL_OPENPBR
    vec3 f90 = reflectivityOut.colorReflectanceF90;
    vec3 metal = reflectivityOut.specularWeight * getF82Specular(cosine, f0, f90, roughness);
    vec3 fresnel = mix(ltcbakeSchlick(cosine, reflectivityOut.dielectricColorF0, f90), metal, reflectivityOut.metallic);
#else
    vec3 fresnel = ltcbakeSchlick(cosine, f0, reflectivityOut.colorReflectanceF90);
#endif
#ifdef IRIDESCENCE
    fresnel = mix(fresnel, f0, iridescenceIntensity);
#endif
    info.specular = baseColour * fresnel * integrals.y;
#if !defined(BRDF_V_HEIGHT_CORRELATED) && !defined(ANISOTROPIC)
    info.specular *= ltcbakeOtherVisibilities(ltcbakeBase, rectangle).y;
#endif
#ifndef LEGACY_SPECULAR_ENERGY_CONSERVATION
    info.diffuse *= 1.0 - ltcbakeSchlick(dot(normalW, preInfo.H), vec3(reflectanceF0), specularEnvironmentR90);
#endif
#endif

#ifdef CLEARCOAT
    vec3 coated = ltcbakeRectangle(ltcbakeCoat, rectangle.centre, rectangle.height, rectangle.width);
    float reflected = mix(coated.z, coated.y, ltcbakeCoatF0()) * ltcbakeOtherVisibilities(ltcbakeCoat, rectangle).x;
    float entering = 1.0 - clearcoatOut.clearCoatIntensity * fresnelSchlickGGX(preInfo.VdotH, ltcbakeCoatF0(), 1.0);
    info.clearCoat = vec4(coatColour * clearcoatOut.clearCoatIntensity * reflected, entering);
    vec3 through = vec3(entering);
#ifdef CLEARCOAT_TINT
    through *= computeClearCoatLightingAbsorption(clearcoatOut.clearCoatNdotVRefract, preInfo.L, clearcoatOut.clearCoatNormalW,
        clearcoatOut.clearCoatColor, clearcoatOut.clearCoatThickness, clearcoatOut.clearCoatIntensity);
#endif
    info.diffuse *= through;
#ifdef SPECULARTERM
    info.specular *= through;
#endif
#endif

#ifdef LTCBAKE_BROAD
    ltcbakeBroadLobes();
#endif
}
