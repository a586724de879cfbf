// three.js on WebGL, before main: the macros of lights.glsl, for a scene of plain rectangles.
#define ltcbakeForm(number) vec4(0.0, 0.0, float(number), -1.0)
#define ltcbakeEnd(kind) LTCBAKE_RECTANGLES
