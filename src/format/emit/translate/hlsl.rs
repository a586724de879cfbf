//! GLSL to HLSL. A GLSL matrix's columns become the rows; the source only ever indexes and transposes matrices.

use super::tree::{self, Node};
use super::{Dialect, prepare};

struct Hlsl;

/// Translates the files of glsl/runtime, which must come together.
pub fn to_hlsl(glsl: &str) -> String {
    let nodes = prepare(glsl);
    let mut needs_size = false;
    tree::visit_pairs(&nodes, &mut |name, _| needs_size |= name.is("textureSize"));
    let helpers = if needs_size { include_str!("texture_size.hlsl") } else { "" };
    helpers.replace('\r', "") + &Hlsl.render(&nodes) + "\n"
}

fn word(glsl: &str) -> Option<&'static str> {
    Some(match glsl {
        "vec2" => "float2",
        "vec3" => "float3",
        "vec4" => "float4",
        "ivec2" => "int2",
        "ivec3" => "int3",
        "sampler" => "SamplerState",
        "mat3" => "float3x3",
        "sampler2D" => "Texture2D<float4>",
        "sampler2DArray" => "Texture2DArray<float4>",
        "sampler3D" => "Texture3D<float4>",
        "const" => "static const",
        "fract" => "frac",
        "mix" => "lerp",
        "inversesqrt" => "rsqrt",
        "atan" => "atan2",
        _ => return None,
    })
}

impl Dialect for Hlsl {
    fn rewrite(&self, nodes: &[Node]) -> Option<(String, usize)> {
        if let Some([texture, sampler, at, level]) = self.call("textureLod", nodes) {
            return Some((format!("{texture}.SampleLevel({sampler}, {at}, {level})"), 2));
        }
        if let Some([texture, _, _]) = self.call("textureSize", nodes) {
            return Some((format!("ltcTextureSize({texture})"), 2));
        }
        let renamed = word(&nodes[0].text)?;
        Some(match nodes {
            // HLSL fills a vector from one number with a cast.
            [name, call, ..] if name.text.contains("vec") && call.arguments().len() == 1 => {
                (format!("({renamed}){}", self.group(call)), 2)
            }
            _ => (renamed.to_owned(), 1),
        })
    }
}
