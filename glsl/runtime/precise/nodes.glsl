// ---- Precise shading: GGX's shadowing and Fresnel over one triangle of a fan ----

// Gauss's two nodes for the height of a triangle are 0.355 and 0.845, with the weights 0.364 and 0.636. Moving them
// outwards by this much takes a quarter off the error, because shadowing falls fastest at the rim.
// The group "fan" of tools/tune fits them.
const vec2 LTC_FAN_NODES = vec2(0.365, 0.86);
const vec2 LTC_FAN_WEIGHTS = vec2(0.37, 0.63);
// Gauss's three nodes and their weights, which serve from quality 3 on.
const vec3 LTC_FAN_FINE_NODES = vec3(0.212341, 0.590533, 0.911412);
const vec3 LTC_FAN_FINE_WEIGHTS = vec3(0.139654, 0.458482, 0.401864);

// A quadrature node, at `t` of the way from the apex to `rim`. In z is the node's mass, and in x that times shadowing,
// G2 / G1(view), and the lobe's normalisation, 2 / (1 + axis.z). In y is x times (1 - v.h)^5.
vec3 ltcFanNode(LtcFan fan, vec3 rim, float t) {
    vec3 h = mix(fan.apex, rim, t);
    float mass = max(dot(h, fan.space.axis), 1e-9) / max(dot(h, h) * dot(h, h), 1e-6);
    vec3 normal = ltcDirection(h * fan.space.stretch);
    float cosine = dot(normal, fan.space.view);
    vec3 light = (2.0 * cosine * normal - fan.space.view) * fan.space.stretch;
    float z = max(light.z, 0.0);
    float m = max(1.0 - cosine, 0.0);
    return vec3(vec2(1.0, m * m * m * m * m) * (2.0 * z / (z + fan.space.axis.z * length(light))), 1.0) * mass;
}

vec3 ltcFanNodes(LtcFan fan, vec3 rim) {
    if (ltcQuality() < 3) {
        return LTC_FAN_WEIGHTS.x * ltcFanNode(fan, rim, LTC_FAN_NODES.x)
            + LTC_FAN_WEIGHTS.y * ltcFanNode(fan, rim, LTC_FAN_NODES.y);
    }
    return LTC_FAN_FINE_WEIGHTS.x * ltcFanNode(fan, rim, LTC_FAN_FINE_NODES.x)
        + LTC_FAN_FINE_WEIGHTS.y * ltcFanNode(fan, rim, LTC_FAN_FINE_NODES.y)
        + LTC_FAN_FINE_WEIGHTS.z * ltcFanNode(fan, rim, LTC_FAN_FINE_NODES.z);
}

// Adds the triangle whose far side has its centroid at `rim`. `area` is 2 pi times the visible normals' integral over it.
void ltcAddTriangle(inout LtcFan fan, vec3 rim, float area) {
    vec3 nodes = ltcFanNodes(fan, rim);
    fan.sum += nodes.xy * (area / nodes.z);
}

vec3 ltcCloseFan(LtcFan fan) {
    return vec3(ltcInRange(fan.sum * (sign(fan.sum.x) / (2.0 * LTC_PI))), ltcCosineShare(fan.formFactor));
}
