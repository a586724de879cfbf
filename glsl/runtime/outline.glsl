// ---- Outlines: Lambert's formula over a stream of edges ----

// The angle between two unit vectors times the unit normal of their plane. Summed around a polygon and dotted with
// the axis of a cosine lobe, it is 2 pi times the lobe's integral over the polygon.
vec3 ltcArc(vec3 a, vec3 b) {
    vec3 middle = a + b;
    float inverseLength = inversesqrt(max(dot(middle, middle), 1e-30));
    // acos(c) / sqrt(1 - c^2) for the cosine c of half the angle, to within 5e-6. Drivers' own acos is far worse.
    float t = 1.0 - 0.5 * dot(middle, middle) * inverseLength;
    float ratio = 1.0 + t * (0.333142 + t * (0.136808 + t * (0.036424 + t * (0.08051 + t * (-0.058058 + t * 0.041966)))));
    // For a tiny light cross(a, b) would be all rounding error, while b - a is exact.
    return cross(middle, b - a) * (ratio * inverseLength);
}

// Clips a convex outline to a half-space, one edge at a time. The kept edges and the one from `leave` to `enter`
// make up the clipped outline.
struct LtcClipper {
    bool kept; // whether any of the last edge was kept
    vec4 head; // and which part
    vec4 tail;
    vec4 leave;
    vec4 enter;
};

LtcClipper ltcNewClipper() {
    LtcClipper clipper;
    clipper.kept = false;
    clipper.head = vec4(0.0);
    clipper.tail = vec4(0.0);
    clipper.leave = vec4(0.0);
    clipper.enter = vec4(0.0);
    return clipper;
}

// Keeps the part of an edge that has a positive height.
LtcClipper ltcClipEdge(LtcClipper before, vec4 a, vec4 b, float heightA, float heightB) {
    bool keepA = heightA > 0.0;
    bool keepB = heightB > 0.0;
    LtcClipper clipper = before;
    clipper.kept = keepA || keepB;
    clipper.head = a;
    clipper.tail = b;
    if (keepA != keepB) {
        vec4 cut = (a * abs(heightB) + b * abs(heightA)) / max(abs(heightA - heightB), 1e-36);
        if (keepA) {
            clipper.tail = cut;
            clipper.leave = cut;
        } else {
            clipper.head = cut;
            clipper.enter = cut;
        }
    }
    return clipper;
}

// A light's outline in cosine space. It is clipped twice: to the real horizon, because an LTC reaches below the
// surface, and to the horizon of the cosine lobe.
struct LtcOutline {
    LtcClipper surface;
    LtcClipper cosine;
    float sum;
};

LtcOutline ltcNewOutline() {
    LtcOutline outline;
    outline.surface = ltcNewClipper();
    outline.cosine = ltcNewClipper();
    outline.sum = 0.0;
    return outline;
}

// A point of an outline: xyz in cosine space, and w its height above the surface.
vec4 ltcToCosine(LtcLobe lobe, vec3 position) {
    return vec4(ltcTransform(lobe.tangentToCosine, position), position.z);
}

float ltcEdgeIntegral(vec3 a, vec3 b) {
    return ltcArc(ltcDirection(a), ltcDirection(b)).z / (2.0 * LTC_PI);
}

void ltcAddVisibleEdge(inout LtcOutline outline, vec4 a, vec4 b) {
    outline.cosine = ltcClipEdge(outline.cosine, a, b, a.z, b.z);
    if (outline.cosine.kept) {
        outline.sum += ltcEdgeIntegral(outline.cosine.head.xyz, outline.cosine.tail.xyz);
    }
}

void ltcAddEdge(inout LtcOutline outline, vec4 a, vec4 b) {
    outline.surface = ltcClipEdge(outline.surface, a, b, a.w, b.w);
    if (outline.surface.kept) {
        ltcAddVisibleEdge(outline, outline.surface.head, outline.surface.tail);
    }
}

// The cosine lobe's integral over the outline, whichever way it winds.
float ltcCloseOutline(inout LtcOutline outline) {
    ltcAddVisibleEdge(outline, outline.surface.leave, outline.surface.enter);
    return abs(outline.sum + ltcEdgeIntegral(outline.cosine.leave.xyz, outline.cosine.enter.xyz));
}

float ltcShare(LtcLobe lobe, float integral) {
    return clamp(integral / lobe.aboveHorizon, 0.0, 1.0);
}

// The factor that brings a light of this extent to a size near 1, where its products neither overflow nor vanish.
float ltcUnitScale(vec3 extent) {
    return 1.0 / max(ltcLargest(extent), 1e-36);
}

// Whether a flat light shines on the origin. One that has no area, or lies edge-on, does not. This is decided in the
// tangent frame, since unfolding can reverse the winding in cosine space.
bool ltcShines(vec3 position, vec3 normal, bool twoSided) {
    float facing = dot(position, normal);
    return facing < 0.0 || (twoSided && facing > 0.0);
}

// Twice the area of a polygon, along its normal, after scaling it.
vec3 ltcPolygonNormal(vec3 corners[8], int count, float scale) {
    vec3 normal = vec3(0.0);
    for (int i = 2; i < min(count, 8); i++) {
        normal += cross((corners[i - 1] - corners[0]) * scale, (corners[i] - corners[0]) * scale);
    }
    return normal;
}

float ltcPolygonScale(vec3 corners[8], int count) {
    vec3 extent = vec3(0.0);
    for (int i = 0; i < min(count, 8); i++) {
        extent = max(extent, abs(corners[i]));
    }
    return ltcUnitScale(extent);
}
