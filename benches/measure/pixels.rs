//! Whole pixels of a picture, whose neighbours are alike, against the usual isotropic rectangle light.

use crate::tables::Tables;
use crate::{Result, timing};
use glam::{DVec4, Vec2, Vec3};
use ltcbake::internals::{
    Baked, DeviceOptions, Gpu, Placement, Probe, Probed, Shader, Shading, compile_around, error_percent,
};

const SIDE: usize = 160;

/// The table, the method in pixel.comp, and the label.
pub type Subject = (&'static str, &'static str, &'static str);

pub const SUBJECTS: [Subject; 6] = [
    ("isotropic", "BASELINE", "isotropic baseline"),
    ("compact", "TABLE", "compact"),
    ("tails", "TABLE", "compact with tails"),
    ("dual", "TABLE", "dual with tails"),
    ("compact", "PRECISE", "precise"),
    ("compact", "QUICK", "quick"),
];

/// The same for other BRDFs, beside GGX.
pub const OTHER_BRDFS: [Subject; 8] = [
    SUBJECTS[0],
    ("dual", "TABLE", "GGX, dual"),
    ("compact", "QUICK", "GGX, quick"),
    ("beckmann", "TABLE", "beckmann"),
    ("charlie", "TABLE", "charlie"),
    ("disney-diffuse", "TABLE", "disney-diffuse"),
    ("eon", "TABLE", "eon"),
    ("charlie-isotropic", "TABLE", "charlie, isotropic"),
];

/// `Pixel` in pixel.comp.
struct Pixel([[f32; 4]; 10]);

impl Probed for Pixel {
    fn packed(&self) -> [[f32; 4]; 10] {
        self.0
    }
}

pub fn shader(baked: &Baked, method: &str) -> Result<Shader> {
    let source = |name: &str| match name {
        "pixel.comp" => Some(include_str!("pixel.comp").to_owned()),
        "baseline.glsl" => Some(include_str!("baseline.glsl").to_owned()),
        _ => None,
    };
    Ok(compile_around(baked, "pixel.comp", &format!("#define {method}"), &source)?)
}

/// A sphere and the floor under it, row by row, among lights of several sizes that all face them.
fn picture(lights: usize, anisotropy: f32) -> Vec<Pixel> {
    let eye = Vec3::new(0.0, 2.0, 6.0);
    let pixel = |index: usize| {
        let at = (Vec2::new((index % SIDE) as f32, (index / SIDE % SIDE) as f32) + 0.5) * 2.0 / SIDE as f32 - 1.0;
        let (position, normal, tangent) = if index < SIDE * SIDE {
            let normal = (at * 0.7).extend((1.0 - 0.49 * at.length_squared()).sqrt());
            (normal, normal, Vec3::Y.cross(normal))
        } else {
            (Vec3::new(1.5 * at.x, -1.0, 1.5 * at.y), Vec3::Y, Vec3::new(0.8, 0.0, 0.6))
        };
        let Placement { centre, half_x, half_y, .. } = Placement::around_sphere(40.0, 30.0, 1.2);
        let surface = [
            position.extend(lights as f32),
            normal.extend(0.3),
            tangent.extend(anisotropy),
            (eye - position).normalize().extend(0.0),
        ];
        let light = [centre, half_x, half_y].map(|vector| vector.extend(0.0));
        Pixel(std::array::from_fn(|slot| surface.iter().chain(&light).nth(slot).copied().unwrap_or_default().into()))
    };
    (0..2 * SIDE * SIDE).map(pixel).collect()
}

/// Prints each subject's time beside the first's, and returns its colours in a picture without anisotropy.
pub fn time(tables: &Tables, subjects: &[Subject]) -> Result<Vec<Vec<DVec4>>> {
    let gpu = Gpu::open(&DeviceOptions::from_env(None))?;
    let baked = subjects.iter().map(|(table, ..)| tables.open(table)).collect::<Result<Vec<_>>>()?;
    let shadings = baked.iter().map(|baked| Shading::new(&gpu, baked)).collect::<ltcbake::Result<Vec<_>>>()?;
    let probe = |at: usize, method: &str| Ok(Probe::of_shader(&shadings[at], shader(&baked[at], method)?));
    let probes =
        subjects.iter().enumerate().map(|(at, (_, method, _))| probe(at, method)).collect::<Result<Vec<_>>>()?;
    let overhead = probe(0, "OVERHEAD")?;

    println!("Coherent pixels on {}, diffuse and specular: ns for each, and times the baseline", gpu.name());
    let [one, eight] = [1, 8].map(|lights| timing::nanoseconds(&probes, &overhead, &picture(lights, 0.6)));
    let (one, eight) = (one?, eight?);
    println!("{:<22}{:>16}{:>16}", "", "1 light", "8 lights");
    for (at, (.., label)) in subjects.iter().enumerate() {
        println!("{label:<22}{:9.0}{:7.2}{:9.0}{:7.2}", one[at], one[at] / one[0], eight[at], eight[at] / eight[0]);
    }
    let isotropic = picture(8, 0.0);
    probes.iter().map(|probe| Ok(probe.run(&isotropic)?)).collect()
}

pub fn run(tables: &Tables) -> Result<()> {
    let colours = time(tables, &SUBJECTS)?;
    let error = error_percent(colours[0].iter().zip(&colours[4]).map(|(baseline, precise)| (baseline.x, precise.x)));
    println!("Without anisotropy the baseline is {error:.1} % from precise, so it does the same job.\n");
    Ok(())
}
