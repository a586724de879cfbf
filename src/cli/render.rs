//! `ltcbake render`.

use super::args::RenderArgs;
use super::note;
use crate::baked::Baked;
use crate::gpu::{Canvas, Gpu};
use crate::render::{Bitmap, Renderer, Scene, Surface};
use crate::shading::Shading;
use crate::{Error, Result, output};
use glam::{Vec2, Vec3};

pub(super) fn run(args: &RenderArgs) -> Result<()> {
    let baked = Baked::open(&args.folder)?;
    let gpu = Gpu::open(&args.device.options())?;
    let (shading, canvas) = (Shading::new(&gpu, &baked)?, Canvas::new(&gpu, args.size)?);
    let renderer = Renderer::new(&shading, &canvas, args.samples);

    let (alpha, f0) = (Vec2::from(args.alpha), args.f0.map_or(Scene::BRASS, Vec3::from));
    let scene = |surface: Surface| Scene { rotation: args.rotation, f0, ..Scene::new(surface, args.light, alpha) };
    let save = |page: &str, bitmap: Bitmap| {
        let path = args.out.join(format!("{}_{page}.png", baked.manifest.name));
        output::write_whole(&path, &bitmap.to_png().map_err(Error::io("encode", &path))?)?;
        note(&format!("wrote {}", path.display()));
        Ok(())
    };
    save("sphere", renderer.comparison(&scene(Surface::Sphere))?)?;
    save("floor", renderer.comparison(&scene(Surface::Floor))?)?;
    save("lobes", renderer.lobe_sheet(alpha)?)?;
    save("roughness", renderer.contact_sheet(&scene(Surface::Sphere))?)
}
