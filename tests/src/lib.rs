//! Tests across the crates are in `tests/`. This library compiles the manual's examples.

pub mod promises;

#[cfg(doctest)]
#[doc = include_str!("../../docs/converting.md")]
mod converting {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/derive.md")]
mod derive {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/extensions.md")]
mod extensions {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/view.md")]
mod view {}
