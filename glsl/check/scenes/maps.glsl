// The maps of a scene's light, for both passes. Needs the push constants that place the light, and MAPS.

// The casters' sphere, and then the corners of their triangles.
layout(std430, binding = 1) readonly buffer Corners { vec4 corners[]; };

LtcShadowMaps sceneMaps() {
#if defined(LIGHT_SPHERE)
    return MAPS(lightCentre.xyz, length(lightY.xyz), corners[0]);
#elif defined(LIGHT_LINE)
    return MAPS(lightCentre.xyz - lightX.xyz, lightCentre.xyz + lightX.xyz, corners[0]);
#else
    return MAPS(lightCentre.xyz, lightX.xyz, lightY.xyz, corners[0]);
#endif
}
