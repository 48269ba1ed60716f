//! The prefixes that a value uses, as `xsi:type="e:Block"` does.
//!
//! Only a schema could tell such a value from other text, so every declared prefix that stands before a colon counts.
//! The declarations travel with the [`Name`] of the attribute or element, and the writer has them in scope there.

use std::collections::BTreeMap;
use std::iter::once;
use std::sync::Arc;

use super::name::{is_name_char, is_ncname};
use super::{Attribute, Element, Name};
use crate::base::bytes::contains;
use crate::{Code, ValueError, XmlString, namespace};

const SCHEMA_INSTANCE: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// Namespaces by their prefixes. The empty prefix is that of the default namespace.
pub type Prefixes = BTreeMap<XmlString, Arc<str>>;

/// Gives the namespace that a prefix stands for, if it is declared.
pub type InScope<'a> = &'a dyn Fn(&str) -> Option<Arc<str>>;

impl Attribute {
    /// Remembers the declarations that the value uses.
    pub(crate) fn keep_value_prefixes(&mut self, in_scope: InScope<'_>) {
        // `xsi:type="Block"` is in the default namespace (XML Schema 1.1 Part 2, 3.3.18).
        if self.name.is(SCHEMA_INSTANCE, "type") && !self.value().contains(':') {
            keep(declared([""], in_scope), &mut self.name);
        } else if may_have_prefix(self.value()) {
            keep(declared(prefixes_in(self.value()), in_scope), &mut self.name);
        }
    }
}

impl Element {
    /// Remembers the declarations that its own text uses.
    pub(crate) fn keep_value_prefixes(&mut self, in_scope: InScope<'_>) {
        let tails = self.content().children().iter().map(|(_, tail)| tail.as_str());
        let texts = once(self.content().first_text()).chain(tails);
        if texts.clone().any(may_have_prefix) {
            keep(declared(texts.flat_map(prefixes_in), in_scope), &mut self.name);
        }
    }

    /// The declarations that its text and its attributes' values use. A prefix may come more than once.
    pub(crate) fn value_prefixes(&self) -> impl Iterator<Item = (&str, &str)> {
        let names = self.attributes().iter().map(Attribute::name).chain([self.name()]);
        names.flat_map(Name::value_prefixes)
    }
}

/// A quick test, which most values fail: they have no colon, or only that of `https://`.
#[inline]
fn may_have_prefix(text: &str) -> bool {
    contains(text.strip_prefix("https://").unwrap_or(text).as_bytes(), |byte| byte == b':')
}

/// What stands as a prefix in `text`, before a colon and a name.
pub fn prefixes_in(text: &str) -> impl Iterator<Item = &str> {
    // `https://` and `Note: ` are no names. `e:*` is one in XPath.
    let is_before_name = |colon: &usize| text[colon + 1..].starts_with(|c| is_name_char(c) || c == '*');
    let prefix_before = |colon| &text[text[..colon].trim_end_matches(is_name_char).len()..colon];
    let prefixes = memchr::memchr_iter(b':', text.as_bytes()).filter(is_before_name).map(prefix_before);
    prefixes.filter(|prefix| !matches!(*prefix, "" | "xml"))
}

/// Those of `prefixes` that are declared.
fn declared<'a>(prefixes: impl IntoIterator<Item = &'a str>, in_scope: InScope<'_>) -> Prefixes {
    let mut used = Prefixes::new();
    for prefix in prefixes {
        // RSS in a wrong namespace is read as in none, for which no prefix can be declared.
        if let Some(namespace) = in_scope(prefix)
            && (prefix.is_empty() || !namespace.is_empty())
        {
            used.insert(XmlString::trusted(prefix), namespace);
        }
    }
    used
}

/// A name that uses none stays shared with its like.
fn keep(used: Prefixes, name: &mut Name) {
    if !used.is_empty() {
        name.set_value_prefixes(used);
    }
}

/// The prefix that an attribute called `name` binds to `uri`, if XML allows that (Namespaces in XML 1.0, 3).
pub(super) fn declared_prefix<'a>(name: &'a str, uri: &str) -> Result<&'a str, ValueError> {
    let is_reserved = [namespace::XML, namespace::XMLNS].contains(&uri);
    let is_free = |prefix| is_ncname(prefix) && !matches!(prefix, "xml" | "xmlns");
    match name.split_once(':') {
        None if name == "xmlns" && !is_reserved => Ok(""),
        Some(("xmlns", prefix)) if is_free(prefix) && !is_reserved && !uri.is_empty() => Ok(prefix),
        _ => Err(ValueError::new(Code::INVALID_NAMESPACE, name, "a namespace declaration", "XML does not allow it")),
    }
}
