//! The two 2D textures that engines' isotropic LTC shaders read (Heitz, Dupuy, Hill and Neubelt 2016).

mod sphere;

use super::design::{Design, Fitting, INTEGRALS, Lookup, Packed, Traits, preset, runtime};
use crate::Result;
use crate::format::keys::Resolution;
use crate::format::table::{Axis, Entry, Grid, Lobe, MIRROR_ALPHA, Node, Shape, Warp, basis};
use glam::{DMat3, DVec2, DVec4};
use serde_json::{Value, json};
use sphere::sphere_term;
use std::f64::consts::FRAC_PI_2;

pub struct Isotropic;

fn planes(grid: &Grid, index: usize, entry: &Entry, is_ggx: bool) -> Vec<DVec4> {
    // The first columns are sharper than anything that is fitted, and GGX's basis carries its fit to them.
    let (lobe, alpha) = (grid.lobe(index), DVec2::splat(grid.values(index)[2].max(MIRROR_ALPHA)));
    let carried = basis(&Lobe { alpha, ..lobe }) * (basis(&lobe).inverse() * entry.matrix);
    let inverse = if is_ggx { carried } else { entry.matrix }.inverse();
    let DMat3 { x_axis, z_axis, .. } = inverse / inverse.y_axis.y;
    let (node, size) = (grid.node(index), grid.resolution());
    let (u, v) = (f64::from(node.alpha) / f64::from(size.alpha - 1), f64::from(node.theta) / f64::from(size.theta - 1));
    vec![
        DVec4::new(x_axis.x, x_axis.z, z_axis.x, z_axis.z),
        DVec4::new(entry.albedo, entry.schlick_albedo, 0.0, sphere_term(2.0 * u - 1.0, v)),
    ]
}

impl Design for Isotropic {
    fn traits(&self) -> Traits {
        Traits {
            preset: preset!("isotropic"),
            name: "ltc",
            resolution: Resolution { theta: 64, phi: 1, alpha: 64, ratio: 1 },
            anisotropic: false,
            holds_ggx: true,
            holds_others: true,
            fixed_alpha_max: Some(1.0),
            can_be_layered: true,
            density_weight: 0.7,
            // Engines' shaders do not clip to the real horizon.
            clip_to_horizon: false,
            refine_steps: None,
            tails: false,
        }
    }

    fn axes(&self, resolution: Resolution, alpha_max: f64) -> [Axis; 4] {
        [
            Axis { name: "theta", count: resolution.theta, warp: Warp::Versine, first: 0.0, last: FRAC_PI_2 },
            Axis { name: "phi", count: 1, warp: Warp::Linear, first: 0.0, last: 0.0 },
            Axis { name: "alpha", count: resolution.alpha, warp: Warp::Root, first: 0.0, last: alpha_max },
            Axis { name: "ratio", count: 1, warp: Warp::Linear, first: 1.0, last: 1.0 },
        ]
    }

    fn shapes(&self, Resolution { theta, alpha, .. }: Resolution, layered: bool) -> Vec<Shape> {
        if layered { vec![Shape::Layered([alpha, theta, 2])] } else { vec![Shape::Flat([alpha, theta]); 2] }
    }

    fn fit(&self, grid: Grid, fitting: &mut Fitting) -> Result<Vec<Packed>> {
        let (table, size) = (fitting.one_lobe(grid)?, grid.resolution());
        // These shaders have alpha along x.
        let row = |theta: u32| (0..size.alpha).map(move |alpha| grid.index(Node { theta, ratio: 0, phi: 0, alpha }));
        let pack =
            |node: usize| Packed { node, planes: planes(&grid, node, &table.entries[node], fitting.brdf.is_none()) };
        Ok((0..size.theta).flat_map(row).map(pack).collect())
    }

    fn determinant(&self, planes: &[DVec4]) -> f64 {
        planes[0].x * planes[0].w - planes[0].y * planes[0].z
    }

    fn lookup(&self, _: &Grid, layered: bool) -> Lookup {
        let (sampler, fetch) = if layered {
            ("sampler2DArray", runtime!("layouts/isotropic_layered"))
        } else {
            ("sampler2D", runtime!("layouts/isotropic_pair"))
        };
        Lookup { sampler, constants: String::new(), variants: &[], sources: vec![runtime!("layouts/isotropic"), fetch] }
    }

    fn encoding(&self) -> Value {
        json!({
            "texel": "x = alpha node, y = theta node; each plane is a texture, or an array layer if there is only one.",
            "channels": [["i00", "i20", "i02", "i22"], ["albedo", "schlick_albedo", "zero", "sphere"]],
            "matrix": "iRC is row R, column C of the inverse of M, divided by i11, for a view in the xz plane with x >= 0.",
            "integrals": INTEGRALS,
            "sphere": "Has its own axes: u = (z + 1) / 2 for the axis of a spherical cap, v = sin(half angle)^2. \
                       It is the cap's horizon-clipped form factor divided by v.",
        })
    }
}
