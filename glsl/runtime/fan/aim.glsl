// ---- A fan of triangles over an outline, among the stretched half vectors ----
//
// A light's edges are followed in segments. GGX's visible normals are integrated exactly over each triangle of a fan
// over those, and whatever else makes the BRDF is averaged there.

// The group "fan" of tools/tune fits the lift. The spans are chosen, and trade segments for error: doubling one takes
// 10 to 15 % off the error, and halving one adds 10 to 37 %.

// For each step of quality, the cotangent of the widest angle that a segment may span among the stretched half vectors.
// The default makes that 39 degrees.
const float LTC_FAN_SPAN = 0.83;
// The same among the plain half vectors, on which shadowing depends. Without it a thin lobe's tip is stepped over.
const float LTC_FAN_PLAIN_SPAN = 1.4;
// The say that an outline's area has in the apex, against its perimeter's.
const float LTC_FAN_LIFT = 1.0;

// The quality may be a specialisation constant, from which no other constant can be worked out.
int ltcQuality() {
    return clamp(LTC_PRECISE_QUALITY, 1, 8);
}

// The most segments on one curve. It only stops a loop that rounding has stalled.
int ltcFanSegments() {
    return 16 * ltcQuality() + 16;
}

struct LtcFan {
    LtcHalfway space;
    vec3 apex;      // while aiming, the integral of direction along the perimeter
    vec3 cover;     // and twice that over the area, roughly
    vec2 sum;
    vec3 formFactor; // of the light itself
#ifdef LTC_WITH_BRDF
    vec2 alpha;      // the material's; the space is stretched to suit its lobe
    float side;
    vec2 areas;      // of all triangles, and of those that face forwards
#endif
};

LtcFan ltcNewFan(vec3 view, vec2 alpha) {
    LtcFan fan;
    fan.space = ltcHalfway(view, alpha);
    fan.apex = vec3(0.0);
    fan.cover = vec3(0.0);
    fan.sum = vec2(0.0);
    fan.formFactor = vec3(0.0);
#ifdef LTC_WITH_BRDF
    fan.alpha = alpha;
    fan.side = 1.0;
    fan.areas = vec2(0.0);
#endif
    return fan;
}

// The first lap finds the fan's apex, which should lie inside the outline and near its mass. It follows each curve in
// chords of at most a right angle, by the rule of ltcLeavesCone. Fixed samples would miss where a thin lobe crosses.
void ltcAimAtCurve(inout LtcFan fan, LtcCurve whole) {
    fan.formFactor += ltcCurveFormFactor(whole);
    LtcCurve curve = whole;
    vec3 h = ltcStretchedHalf(fan.space, curve.head);
    vec3 corner = ltcDirection(h);
    for (int left = ltcFanSegments(); left > 0; left--) {
        vec3 control = ltcHalfwayControl(fan.space, curve) * fan.space.unstretch;
        float s = ltcLargerRoot(vec2(dot(control, corner), dot(ltcStretchedHalf(fan.space, curve.tail), corner)) / -dot(h, corner));
        curve = ltcRestOfCurve(curve, s);
        h = ltcStretchedHalf(fan.space, curve.head);
        vec3 next = ltcDirection(h);
        vec3 middle = ltcDirection(corner + next);
        fan.apex += middle * length(next - corner);
        fan.cover += cross(middle, next - corner);
        if (!(s > 0.0)) {
            break;
        }
        corner = next;
    }
}

// The perimeter's centroid is steady for a small or thin outline. Around a sharp highlight the outline hugs the
// equator, where that cancels, and the area's centroid takes over. `side` is as ltcLitSide gives it.
void ltcFinishAiming(inout LtcFan fan, float side) {
    fan.apex = ltcDirection(fan.apex - fan.cover * (side * LTC_FAN_LIFT));
#ifdef LTC_WITH_BRDF
    fan.side = side;
#endif
}
