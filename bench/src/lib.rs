//! Measures feed-xml beside the other feed libraries. `docs/performance.md` has the method and the figures.

pub mod feeds;
pub mod generate;
mod poll;
pub mod stream;
pub mod tasks;
pub mod timing;
mod yaserde_model;

/// Whatever stops the benchmark.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The guide for moving over, whose examples need the peer crates.
#[cfg(doctest)]
#[doc = include_str!("../../docs/migrating.md")]
mod migrating {}
