// Sheen: the distribution of Estevez and Kulla (2017), with the visibility term of Neubelt and Pettineo (2013).

const float PI = 3.14159265;

float brdf(vec3 view, vec3 light, vec2 alpha) {
    vec3 sum = view + light;
    float sineSquared = max(dot(sum.xy, sum.xy) / dot(sum, sum), 1e-20);
    float d = (2.0 + 1.0 / alpha.x) * pow(sineSquared, 0.5 / alpha.x) / (2.0 * PI);
    return d * light.z / (4.0 * (light.z + view.z - light.z * view.z));
}
