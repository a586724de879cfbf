// Without vertex tangents, three.js scales the axes of its frame by the UV map's stretch, which turns a rotated direction
// too far or not far enough. This finds the direction's coordinates in that frame, and applies them to unit axes.
vec3 ltcbakeUnstretch(vec3 direction, vec3 tangent, vec3 bitangent) {
    vec3 normal = cross(tangent, bitangent);
    if (dot(normal, normal) < 1e-12) {
        return direction;
    }
    vec3 x = ltcDirection(tangent);
    vec3 y = ltcDirection(bitangent - x * dot(bitangent, x));
    return ltcDirection(x * dot(cross(direction, bitangent), normal) + y * dot(cross(tangent, direction), normal));
}
