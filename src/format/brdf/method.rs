//! The ways in which an include can evaluate a BRDF over a light.

use crate::format::runtime::runtime;
use serde::{Deserialize, Serialize};

/// From the cheapest to the costliest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Method {
    /// Once, along the vector form factor.
    Point,
    /// Once for each edge.
    Spread,
    /// Over a fan among the stretched half vectors.
    Halfway,
}

/// The method that a bake chose, and its errors on the bake's own random rectangles.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub method: Method,
    pub error_percent: f64,
    pub screen_levels: f64,
}

impl Method {
    /// The names for which the `#ifdef` blocks of glsl/runtime are kept.
    pub fn variants(self) -> [&'static str; 2] {
        let own = match self {
            Self::Point => "LTC_WITH_POINT",
            Self::Spread => "LTC_WITH_SPREAD",
            Self::Halfway => "LTC_WITH_HALFWAY",
        };
        ["LTC_WITH_BRDF", own]
    }

    /// The files of glsl/runtime that define the lobe and its light functions.
    pub fn sources(self) -> Vec<&'static str> {
        let fan: &[&str] = match self {
            Self::Point | Self::Spread => &[runtime!("evaluated/broad")],
            Self::Halfway => &[runtime!("fan/aim"), runtime!("evaluated/narrow"), runtime!("fan/sweep")],
        };
        let lights = [runtime!("fan/outlines"), runtime!("evaluated/lights"), runtime!("evaluated/seen")];
        [&[runtime!("evaluated/lobe"), runtime!("fan/diffuse")], fan, &lights].concat()
    }
}
