//! Two LTCs and a weight in one 3D texture, on the axes and relative to the basis of the compact layout.

use super::compact::{self, Compact};
use super::design::{Design, Fitting, Lookup, Packed, Traits, preset, runtime};
use super::folded;
use crate::Result;
use crate::bake::fit;
use crate::bake::fit::dual::{Planes, Refinement};
use crate::format::keys::Resolution;
use crate::format::table::{Axis, Grid, Shape, basis, stabilise};
use glam::{DMat3, DVec4, Vec4};
use serde_json::{Value, json};

const REFINE_STEPS: u32 = 240;

pub struct Dual;

/// The texels, with no singular matrix between the nodes.
fn stabilised(grid: &Grid, start: &[[[f32; 4]; 3]], refined: &[Planes]) -> Vec<Packed> {
    let matrix = |node: usize, texels: &[[f32; 4]]| {
        let [x, y, z] = [0, 1, 2].map(|column| Vec4::from(texels[column]).truncate().as_dvec3());
        basis(&grid.lobe(node)) * DMat3::from_cols(x, y, z)
    };
    let pair = |(node, planes): (usize, &Planes)| [matrix(node, &planes[..3]), matrix(node, &planes[3..])];
    let fitted: Vec<[DMat3; 2]> = refined.iter().enumerate().map(pair).collect();
    let pack = |(node, pair): (usize, [DMat3; 2])| {
        let texels = |lobe: usize| {
            let extras = [0, 1, 2].map(|plane| refined[node][3 * lobe + plane][3].into());
            folded::columns(compact::relative(grid, node, pair[lobe]), extras)
        };
        Packed { node, planes: [texels(0), texels(1)].concat() }
    };
    stabilise(grid, &fitted, |node| matrix(node, &start[node]), |node, matrix| compact::relative(grid, node, matrix))
        .into_iter()
        .enumerate()
        .map(pack)
        .collect()
}

impl Design for Dual {
    fn traits(&self) -> Traits {
        Traits { preset: preset!("dual"), refine_steps: Some(REFINE_STEPS), tails: true, ..Compact.traits() }
    }

    fn axes(&self, resolution: Resolution, alpha_max: f64) -> [Axis; 4] {
        Compact.axes(resolution, alpha_max)
    }

    fn shapes(&self, resolution: Resolution, _: bool) -> Vec<Shape> {
        vec![folded::volume(resolution, 6)]
    }

    fn fit(&self, grid: Grid, fitting: &mut Fitting) -> Result<Vec<Packed>> {
        let Fitting { gpu, settings, tails, .. } = *fitting;
        let refinement = Refinement {
            grid: &grid,
            steps: settings.refine_steps.unwrap_or(REFINE_STEPS),
            seed: settings.seed,
            tails,
        };
        let first_cost = grid.len() as f64 * fit::entry_cost(settings);
        let first_share = first_cost / (first_cost + refinement.cost());

        let mut progress = |share: f64| (fitting.progress)(share * first_share);
        let start = Compact.fit(
            grid,
            &mut Fitting {
                gpu,
                settings,
                tails,
                brdf: None,
                found: fitting.found,
                stopwatch: fitting.stopwatch,
                progress: &mut progress,
            },
        )?;
        let start: Vec<_> =
            start.iter().map(|entry| [0, 1, 2].map(|plane| entry.planes[plane].as_vec4().into())).collect();
        let refined =
            refinement.run(gpu, &start, &mut |share| (fitting.progress)(first_share + share * (1.0 - first_share)))?;
        fitting.stopwatch.lap("refine");
        Ok(stabilised(&grid, &start, &refined))
    }

    fn determinant(&self, planes: &[DVec4]) -> f64 {
        folded::determinant(&planes[..3]).min(folded::determinant(&planes[3..]))
    }

    fn lookup(&self, grid: &Grid, layered: bool) -> Lookup {
        Lookup {
            variants: &["LTC_WITH_SECOND_LOBE"],
            sources: vec![
                runtime!("layouts/fold"),
                runtime!("layouts/unfold"),
                runtime!("layouts/basis"),
                runtime!("layouts/warped"),
                runtime!("layouts/dual"),
                runtime!("layouts/lookup"),
            ],
            ..Compact.lookup(grid, layered)
        }
    }

    fn encoding(&self) -> Value {
        let mut encoding = Compact.encoding();
        encoding["channels"] = json!([
            ["t00", "t10", "t20", "stored_albedo"],
            ["t01", "t11", "t21", "schlick_albedo"],
            ["t02", "t12", "t22", "weight"],
            ["u00", "u10", "u20", "wariness"],
            ["u01", "u11", "u21", "zero"],
            ["u02", "u12", "u22", "zero"],
        ]);
        encoding["second_lobe"] = json!(
            "uRC is row R, column C of a second T, which gives a second M in the same way. Clip and renormalise each LTC \
             by itself; a light's share is mix(first share, second share, weight). The wariness is a factor on the doubt \
             in the include's tails."
        );
        encoding
    }
}
