// ---- Range and culling ----
//
// A light of area A gives white paper at the distance d at most A cos / (pi d^2) of its radiance, where cos is that of
// the angle from its normal. Measured from the light's nearest point, that holds for a near light too. These functions
// work in any space, so call them once for each light, in the world or in the view.

// Where a light gives more than a threshold.
struct LtcBounds {
    vec3 centre;  // of a sphere that holds all of that
    float radius;
    float range;  // how far that reaches from the light's surface
    vec3 origin;  // the light's middle
    float extent; // and its furthest point from there
    vec3 normal;  // the unit vector that a flat light shines along, or 0 for a round one
    bool twoSided;
};

// `area` is the largest that the light shows from any side.
LtcBounds ltcBounds(vec3 origin, float extent, vec3 normal, float area, bool twoSided, float threshold) {
    LtcBounds bounds;
    bounds.range = sqrt(area / LTC_PI) * inversesqrt(max(threshold, 1e-18));
    bounds.origin = origin;
    bounds.extent = extent;
    bounds.normal = ltcDirection(normal * ltcUnitScale(normal));
    bounds.twoSided = twoSided;
    // One side reaches range * sqrt(cos). That is widest at cos = 3^(-1/2), where it lies 3^(-3/4) ahead of the light
    // and 0.6204 aside, and the sphere through that ring holds the rest.
    vec2 sphere = twoSided ? vec2(0.0, 1.0) : vec2(0.4387, 0.6205);
    bounds.centre = origin + bounds.normal * (sphere.x * bounds.range);
    bounds.radius = extent + sphere.y * bounds.range;
    return bounds;
}

// Each of these takes a light as the quick functions do, and the diffuse share that is too little to matter.

LtcBounds ltcQuadBounds(vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided, float threshold) {
    vec3 origin = 0.25 * (p0 + p1 + p2 + p3);
    float extent = max(max(distance(p0, origin), distance(p1, origin)), max(distance(p2, origin), distance(p3, origin)));
    vec3 normal = cross(p2 - p0, p3 - p1);
    return ltcBounds(origin, extent, normal, 0.5 * length(normal), twoSided, threshold);
}

LtcBounds ltcPolygonBounds(vec3 corners[8], int count, bool twoSided, float threshold) {
    vec3 origin = corners[0];
    vec3 normal = vec3(0.0);
    for (int i = 1; i < min(count, 8); i++) {
        origin += (corners[i] - origin) / float(i + 1);
        normal += cross(corners[i - 1] - corners[0], corners[i] - corners[0]);
    }
    float extent = 0.0;
    for (int k = 0; k < min(count, 8); k++) {
        extent = max(extent, distance(corners[k], origin));
    }
    return ltcBounds(origin, extent, normal, 0.5 * length(normal), twoSided, threshold);
}

LtcBounds ltcDiskBounds(vec3 centre, vec3 halfAxisX, vec3 halfAxisY, bool twoSided, float threshold) {
    vec3 normal = cross(halfAxisX, halfAxisY);
    // The half axes need not be at right angles.
    float extent = sqrt(max(dot(halfAxisX, halfAxisX), dot(halfAxisY, halfAxisY)) + abs(dot(halfAxisX, halfAxisY)));
    return ltcBounds(centre, extent, normal, LTC_PI * length(normal), twoSided, threshold);
}

// A sphere gives exactly as much as its middle would.
LtcBounds ltcSphereBounds(vec3 centre, float radius, float threshold) {
    return ltcBounds(centre, 0.0, vec3(0.0), LTC_PI * radius * radius, true, threshold);
}

LtcBounds ltcLineBounds(vec3 p0, vec3 p1, float radius, float threshold) {
    vec2 sides = vec2(2.0 * distance(p0, p1), LTC_PI * radius);
    return ltcBounds(0.5 * (p0 + p1), 0.25 * sides.x + radius, vec3(0.0), length(sides) * abs(radius), true, threshold);
}

// The factor on a light's integrals at a position: near 1 where it is bright, and smoothly down to 0 where it can give
// no more than the threshold. It takes at most 1.1 times the threshold from the diffuse share.
float ltcWindow(LtcBounds bounds, vec3 position) {
    vec3 offset = position - bounds.origin;
    float height = dot(offset, bounds.normal);
    float aside = max(length(offset - bounds.normal * height) - bounds.extent, 0.0);
    float nearest = max(length(vec2(aside, height)), 1e-18);
    float facing = bounds.twoSided ? abs(height) : height;
    float cosine = dot(bounds.normal, bounds.normal) > 0.5 ? facing / nearest : 1.0;
    float reached = min(nearest / max(bounds.range, 1e-18), 1.0);
    // The threshold over the most that the light can give here.
    float faint = min(reached * reached / max(cosine, 1e-18), 1.0);
    float open = 1.0 - faint * faint;
    return cosine > 0.0 ? open * open : 0.0;
}
