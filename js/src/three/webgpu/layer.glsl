// One layer under one rectangle, in types that three.js's nodes can pass. The result is that of ltcbakeRectangle.
vec3 ltcbakeLayer(vec3 normal, vec3 tangent, vec3 toEye, vec2 alpha, vec3 centre, vec3 halfX, vec3 halfY) {
    return ltcbakeRectangle(ltcbakeSurface(normal, tangent, toEye, alpha), centre, halfX, halfY);
}
