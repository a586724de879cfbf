//! GLSL to WGSL.

use super::tree::{self, Node};
use super::{Dialect, list, prepare, samplers};

#[derive(Clone, Copy)]
struct Wgsl<'a> {
    /// The functions whose first parameter is `inout`, and so a pointer.
    take_pointer: &'a [&'a str],
    /// That parameter's name, inside such a function.
    pointer: Option<&'a str>,
    /// What declares a variable here. Outside a function it needs an address space.
    var: &'a str,
}

fn inout_name(parameters: &Node) -> Option<&str> {
    match parameters.inner.as_slice() {
        [qualifier, _, name, ..] if qualifier.is("inout") => Some(&name.text),
        _ => None,
    }
}

/// Translates the files of glsl/runtime, which must come together, as later ones call into earlier ones.
pub fn to_wgsl(glsl: &str) -> String {
    render(&prepare(glsl)) + "\n"
}

/// Translates a plug-in's shader text. It keeps to the same subset, but may have directives and call what it does not
/// define, so tools/glue checks the result.
pub fn glue_to_wgsl(glsl: &str) -> String {
    // The parser drops what follows the last token, such as an #endif.
    let mut nodes = tree::parse(&format!("{glsl}\n;"));
    samplers::split(&mut nodes);
    render(&nodes).trim_end_matches(';').to_owned()
}

fn render(nodes: &[Node]) -> String {
    let take_pointer: Vec<&str> =
        nodes.windows(2).filter(|pair| inout_name(&pair[1]).is_some()).map(|pair| pair[0].text.as_str()).collect();
    Wgsl { take_pointer: &take_pointer, pointer: None, var: "var<private>" }.render(nodes)
}

fn type_name(node: &Node) -> Option<&str> {
    Some(match node.text.as_str() {
        "float" => "f32",
        "int" => "i32",
        "vec2" => "vec2f",
        "vec3" => "vec3f",
        "vec4" => "vec4f",
        "ivec2" => "vec2i",
        "ivec3" => "vec3i",
        "sampler" => "sampler",
        "mat3" => "mat3x3f",
        "sampler2D" => "texture_2d<f32>",
        "sampler2DArray" => "texture_2d_array<f32>",
        "sampler3D" => "texture_3d<f32>",
        same if same == "bool" || same == "void" || same.starts_with("Ltc") => same,
        _ => return None,
    })
}

/// `name: type`, for a parameter or a member.
fn typed(declaration: &[Node]) -> String {
    let kind = |node| type_name(node).unwrap_or_default();
    let text = match declaration {
        [qualifier, of, name] if qualifier.is("inout") => format!("{}: ptr<function, {}>", name.text, kind(of)),
        [of, name, size] => format!("{}: array<{}, {}>", name.text, kind(of), size.inner[0].text),
        [of, name] => format!("{}: {}", name.text, kind(of)),
        _ => unreachable!("glsl/runtime declares one name at a time"),
    };
    declaration[0].lead.clone() + &text
}

impl Wgsl<'_> {
    fn declaration(&self, nodes: &[Node]) -> Option<(String, usize)> {
        Some(match nodes {
            [keyword, name, members, ..] if keyword.is("struct") => {
                let declarations = members.inner.split(|node| node.is(";")).filter(|member| !member.is_empty());
                let declarations: String = declarations.map(|member| typed(member) + ",").collect();
                (format!("struct {} {}", name.text, members.around(&declarations)), 4)
            }
            [keyword, of, name, ..] if keyword.is("const") => (format!("const {}: {}", name.text, type_name(of)?), 3),
            [of, name, parameters, body, ..] if name.is_word() && parameters.is("(") && body.is("{") => {
                let returns = if of.is("void") { String::new() } else { format!(" -> {}", type_name(of)?) };
                let body = Wgsl { pointer: inout_name(parameters), var: "var", ..*self }.group(body);
                (format!("fn {}{}{returns} {body}", name.text, list(parameters, typed)), 4)
            }
            [of, name, ..] if name.is_word() => (format!("{} {}: {}", self.var, name.text, type_name(of)?), 2),
            _ => return None,
        })
    }

    /// `a ? b : c`, if the expression at the start of `nodes` is one.
    fn conditional(&self, nodes: &[Node]) -> Option<(String, usize)> {
        let ends = |node: &Node| [";", "=", "+=", "-=", "*=", "return", "{"].contains(&node.text.as_str());
        let expression = nodes.split(ends).next()?;
        let question = expression.iter().position(|node| node.is("?"))?;
        let colon = expression.iter().position(|node| node.is(":"))?;
        let parts = [&expression[colon + 1..], &expression[question + 1..colon], &expression[..question]];
        Some((
            format!("select({})", parts.map(|part| self.render(part).trim().to_owned()).join(", ")),
            expression.len(),
        ))
    }

    fn pointer_call(&self, nodes: &[Node]) -> Option<(String, usize)> {
        let [name, call, ..] = nodes else { return None };
        let arguments = self.take_pointer.contains(&name.text.as_str()).then(|| call.arguments())?;
        let target = &arguments[0][0].text;
        let address = if self.pointer == Some(target) { "" } else { "&" };
        let rest: String = arguments[1..].iter().map(|argument| format!(",{}", self.render(argument))).collect();
        Some((format!("{}({address}{target}{rest})", name.text), 2))
    }
}

impl Dialect for Wgsl<'_> {
    fn rewrite(&self, nodes: &[Node]) -> Option<(String, usize)> {
        if let Some(rewritten) =
            self.declaration(nodes).or_else(|| self.conditional(nodes)).or_else(|| self.pointer_call(nodes))
        {
            return Some(rewritten);
        }
        if let Some([texture, sampler, at, level]) = self.call("textureLod", nodes) {
            let at = if nodes[1].sampler_type == "sampler2DArray" { format!("{at}.xy, i32({at}.z)") } else { at };
            return Some((format!("textureSampleLevel({texture}, {sampler}, {at}, {level})"), 2));
        }
        if let Some([texture, _, level]) = self.call("textureSize", nodes) {
            let size = if nodes[1].sampler_type == "sampler3D" { "vec3i" } else { "vec2i" };
            return Some((format!("{size}(textureDimensions({texture}, {level}))"), 2));
        }
        let word = match nodes[0].text.as_str() {
            "inversesqrt" => "inverseSqrt".to_owned(),
            "atan" => "atan2".to_owned(),
            name if self.pointer == Some(name) => format!("(*{name})"),
            _ => type_name(&nodes[0])?.to_owned(),
        };
        Some((word, 1))
    }
}
