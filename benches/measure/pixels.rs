//! Whole pixels of a picture, whose neighbours are alike, against the usual isotropic rectangle light.

use crate::tables::Tables;
use crate::{Result, timing};
use glam::{DVec4, Vec2, Vec3, Vec4};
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

/// A point's position, normal and tangent, from its place in a picture.
type Surface = fn(Vec2) -> [Vec3; 3];

fn ball(at: Vec2) -> [Vec3; 3] {
    let normal = (at * 0.7).extend((1.0 - 0.49 * at.length_squared()).sqrt());
    [normal, normal, Vec3::Y.cross(normal)]
}

fn floor(at: Vec2) -> [Vec3; 3] {
    [Vec3::new(at.x, -1.0, at.y), Vec3::Y, Vec3::new(0.8, 0.0, 0.6)]
}

/// Each surface, row by row. `light` is as pixel.comp reads it.
fn picture(surfaces: &[Surface], eye: Vec3, lights: usize, light: [Vec4; 4], anisotropy: f32) -> Vec<Pixel> {
    let pixel = |index: usize| {
        let at = (Vec2::new((index % SIDE) as f32, (index / SIDE % SIDE) as f32) + 0.5) * 2.0 / SIDE as f32 - 1.0;
        let [position, normal, tangent] = surfaces[index / (SIDE * SIDE)](at);
        let surface = [
            position.extend(lights as f32),
            normal.extend(0.3),
            tangent.extend(anisotropy),
            (eye - position).normalize().extend(0.0),
        ];
        Pixel(std::array::from_fn(|slot| surface.iter().chain(&light).nth(slot).copied().unwrap_or_default().into()))
    };
    (0..surfaces.len() * SIDE * SIDE).map(pixel).collect()
}

/// A ball and the floor under it, among large lights that all face them.
fn studio(lights: usize, anisotropy: f32) -> Vec<Pixel> {
    let Placement { centre, half_x, half_y, .. } = Placement::around_sphere(40.0, 30.0, 1.2);
    let [centre, half_x, half_y] = [centre, half_x, half_y].map(|vector| vector.extend(0.0));
    let light = [centre, half_x, half_y, Vec2::splat(0.5_f32.sqrt()).extend(0.88).extend(0.0)];
    picture(&[ball, |at| floor(at * 1.5)], Vec3::new(0.0, 2.0, 6.0), lights, light, anisotropy)
}

/// Sixteen panels of 0.6 m, 2.4 m apart and 2.7 m above the floor.
fn office(surface: Surface) -> Vec<Pixel> {
    let light = [Vec4::new(-3.6, 1.7, -3.6, 0.0), Vec4::X * 0.3, Vec4::Z * 0.3, Vec4::new(1.0, 0.0, 1.0, 2.4)];
    picture(&[surface], Vec3::new(0.3, 0.6, 5.5), 16, light, 0.6)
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
    let small_ball = |at| [ball(at)[0] * 0.4, ball(at)[1], ball(at)[2]];
    let pictures = [studio(1, 0.6), studio(8, 0.6), office(|at| floor(at * 5.0)), office(small_ball)];
    let times = pictures.iter().map(|it| timing::nanoseconds(&probes, &overhead, it)).collect::<Result<Vec<_>>>()?;
    println!("{:<22}{:>16}{:>16}{:>16}{:>16}", "", "1 light", "8 lights", "office floor", "office ball");
    for (at, (.., label)) in subjects.iter().enumerate() {
        let cells = times.iter().map(|times| format!("{:9.0}{:7.2}", times[at], times[at] / times[0]));
        println!("{label:<22}{}", cells.collect::<String>());
    }
    let isotropic = studio(8, 0.0);
    probes.iter().map(|probe| Ok(probe.run(&isotropic)?)).collect()
}

pub fn run(tables: &Tables) -> Result<()> {
    let colours = time(tables, &SUBJECTS)?;
    let error = error_percent(colours[0].iter().zip(&colours[4]).map(|(baseline, precise)| (baseline.x, precise.x)));
    println!("Without anisotropy the baseline is {error:.1} % from precise, so it does the same job.\n");
    Ok(())
}
