// The diffuse term of Burley (2012), not renormalised.

const float PI = 3.14159265;

float rim(float cosine, float excess) {
    float m = 1.0 - cosine;
    return 1.0 + excess * m * m * m * m * m;
}

float brdf(vec3 view, vec3 light, vec2 alpha) {
    // F_D90 - 1, with 2 (l.h)^2 = 1 + l.v.
    float excess = sqrt(alpha.x) * (1.0 + dot(view, light)) - 0.5;
    return rim(view.z, excess) * rim(light.z, excess) * light.z / PI;
}
