import bevy_pbr::render::{
    forward_io::VertexOutput,
    pbr_fragment::pbr_input_from_standard_material,
    pbr_functions::apply_pbr_lighting,
};

@group(constants::MATERIAL_BIND_GROUP) @binding(100) var<uniform> tint: vec4f;

@fragment
fn fragment(in: VertexOutput, @builtin(front_facing) is_front: bool) -> @location(0) vec4f {
    var input = pbr_input_from_standard_material(in, is_front);
    input.material.base_color *= tint;
    return apply_pbr_lighting(input);
}
