//! Runs shaderc on the source, and puts its errors at the user's lines.

use rspirv::dr::Module;
use shaderc::{CompileOptions, Compiler, OptimizationLevel, ShaderKind};

use super::{Fault, text};

const HEADER: &str = "#version 450\n";
/// How many lines stand before the user's first.
pub(super) const HEADER_LINES: usize = 1;
const FILE: &str = "source";
const MAX_ERRORS: usize = 3;

pub(super) fn unavailable(error: shaderc::Error) -> Fault {
    Fault::new(format!("cannot start the shader compiler: {error}"))
}

/// The source with its macros expanded, on the same lines.
pub(super) fn preprocess(compiler: &Compiler, source: &str) -> Result<String, Fault> {
    let expanded = compiler.preprocess(&format!("{HEADER}{source}"), FILE, "main", None);
    let expanded = expanded.map_err(|error| explain(source, error, None))?.as_text();
    Ok(expanded.split_once(HEADER).map_or(expanded.as_str(), |(_, rest)| rest).to_owned() + "\n")
}

/// Compiles preprocessed text into a fragment shader that calls `brdf`, which is declared at the line `definition`.
pub(super) fn compile(
    compiler: &Compiler,
    source: &str,
    optimise: bool,
    definition: Option<usize>,
) -> Result<Module, Fault> {
    let mut options = CompileOptions::new().map_err(unavailable)?;
    options.set_optimization_level(if optimise { OptimizationLevel::Performance } else { OptimizationLevel::Zero });
    options.set_generate_debug_info();
    options.set_suppress_warnings();
    let shader = format!("{HEADER}{source}{}", wrapper(source));
    let binary = compiler.compile_into_spirv(&shader, ShaderKind::Fragment, FILE, "main", Some(&options));
    let binary = binary.map_err(|error| explain(source, error, definition))?;
    rspirv::dr::load_words(binary.as_binary()).map_err(|_| Fault::malformed())
}

/// The entry point, with names that the source does not use.
fn wrapper(source: &str) -> String {
    include_str!("wrapper.glsl").replace("ltc", &text::unused_name(source))
}

fn explain(source: &str, error: shaderc::Error, definition: Option<usize>) -> Fault {
    let shaderc::Error::CompilationError(_, log) = error else {
        return Fault::new(format!("the shader compiler failed: {error}"));
    };
    let last = source.lines().count();
    let errors: Vec<_> = log.lines().filter_map(parse_error).collect();
    let in_wrapper = |line: Option<usize>| line.is_some_and(|line| line > last);
    let Some(&(line, first)) = errors.first() else { return Fault::new(log.trim()) };
    if log.contains("Recursion detected") {
        return Fault::unsupported("recursion, which GLSL forbids");
    }
    if let Some((_, rest)) = log.split_once("No function definition (body) found:") {
        let name = rest.split_once('(').and_then(|(before, _)| text::tokens(before).last()).unwrap_or_default();
        return Fault::new(format!("`{name}` is declared but has no body"));
    }
    // glslang's parser says this when its stack is full.
    if first == "memory exhausted" {
        return Fault { line, message: "operators or statements are nested too deep".to_owned() };
    }
    let is_about_the_call = ["'brdf'", "'constructor'", "l-value", "'out'"].iter().any(|word| first.contains(word));
    if in_wrapper(line) && !is_about_the_call {
        let end = source.trim_end().lines().count().max(1);
        return Fault::at(end, "the source ends too soon: a `}`, `)`, `;` or #endif is missing");
    }
    if in_wrapper(line) && definition.is_some() {
        return Fault::signature(definition);
    }
    if in_wrapper(line) {
        return Fault::new("there is no `brdf`: define `float brdf(vec3 view, vec3 light, vec2 alpha)`");
    }
    let mut message = first.to_owned();
    for &(line, text) in errors.iter().take(MAX_ERRORS).skip(1) {
        if let Some(line) = line.filter(|&line| line <= last && !text.contains("compilation terminated")) {
            message += &format!("\nline {line}: {text}");
        }
    }
    Fault { line, message }
}

/// Reads `source:12: error: text`, in which the line is optional.
fn parse_error(entry: &str) -> Option<(Option<usize>, &str)> {
    let (place, text) = entry.split_once(": error: ")?;
    let line = place.rsplit(':').next().and_then(|line| line.parse::<usize>().ok());
    Some((line.map(|line| line.saturating_sub(HEADER_LINES).max(1)), text.trim().trim_start_matches("'' :").trim()))
}
