//! The numbers that are fitted together, and what each group is fitted to.

use crate::Result;
use crate::lessons::{Draw, Lesson};
use crate::measure::Measure;
use glam::{dvec2, dvec3};
use ltcbake::internals::Case;

/// A name, and what draws the lessons. Each set of a group counts alike.
pub type Set = (&'static str, fn(&Draw) -> Result<Vec<Lesson>>);

pub struct Group {
    pub name: &'static str,
    /// The config of the bake whose include is tuned.
    pub config: &'static str,
    /// GLSL that follows the include.
    pub text: &'static str,
    /// Pieces of the shader. `{1}` stands for a number that is fitted from 1, and `{}` for one that was chosen.
    pub patterns: &'static [&'static str],
    /// A case's result, in the names of tune.comp.
    pub expression: &'static str,
    pub measure: Measure,
    pub sets: &'static [Set],
    /// The check fails if the shipped error is over this many times the refitted one.
    pub slack: f64,
}

const TAILS: &str = "shader.tails = true";

const ORDINARY: Set = ("ordinary", |draw| Ok(draw.lit(&draw.quads(), |_| 1.0)));
const EXTREME: Set = ("extreme", |draw| Ok(draw.lit(&draw.extreme(4.0), |_| 1.0)));
const STANDING: Set = ("standing", |draw| Ok(draw.lit(&draw.standing(), |_| 1.0)));
const SKY: Set = ("sky", |draw| Ok(draw.lit(&draw.sky(), |_| 1.0)));
const ROUGH: Set = ("rough floor", |draw| {
    let panel = [dvec3(-1.0, 2.0, 0.4), dvec3(1.0, 2.0, 1.6)];
    Ok(draw.lit(&draw.floor(dvec2(0.9, 0.6), dvec2(2.0, 2.0), panel), |_| 1.0))
});
const GRAZING: Set = ("grazing floor", |draw| {
    let wall = [dvec3(-8.0, 20.0, 0.2), dvec3(8.0, 20.0, 4.2)];
    Ok(draw.lit(&draw.floor(dvec2(0.3, 0.04), dvec2(3.0, 4.0), wall), |_| 1.0))
});

/// What a group has unless it says otherwise.
const USUAL: Group = Group {
    name: "",
    config: "table.layout = 'none'",
    text: "",
    patterns: &[],
    expression: "",
    measure: Measure::Percent,
    sets: &[ORDINARY, EXTREME, STANDING],
    slack: 1.25,
};

pub const GROUPS: &[Group] = &[
    Group {
        name: "albedo",
        patterns: &[
            "steep = {1} * total + rough.y * ({0} * z * rough.x - {0} *",
            "slanted = {0} * z * z + space.view.z * ({0} * total * size / (1.0 + size) - {0} *",
            "float grazing = {0} * y + {0} * root * total + {0} *",
        ],
        expression: "ltcAlbedo(view, alpha)",
        sets: &[("up to 1", |draw| Ok(draw.albedos(1.0))), ("up to 4", |draw| Ok(draw.albedos(4.0)))],
        ..USUAL
    },
    Group {
        name: "lap",
        patterns: &[
            "shadowing = outward.x * ({0} * lap.space.view.z * wide + z * ({0} * harder - {0} * z - {0} *",
            "wide * middle.x * ({0} * (held - mass) * held - {0} * middle.x * mass) + {0} *",
            "m * m * middle.x * ({0} * light.z - {0} * even) + outward.x * middle.y * z * ({0} * wide - {0} *",
            "outward.y * harder * ({0} * m + {0} *",
            "vec2(leaning, {0} *",
            "b - a) * ((1.0 + t * ({0.333} + t * ({0.133} + t * {0.1})",
            "LTC_LAP_SOFTNESS = {};",
            "LTC_SPOT_SIZE = {};",
            "LTC_SPOT_BEND = {};",
            "dot(h, h) / (dot(h, h) + {0.1} * speed)",
        ],
        expression: "metalAndPlastic(ltcQuadQuick(view, alpha, QUAD).xy)",
        sets: &[ORDINARY, EXTREME, STANDING, SKY, ROUGH, GRAZING],
        ..USUAL
    },
    Group {
        name: "fan",
        patterns: &[
            "LTC_FAN_NODES = vec2({0.355}, {0.845})",
            "LTC_FAN_WEIGHTS = vec2({0.364},",
            "LTC_FAN_LIFT = {0.5};",
            "LTC_FAN_SPAN = {};",
            "LTC_FAN_PLAIN_SPAN = {};",
        ],
        expression: "metalAndPlastic(ltcQuadPrecise(view, alpha, QUAD))",
        ..USUAL
    },
    Group {
        name: "arc",
        patterns: &["return 1.0 + t * ({0} + t * ({0} + t * ({0} + t * ({0} + t * ({0} + t * {0})"],
        expression: "ltcAngleOverSine(view.z)",
        measure: Measure::Largest,
        sets: &[("angles", |draw| Ok(draw.angles()))],
        ..USUAL
    },
    Group {
        name: "footprint",
        patterns: &[
            "LTC_FOOTPRINT_SHARPNESS = {2};",
            "LTC_FOOTPRINT_EVEN = {12};",
            "LTC_FOOTPRINT_MIP = vec2({0.5}, {})",
            "(z + space.axis.z * size) / ({1} *",
        ],
        expression: "ltcQuadColourQuick(view, alpha, emission, QUAD).rg",
        sets: &[
            ("ordinary", |draw| Ok(draw.pictured(&draw.quads()))),
            ("standing", |draw| Ok(draw.pictured(&draw.standing()))),
        ],
        ..USUAL
    },
    Group {
        name: "tail",
        config: TAILS,
        patterns: &[
            "LTC_TAIL_DOUBT = vec3({1}, {1}, {1})",
            "LTC_TAIL_BEND = vec2({0}, {0})",
            "LTC_TAIL_EAGERNESS = {};",
        ],
        expression: "metalAndPlastic(ltcQuadIntegrals(LOBE, view, QUAD).xy)",
        measure: Measure::Levels,
        sets: &[
            ("ordinary", |draw| Ok(draw.lit(&draw.quads(), Case::exposure))),
            ("standing", |draw| Ok(draw.lit(&draw.standing(), Case::exposure))),
        ],
        ..USUAL
    },
    Group {
        name: "fresnel",
        config: "table.layout = 'dual'",
        patterns: &["LTC_FRESNEL_EXCESS = {1};"],
        expression: "metalAndPlastic(ltcQuadIntegrals(LOBE, view, QUAD).xy)",
        ..USUAL
    },
    Group {
        name: "trend",
        config: TAILS,
        patterns: &["LTC_ALBEDO_TREND = vec3({0}, {1}, {0})"],
        expression: "ltcAlbedoTrend(view, alpha)",
        measure: Measure::Interpolated,
        sets: &[("cells", |draw| Ok(draw.cells()))],
        ..USUAL
    },
    Group {
        name: "tube",
        config: TAILS,
        patterns: &["LTC_TUBE_DAMPING = {0};"],
        expression: "ltcLine(ltcDiffuse(), TUBE)",
        sets: &[("rims", |draw| Ok(draw.rims()))],
        ..USUAL
    },
    Group {
        name: "spread",
        config: "brdf.model = 'charlie'",
        text: concat!(include_str!("../../js/src/shared/spread.glsl"), include_str!("sheen.glsl")),
        patterns: &["(number & 2) == 0 ? {0.211} : {0.789})), outer ? {0.845} : {0.355})", "0.0) * (outer ? {0.636} :"],
        expression: "spreadIntegral(view, alpha, QUAD)",
        sets: &[
            ("ordinary", |draw| draw.own_brdf(&draw.quads())),
            ("extreme", |draw| draw.own_brdf(&draw.extreme(1.0))),
            ("standing", |draw| draw.own_brdf(&draw.standing())),
            ("behind", |draw| draw.own_brdf(&draw.behind())),
        ],
        // The shipped nodes are known to be far from the best, as docs/tuning.md shows. This keeps the gap from growing.
        slack: 2.0,
        ..USUAL
    },
];
