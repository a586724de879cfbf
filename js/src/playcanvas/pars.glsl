// PlayCanvas, after its own ltcPS. It follows the engine's point lights, so that a rectangle is as bright as they are.

LtcbakeSurface ltcbakeBase;
vec3 ltcbakeF0;
vec3 ltcbakeF90;
#ifdef LIT_CLEARCOAT
LtcbakeSurface ltcbakeCoat;
#endif

// The engine's point lights give the coat the base's anisotropy, so both layers come from here.
LtcbakeSurface ltcbakeLayer(vec3 normal, float gloss) {
    float alpha = max((1.0 - gloss) * (1.0 - gloss), 0.001);
#ifdef LIT_ANISOTROPY
#ifdef LTCBAKE_HAS_INTENSITY
    float strength = max(material_anisotropyIntensity, dAnisotropy);
#else
    float strength = dAnisotropy;
#endif
    // The engine squares alpha once more as soon as a material has any anisotropy. Easing into that avoids its jump.
    alpha = mix(alpha, alpha * alpha, smoothstep(0.0, 0.25, strength));
    vec2 alphas = vec2(mix(alpha, 1.0, dAnisotropy * dAnisotropy), max(alpha, 0.001));
    // Without vertex tangents the frame's axes are scaled by the UV map's stretch, which would skew a rotation.
    vec3 x = ltcDirection(dTBN[0]);
    vec3 y = ltcDirection(dTBN[1] - x * dot(dTBN[1], x));
    return ltcbakeSurface(normal, x * dAnisotropyRotation.x + y * dAnisotropyRotation.y, dViewDirW, alphas);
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

// Adds the rectangle in dLTCCoords. `colour` has the engine's range, cone, cookie and shadow in it.
void ltcbakeAddLight(vec3 colour, bool directional, bool affectsSpecular) {
    vec3 centre = 0.5 * (dLTCCoords.coord0 + dLTCCoords.coord2) - vPositionW;
    vec3 halfX = 0.5 * (dLTCCoords.coord1 - dLTCCoords.coord0);
    vec3 halfY = 0.5 * (dLTCCoords.coord3 - dLTCCoords.coord0);
    // The engine's rectangles shine to both sides.
    if (dot(cross(halfX, halfY), centre) > 0.0) halfX = -halfX;

    // What a white matte surface shows when the light fills its sky.
    vec3 full = 16.0 * colour;
    if (directional) {
        // Here the colour is what such a surface shows when it faces the light, whatever the light's size.
        vec2 slopes = vec2(length(halfX), length(halfY)) / length(centre);
        vec2 cosines = inversesqrt(1.0 + slopes * slopes);
        full = colour * LTC_PI / max(2.0 * dot(slopes * cosines, atan(slopes.yx * cosines)), 1e-12);
    }

    vec3 integrals = ltcbakeRectangle(ltcbakeBase, centre, halfX, halfY);
    vec3 entering = full * (1.0 - litArgs_specularity);
    dDiffuseLight += entering * integrals.x;
#ifdef LIT_DIFFUSE_TRANSMISSION
    mat3 under = ltcWorldToTangent(-litArgs_worldNormal, vec3(0.0), 0.0);
    vec3 c = under * centre;
    vec3 x = under * halfX;
    vec3 y = under * halfY;
    dDiffuseTransmissionLight += entering * ltcQuad(ltcDiffuse(), c - x - y, c + x - y, c + x + y, c - x + y, false);
#endif
    if (!affectsSpecular) return;

#ifdef LIT_GGX_SPECULAR
    // The engine's Lambert and Blinn terms leave out the division by pi, and its GGX does not.
    full /= LTC_PI;
#endif
    dSpecularLight += full * (ltcbakeF0 * (integrals.y - integrals.z) + ltcbakeF90 * integrals.z);
#ifdef LIT_CLEARCOAT
    vec3 coated = ltcbakeRectangle(ltcbakeCoat, centre, halfX, halfY);
    ccSpecularLight += full * (getFresnelCC(1.0) * (coated.y - coated.z) + getFresnelCC(0.0) * coated.z);
#endif
}
