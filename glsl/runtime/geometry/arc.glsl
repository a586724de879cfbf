// ---- Lambert's formula: a cosine lobe's integral over a stream of edges ----

// acos(c) / sqrt(1 - c^2) for c from 0 to 1, to within 5e-6. Drivers' own acos is far worse.
// The group "arc" of tools/tune fits the coefficients.
float ltcAngleOverSine(float c) {
    float t = 1.0 - c;
    return 1.0 + t * (0.333142 + t * (0.136808 + t * (0.036424 + t * (0.08051 + t * (-0.058058 + t * 0.041966)))));
}

// The angle between two unit vectors times the unit normal of their plane. Summed around a polygon and dotted with
// the axis of a cosine lobe, it is 2 pi times the lobe's integral over the polygon.
vec3 ltcArc(vec3 a, vec3 b) {
    vec3 middle = a + b;
    float inverseLength = inversesqrt(ltcSquare(middle));
    // For a tiny light cross(a, b) would be all rounding error, while b - a is exact.
    return cross(middle, b - a) * (ltcAngleOverSine(0.5 * ltcSquare(middle) * inverseLength) * inverseLength);
}

// How much of the sky an outline takes.
struct LtcExtent {
    vec3 formFactor; // the vector form factor, times 2 pi
    float perimeter; // in radians, so that a corner in the middle of an edge changes nothing
};

// The border along a horizon, from its unsigned angle and its sine. A sliver that lies on the horizon can run either
// way, so the sign counts. But near half a turn the sine is rounding error, and there the border runs forwards.
float ltcBorder(float angle, float sine) {
    return sine < -1e-5 * angle ? -angle : angle;
}

// An outline that is being clipped to the plane z = 0: the surface, or in cosine space the cosine lobe's own horizon.
struct LtcRim {
    LtcExtent sum;
    vec2 gap; // the cosine and sine of the angle along that horizon that the clipped edges leave open
    float low; // the angle along it of the edges that hug it, which the perimeter leaves out
};

LtcRim ltcNewRim() {
    LtcRim rim;
    rim.sum.formFactor = vec3(0.0);
    rim.sum.perimeter = 0.0;
    rim.gap = vec2(1.0, 0.0);
    rim.low = 0.0;
    return rim;
}

// Adds the edge between two unit vectors. Edges may come in any order, and the outline may be concave.
void ltcAddToRim(inout LtcRim rim, vec3 a, vec3 b) {
    vec3 head = a;
    vec3 tail = b;
    if ((a.z > 0.0) != (b.z > 0.0)) {
        vec2 weights = ltcCrossing(a.z, b.z);
        vec3 cut = ltcDirection(vec3(a.xy * weights.x + b.xy * weights.y, 0.0));
        head = a.z > 0.0 ? a : cut;
        tail = a.z > 0.0 ? cut : b;
        rim.gap = ltcRotate(rim.gap, vec2(cut.x, a.z > 0.0 ? -cut.y : cut.y));
    }
    if (a.z > 0.0 || b.z > 0.0) {
        vec3 arc = ltcArc(head, tail);
        rim.sum.formFactor += arc;
        // Such an edge counts with the border, or a sliver of a concave light would add its whole length as it rises.
        float clear = smoothstep(0.0, 2e-3, max(a.z, b.z));
        rim.sum.perimeter += length(arc) * clear;
        rim.low += arc.z * (1.0 - clear);
    }
}

// 1 if an outline runs clockwise as the origin sees it in cosine space, and else -1. `side` is as ltcLitSide gives it.
// Unfolding can reverse the winding.
float ltcTurning(mat3 tangentToCosine, float side) {
    bool reversed = dot(cross(tangentToCosine[0], tangentToCosine[1]), tangentToCosine[2]) < 0.0;
    return reversed == (side > 0.0) ? 1.0 : -1.0;
}

// The sums around the whole outline. `turning` is as ltcTurning gives it.
LtcExtent ltcCloseRim(LtcRim rim, float turning) {
    vec2 halved = ltcHalfAngle(rim.gap);
    float border = ltcBorder(2.0 * halved.y * ltcAngleOverSine(halved.x), rim.gap.y * turning);
    LtcExtent extent;
    extent.formFactor = rim.sum.formFactor * turning + vec3(0.0, 0.0, border);
    extent.perimeter = rim.sum.perimeter + abs(border + rim.low * turning);
    return extent;
}

// Rounding can take a sum a little out of range.
float ltcShare(float integral) {
    return min(abs(integral), 1.0);
}

// The cosine lobe's integral, from LtcExtent's form factor.
float ltcCosineShare(vec3 formFactor) {
    return ltcShare(formFactor.z * (0.5 / LTC_PI));
}
