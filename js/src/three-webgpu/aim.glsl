// Spreads directions over a rectangle, and returns their number.
int ltcbakeAim(vec3 normal, vec3 centre, vec3 halfX, vec3 halfY) {
    ltcbakeAimed = ltcbakeSpread(normal, centre, halfX, halfY);
    return LTCBAKE_SPOKES;
}
