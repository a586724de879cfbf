//! Each function by itself in a compute shader, on the unrelated cases of `ltcbake verify`.

use crate::calls::{self, Call, NOTHING};
use crate::tables::Tables;
use crate::{Result, timing};
use ltcbake::internals::{Case, DeviceOptions, Emission, Gpu, Probe, Shading, error_percent, ground_truth};

const CASES: usize = 20_000;

/// Monte Carlo gets this many pairs of samples, which take at least as long as the precise quad.
const RIVAL_PAIRS: u32 = 64;

const RIVAL: &str = "#define LIGHT_QUAD\n#define AIM_BY_AREA\n#include \"truth/integrate.glsl\"";

fn probe<'a>(shading: &'a Shading, prelude: &str, expression: &str) -> Result<Probe<'a>> {
    Ok(Probe::of_shader(shading, calls::compile(shading.baked, prelude, expression)?))
}

fn probes<'a>(shading: &'a Shading, calls: &[Call]) -> Result<Vec<Probe<'a>>> {
    calls.iter().map(|(_, expression)| probe(shading, calls::PRELUDE, expression)).collect()
}

pub fn run(tables: &Tables) -> Result<()> {
    let gpu = Gpu::open(&DeviceOptions::from_env(None))?;
    let picture = Emission::from_fn([256, 256], |x, y| glam::UVec3::new(x, y, x ^ y).as_vec3() / 255.0).mips();
    let (compact, dual) = (tables.open("compact")?, tables.open("dual")?);
    let (compact, dual) =
        (Shading::new(&gpu, &compact)?.with_emission(&picture)?, Shading::new(&gpu, &dual)?.with_emission(&picture)?);
    let (cases, overhead) = (Case::draw(1, CASES, 1.0, false), probe(&compact, "", NOTHING)?);
    println!("Unrelated pixels on {}: ns of wall time for each, beyond loading and storing it", gpu.name());

    let with_table = calls::with_table(false);
    let mut both = probes(&compact, &with_table)?;
    both.extend(probes(&dual, &calls::with_table(true))?);
    let times = timing::nanoseconds(&both, &overhead, &cases)?;
    println!("{:<34}{:>8}{:>8}", "", "compact", "dual");
    for (at, (label, _)) in with_table.iter().enumerate() {
        println!("{label:<34}{:8.0}{:8.0}", times[at], times[at + with_table.len()]);
    }

    let mut calls = calls::precise();
    let mut others = probes(&compact, &calls)?;
    let (shapes, quad) = (calls.len(), calls[0].1.clone());
    let rival = format!(
        "monteCarlo(makeGuides(view, alpha), alpha, Light(0.5 * (p0 + p2), 0.5 * (p1 - p0), 0.5 * (p3 - p0), vec2(0.0)), \
         false, firstPoint({RIVAL_PAIRS}u, shiftOf(vec2(index % 256u))), {RIVAL_PAIRS}u)[0], 0.0"
    );
    let variants = [1, 4, 8].map(|quality| {
        (format!("ltcQuadPrecise, quality {quality}"), format!("#define LTC_PRECISE_QUALITY {quality}"), quad.clone())
    });
    let rival = (format!("Monte Carlo, {} samples", 2 * RIVAL_PAIRS), RIVAL.to_owned(), rival);
    for (label, prelude, expression) in variants.into_iter().chain([rival]) {
        others.push(probe(&compact, &prelude, &expression)?);
        calls.push((label, expression));
    }
    // The quick quad comes next.
    let quads = [&[0][..], &Vec::from_iter(shapes..=calls.len())].concat();
    let rest = [calls::quick(), calls::helpers()].concat();
    others.extend(probes(&compact, &rest)?);
    calls.extend(rest);

    let (truth, times) = (ground_truth(&cases), timing::nanoseconds(&others, &overhead, &cases)?);
    println!("\n{:<34}{:>8}{:>8}{:>9}", "Without a table", "ns", "x quad", "error %");
    for (at, (label, _)) in calls.iter().enumerate() {
        let pairs = others[at].run(&cases)?.into_iter().zip(&truth).map(|(value, truth)| (value.x, truth.x));
        let error = if quads.contains(&at) { format!("{:9.2}", error_percent(pairs)) } else { String::new() };
        println!("{label:<34}{:8.0}{:8.2}{error}", times[at], times[at] / times[0]);
    }
    println!();
    Ok(())
}
