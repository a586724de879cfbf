// A Fibonacci lattice on the disk: point i encloses the share (i + shift) / count of it and turns by the golden
// angle. The turn is a complex product, which is cheaper than sin and cos and, on some drivers, more accurate.

const float PI = 3.14159265;

struct Lattice {
    float position;
    float spacing;
    vec2 turn; // cosine and sine of the point's angle
};

vec2 unitCircle(float turns) {
    // Vulkan bounds the error of sin and cos only within -pi..pi.
    float angle = 2.0 * PI * (fract(turns) - 0.5);
    return -normalize(vec2(cos(angle), sin(angle)));
}

// `shift` is in 0..1 on both axes.
Lattice firstPoint(uint count, vec2 shift) {
    return Lattice(shift.x, 1.0 / float(count), unitCircle(shift.y));
}

// The point numbered `first`, for a pass that takes only a part of the lattice.
Lattice pointAt(uint first, uint count, vec2 shift) {
    // The factor is 2^32 times the golden angle in turns, because whole numbers wrap round exactly.
    Lattice point = firstPoint(count, vec2(shift.x, float(first * 1640531527u >> 8u) / 16777216.0 + shift.y));
    point.position += float(first);
    return point;
}

// Each pixel shifts its lattice differently, so that what error remains is noise and not a pattern.
vec2 shiftOf(vec2 pixel) {
    return fract(mat2(0.754878, 0.569840, 0.569840, 0.245122) * pixel);
}

void advance(inout Lattice point) {
    const vec2 golden = vec2(-0.737368878, 0.675490294);
    point.position += 1.0;
    point.turn = point.turn.x * golden + point.turn.y * vec2(-golden.y, golden.x);
}

// Kept under 1, where the samplers are singular.
float enclosedShare(Lattice point) {
    return min(point.position * point.spacing, 0.999999);
}

vec3 sampleCosine(Lattice point) {
    float u = enclosedShare(point);
    return vec3(sqrt(u) * point.turn, sqrt(1.0 - u));
}
