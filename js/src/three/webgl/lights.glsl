// three.js on WebGL, before main: light i of a scene that has more than plain rectangles. A light is a matrix of its centre
// and its half sides. shader.js defines a macro for each feature that the scene has, and frames.js sets the uniforms.
uniform vec4 ltcbakeForms[LTCBAKE_RECTANGLES]; // the doors' angle and length, the shape's number, and the width's sign
#define ltcbakeSign(i) ltcbakeForms[i].w

// The part that any doors leave.
mat3 ltcbakeSeen(int i, mat3 whole) {
#ifdef LTCBAKE_DOORS
    if (ltcbakeForms[i].y > 0.0) return ltcbakeThroughDoors(whole[0], whole[1], whole[2], ltcbakeForms[i].xy);
#endif
    return whole;
}

vec3 ltcbakeLight(int i, LtcbakeSurface surface, mat3 seen) {
#ifdef LTCBAKE_DISK
    if (ltcbakeForms[i].z == 1.0) return ltcbakeDiskLight(surface, seen[0], seen[1], seen[2]);
#endif
#ifdef LTCBAKE_SPHERE
    if (ltcbakeForms[i].z == 2.0) return ltcbakeSphereLight(surface, seen[0], seen[1], seen[2]);
#endif
#ifdef LTCBAKE_TUBE
    if (ltcbakeForms[i].z == 3.0) return ltcbakeTubeLight(surface, seen[0], seen[1], seen[2]);
#endif
    return ltcbakeRectangle(surface, seen[0], seen[1], seen[2]);
}

mat3 ltcbakeFacing(int i, mat3 seen) {
#ifdef LTCBAKE_SPHERE
    if (ltcbakeForms[i].z == 2.0) return ltcbakeFacingSphere(seen[0], seen[1], seen[2]);
#endif
#ifdef LTCBAKE_TUBE
    if (ltcbakeForms[i].z == 3.0) return ltcbakeFacingTube(seen[0], seen[1], seen[2]);
#endif
    return seen;
}

#ifdef LTCBAKE_PICTURE
uniform sampler2D ltcbakeAtlas;
uniform vec3 ltcbakePlaces[LTCBAKE_RECTANGLES];
#endif

vec3 ltcbakeReflected(int i, LtcbakeSurface surface, mat3 whole) {
#ifdef LTCBAKE_PICTURE
    return ltcbakeReflectedColour(ltcbakeAtlas, surface.frame, surface.view, surface.alpha, whole[0], whole[1], whole[2], ltcbakeForms[i].xy, ltcbakePlaces[i]);
#else
    return vec3(1.0);
#endif
}

vec3 ltcbakeScattered(int i, LtcbakeSurface surface, mat3 whole) {
#ifdef LTCBAKE_PICTURE
    return ltcbakeScatteredColour(ltcbakeAtlas, surface.frame, whole[0], whole[1], whole[2], ltcbakeForms[i].xy, ltcbakePlaces[i]);
#else
    return vec3(1.0);
#endif
}
