// three.js on WebGL, in place of its loop over rectangles. It follows RE_Direct_Physical, so that a rectangle is as bright
// as a point light. shader.js defines the LTCBAKE_ macros, which say what that function does in this version.
{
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

    for (int i = 0; i < LTCBAKE_RECTANGLES; i++) {
        RectAreaLight light = rectAreaLights[i];
        // It shines along its own -z.
        mat3 whole = mat3(light.position - geometryPosition, ltcbakeSign(i) * light.halfWidth, light.halfHeight);
        mat3 seen = ltcbakeSeen(i, whole);
        vec3 integrals = ltcbakeLight(i, base, seen);
        vec3 specular = ltcbakeReflected(i, base, whole) * ltcbakeFresnel(f0, f90, integrals);
#ifdef USE_RETROREFLECTION
        vec3 returned = ltcbakeReflected(i, retro, whole) * ltcbakeFresnel(f0, f90, ltcbakeLight(i, retro, seen));
        specular = mix(specular, returned, saturate(material.retroreflectivity));
#endif
        specular *= compensation;
        vec3 share = ltcbakeScattered(i, base, whole) * integrals.x;
        vec3 towards = ltcDirection(seen[0]);
#ifdef LTCBAKE_SCATTERED_LOBE
        // The lobe of multiple scattering is nearly diffuse, so one direction above the horizon serves the whole light.
        vec3 above = ltcDirection(towards + geometryNormal * max(0.1 - dot(towards, geometryNormal), 0.0));
        vec3 scattered = BRDF_GGX_Multiscatter(above, geometryViewDir, geometryNormal, material) - BRDF_GGX(above, geometryViewDir, geometryNormal, material);
        specular += max(scattered, 0.0) * PI * share;
#endif

#ifdef LTCBAKE_BROAD
        LtcbakeBroad broad = ltcbakeBroad(material, albedo, geometryNormal, geometryViewDir, ltcbakeFacing(i, seen));
        sheenSpecularDirect += light.color * broad.sheen * share;
        specular *= broad.underSheen;
        vec3 diffuse = broad.diffuse;
#else
        vec3 diffuse = albedo * ltcbakeEntering(material, towards, geometryViewDir);
#endif
        reflectedLight.directSpecular += light.color * specular;
        reflectedLight.directDiffuse += light.color * diffuse * share;
#ifdef USE_CLEARCOAT
        vec3 coated = ltcbakeFresnel(material.clearcoatF0, vec3(material.clearcoatF90), ltcbakeLight(i, coat, seen));
        clearcoatSpecularDirect += light.color * ltcbakeReflected(i, coat, whole) * coated;
#endif
    }
}
