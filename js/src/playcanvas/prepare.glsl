// PlayCanvas, once per pixel before the lights. This is WGSL as well.
#ifndef LIT_SPECULAR_FRESNEL
ltcbakePrepare(litArgs_specularity, litArgs_specularity);
#elif defined(LIT_IRIDESCENCE)
ltcbakePrepare(
    getFresnel(1.0, litArgs_gloss, litArgs_specularity, iridescenceFresnel, litArgs_iridescence_intensity),
    getFresnel(0.0, litArgs_gloss, litArgs_specularity, iridescenceFresnel, litArgs_iridescence_intensity));
#else
ltcbakePrepare(getFresnel(1.0, litArgs_gloss, litArgs_specularity), getFresnel(0.0, litArgs_gloss, litArgs_specularity));
#endif
