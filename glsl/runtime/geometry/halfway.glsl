// ---- Half vectors, on which the tiers without a table rest ----
//
// Map a light direction l to the stretched half vector h = (l + view) / (alpha.x, alpha.y, 1). There GGX's visible
// normals are exactly a cosine lobe about the stretched view, so Lambert's formula integrates them. But a light's edges
// become curves.

struct LtcHalfway {
    vec3 view;
    vec3 stretch;   // (alpha.x, alpha.y, 1)
    vec3 unstretch; // its reciprocal
    vec3 axis;      // the stretched view, unit length
};

LtcHalfway ltcHalfway(vec3 view, vec2 alpha) {
    LtcHalfway space;
    space.view = ltcViewAboveHorizon(view);
    space.stretch = vec3(clamp(alpha, vec2(LTC_ALPHA_MIN), vec2(4.0)), 1.0);
    space.unstretch = vec3(vec2(1.0) / space.stretch.xy, 1.0);
    space.axis = normalize(space.view * space.stretch);
    return space;
}

vec3 ltcStretchedHalf(LtcHalfway space, vec3 light) {
    return (light + space.view) * space.unstretch;
}

// The light direction of a stretched half vector, whose length and sign do not matter.
vec3 ltcReflection(LtcHalfway space, vec3 h) {
    vec3 normal = ltcDirection(h * space.stretch);
    return 2.0 * dot(normal, space.view) * normal - space.view;
}

// The integral at F = 1 and its Schlick-weighted part. An approximation can take them a little out of range.
vec2 ltcInRange(vec2 integrals) {
    return clamp(integrals, vec2(0.0), vec2(clamp(integrals.x, 0.0, 1.0)));
}

// The control point of a curve's plain half vectors.
vec3 ltcHalfwayControl(LtcHalfway space, LtcCurve curve) {
    return curve.control + dot(curve.head, curve.control) * space.view;
}

// The larger root of s^2 = 2 * terms.x * s + terms.y. Taking no terms.y under 0 stops a step early, but keeps the root
// from vanishing all at once.
float ltcLargerRoot(vec2 terms) {
    return terms.x + sqrt(terms.x * terms.x + max(terms.y, 0.0));
}

// The s at which the curve `size` * `head` * s^2 + 2 * `control` * s + `tail` leaves the cone about the unit vector
// `head` whose half angle has the cotangent `span`; 0 if it stays inside. That is a root of a quadratic.
float ltcLeavesCone(vec3 head, float size, vec3 control, vec3 tail, float span, float caution) {
    vec2 along = vec2(dot(control, head), dot(tail, head));
    vec2 aside = vec2(length(control - along.x * head), length(tail - along.y * head));
    return ltcLargerRoot((aside * span - along + caution * abs(along - vec2(size))) / size);
}

// 2 pi times the vector form factor of what lies between a conic through the unit vectors a, middle and b and its chord.
vec3 ltcSliver(vec3 a, vec3 middle, vec3 b, float sharpness) {
    // The sliver over its inscribed triangle. This meets pi / 2 for half an ellipse, whose `sharpness` is 2, and
    // Archimedes' 4 / 3 for a parabola, where it is 4, and tends to 1 for a corner.
    float fullness = 1.0 + 0.571 / (0.288 + 0.356 * sharpness);
    // The triangle's solid angle is about 4 det / (|sum|^2 - 1), by Van Oosterom and Strackee's formula.
    vec3 sum = a + middle + b;
    float solidAngle = 4.0 * dot(a, cross(middle - a, b - a)) / max(dot(sum, sum) - 1.0, 1.0);
    return sum * (fullness * solidAngle * (2.0 / 3.0));
}

// A part of a curve, among the stretched half vectors, and what is left of the curve after it.
struct LtcSegment {
    vec3 first; // its ends and its point furthest from the chord, all unit length
    vec3 middle;
    vec3 last;
    vec3 sliver; // as ltcSliver gives it
    float size;  // the length of h at its end
    bool ends;   // whether it is the curve's last
    LtcCurve rest;
};

// The segment of no length that a curve starts with.
LtcSegment ltcFirstSegment(LtcHalfway space, LtcCurve curve) {
    vec3 h = ltcStretchedHalf(space, curve.head);
    LtcSegment segment;
    segment.size = length(h);
    segment.last = h / segment.size;
    segment.first = segment.last;
    segment.middle = segment.last;
    segment.sliver = vec3(0.0);
    segment.ends = false;
    segment.rest = curve;
    return segment;
}

// The step rule is exact only for circles. Along an ellipse it stops this share short of a highlight and looks again.
const float LTC_CAUTION = 0.1;

// The s at which the segment after `before` must end, to span an angle whose cotangent is at least `span`. A new segment
// always appears at the end of the curve with no length, so results are continuous.
//
// As l runs along a circle, h runs along a conic whose control point is known, so the rule foresees the whole curve.
// It holds even beside the direction opposite the view, where h turns by half a circle within no distance at all.
float ltcNextStop(LtcHalfway space, LtcSegment before, float span, float caution) {
    vec3 control = ltcHalfwayControl(space, before.rest) * space.unstretch;
    return ltcLeavesCone(before.last, before.size, control, ltcStretchedHalf(space, before.rest.tail), span, caution);
}

// The segment from the end of `before` to s.
LtcSegment ltcNextSegment(LtcHalfway space, LtcSegment before, float s) {
    LtcCurve curve = before.rest;
    vec3 stop = (curve.head * s + 2.0 * curve.control) * s + curve.tail;
    float scale = inversesqrt(ltcSquare(stop));
    vec3 light = stop * scale;
    vec3 h = ltcStretchedHalf(space, light);
    LtcSegment segment;
    segment.ends = !(s > 0.0);
    segment.first = before.last;
    segment.size = length(h);
    segment.last = h / segment.size;

    float balance = before.size / segment.size;
    vec3 between = curve.head + (curve.head * s + curve.control) * (2.0 * sqrt(balance * scale)) + light * balance;
    vec3 middle = (between + length(between) * space.view) * space.unstretch;
    // Each value moves on as soon as its last use has passed, which saves registers.
    curve.control = (curve.control * s + curve.tail) * sqrt(scale);
    curve.head = light;
    segment.rest = curve;
    float middleSize = sqrt(ltcSquare(middle));
    segment.middle = middle / middleSize;
    segment.sliver = ltcSliver(segment.first, segment.middle, segment.last, middleSize / before.size);
    return segment;
}
