// As in table.glsl, by the precise function.
fn ltcbakeRectangle(surface: LtcbakeSurface, centre: vec3f, halfX: vec3f, halfY: vec3f) -> vec3f {
    let c = surface.frame * centre;
    let x = surface.frame * halfX;
    let y = surface.frame * halfY;
    let diffuse = ltcQuad(ltcDiffuse(), c - x - y, c + x - y, c + x + y, c - x + y, false);
    return vec3f(diffuse, ltcQuadPrecise(surface.view, surface.alpha, c - x - y, c + x - y, c + x + y, c - x + y, false));
}
