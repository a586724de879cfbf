// One of the directions of aim.glsl, and in w its weight.
vec4 ltcbakeAimedSpoke(int number) {
    return ltcbakeSpoke(ltcbakeAimed, number);
}
