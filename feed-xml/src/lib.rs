//! Build, read and rewrite Atom and RSS.

mod decode;
#[cfg(feature = "discover")]
pub mod discover;
mod limits;
mod report;
mod scan;

pub use feed_model::*;
pub use limits::Limits;
