// ---- Disks and spheres ----

// Two steps in a row that find the cone this straight leave it within a hundredth of that.
const float LTC_STRAIGHT = 0.01;

// One step of Jacobi's method, which leaves the cone as it is. It makes x perpendicular to the centre, by making the
// two ends of that axis equally long, and then turns both axes until they are perpendicular to each other.
// It returns the cosines of the two angles that it made right, summed.
float ltcStraighten(inout LtcCone cone) {
    float skew = abs(dot(cone.centre.xyz, cone.x.xyz)) / max(length(cone.centre.xyz) * length(cone.x.xyz), 1e-36);
    float longEnd = max(length(cone.centre.xyz + cone.x.xyz), 1e-18);
    float shortEnd = max(length(cone.centre.xyz - cone.x.xyz), 1e-18);
    // The difference of the two lengths comes from the dot product, which does not cancel for a tiny light.
    vec2 boost = vec2(0.5 * (longEnd + shortEnd), -2.0 * dot(cone.centre.xyz, cone.x.xyz) / (longEnd + shortEnd));
    boost *= inversesqrt(longEnd * shortEnd);
    vec4 x = boost.x * cone.x + boost.y * cone.centre;
    cone.centre = boost.x * cone.centre + boost.y * cone.x;

    float xx = dot(x.xyz, x.xyz);
    float yy = dot(cone.y.xyz, cone.y.xyz);
    vec2 twice = vec2(xx - yy, 2.0 * dot(x.xyz, cone.y.xyz)) / max(xx + yy, 1e-36);
    // A round cone has no axes, and without the bound rounding error would choose them anew for each pixel.
    vec2 turn = normalize(vec2(max(abs(twice.x) + length(twice), 1e-4), twice.x < 0.0 ? -twice.y : twice.y));
    // The axes also turn by a right angle, so that the next step treats the other one.
    cone.x = turn.y * x - turn.x * cone.y;
    cone.y = turn.x * x + turn.y * cone.y;
    return skew + abs(twice.y) * (xx + yy) * 0.5 / max(sqrt(xx) * sqrt(yy), 1e-36);
}

// A point of an outline in cosine space. Its height above the surface stays in w.
vec4 ltcToCosine(mat3 tangentToCosine, vec4 position) {
    return vec4(ltcTransform(tangentToCosine, position.xyz), position.w);
}

// 2 pi times one LTC's vector form factor of an ellipse, in cosine space.
vec3 ltcEllipseFormFactor(mat3 tangentToCosine, LtcCone ellipse, float side) {
    LtcCone cone;
    cone.centre = ltcToCosine(tangentToCosine, ellipse.centre);
    cone.x = ltcToCosine(tangentToCosine, ellipse.x);
    cone.y = ltcToCosine(tangentToCosine, ellipse.y);
    vec2 reach = vec2(length(vec2(cone.x.z, cone.y.z)), length(vec2(cone.x.w, cone.y.w)));
    if (cone.centre.z + reach.x <= 0.0 || cone.centre.w + reach.y <= 0.0) {
        return vec3(0.0);
    }
    bool whole = cone.centre.z > reach.x && cone.centre.w > reach.y;
    // A cone that is straight already, as a sphere's is for the diffuse lobe, takes two steps.
    float before = 1.0;
    for (int steps = 0; steps < 8; steps++) {
        float crooked = ltcStraighten(cone);
        if (before + crooked < LTC_STRAIGHT) {
            break;
        }
        before = crooked;
    }
    // About its own axis, a cone's form factor is the product of the sines of its two half angles.
    vec3 size = vec3(length(cone.x.xyz), length(cone.y.xyz), length(cone.centre.xyz));
    float formFactor = ltcDirection(vec3(size.xz, 0.0)).x * ltcDirection(vec3(size.yz, 0.0)).x;
    if (whole) {
        return ltcDirection(cone.centre.xyz) * (2.0 * LTC_PI * formFactor);
    }

    // A horizon cuts the cone. Clip an inscribed 16-gon instead, and scale it by what it lacks when whole.
    vec2 turn = vec2(0.92387953, 0.38268343);
    vec2 spoke = vec2(1.0, 0.0);
    float quarter = 0.0;
    for (int k = 0; k < 4; k++) {
        quarter += ltcArc(ltcDirection(size * vec3(spoke, 1.0)), ltcDirection(size * vec3(ltcRotate(spoke, turn), 1.0))).z;
        spoke = ltcRotate(spoke, turn);
    }
    LtcRim rim = ltcNewRim();
    LtcClipper clipper = ltcNewClipper();
    spoke = vec2(1.0, 0.0);
    for (int left = LTC_MOST_PIECES; left > 0; left--) {
        vec2 next = clipper.edge < 15 ? ltcRotate(spoke, turn) : vec2(1.0, 0.0);
        vec4 head = ltcOnCone(cone, spoke);
        spoke = clipper.owes ? spoke : next;
        clipper = ltcClipEdge(clipper, head, ltcOnCone(cone, next));
        if (clipper.kept) {
            ltcAddToRim(rim, ltcDirection(clipper.head.xyz), ltcDirection(clipper.tail.xyz));
        }
        if (!ltcHasPieces(clipper, 16)) {
            break;
        }
    }
    return ltcCloseRim(rim, ltcTurning(tangentToCosine, side)).formFactor * (formFactor * LTC_PI / max(2.0 * quarter, 1e-30));
}

#ifdef LTC_WITH_TAILS
// The extent of an octagon of the ellipse's area. One side is level, so it does not matter which axes are given, and
// the octagon sets before the ellipse does.
LtcExtent ltcOctagonExtent(LtcCone ellipse, float side) {
    // A turn by 22.5 degrees, times the radius sqrt(pi / (4 sin(45 degrees))).
    vec2 spoke = ltcRotate(ltcHighestSpoke(ellipse), vec2(0.973683, 0.403313));
    vec3 first = ltcDirection(ltcOnCone(ellipse, spoke).xyz);
    vec3 head = first;
    LtcRim rim = ltcNewRim();
    for (int edge = 0; true; edge++) {
        spoke = ltcRotate(spoke, vec2(0.70710678));
        vec3 tail = edge < 7 ? ltcDirection(ltcOnCone(ellipse, spoke).xyz) : first;
        ltcAddToRim(rim, head, tail);
        if (edge >= 7) {
            break;
        }
        head = tail;
    }
    return ltcCloseRim(rim, -side);
}

#endif
// The cover of an ellipse whose size is near 1, and in z its diffuse share. `side` is as ltcLitSide gives it.
vec3 ltcEllipseCover(LtcLobe lobe, vec3 view, LtcCone ellipse, float side) {
    if (side == 0.0) {
        return vec3(0.0);
    }
    vec2 cover = ltcCover(lobe.tangentToCosine, ltcEllipseFormFactor(lobe.tangentToCosine, ellipse, side), view) * ltcFirstWeight(lobe);
#ifdef LTC_WITH_SECOND_LOBE
    if (lobe.weights.y > 0.0) {
        cover += ltcCover(lobe.secondToCosine, ltcEllipseFormFactor(lobe.secondToCosine, ellipse, side), view) * lobe.weights.y;
    }
#endif
    cover = ltcTidyCover(cover);
#ifdef LTC_WITH_TAILS
    LtcExtent extent = ltcOctagonExtent(ellipse, side);
    cover = ltcWithTail(cover, ltcTailShare(lobe, extent), extent, view);
#endif
    return vec3(cover, ltcCosineShare(ltcEllipseFormFactor(ltcDiffuse().tangentToCosine, ellipse, side)));
}

// A disk or an ellipse that shines towards cross(halfAxisX, halfAxisY).
vec3 ltcDiskIntegrals(LtcLobe lobe, vec3 view, vec3 centre, vec3 halfAxisX, vec3 halfAxisY, bool twoSided) {
    LtcCone cone = ltcDiskCone(centre, halfAxisX, halfAxisY);
    return ltcIntegrals(lobe, ltcEllipseCover(lobe, ltcViewAboveHorizon(view), cone, ltcDiskSide(cone, twoSided)));
}

float ltcDisk(LtcLobe lobe, vec3 centre, vec3 halfAxisX, vec3 halfAxisY, bool twoSided) {
    LtcCone cone = ltcDiskCone(centre, halfAxisX, halfAxisY);
    return ltcEllipseCover(lobe, vec3(0.0), cone, ltcDiskSide(cone, twoSided)).x;
}

// A sphere. From inside, it fills the sky.
vec3 ltcSphereIntegrals(LtcLobe lobe, vec3 view, vec3 centre, float radius) {
    return ltcIntegrals(lobe, ltcEllipseCover(lobe, ltcViewAboveHorizon(view), ltcSphereCone(centre, radius), ltcSphereSide(radius)));
}

float ltcSphere(LtcLobe lobe, vec3 centre, float radius) {
    return ltcEllipseCover(lobe, vec3(0.0), ltcSphereCone(centre, radius), ltcSphereSide(radius)).x;
}
