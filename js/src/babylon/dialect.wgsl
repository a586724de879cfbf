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
