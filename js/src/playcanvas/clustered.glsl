// PlayCanvas, in place of the branch that adds a clustered area light. This is WGSL as well.
ltcbakeAddLight(
    falloffAttenuation * light.color * cookieAttenuation,
    light.shape == {LIGHTSHAPE_DISK}, light.shape == {LIGHTSHAPE_SPHERE}, false, true);
