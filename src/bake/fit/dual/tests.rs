//! The kernels' gradient against finite differences of their own loss, and the symmetries after some steps.

use super::*;
use crate::bake::fit::tests::gpu;
use crate::format::keys::Resolution;
use crate::format::table::{Axis, Node, Warp, albedo_trend};

fn grid() -> Grid {
    let size = Resolution { theta: 3, phi: 4, alpha: 3, ratio: 5 };
    let mut axes = Axis::all_four(size, 0.8, [Warp::Grazing, Warp::Diamond, Warp::Root]);
    // Wide lobes keep the loss smooth at the scale of a finite difference.
    (axes[2].first, axes[3].first) = (0.2, 0.3);
    Grid::new(axes)
}

/// A plausible compact table that has every symmetry.
fn compact(grid: &Grid) -> Vec<[[f32; 4]; 3]> {
    let entry = |index: usize| {
        let lobe = grid.lobe(index);
        let (width, albedo) = (2.0 / (1.0 + 2.0 * lobe.alpha.x as f32), 0.8 + albedo_trend(&lobe) as f32);
        [[width, 0.0, 0.0, albedo], [0.0, width, 0.0, 0.1], [0.0, 0.0, 1.0, 0.0]]
    };
    (0..grid.len()).map(entry).collect()
}

/// The numbers of a shape that are fitted, as plane and channel.
fn parameters() -> impl Iterator<Item = (usize, usize)> {
    (0..6).flat_map(|plane| (0..3).map(move |row| (plane, row))).chain([(2, 3), (3, 3)])
}

fn noisy_shapes(grid: &Grid) -> Vec<Planes> {
    let (mut shapes, mut random) = (split(grid), fastrand::Rng::with_seed(1));
    for shape in &mut shapes {
        parameters().for_each(|(plane, channel)| shape[plane][channel] += 0.2 * (random.f32() - 0.5));
    }
    shapes
}

/// Calls `check` with a function from shapes and a smoothing to the summed loss and the gradient at each node.
fn with_gradient(tails: bool, check: impl FnOnce(&dyn Fn(&[Planes], [f32; 4]) -> (f64, Vec<Planes>))) -> Result<()> {
    let (gpu, grid) = (gpu(), grid());
    let buffers = Buffers::new(&gpu, Load::of(&grid), &compact(&grid), &split(&grid))?;
    let kernels = Kernels::new(&gpu, &buffers, &grid, 1, tails)?;
    let evaluate = |shapes: &[Planes], smoothing: [f32; 4]| -> Result<_> {
        buffers.shapes.write(shapes)?;
        let mut unwatched = |_| Ok(());
        let mut pacer = Pacer::new(&gpu, &mut unwatched);
        kernels.gradient(&mut pacer, 0, smoothing)?;
        pacer.flush()?;
        let loss = buffers.cell_gradients.read()?.iter().map(|cell| f64::from(cell[0][3])).sum();
        Ok((loss, buffers.node_gradients.read()?))
    };
    check(&|shapes, smoothing| evaluate(shapes, smoothing).expect("the kernels run"));
    Ok(())
}

#[test]
fn the_gradient_matches_finite_differences() -> Result<()> {
    // The loss is rounded off over a miss of 3e-4, so longer steps would straddle its corners.
    const STEPS: [f32; 4] = [-3e-3, -2e-3, 2e-3, 3e-3];
    // What the rounding of sixteen cells' losses in single precision does to a difference over those steps.
    const NOISE: f32 = 6e-4;
    let (grid, shapes) = (grid(), noisy_shapes(&grid()));
    let nodes = [(1, 1, 1, 2), (1, 3, 1, 0), (0, 2, 1, 3)]
        .map(|(theta, phi, alpha, ratio)| grid.index(Node { theta, phi, alpha, ratio }));
    for tails in [false, true] {
        with_gradient(tails, |evaluate| {
            let gradients = evaluate(&shapes, [0.0; 4]).1;
            for node in nodes {
                let size =
                    parameters().map(|(plane, channel)| gradients[node][plane][channel].abs()).fold(0.0, f32::max);
                assert!(size > 20.0 * NOISE, "node {node} has no gradient");
                for (plane, channel) in parameters() {
                    let loss_at = |step: f32| {
                        let mut moved = shapes.clone();
                        moved[node][plane][channel] += step;
                        evaluate(&moved, [0.0; 4]).0
                    };
                    // A line through four points, as one difference is at the mercy of a small light's rounding.
                    let moment: f64 = STEPS.iter().map(|&step| f64::from(step) * loss_at(step)).sum();
                    let expected = moment as f32 / STEPS.iter().map(|step| step * step).sum::<f32>();
                    let found = gradients[node][plane][channel];
                    assert!(
                        (found - expected).abs() < 0.02 * size + NOISE,
                        "tails {tails}, node {node}, plane {plane}, channel {channel}: found {found}, expected {expected}"
                    );
                }
            }
            assert_eq!(gradients[nodes[0]][3][3] != 0.0, tails, "only tails have a wariness");
        })?;
    }
    Ok(())
}

#[test]
fn the_smoothing_is_the_gradient_of_the_second_differences() -> Result<()> {
    const WEIGHTS: [f32; 4] = [1.0, 2.0, 3.0, 4.0];
    let (grid, shapes) = (grid(), noisy_shapes(&grid()));
    let mut expected = vec![0.0; grid.len()];
    for (index, axis) in (0..grid.len()).flat_map(|index| (0..4).map(move |axis| (index, axis))) {
        let (Node { theta, phi, alpha, ratio }, last) = (grid.node(index), grid.axes[axis].count - 1);
        let at = [theta, phi, alpha, ratio][axis];
        let moved = |to: u32| {
            let mut place = [theta, phi, alpha, ratio];
            place[axis] = to;
            grid.index(Node { theta: place[0], phi: place[1], alpha: place[2], ratio: place[3] })
        };
        let neighbours = match (at, axis) {
            (0, 0 | 1) => [1, 1],
            (_, 1) if at == last => [at - 1, at - 1],
            _ if at == 0 || at == last => continue,
            _ => [at - 1, at + 1],
        };
        let terms = [(moved(neighbours[0]), 1.0), (index, -2.0), (moved(neighbours[1]), 1.0)];
        let difference: f32 = terms.iter().map(|&(node, factor)| factor * shapes[node][4][1]).sum();
        terms.iter().for_each(|&(node, factor)| expected[node] += WEIGHTS[axis] * factor * difference);
    }
    with_gradient(true, |evaluate| {
        let [plain, smoothed] = [[0.0; 4], WEIGHTS].map(|smoothing| evaluate(&shapes, smoothing).1);
        for (node, expected) in expected.iter().enumerate() {
            let found = smoothed[node][4][1] - plain[node][4][1];
            assert!((found - expected).abs() < 1e-4, "node {node}: found {found}, expected {expected}");
        }
    })
}

#[test]
fn the_symmetries_hold_exactly_after_some_steps() -> Result<()> {
    let grid = grid();
    let refined =
        Refinement { grid: &grid, steps: 10, seed: 1, tails: true }.run(&gpu(), &compact(&grid), &mut |_| Ok(()))?;
    let matrix = |planes: &[[f32; 4]]| Mat3::from_cols_array(&std::array::from_fn(|at| planes[at / 3][at % 3]));
    let mirrored = |matrix: Mat3, signs: Vec3| Mat3::from_diagonal(signs) * matrix * Mat3::from_diagonal(signs);
    for (index, planes) in refined.iter().enumerate() {
        let (node, first, second) = (grid.node(index), matrix(&planes[..3]), matrix(&planes[3..]));
        assert!(planes[..3] != compact(&grid)[index], "{node:?} has not moved");
        if node.phi == 0 || node.theta == 0 {
            assert!([first, second].iter().all(|&it| it == mirrored(it, Vec3::new(1.0, -1.0, 1.0))), "{node:?}");
        }
        if node.phi == 3 || node.theta == 0 {
            assert_eq!((second, planes[2][3]), (mirrored(first, Vec3::new(-1.0, 1.0, 1.0)), 0.5), "{node:?}");
        }
        if node.theta == 0 {
            assert_eq!(*planes, refined[grid.index(Node { phi: 0, ..node })], "{node:?}");
        }
        assert_eq!(first == second, node.ratio == 4, "{node:?}");
    }
    Ok(())
}
