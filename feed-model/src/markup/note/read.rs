//! What the notes of a container say.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem::discriminant;

use super::{Kind, Note, SetAside};
use crate::base::field::{Digest, Field};
use crate::base::value::xml_string::same;
use crate::markup::{Attribute, Element};

/// The notes of one container. The default has none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Notes<'a>(pub(in crate::markup) &'a [Note]);

impl<'a> Notes<'a> {
    /// Whether there are none, as on most containers.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    fn on(self, field: Field) -> impl Iterator<Item = &'a Kind> {
        self.0.iter().filter(move |note| same(&note.field, field.name())).map(|note| &note.kind)
    }

    /// Whether the value of `field` is not the publisher's.
    #[inline]
    pub fn is_filled(self, field: Field) -> bool {
        self.on(field).any(|kind| matches!(kind, Kind::Filled))
    }

    /// Whether the value of `field` is filled or respelled.
    #[inline]
    pub fn is_replaced(self, field: Field) -> bool {
        self.on(field).any(|kind| matches!(kind, Kind::Filled | Kind::Respelled))
    }

    /// Whether the reader filled, respelled or set aside `field`, and so has reported on it.
    pub fn is_repaired(self, field: Field) -> bool {
        self.on(field).any(|kind| !matches!(kind, Kind::Plain))
    }

    /// Whether `field` is known to be plain text, though it looks like HTML.
    #[inline]
    pub fn is_plain(self, field: Field) -> bool {
        self.on(field).any(|kind| matches!(kind, Kind::Plain))
    }

    /// The first thing set aside for `field`. It is the published value if the field is replaced or has none, and
    /// otherwise a repetition.
    pub fn aside(self, field: Field) -> Option<&'a SetAside> {
        self.asides(field).next().map(|(published, _)| published)
    }

    /// All that was set aside for `field`, each with the number of kept values before it.
    #[inline]
    pub fn asides(self, field: Field) -> impl Iterator<Item = (&'a SetAside, usize)> {
        self.on(field).filter_map(|kind| match kind {
            Kind::Aside(published, position) => Some((&**published, *position as usize)),
            _ => None,
        })
    }

    /// All that was set aside for fields other than `except`.
    pub fn all_asides(self, except: Option<Field>) -> impl Iterator<Item = &'a SetAside> {
        self.0.iter().filter_map(move |note| match &note.kind {
            Kind::Aside(published, _) if except.is_none_or(|field| note.field != field.name()) => Some(&**published),
            _ => None,
        })
    }

    /// The elements that belong to no field: `Ok` for one that a repair moved, and `Err` for what was set aside or
    /// is nonstandard.
    pub fn loose(self) -> impl Iterator<Item = Result<&'a Element, &'a SetAside>> {
        self.on(Field::NONE).filter_map(|kind| match kind {
            Kind::Moved(element) => Some(Ok(&**element)),
            Kind::Aside(published, _) => Some(Err(&**published)),
            Kind::Nonstandard(meant) if matches!(**meant, SetAside::Element(_)) => Some(Err(&**meant)),
            _ => None,
        })
    }

    /// The values of a repeated field in their published order: `Ok` for a kept one, and `Err` for one set aside.
    #[inline]
    pub fn in_order<T>(
        self,
        field: Field,
        kept: impl IntoIterator<Item = T>,
    ) -> impl Iterator<Item = Result<T, &'a SetAside>> {
        let mut asides = self.asides(field).peekable();
        let mut kept = kept.into_iter().enumerate().peekable();
        std::iter::from_fn(move || {
            match asides.next_if(|(_, position)| kept.peek().is_none_or(|(index, _)| position <= index)) {
                Some((published, _)) => Some(Err(published)),
                None => kept.next().map(|(_, value)| Ok(value)),
            }
        })
    }

    /// The feed that a stored entry was taken from.
    pub(crate) fn feed(self) -> Option<&'a Element> {
        self.on(Field::NONE).find_map(|kind| if let Kind::Feed(feed) = kind { Some(&**feed) } else { None })
    }

    /// Whether a program meant anything nonstandard here.
    #[inline]
    pub fn has_meant(self) -> bool {
        self.0.iter().any(|note| matches!(note.kind, Kind::Nonstandard(_)))
    }

    /// The nonstandard text that is written for `field`.
    #[inline]
    pub fn meant(self, field: Field) -> Option<&'a str> {
        self.on(field).find_map(|kind| match kind.meant()? {
            SetAside::Text(text) => Some(text.as_str()),
            _ => None,
        })
    }

    /// Whether `value` stands for nonstandard text in `field` of a draft, whose notes may be out of date.
    pub(crate) fn is_meant(self, field: Field, value: &dyn Digest) -> bool {
        let mut meant = self.0.iter().filter(|note| matches!(note.kind.meant(), Some(SetAside::Text(_))));
        meant.any(|note| note.field == field.name() && note.digest == value.digest())
    }

    /// The nonstandard elements and attributes.
    pub fn meant_markup(self) -> impl Iterator<Item = &'a SetAside> {
        self.on(Field::NONE).filter_map(Kind::meant).filter(|meant| !matches!(meant, SetAside::Text(_)))
    }

    /// The attributes with no namespace that have no field, whether a program meant them or the reader set them aside.
    pub fn unqualified_attributes(self) -> impl Iterator<Item = &'a Attribute> {
        self.0.iter().filter_map(|note| match note.unqualified_markup()? {
            SetAside::Attribute(attribute) => Some(attribute),
            _ => None,
        })
    }

    /// Likewise the elements.
    pub fn unqualified_elements(self) -> impl Iterator<Item = &'a Element> {
        self.0.iter().filter_map(|note| match note.unqualified_markup()? {
            SetAside::Element(element) => Some(element),
            _ => None,
        })
    }

    /// The prefixes and namespaces that a program asked the root to declare.
    pub fn declarations(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.on(Field::NONE).filter_map(|kind| match kind {
            Kind::Namespace(both) => Some((both.0.as_str(), both.1.as_str())),
            _ => None,
        })
    }

    /// How many there are, to find out what a step has added.
    pub fn count(self) -> usize {
        self.0.len()
    }

    /// A hash of which kinds of note stand on which fields and values. It is not for storing.
    pub fn shape(self) -> u64 {
        let mut hasher = DefaultHasher::new();
        for note in self.0 {
            (note.field.as_str(), discriminant(&note.kind), note.digest).hash(&mut hasher);
        }
        hasher.finish()
    }

    /// Those after the first `count`.
    pub fn since(self, count: usize) -> Self {
        Notes(self.0.get(count..).unwrap_or_default())
    }
}
