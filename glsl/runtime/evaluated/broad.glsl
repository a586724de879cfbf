// ---- Broad lobes: Lambert's formula, times the BRDF's mean over a few directions ----
//
// With LTC_WITH_SPREAD there is one direction in each triangle of a fan around the vector form factor. Otherwise the
// form factor's own direction stands for the whole light.

// How far from the apex to the middle of an edge, and of half a curve, the directions lie. For a rectangle and for a
// circle they then have the light's own variance.
const vec2 LTC_SPREAD = vec2(0.81, 0.71);

struct LtcFan {
    LtcLobe lobe;
    vec3 formFactor;
    vec3 apex;
    float side;
    vec3 sum; // of ltcEvaluate
};

LtcFan ltcLobeFan(LtcLobe lobe) {
    LtcFan fan;
    fan.lobe = lobe;
    fan.formFactor = vec3(0.0);
    fan.apex = vec3(0.0);
    fan.side = 1.0;
    fan.sum = vec3(0.0);
    return fan;
}

// BRDF * cosine, that times (1 - v.h)^5, and the cosine.
vec3 ltcEvaluate(LtcLobe lobe, vec3 towards) {
    vec3 light = ltcDirection(vec3(towards.xy, max(towards.z, 1e-4)));
    return vec3(vec2(1.0, ltcSchlickWeight(lobe.view, light)) * ltcBrdf(lobe.view, light, lobe.alpha), light.z);
}

#ifdef LTC_WITH_SPREAD
// Adds the triangle from the apex to an edge. One that faces backwards, as under a concave light, has no say.
void ltcAddSpoke(inout LtcFan fan, vec3 arc, vec3 middle, float spread) {
    float area = max(-fan.side * dot(arc, fan.apex), 1e-20);
    fan.sum += ltcEvaluate(fan.lobe, mix(fan.apex, ltcDirection(middle), spread)) * area;
}

#endif
void ltcAimAtCurve(inout LtcFan fan, LtcCurve curve) {
    fan.formFactor += ltcCurveFormFactor(curve);
}

void ltcFinishAiming(inout LtcFan fan, float side) {
    fan.side = side;
    fan.apex = ltcDirection(fan.formFactor * -side);
#ifdef LTC_WITH_POINT
    fan.sum = ltcEvaluate(fan.lobe, fan.apex);
#endif
}

void ltcIntegrateCurve(inout LtcFan fan, LtcCurve curve, float caution) {
#ifdef LTC_WITH_SPREAD
    LtcCurve part = ltcFirstHalf(curve);
    for (int halves = 0; halves < 2; halves++) {
        vec3 arc = ltcShortFormFactor(part) * (halves == 0 ? -1.0 : 1.0);
        ltcAddSpoke(fan, arc, part.head + 2.0 * part.control + part.tail, LTC_SPREAD.y);
        part = ltcRestOfCurve(curve, 1.0);
    }
#endif
}

vec3 ltcFanIntegrals(LtcLobe lobe, LtcFan fan) {
    vec2 integrals = fan.sum.xy / max(fan.sum.z, 1e-30) * (LTC_PI * ltcCosineShare(fan.formFactor));
    return ltcWithinLobe(lobe, integrals, fan.formFactor);
}

// The same for a quad, whose straight edges need no curves.
vec3 ltcLitQuadIntegrals(LtcLobe lobe, LtcQuadLight light) {
    LtcFan fan = ltcLobeFan(lobe);
    fan.formFactor = ltcAroundQuad(light.quad, -light.side).formFactor * -light.side;
    ltcFinishAiming(fan, light.side);
#ifdef LTC_WITH_SPREAD
    LtcClippedQuad quad = light.quad;
    for (int edge = 0; edge < 5; edge++) {
        vec3 a = ltcDirection(quad.a);
        vec3 b = ltcDirection(quad.b);
        ltcAddSpoke(fan, ltcArc(a, b), a + b, LTC_SPREAD.x);
        quad = ltcNextCorner(quad);
        if (edge == 3 && !quad.five) {
            break;
        }
    }
#endif
    return ltcFanIntegrals(lobe, fan);
}
