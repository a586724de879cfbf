//! Refuses GLSL that would be copied into a translation and fail there, or quietly mean something else.
//!
//! The only input is glsl/runtime, so a refusal is a bug in ltcbake and panics.

use super::tree::{self, Node};

/// The built-ins that mean the same in GLSL, HLSL and WGSL, once renamed. Not `mod`, whose sign differs in HLSL, nor
/// `round`, whose ties differ.
const BUILT_INS: &str = "abs acos asin atan ceil clamp cos cross distance dot exp exp2 floor fract inversesqrt length log \
    log2 max min mix normalize pow reflect sign sin smoothstep sqrt step tan textureLod textureSize transpose";
const TYPES: &str = "bool int float ivec2 ivec3 vec2 vec3 vec4 mat3";
const KEYWORDS: &str = "if for return";

fn is_in(list: &str, node: &Node) -> bool {
    list.split(' ').any(|word| node.is(word))
}

/// Panics unless every function in a file keeps to the rules.
pub(super) fn check(nodes: &[Node]) {
    let defined: Vec<&str> = tree::functions(nodes).map(|[_, name, ..]| name.text.as_str()).collect();
    tree::visit_pairs(nodes, &mut |name, call| {
        if name.is_word() && call.is("(") {
            check_call(name, call, &defined);
        }
    });
    tree::functions(nodes).for_each(check_counters);
}

fn check_call(name: &Node, call: &Node, defined: &[&str]) {
    let known =
        defined.contains(&name.text.as_str()) || [BUILT_INS, TYPES, KEYWORDS].iter().any(|list| is_in(list, name));
    assert!(known, "`{}` is neither a function of the source nor a built-in that the translator knows", name.text);
    let arguments = call.arguments();
    assert!(!name.is("atan") || arguments.len() == 2, "`atan` must take two arguments");
    assert!(
        !name.is("textureSize") || matches!(arguments[..], [[_], [level]] if level.is("0")),
        "`textureSize` must take a sampler and level 0"
    );
}

/// Before HLSL 2021 a counter outlives its loop, so any other declaration of its name collides with it.
fn check_counters(function: &[Node; 4]) {
    let (mut declared, mut counters) = (Vec::new(), Vec::new());
    tree::visit_pairs(&function[2..], &mut |first, second| match second.inner.as_slice() {
        [of, counter, ..] if first.is("for") && is_in(TYPES, of) => counters.push(&counter.text),
        _ if second.is_word() && (is_in(TYPES, first) || first.text.starts_with("Ltc")) => declared.push(&second.text),
        _ => {}
    });
    for counter in counters {
        let count = declared.iter().filter(|&&name| name == counter).count();
        assert!(count == 1, "`{}` declares the loop counter `{counter}` more than once", function[1].text);
    }
}
