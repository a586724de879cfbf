// three.js on WebGL, before main: the functions of lights.glsl, for a scene of plain rectangles.
#define ltcbakeSign(i) -1.0
#define ltcbakeSeen(i, whole) whole
#define ltcbakeLight(i, surface, seen) ltcbakeRectangle(surface, seen[0], seen[1], seen[2])
#define ltcbakeFacing(i, seen) seen
#define ltcbakeReflected(i, surface, whole) vec3(1.0)
#define ltcbakeScattered(i, surface, whole) vec3(1.0)
