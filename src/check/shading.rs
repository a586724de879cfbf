//! A baked folder on a device: any textures, and shaders compiled around its include.

use crate::format::baked::Baked;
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
    textures: Vec<Texture<'a>>,
    emission: Option<Texture<'a>>,
}

impl<'a> Shading<'a> {
    /// Uploads the textures.
    pub fn new(gpu: &'a Gpu, baked: &'a Baked) -> Result<Self> {
        let textures = baked.textures.iter().map(|texels| Texture::new(gpu, texels)).collect::<Result<_>>()?;
        Ok(Self { gpu, baked, textures, emission: None })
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

    /// Whether the folder has a table. Without one, the include has no `LtcLobe` and no function that takes one.
    pub fn has_table(&self) -> bool {
        !self.textures.is_empty()
    }

    /// Whether the folder is of a BRDF other than GGX. Its include then has `ltcBrdf`, and no quick or precise tier.
    pub fn has_own_brdf(&self) -> bool {
        self.baked.manifest.brdf.is_some()
    }

    /// Whether the include's lobes are LTCs. The others evaluate the BRDF, and have no matrix.
    pub fn has_ltcs(&self) -> bool {
        self.has_table() && self.baked.manifest.evaluation.is_none()
    }

    /// Whether the include has a function of this name. One from an earlier release lacks the later ones.
    pub fn defines(&self, function: &str) -> bool {
        let function = self.baked.manifest.shader.prefix.apply(function);
        let function = function.as_str();
        let declared = |line: &str| Some(line.split_once('(')?.0.split_whitespace().skip(1).eq([function]));
        self.baked.include.lines().filter(|line| !line.starts_with([' ', '/'])).any(|line| declared(line) == Some(true))
    }

    /// Fails unless the include has a function of this name.
    pub fn require(&self, function: &str) -> Result<()> {
        let missing = || {
            Error::bad_file(&self.baked.include_path, format!("it is from a release without {function}; bake again"))
        };
        self.defines(function).then_some(()).ok_or_else(missing)
    }

    /// Whether the include has the `Integrals` and `Colour` functions. One from an earlier release has only
    /// `ltcSpecular`, whose Fresnel term is the mean over the whole lobe.
    pub fn has_integrals(&self) -> bool {
        self.defines("ltcQuadIntegrals")
    }

    /// Whether the include's lobes are a blend of two LTCs.
    pub fn has_second_lobe(&self) -> bool {
        self.baked.include.contains("mat3 secondToCosine;")
    }

    /// Compiles a file under `glsl/`, as [`compile_around`] does. These shaders run briefly, so optimising is left to
    /// the driver: shaderc would take longer over it than they take to run.
    pub fn compile(&self, name: &str, prelude: &str) -> Result<Shader> {
        compile_around_at(OptimizationLevel::Zero, self.baked, name, prelude, &shader::source)
    }
}

const TABLE_NAMES: [&str; 3] = ["table0", "table1", "table2"];

fn declare_tables(baked: &Baked) -> String {
    let manifest = &baked.manifest;
    let sampler = manifest.table.layout.design().lookup(&manifest.table.grid(), manifest.output.layered).sampler;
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
    let tables = if baked.textures.is_empty() { String::new() } else { declare_tables(baked) };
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
