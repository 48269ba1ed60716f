//! For all that handle XML's text and names.

use std::sync::Arc;

use crate::XmlString;
pub use crate::base::value::xml_string::{find_forbidden, first_chars, is_xml_space, same, trim};
pub use crate::base::violation::{is_unprintable, may_be_unprintable, push_quoted, quoted};
pub use crate::html::looks_like_html;
pub use crate::markup::name::is_ncname;
use crate::markup::{Attribute, Element, Fragment, Name};
pub use crate::namespace::spelling::{UNPREFIXED, usual_prefix};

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

#[inline]
pub fn attribute(name: Name, value: XmlString) -> Attribute {
    Attribute::trusted(name, value)
}

#[inline]
pub fn element(name: Name, attributes: Box<[Attribute]>, content: Fragment) -> Element {
    Element::trusted(name, attributes, content)
}
