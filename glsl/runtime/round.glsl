// ---- Round lights ----

// The cone through the ellipse centre + x cos(t) + y sin(t). Many such triples give the same cone.
struct LtcCone {
    vec4 centre;
    vec4 x;
    vec4 y;
};

// One step of Jacobi's method, which leaves the cone as it is. It makes x perpendicular to the centre, by making the
// two ends of that axis equally long, and then turns both axes until they are perpendicular to each other.
void ltcStraighten(inout LtcCone cone) {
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
    vec2 turn = normalize(vec2(abs(twice.x) + length(twice) + 1e-12, twice.x < 0.0 ? -twice.y : twice.y));
    // The axes change places, so that the next step treats the other one.
    cone.x = turn.x * cone.y - turn.y * x;
    cone.y = turn.x * x + turn.y * cone.y;
}

// Turns a unit vector by the angle whose cosine and sine are given.
vec2 ltcRotate(vec2 v, vec2 turn) {
    return v * turn.x + vec2(-v.y, v.x) * turn.y;
}

// The share of an ellipse whose size is near 1.
float ltcEllipse(LtcLobe lobe, vec3 centre, vec3 halfAxisX, vec3 halfAxisY) {
    LtcCone cone;
    cone.centre = ltcToCosine(lobe, centre);
    cone.x = ltcToCosine(lobe, halfAxisX);
    cone.y = ltcToCosine(lobe, halfAxisY);
    for (int i = 0; i < 8; i++) {
        ltcStraighten(cone);
    }
    // About its own axis, a cone's form factor is the product of the sines of its two half angles.
    vec3 size = vec3(length(cone.x.xyz), length(cone.y.xyz), length(cone.centre.xyz));
    float formFactor = ltcDirection(vec3(size.xz, 0.0)).x * ltcDirection(vec3(size.yz, 0.0)).x;
    if (cone.centre.z > length(vec2(cone.x.z, cone.y.z)) && cone.centre.w > length(vec2(cone.x.w, cone.y.w))) {
        return ltcShare(lobe, formFactor * ltcDirection(cone.centre.xyz).z);
    }

    // A horizon cuts the cone. Clip an inscribed 16-gon instead, and scale it by what it lacks when whole.
    vec2 turn = vec2(0.92387953, 0.38268343);
    vec2 rim = vec2(1.0, 0.0);
    float quarter = 0.0;
    for (int i = 0; i < 4; i++) {
        quarter += ltcEdgeIntegral(size * vec3(rim, 1.0), size * vec3(ltcRotate(rim, turn), 1.0));
        rim = ltcRotate(rim, turn);
    }
    LtcOutline outline = ltcNewOutline();
    vec4 first = cone.centre + rim.x * cone.x + rim.y * cone.y;
    vec4 previous = first;
    for (int i = 1; i <= 16; i++) {
        rim = ltcRotate(rim, turn);
        vec4 next = i < 16 ? cone.centre + rim.x * cone.x + rim.y * cone.y : first;
        ltcAddEdge(outline, previous, next);
        previous = next;
    }
    return ltcShare(lobe, ltcCloseOutline(outline) * formFactor / max(4.0 * quarter, 1e-30));
}

// A disk or an ellipse that shines towards cross(halfAxisX, halfAxisY).
float ltcDisk(LtcLobe lobe, vec3 centre, vec3 halfAxisX, vec3 halfAxisY, bool twoSided) {
    float scale = ltcUnitScale(max(abs(centre), max(abs(halfAxisX), abs(halfAxisY))));
    if (!ltcShines(centre * scale, cross(halfAxisX * scale, halfAxisY * scale), twoSided)) {
        return 0.0;
    }
    return ltcEllipse(lobe, centre * scale, halfAxisX * scale, halfAxisY * scale);
}

// A unit vector at right angles to the unit vector v.
vec3 ltcPerpendicular(vec3 v) {
    return ltcDirection(abs(v.x) < 0.9 ? vec3(1.0, 0.0, 0.0) - v * v.x : vec3(0.0, 1.0, 0.0) - v * v.y);
}

// A sphere. From inside, it fills the sky.
float ltcSphere(LtcLobe lobe, vec3 centre, float radius) {
    if (radius <= 0.0) {
        return 0.0;
    }
    float scale = ltcUnitScale(max(abs(centre), vec3(radius)));
    float sine = radius * scale / max(length(centre * scale), 1e-18);
    if (sine > 1.0) {
        return 1.0;
    }
    vec3 axis = normalize(centre * scale);
    vec3 side = ltcPerpendicular(axis) * sine;
    // A sphere that touches the point would have its outline edge-on.
    return ltcEllipse(lobe, axis * sqrt(max(1.0 - sine * sine, 1e-7)), side, cross(axis, side));
}

// Adds one end of a tube's outline: the arc of its rim that starts at the angle `start` from `inward` and turns by
// `sweep`, in six segments. `previous` is the corner that leads to it; the arc's last corner is returned.
vec4 ltcAddTubeEnd(inout LtcOutline outline, vec4 previous, LtcCone rim, vec2 start, float sweep) {
    // The inner corners move out until the segments enclose as much as the arc does.
    float angle = sweep / 6.0;
    float bulge = 1.0 + angle * angle * (0.1 + 0.011 * angle * angle);
    vec2 turn = normalize(vec2(cos(angle), sin(angle)));
    vec2 spoke = start;
    vec4 corner = previous;
    for (int i = 0; i <= 6; i++) {
        vec2 offset = i == 6 ? vec2(start.x, -start.y) : spoke * (i == 0 ? 1.0 : bulge);
        vec4 next = rim.centre + offset.x * rim.x + offset.y * rim.y;
        ltcAddEdge(outline, corner, next);
        corner = next;
        spoke = ltcRotate(spoke, turn);
    }
    return corner;
}

// A tube with closed, glowing ends. From inside, it fills the sky.
float ltcLine(LtcLobe lobe, vec3 p0, vec3 p1, float radius) {
    float scale = ltcUnitScale(max(max(abs(p0), abs(p1)), vec3(radius)));
    vec3 axis = ltcDirection((p1 - p0) * scale);
    if (radius <= 0.0 || dot(axis, axis) < 0.5) {
        return 0.0;
    }
    // Whether the point lies beyond either end, and so sees its cap.
    bool seesCap0 = dot(p0 * scale, axis) > 0.0;
    bool seesCap1 = dot(p1 * scale, axis) < 0.0;
    vec3 across = cross(p0 * scale, axis);
    float cosine = radius * scale / max(length(across), 1e-18);
    if (cosine > 1.0 && !seesCap0 && !seesCap1) {
        return 1.0;
    }
    // On the axis itself `across` is only rounding error, and any side will do.
    vec3 side = cosine < 1e3 ? ltcDirection(across) : ltcPerpendicular(axis);

    // The outline runs along the two lines where sight grazes the tube. At each end it follows the near part of the
    // rim, or the far part if the cap is in view. Angles on the rim count from the direction towards the point.
    vec2 grazing = vec2(min(cosine, 1.0), sqrt(max(1.0 - cosine * cosine, 0.0)));
    float nearSweep = 2.0 * atan(grazing.y, grazing.x);
    LtcCone rim0;
    rim0.centre = ltcToCosine(lobe, p0 * scale);
    rim0.x = ltcToCosine(lobe, cross(side, axis) * (radius * scale));
    rim0.y = ltcToCosine(lobe, side * (radius * scale));
    LtcCone rim1 = rim0;
    rim1.centre = ltcToCosine(lobe, p1 * scale);
    rim1.y = -rim0.y;
    LtcOutline outline = ltcNewOutline();
    vec4 corner = rim1.centre + grazing.x * rim1.x - grazing.y * rim1.y;
    corner = ltcAddTubeEnd(outline, corner, rim0, grazing, (seesCap0 ? 2.0 * LTC_PI : 0.0) - nearSweep);
    corner = ltcAddTubeEnd(outline, corner, rim1, grazing, (seesCap1 ? 2.0 * LTC_PI : 0.0) - nearSweep);
    return ltcShare(lobe, ltcCloseOutline(outline));
}
