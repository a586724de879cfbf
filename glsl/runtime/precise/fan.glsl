// ---- Precise shading: GGX's integral over an outline, without a table ----
//
// A light's edges are followed in segments, and shadowing is averaged over each triangle of a fan over those.

// The spans, the lift and the nodes come from a search on random ordinary and extreme lights, for the least error that
// about three times the cost of a table's quad can buy.

// The cotangent of the widest angle that a segment may span among the stretched half vectors: 39 degrees by default.
const float LTC_FAN_SPAN = 0.83 * (float(LTC_PRECISE_QUALITY) - 0.5);
// The same among the plain half vectors, on which shadowing depends. Without it a thin lobe's tip is stepped over.
const float LTC_FAN_PLAIN_SPAN = 1.4 * (float(LTC_PRECISE_QUALITY) - 0.5);
// The say that an outline's area has in the apex, against its perimeter's.
const float LTC_FAN_LIFT = 1.0;
// Gauss's two nodes for the height of a triangle are 0.355 and 0.845, with the weights 0.364 and 0.636. Moving them
// outwards by this much takes a quarter off the error, because shadowing falls fastest at the rim.
const vec2 LTC_FAN_NODES = vec2(0.365, 0.86);
const vec2 LTC_FAN_WEIGHTS = vec2(0.37, 0.63);
// Gauss's three nodes and their weights, which serve from quality 3 on.
const vec3 LTC_FAN_FINE_NODES = vec3(0.212341, 0.590533, 0.911412);
const vec3 LTC_FAN_FINE_WEIGHTS = vec3(0.139654, 0.458482, 0.401864);
// The most segments on one curve. It only stops a loop that rounding has stalled.
const int LTC_FAN_SEGMENTS = 16 * LTC_PRECISE_QUALITY + 16;

struct LtcFan {
    LtcHalfway space;
    vec3 apex;      // while aiming, the integral of direction along the perimeter
    vec3 cover;     // and twice that over the area, roughly
    vec2 sum;
};

LtcFan ltcNewFan(vec3 view, vec2 alpha) {
    LtcFan fan;
    fan.space = ltcHalfway(view, alpha);
    fan.apex = vec3(0.0);
    fan.cover = vec3(0.0);
    fan.sum = vec2(0.0);
    return fan;
}

// The first lap finds the fan's apex, which should lie inside the outline and near its mass. It follows each curve in
// chords of at most a right angle, by the rule of ltcLeavesCone. Fixed samples would miss where a thin lobe crosses.
void ltcAimAtCurve(inout LtcFan fan, LtcCurve whole) {
    LtcCurve curve = whole;
    vec3 h = ltcStretchedHalf(fan.space, curve.head);
    vec3 corner = ltcDirection(h);
    for (int left = LTC_FAN_SEGMENTS; left > 0; left--) {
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
}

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
    if (LTC_PRECISE_QUALITY < 3) {
        return LTC_FAN_WEIGHTS.x * ltcFanNode(fan, rim, LTC_FAN_NODES.x)
            + LTC_FAN_WEIGHTS.y * ltcFanNode(fan, rim, LTC_FAN_NODES.y);
    }
    return LTC_FAN_FINE_WEIGHTS.x * ltcFanNode(fan, rim, LTC_FAN_FINE_NODES.x)
        + LTC_FAN_FINE_WEIGHTS.y * ltcFanNode(fan, rim, LTC_FAN_FINE_NODES.y)
        + LTC_FAN_FINE_WEIGHTS.z * ltcFanNode(fan, rim, LTC_FAN_FINE_NODES.z);
}

float ltcFanStop(LtcHalfway space, LtcSegment before, float caution) {
    vec3 head = before.rest.head + space.view;
    vec3 control = ltcHalfwayControl(space, before.rest);
    return max(
        ltcNextStop(space, before, LTC_FAN_SPAN, caution),
        ltcLeavesCone(normalize(head), length(head), control, before.rest.tail + space.view, LTC_FAN_PLAIN_SPAN, 0.0));
}

// The second lap.
void ltcIntegrateCurve(inout LtcFan fan, LtcCurve whole, float caution) {
    LtcSegment segment = ltcFirstSegment(fan.space, whole);
    float spoke = dot(ltcArc(fan.apex, segment.last), fan.space.axis);
    for (int left = LTC_FAN_SEGMENTS; left > 0; left--) {
        segment = ltcNextSegment(fan.space, segment, left > 1 ? ltcFanStop(fan.space, segment, caution) : 0.0);
        // The triangle from the apex to the segment, and the sliver between the segment and the curve.
        vec3 rim = (segment.first + 4.0 * segment.middle + segment.last) / 6.0; // the curve's centroid, by Simpson's rule
        float area = dot(segment.sliver + ltcArc(segment.first, segment.last), fan.space.axis);
        float nextSpoke = dot(ltcArc(fan.apex, segment.last), fan.space.axis);
        area += spoke - nextSpoke;
        spoke = nextSpoke;
        vec3 nodes = ltcFanNodes(fan, rim);
        fan.sum += nodes.xy * (area / nodes.z);
        if (segment.ends) {
            break;
        }
    }
}

vec2 ltcCloseFan(LtcFan fan) {
    return ltcInRange(fan.sum * (sign(fan.sum.x) / (2.0 * LTC_PI)));
}
