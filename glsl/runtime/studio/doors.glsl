// ---- Barn doors ----

// A part of a rectangle, with its corners in the order that the quad functions take them.
struct LtcRect {
    vec3 p0;
    vec3 p1;
    vec3 p2;
    vec3 p3;
    vec2 uv0; // where p0 lies in the whole rectangle, from 0 to 1
    vec2 uv2; // and where p2 does
};

LtcRect ltcWholeRect(vec3 p0, vec3 p1, vec3 p2, vec3 p3) {
    LtcRect rect;
    rect.p0 = p0;
    rect.p1 = p1;
    rect.p2 = p2;
    rect.p3 = p3;
    rect.uv0 = vec2(0.0);
    rect.uv2 = vec2(1.0);
    return rect;
}

// The same directions, at a size near 1.
LtcRect ltcUnitRect(LtcRect whole) {
    float scale = ltcQuadScale(whole.p0, whole.p1, whole.p2, whole.p3);
    LtcRect rect = whole;
    rect.p0 *= scale;
    rect.p1 *= scale;
    rect.p2 *= scale;
    rect.p3 *= scale;
    return rect;
}

// The part of a rectangle that is seen through four joined doors; no area if none is. The rectangle shines towards
// cross(halfAxisX, halfAxisY). `angle` is from that direction, in radians, and 0 makes a box.
LtcRect ltcBarnDoors(vec3 centre, vec3 halfAxisX, vec3 halfAxisY, float angle, float doorLength) {
    float scale = ltcUnitScale(max(abs(centre), max(abs(halfAxisX), abs(halfAxisY))));
    vec3 x = ltcDirection(halfAxisX * scale);
    vec3 y = ltcDirection(halfAxisY * scale);
    vec2 halves = max(vec2(dot(halfAxisX * scale, x), dot(halfAxisY * scale, y)), vec2(1e-18));
    vec3 place = vec3(dot(centre * scale, x), dot(centre * scale, y), dot(centre * scale, cross(x, y))) * -1.0;

    // Only the part of a door that is nearer to the light's plane than the point can hide anything.
    float opening = clamp(angle, -0.5 * LTC_PI, 0.5 * LTC_PI);
    float cosine = max(cos(opening), 1e-6);
    float depth = max(place.z, 1e-12);
    float reach = min(max(doorLength, 0.0) * scale, depth / cosine);
    vec2 mouth = max(halves + vec2(reach * sin(opening)), vec2(0.0));

    // Project the mouth's edges from the point onto the light. In the mouth's own plane they go to either infinity.
    float along = reach * cosine / depth;
    vec2 stretch = vec2(1.0) / (halves * max(1.0 - along, 1e-6));
    vec2 low = clamp((-mouth - place.xy * along) * stretch, vec2(-1.0), vec2(1.0));
    vec2 high = clamp((mouth - place.xy * along) * stretch, vec2(-1.0), vec2(1.0));
    high = place.z > 0.0 && high.x > low.x && high.y > low.y ? high : low;

    LtcRect rect;
    rect.p0 = centre + halfAxisX * low.x + halfAxisY * low.y;
    rect.p1 = rect.p0 + halfAxisX * (high.x - low.x);
    rect.p2 = rect.p1 + halfAxisY * (high.y - low.y);
    rect.p3 = rect.p0 + halfAxisY * (high.y - low.y);
    rect.uv0 = low * 0.5 + vec2(0.5);
    rect.uv2 = high * 0.5 + vec2(0.5);
    return rect;
}
