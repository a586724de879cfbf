//! Bounds and windows, and the example that culls with them.

use crate::screen::curvature;
use crate::support::device::*;
use crate::support::golden::assert_golden;
use crate::support::repository;
use crate::support::tables::Table;
use glam::{Vec3, Vec4};
use ltcbake::internals::{Buffer, Canvas, Picture, Pipeline, Shader, ShapeCase, ShapeKind, Work, compile, source};

#[test]
fn a_window_is_shut_outside_the_sphere_and_takes_little_more_than_the_threshold() {
    for kind in ShapeKind::ALL {
        let cases = [false, true].map(|extreme| ShapeCase::draw(3, 2000, kind, extreme)).concat();
        // Half of the flat lights shine both ways, and the thresholds run from 0.001 to 1.
        let (quick, threshold) =
            (kind.quick_call().replace("false", "view.x > 0.0"), "exp2(-10.0 * fract(99.0 * alpha.x))");
        let bounds =
            format!("{}, {threshold})", quick.replace("Quick(view, alpha, ", "Bounds(").strip_suffix(')').unwrap());
        let outside = format!("length({bounds}.centre) / {bounds}.radius");
        let values = Table::None
            .evaluate(&format!("{quick}.z / {threshold}, ltcWindow({bounds}, vec3(0.0)), {outside}, 0.0"), &cases);
        for value in &values {
            let [share, window, outside, _] = value.to_array();
            assert!(share * (1.0 - window) <= 1.1 && (outside < 1.0 || window == 0.0), "{}: {value}", kind.name());
        }
        // A bound that held everything would pass that too.
        let faint = Vec::from_iter(values.iter().filter(|value| value.x > 0.0 && value.x < 0.1));
        assert!(10 * faint.iter().filter(|value| value.y == 0.0).count() > 7 * faint.len(), "{}", kind.name());
    }
}

#[test]
fn the_example_culls_256_lights_with_no_visible_edge() {
    let mut random = fastrand::Rng::with_seed(1);
    let light = |at: u32| {
        let centre =
            Vec3::new((at % 16) as f32 + random.f32(), (at / 16) as f32 + random.f32(), 0.3 + 0.3 * random.f32());
        let along = Vec3::X.rotate_z(7.0 * random.f32());
        let across = along.cross(Vec3::Z).rotate_axis(along, random.f32());
        [(centre * 4.0).extend(12.0), (along * 0.3).extend(0.0), (across * 0.15).extend(0.0)].map(|it| it.to_array())
    };
    let (lights, baked) = (Vec::from_iter((0..256).map(light)), Table::None.open());
    let shader = |name: &str, defines: &str| {
        let read = |name: &str| match name {
            "ltc_aniso.glsl" => Some(format!("{defines}\n{}", baked.include)),
            _ => source(name).or_else(|| std::fs::read_to_string(repository(&format!("examples/culling/{name}"))).ok()),
        };
        Shader::new(compile(name, &read).unwrap()).unwrap()
    };
    with_shading(&baked, |shading| {
        let (gpu, words) = (shading.gpu, 32 * 32 * 8);
        let (lights, masks) = (Buffer::holding(gpu, &lights).unwrap(), Buffer::<u32>::zeroed(gpu, words).unwrap());
        let (resources, canvas) =
            ([("lights", lights.resource()), ("masks", masks.resource())], Canvas::new(gpu, 160).unwrap());
        let run = |pipeline: &Pipeline, items: u32| {
            gpu.submit(&[Work { pipeline, constants: Vec::new() }.over(0..items).unwrap()]).unwrap();
        };
        let draw = |defines: &str| {
            let (vertex, fragment) = (shader("check/render/screen.vert", ""), shader("floor.frag", defines));
            run(&Pipeline::graphics(&canvas, &vertex, &fragment, &resources).unwrap(), 160);
            Picture { side: 160, pixels: canvas.read().unwrap().into_iter().map(Vec4::from).collect() }
        };
        run(&Pipeline::compute(gpu, &shader("cull.comp", ""), &resources).unwrap(), words as u32);
        let in_a_cell = f64::from(masks.read().unwrap().iter().map(|mask| mask.count_ones()).sum::<u32>()) / 1024.0;
        let (culled, whole) = (draw(""), draw("#define WHOLE"));
        let (levels, wrinkles) = (culled.screen_error_against(&whole), curvature(&culled) / curvature(&whole));
        println!("{in_a_cell:.1} lights in a cell, {levels:.2} levels from all of them, wrinkles {wrinkles:.3}");
        assert!(in_a_cell < 32.0 && levels < 6.0 && wrinkles < 1.15);
        assert_golden("culling", &culled.display());

        masks.write(&vec![u32::MAX; words]).unwrap();
        assert!(draw("").pixels == culled.pixels, "culling took a light whose window was open");
    });
}
