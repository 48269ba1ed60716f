//! What the lenient reader filled, replaced or set aside.
//!
//! A replaced value has two notes on its field: [`Kind::Filled`] or [`Kind::Respelled`] for what stands there now,
//! and one that holds what was published. Each carries a digest of the field as the reader left it, and `finish`
//! drops a note whose field has changed since, so whoever holds a container may trust its notes.

use std::collections::HashMap;

use super::{Attribute, Element, Markup, Name};
use crate::{Format, Iri, XmlString, namespace};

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

/// One fact about a field of a container.
#[derive(Clone, Debug)]
pub struct Note {
    /// The name of the field, empty for a note on none.
    pub field: XmlString,
    /// What the note says.
    pub kind: Kind,
    pub(super) digest: u64,
}

/// What a [`Note`] says.
#[derive(Clone, Debug)]
pub enum Kind {
    /// The field's value is not the publisher's.
    Filled,
    /// The field's value is the publisher's, in another spelling.
    Respelled,
    /// What was published. For a repeated field, the number says how many kept values came before it.
    Aside(SetAside, u32),
    /// This element became the foreign element whose digest the note has.
    Moved(Element),
}

/// What is known of the document that a root container was read from.
#[derive(Clone, Debug, Default)]
pub struct Origin {
    /// The address of the document.
    pub base: Option<Iri>,
    /// The format, where the type does not tell it.
    pub format: Option<Format>,
    /// The prefixes that the root declared, with their namespaces. Text may name them, as in `xsi:type="a:b"`.
    pub prefixes: Vec<(XmlString, XmlString)>,
}

/// A value's fingerprint, which is stored in notes and so must never change.
pub trait Digest {
    /// Never 0, which stands for no value. The default tells only that there is one.
    fn digest(&self) -> u64 {
        1
    }
}

/// FNV-1a, cut to fit a JavaScript number.
pub fn digest(text: &str) -> u64 {
    let hash =
        text.bytes().fold(0xCBF2_9CE4_8422_2325_u64, |hash, b| (hash ^ u64::from(b)).wrapping_mul(0x100_0000_01B3));
    (hash >> 16 ^ hash & 0xFFFF) | 1
}

macro_rules! digest_as_text {
    ($($type:ty),*) => {$(
        impl Digest for $type {
            fn digest(&self) -> u64 {
                digest(&self.to_string())
            }
        }
    )*};
}
digest_as_text!(bool, u8, u16, u32, u64, f64);

impl Digest for Element {
    fn digest(&self) -> u64 {
        digest(self.name().local()) ^ digest(&self.text()) >> 1
    }
}

impl Markup {
    #[inline]
    pub(crate) fn notes(&self) -> &[Note] {
        self.0.as_ref().map_or(&[], |inner| &inner.notes)
    }

    /// Adds a note, which holds once the draft is [sealed](Self::seal).
    pub(crate) fn note(&mut self, field: &'static str, kind: Kind) {
        self.inner_mut().notes.push(Note { field: XmlString::literal(field), kind, digest: 0 });
    }

    /// Keeps what was published for `field`.
    pub(crate) fn note_aside(&mut self, field: &'static str, published: SetAside) {
        self.note(field, Kind::Aside(published, 0));
    }

    /// Keeps what was published for `field`, ahead of any repetition that is already set aside.
    pub(crate) fn note_first(&mut self, field: &'static str, published: SetAside) {
        self.note_aside(field, published);
        self.inner_mut().notes.rotate_right(1);
    }

    /// Adds a note on a finished container, whose `field` is now `value`.
    pub(crate) fn note_sealed(&mut self, field: &'static str, kind: Kind, value: &dyn Digest) {
        self.inner_mut().notes.push(Note { field: XmlString::literal(field), kind, digest: value.digest() });
    }

    /// Notes that `field` is now `value`, and was published as the attribute `name`.
    pub(crate) fn note_respelled_attribute(
        &mut self,
        field: &'static str,
        name: &str,
        published: &str,
        value: &dyn Digest,
    ) {
        let attribute = Attribute::plain(name, published);
        self.note_sealed(field, Kind::Respelled, value);
        self.note_sealed(field, Kind::Aside(SetAside::Attribute(attribute), 0), value);
    }

    /// Adds `to` in the place of `from`.
    pub(crate) fn note_move(&mut self, from: Element, to: Element) {
        let note = Note { field: XmlString::default(), kind: Kind::Moved(from), digest: to.digest() };
        self.inner_mut().notes.push(note);
        self.push_element(to);
    }

    /// Whether the value of `field` is not the publisher's.
    #[inline]
    pub(crate) fn is_filled(&self, field: &str) -> bool {
        self.notes().iter().any(|note| matches!(note.kind, Kind::Filled) && note.field == field)
    }

    /// Whether the value of `field` is filled or respelled.
    #[inline]
    pub(crate) fn is_replaced(&self, field: &str) -> bool {
        self.notes().iter().any(|note| matches!(note.kind, Kind::Filled | Kind::Respelled) && note.field == field)
    }

    /// The first thing set aside for `field`. It is the published value if the field is replaced or has none, and
    /// otherwise a repetition.
    pub(crate) fn aside(&self, field: &str) -> Option<&SetAside> {
        self.notes().iter().find_map(|note| match &note.kind {
            Kind::Aside(published, _) if note.field == field => Some(published),
            _ => None,
        })
    }

    pub(crate) fn set_aside(&self) -> impl Iterator<Item = &SetAside> {
        let children = self.children().iter().flat_map(|(_, child)| child.notes());
        self.notes().iter().chain(children).filter_map(|note| match &note.kind {
            Kind::Aside(published, _) => Some(published),
            _ => None,
        })
    }

    /// The foreign elements, less those that a repair moved here.
    pub(crate) fn published_elements(&self) -> impl Iterator<Item = &Element> {
        let mut moved = count(self.notes().iter().filter(|note| matches!(note.kind, Kind::Moved(_))).map(|n| n.digest));
        self.elements().iter().filter(move |element| moved.is_empty() || !take(&mut moved, element.digest()))
    }

    /// All attributes as published, for an element that is set aside whole. A later one replaces an earlier one.
    pub(crate) fn published_attributes(&self) -> impl Iterator<Item = Attribute> {
        let xml = |local, value: &str| Attribute::trusted(Name::known(namespace::XML, local), value.into());
        let base = self.base().map(|base| xml("base", base.as_str()));
        let lang =
            self.lang().map(|lang| lang.as_str()).or(self.cancels_lang().then_some("")).map(|lang| xml("lang", lang));
        let aside = self.set_aside().filter_map(|aside| match aside {
            SetAside::Attribute(attribute) => Some(attribute),
            _ => None,
        });
        base.into_iter().chain(lang).chain(self.attributes().iter().chain(aside).cloned())
    }

    /// Drops the notes on a field that is being changed.
    pub(crate) fn forget(&mut self, field: &str) {
        if let Some(inner) = &mut self.0 {
            inner.notes.retain(|note| note.field != field);
        }
    }

    /// Keeps the notes on `field`, whose filled value is now `value`.
    pub(crate) fn reseal(&mut self, field: &str, value: &dyn Digest) {
        let digest = value.digest();
        self.inner_mut().notes.iter_mut().filter(|note| note.field == field).for_each(|note| note.digest = digest);
    }

    pub(super) fn drop_void_moves(&mut self) {
        let Some(inner) = &mut self.0 else { return };
        if inner.notes.iter().any(|note| matches!(note.kind, Kind::Moved(_))) {
            let mut present = count(inner.elements.iter().map(Digest::digest));
            inner.notes.retain(|note| !matches!(note.kind, Kind::Moved(_)) || take(&mut present, note.digest));
        }
    }

    /// Ties each note to the present value of its field, whose digest `state` gives.
    pub(crate) fn seal(&mut self, state: &dyn Fn(&str) -> u64) {
        self.retain_notes(state, |note, digest| {
            note.digest = digest;
            true
        });
    }

    /// Drops each note whose field has changed since it was sealed.
    pub(crate) fn drop_void_notes(&mut self, state: &dyn Fn(&str) -> u64) {
        self.retain_notes(state, |note, digest| note.digest == digest);
        self.drop_void_moves();
    }

    fn retain_notes(&mut self, state: &dyn Fn(&str) -> u64, mut keep: impl FnMut(&mut Note, u64) -> bool) {
        let Some(inner) = &mut self.0 else { return };
        // A long value with many notes is digested once.
        let mut known: Vec<(XmlString, u64)> = Vec::new();
        inner.notes.retain_mut(|note| {
            if note.field.is_empty() || note.field == Self::BASE || note.field == Self::LANG {
                return true;
            }
            let cached = known.iter().find(|(field, _)| *field == note.field).map(|(_, digest)| *digest);
            let digest = cached.unwrap_or_else(|| state(&note.field));
            if cached.is_none() && digest > 1 {
                known.push((note.field.clone(), digest));
            }
            keep(note, digest)
        });
    }

    pub(crate) fn origin(&self) -> Option<&Origin> {
        self.rare()?.origin.as_ref()
    }

    pub(crate) fn origin_mut(&mut self) -> &mut Origin {
        self.rare_mut().origin.get_or_insert_default()
    }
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

fn count(digests: impl Iterator<Item = u64>) -> HashMap<u64, usize> {
    let mut counts = HashMap::new();
    digests.for_each(|digest| *counts.entry(digest).or_default() += 1);
    counts
}

fn take(counts: &mut HashMap<u64, usize>, digest: u64) -> bool {
    counts.get_mut(&digest).filter(|count| **count > 0).map(|count| *count -= 1).is_some()
}
