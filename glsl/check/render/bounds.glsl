// The cone of directions that holds a light. Needs truth/lattice.glsl.

struct Bounds {
    mat3 frame;
    float depth; // 1 - cos(the half angle)
    float pdf;
};

Bounds boundsOf(Light light) {
    vec3 axis = normalize(light.centre);
    vec3 side = normalize(cross(axis, abs(axis.x) < 0.9 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 1.0, 0.0)));
    float squaredSine = (dot(light.x, light.x) + dot(light.y, light.y)) / dot(light.centre, light.centre);
    float depth = squaredSine < 1.0 ? 1.0 - sqrt(1.0 - squaredSine) : 2.0;
    return Bounds(mat3(side, cross(axis, side), axis), depth, 1.0 / (2.0 * PI * depth));
}

vec3 sampleBounds(Bounds bounds, Lattice point) {
    float drop = enclosedShare(point) * bounds.depth;
    return bounds.frame * vec3(sqrt(drop * (2.0 - drop)) * point.turn, 1.0 - drop);
}
