// As in dialect.glsl.

fn ltcbakePosition() -> vec3f {
    return fragmentInputs.vPositionW;
}

#ifdef CLEARCOAT
fn ltcbakeCoatF0() -> f32 {
    return uniforms.vClearCoatRefractionParams.x;
}
#endif

fn ltcbakeSchlick(cosine: f32, f0: vec3f, f90: vec3f) -> vec3f {
    return fresnelSchlickGGXVec3(cosine, f0, f90);
}

fn ltcbakeEmission(emission: texture_2d<f32>, emissionSampler: sampler, worldToCosine: mat3x3f, light: LtcbakeLight) -> vec3f {
    let c = worldToCosine * light.centre;
    let x = worldToCosine * light.width;
    let y = worldToCosine * light.height;
    return FetchDiffuseFilteredTexture(emission, emissionSampler, c + x - y, c - x - y, c - x + y, c + x + y);
}
