//! The seam through which tests provoke faults that a healthy machine does not have.
//!
//! It exists only with the feature `test-faults`, which the tests turn on. `LTCBAKE_FAULT=name` then makes the named
//! point fail; `name:N` lets it pass N times first.

/// Whether the point called `name` must fail this time.
#[cfg(feature = "test-faults")]
pub fn strikes(name: &str) -> bool {
    use std::sync::LazyLock;
    use std::sync::atomic::{AtomicUsize, Ordering};

    static ARMED: LazyLock<Option<(String, usize)>> = LazyLock::new(|| {
        let value = std::env::var("LTCBAKE_FAULT").ok()?;
        let (name, passes) = value.split_once(':').unwrap_or((&value, "0"));
        Some((name.to_owned(), passes.parse().ok()?))
    });
    static VISITS: AtomicUsize = AtomicUsize::new(0);
    ARMED.as_ref().is_some_and(|(armed, passes)| armed == name && VISITS.fetch_add(1, Ordering::Relaxed) == *passes)
}

/// No point ever fails.
#[cfg(not(feature = "test-faults"))]
pub fn strikes(_: &str) -> bool {
    false
}
