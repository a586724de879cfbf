// In place of main.glsl's call of ltcbakeBroadLobes. Sheen, translucency and rough diffuse change too much over a light for
// its centre to stand for it, so the engine's point-light terms are averaged over directions all across it.
info.diffuse = vec3(0.0);
#ifdef SHEEN
info.sheen = vec3(0.0);
#endif
#ifdef SS_TRANSLUCENCY
info.diffuseTransmission = vec3(0.0);
int sides = 2;
#else
int sides = 1;
#endif
for (int side = 0; side < sides; side++) {
    LtcbakeSpread spread = ltcbakeSpread(side == 0 ? normalW : -normalW, rectangle.centre, rectangle.height, rectangle.width);
    if (spread.share <= 0.0) {
        continue;
    }
    vec3 diffuseSum = vec3(0.0);
    vec3 transmittedSum = vec3(0.0);
    vec3 sheenSum = vec3(0.0);
    float weights = 0.0;
    for (int number = 0; number < LTCBAKE_SPOKES; number++) {
        vec4 spoke = ltcbakeSpoke(spread, number);
        weights += spoke.w;
        preInfo = computePointAndSpotPreLightingInfo(spoke, viewDirectionW, normalW, vec3(0.0));
        preInfo.NdotV = NdotV;
        preInfo.roughness = roughness;
        preInfo.diffuseRoughness = diffuseRoughness;
        preInfo.surfaceAlbedo = surfaceAlbedo;
        // The weight has the cosine in it, and so have the engine's terms.
        preInfo.attenuation = spoke.w / max(abs(preInfo.NdotLUnclamped), 1e-4);

        vec3 absorbed = vec3(1.0);
#ifdef CLEARCOAT
        preInfo.attenuation *= 1.0 - clearcoatOut.clearCoatIntensity * fresnelSchlickGGX(preInfo.VdotH, ltcbakeCoatF0(), 1.0);
#ifdef CLEARCOAT_TINT
        absorbed = computeClearCoatLightingAbsorption(clearcoatOut.clearCoatNdotVRefract, preInfo.L, clearcoatOut.clearCoatNormalW,
            clearcoatOut.clearCoatColor, clearcoatOut.clearCoatThickness, clearcoatOut.clearCoatIntensity);
#endif
#endif
        vec3 unreflected = absorbed;
#if defined(SPECULARTERM) && !defined(LEGACY_SPECULAR_ENERGY_CONSERVATION)
        unreflected *= 1.0 - ltcbakeSchlick(dot(normalW, preInfo.H), vec3(reflectanceF0), specularEnvironmentR90);
#endif

#ifndef SS_TRANSLUCENCY
        diffuseSum += computeDiffuseLighting(preInfo, unreflected);
#elif defined(SS_TRANSLUCENCY_LEGACY)
        diffuseSum += computeDiffuseTransmittedLighting(preInfo, unreflected, subSurfaceOut.transmittance);
#else
        diffuseSum += computeDiffuseLighting(preInfo, unreflected) * (1.0 - subSurfaceOut.translucencyIntensity);
        transmittedSum += computeDiffuseTransmittedLighting(preInfo, absorbed, subSurfaceOut.transmittance);
#endif

#ifdef SHEEN
#ifdef SHEEN_LINKWITHALBEDO
        preInfo.roughness = sheenOut.sheenIntensity;
#else
        preInfo.roughness = sheenOut.sheenRoughness;
#endif
        sheenSum += computeSheenLighting(preInfo, normalW, sheenOut.sheenColor, specularEnvironmentR90, AARoughnessFactors.x, vec3(1.0));
#endif
    }
    vec3 scale = wideColour * PI * spread.share / weights;
    info.diffuse += scale * diffuseSum;
#ifdef SS_TRANSLUCENCY
    info.diffuseTransmission += scale * transmittedSum;
#endif
#ifdef SHEEN
    info.sheen += scale * sheenSum;
#endif
}
