//! The ways in which an include can shade a light, as expressions for a probe.

use crate::check::shading::Shading;
use crate::truth::ShapeKind;

/// A family of the include's functions that gets a score of its own.
pub(super) struct Method {
    /// Its name in reports.
    pub name: &'static str,
    /// Whether it reads the table, and so is given only alphas that the table holds.
    pub uses_table: bool,
    /// A `vec2` of a quad's integrals, plain and Schlick-weighted.
    pub quad: fn(&Shading) -> String,
    /// A `float` of any light's integral at F = 1, unless the include lacks the function.
    pub shape: fn(&Shading, ShapeKind) -> Option<String>,
}

const TABLE: Method = Method {
    name: "table",
    uses_table: true,
    quad: table_quad,
    shape: |_, kind| Some(format!("{} * lobe.albedo", kind.share_call("lobe"))),
};

const QUICK: Method = Method {
    name: "quick",
    uses_table: false,
    quad: |_| format!("{}.xy", ShapeKind::Quad.quick_call()),
    shape: |_, kind| Some(format!("{}.x", kind.quick_call())),
};

const PRECISE: Method = Method {
    name: "precise",
    uses_table: false,
    quad: |_| ShapeKind::Quad.precise_call(),
    shape: |shading, kind| shading.defines(&kind.precise_function()).then(|| format!("{}.x", kind.precise_call())),
};

/// The methods that a folder has, in the order of the report. The first is the one that the folder was baked for.
pub(super) fn methods_of(shading: &Shading) -> &'static [Method] {
    if shading.has_own_brdf() {
        &[TABLE]
    } else if !shading.has_table() {
        &[QUICK, PRECISE]
    } else if shading.defines(&ShapeKind::Quad.quick_function()) {
        &[TABLE, PRECISE, QUICK]
    } else {
        &[TABLE, PRECISE]
    }
}

fn table_quad(shading: &Shading) -> String {
    if shading.has_integrals() {
        "ltcQuadIntegrals(lobe, view, p0, p1, p2, p3, false).xy".into()
    } else {
        "ltcQuad(lobe, p0, p1, p2, p3, false) * ltcSpecular(lobe, vec3(1.0, 0.0, 0.0), vec3(1.0)).xy".into()
    }
}
