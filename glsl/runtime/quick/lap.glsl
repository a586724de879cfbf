// ---- Quick shading: GGX's integral in one lap of an outline ----
//
// Lambert's formula among the stretched half vectors gives the visible normals' integral. Shadowing and Fresnel weight
// that, by a blend of their values in the light's middle and round its rim. The group "lap" of tools/tune fits the
// numbers in ltcCloseLap, on ordinary and extreme lights and on those that stand on the surface.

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

// For a unit vector, x: shadowing, G2 / G1(view), times the lobe's normalisation. y: that times (1 - v.h)^5.
vec2 ltcWeights(LtcHalfway space, vec3 light) {
    float z = max(light.z, 0.0);
    float shadowing = 2.0 * z / (z + space.axis.z * sqrt(ltcSquare(light * space.stretch)));
    return vec2(1.0, ltcSchlickWeight(space.view, light)) * shadowing;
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
    vec2 middle = ltcWeights(lap.space, light);
    // Each part of the rim counts by the area between it and the middle. Far from a mirror's highlight those areas are
    // mostly rounding error, and without the clamp they would speckle.
    vec2 rim = clamp(vec2(dot(lap.shadowed, lap.plain), dot(lap.fresnel, lap.plain)) / square, vec2(0.0), vec2(2.0));
    float diffuse = ltcShare(lap.diffuse * (0.5 / LTC_PI));
    float mass = dot(lap.plain, lap.space.axis) * (0.5 / LTC_PI);

    // The rim has no say once a light holds the whole lobe, and most where a rough lobe reaches down to the horizon.
    float held = sqrt(square) * (0.5 / LTC_PI);
    float missed = max(1.0 - held, 0.0);
    float slant = 1.0 - lap.space.view.z;
    vec2 outward = vec2(0.094 + lap.space.axis.z * (0.6 * diffuse + 0.25 * missed), 0.75 * (missed * lap.space.view.z + slant * slant));
    vec2 change = (rim - middle) * outward;

    // Under a wide light Fresnel peaks just above the horizon, where neither the middle nor the rim sees it.
    float m = 1.0 - sqrt(clamp(0.5 + 0.5 * dot(lap.space.view, light), 0.0, 1.0));
    change.y += held * sqrt(diffuse) * middle.y * (2.9 - 4.95 * m) + diffuse * middle.x * m * (0.134 * held - 0.034 * rim.x);
    change.y -= 0.1 * (rim.x - middle.x) * middle.x * middle.y;
    // And it counts for less where it lies on the side of the light that the visible normals lean to.
    change.y -= held * sign(mass) * (dot(lap.fresnel, lap.space.axis) * (0.5 / LTC_PI) - rim.y * mass);

    return vec3(ltcInRange((middle + change * missed) * abs(mass)), diffuse);
}
