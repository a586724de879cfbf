// ---- Quick shading: GGX's integral in one lap of an outline ----
//
// Lambert's formula among the stretched half vectors gives the visible normals' integral. Shadowing and Fresnel weight
// that, by a blend of their values in the light's middle and round its rim. The group "lap" of tools/tune fits the
// numbers in ltcCloseLap, on six sets of rectangles. They are then moved within its slack, which keeps the tail of a
// sphere's sharp highlight unbiased.

struct LtcLap {
    LtcHalfway space;
    vec3 at;       // where the outline of stretched half vectors stands, unit length
    vec2 weights;  // of the latest part of it, as by ltcWeights
    vec3 plain;    // 2 pi times its vector form factor, or the opposite
    vec3 shadowed; // the same, with each part times its weights.x
    vec3 fresnel;  // and times its weights.y
    float diffuse; // 2 pi times the diffuse share, or the opposite
};

LtcLap ltcNewLap(vec3 view, vec2 alpha) {
    LtcLap lap;
    lap.space = ltcHalfway(view, alpha);
    lap.at = vec3(0.0);
    lap.weights = vec2(0.0);
    lap.plain = vec3(0.0);
    lap.shadowed = vec3(0.0);
    lap.fresnel = vec3(0.0);
    lap.diffuse = 0.0;
    return lap;
}

// Shadowing is z / (z + a term that grows with roughness), which on a smooth surface drops to 0 only just above the
// horizon. A rim that lies there would tell nothing of the light's inside, so the rim takes that term this many times.
// It is chosen: 8 gains a little on rough floors and loses as much on the sky.
const float LTC_LAP_SOFTNESS = 3.0;

// For a unit vector, x: that softer shadowing, from 0 to 1. y: the same times (1 - v.h)^5.
vec2 ltcWeights(LtcHalfway space, vec3 light) {
    float z = max(light.z, 0.0);
    float soft = z / (z + LTC_LAP_SOFTNESS * space.axis.z * sqrt(ltcSquare(light * space.stretch)));
    return vec2(1.0, ltcSchlickWeight(space.view, light)) * soft;
}

void ltcAddPart(inout LtcLap lap, vec3 formFactor) {
    lap.plain += formFactor;
    lap.shadowed += formFactor * lap.weights.x;
    lap.fresnel += formFactor * lap.weights.y;
}

// What the Quick functions return.
vec3 ltcCloseLap(LtcLap lap) {
    float square = ltcSquare(lap.plain);
    vec3 light = ltcReflection(lap.space, lap.plain);
    vec2 soft = ltcWeights(lap.space, light);
    // The true shadowing in the middle, G2 / G1(view), times the lobe's normalisation.
    float harder = 2.0 * LTC_LAP_SOFTNESS / (1.0 + (LTC_LAP_SOFTNESS - 1.0) * soft.x);
    vec2 middle = soft * harder;
    // Each part of the rim counts by the area between it and the middle. Far from a mirror's highlight those areas are
    // mostly rounding error, and without the clamp they would speckle.
    vec2 rim = clamp(vec2(dot(lap.shadowed, lap.plain), dot(lap.fresnel, lap.plain)) / square, vec2(0.0), vec2(1.0));
    vec2 outward = rim - soft;
    float diffuse = ltcShare(lap.diffuse * (0.5 / LTC_PI));
    float wide = sqrt(diffuse);
    vec3 axis = lap.space.axis * (0.5 / LTC_PI);
    float signedMass = dot(lap.plain, axis);
    float mass = abs(signedMass);
    float held = sqrt(square) * (0.5 / LTC_PI);
    // How much brighter the rim is on the side of the light that the visible normals lean to.
    vec2 lean = (vec2(dot(lap.shadowed, axis), dot(lap.fresnel, axis)) - rim * signedMass) * (signedMass < 0.0 ? -held : held);

    // The rim has most say where a rough lobe reaches down to the horizon.
    float z = lap.space.axis.z;
    float shadowing = outward.x * (1.721 * lap.space.view.z * wide + z * (1.052 * harder - 3.689 * z - 0.873 * rim.x));
    float leaning = z * (held * wide * middle.x * (1.163 * (held - mass) * held - 0.077 * middle.x * mass) + 0.161 * lean.x);

    // Under a wide light Fresnel peaks just above the horizon, where neither the middle nor the rim sees it.
    float m = 1.0 - sqrt(clamp(0.5 + 0.5 * dot(lap.space.view, light), 0.0, 1.0));
    float even = rim.x / (rim.x + soft.x + 1e-20);
    float fresnel = diffuse * m * m * middle.x * (0.271 * light.z - 0.262 * even) + outward.x * middle.y * z * (2.293 * wide - 3.904 * light.z)
        + outward.y * harder * (0.394 * m + 1.846 * held * even);

    // None of that counts once a light holds the whole lobe.
    vec2 change = vec2(shadowing, fresnel) * mass + vec2(leaning, -0.883 * lean.y * harder * held);
    return vec3(ltcInRange(middle * mass + change * max(1.0 - held, 0.0)), diffuse);
}
