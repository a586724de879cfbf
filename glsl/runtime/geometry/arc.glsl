// ---- Lambert's formula: a cosine lobe's integral over a stream of edges ----

// acos(c) / sqrt(1 - c^2) for c from 0 to 1, to within 5e-6. Drivers' own acos is far worse.
float ltcAngleOverSine(float c) {
    float t = 1.0 - c;
    return 1.0 + t * (0.333142 + t * (0.136808 + t * (0.036424 + t * (0.08051 + t * (-0.058058 + t * 0.041966)))));
}

// The angle between two unit vectors times the unit normal of their plane. Summed around a polygon and dotted with
// the axis of a cosine lobe, it is 2 pi times the lobe's integral over the polygon.
vec3 ltcArc(vec3 a, vec3 b) {
    vec3 middle = a + b;
    float inverseLength = inversesqrt(max(dot(middle, middle), 1e-30));
    // For a tiny light cross(a, b) would be all rounding error, while b - a is exact.
    return cross(middle, b - a) * (ltcAngleOverSine(0.5 * dot(middle, middle) * inverseLength) * inverseLength);
}

// An outline in cosine space, clipped to the cosine lobe's own horizon.
struct LtcRim {
    float sum;
    vec2 gap; // the cosine and sine of the angle along that horizon that the clipped edges leave open
};

LtcRim ltcNewRim() {
    LtcRim rim;
    rim.sum = 0.0;
    rim.gap = vec2(1.0, 0.0);
    return rim;
}

// Adds the edge between two unit vectors. Edges may come in any order, and the outline may be concave.
void ltcAddToRim(inout LtcRim rim, vec3 a, vec3 b) {
    vec3 head = a;
    vec3 tail = b;
    if ((a.z > 0.0) != (b.z > 0.0)) {
        vec2 crossing = a.xy * abs(b.z) + b.xy * abs(a.z);
        vec3 cut = vec3(crossing * inversesqrt(max(dot(crossing, crossing), 1e-36)), 0.0);
        head = a.z > 0.0 ? a : cut;
        tail = a.z > 0.0 ? cut : b;
        rim.gap = ltcRotate(rim.gap, vec2(cut.x, a.z > 0.0 ? -cut.y : cut.y));
    }
    if (a.z > 0.0 || b.z > 0.0) {
        rim.sum += ltcArc(head, tail).z;
    }
}

// 1 if an outline runs clockwise as the origin sees it in cosine space, and else -1. `side` is as ltcLitSide gives it.
// Unfolding can reverse the winding.
float ltcTurning(mat3 tangentToCosine, float side) {
    bool reversed = dot(cross(tangentToCosine[0], tangentToCosine[1]), tangentToCosine[2]) < 0.0;
    return reversed == (side > 0.0) ? 1.0 : -1.0;
}

// The cosine lobe's integral over the outline. The gap's own sign is no guide: near pi it is rounding error.
float ltcCloseRim(LtcRim rim, mat3 tangentToCosine, float side) {
    vec2 halved = ltcHalfAngle(rim.gap);
    return abs(rim.sum * ltcTurning(tangentToCosine, side) + 2.0 * halved.y * ltcAngleOverSine(halved.x)) / (2.0 * LTC_PI);
}

// How much of the sky an outline takes. Both sums are times 2 pi.
struct LtcExtent {
    vec3 formFactor; // the vector form factor, or its opposite
    float perimeter; // by chords on the unit sphere
};

LtcExtent ltcNewExtent() {
    LtcExtent extent;
    extent.formFactor = vec3(0.0);
    extent.perimeter = 0.0;
    return extent;
}
