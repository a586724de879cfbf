// As in table.glsl.
fn ltcbakeRectangle(surface: LtcbakeSurface, centre: vec3f, halfX: vec3f, halfY: vec3f) -> vec3f {
    let c = surface.frame * centre;
    let x = surface.frame * halfX;
    let y = surface.frame * halfY;
    return ltcQuadIntegrals(surface.lobe, surface.view, c - x - y, c + x - y, c + x + y, c - x + y, false).zxy;
}
