// This text takes the place of the opening of Bevy's function, whose parameters and body then follow its last line.
fn rect_light(light: ptr<function, RectLight>, input: ptr<function, LightingInput>, enable_diffuse: bool) -> vec3f {
    return ltcbakeRectLight(light, input, enable_diffuse);
}

@if(AREA_LIGHT_LUTS)
fn stock_rect_light(
