//! The labelled pages that `ltcbake render` writes.

use super::{Bitmap, Picture, Renderer, Scene};
use crate::Result;
use crate::format::capabilities::Tier;
use crate::format::table::Lobe;
use glam::{DVec2, Vec2};

/// The most panels side by side in a comparison.
const WIDEST_ROW: usize = 5;

/// The alphas of the contact sheet, along both of its axes.
const SHEET_ALPHAS: [f32; 5] = [0.01, 0.06, 0.25, 0.56, 1.0];

/// Theta and phi in degrees, and the alphas. The last two are the paper's lunes, which no LTC can follow.
const PLOTTED_LOBES: [(f64, f64, [f64; 2]); 5] = [
    (20.0, 0.0, [0.5, 0.5]),
    (60.0, 120.0, [0.1, 0.3]),
    (80.0, 200.0, [0.6, 0.25]),
    (88.0, 338.0, [0.05, 1.0]),
    (66.0, 316.0, [0.5, 0.01]),
];

impl Renderer<'_> {
    /// Each tier of the include beside the ground truth, then each one's difference from it. The differences get a
    /// row of their own if one row would be too wide.
    pub fn comparison(&self, scene: &Scene) -> Result<Bitmap> {
        let (tiers, truth) = (self.tiers(scene)?, self.truth(scene)?);
        let (mut panels, mut differences) = (Vec::new(), Vec::new());
        for tier in tiers {
            let (picture, name) = (self.draw(scene, tier)?, tier.name());
            panels.push((
                format!(
                    "{name}: {:.1}%, {:.1} levels",
                    picture.error_against(&truth),
                    picture.screen_error_against(&truth)
                ),
                picture.display(),
            ));
            differences.push((format!("{name} - truth, x{}", Picture::DIFFERENCE_GAIN), picture.difference(&truth)));
        }
        panels.push(("ground truth".into(), truth.display()));
        let pictures = panels.len();
        panels.extend(differences);
        let columns = if panels.len() > WIDEST_ROW { pictures } else { panels.len() };
        Ok(Bitmap::grid(&panels, columns as u32))
    }

    /// The scene, shaded with the table or else the quick tier, for a grid of alphas.
    pub fn contact_sheet(&self, scene: &Scene) -> Result<Bitmap> {
        let tier = self.tiers(scene)?[0];
        let panel = |alpha: Vec2| {
            Ok((
                format!("alpha {:.2} x {:.2}", alpha.x, alpha.y),
                self.draw(&Scene { alpha, ..*scene }, tier)?.display(),
            ))
        };
        let alphas = SHEET_ALPHAS.iter().flat_map(|&y| SHEET_ALPHAS.map(|x| Vec2::new(x, y)));
        Ok(Bitmap::grid(&alphas.map(panel).collect::<Result<Vec<_>>>()?, SHEET_ALPHAS.len() as u32))
    }

    /// For a BRDF that reads one alpha: the scene, shaded with the table, for a row of them.
    pub fn contact_row(&self, scene: &Scene) -> Result<Bitmap> {
        let mut panels = Vec::new();
        for alpha in SHEET_ALPHAS {
            let picture = self.draw(&Scene { alpha: Vec2::splat(alpha), ..*scene }, Tier::Table)?;
            panels.push((format!("alpha {alpha:.2}"), picture.display()));
        }
        Ok(Bitmap::grid(&panels, SHEET_ALPHAS.len() as u32))
    }

    /// The BRDF's lobes beside their LTCs: one of `alpha`, then a fixed set. A dual table's two LTCs are also drawn apart.
    /// The green dot is the view.
    pub fn lobe_sheet(&self, alpha: Vec2) -> Result<Bitmap> {
        let mut panels = Vec::new();
        for (theta, phi, [x, y]) in [(50.0, 30.0, alpha.as_dvec2().into())].into_iter().chain(PLOTTED_LOBES) {
            // Only an isotropic BRDF other than GGX has LTCs.
            let (brdf, y) = if self.shading.can.own_brdf { ("BRDF", x) } else { ("GGX", y) };
            let lobe = Lobe::new(f64::to_radians(theta), f64::to_radians(phi), DVec2::new(x, y));
            let [truth, ltc] = self.plot(&lobe, [true; 2])?.lobe_plots();
            panels.extend([
                (format!("{brdf}, alpha {x:.2} x {y:.2}"), truth),
                (format!("LTC, theta {theta}, phi {phi}"), ltc),
            ]);
            if self.shading.can.ltcs == 2 {
                for (label, parts) in [("its first LTC", [true, false]), ("its second LTC", [false, true])] {
                    let [_, part] = self.plot(&lobe, parts)?.lobe_plots();
                    panels.push((label.into(), part));
                }
            }
        }
        Ok(Bitmap::grid(&panels, 4))
    }
}
