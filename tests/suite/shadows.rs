//! Shadows from rasterised depth maps, against traced truth.

use crate::support::device::with_shading;
use crate::support::golden::{assert_golden, read_png};
use crate::support::sandbox::Sandbox;
use crate::support::tables::Table;
use ltcbake::internals::scenes::manifest::Material;
use ltcbake::internals::scenes::writer::{
    Casters, DEFAULT_RAYS, Design, Fault, Maps, Painter, ShadowPainter, Solid, Stage, rooms,
};
use ltcbake::internals::{LightShape, Picture, Shading, Tier};

const SIDE: u32 = 64;

/// The miss in percent of the light that the true shadow takes away, and in screen levels.
fn miss(picture: &Picture, truth: &Picture, unshadowed: &Picture) -> [f64; 2] {
    [100.0 * picture.error_against(truth) / unshadowed.error_against(truth), picture.screen_error_against(truth)]
}

fn with_stage(action: impl FnOnce(&Shading, &Stage, &Maps)) {
    with_shading(&Table::None.open(), |shading| {
        action(shading, &Stage::new(shading.gpu, SIDE).unwrap(), &Maps::new(shading.gpu, Maps::SIDE).unwrap());
    });
}

/// Each room in white paint and in three white metals, under a light as bright as shows them well.
fn finishes(room: &Design) -> [(&'static str, Design); 4] {
    let metal = |roughness| Material::metal([1.0; 3], roughness);
    let mut light = room.light;
    light.radiance = 6.0;
    let materials = [Material::plastic([1.0; 3], 1.0, 0.0), metal(0.17), metal(0.2).brushed(0.5, 15.0), metal(0.45)];
    std::array::from_fn(|at| {
        (["matte", "glossy", "brushed", "satin"][at], Design { material: materials[at], light, ..*room })
    })
}

fn check(shape: LightShape, designs: &[(&str, Design)]) {
    with_stage(|shading, stage, maps| {
        // The precise tier leaves the shadow's own error.
        let painter = |ratios| ShadowPainter::new(shading, stage, maps, (shape, Tier::Precise), ratios).unwrap();
        let traced = (shape == LightShape::Quad).then(|| painter(Some(include_str!("../shaders/traced.glsl"))));
        let (ours, exact, mut levels) = (painter(None), Painter::of_truth(stage, shape).unwrap(), 0.0);
        for (finish, design) in designs {
            let [truth, unshadowed] =
                [Fault::None, Fault::NoShadow].map(|fault| exact.draw(design, fault as u32, 512).unwrap());
            let [by_maps, by_rays] = [Some(&ours), traced.as_ref()]
                .map(|way| way.map(|way| miss(&way.draw(design, DEFAULT_RAYS).unwrap(), &truth, &unshadowed)));
            println!("{shape:?}, {}, {finish}: maps {by_maps:.1?}, rays {by_rays:.1?}", design.name);
            assert!([by_maps, by_rays].iter().flatten().all(|miss| miss[0] <= 15.0));
            levels += by_maps.unwrap()[1] / designs.len() as f64;
        }
        assert!(levels <= 1.8, "{shape:?}: {levels} levels on average");
    });
}

#[test]
fn a_rectangles_shadows_are_near_the_truth_in_every_room_and_finish() {
    check(LightShape::Quad, &[0, 2, 3].map(|at| finishes(&rooms()[at])).concat());
}

#[test]
#[ignore = "slow"]
fn round_lights_cast_shadows_in_a_room_and_on_a_product() {
    for shape in [LightShape::Disk, LightShape::Sphere, LightShape::Line] {
        check(shape, &[finishes(&rooms()[0])[0], finishes(&rooms()[2])[3]]);
    }
}

#[test]
fn no_light_leaks_where_a_ball_or_a_leg_stands() {
    with_stage(|shading, stage, maps| {
        let ours = ShadowPainter::new(shading, stage, maps, (LightShape::Quad, Tier::Quick), None).unwrap();
        let exact = Painter::of_truth(stage, LightShape::Quad).unwrap();
        for target in [[0.3, 0.81, 0.0], [-0.7, 0.0, -0.4]] {
            let mut design = rooms()[0];
            (design.camera.target, design.camera.vertical_fov_degrees) = (target, 6.0);
            let [truth, lit] =
                [Fault::None, Fault::NoShadow].map(|fault| exact.draw(&design, fault as u32, 256).unwrap());
            let picture = ours.draw(&design, DEFAULT_RAYS).unwrap();
            let umbra = (0..truth.pixels.len()).filter(|&at| truth.pixels[at].x < 1e-3 * lit.pixels[at].x);
            let leaks = Vec::from_iter(umbra.map(|at| picture.pixels[at].x / lit.pixels[at].x));
            let mean = leaks.iter().sum::<f32>() / leaks.len() as f32;
            println!("{target:?}: {:.2} % of the light leaks into {} pixels", 100.0 * mean, leaks.len());
            assert!(leaks.len() > 50 && mean < 0.02);
        }
    });
}

#[test]
fn a_surface_that_casts_does_not_shadow_itself_and_nothing_behind_it_does() {
    // A floor with a crate under it, a slab, and a ball, whose facets are not the shaded sphere.
    const LONE: [(&[Solid], bool); 3] = [
        (&[Solid::Block([0.0, -0.5, 0.0], [1.0, 0.9, 1.0])], true),
        (&[Solid::Block([0.0, 0.05, 0.0], [15.0, 0.1, 15.0])], false),
        (&[Solid::Ball([0.0, 0.5, 0.0], 0.5)], false),
    ];
    with_stage(|shading, stage, maps| {
        let painter =
            |ratios| ShadowPainter::new(shading, stage, maps, (LightShape::Quad, Tier::Quick), ratios).unwrap();
        let (ours, plain) = (painter(None), painter(Some("#define ratios(shadow, hit, frame) vec3(1.0)")));
        for (room, (solids, floor)) in rooms().iter().flat_map(|room| LONE.map(|lone| (room, lone))) {
            let design = Design { casters: Casters { solids, floor }, ..*room };
            let [shadowed, lit] = [&ours, &plain].map(|painter| painter.draw(&design, DEFAULT_RAYS).unwrap());
            let (pairs, on_solid) = (shadowed.pixels.iter().zip(&lit.pixels), if floor { 1.0 } else { 16.0 });
            let own = Vec::from_iter(pairs.filter(|(_, lit)| lit.w >= on_solid && lit.x > 1e-3));
            assert!(
                !own.is_empty() && own.iter().all(|(ours, lit)| ours.x >= 0.99 * lit.x),
                "{}, {solids:?}",
                room.name
            );
        }
    });
}

#[test]
fn render_draws_the_room_as_its_golden() {
    let sandbox = Sandbox::new("");
    sandbox.run_with(&[], &["render", Table::None.folder(), "--size", "96", "--samples", "1"]).ok();
    let page = read_png(&sandbox.path("renders/ltc_aniso_room.png"));
    assert_golden("room", &crate::goldens::top_panel(&page, 1, 0));
}
