// three.js on WebGL: adds the lights of one kind, so that none pays for another's code. shader.js repeats this for each kind
// that the scene has, after the macros of kinds.js.
#define ltcbakeLight(surface) LTCBAKE_SHAPE(surface, seen[0], seen[1], seen[2])
#if LTCBAKE_KIND == 4
#define LTCBAKE_PICTURED whole[0], whole[1], whole[2], form.xy, ltcbakePlaces[number]
#define ltcbakeReflected(surface) ltcbakeReflectedColour(ltcbakeAtlas, surface.frame, surface.view, surface.alpha, LTCBAKE_PICTURED)
#define ltcbakeScattered(surface) ltcbakeScatteredColour(ltcbakeAtlas, surface.frame, LTCBAKE_PICTURED)
#else
#define ltcbakeReflected(surface) vec3(1.0)
#define ltcbakeScattered(surface) vec3(1.0)
#endif

// A software driver runs the body of a `for` once more than it is asked to.
do {
    vec4 form = ltcbakeForm(number);
    RectAreaLight light = rectAreaLights[int(form.z)];
    // The columns are its centre and its half sides. It shines along its own -z.
    mat3 whole = mat3(light.position - geometryPosition, form.w * light.halfWidth, light.halfHeight);
    mat3 seen = whole;
#if defined(LTCBAKE_DOORS) && (LTCBAKE_KIND == 0 || LTCBAKE_KIND == 4)
    if (form.y > 0.0) seen = ltcbakeThroughDoors(whole[0], whole[1], whole[2], form.xy);
#endif
    vec3 integrals = ltcbakeLight(base);
    vec3 specular = ltcbakeReflected(base) * ltcbakeFresnel(f0, f90, integrals);
#ifdef USE_RETROREFLECTION
    vec3 returned = ltcbakeReflected(retro) * ltcbakeFresnel(f0, f90, ltcbakeLight(retro));
    specular = mix(specular, returned, saturate(material.retroreflectivity));
#endif
    specular *= compensation;
    vec3 share = ltcbakeScattered(base) * integrals.x;
    vec3 towards = ltcDirection(seen[0]);
#ifdef LTCBAKE_SCATTERED_LOBE
    // The lobe of multiple scattering is nearly diffuse, so one direction above the horizon serves the whole light.
    vec3 above = ltcDirection(towards + geometryNormal * max(0.1 - dot(towards, geometryNormal), 0.0));
    vec3 scattered = BRDF_GGX_Multiscatter(above, geometryViewDir, geometryNormal, material) - BRDF_GGX(above, geometryViewDir, geometryNormal, material);
    specular += max(scattered, 0.0) * PI * share;
#endif

#ifdef LTCBAKE_BROAD
    LtcbakeBroad broad = ltcbakeBroad(material, albedo, geometryNormal, geometryViewDir, LTCBAKE_FACING(seen[0], seen[1], seen[2]));
    sheenSpecularDirect += light.color * broad.sheen * share;
    specular *= broad.underSheen;
    vec3 diffuse = broad.diffuse;
#else
    vec3 diffuse = albedo * ltcbakeEntering(material, towards, geometryViewDir);
#endif
    reflectedLight.directSpecular += light.color * specular;
    reflectedLight.directDiffuse += light.color * diffuse * share;
#ifdef USE_CLEARCOAT
    vec3 coated = ltcbakeFresnel(material.clearcoatF0, vec3(material.clearcoatF90), ltcbakeLight(coat));
    clearcoatSpecularDirect += light.color * ltcbakeReflected(coat) * coated;
#endif
} while (++number < ltcbakeEnd(LTCBAKE_KIND));

#undef LTCBAKE_KIND
#undef LTCBAKE_SHAPE
#undef LTCBAKE_FACING
#undef ltcbakeReflected
#undef ltcbakeScattered
