//! Evaluates a shader expression on the device, once for each case.

use crate::check::shading::Shading;
use crate::format::capabilities::{Capabilities, LightShape, Tier};
use crate::format::table::Lobe;
use crate::gpu::shader::Shader;
use crate::gpu::{Buffer, Gpu, LOOP_GUARD, Pacer, Pipeline, Work};
use crate::truth::{Case, ShapeCase, ShapeKind};
use crate::{Error, Result};
use glam::{DVec3, DVec4, Vec4};

/// About what the costliest light function takes, in GGX samples.
const CASE_COST: f64 = 64.0;

/// What a probe gives if the driver cut a loop short, which a BRDF with long loops of its own can bring about.
const LOOPS_CUT: f32 = -65_536.0;

/// A case as glsl/check/verify/probe.comp reads it.
type Packed = [[f32; 4]; 10];

/// The cases on the device at one time: 20 MiB of them, which fills a GPU.
const CHUNK_CASES: usize = 1 << 17;

const _: () = assert!(CHUNK_CASES * size_of::<Packed>() <= 128 << 20, "Vulkan guarantees a binding only 128 MiB");

/// A case that a probe can shade.
pub trait Probed {
    /// Its bytes on the device.
    fn packed(&self) -> Packed;
}

fn pack(lobe: &Lobe, points: &[DVec3], radius: f64) -> Packed {
    let vector = |slot: usize| match slot {
        0 => lobe.view.extend(0.0),
        1 => lobe.alpha.extend(points.len() as f64).extend(radius),
        _ => points.get(slot - 2).unwrap_or(&points[0]).extend(0.0),
    };
    std::array::from_fn(|slot| vector(slot).as_vec4().to_array())
}

impl Probed for Case {
    fn packed(&self) -> Packed {
        pack(&self.lobe, &self.corners, 0.0)
    }
}

impl Probed for ShapeCase {
    fn packed(&self) -> Packed {
        pack(&self.lobe, &self.light.points(), self.light.radius())
    }
}

/// A light's functions, as expressions for a probe.
impl ShapeKind {
    fn call(self, suffix: &str, surface: &str) -> String {
        let light = match self.shape() {
            LightShape::Quad => "p0, p1, p2, p3, false",
            LightShape::Polygon => "corners, count, false",
            LightShape::Disk => "p0, p1, p2, false",
            LightShape::Sphere => "p0, radius",
            LightShape::Line => "p0, p1, radius",
        };
        format!("{}{suffix}({surface}, {light})", self.shape().stem())
    }

    /// The light's share of `lobe`, which is an `LtcLobe` expression.
    pub fn share_call(self, lobe: &str) -> String {
        self.call("", lobe)
    }

    /// The `vec3` of its Integrals function.
    pub fn integrals_call(self) -> String {
        self.call("Integrals", "lobe, view")
    }

    /// The `vec3` of its quick function.
    pub fn quick_call(self) -> String {
        self.call("Quick", "view, alpha")
    }

    /// The `vec2` of its precise function.
    pub fn precise_call(self) -> String {
        self.call("Precise", "view, alpha")
    }

    /// A `vec2` of a tier's integrals, plain and Schlick-weighted, if the include has the function.
    pub(super) fn tier_call(self, tier: Tier, can: &Capabilities) -> Option<String> {
        let function = can.function(tier, self.shape())?;
        Some(match tier {
            Tier::Table if can.has_only_share(self.shape()) => {
                self.share_call("lobe") + " * vec2(lobe.albedo, lobe.schlickAlbedo)"
            }
            Tier::Table => self.integrals_call() + ".xy",
            _ => self.call(&function[self.shape().stem().len()..], "view, alpha") + ".xy",
        })
    }
}

/// A compute shader with the interface of glsl/check/verify/probe.comp.
pub struct Probe<'a> {
    /// What it shades with.
    pub shading: &'a Shading<'a>,
    shader: Shader,
}

impl<'a> Probe<'a> {
    /// A probe of `expression`, the arguments of a `vec4` made of `view`, `alpha`, `lobe` and the light: its
    /// points `corners[8]`, of which `p0` to `p3` are the first, their `count` and its `radius`.
    /// `prelude` is GLSL that comes before the include.
    pub fn new(shading: &'a Shading<'a>, prelude: &str, expression: &str) -> Result<Self> {
        let guard = if shading.can.own_brdf { format!("#define LOOPS_CUT {LOOPS_CUT:?}") } else { String::new() };
        let prelude = format!("{prelude}\n{guard}\n#define EXPRESSION {}", expression.replace('\n', " "));
        Ok(Self::of_shader(shading, shading.compile("check/verify/probe.comp", &prelude)?))
    }

    /// A probe that was compiled elsewhere.
    pub fn of_shader(shading: &'a Shading<'a>, shader: Shader) -> Self {
        Self { shading, shader }
    }

    /// The value for each case.
    pub fn run(&self, cases: &[impl Probed]) -> Result<Vec<DVec4>> {
        let mut values = Vec::with_capacity(cases.len());
        let buffers = Buffers::new(self.shading.gpu, cases.len())?;
        let pipeline = self.pipeline(&buffers)?;
        for chunk in cases.chunks(CHUNK_CASES) {
            buffers.load(chunk)?;
            self.dispatch(&pipeline, chunk.len())?;
            values.extend(buffers.output.read()?[..chunk.len()].iter().map(|&value| Vec4::from(value).as_dvec4()));
        }
        if self.shading.can.own_brdf && values.contains(&DVec4::splat(LOOPS_CUT.into())) {
            return Err(Error::device_failed(
                "the Vulkan driver cut a shader loop short: the BRDF loops too long for it",
            ));
        }
        Ok(values)
    }

    /// Its pipeline over `buffers`.
    pub fn pipeline<'p>(&'p self, buffers: &'p Buffers) -> Result<Pipeline<'p>> {
        let own = [("cases", buffers.input.resource()), ("results", buffers.output.resource())];
        Pipeline::compute(self.shading.gpu, &self.shader, &[&own[..], &self.shading.resources()].concat())
    }

    /// Shades the first `cases` in the pipeline's buffers.
    pub fn dispatch(&self, pipeline: &Pipeline, cases: usize) -> Result<()> {
        let mut unwatched = |_| Ok(());
        let mut pacer = Pacer::new(self.shading.gpu, &mut unwatched);
        pacer.run(&Work { pipeline, constants: vec![LOOP_GUARD] }, cases as u32, CASE_COST)?;
        pacer.flush()
    }
}

/// Room for one chunk.
pub struct Buffers<'g> {
    input: Buffer<'g, Packed>,
    output: Buffer<'g, [f32; 4]>,
}

impl<'g> Buffers<'g> {
    /// For `cases` cases, or a chunk of them.
    pub fn new(gpu: &'g Gpu, cases: usize) -> Result<Self> {
        let room = cases.clamp(1, CHUNK_CASES);
        Ok(Self { input: Buffer::zeroed(gpu, room)?, output: Buffer::zeroed(gpu, room)? })
    }

    /// Sends them to the device.
    pub fn load(&self, cases: &[impl Probed]) -> Result<()> {
        self.input.write(&cases.iter().map(Probed::packed).collect::<Vec<_>>())
    }
}
