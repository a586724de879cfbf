// ---- The part of an outline that lies above the surface ----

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
    return ltcNextPiece(before, a, b, (a * abs(b.w) + b * abs(a.w)) / max(abs(a.w - b.w), 1e-36));
}

// A point of the tangent frame, as the clipper takes it.
vec4 ltcWithHeight(vec3 position) {
    return vec4(position, position.z);
}

LtcClipper ltcClipPolygon(LtcClipper before, vec3 corners[8], int count, float scale) {
    int next = before.edge + 1 < min(count, 8) ? before.edge + 1 : 0;
    return ltcClipEdge(before, ltcWithHeight(corners[min(before.edge, 7)] * scale), ltcWithHeight(corners[next] * scale));
}

// A convex quad clipped to the horizon, as the directions to five corners. Some may coincide.
struct LtcClippedQuad {
    bool visible; // whether any of it is above the horizon
    bool cut;     // if not, e is a
    bool five;    // if it is cut and this is false, e is d
    vec3 a;
    vec3 b;
    vec3 c;
    vec3 d;
    vec3 e;
};

// The direction, at any length, in which an edge crosses the horizon.
vec3 ltcHorizonPoint(vec3 above, vec3 below) {
    return vec3(below.xy * above.z - above.xy * below.z, 0.0);
}

LtcClippedQuad ltcClipQuad(vec3 p0, vec3 p1, vec3 p2, vec3 p3) {
    LtcClippedQuad quad;
    quad.visible = max(max(p0.z, p1.z), max(p2.z, p3.z)) > 0.0;
    quad.cut = min(min(p0.z, p1.z), min(p2.z, p3.z)) <= 0.0;
    quad.five = false;
    quad.a = p0;
    quad.b = p1;
    quad.c = p2;
    quad.d = p3;
    quad.e = p0;
    if (quad.cut) {
        // Renumber the corners, so that the outline rises through the horizon between the first two.
        bool last = p3.z <= 0.0 && p0.z > 0.0;
        bool byTwo = last || (p2.z <= 0.0 && p3.z > 0.0);
        bool byOne = last || (p1.z <= 0.0 && p2.z > 0.0);
        vec3 q0 = byTwo ? p2 : p0;
        vec3 q1 = byTwo ? p3 : p1;
        vec3 q2 = byTwo ? p0 : p2;
        vec3 q3 = byTwo ? p1 : p3;
        vec3 a = byOne ? q1 : q0;
        vec3 b = byOne ? q2 : q1;
        vec3 c = byOne ? q3 : q2;
        vec3 d = byOne ? q0 : q3;
        vec3 early = c.z > 0.0 ? c : b;
        vec3 late = c.z > 0.0 ? d : c;
        quad.a = ltcHorizonPoint(b, a);
        quad.five = d.z > 0.0;
        quad.b = b;
        quad.e = ltcHorizonPoint(d.z > 0.0 ? d : early, d.z > 0.0 ? a : late);
        quad.c = c.z > 0.0 ? c : quad.e;
        quad.d = d.z > 0.0 ? d : quad.e;
    }
    return quad;
}
