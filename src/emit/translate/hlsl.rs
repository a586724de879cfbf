//! GLSL to HLSL. A GLSL matrix's columns become the rows; the source only ever indexes and transposes matrices.

use super::Dialect;
use super::tree::{self, Node};

struct Hlsl;

/// Translates a file of glsl/runtime.
pub fn to_hlsl(glsl: &str) -> String {
    Hlsl.render(&tree::parse(glsl)) + "\n"
}

fn word(glsl: &str) -> Option<&'static str> {
    Some(match glsl {
        "vec2" => "float2",
        "vec3" => "float3",
        "vec4" => "float4",
        "mat3" => "float3x3",
        "sampler2D" => "Texture2D<float4>",
        "sampler2DArray" => "Texture2DArray<float4>",
        "sampler3D" => "Texture3D<float4>",
        "const" => "static const",
        "mix" => "lerp",
        "inversesqrt" => "rsqrt",
        "atan" => "atan2",
        _ => return None,
    })
}

impl Dialect for Hlsl {
    const SAMPLER: &'static str = "SamplerState tableSampler";

    fn rewrite(&self, nodes: &[Node]) -> Option<(String, usize)> {
        if let Some([table, at, level]) = self.texture_call(nodes) {
            return Some((format!("{table}.SampleLevel(tableSampler, {at}, {level})"), 2));
        }
        let renamed = word(&nodes[0].text)?;
        Some(match nodes {
            // HLSL fills a vector from one number with a cast.
            [name, call, ..] if name.text.starts_with("vec") && call.arguments().len() == 1 => {
                (format!("({renamed}){}", self.group(call)), 2)
            }
            _ => (renamed.to_owned(), 1),
        })
    }
}
