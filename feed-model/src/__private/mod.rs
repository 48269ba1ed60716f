//! What only generated code and feed-xml need. It may change in any release.

use std::sync::Arc;

use crate::XmlString;
pub use crate::html::{entity as html_entity, is_void as is_void_html, mixed_html, to_html, to_plain};
use crate::markup::Name;
pub use crate::markup::name::{is_name_char, is_name_start, is_ncname};

pub use crate::value::respell;
pub use crate::value::timestamp::Civil;
pub use crate::value::timestamp::lenient::{LooseDate, parse_loose_date};
pub use crate::value::xml_string::{find_forbidden, first_chars, is_xml_char, is_xml_space, quick_hash, same, trim};
pub use crate::violation::{is_unprintable, may_be_unprintable, push_quoted, quoted};

/// The namespace of declarations.
pub const XMLNS: &str = crate::namespace::XMLNS;

/// Text whose characters the scanner has checked.
#[inline]
pub fn string(text: &str) -> XmlString {
    XmlString::trusted(text)
}

/// A name that the scanner has checked. An empty prefix is none.
pub fn name(namespace: Arc<str>, prefix: &str, local: &str) -> Name {
    Name::trusted(namespace, prefix, local)
}

/// An error in the caller's own words.
pub fn value_error(code: crate::Code, message: String) -> crate::ValueError {
    crate::ValueError::worded(code, message)
}

/// Searches for bytes.
pub mod bytes {
    pub use crate::bytes::*;
}

/// What the code of the public derives calls.
pub mod derive {
    pub use crate::extension::derive::*;
}

/// What the test kit and `feed infer` know of hosts.
pub mod hosts {
    pub use crate::extension::hosts::*;
}

pub use crate::advice::review;
pub use crate::draft::Draft;
pub use crate::markup::field::Field;
pub use crate::markup::foreign::Origin;
pub use crate::markup::host::{Dialect, Host};
pub use crate::markup::note::{Notes, NotesMut};
pub use crate::namespace::spelling::{UNPREFIXED, usual_namespace, usual_prefix};
pub use crate::repair::{Context, Mend, Mended, SET_ASIDE, repair};
pub use crate::value::timestamp::rfc822::read as read_rfc822;
pub use crate::violation::Step;
pub use apart::*;
pub use borrowed::Borrowed;
pub use reading::*;

/// What the reader of JSON Feed shares with its writer.
#[cfg(feature = "json")]
pub mod json {

    pub use crate::json::write::{AUTHOR, author_names};
}

#[cfg(feature = "json")]
pub use crate::json::custom::compact as compact_json;

mod apart;
mod borrowed;
mod reading;
