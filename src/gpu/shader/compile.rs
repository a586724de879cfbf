//! GLSL to SPIR-V through shaderc. build.rs compiles the fit kernels with this same file.

use shaderc::{CompileOptions, Compiler, EnvVersion, OptimizationLevel, ResolvedInclude, ShaderKind, TargetEnv};

/// Compiles the file called `name` for Vulkan 1.0; its extension gives the stage. `read` supplies that file and
/// whatever it includes. Warnings are errors.
pub fn compile(name: &str, read: &dyn Fn(&str) -> Option<String>) -> Result<Vec<u32>, String> {
    compile_at(OptimizationLevel::Performance, name, read)
}

/// The same, at any level of optimisation.
pub fn compile_at(
    level: OptimizationLevel,
    name: &str,
    read: &dyn Fn(&str) -> Option<String>,
) -> Result<Vec<u32>, String> {
    let kind = match name.rsplit('.').next() {
        Some("vert") => ShaderKind::Vertex,
        Some("frag") => ShaderKind::Fragment,
        _ => ShaderKind::Compute,
    };
    let load = |name: &str| read(name).ok_or_else(|| format!("no shader source is called {name}"));
    let compiler = Compiler::new().map_err(|error| error.to_string())?;
    let mut options = CompileOptions::new().map_err(|error| error.to_string())?;
    options.set_target_env(TargetEnv::Vulkan, EnvVersion::Vulkan1_0 as u32);
    options.set_optimization_level(level);
    options.set_warnings_as_errors();
    // The optimiser would otherwise strip the names that reflection binds by.
    options.set_generate_debug_info();
    options
        .set_include_callback(|name, _, _, _| Ok(ResolvedInclude { resolved_name: name.into(), content: load(name)? }));
    let spirv = compiler.compile_into_spirv(&load(name)?, kind, name, "main", Some(&options));
    spirv.map(|spirv| spirv.as_binary().to_vec()).map_err(|error| error.to_string())
}
