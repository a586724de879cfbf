//! The GGX samplers, on the device and in f64, against the pdf.

use crate::support::device::assert_each_near;
use crate::support::tables::Table;
use glam::{DVec2, DVec3};
use ltcbake::internals::{Case, DiskPoint, Lobe};
use std::f64::consts::TAU;

const SAMPLES: usize = 40_000;
const BINS: usize = 12;

/// Pearson's statistic over equal-area bins of the upper hemisphere and one for the rest, per degree of freedom.
fn chi_square(lobe: &Lobe, lights: impl Iterator<Item = DVec3>) -> f64 {
    let bin = |light: DVec3| match light.z > 0.0 {
        true => {
            (light.z.min(0.999) * BINS as f64) as usize * BINS
                + (light.y.atan2(light.x).rem_euclid(TAU) / TAU * BINS as f64) as usize % BINS
        }
        false => BINS * BINS,
    };
    let (mut seen, mut expected, fine) = ([0.0; BINS * BINS + 1], [0.0; BINS * BINS + 1], 50 * BINS);
    lights.for_each(|light| seen[bin(light)] += 1.0);
    for cell in 0..fine * fine {
        let [z, turns] = [cell / fine, cell % fine].map(|step| (step as f64 + 0.5) / fine as f64);
        let light = (DVec2::from_angle(TAU * turns) * (1.0 - z * z).sqrt()).extend(z);
        expected[bin(light)] += lobe.scatter(light).pdf * TAU / (fine * fine) as f64 * SAMPLES as f64;
    }
    expected[BINS * BINS] = SAMPLES as f64 - expected.iter().sum::<f64>();
    let terms: Vec<f64> =
        seen.iter().zip(expected).filter(|(_, it)| *it > 5.0).map(|(seen, it)| (seen - it).powi(2) / it).collect();
    terms.iter().sum::<f64>() / terms.len() as f64
}

#[test]
fn both_samplers_follow_the_pdf() {
    let mut random = fastrand::Rng::with_seed(3);
    for lobe in [Lobe::new(0.3, 1.0, DVec2::new(0.5, 0.2)), Lobe::new(1.35, 4.0, DVec2::new(0.15, 0.9))] {
        let point = |_| DiskPoint { share: random.f64(), turns: 0.0, direction: DVec2::from_angle(TAU * random.f64()) };
        let points: Vec<DiskPoint> = (0..SAMPLES).map(point).collect();
        let cases: Vec<Case> =
            points.iter().map(|it| Case { lobe, corners: [it.direction.extend(it.share); 4] }).collect();
        let prelude = "#include \"truth/lattice.glsl\"\n#include \"truth/ggx.glsl\"\n\
                       #define SAMPLE sampleGgx(makeGgx(view, alpha), Lattice(p0.z, 1.0, p0.xy))";
        let drawn = Table::Compact.evaluate_after(prelude, "SAMPLE.light, SAMPLE.weight * SAMPLE.pdf", &cases);

        // With about 140 bins the statistic is 1 +- 0.12.
        assert!(chi_square(&lobe, drawn.iter().map(|it| it.truncate())) < 1.4);
        assert!(chi_square(&lobe, points.iter().map(|point| lobe.sample(point))) < 1.4);
        let wrong = Lobe { alpha: lobe.alpha * 1.1, ..lobe };
        assert!(
            chi_square(&lobe, points.iter().map(|point| wrong.sample(point))) > 1.8,
            "the test must see a wrong alpha"
        );

        let values: Vec<f64> = drawn.iter().map(|it| it.w).collect();
        assert_each_near(
            2e-3,
            &values,
            points.iter().map(|point| lobe.scatter(lobe.sample(point)).value),
            "BRDF x cosine",
        );
    }
}
