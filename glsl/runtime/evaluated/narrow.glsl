// ---- Narrow lobes: a GGX lobe's integral, times the BRDF's mean ratio to it over each triangle of a fan ----

// Gauss's two nodes for the height of a triangle, and their weights.
const vec2 LTC_FAN_NODES = vec2(0.355, 0.845);
const vec2 LTC_FAN_WEIGHTS = vec2(0.364, 0.636);

LtcFan ltcLobeFan(LtcLobe lobe) {
    LtcFan fan = ltcNewFan(lobe.view, lobe.stretch);
    fan.alpha = lobe.alpha;
    return fan;
}

// A node at `t` of the way from the apex to `rim`. In z is its mass, in x that times the ratio, and in y x times
// (1 - v.h)^5. The density of the visible normals among light directions is D / (4 |view * stretch|).
vec3 ltcFanNode(LtcFan fan, vec3 rim, float t) {
    vec3 h = mix(fan.apex, rim, t);
    float mass = max(dot(h, fan.space.axis), 1e-9) / max(dot(h, h) * dot(h, h), 1e-6);
    vec3 light = ltcReflection(fan.space, h);
    float square = dot(h, h) / ltcSquare(h * fan.space.stretch);
    float rarity = 4.0 * LTC_PI * (fan.space.stretch.x * square) * (fan.space.stretch.y * square) * length(fan.space.view * fan.space.stretch);
    float ratio = min(ltcBrdf(fan.space.view, light, fan.alpha) * rarity, 1e20);
    return vec3(vec2(1.0, ltcSchlickWeight(fan.space.view, light)) * ratio, 1.0) * mass;
}

// Only triangles that face forwards have a say in the mean. The others would draw dark creases in a light tail.
void ltcAddTriangle(inout LtcFan fan, vec3 rim, float area) {
    vec3 nodes = LTC_FAN_WEIGHTS.x * ltcFanNode(fan, rim, LTC_FAN_NODES.x) + LTC_FAN_WEIGHTS.y * ltcFanNode(fan, rim, LTC_FAN_NODES.y);
    float forwards = max(-fan.side * area, 1e-20);
    fan.sum += nodes.xy / nodes.z * forwards;
    fan.areas += vec2(area, forwards);
}

vec3 ltcFanIntegrals(LtcLobe lobe, LtcFan fan) {
    return ltcWithinLobe(lobe, fan.sum * (abs(fan.areas.x) / max(2.0 * LTC_PI * fan.areas.y, 1e-30)), fan.formFactor);
}
