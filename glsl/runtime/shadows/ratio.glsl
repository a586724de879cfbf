// ---- Shadows as ratios ----
//
// Each integral is multiplied by the share of its own light that arrives, which rays estimate (Heitz, Hill and McGuire
// 2018). Where nothing is in the way the ratio is exactly 1, so only the shadow has noise. Some rays are drawn for the
// highlight and some for the diffuse term, and by the balance heuristic every ray counts for both.

// The default quality: the rays for each pixel that the manual's figures are for.
const int LTC_SHADOW_RAYS = 48;

struct LtcShadow {
    vec3 seen;  // the three integrals' sums over the rays, each times its visibility
    vec3 whole; // and without that
    vec3 view;
    vec2 alpha;
    LtcRays rays;
    LtcAim diffuse;
    float split;
};

// Call it once for each light. `split` is the share of the rays that is drawn for the diffuse term: 0 for metal, 1 for a
// matte surface, and 0.5 for anything else.
LtcShadow ltcNewShadow(vec3 view, vec2 alpha, LtcRays rays, float split) {
    LtcShadow shadow;
    shadow.seen = vec3(0.0);
    shadow.whole = vec3(0.0);
    shadow.view = ltcViewAboveHorizon(view);
    shadow.alpha = alpha;
    shadow.rays = rays;
    shadow.diffuse = ltcAimCosine(rays.goal);
    shadow.split = clamp(split, 0.0, 1.0);
    return shadow;
}

struct LtcShadowRay {
    vec3 end;   // on the light
    vec3 weights; // its estimates of the three integrals, which are 0 for a miss
};

LtcBell ltcEitherBell(bool takeFirst, LtcBell first, LtcBell second) {
    LtcBell bell = second;
    if (takeFirst) {
        bell = first;
    }
    return bell;
}

// The ray for two random numbers from 0 to 1.
LtcShadowRay ltcShadowRay(LtcShadow shadow, vec2 random) {
    LtcTarget goal = shadow.rays.goal;
    bool diffuse = random.x < shadow.split;
    float rest = diffuse ? random.x / max(shadow.split, 1e-6) : (random.x - shadow.split) / max(1.0 - shadow.split, 1e-6);
    float u = ltcDrawFromBell(ltcEitherBell(diffuse, shadow.diffuse.across, shadow.rays.aim.across), rest);
    vec2 chord = ltcChord(goal, u);
    LtcBell broad = ltcChordBell(shadow.diffuse, u, chord);
    LtcBell sharp = ltcChordBell(shadow.rays.aim, u, chord);
    vec2 uv = clamp(vec2(u, ltcDrawFromBell(ltcEitherBell(diffuse, broad, sharp), random.y)), vec2(-1.0), vec2(1.0));
    float density = ltcPerSteradian(goal, uv, mix(
        ltcBellDensity(shadow.rays.aim.across, u) * ltcBellDensity(sharp, uv.y),
        ltcBellDensity(shadow.diffuse.across, u) * ltcBellDensity(broad, uv.y), shadow.split));

    vec3 light = ltcDirection(ltcOnTarget(goal, uv));
    float value = ltcBrdf(shadow.view, light, shadow.alpha);
    LtcShadowRay ray;
    ray.end = ltcOnLight(goal, uv);
    ray.weights = vec3(value, value * ltcSchlickWeight(shadow.view, light), max(light.z, 0.0) / LTC_PI);
    ray.weights *= chord.y > chord.x && density > 1e-12 ? 1.0 / density : 0.0;
    return ray;
}

// Adds a ray. Its visibility is 1 if it reaches the light, and 0 if it is blocked.
LtcShadow ltcGather(LtcShadow before, LtcShadowRay ray, float visibility) {
    LtcShadow shadow = before;
    shadow.seen += ray.weights * visibility;
    shadow.whole += ray.weights;
    return shadow;
}

// The factors on the three integrals, from a shadow's two sums. A denoiser may have filtered both alike.
vec3 ltcShadowRatio(vec3 seen, vec3 whole) {
    return clamp((seen + vec3(1e-30)) / (whole + vec3(1e-30)), vec3(0.0), vec3(1.0));
}

// A shift of the rays for each pixel, which differs most from its neighbours'. The first number is Jimenez's
// interleaved gradient noise (2014), and the second is from Roberts's R2 sequence (2018).
vec2 ltcShadowNoise(vec2 pixel) {
    return fract(vec2(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715))), dot(pixel, vec2(0.7548777, 0.5698403))));
}

// The random numbers of one of `count` rays, which lie on a Fibonacci lattice.
vec2 ltcShadowRandom(vec2 noise, int index, int count) {
    return vec2((float(index) + noise.x) / float(count), fract(float(index) * 0.618034 + noise.y));
}
