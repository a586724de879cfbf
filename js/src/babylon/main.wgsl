// As in babylon.main.glsl.
#ifndef LTCBAKE_LOOKED_UP
#define LTCBAKE_LOOKED_UP
#ifdef ANISOTROPIC
let ltcbakeTangent = select(vec3f(0.0), anisotropicOut.anisotropicTangent, length(anisotropicOut.anisotropicTangent) > 0.5);
var ltcbakeAlpha = getAnisotropicRoughness(convertRoughnessToAverageSlope(roughness), anisotropicOut.anisotropy);
ltcbakeAlpha = max(ltcbakeAlpha, vec2f(AARoughnessFactors.x * AARoughnessFactors.x));
#else
let ltcbakeTangent = vec3f(0.0);
let ltcbakeAlpha = vec2f(convertRoughnessToAverageSlope(max(roughness, AARoughnessFactors.x)));
#endif
let ltcbakeBase = ltcbakeSurface(normalW, ltcbakeTangent, viewDirectionW, ltcbakeAlpha);
#ifdef CLEARCOAT
let ltcbakeCoatRoughness = max(clearcoatOut.clearCoatRoughness, clearcoatOut.clearCoatAARoughnessFactors.x);
let ltcbakeCoatAlpha = vec2f(convertRoughnessToAverageSlope(ltcbakeCoatRoughness));
let ltcbakeCoat = ltcbakeSurface(clearcoatOut.clearCoatNormalW, vec3f(0.0),
    viewDirectionW, ltcbakeCoatAlpha);
#endif
#endif
{
    let rectangle = LtcbakeLight(light{X}.vLightData.xyz - fragmentInputs.vPositionW,
        light{X}.vLightWidth.xyz, light{X}.vLightHeight.xyz);
    let integrals = ltcbakeIntegrals(ltcbakeBase, rectangle);

    var wideColour = diffuse{X}.rgb;
    var baseColour = wideColour;
    var coatColour = wideColour;
#ifdef RECTAREALIGHTEMISSIONTEXTURE{X}
    wideColour *= ltcbakeEmission(rectAreaLightEmissionTexture{X}, rectAreaLightEmissionTexture{X}Sampler,
        ltcbakeBase.frame, rectangle);
    baseColour *= ltcbakeEmission(rectAreaLightEmissionTexture{X}, rectAreaLightEmissionTexture{X}Sampler,
        ltcbakeBase.lobe.tangentToCosine * ltcbakeBase.frame, rectangle);
#ifdef CLEARCOAT
    coatColour *= ltcbakeEmission(rectAreaLightEmissionTexture{X}, rectAreaLightEmissionTexture{X}Sampler,
        ltcbakeCoat.lobe.tangentToCosine * ltcbakeCoat.frame, rectangle);
#endif
#endif

    var point = computePointAndSpotPreLightingInfo(light{X}.vLightData, viewDirectionW, normalW, fragmentInputs.vPositionW);
    point.NdotV = NdotV;
    point.roughness = roughness;
    point.diffuseRoughness = diffuseRoughness;
    point.surfaceAlbedo = surfaceAlbedo;
    point.attenuation = PI * integrals.x / point.NdotL;
    info.diffuse = computeDiffuseLighting(point, wideColour);

#ifdef SPECULARTERM
    let f0 = clearcoatOut.specularEnvironmentR0;
    let cosine = ltcbakeFresnelCosine(integrals);
#ifdef ANISOTROPIC
    var fresnel = fresnelSchlickGGXVec3(cosine, f0, specularEnvironmentR90);
#elif CONDUCTOR_SPECULAR_MODEL == CONDUCTOR_SPECULAR_MODEL_OPENPBR
    let f90 = reflectivityOut.colorReflectanceF90;
    let metal = reflectivityOut.specularWeight * getF82Specular(cosine, f0, f90, roughness);
    var fresnel = mix(fresnelSchlickGGXVec3(cosine, reflectivityOut.dielectricColorF0, f90), metal, reflectivityOut.metallic);
#else
    var fresnel = fresnelSchlickGGXVec3(cosine, f0, reflectivityOut.colorReflectanceF90);
#endif
#ifdef IRIDESCENCE
    fresnel = mix(fresnel, f0, iridescenceIntensity);
#endif
    info.specular = baseColour * fresnel * integrals.y;
#ifndef LEGACY_SPECULAR_ENERGY_CONSERVATION
    info.diffuse *= 1.0 - fresnelSchlickGGXVec3(dot(normalW, point.H), vec3f(reflectanceF0), specularEnvironmentR90);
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
    let coatF0 = uniforms.vClearCoatRefractionParams.x;
    let coated = ltcbakeRectangle(ltcbakeCoat, rectangle.centre, rectangle.height, rectangle.width);
    let reflected = mix(coated.z, coated.y, coatF0) * ltcbakeKelemenOverSmith(ltcbakeCoat, rectangle);
    let entering = 1.0 - clearcoatOut.clearCoatIntensity * fresnelSchlickGGX(point.VdotH, coatF0, 1.0);
    info.clearCoat = vec4f(coatColour * clearcoatOut.clearCoatIntensity * reflected, entering);
    var through = vec3f(entering);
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
