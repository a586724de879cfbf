// Not a material: signed and unsigned arithmetic.
uint scramble(uint x) {
    x = x * 2891336453u + 12345u;
    return (x >> ((x >> 28) + 4u)) ^ (x << 7);
}

float brdf(vec3 view, vec3 light, vec2 alpha) {
    uint a = scramble(uint(alpha.x * 4096.0)), b = (scramble(a) >> (a & 31u)) | 1u;
    int c = int(a), d = int(light.z * 64.0) + 1;
    uint mixed = a / b + a % b + a % 7u + min(a, b) + clamp(a, 5u, 3000000000u) + ~b + bitfieldReverse(a);
    mixed += uint(c / d + c / -3 + (c >> (d & 15)) + (c & 0xffff) % d + sign(c) + bitCount(a));
    mixed += uint(findMSB(b) + findMSB(c) + findLSB(a) + bitfieldExtract(c, d & 7, 9));
    mixed += bitfieldInsert(a, b, 3, d & 15) + bitfieldExtract(a, 4, 20) + (a < b ? 1u : 0u);
    return float(mixed % 1021u) + float(a) / 4294967296.0 + view.z;
}
