//! The dual table and the tails in pictures: against goldens, against ground truth on a screen, and in motion,
//! where the quick tier joins them.

use crate::support::device::{with_renderer, with_samples};
use crate::support::golden::{GOLDEN, assert_golden, compare, read_golden, read_png};
use crate::support::sandbox::Sandbox;
use crate::support::tables::Table;
use glam::Vec2;
use ltcbake::Texels;
use ltcbake::internals::{Baked, LightShape, Picture, Placement, Renderer, Scene, Surface, Tier};

const SIDE: u32 = 96;

/// The most that a picture's second differences may sum to, as a multiple of the precise picture's.
pub const WRINKLES: f64 = 1.12;

/// A name, a scene, and how many levels from ground truth the dual table and the compact one with tails may be. That is
/// about a fifth over what they achieve.
fn subjects() -> Vec<(String, Scene, [f64; 2])> {
    let sphere = |([x, y], limits): ([f32; 2], _)| {
        (format!("sphere_{x}x{y}"), Scene::new(Surface::Sphere, LightShape::Quad, Vec2::new(x, y)), limits)
    };
    let floor = |(shape, limits): (LightShape, _)| {
        let scene = Scene { rotation: 20.0, ..Scene::new(Surface::Floor, shape, Vec2::new(0.1, 0.25)) };
        (format!("floor_{shape:?}").to_lowercase(), scene, limits)
    };
    let spheres =
        [([0.5, 0.12], [2.1, 4.6]), ([1.0, 0.01], [5.4, 10.8]), ([0.04, 0.4], [2.6, 6.4]), ([0.09, 0.09], [2.0, 1.5])];
    use LightShape::*;
    let floors =
        [(Quad, [2.4, 4.8]), (Polygon, [1.4, 3.1]), (Disk, [1.5, 2.9]), (Sphere, [1.5, 3.0]), (Line, [1.7, 3.5])];
    spheres.map(sphere).into_iter().chain(floors.map(floor)).collect()
}

/// The summed second differences along rows and columns, in levels. Rings, bands, seams and noise raise it.
pub fn curvature(picture: &Picture) -> f64 {
    let (levels, side) = (picture.levels(), picture.side as usize);
    let at = |index: usize, stride: usize| {
        Some((levels[index]? - 2.0 * (*levels.get(index + stride)?)? + (*levels.get(index + 2 * stride)?)?).abs())
    };
    let along_rows = (0..levels.len()).filter(|index| index % side + 2 < side).filter_map(|index| at(index, 1));
    along_rows.chain((0..levels.len()).filter_map(|index| at(index, side))).sum()
}

pub fn wrinkles(renderer: &Renderer, scene: &Scene, picture: &Picture) -> f64 {
    curvature(picture) / curvature(&renderer.draw(scene, Tier::Precise).unwrap())
}

fn check(prefix: &str, which: usize, table: Table) {
    with_samples(&table.open(), SIDE, 2048, |renderer| {
        for (name, scene, limits) in subjects() {
            let picture = renderer.draw(&scene, Tier::Table).unwrap();
            let levels = picture.screen_error_against(&renderer.truth(&scene).unwrap());
            let wrinkles = wrinkles(renderer, &scene, &picture);
            println!("{prefix}_{name}: {levels:.2} levels from ground truth, wrinkles {wrinkles:.2}");
            assert!(
                levels < limits[which] && wrinkles < WRINKLES,
                "{prefix}_{name}: {levels} levels, wrinkles {wrinkles}"
            );
            assert_golden(&format!("{prefix}_{name}"), &picture.display());
        }
    });
}

#[test]
fn the_dual_layout_matches_its_goldens() {
    check("dual", 0, Table::Dual);
}

#[test]
fn the_compact_layout_with_tails_matches_its_goldens() {
    check("tails", 1, Table::CompactTails);
}

/// The table with the first LTC's third column moved by `nudge`, which is given theta, ratio, phi and alpha.
fn nudged(table: Table, nudge: impl Fn([usize; 4]) -> [f32; 2]) -> Baked {
    let mut baked = table.open();
    let mut texels = baked.textures[0].decode();
    for (index, texel) in texels[2 * 4096..3 * 4096].iter_mut().enumerate() {
        let [x, y] = nudge([0, 3, 6, 9].map(|shift| index >> shift & 7));
        (texel[0], texel[1]) = (texel[0] + x, texel[1] + y);
    }
    baked.textures[0] = Texels::encode(baked.textures[0].shape(), baked.textures[0].precision(), texels.into_iter());
    baked
}

#[test]
fn the_goldens_catch_a_seam_and_a_wrinkle() {
    for (prefix, table) in [("dual", Table::Dual), ("tails", Table::CompactTails)] {
        let passes = |label: &str, baked: Baked| {
            with_renderer(&baked, SIDE, |renderer| {
                subjects()[..4].iter().all(|(name, scene, _)| {
                    let (name, picture) = (format!("{prefix}_{name}"), renderer.draw(scene, Tier::Table).unwrap());
                    compare(&format!("spoiled/{label}_{name}"), &picture.display(), &read_golden(&name), GOLDEN).is_ok()
                })
            })
        };
        assert!(passes("intact", nudged(table, |_| [0.0; 2])));
        // Only the nodes at view.x = 0 lose their symmetry.
        let seam = nudged(table, |[_, _, phi, _]| [if phi == 7 { 0.2 } else { 0.0 }, 0.0]);
        assert!(!passes("seam", seam), "{prefix}");
        // Every other node is too far one way, and no symmetry is broken.
        let zigzag = |theta: usize| if theta.is_multiple_of(2) { 0.1 } else { -0.1 };
        let wrinkle = nudged(table, |[theta, _, phi, _]| [0.0, if theta > 0 && phi > 0 { zigzag(theta) } else { 0.0 }]);
        assert!(!passes("wrinkle", wrinkle), "{prefix}");
    }
}

/// The light passes the horizons of the surface and of both LTCs, and in and out of the tail.
#[test]
fn no_light_pops_as_it_moves() {
    with_renderer(&Table::Dual.open(), 32, |renderer| {
        let shapes = [LightShape::Quad, LightShape::Polygon, LightShape::Disk, LightShape::Sphere, LightShape::Line];
        for (shape, method) in shapes.into_iter().flat_map(|shape| [(shape, Tier::Table), (shape, Tier::Quick)]) {
            let frame = |step: u32| {
                let light = Placement::around_sphere(60.0 + 0.05 * step as f32, 30.0, 0.8);
                let scene = Scene { light, ..Scene::new(Surface::Sphere, shape, Vec2::new(0.5, 0.12)) };
                renderer.draw(&scene, method).unwrap().levels()
            };
            let frames: Vec<_> = (0..200).map(frame).collect();
            let changes = frames.windows(2).flat_map(|pair| pair[0].iter().zip(&pair[1]));
            let largest =
                changes.filter_map(|(before, after)| Some(((*before)? - (*after)?).abs())).fold(0.0, f64::max);
            assert!(largest < 0.5, "{method:?} {shape:?} changes by {largest} levels in a twentieth of a degree");
        }
    });
}

#[test]
fn render_draws_both_ltcs_of_a_dual_table() {
    let sandbox = Sandbox::new("");
    sandbox.run_with(&[], &["render", Table::Dual.folder(), "--size", "64", "--samples", "1"]).ok();
    let sheet = read_png(&sandbox.path("renders/ltc_aniso_lobes.png"));
    // The last row is a lune, whose two halves are far apart.
    let panel = |column: usize| -> Vec<u8> {
        let rows = sheet.pixels.chunks(sheet.width as usize).rev().skip(6).take(64);
        rows.flat_map(|row| row[6 + 70 * column..][..64].iter().map(|pixel| pixel[0])).collect()
    };
    let [both, first, second] = [1, 2, 3].map(panel);
    assert!(first.iter().zip(&second).filter(|(first, second)| first.abs_diff(**second) > 64).count() > 20);
    assert!(both.iter().zip(first.iter().zip(&second)).all(|(both, (first, second))| both >= first.max(second)));
}
