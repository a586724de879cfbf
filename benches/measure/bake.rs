//! Whole `ltcbake build` processes, each with a cold shader cache.

use crate::Result;
use serde_json::Value;
use std::process::{Command, Stdio};
use std::time::Instant;
use wait4::Wait4;

const PAPER_STEPS: f64 = 10_000.0;
const MEASURED_STEPS: f64 = 2.0;

/// Bakes `config`, prints a line, and returns the seconds of the whole process and of the optimiser's stage, if any.
pub fn measure(label: &str, config: &str) -> Result<(f64, Option<f64>)> {
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join("bench.toml"), config)?;
    let start = Instant::now();
    let mut child = Command::new(env!("CARGO_BIN_EXE_ltcbake"))
        .args(["build", "bench.toml", "--quiet", "--json"])
        .current_dir(&folder)
        .env("MESA_SHADER_CACHE_DISABLE", "true")
        .stdout(Stdio::piped())
        .spawn()?;
    let report: Value = serde_json::from_reader(child.stdout.take().ok_or("no standard output")?)?;
    let megabytes = child.wait4()?.rusage.maxrss as f64 / 1e6;
    let seconds = start.elapsed().as_secs_f64();

    let stages = report["seconds"].as_object().ok_or("the report has no stages")?;
    let stage = |(name, took): (&String, &Value)| format!("{name} {:.2}", took.as_f64().unwrap_or(f64::NAN));
    println!(
        "{label:<26}{seconds:7.2} s{megabytes:6.0} MB   {}",
        stages.iter().map(stage).collect::<Vec<_>>().join(", ")
    );
    Ok((seconds, stages.get("optimise").and_then(Value::as_f64)))
}

pub fn run() -> Result<()> {
    println!("Bakes: wall time, peak memory, and seconds by stage");
    let (default, _) = measure("compact 8^4", "")?;
    let (large, _) = measure("compact 16^4", "table.resolution = { theta = 16, phi = 16, alpha = 16, ratio = 16 }")?;
    let (dual, _) = measure("dual 8^4", "table.layout = 'dual'")?;
    let fourteen = "table = { layout = 'dual', resolution = { theta = 14, phi = 14, alpha = 14, ratio = 14 } }";
    let (large_dual, _) = measure("dual 14^4", fourteen)?;
    let (paper, _) = measure("paper 8^4", "table.layout = 'paper'")?;
    measure("isotropic 64x64", "table.layout = 'isotropic'")?;
    let literal = format!(
        "table.layout = 'paper'\nfit = {{ steps = {MEASURED_STEPS}, samples = 2048, directions = 64, optimizer = 'sgd', start = 'identity' }}"
    );
    let (_, optimise) = measure(&format!("paper's schedule, {MEASURED_STEPS} steps"), &literal)?;
    let scaled = optimise.ok_or("no time for the optimiser")? * PAPER_STEPS / MEASURED_STEPS;
    println!("\nCompact, 16 times the entries take {:.1} times as long.", large / default);
    println!("Dual, 9.4 times the entries take {:.1} times as long.", large_dual / dual);
    println!(
        "The paper's schedule, SCALED from {MEASURED_STEPS} steps to {PAPER_STEPS}, not run: {:.1} h, {:.0} times the short one.\n",
        scaled / 3600.0,
        scaled / paper
    );
    Ok(())
}
