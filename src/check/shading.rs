//! A baked folder on a device: any textures, and shaders compiled around its include.

use crate::format::baked::Baked;
use crate::format::capabilities::Capabilities;
use crate::format::table::Texels;
use crate::gpu::shader::{self, Shader};
use crate::gpu::{Gpu, Resource, Texture};
use crate::{Error, Result};
use shaderc::OptimizationLevel;

/// What `verify` and `render` shade with.
pub struct Shading<'a> {
    /// The device.
    pub gpu: &'a Gpu,
    /// The folder.
    pub baked: &'a Baked,
    /// What its include can do.
    pub can: Capabilities,
    textures: Vec<Texture<'a>>,
    emission: Option<Texture<'a>>,
}

impl<'a> Shading<'a> {
    /// Uploads the textures.
    pub fn new(gpu: &'a Gpu, baked: &'a Baked) -> Result<Self> {
        let textures = baked.textures.iter().map(|texels| Texture::new(gpu, texels)).collect::<Result<_>>()?;
        Ok(Self { gpu, baked, can: Capabilities::of(baked), textures, emission: None })
    }

    /// Also uploads the mip levels of a light's picture.
    pub fn with_emission(self, levels: &[Texels]) -> Result<Self> {
        Ok(Self { emission: Some(Texture::with_mips(self.gpu, levels)?), ..self })
    }

    /// The textures as `table0`, `table1` and so on, their sampler as `tableSampler`, and any
    /// picture as `emission` and `emissionSampler`.
    pub fn resources(&self) -> Vec<(&'static str, Resource<'_>)> {
        let sampler = self.textures.first().map(|first| ("tableSampler", first));
        let tables = TABLE_NAMES.into_iter().zip(&self.textures).chain(sampler);
        let emission = self.emission.iter().flat_map(|picture| [("emission", picture), ("emissionSampler", picture)]);
        tables.chain(emission).map(|(name, texture)| (name, Resource::Texture(texture))).collect()
    }

    /// The error for a function that is needed, and that the include lacks.
    pub fn lacks(&self, function: &str) -> Error {
        Error::bad_file(&self.baked.include_path, self.can.without(function))
    }

    /// Compiles a file under `glsl/`, as [`compile_around`] does. These shaders run briefly, so optimising is left to
    /// the driver: shaderc would take longer over it than they take to run.
    pub fn compile(&self, name: &str, prelude: &str) -> Result<Shader> {
        self.compile_from(name, prelude, &shader::source)
    }

    /// The same, with the files that `source` has.
    pub fn compile_from(&self, name: &str, prelude: &str, source: &dyn Fn(&str) -> Option<String>) -> Result<Shader> {
        compile_around_at(OptimizationLevel::Zero, self.baked, name, prelude, source)
    }
}

const TABLE_NAMES: [&str; 3] = ["table0", "table1", "table2"];

fn declare_tables(baked: &Baked) -> String {
    let Some((design, grid)) = baked.manifest.table.design().filter(|_| Capabilities::of(baked).has_table()) else {
        return String::new();
    };
    let sampler = (design.lookup)(&grid, baked.manifest.output.layered).sampler;
    let names = &TABLE_NAMES[..baked.textures.len()];
    let uniforms: String =
        (2..).zip(names).map(|(slot, name)| format!("layout(binding = {slot}) uniform {sampler} {name};\n")).collect();
    format!("{uniforms}#define TABLES {}\n", names.join(", "))
}

/// Compiles the file that `source` has under `name`. To it, `baked.glsl` is `prelude` and the include. If there
/// is a table, its uniforms follow from binding 2 on, and a macro `TABLES` that lists them.
pub fn compile_around(
    baked: &Baked,
    name: &str,
    prelude: &str,
    source: &dyn Fn(&str) -> Option<String>,
) -> Result<Shader> {
    compile_around_at(OptimizationLevel::Performance, baked, name, prelude, source)
}

fn compile_around_at(
    level: OptimizationLevel,
    baked: &Baked,
    name: &str,
    prelude: &str,
    source: &dyn Fn(&str) -> Option<String>,
) -> Result<Shader> {
    let tables = declare_tables(baked);
    let prefix = &baked.manifest.shader.prefix;
    let read = |name: &str| match name {
        "baked.glsl" => Some(prefix.apply(&format!("{prelude}\n#include \"include\"\n{tables}"))),
        "include" => Some(baked.include.clone()),
        _ => source(name).map(|text| prefix.apply(&text)),
    };
    let unusable =
        |log: String| Error::bad_file(&baked.include_path, format!("a shader that uses it does not compile:\n{log}"));
    Shader::new(shader::compile_at(level, name, &read).map_err(unusable)?)
}
