//! Runs shaderc on the source, and puts its errors at the user's lines.

use rspirv::dr::Module;
use shaderc::{CompileOptions, OptimizationLevel, ShaderKind};

use super::{Fault, text};

const HEADER: &str = "#version 450\n";
/// How many lines stand before the user's first.
pub(super) const HEADER_LINES: usize = 1;
const FILE: &str = "source";
const MAX_ERRORS: usize = 3;

pub(super) struct Compiler<'a> {
    shaderc: shaderc::Compiler,
    source: &'a str,
}

fn unavailable(error: shaderc::Error) -> Fault {
    Fault::new(format!("cannot start the shader compiler: {error}"))
}

impl<'a> Compiler<'a> {
    pub(super) fn new(source: &'a str) -> Result<Self, Fault> {
        Ok(Self { shaderc: shaderc::Compiler::new().map_err(unavailable)?, source })
    }

    /// The source with its macros expanded, on the same lines.
    pub(super) fn preprocess(&self) -> Result<String, Fault> {
        let expanded = self.shaderc.preprocess(&format!("{HEADER}{}", self.source), FILE, "main", None);
        let expanded = expanded.map_err(|error| self.explain(error, None))?.as_text();
        Ok(expanded.split_once(HEADER).map_or(expanded.as_str(), |(_, rest)| rest).to_owned())
    }

    /// Compiles a fragment shader that calls `brdf`, which is declared at the line `definition`.
    pub(super) fn compile(&self, optimise: bool, definition: Option<usize>) -> Result<Module, Fault> {
        let mut options = CompileOptions::new().map_err(unavailable)?;
        options.set_optimization_level(if optimise { OptimizationLevel::Performance } else { OptimizationLevel::Zero });
        options.set_generate_debug_info();
        options.set_suppress_warnings();
        let shader = format!("{HEADER}{}{}", self.source, self.wrapper());
        let binary = self.shaderc.compile_into_spirv(&shader, ShaderKind::Fragment, FILE, "main", Some(&options));
        let binary = binary.map_err(|error| self.explain(error, definition))?;
        rspirv::dr::load_words(binary.as_binary()).map_err(|_| Fault::malformed())
    }

    /// The entry point, out of reach of the user's names and macros.
    fn wrapper(&self) -> String {
        let prefix = (0_u32..).map(|n| format!("ltc{n}x")).find(|prefix| !self.source.contains(prefix));
        let wrapper = include_str!("wrapper.glsl").replace("ltc", &prefix.unwrap_or_default());
        let names = text::tokens(&wrapper).filter(|&word| word.starts_with(char::is_alphabetic) && word != "brdf");
        names.flat_map(|name| ["#undef ", name, "\n"]).collect::<String>() + &wrapper
    }

    fn explain(&self, error: shaderc::Error, definition: Option<usize>) -> Fault {
        let shaderc::Error::CompilationError(_, log) = error else {
            return Fault::new(format!("the shader compiler failed: {error}"));
        };
        let last = self.source.lines().count();
        let errors: Vec<_> = log.lines().filter_map(parse_error).collect();
        let in_wrapper = |line: Option<usize>| line.is_some_and(|line| line > last);
        let Some(&(line, first)) = errors.first() else { return Fault::new(log.trim()) };
        if log.contains("Recursion detected") {
            return Fault::unsupported("recursion, which GLSL forbids");
        }
        if in_wrapper(line) && (first.contains("syntax error") || first.contains("#endif")) {
            let end = self.source.trim_end().lines().count().max(1);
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
}

/// Reads `source:12: error: text`, in which the line is optional.
fn parse_error(entry: &str) -> Option<(Option<usize>, &str)> {
    let (place, text) = entry.split_once(": error: ")?;
    let line = place.rsplit(':').next().and_then(|line| line.parse::<usize>().ok());
    Some((line.map(|line| line.saturating_sub(HEADER_LINES).max(1)), text.trim().trim_start_matches("'' :").trim()))
}
