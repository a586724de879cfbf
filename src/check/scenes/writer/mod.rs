//! Draws the scenes and writes their folder.

mod catalogue;
mod design;
mod encode;
mod folder;
mod glb;
mod limits;
mod mask;
mod mesh;
mod mistakes;
mod painter;

pub use catalogue::catalogue;
pub use design::Design;
pub use encode::to_exr;
pub use folder::Folder;
pub use limits::MEASURED_SIZE;
pub use painter::{Painter, source};

use super::manifest::{Manifest, Mistake, Scene};
use crate::gpu::{Canvas, Gpu};
use crate::{Error, Result};
use folder::File;
use mistakes::Fault;
use std::io;
use std::path::Path;

const GENERATOR: &str = concat!("ltcbake ", env!("CARGO_PKG_VERSION"));

/// Ground truth's samples of the lobe for each pixel; it takes as many of the light.
pub const TRUTH_SAMPLES: u32 = 2048;

/// A mistake's picture need only be told from the others.
const MISTAKE_SAMPLES: u32 = 192;

/// A mistake that changes a scene by fewer percent could be confused with noise, so it gets no picture.
const SMALLEST_MISTAKE: f64 = 6.0;

/// The shader of ground truth, on `canvas`.
pub fn truth_painter<'a>(gpu: &'a Gpu, canvas: &'a Canvas<'a>) -> Result<Painter<'a>> {
    Painter::new(gpu, canvas, &painter::compile("check/scenes/truth.frag")?, &[])
}

/// Draws every scene at `size` pixels a side, and only then writes them, the manifest last. `on_drawn` is told each name.
pub fn write(gpu: &Gpu, folder: Folder, size: u32, on_drawn: &dyn Fn(&str)) -> Result<Manifest> {
    let canvas = Canvas::new(gpu, size)?;
    let painter = truth_painter(gpu, &canvas)?;
    let (mut files, mut scenes) = (Vec::new(), Vec::new());
    for design in catalogue(size) {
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
