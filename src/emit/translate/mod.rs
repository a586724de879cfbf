//! Rewrites the GLSL of glsl/runtime as HLSL and WGSL, so that the maths has one source.
//!
//! A translator that goes through SPIR-V or naga's IR drops the comments, renames the variables and bakes the
//! constants in, and these files are meant to be read. This one rewrites tokens instead, and in exchange accepts only
//! the subset of GLSL that docs/architecture.md lists.

mod hlsl;
mod tree;
mod wgsl;

pub use hlsl::to_hlsl;
pub use wgsl::to_wgsl;

use tree::Node;

/// What a language does differently. Everything else is copied.
trait Dialect {
    /// Rewrites the start of `nodes`, and says how many it used. The first node's lead is already written.
    fn rewrite(&self, nodes: &[Node]) -> Option<(String, usize)>;

    /// How the sampler is declared as a parameter.
    const SAMPLER: &str;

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
        if node.is("(") {
            self.list(node, |argument| self.render(argument))
        } else {
            node.around(&self.render(&node.inner))
        }
    }

    /// A list of parameters or arguments, with a sampler after the last table in it.
    fn list(&self, node: &Node, render: impl Fn(&[Node]) -> String) -> String {
        let arguments = node.arguments();
        let mut rendered: Vec<String> = arguments.iter().map(|argument| render(argument)).collect();
        let is_table = |argument: &&[Node]| argument.last().is_some_and(|name| name.text.starts_with("table"));
        if let Some(last) = arguments.iter().rposition(is_table) {
            rendered.insert(
                last + 1,
                format!(" {}", if arguments[last].len() > 1 { Self::SAMPLER } else { "tableSampler" }),
            );
        }
        node.around(&rendered.join(","))
    }

    /// The table, the coordinates and the level, if `nodes` start with a call of `textureLod`.
    fn texture_call(&self, nodes: &[Node]) -> Option<[String; 3]> {
        let [name, call, ..] = nodes else { return None };
        let arguments = name.is("textureLod").then(|| call.arguments())?;
        arguments.iter().map(|argument| self.render(argument).trim().to_owned()).collect::<Vec<_>>().try_into().ok()
    }
}

/// Vulkan GLSL with the texture and the sampler apart.
struct Separate<'a> {
    sampler_type: &'a str,
}

impl Dialect for Separate<'_> {
    const SAMPLER: &'static str = "sampler tableSampler";

    fn rewrite(&self, nodes: &[Node]) -> Option<(String, usize)> {
        if let Some([table, at, level]) = self.texture_call(nodes) {
            return Some((format!("textureLod({}({table}, tableSampler), {at}, {level})", self.sampler_type), 2));
        }
        nodes[0].is(self.sampler_type).then(|| (self.sampler_type.replace("sampler", "texture"), 1))
    }
}

/// Overloads, taking a texture and a sampler, of the functions in `glsl` that take a `sampler_type`.
pub fn separate_overloads(glsl: &str, sampler_type: &str) -> String {
    let nodes = tree::parse(glsl);
    let takes_table = |function: &&[Node]| function[2].inner.iter().any(|node| node.is(sampler_type));
    let functions = nodes.windows(4).filter(|window| window[3].is("{")).filter(takes_table);
    let render =
        |function: &[Node]| Separate { sampler_type }.render(function)[function[0].lead.len()..].to_owned() + "\n";
    functions.map(render).collect::<Vec<_>>().join("\n")
}
