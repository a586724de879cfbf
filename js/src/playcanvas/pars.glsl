// PlayCanvas, ahead of its own ltcPS. It follows the engine's point lights, so that an area light is as bright as they
// are. chunks.js sets the LTCBAKE_ defines.

// The light at hand, relative to the pixel.
vec3 ltcbakeCentre;
vec3 ltcbakeHalfX;
vec3 ltcbakeHalfY;

void ltcbakePlace(vec3 position, vec3 halfX, vec3 halfY) {
    ltcbakeCentre = position - vPositionW;
    ltcbakeHalfX = halfX;
    ltcbakeHalfY = halfY;
    // The engine's flat lights shine to both sides.
    if (dot(cross(halfX, halfY), ltcbakeCentre) > 0.0) {
        ltcbakeHalfX = -halfX;
    }
}

float ltcbakeRadius() {
    return max(length(ltcbakeHalfX), length(ltcbakeHalfY));
}

// The integrals of lights.glsl. Shapes that the shader cannot meet are left out, to shorten its compilation.
vec3 ltcbakeIntegrals(LtcbakeSurface surface, bool disk, bool sphere) {
#ifdef LTCBAKE_DISKS
    if (disk) {
        return ltcbakeDisk(surface, ltcbakeCentre, ltcbakeHalfX, ltcbakeHalfY);
    }
#endif
#ifdef LTCBAKE_SPHERES
    if (sphere) {
        return ltcbakeSphere(surface, ltcbakeCentre, ltcbakeRadius());
    }
#endif
#ifdef LTCBAKE_RECTANGLES
    return ltcbakeRectangle(surface, ltcbakeCentre, ltcbakeHalfX, ltcbakeHalfY);
#else
    return vec3(0.0);
#endif
}

float ltcbakeDiffuseShare(vec3 normal, bool disk, bool sphere) {
    return ltcbakeIntegrals(ltcbakeSurface(normal, vec3(0.0), normal, vec2(1.0)), disk, sphere).x;
}

// The diffuse share of a surface that faces the light squarely.
float ltcbakeFacingShare(bool disk, bool sphere) {
    vec2 slopes = vec2(length(ltcbakeHalfX), length(ltcbakeHalfY)) / length(ltcbakeCentre);
    vec2 cosines = inversesqrt(1.0 + slopes * slopes);
    vec2 sines = slopes * cosines;
    if (disk) {
        return sines.x * sines.y;
    }
    if (sphere) {
        float sine = min(max(slopes.x, slopes.y), 1.0);
        return sine * sine;
    }
    return 2.0 * dot(sines, atan(slopes.yx * cosines, vec2(1.0))) / LTC_PI;
}

#ifdef LIT_SPECULAR
LtcbakeSurface ltcbakeBase;
vec3 ltcbakeF0;
vec3 ltcbakeF90;
#ifdef LIT_CLEARCOAT
LtcbakeSurface ltcbakeCoat;
#endif

// The engine's point lights give the coat the base's anisotropy, so both layers come from here.
LtcbakeSurface ltcbakeLayer(vec3 normal, float gloss) {
    float alpha = max((1.0 - gloss) * (1.0 - gloss), 0.001);
#ifdef LTCBAKE_ANISOTROPY
#ifdef LTCBAKE_ALWAYS_ANISOTROPIC
    alpha *= alpha;
#else
#ifndef LTCBAKE_HAS_INTENSITY
    float strength = dAnisotropy;
#elif defined(LTCBAKE_WGSL)
    float strength = max(uniform.material_anisotropyIntensity, dAnisotropy);
#else
    float strength = max(material_anisotropyIntensity, dAnisotropy);
#endif
    // The engine squares alpha once more as soon as a material has any anisotropy. Easing into that avoids its jump.
    alpha = mix(alpha, alpha * alpha, smoothstep(0.0, 0.25, strength));
#endif
    vec2 alphas = vec2(mix(alpha, 1.0, dAnisotropy * dAnisotropy), max(alpha, 0.001));
    return ltcbakeSurface(normal, ltcbakeTurned(dTBN[0], dTBN[1], dAnisotropyRotation), dViewDirW, alphas);
#else
    return ltcbakeSurface(normal, vec3(0.0), dViewDirW, vec2(alpha));
#endif
}

// Once per pixel, with the engine's Fresnel term head-on and at a grazing angle.
void ltcbakePrepare(vec3 f0, vec3 f90) {
    ltcbakeF0 = f0;
    ltcbakeF90 = f90;
    ltcbakeBase = ltcbakeLayer(litArgs_worldNormal, litArgs_gloss);
#ifdef LIT_CLEARCOAT
    ltcbakeCoat = ltcbakeLayer(litArgs_clearcoat_worldNormal, litArgs_clearcoat_gloss);
#endif
}
#endif

#ifdef LIT_SHEEN
// The mean of the engine's sheen over the light at hand. A round light counts as the square of about its solid angle.
float ltcbakeMeanSheen(bool disk, bool sphere) {
    float side = disk || sphere ? 0.5 * sqrt(LTC_PI) : 1.0;
    vec3 x = ltcbakeHalfX;
    vec3 y = ltcbakeHalfY;
    if (sphere) {
        float radius = ltcbakeRadius();
        float sine = radius / max(length(ltcbakeCentre), 1.0001 * radius);
        float outline = radius * inversesqrt(1.0 - sine * sine);
        mat3 facing = transpose(ltcWorldToTangent(-ltcDirection(ltcbakeCentre), litArgs_worldNormal, 0.0));
        x = outline * facing[0];
        y = outline * facing[1];
    }
    LtcbakeSpread spread = ltcbakeSpread(litArgs_worldNormal, ltcbakeCentre, side * x, side * y);
    // Early versions divide by zero at one end of this range, which is their default.
    float gloss = clamp(litArgs_sheen_gloss, 0.001, 0.999);
    vec2 sums = vec2(0.0);
    for (int number = 0; number < LTCBAKE_SPOKES; number++) {
        vec4 spoke = ltcbakeSpoke(spread, number);
        float sheen = getLightSpecularSheen(ltcDirection(spoke.xyz + dViewDirW), litArgs_worldNormal, dViewDirW, -spoke.xyz, gloss);
        sums += spoke.w * vec2(sheen, 1.0);
    }
    return sums.x / sums.y;
}
#endif

// Adds the light at hand. `colour` has the engine's range, cone, cookie and shadow in it.
void ltcbakeAddLight(vec3 colour, bool disk, bool sphere, bool directional, bool affectsSpecular) {
    // What a white matte surface shows when the light fills its sky.
    vec3 full = 16.0 * colour;
    if (directional) {
        // Here the colour is what such a surface shows when it faces the light, whatever the light's size.
        full = colour / max(ltcbakeFacingShare(disk, sphere), 1e-12);
    }

#ifdef LIT_SPECULAR
    vec3 integrals = ltcbakeIntegrals(ltcbakeBase, disk, sphere);
    vec3 entering = full * (1.0 - litArgs_specularity);
    dDiffuseLight += entering * integrals.x;
#else
    vec3 entering = full;
    dDiffuseLight += entering * ltcbakeDiffuseShare(litArgs_worldNormal, disk, sphere);
#endif
#ifdef LIT_DIFFUSE_TRANSMISSION
    dDiffuseTransmissionLight += entering * ltcbakeDiffuseShare(-litArgs_worldNormal, disk, sphere);
#endif

#ifdef LIT_SPECULAR
    if (!affectsSpecular) {
        return;
    }
#ifdef LIT_SHEEN
    if (integrals.x > 0.0) {
        sSpecularLight += full * integrals.x * ltcbakeMeanSheen(disk, sphere);
    }
#endif
#ifdef LIT_GGX_SPECULAR
    // The engine's Lambert and Blinn terms leave out the division by pi, and its GGX does not.
    full /= LTC_PI;
#endif
    dSpecularLight += full * (ltcbakeF0 * (integrals.y - integrals.z) + ltcbakeF90 * integrals.z);
#ifdef LIT_CLEARCOAT
#ifdef LTCBAKE_SCALES_COAT
    full *= litArgs_clearcoat_specularity;
#endif
    vec3 coated = ltcbakeIntegrals(ltcbakeCoat, disk, sphere);
#ifdef LIT_SPECULAR_FRESNEL
    ccSpecularLight += full * (getFresnelCC(1.0) * (coated.y - coated.z) + getFresnelCC(0.0) * coated.z);
#else
    ccSpecularLight += full * coated.y;
#endif
#endif
#endif
}
