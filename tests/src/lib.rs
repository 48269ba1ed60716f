//! Tests across the crates are in `tests/`. This library compiles the manual's examples.

pub mod promises;
pub mod shrink;

use proptest::test_runner::{Config, RngSeed};

/// A property that is tried on the same `cases` each time, or on as many as `PROPTEST_CASES` says.
pub fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        max_shrink_iters: 2000,
        failure_persistence: None,
        ..Config::default()
    }
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/checking.md")]
mod checking {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/converting.md")]
mod converting {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/derive.md")]
mod derive {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/reference/derive-keys.md")]
mod derive_keys {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/editing.md")]
mod editing {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/extensions.md")]
mod extensions {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/infer.md")]
mod infer {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/view.md")]
mod view {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/html.md")]
mod html {}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/nonstandard.md")]
mod nonstandard {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/serving.md")]
mod serving {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/publishing.md")]
mod publishing {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/reading.md")]
mod reading {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/safety.md")]
mod safety {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/serde.md")]
mod serde {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/typed.md")]
mod typed {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/testing.md")]
mod testing {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/polling.md")]
mod polling {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/subscribing.md")]
mod subscribing {}
