//! Draws the scenes and writes their folder.

mod casters;
mod catalogue;
mod design;
mod encode;
mod folder;
mod glb;
mod limits;
mod maps;
mod mask;
mod mesh;
mod mistakes;
mod painter;
mod rooms;

pub use casters::{Casters, Solid};
pub use catalogue::catalogue;
pub use design::Design;
pub use encode::to_exr;
pub use folder::Folder;
pub use limits::MEASURED_SIZE;
pub use maps::{DEFAULT_RAYS, Maps, ShadowPainter, room_page};
pub use mistakes::Fault;
pub use painter::{Painter, Stage, source};
pub use rooms::rooms;

use super::manifest::{Manifest, Mistake, Scene};
use crate::format::capabilities::LightShape;
use crate::gpu::Gpu;
use crate::{Error, Result};
use folder::File;
use std::io;
use std::path::Path;

const GENERATOR: &str = concat!("ltcbake ", env!("CARGO_PKG_VERSION"));

/// Ground truth's samples of the lobe for each pixel; it takes as many of the light.
pub const TRUTH_SAMPLES: u32 = 2048;

/// A mistake's picture need only be told from the others.
const MISTAKE_SAMPLES: u32 = 192;

/// A mistake that changes a scene by fewer percent could be confused with noise, so it gets no picture.
const SMALLEST_MISTAKE: f64 = 6.0;

/// Some scenes that belong together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Set {
    /// Nine surfaces, each alone under a rectangle.
    Basic,
    /// Four scenes with casters.
    Shadows,
}

/// Draws the scenes of `sets` at `size` pixels a side, and only then writes them, the manifest last. `on_drawn` is told
/// each name.
pub fn write(gpu: &Gpu, folder: Folder, sets: &[Set], size: u32, on_drawn: &dyn Fn(&str)) -> Result<Manifest> {
    let stage = Stage::new(gpu, size)?;
    let painter = Painter::of_truth(&stage, LightShape::Quad)?;
    let (mut files, mut scenes) = (Vec::new(), Vec::new());
    let all = [(Set::Basic, catalogue(size)), (Set::Shadows, rooms())];
    for design in all.into_iter().filter(|(set, _)| sets.contains(set)).flat_map(|(_, designs)| designs) {
        scenes.push(draw(&painter, &design, &mut files)?);
        on_drawn(design.name);
    }
    let manifest = Manifest { generator: GENERATOR.into(), format_version: Manifest::FORMAT_VERSION, size, scenes };
    let text = serde_json::to_string_pretty(&manifest).map(|text| (text + "\n").into_bytes());
    add(&mut files, Manifest::FILE_NAME.into(), text.map_err(io::Error::other))?;
    folder.replace(&files)?;
    Ok(manifest)
}

/// Adds a scene's files, and gives its entry in the manifest.
fn draw(painter: &Painter, design: &Design, files: &mut Vec<File>) -> Result<Scene> {
    let Design { name, description, camera, material, light, limits, .. } = *design;
    let mut truth = painter.draw(design, Fault::None as u32, TRUTH_SAMPLES)?;
    let judged = mask::judged(design, &truth);
    truth.pixels.iter_mut().zip(&judged).for_each(|(pixel, &is_judged)| pixel.w = is_judged.into());

    let mut mistakes = Vec::new();
    for recipe in mistakes::recipes(design) {
        let wrong = Design { material: recipe.material, ..*design };
        let picture = painter.draw(&wrong, recipe.fault as u32, MISTAKE_SAMPLES)?;
        if picture.error_against(&truth) >= SMALLEST_MISTAKE {
            mistakes.push(Mistake {
                cause: recipe.cause.into(),
                variant: recipe.variant.into(),
                picture: add(files, format!("mistakes/{name}.{}.exr", recipe.variant), to_exr(&picture))?,
                message: recipe.message.into(),
            });
        }
    }
    Ok(Scene {
        name: name.into(),
        description: description.into(),
        gltf: add(files, format!("{name}.glb"), Ok(glb::encode(design, GENERATOR)))?,
        picture: add(files, format!("{name}.exr"), to_exr(&truth))?,
        mask: add(files, format!("masks/{name}.png"), encode::mask_to_png(truth.side, &judged))?,
        camera,
        material,
        light,
        limits,
        mistakes,
    })
}

/// Gives the name back.
fn add(files: &mut Vec<File>, name: String, bytes: io::Result<Vec<u8>>) -> Result<String> {
    files.push((name.clone(), bytes.map_err(Error::io("encode", Path::new(&name)))?));
    Ok(name)
}
