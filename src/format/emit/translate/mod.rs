//! Rewrites the GLSL of glsl/runtime as HLSL and WGSL, so that the maths has one source.
//!
//! A translator that goes through SPIR-V or naga's IR drops the comments, renames the variables and bakes the
//! constants in, and these files are meant to be read. This one rewrites tokens instead, and in exchange accepts only
//! the subset of GLSL that docs/architecture.md lists.

mod hlsl;
mod samplers;
mod subset;
#[cfg(test)]
mod tests;
mod tree;
mod wgsl;

pub use hlsl::to_hlsl;
pub use samplers::SAMPLER_TYPES;
pub use wgsl::{glue_to_wgsl, to_wgsl};

use tree::Node;

/// A whole source as a tree, checked against the subset and with its samplers split.
fn prepare(glsl: &str) -> Vec<Node> {
    let mut nodes = tree::parse(glsl);
    subset::check(&nodes);
    samplers::split(&mut nodes);
    nodes
}

/// What a language does differently. Everything else is copied.
trait Dialect {
    /// Rewrites the start of `nodes`, and says how many it used. The first node's lead is already written.
    fn rewrite(&self, nodes: &[Node]) -> Option<(String, usize)>;

    fn render(&self, mut nodes: &[Node]) -> String {
        let mut out = String::new();
        while let [first, ..] = nodes {
            let (text, used) = self.rewrite(nodes).unwrap_or_else(|| (self.group(first), 1));
            out += &first.lead;
            out += &text;
            nodes = &nodes[used..];
        }
        out
    }

    fn group(&self, node: &Node) -> String {
        if node.is("(") { list(node, |argument| self.render(argument)) } else { node.around(&self.render(&node.inner)) }
    }

    /// The arguments, if `nodes` start with a call of `function`.
    fn call<const COUNT: usize>(&self, function: &str, nodes: &[Node]) -> Option<[String; COUNT]> {
        let [name, call, ..] = nodes else { return None };
        let arguments = name.is(function).then(|| call.arguments())?;
        arguments.iter().map(|argument| self.render(argument).trim().to_owned()).collect::<Vec<_>>().try_into().ok()
    }
}

/// A list of parameters or arguments, rendered one by one.
fn list(node: &Node, render: impl Fn(&[Node]) -> String) -> String {
    node.around(&node.arguments().into_iter().map(render).collect::<Vec<_>>().join(","))
}

/// Vulkan GLSL with the texture and the sampler apart.
struct Separate;

impl Dialect for Separate {
    fn rewrite(&self, nodes: &[Node]) -> Option<(String, usize)> {
        if let Some([texture, sampler, at, level]) = self.call("textureLod", nodes) {
            return Some((format!("textureLod({}({texture}, {sampler}), {at}, {level})", nodes[1].sampler_type), 2));
        }
        if let Some([texture, sampler, level]) = self.call("textureSize", nodes) {
            return Some((format!("textureSize({}({texture}, {sampler}), {level})", nodes[1].sampler_type), 2));
        }
        let (_, texture) = SAMPLER_TYPES.into_iter().find(|(combined, _)| nodes[0].is(combined))?;
        Some((texture.to_owned(), 1))
    }
}

/// Overloads, taking textures and samplers apart, of the functions in `glsl` that take combined samplers.
pub fn separate_overloads(glsl: &str) -> String {
    let nodes = prepare(glsl);
    let functions =
        tree::functions(&nodes).filter(|[_, _, parameters, _]| parameters.inner.iter().any(|node| node.is("sampler")));
    let render = |function: &[Node; 4]| Separate.render(function)[function[0].lead.len()..].to_owned() + "\n";
    functions.map(render).collect::<Vec<_>>().join("\n")
}
