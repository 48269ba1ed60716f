//! Build, read and rewrite Atom and RSS.

mod decode;
#[cfg(feature = "discover")]
pub mod discover;
#[cfg(feature = "json")]
mod json_feed;
mod limits;
mod report;
mod scan;

pub use feed_model::*;
pub use limits::Limits;
