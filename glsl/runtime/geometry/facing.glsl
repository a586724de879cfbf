// ---- Flat lights: their scale, and which way they face ----

// A point this close to a light's plane, as a share of the light's extent, lies in it. Single precision alone moves a
// corner by up to a third of this, so nearer than that the side is a matter of rounding.
const float LTC_FLUSH = 1e-6;

// The factor that brings a light of this extent to a size near 1, where its products neither overflow nor vanish.
float ltcUnitScale(vec3 extent) {
    return 1.0 / max(ltcLargest(extent), 1e-36);
}

// 1 if the origin is lit by the front of a flat light, -1 if by its back, and 0 if it is not lit. `position` is on the
// light, whose size is near 1. `normal` is a cross product, and `bulk` the product of its two factors' sizes.
float ltcLitSide(vec3 position, vec3 normal, float bulk, bool twoSided) {
    float facing = dot(position, normal);
    float back = twoSided && facing > LTC_FLUSH * bulk ? -1.0 : 0.0;
    return facing < -LTC_FLUSH * bulk ? 1.0 : back;
}

float ltcParallelogramSide(vec3 position, vec3 x, vec3 y, bool twoSided) {
    return ltcLitSide(position, cross(x, y), ltcLargest(x) * ltcLargest(y), twoSided);
}

// Sums of opposite edges give the normal even when two corners meet to make a triangle.
float ltcQuadSide(vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    return ltcParallelogramSide(p0, (p2 - p0) - (p3 - p1), (p2 - p0) + (p3 - p1), twoSided);
}

float ltcQuadScale(vec3 p0, vec3 p1, vec3 p2, vec3 p3) {
    return ltcUnitScale(max(max(abs(p0), abs(p1)), max(abs(p2), abs(p3))));
}

float ltcPolygonSide(vec3 corners[8], int count, float scale, bool twoSided) {
    vec3 normal = vec3(0.0);
    float bulk = 0.0;
    for (int i = 2; i < min(count, 8); i++) {
        vec3 edge = (corners[i] - corners[i - 1]) * scale;
        vec3 diagonal = (corners[i] - corners[0]) * scale;
        // Without its part along the diagonal, the edge of a thin strip keeps its precision in the cross product.
        vec3 across = edge - diagonal * (dot(edge, diagonal) / max(dot(diagonal, diagonal), 1e-36));
        normal += cross(diagonal, across);
        bulk += ltcLargest(diagonal) * ltcLargest(across);
    }
    return ltcLitSide(corners[0] * scale, normal, bulk, twoSided);
}

float ltcPolygonScale(vec3 corners[8], int count) {
    vec3 extent = vec3(0.0);
    for (int i = 0; i < min(count, 8); i++) {
        extent = max(extent, abs(corners[i]));
    }
    return ltcUnitScale(extent);
}
