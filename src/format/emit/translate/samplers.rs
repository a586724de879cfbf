//! Splits GLSL's combined samplers into a texture and a sampler, which is how every translation takes them.
//!
//! The parameters named `table...` share one `tableSampler`, after the last of them. Any other, such as `emission`, is
//! followed by its own `emissionSampler`.

use super::tree::{self, Node};
use std::collections::HashMap;

/// The sampler types, each with the texture type that it becomes in Vulkan GLSL.
pub const SAMPLER_TYPES: [(&str, &str); 3] =
    [("sampler2D", "texture2D"), ("sampler2DArray", "texture2DArray"), ("sampler3D", "texture3D")];

/// A parameter that is a combined sampler.
struct Texture {
    position: usize,
    name: String,
    glsl_type: &'static str,
    sampler: String,
}

/// The textures of each function, by its name.
type Signatures = HashMap<String, Vec<Texture>>;

fn textures(parameters: &Node) -> Vec<Texture> {
    let texture = |(position, parameter): (usize, &[Node])| {
        let [of, name] = parameter else { return None };
        let (glsl_type, _) = SAMPLER_TYPES.into_iter().find(|(combined, _)| of.is(combined))?;
        let stem = if name.text.starts_with("table") { "table" } else { &name.text };
        Some(Texture { position, name: name.text.clone(), glsl_type, sampler: format!("{stem}Sampler") })
    };
    parameters.arguments().into_iter().enumerate().filter_map(texture).collect()
}

/// The textures that a sampler follows: the last to use each. They come last first, so that inserting keeps positions.
fn followed(textures: &[Texture]) -> impl Iterator<Item = &Texture> {
    let shares_with_later = |texture: &Texture| {
        textures.iter().any(|other| other.position > texture.position && other.sampler == texture.sampler)
    };
    textures.iter().rev().filter(move |texture| !shares_with_later(texture))
}

/// Adds an item to a bracketed list, after the one at `position`.
fn insert(list: &mut Node, position: usize, item: &str) {
    let end = list.arguments()[..=position].iter().map(|argument| argument.len() + 1).sum::<usize>() - 1;
    list.inner.splice(end..end, tree::parse(&format!(", {item}")));
}

/// Adds the samplers to parameters and calls, also as the second argument of `textureLod` and `textureSize`.
pub(super) fn split(nodes: &mut [Node]) {
    let signatures: Signatures =
        tree::functions(nodes).map(|[_, name, parameters, _]| (name.text.clone(), textures(parameters))).collect();
    for start in 0..nodes.len() {
        if let [name, parameters, body, ..] = &mut nodes[start..]
            && body.is("{")
            && let Some(own) = signatures.get(&name.text)
        {
            followed(own)
                .for_each(|texture| insert(parameters, texture.position, &format!("sampler {}", texture.sampler)));
            split_calls(&mut body.inner, own, &signatures);
        }
    }
}

fn split_calls(nodes: &mut [Node], own: &[Texture], signatures: &Signatures) {
    for start in 0..nodes.len() {
        split_calls(&mut nodes[start].inner, own, signatures);
        let [name, call, ..] = &mut nodes[start..] else { break };
        if name.is("textureLod") || name.is("textureSize") {
            let texture = passed(call, 0, own);
            assert!(
                name.is("textureLod") || texture.glsl_type != "sampler2DArray",
                "WGSL has no `textureSize` of an array"
            );
            call.sampler_type = texture.glsl_type;
            insert(call, 0, &texture.sampler);
        } else if let Some(wanted) = signatures.get(&name.text).filter(|_| call.is("(")) {
            let given: Vec<&str> = wanted.iter().map(|texture| &*passed(call, texture.position, own).sampler).collect();
            for last in followed(wanted) {
                let sharing = wanted.iter().zip(&given).filter(|(texture, _)| texture.sampler == last.sampler);
                let samplers: Vec<&str> = sharing.map(|(_, &sampler)| sampler).collect();
                assert!(
                    samplers.iter().all(|&other| other == samplers[0]),
                    "the tables of `{}` need one sampler",
                    name.text
                );
                insert(call, last.position, samplers[0]);
            }
        }
    }
}

/// The caller's texture that a call has at `position`.
fn passed<'a>(call: &Node, position: usize, own: &'a [Texture]) -> &'a Texture {
    let argument = call.arguments()[position];
    let texture = own.iter().find(|texture| matches!(argument, [name] if name.is(&texture.name)));
    texture.unwrap_or_else(|| panic!("`{}` is not a sampler parameter", argument[0].text))
}
