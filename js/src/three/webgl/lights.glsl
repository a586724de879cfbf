// three.js on WebGL, before main: the lights of a scene that has more than plain rectangles, sorted by kind. frames.js sets
// the uniforms.
uniform vec4 ltcbakeForms[LTCBAKE_RECTANGLES]; // the doors' angle and length, the engine's index, and the width's sign
uniform int ltcbakeEnds[5]; // of each kind
#define ltcbakeForm(number) ltcbakeForms[number]
#define ltcbakeEnd(kind) min(ltcbakeEnds[kind], LTCBAKE_RECTANGLES)

#ifdef LTCBAKE_PICTURE
uniform sampler2D ltcbakeAtlas;
uniform vec3 ltcbakePlaces[LTCBAKE_RECTANGLES];
#endif
