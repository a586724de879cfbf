//! Draws a scene as an engine would: its casters into depth maps, and then its pixels with a baked include.

use super::design::Design;
use super::mesh::Mesh;
use super::painter::{Painter, Stage, light_constants, shape_macro, source};
use super::rooms::rooms;
use crate::Result;
use crate::check::render::{Bitmap, Picture};
use crate::check::scenes::manifest::Material;
use crate::check::shading::Shading;
use crate::format::capabilities::{LightShape, Tier};
use crate::gpu::{Buffer, Canvas, Gpu, Pipeline, Work};
use glam::Vec3;

/// For a draw, this stands for the include's `LTC_SHADOW_RAYS`.
pub const DEFAULT_RAYS: u32 = 0;

/// The room for the corners of the casters' triangles.
const MOST_CORNERS: usize = 1 << 15;

/// The texture of a light's maps, and the triangles that are drawn into it.
pub struct Maps<'a> {
    canvas: Canvas<'a>,
    /// The casters' sphere, and then their corners.
    corners: Buffer<'a, [f32; 4]>,
}

impl<'a> Maps<'a> {
    /// The texels along a side that the manual's figures are for.
    pub const SIDE: u32 = 2048;

    /// With `side` texels along a side.
    pub fn new(gpu: &'a Gpu, side: u32) -> Result<Self> {
        Ok(Self { canvas: Canvas::for_maps(gpu, side)?, corners: Buffer::zeroed(gpu, 1 + MOST_CORNERS)? })
    }
}

/// Both passes, for one shape of light and one tier.
pub struct ShadowPainter<'a> {
    gpu: &'a Gpu,
    maps: &'a Maps<'a>,
    casters: Pipeline<'a>,
    /// The second pass alone.
    pub painter: Painter<'a>,
}

impl<'a> ShadowPainter<'a> {
    /// The macros that name the functions which it calls, or else one that the include lacks.
    pub fn calls(shading: &Shading, shape: LightShape, tier: Tier) -> Result<String, String> {
        let maps = match shape {
            LightShape::Sphere | LightShape::Line => shape.stem() + "ShadowMaps",
            _ => "ltcFlatShadowMaps".into(),
        };
        let function = shading.can.function(tier, shape).filter(|name| *name == tier.usual_function(shape));
        let others = "ltcShadowFromMaps ltcNewShadow ltcShadowNoise ltcShadowClip ltcShadowTexel ltcWorldToTangent";
        let own = [shape.stem() + "Rays", maps];
        if let Some(name) = others.split(' ').chain(own.iter().map(String::as_str)).find(|it| !shading.can.defines(it))
        {
            return Err(name.into());
        }
        let (function, [rays, maps]) = (function.ok_or_else(|| tier.usual_function(shape))?, own);
        let surface = if tier == Tier::Table { "ltcLookup(TABLES, view, alpha), view" } else { "view, alpha" };
        Ok(format!(
            "{}#define FUNCTION {function}\n#define SURFACE {surface}\n#define RAYS {rays}\n#define MAPS {maps}",
            shape_macro(shape)
        ))
    }

    /// `ratios` is GLSL in the place of glsl/check/scenes/ratios.glsl, for another way to find them.
    pub fn new(
        shading: &'a Shading<'a>,
        stage: &'a Stage<'a>,
        maps: &'a Maps<'a>,
        (shape, tier): (LightShape, Tier),
        ratios: Option<&str>,
    ) -> Result<Self> {
        let prelude = Self::calls(shading, shape, tier).map_err(|function| shading.lacks(&function))?;
        let read =
            |name: &str| ratios.filter(|_| name.ends_with("ratios.glsl")).map(str::to_owned).or_else(|| source(name));
        let compile = |name: &str| shading.compile_from(&format!("check/scenes/{name}"), &prelude, &read);
        let corners = [&[("corners", maps.corners.resource())], &shading.resources()[..]].concat();
        let casters = Pipeline::casters(&maps.canvas, &compile("casters.vert")?, &compile("casters.frag")?, &corners)?;
        let resources = [&corners[..], &[("depths", maps.canvas.resource())]].concat();
        Ok(Self {
            gpu: stage.gpu,
            maps,
            casters,
            painter: Painter::new(stage, &compile("shadowed.frag")?, &resources)?,
        })
    }

    /// The first pass alone.
    pub fn draw_maps(&self, design: &Design) -> Result<()> {
        let mut mesh = if design.casters.floor { Mesh::of(design.surface) } else { Mesh::default() };
        design.casters.solids.iter().for_each(|&solid| mesh.add_solid(solid));
        let corners =
            Vec::from_iter(mesh.indices.iter().map(|&at| Vec3::from(mesh.vertices[usize::from(at)].position)));
        assert!(corners.len() <= MOST_CORNERS, "{} has {} corners", design.name, corners.len());
        let [low, high] = [Vec3::min, Vec3::max].map(|pick| corners.iter().copied().reduce(pick).unwrap_or_default());
        let middle = low.midpoint(high);
        let sphere = middle.extend(corners.iter().map(|it| it.distance(middle)).fold(0.0, f32::max));
        let words = [sphere].into_iter().chain(corners.iter().map(|it| it.extend(1.0)));
        self.maps.corners.write(&Vec::from_iter(words.map(Into::into)))?;
        let work = Work { pipeline: &self.casters, constants: light_constants(&design.light).into() };
        self.gpu.submit(&[work.over(0..corners.len() as u32)?])
    }

    /// The picture, with `rays` for each pixel.
    pub fn draw(&self, design: &Design, rays: u32) -> Result<Picture> {
        self.draw_maps(design)?;
        self.painter.draw(design, 0, rays)
    }
}

/// A room with casters, by the first tier that can shadow it, beside traced truth and the difference. There is none if
/// the include has no shadows for the shape, or if its BRDF is not that of the truth.
pub fn room_page(shading: &Shading, shape: LightShape, size: u32, samples: u32) -> Result<Option<Bitmap>> {
    let able = |tier: &&Tier| !shading.can.own_brdf && ShadowPainter::calls(shading, shape, **tier).is_ok();
    let Some(&tier) = shading.can.tiers.iter().find(able) else { return Ok(None) };
    let (stage, maps) = (Stage::new(shading.gpu, size)?, Maps::new(shading.gpu, Maps::SIDE.min(16 * size))?);
    let room = Design { material: Material::plastic([0.5, 0.42, 0.34], 0.3, 1.0), ..rooms()[0] };
    let picture = ShadowPainter::new(shading, &stage, &maps, (shape, tier), None)?.draw(&room, DEFAULT_RAYS)?;
    let truth = Painter::of_truth(&stage, shape)?.draw(&room, 0, samples)?;
    let panels = [
        (format!("{}, maps: {:.1} levels", tier.name(), picture.screen_error_against(&truth)), picture.display()),
        ("traced truth".into(), truth.display()),
        (format!("maps - truth, x{}", Picture::DIFFERENCE_GAIN), picture.difference(&truth)),
    ];
    Ok(Some(Bitmap::grid(&panels, 3)))
}
