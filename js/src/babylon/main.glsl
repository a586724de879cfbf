// Babylon.js in GLSL, in main, once for each light {X}. It overwrites `info` with what point lights all over the
// rectangle would give, which leaves the engine's own area light as dead code.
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
    LtcbakeLight rectangle = LtcbakeLight(light{X}.vLightData.xyz - vPositionW,
        light{X}.vLightWidth.xyz, light{X}.vLightHeight.xyz);
    vec3 integrals = ltcbakeIntegrals(ltcbakeBase, rectangle);

    // On PBR materials a point light's highlight has its diffuse colour, too.
    vec3 wideColour = diffuse{X}.rgb;
    vec3 baseColour = wideColour;
    vec3 coatColour = wideColour;
#ifdef RECTAREALIGHTEMISSIONTEXTURE{X}
    wideColour *= ltcbakeEmission(rectAreaLightEmissionTexture{X}, ltcbakeBase.frame, rectangle);
    baseColour *= ltcbakeEmission(rectAreaLightEmissionTexture{X},
        ltcbakeBase.lobe.tangentToCosine * ltcbakeBase.frame, rectangle);
#ifdef CLEARCOAT
    coatColour *= ltcbakeEmission(rectAreaLightEmissionTexture{X},
        ltcbakeCoat.lobe.tangentToCosine * ltcbakeCoat.frame, rectangle);
#endif
#endif

    // What changes slowly over the light comes from a point light at its centre that gives the same irradiance.
    preLightingInfo point = computePointAndSpotPreLightingInfo(light{X}.vLightData, viewDirectionW, normalW, vPositionW);
    point.NdotV = NdotV;
    point.roughness = roughness;
    point.diffuseRoughness = diffuseRoughness;
    point.surfaceAlbedo = surfaceAlbedo;
    point.attenuation = PI * integrals.x / point.NdotL;
    info.diffuse = computeDiffuseLighting(point, wideColour);

#ifdef SPECULARTERM
    vec3 f0 = clearcoatOut.specularEnvironmentR0;
    float cosine = ltcbakeFresnelCosine(integrals);
#ifdef ANISOTROPIC
    vec3 fresnel = fresnelSchlickGGX(cosine, f0, specularEnvironmentR90);
#elif CONDUCTOR_SPECULAR_MODEL == CONDUCTOR_SPECULAR_MODEL_OPENPBR
    vec3 f90 = reflectivityOut.colorReflectanceF90;
    vec3 metal = reflectivityOut.specularWeight * getF82Specular(cosine, f0, f90, roughness);
    vec3 fresnel = mix(fresnelSchlickGGX(cosine, reflectivityOut.dielectricColorF0, f90), metal, reflectivityOut.metallic);
#else
    vec3 fresnel = fresnelSchlickGGX(cosine, f0, reflectivityOut.colorReflectanceF90);
#endif
#ifdef IRIDESCENCE
    fresnel = mix(fresnel, f0, iridescenceIntensity);
#endif
    info.specular = baseColour * fresnel * integrals.y;
#ifndef LEGACY_SPECULAR_ENERGY_CONSERVATION
    info.diffuse *= 1.0 - fresnelSchlickGGX(dot(normalW, point.H), vec3(reflectanceF0), specularEnvironmentR90);
#endif
#endif

#ifdef SHEEN
#ifdef SHEEN_LINKWITHALBEDO
    point.roughness = sheenOut.sheenIntensity;
#else
    point.roughness = sheenOut.sheenRoughness;
#endif
    info.sheen = computeSheenLighting(point, normalW, sheenOut.sheenColor, specularEnvironmentR90,
        AARoughnessFactors.x, wideColour);
#endif

#ifdef CLEARCOAT
    vec3 coated = ltcbakeRectangle(ltcbakeCoat, rectangle.centre, rectangle.height, rectangle.width);
    float reflected = mix(coated.z, coated.y, vClearCoatRefractionParams.x) * ltcbakeKelemenOverSmith(ltcbakeCoat, rectangle);
    float entering = 1.0 - clearcoatOut.clearCoatIntensity * fresnelSchlickGGX(point.VdotH, vClearCoatRefractionParams.x, 1.0);
    info.clearCoat = vec4(coatColour * clearcoatOut.clearCoatIntensity * reflected, entering);
    vec3 through = vec3(entering);
#ifdef CLEARCOAT_TINT
    through *= computeClearCoatLightingAbsorption(clearcoatOut.clearCoatNdotVRefract, point.L, clearcoatOut.clearCoatNormalW,
        clearcoatOut.clearCoatColor, clearcoatOut.clearCoatThickness, clearcoatOut.clearCoatIntensity);
#endif
    info.diffuse *= through;
#ifdef SPECULARTERM
    info.specular *= through;
#endif
#ifdef SHEEN
    info.sheen *= entering;
#endif
#endif
}
