// ---- A light's edges as curves on the sphere of directions ----

// The conic arc head * s^2 + 2 * control * s + tail, as s falls from infinity to 0. Its ends have unit length.
struct LtcCurve {
    vec3 head;
    vec3 control;
    vec3 tail;
};

LtcCurve ltcCurve(vec3 head, vec3 control, vec3 tail) {
    vec2 scales = inversesqrt(max(vec2(dot(head, head), dot(tail, tail)), vec2(1e-36)));
    LtcCurve curve;
    curve.head = head * scales.x;
    curve.control = control * sqrt(scales.x * scales.y);
    curve.tail = tail * scales.y;
    return curve;
}

// What is left of a curve from s on.
LtcCurve ltcRestOfCurve(LtcCurve curve, float s) {
    vec3 control = curve.control * s + curve.tail;
    vec3 head = (curve.head * s + curve.control) * s + control;
    float scale = inversesqrt(max(dot(head, head), 1e-36));
    LtcCurve rest = curve;
    rest.head = head * scale;
    rest.control = control * sqrt(scale);
    return rest;
}

// The straight edge between two unit vectors.
LtcCurve ltcStraightCurve(vec3 head, vec3 tail) {
    LtcCurve curve;
    curve.head = head;
    curve.control = ltcDirection(head + tail);
    curve.tail = tail;
    return curve;
}

// The arc of a cone's ellipse, counter-clockwise between two unit spokes that are at most half a turn apart.
LtcCurve ltcRoundCurve(LtcCone cone, vec2 first, vec2 last) {
    vec2 middle = normalize(first + last + vec2(last.y - first.y, first.x - last.x));
    vec4 control = cone.centre * dot(middle, first) + middle.x * cone.x + middle.y * cone.y;
    return ltcCurve(ltcOnCone(cone, first).xyz, control.xyz, ltcOnCone(cone, last).xyz);
}

// An arc that is seen edge-on is a straight edge, run along unevenly, which misleads the rule for a segment's length.
// As an arc flattens, this eases it into the even one of the same bulge.
LtcCurve ltcEvenedCurve(LtcCurve curve) {
    vec3 normal = ltcDirection(cross(curve.head, curve.tail - curve.head));
    vec3 ends = curve.head + curve.tail;
    float bulge = dot(curve.control, normal) / max(length(ends + 2.0 * curve.control), 1e-18);
    vec3 even = ltcDirection(ends) + normal * (bulge * (length(ends) + 2.0));
    LtcCurve evened = curve;
    evened.control = mix(curve.control, even, max(1.0 - 60.0 * abs(bulge) / max(distance(curve.head, curve.tail), 1e-18), 0.0));
    return evened;
}

// As ltcClipEdge, for a curve that crosses the horizon at most once. A joint between opposite directions passes
// through `bearing`.
LtcCurve ltcClipCurve(inout LtcClipper clipper, LtcCurve curve, vec3 bearing) {
    // The crossing, as s = root.x / root.y, by the form of the quadratic's root that does not cancel.
    vec3 z = vec3(curve.head.z, curve.control.z, curve.tail.z);
    float large = abs(z.y) + sqrt(z.y * z.y + abs(z.x * z.z)) + 1e-18;
    vec2 root = (z.y > 0.0) == (z.x > 0.0) ? vec2(abs(z.z), large) : vec2(large, abs(z.x));
    root /= root.x + root.y;
    vec3 before = curve.head * root.x + curve.control * root.y;
    vec3 after = curve.control * root.x + curve.tail * root.y;
    vec3 cut = vec3(before.xy * root.x + after.xy * root.y, 0.0);
    vec3 control = z.x > 0.0 ? before : after;
    control = z.x > 0.0 && z.z > 0.0 ? curve.control : control;

    clipper = ltcNextPiece(clipper, ltcWithHeight(curve.head), ltcWithHeight(curve.tail), ltcWithHeight(cut));
    LtcCurve piece = ltcCurve(clipper.head.xyz, control, clipper.tail.xyz);
    piece.control = clipper.joint ? ltcDirection(piece.head + piece.tail + 1e-5 * bearing) : piece.control;
    return piece;
}

// One of the four quarters of an ellipse, counted from the spoke `top`.
LtcCurve ltcEllipseCurve(LtcCone cone, vec2 top, int number) {
    vec2 first = ((number & 1) == 1 ? vec2(-top.y, top.x) : top) * (number < 2 ? 1.0 : -1.0);
    return ltcRoundCurve(cone, first, vec2(-first.y, first.x));
}

// One of the eight curves of a tube. Each end has three arcs, cut at its highest and lowest point, and a straight edge.
LtcCurve ltcTubeCurve(LtcTube tube, int number) {
    bool second = number >= 4;
    int part = number & 3;
    LtcCone end = ltcTubeEnd(tube, second);
    vec2 last = second ? tube.last1 : tube.last0;
    vec2 first = vec2(last.x, -last.y);
    vec2 top = ltcHighestSpoke(end);
    top = top.y < 0.0 ? -top : top;
    vec2 early = -top.x > last.x ? -top : first;
    vec2 late = top.x > last.x ? top : last;
    vec2 head = part == 0 ? first : early;
    vec2 tail = part == 0 ? early : late;
    LtcCurve curve = ltcEvenedCurve(ltcRoundCurve(end, part >= 2 ? late : head, part >= 2 ? last : tail));
    if (part == 3) {
        vec2 other = second ? tube.last0 : tube.last1;
        curve = ltcStraightCurve(curve.tail, ltcDirection(ltcOnCone(ltcTubeEnd(tube, !second), vec2(other.x, -other.y)).xyz));
    }
    return curve;
}
