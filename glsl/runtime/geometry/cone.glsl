// ---- The outlines of round lights ----

// The cone through the ellipse centre + x cos(t) + y sin(t). Many such triples give the same cone. Heights are in w.
struct LtcCone {
    vec4 centre;
    vec4 x;
    vec4 y;
};

LtcCone ltcCone(vec3 centre, vec3 x, vec3 y) {
    LtcCone cone;
    cone.centre = ltcWithHeight(centre);
    cone.x = ltcWithHeight(x);
    cone.y = ltcWithHeight(y);
    return cone;
}

// The point of the ellipse whose cos(t) and sin(t) are given.
vec4 ltcOnCone(LtcCone cone, vec2 spoke) {
    return cone.centre + spoke.x * cone.x + spoke.y * cone.y;
}

// The spoke to the highest point of a cone's ellipse. Cut there and opposite, each arc crosses the horizon only once.
vec2 ltcHighestSpoke(LtcCone cone) {
    vec2 slope = vec2(cone.x.w, cone.y.w);
    // A level ellipse would have a spoke of rounding error. Where the horizon is far, any steady one will do.
    float clearance = max(abs(cone.centre.w) - length(slope), 0.0) * ltcLargest(cone.x.xyz);
    return normalize(slope + vec2(1e-3 * clearance + 1e-15, 0.0));
}

LtcCone ltcDiskCone(vec3 centre, vec3 halfAxisX, vec3 halfAxisY) {
    float scale = ltcUnitScale(max(abs(centre), max(abs(halfAxisX), abs(halfAxisY))));
    return ltcCone(centre * scale, halfAxisX * scale, halfAxisY * scale);
}

float ltcDiskSide(LtcCone cone, bool twoSided) {
    return ltcParallelogramSide(cone.centre.xyz, cone.x.xyz, cone.y.xyz, twoSided);
}

float ltcSphereSide(float radius) {
    return radius > 0.0 ? 1.0 : 0.0;
}

// A light that encloses the point is shaded as a ceiling of radius 1 at this height.
const float LTC_SKY_HEIGHT = 1e-5;

// A sphere's outline, with its front to the origin.
LtcCone ltcSphereCone(vec3 centre, float radius) {
    float scale = ltcUnitScale(max(abs(centre), vec3(radius)));
    float sine = radius * scale / max(length(centre * scale), 1e-18);
    vec3 axis = sine > 1.0 ? vec3(0.0, 0.0, 1.0) : ltcDirection(centre * scale);
    vec3 side = ltcPerpendicular(axis) * min(sine, 1.0);
    // A sphere that touches the point would have its outline edge-on.
    return ltcCone(axis * sqrt(max(1.0 - sine * sine, LTC_SKY_HEIGHT * LTC_SKY_HEIGHT)), cross(axis, side), side);
}

// A tube's outline, with its front to the origin. It runs along the two lines where sight grazes the tube. At each end
// it follows the near part of the rim, or the far part if the cap is in view: the arc of that end's ellipse from
// (last.x, -last.y) through (1, 0) to `last`.
struct LtcTube {
    bool exists;
    LtcCone end0;
    LtcCone end1;
    vec2 last0;
    vec2 last1;
    bool capped0; // whether the cap is in view
    bool capped1;
    // The unit vector on the horizon towards the tube's nearest point. A tube that all but touches the point crosses
    // the horizon in two opposite directions, and only this says which way round the border between them runs.
    vec3 bearing;
};

float ltcTubeScale(vec3 p0, vec3 p1, float radius) {
    return ltcUnitScale(max(max(abs(p0), abs(p1)), vec3(radius)));
}

LtcTube ltcTube(vec3 p0, vec3 p1, float radius) {
    float scale = ltcTubeScale(p0, p1, radius);
    vec3 axis = ltcDirection((p1 - p0) * scale);
    vec2 ends = vec2(dot(p0 * scale, axis), dot(p1 * scale, axis));
    // The nearer end loses less to rounding.
    vec3 across = cross((ends.x + ends.y > 0.0 ? p0 : p1) * scale, axis);
    float cosine = radius * scale / max(length(across), 1e-18);
    // On the axis itself `across` is only rounding error, and any side will do.
    vec3 side = cosine < 1e3 ? ltcDirection(across) : ltcPerpendicular(axis);
    vec3 inward = cross(side, axis);
    // -1 where the point lies beyond an end, and so sees its cap.
    vec2 near = vec2(ends.x > 0.0 ? -1.0 : 1.0, ends.y < 0.0 ? -1.0 : 1.0);
    vec2 grazing = vec2(min(cosine, 1.0), sqrt(max(1.0 - cosine * cosine, 0.0)));
    float size = radius * scale;

    LtcTube tube;
    tube.exists = radius > 0.0 && dot(axis, axis) > 0.5;
    tube.end0 = ltcCone(p0 * scale, inward * (near.x * size), side * size);
    tube.end1 = ltcCone(p1 * scale, inward * (near.y * size), side * -size);
    tube.last0 = grazing * vec2(near.x, 1.0);
    tube.last1 = grazing * vec2(near.y, 1.0);
    tube.capped0 = near.x < 0.0;
    tube.capped1 = near.y < 0.0;
    vec3 nearest = axis * (max(ends.x, 0.0) + min(ends.y, 0.0)) - inward * max(length(across) - size, 1e-9);
    tube.bearing = ltcDirection(vec3(nearest.x + 1e-15, nearest.y, 0.0));
    if (cosine >= 1.0 && near.x > 0.0 && near.y > 0.0) {
        tube.end0 = ltcCone(vec3(0.0, 0.0, LTC_SKY_HEIGHT), vec3(0.0, 1.0, 0.0), vec3(1.0, 0.0, 0.0));
        tube.end1 = ltcCone(vec3(0.0, -1.0, LTC_SKY_HEIGHT), vec3(0.0), vec3(0.0));
        tube.last0 = vec2(-1.0, 0.0);
        tube.capped0 = true;
    }
    return tube;
}

LtcCone ltcTubeEnd(LtcTube tube, bool second) {
    LtcCone end = tube.end0;
    if (second) {
        end = tube.end1;
    }
    return end;
}
