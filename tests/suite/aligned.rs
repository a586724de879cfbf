//! Scenes as people build them: whole numbers, where edges lie on horizons and on axes. Random cases never line up.

use crate::support::device::*;
use crate::support::tables::Table;
use fastrand::Rng;
use glam::{DVec2, DVec3};
use ltcbake::internals::{Case, Light, Lobe, ShapeCase, ShapeKind, form_factor};
use std::iter::repeat;

const CASES: usize = 1500;

/// From denormals to just over what the include takes for rounding error.
const NUDGES: [f64; 6] = [1e-42, 1e-38, 1e-20, 1e-12, 1e-7, 3e-6];

/// A light on the lattice that faces the point and does not touch it, seen along the lattice.
fn on_the_lattice(random: &mut Rng, kind: ShapeKind) -> ShapeCase {
    let mut axes = DVec3::AXES;
    random.shuffle(&mut axes);
    let mut pick = |values: &[i8]| f64::from(random.choice(values.iter().copied()).unwrap());
    let (x, y) = (axes[0] * pick(&[-2, -1, 1, 2]), axes[1] * pick(&[-2, -1, 1, 2]));
    let near = [-2, -1, 0, 1, 2];
    let centre = axes[0] * pick(&near) + axes[1] * pick(&near) + axes[2] * pick(&[-3, -2, 2, 3]);
    let y = y * -x.cross(y).dot(centre).signum();
    let flat = |spots: &[(f64, f64)]| Light::Polygon(spots.iter().map(|&(u, v)| centre + x * u + y * v).collect());
    let light = match kind {
        // Half of the quads are triangles, which puts three corners on one line.
        ShapeKind::Quad => flat(&[(-1.0, -1.0), (1.0, -1.0), (1.0, pick(&[-1, 1])), (-1.0, 1.0)]),
        ShapeKind::Convex => flat(&[(-1.0, -1.0), (0.0, -1.0), (1.0, -1.0), (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0)]),
        ShapeKind::Concave => flat(&[(-1.0, -1.0), (1.0, -1.0), (1.0, 0.0), (0.0, 0.0), (0.0, 1.0), (-1.0, 1.0)]),
        ShapeKind::Disk => Light::Disk { centre, half_axes: [x, y] },
        ShapeKind::Sphere => Light::Sphere { centre, radius: 1.0 },
        ShapeKind::Tube => Light::Tube { ends: [centre - x, centre + x], radius: 1.0 },
    };
    // Seen along the normal, an LTC's own horizon is the surface's.
    let aside = DVec2::new(pick(&near), pick(&near)) * pick(&[0, 1, 1]);
    let alpha = DVec2::new(pick(&[1, 3, 10]), pick(&[1, 3, 10])) / 10.0;
    ShapeCase { lobe: Lobe { view: aside.extend(pick(&[1, 2])).normalize(), alpha }, light }
}

fn nudged(case: &ShapeCase, size: f64, random: &mut Rng) -> ShapeCase {
    let mut moved = |point: DVec3| point + DVec3::from([(); 3].map(|()| 2.0 * random.f64() - 1.0)) * size;
    let light = match case.light.clone() {
        Light::Polygon(corners) => Light::Polygon(corners.into_iter().map(moved).collect()),
        Light::Disk { centre, half_axes } => Light::Disk { centre: moved(centre), half_axes: half_axes.map(moved) },
        Light::Sphere { centre, radius } => Light::Sphere { centre: moved(centre), radius },
        Light::Tube { ends, radius } => Light::Tube { ends: ends.map(moved), radius },
    };
    ShapeCase { lobe: case.lobe, light }
}

/// Asserts that no nudge moves any component of `expression` by more than `tolerance` of itself and a tenth.
fn assert_steady(table: Table, kind: ShapeKind, expression: &str, tolerance: f64) {
    let mut random = Rng::with_seed(1);
    let mut cases = Vec::from_iter((0..CASES).map(|_| on_the_lattice(&mut random, kind)));
    for size in NUDGES {
        cases.extend(Vec::from_iter(cases[..CASES].iter().map(|case| nudged(case, size, &mut random))));
    }
    let values = table.evaluate(expression, &cases);
    assert!(values[..CASES].iter().filter(|value| value.x > 1e-3).count() > CASES / 4, "{expression} is dark");
    for (index, value) in values.iter().enumerate() {
        let (exact, case) = (values[index % CASES], &cases[index]);
        let steady = (value - exact).abs().cmple((exact + 0.1) * tolerance).all();
        assert!(steady, "{table:?}, {expression}: {value} for {exact}, with {:?} and {:?}", case.lobe, case.light);
    }
}

#[test]
fn a_rounding_error_does_not_change_what_a_table_gives() {
    for kind in ShapeKind::ALL {
        assert_steady(Table::Dual, kind, &format!("{}, 0.0", kind.integrals_call()), 4e-3);
        let shares = format!("{}, {}, 0.0, 0.0", kind.share_call("lobe"), kind.share_call("ltcDiffuse()"));
        assert_steady(Table::Compact, kind, &shares, 1e-3);
    }
}

/// Where an edge is cut decides where its segments fall, and so a part of the tier's own error.
#[test]
fn a_rounding_error_does_not_change_what_a_tier_without_a_table_gives() {
    for kind in ShapeKind::ALL {
        assert_steady(Table::Compact, kind, &format!("{}, 0.0, 0.0", kind.precise_call()), 0.015);
        assert_steady(Table::Compact, kind, &format!("{}, 0.0", kind.quick_call()), 0.015);
    }
}

#[test]
fn a_rounding_error_does_not_change_a_picture_or_barn_doors() {
    let doors = "ltcBarnDoors(0.5 * (p1 + p3), 0.5 * (p1 - p0), 0.5 * (p3 - p0), 0.0, 1.0)";
    let expression = format!(
        "ltcQuadTextured(lobe, emission, p0, p1, p1 + p3 - p0, p3, false).xy, \
         ltcRectTextured(lobe, emission, {doors}, false).z, ltcRectTextured(ltcDiffuse(), emission, {doors}, false).x"
    );
    assert_steady(Table::Dual, ShapeKind::Quad, &expression, 2e-3);
    let quad = "p0, p1, p1 + p3 - p0, p3, false";
    let expression = format!(
        "vec4(ltcQuadColourQuick(view, alpha, emission, {quad}), ltcQuadDiffuseColour(emission, {quad}).x) \
         * ltcQuadQuick(view, alpha, {quad}).xxxz"
    );
    assert_steady(Table::Dual, ShapeKind::Quad, &expression, 0.015);
}

#[test]
fn a_door_on_the_floor_has_its_diffuse_share() {
    let door = |z: f64| case(0.0, [1.0; 2], [[-0.5, 3.0, z], [0.5, 3.0, -z], [0.5, 3.0, 2.0], [-0.5, 3.0, 2.0]]);
    let cases: Vec<Case> = NUDGES.map(door).into();
    let shares = Table::Compact.values("ltcQuad(ltcDiffuse(), p0, p1, p2, p3, true)", &cases);
    assert_each_near(1e-6, &shares, repeat(form_factor(&door(0.0).corners)), "a door");
    assert_each_near(1e-4, &shares, repeat(0.0161), "a door");
}
