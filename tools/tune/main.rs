//! Fits the shaders' constants anew, and compares them with the shipped ones. docs/tuning.md says how to run it.

mod groups;
mod lessons;
mod measure;
mod search;
mod shader;

use clap::Parser;
use groups::{GROUPS, Group, Set};
use lessons::{Draw, Lesson};
use ltcbake::internals::{Baked, DeviceOptions, Gpu, Shading, lattice};
use ltcbake::{Bake, Config};
use shader::Knob;
use std::path::Path;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Parser)]
struct Arguments {
    /// Fit these groups, or all of them
    #[arg(long, num_args = 0.., value_parser = Vec::from_iter(GROUPS.iter().map(|group| group.name)))]
    fit: Option<Vec<String>>,
    /// Fit on few cases, and fail if the shipped values are clearly worse
    #[arg(long)]
    check: bool,
    // `cargo bench` passes these two to every benchmark.
    #[arg(long, hide = true)]
    bench: bool,
    #[arg(hide = true)]
    filter: Option<String>,
}

fn main() -> Result<()> {
    let Arguments { fit, check, .. } = Arguments::parse();
    let Some(names) = fit.or(check.then(Vec::new)) else {
        println!("Nothing was tuned: give --fit or --check.");
        return Ok(());
    };
    let gpu = Gpu::open(&DeviceOptions::from_env(None))?;
    let mut worse = Vec::new();
    for group in GROUPS.iter().filter(|group| names.is_empty() || names.iter().any(|name| name == group.name)) {
        let ratio = tune(&gpu, group, check).map_err(|error| format!("{}: {error}", group.name))?;
        if ratio.is_nan() || ratio > group.slack {
            worse.push(format!(
                "{} has {ratio:.2} times the refit's error, expected at most {}",
                group.name, group.slack
            ));
        }
    }
    if check && !worse.is_empty() {
        return Err(worse.join("; ").into());
    }
    Ok(())
}

/// Fits a group and prints what was found. Gives the shipped error over the refitted one, on held-out cases.
fn tune(gpu: &Gpu, group: &Group, quick: bool) -> Result<f64> {
    let name = group.config.replace(|it: char| !it.is_alphanumeric(), "");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("tune").join(name);
    Bake::new(Config::from_toml(group.config)?, &folder).run()?;
    let baked = Baked::open(&folder)?;
    let shading = Shading::new(gpu, &baked)?.with_emission(&lessons::picture().mips())?;
    let (shader, knobs) = shader::compile(&baked, group)?;

    // The samples are Fibonacci numbers, which makes the lattice even.
    let (count, samples) = if quick { (300, 610) } else { (4000, 4181) };
    let points = lattice(samples, glam::DVec2::splat(0.5));
    // The sets come twice: to fit on, and then with other seeds to be held out.
    let draw = |(seed, (_, set)): (u64, &Set)| set(&Draw { shading: &shading, seed, count, points: &points });
    let sets = (100..).zip(group.sets.iter().chain(group.sets)).map(draw).collect::<Result<Vec<_>>>()?;
    let (training, held_out) = sets.split_at(group.sets.len());
    let cases: Vec<_> = sets.iter().flatten().map(|lesson| &lesson.case).collect();

    shader::with_device(&shading, &shader, &cases, |run| {
        let misses = |values: &[f64], sets: &[Vec<Lesson>], first: usize| -> Result<Vec<_>> {
            let mut results = run(values, first..first + cases.len() / 2)?.into_iter();
            Ok(sets.iter().map(|set| group.measure.misses(set, &mut results)).collect())
        };
        let found = search::least(&knobs, group.measure.power(), |values| Ok(misses(values, training, 0)?.concat()))?;
        report(group, &knobs, &found, |values| {
            Ok(misses(values, held_out, cases.len() / 2)?.iter().map(|set| group.measure.error(set)).collect())
        })
    })
}

/// Prints the errors and the values. `errors` gives each set's.
fn report(group: &Group, knobs: &[Knob], found: &[f64], errors: impl Fn(&[f64]) -> Result<Vec<f64>>) -> Result<f64> {
    let shipped: Vec<f64> = knobs.iter().map(|knob| knob.shipped).collect();
    let (start, before, after) = (errors(&search::start(knobs))?, errors(&shipped)?, errors(found)?);
    println!("\n{}: {}, on held-out cases", group.name, group.measure.unit());
    println!("       start    shipped      refit");
    for (at, (name, _)) in group.sets.iter().enumerate() {
        println!("{:>12.3}{:>11.3}{:>11.3}  {name}", start[at], before[at], after[at]);
    }
    println!("       start    shipped      refit   halved  doubled (the error over the shipped one)");
    let before: f64 = before.iter().sum();
    for (at, Knob { start, place, .. }) in knobs.iter().enumerate() {
        let scaled = |factor: f64| -> Result<f64> {
            let mut values = shipped.clone();
            values[at] *= factor;
            Ok(errors(&values)?.iter().sum::<f64>() / before)
        };
        let (start, halved, doubled) = (start.map_or("chosen".into(), |it| it.to_string()), scaled(0.5)?, scaled(2.0)?);
        println!("{start:>12}{:>11}{:>11.6} {halved:>8.3} {doubled:>8.3}  {place:?}", shipped[at], found[at]);
    }
    Ok(before / after.iter().sum::<f64>())
}
