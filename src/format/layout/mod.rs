//! The layouts: how a table becomes textures, and what a shader needs to read them.

mod compact;
mod design;
mod dual;
mod evaluated;
mod folded;
mod isotropic;
mod paper;

pub use design::Design;

use crate::format::keys::value::choice;

choice! {
    /// How the table is laid out in textures.
    Layout {
        /// One 3D texture with warped axes.
        Compact = "compact",
        /// Three 3D textures with uniform axes.
        Paper = "paper",
        /// The two 2D textures of isotropic LTC shaders.
        Isotropic = "isotropic",
        /// Two LTCs and a weight in one 3D texture, on the compact layout's axes.
        Dual = "dual",
        /// No table: the include alone, with the functions that need no texture.
        None = "none",
        /// For BRDFs other than GGX: one 3D texture, with which the include evaluates the BRDF itself.
        Evaluated = "evaluated",
    }
}

impl Layout {
    /// Its table, if it has one. Without one there is no fit and no `ltcLookup`.
    pub(crate) fn design(self) -> Option<&'static Design> {
        match self {
            Self::Compact => Some(&compact::DESIGN),
            Self::Paper => Some(&paper::DESIGN),
            Self::Isotropic => Some(&isotropic::DESIGN),
            Self::Dual => Some(&dual::DESIGN),
            Self::Evaluated => Some(&evaluated::DESIGN),
            Self::None => None,
        }
    }
}
