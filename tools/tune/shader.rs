//! A baked include on the device, with some of its numbers read from a buffer. It is compiled once for all values.

use crate::Result;
use crate::groups::Group;
use glam::DVec2;
use ltcbake::internals::{Baked, Buffer, Pipeline, Probed, Shader, Shading, ShapeCase, Work, compile_around};
use std::ops::Range;

/// The room in the buffer.
const MOST_KNOBS: usize = 256;

/// A number in the shader's text.
pub struct Knob {
    pub shipped: f64,
    /// Where the search starts. A number that was chosen has none, and keeps its value.
    pub start: Option<f64>,
    /// The text before it.
    pub place: &'static str,
}

/// Replaces the numbers that `pattern` marks in `text` with elements of the buffer, and adds them to `knobs`.
fn loosen(text: &str, pattern: &'static str, knobs: &mut Vec<Knob>) -> Option<String> {
    let mut parts = pattern.split(['{', '}']);
    let mut place = parts.next()?;
    let (before, mut rest) = text.split_once(place).filter(|(_, rest)| !rest.contains(place))?;
    let mut loose = format!("{before}{place}");
    while let Some(start) = parts.next() {
        let (number, after) = rest.split_at(rest.find(|it: char| !it.is_ascii_digit() && !"-.e".contains(it))?);
        let start = if start.is_empty() { None } else { Some(start.parse().ok()?) };
        knobs.push(Knob { shipped: number.parse().ok()?, start, place });
        place = parts.next()?;
        rest = after.strip_prefix(place)?;
        loose += &format!("knobs[{}]{place}", knobs.len() - 1);
    }
    Some(loose + rest)
}

/// tune.comp around the include and the group's own text, and the numbers that it takes from the buffer.
pub fn compile(baked: &Baked, group: &Group) -> Result<(Shader, Vec<Knob>)> {
    // A constant cannot be read from a buffer, but a global can.
    let mut include = format!("{}\n{}", baked.include, group.text)
        .replace("\nconst float", "\nfloat")
        .replace("\nconst vec", "\nvec");
    let mut knobs = Vec::new();
    for pattern in group.patterns {
        include =
            loosen(&include, pattern, &mut knobs).ok_or(format!("expected the shader to have `{pattern}` once"))?;
    }
    let source = |_: &str| Some(include_str!("tune.comp").to_owned());
    let prelude = format!("#define EXPRESSION {}", group.expression);
    Ok((compile_around(&Baked { include, ..baked.clone() }, "tune.comp", &prelude, &source)?, knobs))
}

/// Gives `work` a function from the numbers' values and a range of the cases to those cases' results.
pub fn with_device<T>(
    shading: &Shading,
    shader: &Shader,
    cases: &[&ShapeCase],
    work: impl FnOnce(&dyn Fn(&[f64], Range<usize>) -> Result<Vec<DVec2>>) -> Result<T>,
) -> Result<T> {
    let (gpu, packed) = (shading.gpu, Vec::from_iter(cases.iter().map(|case| case.packed())));
    let (input, knobs) = (Buffer::holding(gpu, &packed)?, Buffer::zeroed(gpu, MOST_KNOBS)?);
    let output = Buffer::<[f32; 2]>::zeroed(gpu, cases.len())?;
    let own = [("cases", input.resource()), ("results", output.resource()), ("knobs", knobs.resource())];
    let pipeline = Pipeline::compute(gpu, shader, &[&own[..], &shading.resources()].concat())?;
    let job = Work { pipeline: &pipeline, constants: Vec::new() };
    work(&|values, range| {
        knobs.write(&Vec::from_iter(values.iter().map(|&value| value as f32)))?;
        gpu.submit(&[job.over(range.start as u32..range.end as u32)?])?;
        Ok(output.read()?[range].iter().map(|result| result.map(f64::from).into()).collect())
    })
}
