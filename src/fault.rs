//! The seam through which tests provoke faults that a healthy machine does not have.
//!
//! `LTCBAKE_FAULT=name` makes the named point fail; `name:N` lets it pass N times first.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

static ARMED: LazyLock<Option<(String, usize)>> = LazyLock::new(|| {
    let value = std::env::var("LTCBAKE_FAULT").ok()?;
    let (name, passes) = value.split_once(':').unwrap_or((&value, "0"));
    Some((name.to_owned(), passes.parse().ok()?))
});

/// Whether the point called `name` must fail this time.
pub fn strikes(name: &str) -> bool {
    static VISITS: AtomicUsize = AtomicUsize::new(0);
    ARMED.as_ref().is_some_and(|(armed, passes)| armed == name && VISITS.fetch_add(1, Ordering::Relaxed) == *passes)
}
