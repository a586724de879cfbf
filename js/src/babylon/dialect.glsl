// What Babylon.js spells differently in its two languages.

vec3 ltcbakePosition() {
    return vPositionW;
}

#ifdef CLEARCOAT
float ltcbakeCoatF0() {
    return vClearCoatRefractionParams.x;
}
#endif

vec3 ltcbakeSchlick(float cosine, vec3 f0, vec3 f90) {
    return fresnelSchlickGGX(cosine, f0, f90);
}

// The colour that a lobe sees of an emission texture. The engine's filter reads it, as the engine has prepared it.
vec3 ltcbakeEmission(sampler2D emission, mat3 worldToCosine, LtcbakeLight light) {
    vec3 c = worldToCosine * light.centre;
    vec3 x = worldToCosine * light.width;
    vec3 y = worldToCosine * light.height;
    return FetchDiffuseFilteredTexture(emission, c + x - y, c - x - y, c - x + y, c + x + y);
}
