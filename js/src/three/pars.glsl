// three.js on WebGL, before main.

// The direction in which the surface is rougher. Without vertex tangents, three.js scales the axes of its frame by the
// UV map's stretch, which would turn a rotated direction too far or not far enough.
vec3 ltcbakeTangent(mat3 tbn, vec2 direction) {
    vec3 x = ltcDirection(tbn[0]);
    return x * direction.x + ltcDirection(tbn[1] - x * dot(tbn[1], x)) * direction.y;
}
