// In the place of glsl/check/scenes/ratios.glsl: plain percentage-closer soft shadows (Fernando 2005) from the first of
// the four maps, with as many taps as the include's rays may take. A quarter of them look for blockers.

const int TAPS = LTC_SHADOW_RAYS * LTC_SHADOW_TAPS;

vec3 ratios(LtcShadow shadow, Hit hit, mat3 frame) {
    LtcShadowMaps maps = sceneMaps();
    vec3 q = maps.frame * (hit.position + 0.02 * hit.normal - maps.origin) + maps.first + maps.second;
    float depth = q.z + maps.fold * (abs(q.x) + abs(q.y));
    vec2 centre = 0.25 + q.xy * (0.25 * maps.zoom / depth);
    float size = 0.25 * maps.zoom * length(lightX.xyz);
    const mat2 GOLDEN = mat2(-0.737369, 0.675490, -0.675490, -0.737369);
    float angle = 6.283 * ltcShadowNoise(gl_FragCoord.xy).x;
    vec2 turn = vec2(cos(angle), sin(angle));

    vec2 blockers = vec2(0.0);
    for (int i = 0; i < TAPS / 4; i++) {
        float found = textureLod(depths, centre + turn * (size / depth * sqrt((float(i) + 0.5) / float(TAPS / 4))), 0.0).x;
        blockers += found * depth > 1.02 ? vec2(found, 1.0) : vec2(0.0);
        turn = GOLDEN * turn;
    }
    if (blockers.y == 0.0) {
        return vec3(1.0);
    }
    float radius = size * (blockers.x / blockers.y - 1.0 / depth);
    float lit = 0.0;
    for (int i = 0; i < TAPS * 3 / 4; i++) {
        lit += step(textureLod(depths, centre + turn * (radius * sqrt((float(i) + 0.5) / float(TAPS * 3 / 4))), 0.0).x * depth, 1.02);
        turn = GOLDEN * turn;
    }
    return vec3(lit / float(TAPS * 3 / 4));
}
