// As in table.glsl, by the precise function.
vec3 ltcbakeRectangle(LtcbakeSurface surface, vec3 centre, vec3 halfX, vec3 halfY) {
    vec3 c = surface.frame * centre;
    vec3 x = surface.frame * halfX;
    vec3 y = surface.frame * halfY;
    float diffuse = ltcQuad(ltcDiffuse(), c - x - y, c + x - y, c + x + y, c - x + y, false);
    return vec3(diffuse, ltcQuadPrecise(surface.view, surface.alpha, c - x - y, c + x - y, c + x + y, c - x + y, false));
}
