// PlayCanvas, ahead of the branch that adds a clustered area light. This is WGSL as well.
if (light.shape == {LIGHTSHAPE_RECT}) {
    ltcbakeAddLight(falloffAttenuation * light.color * cookieAttenuation, false, true);
} else
