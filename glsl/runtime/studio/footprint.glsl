// ---- Textured lights: the part of a picture that a lobe sees ----
//
// The group "footprint" of tools/tune fits the sharpness, the even weight and the mip level's first share, for the least
// error in the colour of lights that show tiles.

// In cosine space a lobe's weight falls as 1 / distance^4. This is the curvature of the Gaussian that stands for it.
const float LTC_FOOTPRINT_SHARPNESS = 1.2;
// The reciprocal variance that a small light gets. An even weight from 0 to 1 has 12, but the edges cut a Gaussian off.
const float LTC_FOOTPRINT_EVEN = 10.0;
// A light whose squared size over its squared distance is far under this has a form factor too noisy to aim with.
const float LTC_FOOTPRINT_TINY = 1e-4;
// The mip level supplies this share of the narrower variance, and at least this share of the wider one. The eight
// fetches supply the rest. The second is chosen, not fitted. Less blurs less across the brushing, but shows the fetches
// as ghosts along it: half as much takes a quarter off a thin line's error across, and adds 85 % to its error along.
const vec2 LTC_FOOTPRINT_MIP = vec2(0.6, 0.06);

// A lobe's weight over a parallelogram's uv.
struct LtcFootprint {
    float weight;
    vec2 mean;
    vec3 covariance; // of u and u, u and v, v and v
};

// The footprint of one LTC, around the point at which its vector form factor meets the light. The parallelogram is
// origin + u x + v y, and all of it is in cosine space.
LtcFootprint ltcFootprint(float weight, vec3 formFactor, vec3 origin, vec3 x, vec3 y) {
    vec3 aim = ltcDirection(formFactor * ltcUnitScale(formFactor));
    vec3 normal = cross(x, y);
    float facing = dot(normal, aim);
    vec3 moment = cross(origin, aim) * (facing < 0.0 ? -1.0 : 1.0);
    vec2 uv = clamp(vec2(dot(moment, y), -dot(moment, x)) / max(abs(facing), 1e-30), vec2(0.0), vec2(1.0));
    vec3 met = origin + x * uv.x + y * uv.y;

    // The inverse covariance is sharpness * Gram matrix / |met|^2 + even * I. Here it has a trace of 1, and its
    // determinant is a sum of positive terms, because a mirror's would overflow or cancel.
    vec3 gram = vec3(dot(x, x), dot(x, y), dot(y, y));
    float scale = 1.0 / max(LTC_FOOTPRINT_SHARPNESS * (gram.x + gram.z) + 2.0 * LTC_FOOTPRINT_EVEN * dot(met, met), 1e-36);
    gram *= LTC_FOOTPRINT_SHARPNESS * scale;
    normal *= LTC_FOOTPRINT_SHARPNESS * scale;
    float even = LTC_FOOTPRINT_EVEN * dot(met, met) * scale;
    float determinant = dot(normal, normal) + even * (gram.x + gram.z + even);

    LtcFootprint footprint;
    footprint.weight = weight;
    footprint.mean = mix(vec2(0.5), uv, (gram.x + gram.z) / (gram.x + gram.z + LTC_FOOTPRINT_TINY * even + 1e-30));
    footprint.covariance = vec3(gram.z + even, -gram.y, gram.x + even) * (even / max(LTC_FOOTPRINT_EVEN * determinant, 1e-30));
    return footprint;
}

// The footprint with the moments of two together.
LtcFootprint ltcMergeFootprints(LtcFootprint a, LtcFootprint b) {
    float blend = b.weight / max(a.weight + b.weight, 1e-30);
    vec2 apart = b.mean - a.mean;
    LtcFootprint both;
    both.weight = a.weight + b.weight;
    both.mean = mix(a.mean, b.mean, blend);
    both.covariance = mix(a.covariance, b.covariance, blend) + apart.xxy * apart.xyy * (blend * (1.0 - blend));
    return both;
}

// The picture's mean colour under a footprint on its part from uv0 to uv2.
vec3 ltcFilter(sampler2D emission, LtcFootprint footprint, vec2 uv0, vec2 uv2) {
    // Mips blur evenly in texels.
    vec2 size = vec2(textureSize(emission, 0));
    vec2 span = (uv2 - uv0) * size;
    vec3 covariance = footprint.covariance * span.xxy * span.xyy;
    vec2 skew = vec2(0.5 * (covariance.x - covariance.z), covariance.y);
    vec2 variances = vec2(0.5 * (covariance.x + covariance.z)) + vec2(-1.0, 1.0) * length(skew);
    vec2 blurs = variances * LTC_FOOTPRINT_MIP;
    // A bilinear fetch from level n has the variance 4^n / 4. From level 0 that cannot be helped.
    float blur = max(max(blurs.x, blurs.y), 0.25);
    float level = 0.5 * log2(4.0 * blur);

    // The square root of the rest. Unlike the covariance's own axes, it cannot spin round where it is nearly a circle.
    vec2 deviations = sqrt(max(variances - vec2(blur), vec2(0.0)));
    vec2 lean = skew * (0.5 * (deviations.y - deviations.x) / max(length(skew), 1e-18));
    float deviation = 0.5 * (deviations.x + deviations.y);
    vec2 first = vec2(deviation + lean.x, lean.y) / size;
    vec2 second = vec2(lean.y, deviation - lean.x) / size;

    // Two squares, one turned against the other. They have unit variance, and lie well apart in every direction.
    vec2 centre = mix(uv0, uv2, footprint.mean);
    vec2 outer = vec2(1.69, 0.70);
    vec2 inner = vec2(0.31, 0.75);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 4; i++) {
        sum += textureLod(emission, clamp(centre + first * outer.x + second * outer.y, uv0, uv2), level).rgb;
        sum += textureLod(emission, clamp(centre + first * inner.x + second * inner.y, uv0, uv2), level).rgb;
        outer = vec2(-outer.y, outer.x);
        inner = vec2(-inner.y, inner.x);
    }
    return sum * 0.125;
}
