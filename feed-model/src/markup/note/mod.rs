//! What the lenient reader filled, respelled or set aside, and what a program asked for that has no field. [`Notes`]
//! reads them, and [`NotesMut`] writes them.
//!
//! A replaced value has two notes on its field: one for what stands there now, and one that holds what was published.
//! Each carries a digest of the field as the reader left it, and `finish` drops a note whose field has changed since,
//! so whoever holds a container may trust its notes.

mod published;
mod read;
mod seal;
mod write;

pub use read::Notes;
pub use write::NotesMut;

use std::collections::HashMap;

use super::{Attribute, Element, Markup};
use crate::XmlString;

/// Something published that has no legal place in the model. It is written only `as_published`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SetAside {
    /// A child element.
    Element(Element),
    /// An attribute.
    Attribute(Attribute),
    /// Text.
    Text(XmlString),
}

impl SetAside {
    /// The text of the element, the value of the attribute, or the text itself.
    pub fn text(&self) -> std::borrow::Cow<'_, str> {
        match self {
            SetAside::Element(element) => element.text(),
            SetAside::Attribute(attribute) => attribute.value().into(),
            SetAside::Text(text) => text.as_str().into(),
        }
    }
}

/// One fact about a field of a container.
#[derive(Clone, Debug)]
pub(super) struct Note {
    /// The name of a [`Field`]. Stored data may have any.
    pub field: XmlString,
    pub kind: Kind,
    pub digest: u64,
}

/// What was published is boxed, since a feed of empty entries has several notes on each that hold nothing.
#[derive(Clone, Debug)]
pub(super) enum Kind {
    /// The field's value is not the publisher's.
    Filled,
    /// The field's value is the publisher's, in another spelling.
    Respelled,
    /// What was published. For a repeated field, the number says how many kept values came before it.
    Aside(Box<SetAside>, u32),
    /// This element became the foreign element whose digest the note has.
    Moved(Box<Element>),
    /// The feed that a stored entry was taken from, as an `atom:source`.
    Feed(Box<Element>),
    /// A program meant this, so every writer writes it: text for the field, or else a name with no namespace.
    Nonstandard(Box<SetAside>),
    /// A program asked the root to declare this prefix and namespace.
    Namespace(Box<(XmlString, XmlString)>),
    /// The field is plain text, though it looks like HTML.
    Plain,
}

impl Kind {
    #[inline]
    pub(super) fn meant(&self) -> Option<&SetAside> {
        if let Kind::Nonstandard(meant) = self { Some(meant) } else { None }
    }
}

impl Markup {
    #[inline]
    pub(crate) fn notes(&self) -> Notes<'_> {
        Notes(self.0.as_ref().map_or(&[], |inner| &inner.notes))
    }

    #[inline]
    pub(crate) fn notes_mut(&mut self) -> NotesMut<'_> {
        NotesMut(self)
    }
}

/// How often each digest occurs.
fn count(digests: impl Iterator<Item = u64>) -> HashMap<u64, usize> {
    let mut counts = HashMap::new();
    digests.for_each(|digest| *counts.entry(digest).or_default() += 1);
    counts
}

/// Takes one `digest` from `counts`, and says whether there was any.
fn take(counts: &mut HashMap<u64, usize>, digest: u64) -> bool {
    counts.get_mut(&digest).filter(|count| **count > 0).map(|count| *count -= 1).is_some()
}
