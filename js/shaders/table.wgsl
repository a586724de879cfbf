// As in table.glsl.
fn ltcbakeRectangle(surface: LtcbakeSurface, centre: vec3f, halfX: vec3f, halfY: vec3f) -> vec3f {
    let c = surface.frame * centre;
    let x = surface.frame * halfX;
    let y = surface.frame * halfY;
    let shares = ltcQuadShares(surface.lobe, c - x - y, c + x - y, c + x + y, c - x + y, false);
    let m = 1.0 - min(0.5 * length(ltcDirection(c) + surface.view), 1.0);
    let schlick = mix(m * m * m * m * m * surface.lobe.albedo, surface.lobe.schlickAlbedo, shares.y);
    return vec3f(shares.x, shares.y * vec2f(surface.lobe.albedo, schlick));
}
