//! Frames with shadows from depth maps, beside the same without shadows and with plain PCSS.

use crate::Result;
use crate::tables::Tables;
use ltcbake::internals::scenes::writer::{DEFAULT_RAYS, Maps, ShadowPainter, Stage, rooms};
use ltcbake::internals::{DeviceOptions, Gpu, LightShape, Shading, Tier};
use std::time::Instant;

const SIDE: u32 = 256;
const ROUNDS: usize = 7;

fn milliseconds(mut work: impl FnMut() -> ltcbake::Result<()>) -> Result<f64> {
    let mut time = |_| {
        let start = Instant::now();
        work().map(|()| start.elapsed())
    };
    let mut times = (0..ROUNDS).map(&mut time).collect::<ltcbake::Result<Vec<_>>>()?;
    times.sort();
    Ok(times[ROUNDS / 2].as_secs_f64() * 1e3)
}

pub fn run(tables: &Tables) -> Result<()> {
    let (gpu, baked) = (Gpu::open(&DeviceOptions::from_env(None))?, tables.open("compact")?);
    let (shading, stage, maps) = (Shading::new(&gpu, &baked)?, Stage::new(&gpu, SIDE)?, Maps::new(&gpu, Maps::SIDE)?);
    let painter = |ratios| ShadowPainter::new(&shading, &stage, &maps, (LightShape::Quad, Tier::Quick), ratios);
    let (plain, pcss) =
        (painter(Some("#define ratios(shadow, hit, frame) vec3(1.0)"))?, painter(Some(include_str!("pcss.glsl")))?);
    let ours = painter(None)?;
    println!("Milliseconds for {SIDE} x {SIDE} pixels on {}, and for maps of {} texels a side", gpu.name(), Maps::SIDE);
    println!(
        "{:<16}{:>12}{:>12}{:>12}{:>12}{:>12}{:>12}",
        "", "no shadows", "PCSS", "ours", "over PCSS", "16 rays", "the maps"
    );
    for design in rooms() {
        let drawing = milliseconds(|| ours.draw_maps(&design))?;
        let time = |way: &ShadowPainter, rays| milliseconds(|| way.painter.draw(&design, 0, rays).map(drop));
        let (plain, pcss, few, ours) =
            (time(&plain, 0)?, time(&pcss, 0)?, time(&ours, 16)?, time(&ours, DEFAULT_RAYS)?);
        println!("{:<16}{plain:12.1}{pcss:12.1}{ours:12.1}{:12.2}{few:12.1}{drawing:12.1}", design.name, ours / pcss);
    }
    println!();
    Ok(())
}
