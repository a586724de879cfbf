//! The include's functions in a compute shader, on the cases of `ltcbake verify`.

use crate::Result;
use ltcbake::internals::{Baked, Case, DeviceOptions, Gpu, Probe, Shading, error_percent, ground_truth};
use ltcbake::{Bake, Config};

const CASES: usize = 20_000;
const COPIES: usize = 5;
const ROUNDS: usize = 11;
const REPEATS: u32 = 4;

/// Reads every input, so that loading a case is part of the overhead that is subtracted.
const NOTHING: &str = "view + alpha.xyx + p0 + p1 + p2 + p3, 0.0";
const LOOKUP: &str = "lobe.tangentToCosine * (p0 + p1 + p2 + p3), lobe.aboveHorizon + lobe.albedo + lobe.schlickAlbedo";
const QUAD: &str = "ltcQuad(lobe, p0, p1, p2, p3, false) * lobe.albedo, lobe.schlickAlbedo, 0.0, 0.0";
const PRECISE: &str = "ltcQuadPrecise(view, alpha, p0, p1, p2, p3, false), 0.0, 0.0";
const ELLIPSE: &str = "0.5 * (p0 + p2), 0.5 * (p1 - p0), 0.5 * (p3 - p0), false";
const OCTAGON: &str =
    "vec3[8](mix(p0, p1, 0.3), mix(p0, p1, 0.7), mix(p1, p2, 0.3), mix(p1, p2, 0.7), mix(p2, p3, 0.3),
                               mix(p2, p3, 0.7), mix(p3, p0, 0.3), mix(p3, p0, 0.7)), 8, false";

/// A label, GLSL to put before the include, and an expression.
type Subject = (String, String, String);

fn subject(label: &str, expression: &str) -> Subject {
    (label.to_owned(), String::new(), expression.to_owned())
}

fn monte_carlo(pairs: u32) -> Subject {
    let call = format!("monteCarlo(view, alpha, p0, p1 - p0, p3 - p0, {pairs}u, index), 0.0, 0.0, 0.0");
    (format!("Monte Carlo, {} samples", 2 * pairs), include_str!("monte_carlo.glsl").to_owned(), call)
}

/// For each subject, the nanoseconds that a pixel costs beyond [`NOTHING`], and its first value's error in percent.
///
/// The subjects take turns and the median round counts, so that a machine whose speed drifts treats all alike.
fn measure(shading: &Shading, cases: &[Case], subjects: &[Subject]) -> Result<Vec<(f64, f64)>> {
    let (truth, pixels) = (ground_truth(cases), cases.repeat(COPIES));
    let probes = subjects.iter().map(|(_, prelude, expression)| Probe::new(shading, prelude, expression));
    let (probes, nothing) = (probes.collect::<ltcbake::Result<Vec<_>>>()?, Probe::new(shading, "", NOTHING)?);
    let time = |probe: &Probe| -> Result<f64> {
        Ok(probe.run_timed(&pixels, REPEATS)?.1.as_secs_f64() * 1e9 / pixels.len() as f64)
    };
    let mut rounds = vec![Vec::new(); probes.len()];
    for _ in 0..ROUNDS {
        for (probe, costs) in probes.iter().zip(&mut rounds) {
            costs.push(time(probe)? - time(&nothing)?);
        }
    }
    let summarise = |(probe, mut costs): (&Probe, Vec<f64>)| {
        costs.sort_by(f64::total_cmp);
        Ok((
            costs[ROUNDS / 2],
            error_percent(probe.run(cases)?.iter().zip(&truth).map(|(value, truth)| (value.x, truth.x))),
        ))
    };
    probes.iter().zip(rounds).map(summarise).collect()
}

pub fn run() -> Result<()> {
    let folder = tempfile::tempdir()?;
    Bake::new(Config::default(), folder.path()).run()?;
    let (baked, gpu) = (Baked::open(folder.path())?, Gpu::open(&DeviceOptions::from_env(None))?);
    let shading = Shading::new(&gpu, &baked)?;
    let cases = Case::draw(1, CASES, 1.0, false);
    println!("Shading on {}: ns of wall time for each pixel, beyond loading and storing it", gpu.name());
    shapes(&shading, &cases)?;

    // Monte Carlo gets at least the time that the precise function takes.
    let trial = measure(&shading, &cases, &[subject("", PRECISE), monte_carlo(64)])?;
    let rival = monte_carlo((1.1 * 64.0 * trial[0].0 / trial[1].0).ceil() as u32);
    let at_quality = |quality: u32| {
        (
            format!("ltcQuadPrecise, quality {quality}"),
            format!("#define LTC_PRECISE_QUALITY {quality}"),
            PRECISE.to_owned(),
        )
    };
    let tiers = [
        subject("ltcLookup + ltcQuad", QUAD),
        subject("ltcQuadPrecise", PRECISE),
        rival,
        at_quality(1),
        at_quality(4),
        at_quality(8),
    ];
    compare("One quad", &shading, &cases, &tiers)?;
    let small: Vec<Case> = cases.into_iter().filter(|case| case.size() < 0.12).collect();
    compare("One small quad", &shading, &small, &tiers[..2])
}

fn shapes(shading: &Shading, cases: &[Case]) -> Result<()> {
    let with_table = [
        ("ltcQuad", "p0, p1, p2, p3, false"),
        ("ltcPolygon", OCTAGON),
        ("ltcDisk", ELLIPSE),
        ("ltcSphere", "0.5 * (p0 + p2), 0.5 * distance(p0, p3)"),
        ("ltcLine", "0.5 * (p0 + p3), 0.5 * (p1 + p2), 0.1 * distance(p0, p3)"),
    ]
    .map(|(name, light)| {
        subject(&format!("ltcLookup + {name}"), &format!("{name}(lobe, {light}), lobe.albedo, lobe.schlickAlbedo, 0.0"))
    });
    let precise = [("ltcPolygonPrecise", OCTAGON), ("ltcDiskPrecise", ELLIPSE)]
        .map(|(name, light)| subject(name, &format!("{name}(view, alpha, {light}), 0.0, 0.0")));
    let subjects = [&[subject("ltcLookup", LOOKUP)][..], &with_table, &precise].concat();
    for ((label, ..), (cost, _)) in subjects.iter().zip(measure(shading, cases, &subjects)?) {
        println!("{label:<30}{cost:7.0}");
    }
    Ok(())
}

/// Prints each subject's cost, that as a multiple of the first one's, and its error.
fn compare(title: &str, shading: &Shading, cases: &[Case], subjects: &[Subject]) -> Result<()> {
    println!("\n{title:<30}{:>7}{:>9}{:>9}", "ns", "x table", "error %");
    let measured = measure(shading, cases, subjects)?;
    for ((label, ..), (cost, error)) in subjects.iter().zip(&measured) {
        println!("{label:<30}{cost:7.0}{:9.2}{error:9.2}", cost / measured[0].0);
    }
    Ok(())
}
