//! `ltcbake render`.

use super::args::{DeviceArg, number, numbers};
use super::console::{note, open_device, warn};
use crate::check::render::{Bitmap, Doors, Emission, Renderer, Scene, Surface};
use crate::check::scenes::writer::room_page;
use crate::check::shading::Shading;
use crate::check::verify::BrdfTruth;
use crate::format::baked::Baked;
use crate::format::capabilities::{Capabilities, LightShape, Tier};
use crate::format::output;
use crate::gpu::Canvas;
use crate::{Error, Result};
use clap::{Args, ValueHint, value_parser};
use glam::{Vec2, Vec3};
use std::path::PathBuf;

/// No common metal reflects less than this in any channel, and no common non-metal as much.
const DULLEST_METAL: f32 = 0.2;

/// The most samples of the room's truth, each of which is traced against all its casters.
const ROOM_SAMPLES: u32 = 512;

#[derive(Args)]
pub(super) struct RenderArgs {
    /// A baked folder, or one manifest in it
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The folder to write the PNGs to
    #[arg(long, short, value_name = "DIR", default_value = "renders", value_hint = ValueHint::DirPath)]
    out: PathBuf,
    /// The light's shape [default: quad, or the first that the include has]
    #[arg(long, value_enum)]
    light: Option<LightShape>,
    /// GGX alpha along the tangent and the bitangent
    #[arg(long, value_name = "X,Y", default_value = "0.4,0.08", value_parser = |text: &str| numbers::<2>(text, 0.0..=4.0))]
    alpha: [f32; 2],
    /// Turn the tangent counter-clockwise
    #[arg(long, value_name = "DEGREES", default_value_t = 0.0, allow_negative_numbers = true)]
    #[arg(value_parser = |text: &str| number(text, -360.0..=360.0).map(|degrees| degrees as f32))]
    rotation: f32,
    /// The reflectance at normal incidence [default: brass]
    #[arg(long, value_name = "R,G,B", value_parser = |text: &str| numbers::<3>(text, 0.0..=1.0))]
    f0: Option<[f32; 3]>,
    /// A PNG to show on the quad, of at most 4096 pixels a side
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    picture: Option<PathBuf>,
    /// Give the quad barn doors, opened this far from its normal; 0 makes a box
    #[arg(long, value_name = "DEGREES", value_parser = |text: &str| number(text, 0.0..=90.0).map(|degrees| degrees as f32))]
    barn_doors: Option<f32>,
    /// Each door's length; the sphere's radius is 1
    #[arg(long, value_name = "LENGTH", default_value_t = 1.0, requires = "barn_doors")]
    #[arg(value_parser = |text: &str| number(text, 0.0..=100.0).map(|length| length as f32))]
    door_length: f32,
    /// Restore the energy of light that bounces more than once
    #[arg(long)]
    multiple_scattering: bool,
    /// Pixels a side in each panel
    #[arg(long, default_value_t = 256, value_parser = value_parser!(u32).range(32..=2048))]
    size: u32,
    /// Ground truth's samples of the lobe for each pixel; it takes as many of the light
    #[arg(long, default_value_t = 1024, value_parser = value_parser!(u32).range(1..=65_536))]
    samples: u32,
    #[command(flatten)]
    device: DeviceArg,
}

pub(super) fn run(args: &RenderArgs) -> Result<()> {
    let needs_quad = args.picture.is_some() || args.barn_doors.is_some();
    if needs_quad && args.light.is_some_and(|shape| shape != LightShape::Quad) {
        return Err(Error::Usage("--picture and --barn-doors need --light quad".into()));
    }
    let baked = Baked::open(&args.folder)?;
    let picture = args.picture.as_deref().map(Emission::read).transpose()?;
    let gpu = open_device(&args.device)?;
    let (mut shading, canvas) = (Shading::new(&gpu, &baked)?, Canvas::new(&gpu, args.size)?);
    if let Some(picture) = picture {
        shading = shading.with_emission(&picture.mips())?;
    }
    let renderer = Renderer::new(&shading, &canvas, args.samples);

    let (alpha, f0) = (Vec2::from(args.alpha), args.f0.map_or(Scene::BRASS, Vec3::from));
    let one_alpha = BrdfTruth::of(&shading)?.map_or(Ok(false), |brdf| brdf.is_isotropic())?;
    let alpha = if one_alpha { Vec2::splat(alpha.x) } else { alpha };
    warn_of_misfit(&shading.can, alpha);
    let can = &shading.can;
    let is_shaded = |&shape: &LightShape| !needs_quad && can.tiers.iter().any(|&it| can.function(it, shape).is_some());
    let shape = args.light.or_else(|| LightShape::ALL.into_iter().find(is_shaded)).unwrap_or(LightShape::Quad);
    if f0.min_element() < DULLEST_METAL && can.has_only_share(shape) {
        let reason = can.without(&Tier::Table.usual_function(shape));
        warn(&format!("the folder's table is far off on non-metals, because {reason}"));
    }
    let scene = |surface: Surface| Scene {
        rotation: args.rotation,
        f0,
        textured: args.picture.is_some(),
        doors: args.barn_doors.map(|angle| Doors { angle, length: args.door_length }),
        multiple_scattering: args.multiple_scattering,
        ..Scene::new(surface, shape, alpha)
    };
    let save = |page: &str, bitmap: Bitmap| {
        let path = args.out.join(format!("{}_{page}.png", baked.manifest.name));
        output::write_whole(&path, &bitmap.to_png().map_err(Error::io("encode", &path))?)?;
        note(&format!("wrote {}", path.display()));
        Ok(())
    };
    save("sphere", renderer.comparison(&scene(Surface::Sphere))?)?;
    save("floor", renderer.comparison(&scene(Surface::Floor))?)?;
    if shading.can.ltcs > 0 {
        save("lobes", renderer.lobe_sheet(alpha)?)?;
    }
    if let Some(page) = room_page(&shading, shape, args.size, args.samples.min(ROOM_SAMPLES))? {
        save("room", page)?;
    }
    let sphere = scene(Surface::Sphere);
    save("roughness", if one_alpha { renderer.contact_row(&sphere) } else { renderer.contact_sheet(&sphere) }?)
}

/// Says why the table will be far from ground truth, where the reason is not its fit.
fn warn_of_misfit(can: &Capabilities, alpha: Vec2) {
    if alpha.max_element() > can.alpha_max as f32 {
        warn(&format!("the table clamps alpha to its alpha_max of {}; ground truth does not", can.alpha_max));
    }
    if !can.anisotropic && alpha.x != alpha.y {
        warn("the table is isotropic and ground truth is not; give --alpha two equal values");
    }
}
