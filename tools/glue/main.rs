//! Prepares the plug-ins' shader text for js/tools/build.js, from standard input to standard output.
//!
//! - `glue translate` turns GLSL into WGSL, and checks its syntax. It may have directives and use an engine's names.
//! - `glue validate` checks whole WGSL, which defines all that it uses.
//! - `glue prefix NAME` gives the include's names the start that `shader.prefix = "NAME"` gives them in a bake.

mod branches;

use ltcbake::internals::{Prefix, glue_to_wgsl};
use naga::valid::{Capabilities, ValidationFlags, Validator};
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let input = std::io::read_to_string(std::io::stdin()).map_err(|error| error.to_string());
    match input.and_then(|text| run(&Vec::from_iter(arguments.iter().map(String::as_str)), &text)) {
        Ok(output) => print!("{output}"),
        Err(message) => {
            eprintln!("glue: {message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

fn run(arguments: &[&str], text: &str) -> Result<String, String> {
    match *arguments {
        ["translate"] => {
            let wgsl = glue_to_wgsl(text);
            branches::each_taken(&wgsl).iter().try_for_each(|variant| check_syntax(variant)).map(|()| wgsl)
        }
        ["validate"] => {
            let module = naga::front::wgsl::parse_str(text).map_err(|error| error.emit_to_string(text))?;
            let mut validator = Validator::new(ValidationFlags::all(), Capabilities::default());
            validator.validate(&module).map(|_| String::new()).map_err(|error| error.emit_to_string(text))
        }
        ["prefix", name] => {
            Ok(serde_json::from_value::<Prefix>(name.into()).map_err(|error| error.to_string())?.apply(text))
        }
        _ => Err(format!("found {arguments:?}, expected `translate`, `validate` or `prefix NAME`")),
    }
}

/// naga parses all of a text before it looks up any name, so an unknown name means that the syntax has passed.
fn check_syntax(wgsl: &str) -> Result<(), String> {
    match naga::front::wgsl::parse_str(wgsl) {
        Err(error) if !error.message().starts_with("no definition in scope") => Err(error.emit_to_string(wgsl)),
        _ => Ok(()),
    }
}
