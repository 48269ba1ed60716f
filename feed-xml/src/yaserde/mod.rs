//! A bridge to [yaserde], in both directions. Needs the feature `yaserde`.
//!
//! [`Bridged`] puts a yaserde type inside a feed, and [`Embedded`] a feed inside a yaserde type. They are wrappers
//! because Rust lets neither crate implement its traits for the other's types.

mod bridged;
mod embedded;
mod events;

pub use bridged::Bridged;
pub use embedded::{Embeddable, Embedded, from_str};
