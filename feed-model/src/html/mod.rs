//! HTML as feeds carry it.

mod addresses;
mod entity;
mod guess;
mod inspect;
mod picture;
mod plain;
#[cfg(feature = "sanitize")]
mod sanitize;
mod serialize;
mod tokens;

pub use crate::markup::escape::escape;
pub use addresses::{has_relative_address, map_addresses, map_attribute, needs_base};
pub use entity::{WINDOWS_1252, decode, entity, without_c1_controls};
pub use guess::{has_tags, is_element, looks_like_html, with_breaks};
pub use inspect::{Part, inspect, tag_names};
pub use picture::{is_decoration, is_tiny, pictures};
pub use plain::to_plain;
#[cfg(feature = "sanitize")]
pub use sanitize::Sanitizer;
pub use serialize::{from_plain, is_void, mixed_html, text_with_type_parameters, to_html};

/// A pattern for broken HTML.
#[cfg(test)]
const SOUP: &str = r#"(</?(p|a|br|pre|td|table|script|xmp)|<!--|<!\[CDATA\[|\]\]>|&#x?|&not|[<>>>/='" \n;&é1-]){0,24}"#;

#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { cases: 1000, rng_seed, failure_persistence: None, ..Default::default() }
}
