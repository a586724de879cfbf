//! The key `shader.functions`.

use super::conflict::{Conflict, layouts_with, require};
use super::explain::printable;
use crate::format::functions::{Need, public_functions};
use crate::format::keys::{Prefix, value};
use crate::format::layout::{Design, Layout};
use std::collections::BTreeSet;

const KEY: &str = "shader.functions";

fn has_steps(design: &Design) -> bool {
    design.anisotropic && design.ltcs > 0
}

/// Why an include lacks a function, if it does.
fn lack(need: Need, layout: Layout, is_ggx: bool) -> Option<String> {
    match need {
        Need::Ggx if !is_ggx => Some("is for GGX alone; another BRDF has the functions that take a lobe".into()),
        Need::Table if layout.design().is_none() => Some(
            "needs a table, and layout = \"none\" has none; choose another layout, or a Quick or a Precise function"
                .into(),
        ),
        Need::Steps if !layout.design().is_some_and(has_steps) => {
            Some(format!("is a step of the lookup that only {} has", layouts_with(has_steps)))
        }
        _ => None,
    }
}

/// The names under the default prefix. They may be given under that or under the config's own.
pub(super) fn resolve(
    given: &[String],
    prefix: &Prefix,
    layout: Layout,
    is_ggx: bool,
) -> Result<BTreeSet<String>, Conflict> {
    require(!given.is_empty(), KEY, || "names no function; remove the key to keep them all".into())?;
    let public = public_functions();
    let find = |typed: &String| {
        let Some((name, need)) = public.iter().find(|(name, _)| name == typed || &prefix.apply(name) == typed) else {
            let names = Vec::from_iter(
                public.iter().map(|(name, _)| if typed.starts_with("ltc") { name.clone() } else { prefix.apply(name) }),
            );
            let hint = value::suggestion(typed, names.iter().map(String::as_str));
            return Err(format!("`{}` is not a public function of the include{hint}", printable(typed)));
        };
        lack(*need, layout, is_ggx).map_or_else(|| Ok(name.clone()), |reason| Err(format!("`{typed}` {reason}")))
    };
    given.iter().map(find).collect::<Result<_, _>>().map_err(|message| Conflict { key: KEY, message })
}
