// As in three-webgpu.tangent.glsl.
fn ltcbakeUnstretch(direction: vec3f, tangent: vec3f, bitangent: vec3f) -> vec3f {
    let normal = cross(tangent, bitangent);
    if dot(normal, normal) < 1e-12 {
        return direction;
    }
    let x = ltcDirection(tangent);
    let y = ltcDirection(bitangent - x * dot(bitangent, x));
    return ltcDirection(x * dot(cross(direction, bitangent), normal) + y * dot(cross(tangent, direction), normal));
}
