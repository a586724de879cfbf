//! Rules between keys.

use crate::format::layout::{Design, Layout};

/// Values that are each allowed, but not together.
pub(super) struct Conflict {
    pub key: &'static str,
    pub message: String,
}

pub(super) fn require(holds: bool, key: &'static str, message: impl FnOnce() -> String) -> Result<(), Conflict> {
    if holds { Ok(()) } else { Err(Conflict { key, message: message() }) }
}

/// The layouts whose tables have a trait, as a config names them.
pub(super) fn layouts_with(has: fn(&Design) -> bool) -> String {
    let able = Layout::ALL.iter().filter(|layout| layout.design().is_some_and(has));
    able.map(|layout| format!("layout = \"{layout}\"")).collect::<Vec<_>>().join(" or ")
}
