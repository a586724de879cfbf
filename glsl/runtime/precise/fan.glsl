// ---- Precise shading: GGX's integral over an outline, without a table ----
//
// Map a light direction l to the stretched half vector h = (l + view) / (alpha.x, alpha.y, 1). There GGX's visible
// normals are exactly a cosine lobe about the stretched view, so Lambert's formula integrates them. A light's edges
// become curves, which are followed in segments, and shadowing is averaged over each triangle of a fan over those.

// The spans, the lift and the nodes come from a search on random ordinary and extreme lights, for the least error that
// about three times the cost of a table's quad can buy.

// The cotangent of the widest angle that a segment may span among the stretched half vectors: 39 degrees by default.
const float LTC_FAN_SPAN = 0.83 * (float(LTC_PRECISE_QUALITY) - 0.5);
// The same among the plain half vectors, on which shadowing depends. Without it a thin lobe's tip is stepped over.
const float LTC_FAN_PLAIN_SPAN = 1.4 * (float(LTC_PRECISE_QUALITY) - 0.5);
// The say that an outline's area has in the apex, against its perimeter's.
const float LTC_FAN_LIFT = 1.0;
// The step rule is exact only for circles. Along an ellipse it stops this share short of a highlight and looks again.
const float LTC_FAN_CAUTION = 0.1;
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
    vec3 view;
    vec3 stretch;   // (alpha.x, alpha.y, 1)
    vec3 unstretch; // its reciprocal
    vec3 axis;      // the stretched view, unit length
    vec3 apex;      // while aiming, the integral of direction along the perimeter
    vec3 cover;     // and twice that over the area, roughly
    vec2 sum;
};

LtcFan ltcNewFan(vec3 view, vec2 alpha) {
    LtcFan fan;
    fan.view = ltcViewAboveHorizon(view);
    fan.stretch = vec3(clamp(alpha, vec2(LTC_ALPHA_MIN), vec2(4.0)), 1.0);
    fan.unstretch = vec3(vec2(1.0) / fan.stretch.xy, 1.0);
    fan.axis = normalize(fan.view * fan.stretch);
    fan.apex = vec3(0.0);
    fan.cover = vec3(0.0);
    fan.sum = vec2(0.0);
    return fan;
}

vec3 ltcStretchedHalf(LtcFan fan, vec3 light) {
    return (light + fan.view) * fan.unstretch;
}

// The larger root of s^2 = 2 * terms.x * s + terms.y. Taking no terms.y under 0 stops a step early, but keeps the root
// from vanishing all at once.
float ltcLargerRoot(vec2 terms) {
    return terms.x + sqrt(terms.x * terms.x + max(terms.y, 0.0));
}

// The first lap finds the fan's apex, which should lie inside the outline and near its mass. It follows each curve in
// chords of at most a right angle, by the rule of ltcLeavesCone. Fixed samples would miss where a thin lobe crosses.
void ltcAimAtCurve(inout LtcFan fan, LtcCurve whole) {
    LtcCurve curve = whole;
    vec3 h = ltcStretchedHalf(fan, curve.head);
    vec3 corner = ltcDirection(h);
    for (int left = LTC_FAN_SEGMENTS; left > 0; left--) {
        vec3 control = (curve.control + dot(curve.head, curve.control) * fan.view) * fan.unstretch;
        float s = ltcLargerRoot(vec2(dot(control, corner), dot(ltcStretchedHalf(fan, curve.tail), corner)) / -dot(h, corner));
        curve = ltcRestOfCurve(curve, s);
        h = ltcStretchedHalf(fan, curve.head);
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
    float mass = max(dot(h, fan.axis), 1e-9) / max(dot(h, h) * dot(h, h), 1e-6);
    vec3 normal = ltcDirection(h * fan.stretch);
    float cosine = dot(normal, fan.view);
    vec3 light = (2.0 * cosine * normal - fan.view) * fan.stretch;
    float z = max(light.z, 0.0);
    float m = max(1.0 - cosine, 0.0);
    return vec3(vec2(1.0, m * m * m * m * m) * (2.0 * z / (z + fan.axis.z * length(light))), 1.0) * mass;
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

// The s at which the curve `size` * `head` * s^2 + 2 * `control` * s + `tail` leaves the cone about the unit vector
// `head` whose half angle has the cotangent `span`; 0 if it stays inside. That is a root of a quadratic.
float ltcLeavesCone(vec3 head, float size, vec3 control, vec3 tail, float span, float caution) {
    vec2 along = vec2(dot(control, head), dot(tail, head));
    vec2 aside = vec2(length(control - along.x * head), length(tail - along.y * head));
    return ltcLargerRoot((aside * span - along + caution * abs(along - vec2(size))) / size);
}

// The s at which the next segment of `curve` ends. `corner` and `size` are the direction and length of h at its head.
//
// As l runs along a circle, h runs along a conic whose control point is known, so the rule foresees the whole curve.
// It holds even beside the direction opposite the view, where h turns by half a circle within no distance at all.
float ltcNextStop(LtcFan fan, LtcCurve curve, vec3 corner, float size, float caution) {
    vec3 head = curve.head + fan.view;
    vec3 control = curve.control + dot(curve.head, curve.control) * fan.view;
    vec3 tail = curve.tail + fan.view;
    return max(
        ltcLeavesCone(corner, size, control * fan.unstretch, tail * fan.unstretch, LTC_FAN_SPAN, caution),
        ltcLeavesCone(normalize(head), length(head), control, tail, LTC_FAN_PLAIN_SPAN, 0.0));
}

// 2 pi times the lobe's integral between a conic through the unit vectors a, middle and b and its chord.
float ltcSliver(vec3 a, vec3 middle, vec3 b, float sharpness, vec3 axis) {
    // The sliver over its inscribed triangle. This meets pi / 2 for half an ellipse, whose `sharpness` is 2, and
    // Archimedes' 4 / 3 for a parabola, where it is 4, and tends to 1 for a corner.
    float fullness = 1.0 + 0.571 / (0.288 + 0.356 * sharpness);
    // The triangle's solid angle is about 4 det / (|sum|^2 - 1), by Van Oosterom and Strackee's formula.
    vec3 sum = a + middle + b;
    float solidAngle = 4.0 * dot(a, cross(middle - a, b - a)) / max(dot(sum, sum) - 1.0, 1.0);
    return 2.0 * fullness * solidAngle * dot(sum, axis) / 3.0;
}

// The second lap. A new segment always appears at the end of the curve with no length, so the result is continuous.
void ltcIntegrateCurve(inout LtcFan fan, LtcCurve whole, float caution) {
    LtcCurve curve = whole;
    vec3 h = ltcStretchedHalf(fan, curve.head);
    float size = length(h);
    vec3 corner = h / size;
    float spoke = dot(ltcArc(fan.apex, corner), fan.axis);
    for (int left = LTC_FAN_SEGMENTS; left > 0; left--) {
        float s = left > 1 ? ltcNextStop(fan, curve, corner, size, caution) : 0.0;
        vec3 stop = (curve.head * s + 2.0 * curve.control) * s + curve.tail;
        float scale = inversesqrt(max(dot(stop, stop), 1e-36));
        vec3 light = stop * scale;
        vec3 nextH = ltcStretchedHalf(fan, light);
        float nextSize = length(nextH);
        vec3 nextCorner = nextH / nextSize;

        // The point of the curve that lies furthest from the segment.
        float balance = size / nextSize;
        vec3 between = curve.head + (curve.head * s + curve.control) * (2.0 * sqrt(balance * scale)) + light * balance;
        vec3 middleH = (between + length(between) * fan.view) * fan.unstretch;
        // Each value moves on as soon as its last use has passed, which saves registers.
        curve.control = (curve.control * s + curve.tail) * sqrt(scale);
        curve.head = light;
        float middleSize = max(length(middleH), 1e-18);
        vec3 middle = middleH / middleSize;

        // The triangle from the apex to the segment, and the sliver between the segment and the curve.
        float area = ltcSliver(corner, middle, nextCorner, middleSize / size, fan.axis);
        size = nextSize;
        float nextSpoke = dot(ltcArc(fan.apex, nextCorner), fan.axis);
        area += spoke - nextSpoke + dot(ltcArc(corner, nextCorner), fan.axis);
        spoke = nextSpoke;
        // Simpson's rule gives the curve's centroid.
        vec3 rim = (corner + 4.0 * middle + nextCorner) / 6.0;
        vec3 nodes = ltcFanNodes(fan, rim);
        fan.sum += nodes.xy * (area / nodes.z);
        if (!(s > 0.0)) {
            break;
        }
        corner = nextCorner;
    }
}

vec2 ltcCloseFan(LtcFan fan) {
    vec2 integrals = fan.sum * (sign(fan.sum.x) / (2.0 * LTC_PI));
    return clamp(integrals, vec2(0.0), vec2(min(integrals.x, 1.0)));
}
