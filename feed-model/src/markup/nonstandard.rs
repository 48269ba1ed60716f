//! What a program may put on a container past its specification.

use super::{Dialect, Field, Host, Markup, Name, SetAside};
use crate::{Code, Violation};

/// The names without a namespace that a format's reader takes for its own on a container, in any letter case.
#[derive(Clone, Copy, Debug)]
pub struct Reserved {
    /// Lists of names, each with spaces between them.
    pub elements: &'static [&'static str],
    /// One such list.
    pub attributes: &'static str,
}

impl Reserved {
    /// For a format that has no nonstandard names.
    pub const NONE: Reserved = Reserved { elements: &[], attributes: "" };
}

impl Host {
    /// Whether a name is one that only the derive key `nonstandard` can put here.
    pub(crate) fn is_nonstandard(&self, name: &Name) -> bool {
        matches!(self.dialect, Dialect::Rss | Dialect::Rdf) && name.namespace().is_empty()
    }

    /// The rule that even nonstandard markup would break here, if any.
    pub(crate) fn check_nonstandard(&self, markup: &SetAside) -> Option<Violation> {
        let (code, name, own) = match markup {
            SetAside::Element(element) if !self.elements => return self.check_element(element.name()),
            SetAside::Element(element) => (Code::UNKNOWN_ELEMENT, element.name(), self.reserved.elements),
            SetAside::Attribute(attribute) => {
                (Code::UNKNOWN_ATTRIBUTE, attribute.name(), &[self.reserved.attributes][..])
            }
            SetAside::Text(_) => return None,
        };
        let message = if !self.is_nonstandard(name) {
            format!("`{name}` cannot be nonstandard on {}; only a name with no namespace in RSS can", self.name)
        } else if own.iter().flat_map(|names| names.split(' ')).any(|own| own.eq_ignore_ascii_case(name.local())) {
            format!("`{name}` is a name of RSS's own on {}; use its setter, or another name", self.name)
        } else {
            return None;
        };
        Some(Violation::new(code, self.dialect.extension_spec(), message))
    }

    /// Checks the nonstandard notes, which stored data or another container's markup may have brought.
    pub(super) fn check_meant(&self, field: &'static str, markup: &mut Markup, out: &mut Vec<Violation>) {
        markup.notes_mut().retain(|note| match note.kind.meant() {
            Some(SetAside::Text(_)) => {
                [Field::BASE.name(), Field::LANG.name()].iter().chain(self.nonstandard).any(|name| note.field == *name)
            }
            Some(other) => {
                out.extend(self.check_nonstandard(other).map(|violation| violation.at(field)));
                true
            }
            None => true,
        });
    }
}
