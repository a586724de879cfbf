// ---- Tails ----
//
// An LTC is zero behind its own horizon, where GGX is dim but plainly visible on a screen. There GGX changes slowly
// over a light, so one evaluation of it is nearly exact. A share is blended towards that wherever it can be trusted.
//
// The group "tail" of tools/tune fits the doubt and the bend, for the least error in levels on a screen.

// The spread of a light is its perimeter squared, less this times its form factor. For a rectangle that is in
// proportion to its second moment, which is what limits one evaluation: the factor is 2 / pi.
const float LTC_TAIL_FILL = 0.64;
// How the doubt grows with the spread times GGX's curvature, the spread times its slope squared, and the perimeter
// squared. The last is for shadowing and for the broadest lobes.
const vec3 LTC_TAIL_DOUBT = vec3(2.0, 1.75, 2.1);
// GGX's mean over the light against its value in the middle, to second order in the first two of those terms.
const vec2 LTC_TAIL_BEND = vec2(-0.9, 3.2);
// A weight within a hundredth of 1 counts as 1, so that a quad can leave the table out. This is chosen, not
// fitted: twice as much spares the table for 45 % of random quads and not 42 %, and changes the error by 0.1 % of itself.
const float LTC_TAIL_EAGERNESS = 0.01;

// The GGX lobe that a table's entry stands for.
struct LtcTail {
    bool exists;
    vec3 view;
    vec2 alpha;
    float wariness; // a factor on the doubt that comes from a light's spread
};

LtcTail ltcNewTail(vec3 view, vec2 alpha, float wariness) {
    LtcTail tail;
    tail.exists = true;
    tail.view = view;
    tail.alpha = alpha;
    tail.wariness = wariness;
    return tail;
}

// x: the integral of BRDF * cosine over the light, from one evaluation. y: the doubt in that which comes from the
// spread, before the wariness. z: the doubt which comes from the perimeter.
vec3 ltcTailEstimate(LtcTail tail, LtcExtent extent) {
    vec3 formFactor = extent.formFactor * (0.5 / LTC_PI);
    vec3 light = ltcDirection(vec3(formFactor.xy, abs(formFactor.z)));
    float perimeter = extent.perimeter * (0.5 / LTC_PI);
    // No outline's squared perimeter is under its form factor, but an arc of half a turn can lose its length to rounding.
    float size = max(perimeter * perimeter, dot(light, formFactor));
    float spread = size - LTC_TAIL_FILL * dot(light, formFactor);

    // GGX's D is |sum|^4 / (pi alpha.x alpha.y |h|^4).
    vec3 stretch = vec3(tail.alpha, 1.0);
    vec3 sum = light + tail.view;
    vec3 h = sum / stretch;
    float inverseSquare = 1.0 / dot(h, h);
    vec3 slope = h * inverseSquare / stretch;
    float narrow = min(tail.alpha.x, tail.alpha.y);
    vec3 terms = vec3(spread * inverseSquare / (narrow * narrow), spread * dot(slope, slope), size);

    float ratio = dot(sum, sum) * inverseSquare;
    float shadowing = light.z * length(tail.view * stretch) + tail.view.z * length(light * stretch);
    // The limit is reached only where the doubt is total, and prevents an overflow there.
    float bend = exp(min(dot(terms.xy, LTC_TAIL_BEND), 2.0));
    float integral = abs(formFactor.z) * bend * ratio * ratio * 0.5 / max(tail.alpha.x * tail.alpha.y * shadowing, 1e-20);
    return vec3(integral, dot(terms.xy, LTC_TAIL_DOUBT.xy), terms.z * LTC_TAIL_DOUBT.z);
}

// The weight of the one evaluation. The limit keeps the cube finite, and the weight there rounds to 0.
float ltcTailTrust(float doubt) {
    float limited = min(doubt, 5.0);
    // With the minimum outside the exponential, FXC's optimiser does not converge.
    return exp(min(LTC_TAIL_EAGERNESS - limited * limited * limited, 0.0));
}
