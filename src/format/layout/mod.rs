//! The layouts: how a table becomes textures, and what a shader needs to read them.

mod compact;
mod design;
mod dual;
mod evaluated;
mod folded;
mod isotropic;
mod none;
mod paper;

pub use design::{Design, Fitting, Found, Preset, Traits};

use crate::format::keys::value::choice;

macro_rules! layouts {
    ($($(#[$meta:meta])* $variant:ident = $text:literal => $design:expr,)*) => {
        choice! {
            /// How the table is laid out in textures.
            Layout { $($(#[$meta])* $variant = $text,)* }
        }

        impl Layout {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn design(self) -> &'static dyn Design {
                match self { $(Self::$variant => &$design,)* }
            }
        }
    };
}

layouts! {
    /// One 3D texture with warped axes.
    Compact = "compact" => compact::Compact,
    /// Three 3D textures with uniform axes.
    Paper = "paper" => paper::Paper,
    /// The two 2D textures of isotropic LTC shaders.
    Isotropic = "isotropic" => isotropic::Isotropic,
    /// Two LTCs and a weight in one 3D texture, on the compact layout's axes.
    Dual = "dual" => dual::Dual,
    /// No table: the include alone, with the functions that need no texture.
    None = "none" => none::NoTable,
    /// For BRDFs other than GGX: one 3D texture, with which the include evaluates the BRDF itself.
    Evaluated = "evaluated" => evaluated::Evaluated,
}

/// Every config that `ltcbake init` can write.
pub fn presets() -> impl Iterator<Item = Preset> {
    let custom =
        Preset { source: Some(("brdf.glsl", include_str!("../../../config/brdf.glsl"))), ..design::preset!("custom") };
    Layout::ALL.iter().map(|layout| layout.traits().preset).chain([custom])
}

impl Layout {
    /// Whether there are textures, and so a fit and an `ltcLookup`.
    pub(crate) fn has_table(self) -> bool {
        self != Self::None
    }

    pub(crate) fn traits(self) -> Traits {
        self.design().traits()
    }
}
