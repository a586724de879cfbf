// PlayCanvas, in the function of an area light that is not clustered, after its shadow. This is WGSL as well.
ltcbakeAddLight(
    dAtten * lightColor,
#if LIGHT{i}SHAPE == DISK
    true, false,
#elif LIGHT{i}SHAPE == SPHERE
    false, true,
#else
    false, false,
#endif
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
