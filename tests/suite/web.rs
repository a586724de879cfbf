//! The web example in headless Chromium, against the Vulkan render.

use crate::support::device::with_renderer;
use crate::support::golden::{Limits, compare, mean_difference, read_png};
use crate::support::sandbox::Sandbox;
use crate::support::tables::Table;
use crate::support::{output_of, repository};
use glam::Vec2;
use ltcbake::internals::{LightShape, Method, Placement, Scene, Surface};
use serde_json::json;

#[test]
fn the_page_draws_what_vulkan_draws() {
    let sandbox = Sandbox::new("");
    for table in [Table::Dual, Table::Isotropic] {
        for entry in std::fs::read_dir(table.folder()).unwrap().map(Result::unwrap) {
            std::fs::copy(entry.path(), sandbox.path(entry.file_name().to_str().unwrap())).unwrap();
        }
    }
    let views = [
        ("table", [0.3, 0.6, 40.0, 30.0, 1.2]),
        ("table", [0.5, 0.2, -70.0, -10.0, 0.5]),
        ("precise", [0.2, 0.8, 20.0, 50.0, 1.6]),
        ("stock", [0.4, 0.0, 40.0, 30.0, 1.2]),
        ("isotropic", [0.4, 0.0, 40.0, 30.0, 1.2]),
    ];
    let controls = views.map(|(mode, [roughness, anisotropy, azimuth, elevation, size]): (_, [f64; 5])| {
        json!({
            "mode": mode, "roughness": roughness, "anisotropy": anisotropy,
            "azimuth": azimuth, "elevation": elevation, "size": size,
        })
    });
    output_of(
        sandbox
            .tool("node")
            .arg(repository("examples/web/drive.js"))
            .arg(sandbox.path(""))
            .arg(json!(controls).to_string()),
    );
    let page = |number: usize| read_png(&sandbox.path(&format!("{number}.png")));

    with_renderer(&Table::Dual.open(), page(0).width, |renderer| {
        let vulkan = |number: usize, method: Method| {
            let [roughness, anisotropy, azimuth, elevation, size] = views[number].1.map(|value| value as f32);
            let across = roughness * roughness;
            let alpha = Vec2::new(across + (1.0 - across) * anisotropy * anisotropy, across);
            let light = Placement::around_sphere(azimuth, elevation, size);
            renderer
                .draw(&Scene { light, ..Scene::new(Surface::Sphere, LightShape::Quad, alpha) }, method)
                .unwrap()
                .display()
        };
        // The page's sphere is a mesh, so its outline differs a little.
        let same = Limits { mean_flip: 0.002, local_flip: 0.05, energy_percent: 0.3 };
        for (number, method) in [Method::Table, Method::Table, Method::Precise].into_iter().enumerate() {
            compare(&format!("web_{number}"), &page(number), &vulkan(number, method), same).unwrap();
        }

        let truth = vulkan(3, Method::Truth);
        let [stock, baked] = [3, 4].map(|number| mean_difference(&page(number), &truth));
        println!("three.js's shader, levels from ground truth: {stock:.2} with its tables, {baked:.2} with ours");
        assert!(baked < stock);
    });
}
