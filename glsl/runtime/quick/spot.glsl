// ---- Quick shading: the short way, for a light that is small against the lobe ----
//
// GGX changes slowly over such a light, so four of its values give the integral, by Gauss's rule. As a light grows the
// lap takes over. Both run only in a band that spans a fifth of the light's size.

// These three are chosen, and docs/tuning.md says what they trade. The first is the squared size of a light, against the
// lobe or against its distance, at which the lap starts to take over.
const float LTC_SPOT_SIZE = 0.135;
// A line of lights is a curve of half vectors, and along a thin lobe its bend counts for more than its length.
const float LTC_SPOT_BEND = 0.45;
// The rule is a degree less exact on a triangle, whose squared size so counts this many times.
const float LTC_SPOT_TRIANGLE = 2.5;

// The flat patch centre + x u + y v + twist u v, for u and v from -1 to 1, of a light whose extent is near 1.
struct LtcSpot {
    vec3 centre;
    vec3 x;
    vec3 y;
    vec3 twist;
    vec3 volume;   // x + y u + z v is the area of a unit of u and v, times the distance of its plane; negative in front
    float caution; // a factor on its squared size
};

LtcSpot ltcSpot(vec3 centre, vec3 x, vec3 y) {
    LtcSpot spot;
    spot.centre = centre;
    spot.x = x;
    spot.y = y;
    spot.twist = vec3(0.0);
    spot.volume = vec3(dot(cross(x, y), centre), 0.0, 0.0);
    spot.caution = 1.0;
    return spot;
}

// Most quads are parallelograms, and pay only for the test.
LtcSpot ltcTwisted(LtcSpot plain, vec3 twist) {
    LtcSpot spot = plain;
    spot.twist = twist;
    float shortest = min(ltcSquare(spot.x), ltcSquare(spot.y));
    if (dot(twist, twist) > 1e-8 * shortest) {
        vec3 moment = cross(twist, spot.centre);
        spot.volume = vec3(spot.volume.x, dot(moment, spot.x), -dot(moment, spot.y));
        spot.caution = min(1.0 + (LTC_SPOT_TRIANGLE - 1.0) * dot(twist, twist) / shortest, LTC_SPOT_TRIANGLE);
    }
    return spot;
}

// The lap's share of a light's result, from 0 to 1. `lowest` is the height of the light's lowest point.
float ltcLapShare(LtcHalfway space, LtcSpot spot, float lowest) {
    float square = ltcSquare(spot.centre);
    float reach = sqrt(square);
    // The stretched half vector, and how it changes along each axis.
    vec3 view = space.view * space.unstretch;
    vec3 h = spot.centre * space.unstretch + view * reach;
    vec3 hx = spot.x * space.unstretch + view * (dot(spot.x, spot.centre) / reach);
    vec3 hy = spot.y * space.unstretch + view * (dot(spot.y, spot.centre) / reach);
    float plain = ltcSquare(spot.x) + ltcSquare(spot.y);
    float stretched = max(dot(hx, hx) + dot(hy, hy), plain * (LTC_SPOT_BEND * dot(view, view)));
    float size = max(stretched / (dot(h, h) + 1e-18), plain / square) * spot.caution;
    // Only the lap can cut a light at the horizon.
    return clamp(max(size * (2.4 / LTC_SPOT_SIZE) - 2.4, 1.0 - 7.0 * lowest / max(spot.centre.z, 1e-30)), 0.0, 1.0);
}

// What a point of a light adds to the three integrals, but for constant factors.
vec3 ltcSpotNode(LtcHalfway space, vec3 at, float volume) {
    float square = dot(at, at);
    float reach = sqrt(square);
    vec3 h = at + space.view * reach;
    float plain = dot(h, h);
    float stretched = dot(h * h, space.unstretch * space.unstretch);
    float inverse = 1.0 / square;
    float diffuse = volume * at.z * inverse * inverse;
    float masking = at.z + space.axis.z * sqrt(dot(at * at, space.stretch * space.stretch));
    float specular = diffuse * (plain * plain * reach / (stretched * stretched * masking));
    float m = 1.0 - 0.5 * sqrt(plain * inverse);
    return vec3(specular, specular * m * (m * m) * (m * m), diffuse);
}

// The three integrals of a patch, times `weight`. They are negative from its front.
vec3 ltcSpotIntegrals(LtcHalfway space, LtcSpot spot, float weight) {
    float node = 0.57735;
    vec3 even = spot.centre + spot.twist * (node * node);
    vec3 odd = spot.centre - spot.twist * (node * node);
    vec3 volume = spot.volume * vec3(1.0, node, node);
    vec3 sum = ltcSpotNode(space, even + (spot.x + spot.y) * node, volume.x + (volume.y + volume.z))
        + ltcSpotNode(space, even - (spot.x + spot.y) * node, volume.x - (volume.y + volume.z))
        + ltcSpotNode(space, odd + (spot.x - spot.y) * node, volume.x + (volume.y - volume.z))
        + ltcSpotNode(space, odd - (spot.x - spot.y) * node, volume.x - (volume.y - volume.z));
    float specular = 0.5 * space.unstretch.x * space.unstretch.y * space.axis.z / space.view.z;
    return sum * (vec3(specular, specular, 1.0) * (weight / LTC_PI));
}

// The patch with the second moments of an ellipse, whose area is LTC_SPOT_ROUND times the patch's.
LtcSpot ltcRoundSpot(vec3 centre, vec3 x, vec3 y) {
    return ltcSpot(centre, x * sqrt(0.75), y * sqrt(0.75));
}

const float LTC_SPOT_ROUND = LTC_PI / 3.0;
