// ---- Shadows from depth maps: following rays through them ----
//
// A ray is followed in the map of the eye that is nearest to its end, where it is a short line. Each tap finds the solid
// on one texel. If the ray passes that solid's depth somewhere else, the next tap looks there. Otherwise it tries a
// fresh part of the ray. The numbers here are chosen, and docs/tuning.md says what they trade.

// The most taps of one ray. The first is for a caster that touches the light.
const int LTC_SHADOW_TAPS = 7;
// It lies about this far from the light, as a share of the eyes' offset. A slanting ray gets more slack there.
const float LTC_SHADOW_TOUCH = 0.075;
// A tap that was sent after a solid finds it if it is within this share of the way that the tap moved.
const float LTC_SHADOW_SLACK = 0.25;
// Or if another solid hides it, as a vase hides the table under it, within this share of the way to the ray's nearer end.
const float LTC_SHADOW_HIDDEN = 0.7;
// A solid must stand this far above the surface's own plane, as a share of its depth. It suits half floats.
const float LTC_SHADOW_BIAS = 0.002;

// The shaded point, in the maps' frame.
struct LtcReceiver {
    mat3 toMaps; // from the tangent frame
    vec3 position;
    vec3 normal;
    float texels; // along a side of the texture
};

// For the ray to a point in the tangent frame, x: 1 if it meets no solid, and y: 1 if no tap saw one on its way.
vec2 ltcFollow(sampler2D depths, LtcShadowMaps maps, LtcReceiver receiver, vec3 end, float jitter) {
    vec3 along = ltcTransform(receiver.toMaps, end);
    vec2 own = vec2(dot(receiver.position + along, maps.first) < 0.0 ? -1.0 : 1.0);
    own.y = dot(receiver.position + along - maps.first * own.x, maps.second) < 0.0 ? -1.0 : 1.0;
    vec2 eye = own;
    bool turned = false;

    // Only the part of the ray beside the casters' sphere is searched. Here and below, a place on it is from 0 to 1.
    float inverse = inversesqrt(ltcSquare(along));
    float middle = dot(maps.casters.xyz - receiver.position, along) * inverse;
    vec2 span = clamp((vec2(middle) + vec2(-1.0, 1.0) * maps.casters.w) * inverse, vec2(0.0), vec2(1.0));
    float touch = min(LTC_SHADOW_TOUCH * length(maps.first) * inverse, 0.1);
    float t = span.y - touch;
    float fresh = 0.25 * (jitter - 1.0);
    // It is negative for a fresh tap.
    float slack = touch * (2.5 - 2.0 * abs(along.z) * inverse);
    vec2 result = vec2(1.0);
    for (int tap = 0; tap < LTC_SHADOW_TAPS; tap++) {
        vec3 start = receiver.position - maps.first * eye.x - maps.second * eye.y;
        vec3 q = start + along * t;
        float side = q.z < 0.0 && maps.allRound ? -1.0 : 1.0;
        vec3 slopes = vec3(q.x < 0.0 ? -maps.fold : maps.fold, q.y < 0.0 ? -maps.fold : maps.fold, side);
        float depth = max(dot(q, slopes), 1e-18);
        vec2 place = q.xy * (0.25 * maps.zoom / depth);
        bool inView = max(abs(place.x), abs(place.y)) < 0.25;
        place = (floor(place * receiver.texels) + vec2(0.5)) / receiver.texels;
        vec2 found = textureLod(depths, vec2(eye.x, maps.allRound ? side : eye.y) * 0.25 + vec2(0.5) + place, 0.0).xy;

        // The solid's two depths, and where the ray has those. A face with no other behind it is a sheet.
        float nearest = max(max(found.x, found.y), 1e-18);
        vec2 faces = vec2(1.0) / vec2(min(found.x, found.y) > 0.0 ? min(found.x, found.y) : nearest, nearest);
        vec2 solid = vec2(t) + (faces - vec2(depth)) / min(dot(along, slopes), -1e-3 * depth);
        // No ray meets what is under the surface's plane. That keeps a surface from shading itself, at any slope.
        vec2 xy = place * (4.0 / maps.zoom);
        float climb = dot(receiver.normal, vec3(xy, side * (1.0 - dot(xy, slopes.xy))));
        bool above = clamp(depth, faces.y, faces.x) * climb > dot(receiver.normal, start) + LTC_SHADOW_BIAS * depth;
        bool counts = inView && above && solid.y > 0.0 && solid.x < 1.0;

        float ahead = slack < 0.0 || eye.x != own.x ? 0.0 : max(slack, LTC_SHADOW_HIDDEN * min(t, 1.0 - t));
        if (counts && t >= solid.x - ahead && t <= solid.y + max(slack, 0.0)) {
            result = vec2(0.0);
            break;
        }
        result.y = counts ? 0.0 : result.y;
        solid = clamp(solid, vec2(0.0), vec2(1.0));
        float after = clamp(t, mix(solid.x, solid.y, 0.2), mix(solid.y, solid.x, 0.2));
        bool follows = counts && tap > 0 && (slack < 0.0 || abs(after - t) * LTC_SHADOW_SLACK < slack);
        // A solid that the ray has missed may hide others from this eye, so its neighbour looks near the surface.
        bool turns = !follows && (slack >= 0.0 || (above && solid.x > t)) && tap > 0 && !turned;
        turned = turned || turns;
        eye = follows ? eye : own * (turns ? vec2(-1.0, 1.0) : vec2(1.0));
        slack = follows ? LTC_SHADOW_SLACK * min(abs(after - t), after) : -1.0;
        // The second tap is close to the surface, for a caster that stands on it.
        float unseen = turns ? mix(span.x, t, 0.4 * jitter) : mix(span.x, span.y, tap == 0 ? 0.06 * jitter : fresh);
        t = follows ? after : unseen;
        fresh += follows || turns ? 0.0 : 0.25;
    }
    return result;
}

// One of four points near the light's corners, or round its rim.
vec3 ltcRimPoint(LtcTarget goal, int number) {
    vec2 breadth = ltcBreadth(goal);
    float outward = (goal.chord.w > 0.0 ? 0.37 : 0.49) * ((number & 1) == 0 ? -1.0 : 1.0);
    float u = mix(breadth.x, breadth.y, 0.5 + outward);
    vec2 chord = ltcChord(goal, u);
    return ltcOnLight(goal, vec2(u, number < 2 ? chord.x : chord.y));
}

// The factors on a light's three integrals, from `count` rays through its maps. `position` and `normal` are in the world,
// and the normal is the triangle's or the mesh's, without any normal map. `noise` is from ltcShadowNoise.
vec3 ltcShadowFromMaps(LtcShadow fresh, sampler2D depths, LtcShadowMaps maps, mat3 frame, vec3 position, vec3 normal, vec2 noise, int count) {
    mat3 axes = transpose(frame);
    LtcReceiver receiver;
    receiver.toMaps = mat3(ltcTransform(maps.frame, axes[0]), ltcTransform(maps.frame, axes[1]), ltcTransform(maps.frame, axes[2]));
    receiver.position = ltcTransform(maps.frame, position - maps.origin);
    receiver.normal = ltcTransform(maps.frame, ltcDirection(normal));
    receiver.texels = float(textureSize(depths, 0).x);

    // Eight scouts go first: four to the light's rim, and four where the lobe looks. The pixel is lit if none of them saw
    // anything, and hidden if all were blocked.
    LtcShadow shadow = fresh;
    vec2 scouted = vec2(0.0);
    for (int i = -8; i < count; i++) {
        LtcShadowRay ray = ltcShadowRay(shadow, ltcShadowRandom(noise, i < 0 ? i & 3 : i, i < 0 ? 4 : count));
        if (i < -4) {
            ray.end = ltcRimPoint(shadow.rays.goal, i & 3);
        }
        vec2 clear = ltcFollow(depths, maps, receiver, ray.end, fract(noise.x + 0.7548777 * float(i)));
        scouted += clear;
        if (i == -1 && (scouted.x == 0.0 || scouted.y == 8.0)) {
            break;
        }
        if (i >= 0) {
            shadow = ltcGather(shadow, ray, clear.x);
        }
    }
    return scouted.x == 0.0 ? vec3(0.0) : ltcShadowRatio(shadow.seen, shadow.whole);
}
