//! The built-in extensions, one module a namespace.
//!
//! Each is written with the public derives. Its structs have public fields and, GeoRSS's shapes aside, may gain more,
//! so make one with `default()` or `new(...)` and the `with_*` setters.
//!
//! They read what publishers really write, under every common spelling of their namespace, and write what their
//! specification asks for. `extension_lossy` leaves out a value that cannot be read and keeps the rest.
//!
//! A builder does not check an extension's own rules, such as that an episode's number is not 0. `validate` does, and
//! so does [`check_profile`](crate::rss::Channel::check_profile).
//!
//! To make one of their enums from a word such as `bonus`, call [`XmlValue::from_xml`](crate::XmlValue::from_xml).

pub mod atom;
pub mod content;
mod date;
pub mod dc;
pub mod dcterms;
pub(crate) mod forms;
pub mod georss;
pub mod history;
pub mod itunes;
pub mod media;
pub mod nofollow;
pub mod podcast;
pub mod slash;
pub mod syndication;
pub mod threading;
pub mod tombstones;
pub mod wfw;

pub use date::{Date, Precision, RssDate};
