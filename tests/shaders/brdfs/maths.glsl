// Not a material: the built-in functions and matrices, under macros with awkward names.
#define main 0.5
#define location 2.0
#define ltc1 3.0

float brdf(vec3 view, vec3 light, vec2 alpha) {
    mat3 m = mat3(2.0) + 0.5 * outerProduct(view, light);
    mat2x3 wide = mat2x3(view, light);
    vec3 v = inverse(m) * view + light * transpose(m) + wide * alpha + (m * wide)[1];
    v += cross(view, light) + reflect(view, light) + refract(-view, light, 0.5 + alpha.x) + faceforward(view, light, view);
    v.xy += alpha * transpose(wide) [0].x + (transpose(wide) * m)[2];
    float x = view.x * ltc1, whole;
    int exponent;
    float sum = determinant(m) + length(v) + distance(view, light) + modf(x, whole) + 0.5 * whole;
    sum += frexp(x, exponent) + ldexp(main, exponent) + round(x) + trunc(x) + sign(x) + mod(x, 0.7);
    sum += sinh(x) + cosh(x) + tanh(x) + asinh(x) + acosh(location + alpha.x) + atanh(0.9 * view.y);
    sum += atan(x) + atan(view.y, view.z) + asin(0.9 * light.x) + acos(0.9 * light.y) + tan(alpha.y) + radians(x);
    sum += smoothstep(0.2, 0.8, alpha.x) + step(0.3, alpha.y) + mix(x, view.z, alpha.x) + pow(alpha.x, 5.0);
    sum += pow(alpha.y, 1.0 + light.z) + float(any(lessThan(view, light)) ^^ all(greaterThan(alpha, vec2(0.4))));
    return 30.0 + sum + (isinf(x) || isnan(x) ? 1.0 : 0.0);
}
