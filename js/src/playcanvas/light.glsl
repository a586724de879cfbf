// PlayCanvas, in the function of a rectangle that is not clustered, after its shadow. This is WGSL as well.
ltcbakeAddLight(
    dAtten * lightColor,
#if LIGHT{i}TYPE == DIRECTIONAL
    true,
#else
    false,
#endif
#ifdef LIGHT{i}AFFECT_SPECULARITY
    true
#else
    false
#endif
);
