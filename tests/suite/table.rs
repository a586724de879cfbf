//! What the textures hold, and the symmetries of the lookup.

use crate::support::device::{assert_each_near, assert_within, changed, random_cases};
use crate::support::tables::Table;
use glam::{DMat3, DVec2, DVec3, DVec4, Vec3Swizzles, Vec4};
use ltcbake::Texels;
use ltcbake::internals::{Case, form_factor, ground_truth, lattice};
use serde_json::Value;

const SHADE: &str = "ltcQuad(lobe, p0, p1, p2, p3, true) * lobe.albedo";

fn planes(table: Table) -> Vec<DVec4> {
    table.open().textures.iter().flat_map(Texels::decode).map(|texel| Vec4::from(texel).as_dvec4()).collect()
}

/// The stored matrix at theta, ratio, phi and alpha of an 8^4 table.
fn stored(planes: &[DVec4], node: [usize; 4]) -> DMat3 {
    let index = node.iter().rev().fold(0, |index, number| index * 8 + number);
    DMat3::from_cols_array(&std::array::from_fn(|at| planes[at / 3 * 4096 + index][at % 3]))
}

fn nodes() -> impl Iterator<Item = [usize; 4]> {
    (0..4096).map(|index| [0, 3, 6, 9].map(|shift| index >> shift & 7))
}

#[test]
fn the_shipped_layouts_have_their_shapes() {
    let shapes = |table: Table| {
        Vec::from_iter(table.open().textures.iter().map(|it| format!("{} {}", it.shape(), it.precision())))
    };
    assert_eq!(shapes(Table::Compact), ["64x8x24 3D half"]);
    assert_eq!(shapes(Table::Dual), ["64x8x48 3D half"]);
    assert_eq!(shapes(Table::PaperFloat), ["64x8x8 3D float"; 3]);
    assert_eq!(shapes(Table::Isotropic), ["64x64 2D half"; 2]);
}

#[test]
fn the_zeros_are_exact_and_the_papers_third_column_has_unit_length() {
    for table in [Table::Compact, Table::PaperFloat] {
        let planes = planes(table);
        for node @ [theta, ratio, phi, alpha] in nodes() {
            let m = stored(&planes, node);
            let is_decoupled = |axis: usize| {
                (0..3).all(|other| other == axis || (m.col(axis)[other], m.row(axis)[other]) == (0.0, 0.0))
            };
            assert!(!(phi == 0 || theta == 0) || is_decoupled(1), "{table:?} {node:?}: {m}");
            assert!(!(phi == 7 || theta == 0) || is_decoupled(0), "{table:?} {node:?}: {m}");
            assert!(theta != 0 || m == stored(&planes, [0, ratio, 0, alpha]), "{table:?} {node:?}: {m}");
            assert!(matches!(table, Table::Compact) || (m.z_axis.length() - 1.0).abs() < 1e-6, "{node:?}: {m}");
        }
    }
}

#[test]
fn the_determinant_is_positive_between_the_nodes() {
    // The thin, sharp and grazing corners, where it is at risk, are drawn far more often than they occur.
    let mut random = fastrand::Rng::with_seed(5);
    let mut near_an_end = || [random.f64().powi(4), 1.0 - random.f64().powi(4)][random.usize(0..2)];
    let mut cases = random_cases(1).repeat(200_000);
    for case in &mut cases {
        let [theta, phi] = [near_an_end(), near_an_end()].map(|share| share * std::f64::consts::FRAC_PI_2);
        case.lobe = ltcbake::internals::Lobe::new(
            theta,
            phi,
            DVec2::new(1.0, near_an_end()) * near_an_end() * [1.0, 4.0][(theta * 1e6) as usize % 2],
        );
    }
    let first = [Table::Compact, Table::Paper, Table::Wide, Table::Dual].map(|table| (table, "transform"));
    for (table, member) in first.into_iter().chain([(Table::Dual, "secondTransform")]) {
        let determinants =
            table.values(&format!("determinant(ltcFetch(TABLES, ltcFold(view, alpha)).{member})"), &cases);
        let worst =
            determinants.iter().zip(&cases).find(|(determinant, _)| determinant.is_nan() || **determinant <= 0.0);
        assert!(worst.is_none(), "{table:?}: {worst:?}");
    }
}

fn moved(cases: &[Case], by: impl Fn(DVec3) -> DVec3) -> Vec<Case> {
    changed(cases, |case| (case.lobe.view, case.corners) = (by(case.lobe.view), case.corners.map(&by)))
}

#[test]
fn shading_has_the_symmetries_of_ggx() {
    let cases = random_cases(2000);
    let swapped =
        changed(&moved(&cases, DVec3::yxz), |case| case.lobe.alpha = DVec2::new(case.lobe.alpha.y, case.lobe.alpha.x));
    let mirrored =
        [DVec3::new(-1.0, 1.0, 1.0), DVec3::new(1.0, -1.0, 1.0)].map(|mirror| moved(&cases, |it| it * mirror));
    let isotropic = changed(&cases, |case| case.lobe.alpha.y = case.lobe.alpha.x);
    let turned = moved(&isotropic, |it| DMat3::from_rotation_z(0.65) * it);
    for (table, turning) in [(Table::Compact, 0.2), (Table::Dual, 0.2), (Table::Paper, 1.0)] {
        let values =
            table.values(SHADE, &[&cases[..], &swapped, &mirrored[0], &mirrored[1], &isotropic, &turned].concat());
        let sets: Vec<&[f64]> = values.chunks(cases.len()).collect();
        sets[1..4].iter().for_each(|set| assert_within(0.001, set, sets[0], "a mirror or the swap"));
        assert_within(turning, sets[5], sets[4], "an isotropic material, turned");
    }
}

#[test]
fn the_folds_leave_no_seam() {
    let cases = random_cases(2000);
    let across: [fn(&mut Case, f64); 4] = [
        |case, side| case.lobe.view = case.lobe.view.with_x(1e-6 * side).normalize(),
        |case, side| case.lobe.view = case.lobe.view.with_y(1e-6 * side).normalize(),
        |case, side| case.lobe.view = (case.lobe.view * 1e-6 * side).with_z(1.0),
        |case, side| case.lobe.alpha.y = case.lobe.alpha.x * (1.0 + 1e-6 * side),
    ];
    let sides = [1.0, -1.0].map(|side| across.map(|place| changed(&cases, |case| place(case, side))).concat());
    for table in [Table::Compact, Table::Dual, Table::Paper] {
        let [one, other] = sides.each_ref().map(|cases| table.values(SHADE, cases));
        for (seam, (one, other)) in one.chunks(cases.len()).zip(other.chunks(cases.len())).enumerate() {
            assert_within(0.02, one, other, &format!("{table:?}, seam {seam}"));
        }
    }
}

#[test]
fn the_albedo_and_fresnel_channels_are_right() {
    let (cases, points) = (random_cases(1500), lattice(2048, DVec2::splat(0.5)));
    let truth: Vec<DVec2> = cases.iter().map(|case| case.lobe.albedo(&points)).collect();
    for (table, mean_limit) in [(Table::Compact, 0.003), (Table::Dual, 0.003), (Table::Paper, 0.006)] {
        let weights = table.evaluate("ltcSpecular(lobe, vec3(1.0, 0.0, 0.25), vec3(1.0, 1.0, 0.75)), 0.0", &cases);
        let miss: DVec2 =
            weights.iter().zip(&truth).map(|(ours, truth)| (DVec2::new(ours.x, ours.y) - truth).abs()).sum();
        assert!(miss.max_element() / (cases.len() as f64) < mean_limit, "{table:?}: {miss}");
        assert!(weights.iter().all(|it| (it.z - 0.25 * it.x - 0.5 * it.y).abs() < 1e-6));
    }
}

#[test]
fn alphas_over_the_maximum_are_clamped_to_it() {
    let with = |x: f64| changed(&random_cases(200), |case| case.lobe.alpha.x = x);
    assert_eq!(Table::Compact.values(SHADE, &with(3.0)), Table::Compact.values(SHADE, &with(1.0)));
    assert_eq!(Table::Wide.values(SHADE, &with(9.0)), Table::Wide.values(SHADE, &with(4.0)));
    assert_ne!(Table::Wide.values(SHADE, &with(3.0)), Table::Wide.values(SHADE, &with(4.0)));
}

/// Multilinear interpolation between the `count` nodes of each axis, whose texels lie `stride` apart.
fn interpolate(texels: &[DVec4], axes: &[(f64, usize, usize)]) -> DVec4 {
    let Some((&(node, count, stride), rest)) = axes.split_first() else { return texels[0] };
    let lower = (node as usize).min(count - 2);
    interpolate(&texels[lower * stride..], rest)
        .lerp(interpolate(&texels[(lower + 1) * stride..], rest), node - lower as f64)
}

#[test]
fn a_loader_written_from_the_manifest_gets_the_includes_matrix() {
    let manifest: Value =
        serde_json::from_slice(&std::fs::read(format!("{}/ltc_aniso.json", Table::Compact.folder())).unwrap()).unwrap();
    assert!(manifest["encoding"]["matrix"].as_str().unwrap().contains("e = 0.8 * a * a"));
    let cases = changed(&random_cases(300), |case| {
        case.lobe.view = case.lobe.view.abs();
        case.lobe.alpha = DVec2::new(case.lobe.alpha.max_element(), case.lobe.alpha.min_element());
    });
    let planes = planes(Table::Compact);
    let load = |case: &Case| {
        let (v, DVec2 { x: a, y: b }) = (case.lobe.view, case.lobe.alpha);
        let axis = |(number, (x, stride)): (usize, (f64, usize))| {
            let axis = &manifest["axes"][number];
            let warped = match axis["warp"].as_str().unwrap() {
                "sqrt(x)" => x.sqrt(),
                "-pow(pi / 2 - x, 2 / 3)" => -(std::f64::consts::FRAC_PI_2 - x).powf(2.0 / 3.0),
                "sin(x) / (sin(x) + cos(x))" => x.sin() / (x.sin() + x.cos()),
                other => panic!("{other}"),
            };
            ((warped * axis["scale"].as_f64().unwrap() + axis["bias"].as_f64().unwrap()).clamp(0.0, 7.0), 8, stride)
        };
        let axes: Vec<_> =
            [(v.z.acos(), 1), (v.y.atan2(v.x), 64), (a, 512), (b / a, 8)].into_iter().enumerate().map(axis).collect();
        let [x, y, z] = [0, 4096, 8192].map(|plane| interpolate(&planes[plane..], &axes).truncate());
        let (k, e) = (v.truncate() / (1.0 + v.z), 0.8 * a * a);
        let basis = DMat3::from_cols(
            a * DVec3::new(v.z, 0.0, v.x) + e * DVec3::new(1.0 - v.x * k.x, -v.x * k.y, v.x),
            b * DVec3::new(0.0, v.z, v.y) + e * DVec3::new(-v.y * k.x, 1.0 - v.y * k.y, v.y),
            DVec3::new(-v.x, -v.y, v.z),
        );
        (basis * DMat3::from_cols(x, y, z) * DVec3::new(1.0, 2.0, 3.0)).element_sum()
    };
    let shader = Table::Compact
        .values("dot(ltcFetch(TABLES, ltcFold(view, alpha)).transform * vec3(1.0, 2.0, 3.0), vec3(1.0))", &cases);
    // A GPU rounds its filter weights to 8 bits.
    assert_each_near(0.02, &shader, cases.iter().map(load), "M");
}

#[test]
fn the_isotropic_tables_work_in_an_engines_unchanged_shader() {
    let (cases, planes) = (Case::draw(11, 4000, 1.0, true), planes(Table::Isotropic));
    let shade = |Case { lobe, corners }: &Case| {
        let at = [(63.0 * lobe.alpha.x.sqrt(), 64, 1), (63.0 * (1.0 - lobe.view.z).sqrt(), 64, 64)];
        let (first, second) = (interpolate(&planes, &at), interpolate(&planes[4096..], &at));
        let inverse = DMat3::from_cols(DVec3::new(first.x, 0.0, first.y), DVec3::Y, DVec3::new(first.z, 0.0, first.w));
        let to_view = DMat3::from_rotation_z(-lobe.view.truncate().to_angle());
        form_factor(&corners.map(|corner| inverse * to_view * corner)) * second.x
    };
    let truth: Vec<f64> = ground_truth(&cases).iter().map(|truth| truth.x).collect();
    assert_within(2.0, &cases.iter().map(shade).collect::<Vec<_>>(), &truth, "the isotropic tables");
    assert!(planes[..4096].iter().all(|first| first.x * first.w > first.y * first.z));
    assert_eq!([0, 63, 4095].map(|texel| planes[4096 + texel].w), [0.0, 1.0, 1.0], "the sphere term's corners");
}
