//! What a report says of a BRDF other than GGX.

use super::ClassScore;
use crate::format::baked::Manifest;
use crate::format::brdf::Method;
use serde::Serialize;

/// A fit is poor beyond either of these in the class "all": the error in percent, and on a screen in levels of 255.
const POOR: (f64, f64) = (10.0, 5.0);

/// The BRDF that a folder was judged against.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct BrdfReport {
    /// The built-in model, or the name of the source file.
    pub name: String,
    /// How the include shades it: "point", "spread" or "halfway" if it evaluates the BRDF, and otherwise "ltc".
    pub method: &'static str,
    /// Whether the error in the class "all" is over 10 %, or over 5 levels on a screen.
    pub poor_fit: bool,
}

/// The model or the source file of a folder, fit for a terminal, unless it is GGX.
pub fn brdf_name(manifest: &Manifest) -> Option<String> {
    let brdf = manifest.brdf.as_ref()?;
    let name = ["model", "source"].iter().find_map(|key| brdf.get(*key)?.as_str());
    Some(name.unwrap_or("unnamed").replace(char::is_control, "?"))
}

impl BrdfReport {
    pub(super) fn new(manifest: &Manifest, overall: &ClassScore) -> Option<Self> {
        let method = match manifest.evaluation.map(|verdict| verdict.method) {
            Some(Method::Point) => "point",
            Some(Method::Spread) => "spread",
            Some(Method::Halfway) => "halfway",
            None => "ltc",
        };
        let poor_fit = overall.error_percent > POOR.0 || overall.screen_error > POOR.1;
        Some(Self { name: brdf_name(manifest)?, method, poor_fit })
    }

    pub(super) fn warning(&self, overall: &ClassScore) -> Option<String> {
        let (Self { name, method, .. }, ClassScore { error_percent, screen_error, .. }) = (self, overall);
        self.poor_fit.then(|| {
            format!(
                "the {method} method is a poor fit for {name}: it is {error_percent:.1} % off, and {screen_error:.1} \
                 levels on a screen; `ltcbake render` shows where"
            )
        })
    }
}
