//! Shading on the device, and cases to shade.

use super::tables::Table;
use glam::{DVec2, DVec3, DVec4, Vec3};
use ltcbake::internals::{
    Baked, Canvas, Case, DeviceOptions, Emission, Gpu, Lobe, Probe, Probed, Renderer, Shading, error_percent,
};

/// The ellipse that fits in a case's rectangle, as the disk functions take it.
pub const ELLIPSE: &str = "0.5 * p0 + 0.5 * p2, 0.5 * (p1 - p0), 0.5 * (p3 - p0)";

/// A case's quad as a polygon of six corners, two of them in the middle of an edge.
pub const HEXAGON: &str = "vec3[8](p0, mix(p0, p1, 0.5), p1, p2, mix(p2, p3, 0.5), p3, vec3(9.0), vec3(-9.0)), 6";

pub fn with_shading<T>(baked: &Baked, action: impl FnOnce(&Shading) -> T) -> T {
    let gpu = Gpu::open(&DeviceOptions { validate: true, ..DeviceOptions::from_env(None) }).unwrap();
    action(&Shading::new(&gpu, baked).unwrap().with_emission(&tiles().mips()).unwrap())
}

/// Declares the picture that every shading here holds.
pub const EMISSION: &str = "layout(binding = 6) uniform sampler2D emission;";

/// The colour of one of that picture's 4x4 tiles.
pub fn tile_colour(u: u32, v: u32) -> Vec3 {
    let mut random = fastrand::Rng::with_seed((4 * v + u).into());
    Vec3::from_array([(); 3].map(|()| random.f32().powi(2)))
}

/// It is not square, so that an exchange of its axes shows.
fn tiles() -> Emission {
    Emission::from_fn([128, 64], |x, y| tile_colour(x / 32, y / 16))
}

pub fn with_renderer<T>(baked: &Baked, side: u32, action: impl FnOnce(&Renderer) -> T) -> T {
    with_samples(baked, side, 1024, action)
}

/// With a renderer whose ground truth takes `samples` samples.
pub fn with_samples<T>(baked: &Baked, side: u32, samples: u32, action: impl FnOnce(&Renderer) -> T) -> T {
    with_shading(baked, |shading| action(&Renderer::new(shading, &Canvas::new(shading.gpu, side).unwrap(), samples)))
}

/// One value for each case, of which there must be some: every check of them would pass on none.
pub fn evaluate(baked: &Baked, prelude: &str, expression: &str, cases: &[impl Probed]) -> Vec<DVec4> {
    let values = with_shading(baked, |shading| Probe::new(shading, prelude, expression).unwrap().run(cases).unwrap());
    assert!(!values.is_empty() && values.len() == cases.len(), "{expression}: {} values", values.len());
    values
}

impl Table {
    /// The arguments of a `vec4`, evaluated for each case.
    pub fn evaluate(self, expression: &str, cases: &[impl Probed]) -> Vec<DVec4> {
        self.evaluate_after(EMISSION, expression, cases)
    }

    pub fn evaluate_after(self, prelude: &str, expression: &str, cases: &[impl Probed]) -> Vec<DVec4> {
        evaluate(&self.open(), prelude, expression, cases)
    }

    /// A `float` expression, evaluated for each case.
    pub fn values(self, expression: &str, cases: &[impl Probed]) -> Vec<f64> {
        self.evaluate(expression, cases).iter().map(|value| value.x).collect()
    }
}

/// One component of each vector.
pub fn column(values: &[impl std::ops::Index<usize, Output = f64>], at: usize) -> Vec<f64> {
    values.iter().map(|value| value[at]).collect()
}

pub fn random_cases(count: usize) -> Vec<Case> {
    Case::draw(7, count, 1.0, false)
}

/// A case with the view in the xz plane.
pub fn case(theta_degrees: f64, alpha: [f64; 2], corners: [[f64; 3]; 4]) -> Case {
    Case { lobe: Lobe::new(theta_degrees.to_radians(), 0.0, DVec2::from(alpha)), corners: corners.map(DVec3::from) }
}

/// A square that faces down.
pub fn ceiling([x, y, z]: [f64; 3], half: f64) -> [[f64; 3]; 4] {
    [[x - half, y - half, z], [x - half, y + half, z], [x + half, y + half, z], [x + half, y - half, z]]
}

/// A square of half side `half` that faces the origin from the unit vector `direction`, which is not along y.
pub fn facing(direction: DVec3, half: f64) -> [DVec3; 4] {
    let along = direction.cross(DVec3::Y).normalize() * half;
    let across = along.cross(direction);
    [-along - across, along - across, along + across, across - along].map(|offset| direction + offset)
}

/// Each case, changed.
pub fn changed(cases: &[Case], change: impl Fn(&mut Case)) -> Vec<Case> {
    let mut cases = cases.to_vec();
    cases.iter_mut().for_each(change);
    cases
}

/// Asserts that `estimates` are within `percent` of `truth`, by sum |estimate - truth| / sum truth.
#[track_caller]
pub fn assert_within(percent: f64, estimates: &[f64], truth: &[f64], what: &str) {
    let error = error_percent(estimates.iter().copied().zip(truth.iter().copied()));
    assert!(estimates.len() == truth.len() && error <= percent, "{what}: {error} % off, over {percent}");
}

/// Asserts that each of `values` is within `tolerance` of its `expected`. Those are as many, or endless.
#[track_caller]
pub fn assert_each_near(tolerance: f64, values: &[f64], expected: impl IntoIterator<Item = f64>, what: &str) {
    let mut rest = expected.into_iter();
    assert!(!values.is_empty(), "{what}: found no values");
    for (index, value) in values.iter().enumerate() {
        let expected = rest.next().unwrap_or_else(|| panic!("{what}: found {} values, expected {index}", values.len()));
        assert!((value - expected).abs() <= tolerance, "{what}, case {index}: found {value}, expected {expected}");
    }
    assert!(rest.size_hint().0 == usize::MAX || rest.next().is_none(), "{what}: found only {} values", values.len());
}

#[test]
fn a_list_that_is_empty_short_or_long_fails() {
    for (values, expected) in [(0, 0), (0, 2), (1, 2), (2, 1)].map(|(a, b)| (vec![1.0; a], vec![1.0; b])) {
        assert!(std::panic::catch_unwind(|| assert_each_near(1.0, &values, expected.clone(), "")).is_err());
        assert!(std::panic::catch_unwind(|| assert_within(1.0, &values, &expected, "")).is_err());
    }
}
