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
