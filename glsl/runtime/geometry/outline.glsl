// ---- The part of an outline that lies above the surface ----

// A corner lies on the surface if it is no higher than this, as a share of its light's extent. Otherwise rounding would
// make an edge that lies on the horizon cross it somewhere else for each pixel.
const float LTC_LEVEL = 0.5 * LTC_FLUSH;

// Clips an outline to the surface's horizon, one edge at a time. The height of a point is in w.
//
// Each place where the outline crosses the horizon is joined to one anchor on the horizon. Those joints overlap with
// opposite signs, so they add up to the missing border however often a concave outline crosses.
struct LtcClipper {
    int edge;      // how many edges have been taken
    bool kept;     // whether there is a piece to integrate
    vec4 head;     // and its ends
    vec4 tail;
    bool joint;    // whether the piece is a joint
    bool anchored; // whether there is an anchor; unless one is given, the first crossing becomes it
    vec4 anchor;
    bool owes;     // whether the next piece is a joint
    bool leaving;  // and whether that runs to the anchor or from it
};

LtcClipper ltcNewClipper() {
    LtcClipper clipper;
    clipper.edge = 0;
    clipper.kept = false;
    clipper.head = vec4(0.0);
    clipper.tail = vec4(0.0);
    clipper.joint = false;
    clipper.anchored = false;
    clipper.anchor = vec4(0.0);
    clipper.owes = false;
    clipper.leaving = false;
    return clipper;
}

// The bound of a loop over an outline. None has this many edges and joints.
const int LTC_MOST_PIECES = 48;

bool ltcHasPieces(LtcClipper clipper, int edges) {
    return clipper.edge < edges || clipper.owes;
}

// The next piece: a joint if one is owed, and otherwise the part of the edge from a to b that is above the horizon.
// `cut` is where that edge crosses, if it does.
LtcClipper ltcNextPiece(LtcClipper before, vec4 a, vec4 b, vec4 cut) {
    LtcClipper clipper = before;
    clipper.joint = before.owes;
    if (before.owes) {
        clipper.head = before.leaving ? before.tail : before.anchor;
        clipper.tail = before.leaving ? before.anchor : before.head;
        clipper.owes = false;
    } else {
        bool crosses = (a.w > 0.0) != (b.w > 0.0);
        clipper.edge = before.edge + 1;
        clipper.kept = a.w > 0.0 || b.w > 0.0;
        clipper.head = a.w > 0.0 ? a : cut;
        clipper.tail = b.w > 0.0 ? b : cut;
        clipper.anchor = before.anchored ? before.anchor : cut;
        clipper.anchored = before.anchored || crosses;
        clipper.owes = before.anchored && crosses;
        clipper.leaving = a.w > 0.0;
    }
    return clipper;
}

LtcClipper ltcClipEdge(LtcClipper before, vec4 a, vec4 b) {
    vec2 weights = ltcCrossing(a.w, b.w);
    return ltcNextPiece(before, a, b, vec4(a.xyz * weights.x + b.xyz * weights.y, 0.0));
}

// A point of the tangent frame, as the clipper takes it.
vec4 ltcWithHeight(vec3 position) {
    return vec4(position, position.z);
}

vec4 ltcCorner(vec3 position) {
    return vec4(position, abs(position.z) > LTC_LEVEL ? position.z : 0.0);
}

LtcClipper ltcClipPolygon(LtcClipper before, vec3 corners[8], int count, float scale) {
    int next = before.edge + 1 < min(count, 8) ? before.edge + 1 : 0;
    return ltcClipEdge(before, ltcCorner(corners[min(before.edge, 7)] * scale), ltcCorner(corners[next] * scale));
}

// A convex quad clipped to the horizon, as the directions to five corners. Some may coincide.
struct LtcClippedQuad {
    bool visible; // whether any of it is above the horizon
    bool five;    // if not, e is d where the horizon cuts the quad, and a where it does not
    vec3 a;
    vec3 b;
    vec3 c;
    vec3 d;
    vec3 e;
};

// Where an edge crosses the horizon, as by ltcCrossing.
vec3 ltcHorizonPoint(vec3 above, vec3 below) {
    vec2 weights = vec2(abs(below.z), above.z) / (abs(below.z) + above.z);
    return vec3(above.xy * weights.x + below.xy * weights.y, 0.0);
}

// A corner counts as above the horizon if it is higher than `level`, which must be positive.
LtcClippedQuad ltcClipQuad(vec3 p0, vec3 p1, vec3 p2, vec3 p3, float level) {
    LtcClippedQuad quad;
    quad.visible = max(max(p0.z, p1.z), max(p2.z, p3.z)) > level;
    quad.five = false;
    quad.a = p0;
    quad.b = p1;
    quad.c = p2;
    quad.d = p3;
    quad.e = p0;
    if (min(min(p0.z, p1.z), min(p2.z, p3.z)) <= level) {
        // Renumber the corners, so that the outline rises through the horizon between the first two. If three corners
        // lie on the horizon, rounding can make it rise twice, and then the higher corner counts.
        bool byOne = (p1.z <= level && p2.z > level) || (p3.z <= level && p0.z > level);
        vec3 q0 = byOne ? p1 : p0;
        vec3 q1 = byOne ? p2 : p1;
        vec3 q2 = byOne ? p3 : p2;
        vec3 q3 = byOne ? p0 : p3;
        bool byTwo = q0.z > level || (q2.z <= level && q3.z > q1.z);
        vec3 a = byTwo ? q2 : q0;
        vec3 b = byTwo ? q3 : q1;
        vec3 c = byTwo ? q0 : q2;
        vec3 d = byTwo ? q1 : q3;
        vec3 early = c.z > level ? c : b;
        vec3 late = c.z > level ? d : c;
        quad.a = ltcHorizonPoint(b, a);
        quad.five = c.z > level && d.z > level;
        quad.b = b;
        quad.e = ltcHorizonPoint(quad.five ? d : early, quad.five ? a : late);
        quad.c = c.z > level ? c : quad.e;
        quad.d = quad.five ? d : quad.e;
    }
    return quad;
}

// Moves each corner one place down, so that a loop needs no array.
LtcClippedQuad ltcNextCorner(LtcClippedQuad quad) {
    LtcClippedQuad next = quad;
    next.a = quad.b;
    next.b = quad.c;
    next.c = quad.d;
    next.d = quad.five ? quad.e : quad.a;
    next.e = quad.a;
    return next;
}

// A convex quad as a light.
struct LtcQuadLight {
    bool lit;     // whether any of it shines on the point from above the surface
    float side;   // as ltcLitSide gives it
    LtcClippedQuad quad;
};

LtcQuadLight ltcQuadLight(vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    float scale = ltcQuadScale(p0, p1, p2, p3);
    LtcQuadLight light;
    light.side = ltcQuadSide(p0 * scale, p1 * scale, p2 * scale, p3 * scale, twoSided);
    light.quad = ltcClipQuad(p0 * scale, p1 * scale, p2 * scale, p3 * scale, LTC_LEVEL);
    light.lit = light.side != 0.0 && light.quad.visible;
    return light;
}

// The sums around a clipped quad. `turning` is 1 if its corners run clockwise as the origin sees them, and else -1.
LtcExtent ltcAroundQuad(LtcClippedQuad quad, float turning) {
    // The edge along the horizon, if there is one. Taking it first, and one corner at a time, saves registers.
    vec3 a = ltcDirection(quad.a);
    vec3 e = ltcDirection(quad.e);
    vec2 chord = a.xy - e.xy;
    float border = ltcBorder(length(chord) * ltcAngleOverSine(0.5 * length(a.xy + e.xy)), (e.x * chord.y - e.y * chord.x) * turning);
    vec3 d = ltcDirection(quad.d);
    vec3 de = ltcArc(d, e);
    vec3 c = ltcDirection(quad.c);
    vec3 cd = ltcArc(c, d);
    vec3 b = ltcDirection(quad.b);
    vec3 bc = ltcArc(b, c);
    vec3 ab = ltcArc(a, b);
    LtcExtent extent;
    extent.formFactor = (de + cd + bc + ab) * turning + vec3(0.0, 0.0, border);
    extent.perimeter = length(de) + length(cd) + length(bc) + length(ab) + border;
    return extent;
}
