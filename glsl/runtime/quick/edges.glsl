// ---- Quick shading: straight and round edges ----

// The squared tangent of the widest angle that one part of an edge may span from the unit vector `light`. Parts shorten
// towards the direction opposite the view, where the half vector swings round. Longer ones can miss a mirror's highlight.
float ltcStride(LtcHalfway space, vec3 light) {
    float square = ltcSquare(light + space.view);
    return square * (0.5 + 0.25 * square);
}

// The most parts of one edge or curve. It only stops a loop that rounding has stalled.
const int LTC_LAP_PARTS = 48;

// How much of the unit vector a to add to b, for the end of the next part of the edge between them. It is 0 for the last
// part, which so appears with no length and keeps the result continuous.
float ltcOvershoot(LtcHalfway space, vec3 a, vec3 b) {
    vec3 normal = cross(a, b);
    return max(sqrt(dot(normal, normal) / ltcStride(space, a)) - dot(a, b), 0.0);
}

// As ltcArc, with half the terms, which the group "lap" of tools/tune fits. Three of these are a third of an edge's work.
vec3 ltcLapArc(vec3 a, vec3 b) {
    float cosine = sqrt(0.25 * ltcSquare(a + b));
    float t = 1.0 - cosine;
    return cross(a, b - a) * ((1.0 + t * (0.3352 + t * (0.1141 + t * 0.1212))) / cosine);
}

// Sets where the next straight part starts, from a unit vector.
void ltcMoveTo(inout LtcLap lap, vec3 light) {
    lap.at = ltcDirection(ltcStretchedHalf(lap.space, light));
}

// Where the tangents at two unit vectors meet, on the curve of stretched half vectors between them. Tangents enclose too
// much, so as `remote` goes to 1 the point moves in until the area is about right.
vec3 ltcTangentsMeet(LtcHalfway space, vec3 a, vec3 b, float remote) {
    float size = 2.0 - (1.0 - dot(a, b)) * (1.0 - 0.25 * remote);
    return ltcDirection((a + b + size * space.view) * space.unstretch);
}

// Adds the straight part between two unit vectors. Its half vectors lie on a conic, for which three tangents stand: one
// at each end, and one where it matters most. One tangent alone draws seams where an edge runs along a thin lobe.
void ltcAddStraight(inout LtcLap lap, vec3 a, vec3 b) {
    vec3 edge = b - a;
    float square = dot(edge, edge);
    float cosine = sqrt(1.0 - 0.25 * square);
    // This is ltcArc's z, whose root is at hand.
    lap.diffuse += (a.x * edge.y - a.y * edge.x) * ltcAngleOverSine(cosine) / cosine;

    // Touch where the line passes nearest the origin, since most of its angle is there, or in its middle if that is far.
    // The group "lap" of tools/tune fits how far.
    vec3 along = edge * lap.space.unstretch;
    float speed = ltcSquare(along);
    vec3 h = (a + cosine * lap.space.view) * lap.space.unstretch;
    float t = clamp(-dot(h, along) / speed, 0.0, 1.0);
    h += t * along;
    float remote = dot(h, h) / (dot(h, h) + 0.03 * speed);
    vec3 touched = ltcDirection(a + mix(t, 0.5, remote) * edge);

    lap.weights = ltcWeights(lap.space, touched);
    vec3 head = ltcTangentsMeet(lap.space, a, touched, remote);
    vec3 tail = ltcTangentsMeet(lap.space, touched, b, remote);
    vec3 arcs = ltcLapArc(lap.at, head) + ltcLapArc(head, tail);
    ltcMoveTo(lap, b);
    ltcAddPart(lap, arcs + ltcLapArc(tail, lap.at));
}

// Adds a whole straight edge, which need not start where the last one ended.
void ltcAddEdge(inout LtcLap lap, vec3 a, vec3 b) {
    vec3 at = ltcDirection(a);
    ltcMoveTo(lap, at);
    for (int left = LTC_LAP_PARTS; left > 0; left--) {
        float overshoot = ltcOvershoot(lap.space, at, b);
        vec3 next = ltcDirection(b + at * overshoot);
        ltcAddStraight(lap, at, next);
        at = next;
        if (!(overshoot > 0.0)) {
            break;
        }
    }
}

// Adds a round edge. No line can stand for it in a mirror, so it is followed in segments of at most 45 degrees among the
// stretched half vectors, each with its sliver. For the diffuse share's sake they stride two thirds as far.
void ltcAddCurve(inout LtcLap lap, LtcCurve whole, float caution) {
    LtcSegment segment = ltcFirstSegment(lap.space, whole);
    for (int left = LTC_LAP_PARTS; left > 0; left--) {
        LtcCurve curve = segment.rest;
        float span = 1.5 * inversesqrt(ltcStride(lap.space, curve.head));
        float s = max(ltcNextStop(lap.space, segment, 1.0, caution), ltcLeavesCone(curve.head, 1.0, curve.control, curve.tail, span, 0.0));
        s = left > 1 ? s : 0.0;
        segment = ltcNextSegment(lap.space, segment, s);

        vec3 control = curve.head * s + curve.control;
        vec3 stop = (control + curve.control) * s + curve.tail;
        vec3 between = curve.head + control * (2.0 * sqrt(inversesqrt(ltcSquare(stop)))) + segment.rest.head;
        vec3 middle = ltcDirection(between);
        lap.diffuse += (ltcArc(curve.head, segment.rest.head) + ltcSliver(curve.head, middle, segment.rest.head, length(between))).z;
        lap.weights = ltcWeights(lap.space, middle);
        ltcAddPart(lap, ltcArc(segment.first, segment.last) + segment.sliver);
        if (segment.ends) {
            break;
        }
    }
}

// One loop takes the edges and their parts, so that pixels which split different edges do not wait for each other.
// Choosing a corner by its number costs less than moving them all along.
LtcLap ltcQuadLap(vec3 view, vec2 alpha, LtcClippedQuad quad) {
    LtcLap lap = ltcNewLap(view, alpha);
    vec3 at = ltcDirection(quad.a);
    ltcMoveTo(lap, at);
    vec3 fourth = quad.five ? quad.e : quad.a;
    int edges = quad.five ? 5 : 4;
    int edge = 0;
    for (int left = 2 * LTC_LAP_PARTS; left > 0; left--) {
        vec3 early = edge == 0 ? quad.b : quad.c;
        vec3 late = edge == 2 ? quad.d : fourth;
        vec3 corner = edge < 2 ? early : late;
        corner = edge == 4 ? quad.a : corner;
        float overshoot = ltcOvershoot(lap.space, at, corner);
        vec3 next = ltcDirection(corner + at * overshoot);
        ltcAddStraight(lap, at, next);
        at = next;
        edge += overshoot > 0.0 ? 0 : 1;
        if (edge == edges) {
            break;
        }
    }
    return lap;
}
