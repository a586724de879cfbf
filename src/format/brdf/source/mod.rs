//! Turns a user's GLSL into one function that every target language accepts and that has none of the user's names.
//!
//! `text` screens the source, shaderc compiles it, and `survey` checks that it is safe to optimise. `flow` then runs
//! the optimised SPIR-V symbolically into a `graph` of scalar operations, which `print` writes out.

mod extended;
mod flow;
mod graph;
mod instructions;
mod integers;
mod loops;
mod macros;
mod print;
mod spirv;
mod survey;
#[cfg(test)]
mod tests;
mod text;
mod types;

/// Why a source was refused.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fault {
    /// The line of the user's text, counted from 1.
    pub line: Option<usize>,
    /// The cause.
    pub message: String,
}

/// How many times all the loops of one call may repeat, together.
pub const MAX_ITERATIONS: u32 = 1024;
/// What the function returns if its loops pass [`MAX_ITERATIONS`], or if it never reaches a result.
pub const STUCK: f32 = -1e30;

const MAX_OUTPUT_BYTES: usize = 256 << 10;
/// glslang recurses once for each operator of an expression. Only the pages that it touches cost memory.
const STACK_BYTES: usize = 128 << 20;

impl Fault {
    fn new(message: impl Into<String>) -> Self {
        Self { line: None, message: message.into() }
    }

    fn at(line: usize, message: impl Into<String>) -> Self {
        Self { line: Some(line), message: message.into() }
    }

    fn too_large() -> Self {
        Self::new(format!("the BRDF is too large: with its helpers inlined it is over {} KiB", MAX_OUTPUT_BYTES >> 10))
    }

    fn unsupported(what: impl std::fmt::Display) -> Self {
        Self::new(format!("a BRDF cannot use {what}"))
    }

    fn malformed() -> Self {
        Self::new("the BRDF compiled to SPIR-V that ltcbake cannot read")
    }

    fn signature(line: Option<usize>) -> Self {
        let message = "`brdf` has the wrong signature: expected `float brdf(vec3 view, vec3 light, vec2 alpha)`";
        Self { line, message: message.to_owned() }
    }
}

/// Compiles GLSL that defines `float brdf(vec3 view, vec3 light, vec2 alpha)` into the text of one function,
/// `ltcBrdfAsWritten`, which has the same parameters and keeps to the translators' subset.
pub fn compile(text: &str) -> Result<String, Fault> {
    std::thread::scope(|scope| {
        let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || translate(text));
        let worker = worker.map_err(|error| Fault::new(format!("cannot start the shader compiler: {error}")))?;
        worker.join().unwrap_or_else(|_| Err(Fault::malformed()))
    })
}

fn translate(source: &str) -> Result<String, Fault> {
    let source = text::clean(source)?;
    macros::check(&source)?;
    let compiler = shaderc::Compiler::new().map_err(spirv::unavailable)?;
    let source = spirv::preprocess(&compiler, &source)?;
    let definition = text::screen(&source)?;
    survey::check(&spirv::compile(&compiler, &source, false, definition)?, definition)?;
    let (graph, result) = flow::run(&spirv::compile(&compiler, &loops::pin(&source), true, definition)?)?;
    let function = print::function(&graph, result);
    if function.len() > MAX_OUTPUT_BYTES { Err(Fault::too_large()) } else { Ok(function) }
}
