//! What an include can do. Whatever shades with a baked folder asks here, and nowhere else.

use super::baked::Baked;
use super::keys::Prefix;
use std::collections::BTreeSet;

/// The largest alpha of the quick and the precise functions.
const UNTABLED_ALPHA_MAX: f64 = 4.0;

/// The shape of the light.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum LightShape {
    /// A rectangle.
    Quad,
    /// A pentagon.
    Polygon,
    /// An ellipse.
    Disk,
    /// A sphere.
    Sphere,
    /// A tube.
    Line,
}

impl LightShape {
    /// All of them.
    pub const ALL: [Self; 5] = [Self::Quad, Self::Polygon, Self::Disk, Self::Sphere, Self::Line];

    /// What the names of its functions start with.
    pub fn stem(self) -> String {
        format!("ltc{self:?}")
    }
}

/// A family of functions that shade lights.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tier {
    /// Through `ltcLookup`.
    Table,
    /// The quick functions.
    Quick,
    /// The precise functions.
    Precise,
}

impl Tier {
    /// Its name in reports.
    pub fn name(self) -> &'static str {
        ["table", "quick", "precise"][self as usize]
    }

    /// Its function for a shape that gives the three integrals.
    pub fn usual_function(self, shape: LightShape) -> String {
        shape.stem() + self.suffixes()[0]
    }

    /// What the names of its functions for a light end with, the most useful first.
    fn suffixes(self) -> &'static [&'static str] {
        [&["Integrals", ""][..], &["Quick"], &["PreciseIntegrals", "Precise"]][self as usize]
    }
}

/// What a folder's layout and BRDF give its include, less what its release or its `shader.functions` left out.
#[derive(Clone, Debug)]
pub struct Capabilities {
    /// Its tiers, led by the one that the folder was baked for.
    pub tiers: Vec<Tier>,
    /// Whether its BRDF is another than GGX, and so is known only through `ltcBrdf`.
    pub own_brdf: bool,
    /// How many LTCs make up a lobe. There are none without a table, and none where the BRDF is evaluated.
    pub ltcs: u32,
    /// Whether the leading tier tells two alphas apart, if the BRDF does.
    pub anisotropic: bool,
    /// The largest alpha of the leading tier.
    pub alpha_max: f64,
    is_whole: bool,
    /// Manifests do not say which release wrote them, so only the names that an include defines can.
    functions: BTreeSet<String>,
    prefix: Prefix,
}

impl Capabilities {
    /// Those of a folder of any release.
    pub fn of(Baked { manifest, include, .. }: &Baked) -> Self {
        let (design, own_brdf) = (manifest.table.layout.design(), manifest.brdf.is_some());
        let heads = include.lines().filter(|line| !line.starts_with([' ', '/']));
        let name = |line: &str| Some(line.split_once('(')?.0.rsplit(' ').next()?.to_owned());
        let mut can = Self {
            tiers: Vec::new(),
            own_brdf,
            ltcs: design.map_or(0, |design| design.ltcs),
            anisotropic: design.is_some_and(|design| design.anisotropic),
            alpha_max: manifest.table.alpha_max,
            is_whole: manifest.shader.functions.is_empty(),
            functions: heads.filter_map(name).collect(),
            prefix: manifest.shader.prefix.clone(),
        };
        can.tiers = [Tier::Table, Tier::Quick, Tier::Precise]
            .into_iter()
            .filter(|&it| LightShape::ALL.iter().any(|&shape| can.function(it, shape).is_some()))
            .collect();
        if !can.has_table() {
            (can.ltcs, can.anisotropic, can.alpha_max) = (0, true, UNTABLED_ALPHA_MAX);
        }
        can
    }

    /// Whether the include reads a table, and so has an `LtcLobe`.
    pub fn has_table(&self) -> bool {
        self.defines("ltcLookup")
    }

    /// Whether the include has a function of this name, under its own prefix.
    pub fn defines(&self, function: &str) -> bool {
        self.functions.contains(&self.prefix.apply(function))
    }

    /// A tier's function for a shape, if the include has one. A table from an earlier release has only the share.
    pub fn function(&self, tier: Tier, shape: LightShape) -> Option<String> {
        tier.suffixes().iter().map(|suffix| shape.stem() + suffix).find(|name| self.defines(name))
    }

    /// Whether the table gives only a shape's share, for which Fresnel's term is the mean over the whole lobe.
    pub fn has_only_share(&self, shape: LightShape) -> bool {
        self.function(Tier::Table, shape) == Some(shape.stem())
    }

    /// Why the include lacks a function, and what to do.
    pub fn without(&self, function: &str) -> String {
        if self.is_whole {
            format!("it is from a release without {function}; bake again")
        } else {
            format!("it was baked without {function}; add that to shader.functions")
        }
    }
}
