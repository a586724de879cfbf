// As in babylon.pars.glsl. The engine binds a texture's sampler by its name with "Sampler" added.

struct LtcbakeLight {
    centre: vec3f,
    width: vec3f,
    height: vec3f,
}

fn ltcbakeIntegrals(surface: LtcbakeSurface, light: LtcbakeLight) -> vec3f {
    let integrals = ltcbakeRectangle(surface, light.centre, light.height, light.width);
#ifdef ANISOTROPIC_LEGACY
    if (max(surface.alpha.x, surface.alpha.y) > 1.001 * LTC_ALPHA_MAX) {
        let c = surface.frame * light.centre;
        let x = surface.frame * light.height;
        let y = surface.frame * light.width;
        return vec3f(integrals.x, ltcQuadPrecise(surface.view, surface.alpha, c - x - y, c + x - y, c + x + y, c - x + y, false));
    }
#endif
    return integrals;
}

fn ltcbakeFresnelCosine(integrals: vec3f) -> f32 {
    return 1.0 - pow(clamp(integrals.z / max(integrals.y, 1e-20), 1e-20, 1.0), 0.2);
}

fn ltcbakeKelemenOverSmith(coat: LtcbakeSurface, light: LtcbakeLight) -> f32 {
    let c = coat.frame * light.centre;
    let x = coat.frame * light.width;
    let y = coat.frame * light.height;
    let v = vec3f(coat.view.xy, max(coat.view.z, 1e-3));
    let offset = vec3f(-v.xy, v.z) * length(c) - c;
    let squares = max(vec2f(dot(x, x), dot(y, y)), vec2f(1e-30));
    let reach = min(4.0 * coat.alpha * length(c) * inverseSqrt(squares), vec2f(1.0));
    let middle = clamp(vec2f(dot(offset, x), dot(offset, y)) / squares, reach - 1.0, 1.0 - reach);
    var sums = vec2f(0.0);
    for (var i = 0; i < 9; i++) {
        let at = middle + reach * (vec2f(f32(i % 3), f32(i / 3)) - 1.0) / 1.5;
        var l = ltcDirection(c + at.x * x + at.y * y);
        l.z = max(l.z, 1e-4);
        let h = ltcDirection(l + v);
        let spread = dot(h.xy, h.xy) + coat.alpha.x * coat.alpha.x * h.z * h.z;
        let masking = l.z * length(vec3f(coat.alpha * v.xy, v.z)) + v.z * length(vec3f(coat.alpha * l.xy, l.z));
        sums += l.z / max(spread * spread * vec2f(1.0 + dot(v, l), masking), vec2f(1e-25));
    }
    return sums.x / sums.y;
}

fn ltcbakeEmission(emission: texture_2d<f32>, emissionSampler: sampler, worldToCosine: mat3x3f, light: LtcbakeLight) -> vec3f {
    let c = worldToCosine * light.centre;
    let x = worldToCosine * light.width;
    let y = worldToCosine * light.height;
    return FetchDiffuseFilteredTexture(emission, emissionSampler, c + x - y, c - x - y, c - x + y, c + x + y);
}
