// Directions towards a light: evenly over the cone that bounds it, or with AIM_BY_AREA over a parallelogram's area.

struct Aim {
    mat3 frame;
    float depth; // 1 - cos(the cone's half angle)
};

#ifdef AIM_BY_AREA

Aim aimAt(Light light) {
    return Aim(mat3(light.x, light.y, light.centre), 0.0);
}

vec3 sampleAim(Aim aim, Lattice point) {
    return normalize(aim.frame * vec3(vec2(enclosedShare(point), fract(point.position * 0.618034)) * 2.0 - 1.0, 1.0));
}

float aimPdf(Aim aim, vec3 direction) {
    vec3 normal = cross(aim.frame[0], aim.frame[1]);
    float reach = dot(normal, aim.frame[2]) / dot(normal, direction);
    return reach * reach / (4.0 * abs(dot(normal, direction)));
}

#else

Aim aimAt(Light light) {
    vec3 axis = normalize(light.centre);
    vec3 side = normalize(cross(axis, abs(axis.x) < 0.9 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 1.0, 0.0)));
    float squaredSine = (dot(light.x, light.x) + dot(light.y, light.y)) / dot(light.centre, light.centre);
    return Aim(mat3(side, cross(axis, side), axis), squaredSine < 1.0 ? 1.0 - sqrt(1.0 - squaredSine) : 2.0);
}

vec3 sampleAim(Aim aim, Lattice point) {
    float drop = enclosedShare(point) * aim.depth;
    return aim.frame * vec3(sqrt(drop * (2.0 - drop)) * point.turn, 1.0 - drop);
}

float aimPdf(Aim aim, vec3 direction) {
    return 1.0 / (2.0 * PI * aim.depth);
}

#endif
