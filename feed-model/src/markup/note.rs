//! What the lenient reader filled, respelled or set aside, and what a program asked for that has no field. [`Notes`]
//! reads them, and [`NotesMut`] writes them.
//!
//! A replaced value has two notes on its field: one for what stands there now, and one that holds what was published.
//! Each carries a digest of the field as the reader left it, and `finish` drops a note whose field has changed since,
//! so whoever holds a container may trust its notes.

use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem::discriminant;

use super::{Attribute, Element, Markup, Name};
use crate::base::field::{ANY, Digest, Field};
use crate::base::value::xml_string::same;
use crate::{XmlString, namespace};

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

/// The notes of one container. The default has none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Notes<'a>(pub(super) &'a [Note]);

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

/// Adds and drops notes. One that is added holds once it is sealed, which `repair` does for a whole draft.
#[derive(Debug)]
pub struct NotesMut<'a>(&'a mut Markup);

impl NotesMut<'_> {
    fn push(&mut self, field: Field, kind: Kind) -> &mut Self {
        let notes = &mut self.0.inner_mut().notes;
        // Most containers that have notes have few, and `push` would make room for more. What was published
        // follows a respelling.
        if notes.len() < 4 {
            notes.reserve_exact(if matches!(kind, Kind::Respelled) { 2 } else { 1 });
        }
        notes.push(Note { field: XmlString::literal(field.name()), kind, digest: 0 });
        self
    }

    /// Notes that the value of `field` is not the publisher's.
    pub fn fill(&mut self, field: Field) -> &mut Self {
        self.push(field, Kind::Filled)
    }

    /// Notes that `field` holds the publisher's value in another spelling.
    pub fn respell(&mut self, field: Field) -> &mut Self {
        self.push(field, Kind::Respelled)
    }

    /// Notes that `text` is to be written for `field`.
    pub(crate) fn mean(&mut self, field: Field, text: XmlString) {
        self.push(field, Kind::Nonstandard(SetAside::Text(text).into()));
    }

    /// Notes that `field` is plain text, though it looks like HTML.
    pub fn declare_plain(&mut self, field: Field) -> &mut Self {
        self.push(field, Kind::Plain)
    }

    /// Keeps what was published for `field`.
    pub fn set_aside(&mut self, field: Field, published: SetAside) {
        self.set_aside_at(field, 0, published);
    }

    /// Keeps a value of a repeated field, which came after `position` kept ones.
    pub fn set_aside_at(&mut self, field: Field, position: usize, published: SetAside) {
        self.push(field, Kind::Aside(published.into(), position as u32));
    }

    /// Keeps what was published for a field that a repair takes or changes, ahead of any repetition of it. If the
    /// reader has replaced the value already, what was published is there.
    pub(crate) fn take_back(&mut self, field: Field, published: SetAside) {
        if !self.0.notes().is_replaced(field) {
            self.set_aside(field, published);
            self.0.inner_mut().notes.rotate_right(1);
        }
    }

    /// Adds notes that were made elsewhere.
    pub fn extend(&mut self, notes: Notes<'_>) {
        if !notes.is_empty() {
            self.0.inner_mut().notes.extend_from_slice(notes.0);
        }
    }

    /// Adds the foreign element `to` in the place of `from`.
    pub(crate) fn move_element(&mut self, from: Element, to: Element) {
        let note = Note { field: XmlString::default(), kind: Kind::Moved(from.into()), digest: to.digest() };
        self.0.inner_mut().notes.push(note);
        self.0.push_element(to);
    }

    /// Drops each foreign element that a repair made of one for which `is_meant` is true, with its note.
    pub(crate) fn forget_moved(&mut self, is_meant: impl Fn(&Element) -> bool) {
        let mut made = Vec::new();
        self.retain(|note| {
            let is_dropped = matches!(&note.kind, Kind::Moved(from) if is_meant(from));
            if is_dropped {
                made.push(note.digest);
            }
            !is_dropped
        });
        if !made.is_empty() {
            // The publisher may have written the same element too, so only as many go as were made.
            let mut made = count(made.into_iter());
            self.0.inner_mut().elements.retain(|element| !take(&mut made, element.digest()));
        }
    }

    /// Drops the notes on a field that is being changed.
    pub fn forget(&mut self, field: Field) {
        self.retain(|note| note.field != field.name());
    }

    /// Drops the elements that were set aside and for which `is_meant` is true.
    pub(crate) fn forget_asides(&mut self, is_meant: impl Fn(&Element) -> bool) {
        self.retain(|note| !matches!(&note.kind, Kind::Aside(published, _) if matches!(&**published, SetAside::Element(element) if is_meant(element))));
    }

    /// Lends each element that was set aside.
    pub(crate) fn for_each_aside(&mut self, mut change: impl FnMut(&mut Element)) {
        self.retain(|note| {
            if let Kind::Aside(published, _) = &mut note.kind
                && let SetAside::Element(element) = &mut **published
            {
                change(element);
            }
            true
        });
    }

    /// Drops what was published for `field`, which is now `value`. Its repetitions stay.
    pub(crate) fn supersede(&mut self, field: Field, value: &dyn Digest) {
        let mut is_first = true;
        self.retain(|note| {
            note.field != field.name() || matches!(note.kind, Kind::Aside(..)) && !std::mem::take(&mut is_first)
        });
        self.seal_field(field, value);
    }

    /// Notes the feed that the entry is taken from, in the place of any earlier one.
    pub(crate) fn set_feed(&mut self, feed: Option<Element>) {
        self.retain(|note| !matches!(note.kind, Kind::Feed(_)));
        feed.into_iter().for_each(|feed| _ = self.push(Field::NONE, Kind::Feed(feed.into())));
    }

    /// Ties the notes on `field` of a finished container to `value`, which the field now has.
    pub(crate) fn seal_field(&mut self, field: Field, value: &dyn Digest) {
        let digest = value.digest();
        let notes = self.0.inner_mut().notes.iter_mut();
        notes.filter(|note| note.field == field.name()).for_each(|note| note.digest = digest);
    }

    /// Ties each note to the present value of its field, whose digest `state` gives.
    pub(crate) fn seal(&mut self, state: &dyn Fn(&str) -> u64) {
        self.reseal(state, |_, _| true);
    }

    /// Drops each note whose field has changed since it was sealed.
    pub(crate) fn drop_void(&mut self, state: &dyn Fn(&str) -> u64) {
        self.reseal(state, |sealed, now| sealed == now || sealed == ANY && now != 0);
        self.drop_void_moves();
    }

    /// Gives each note the present digest of its field, and keeps it if `holds` is true of the old digest and that.
    fn reseal(&mut self, state: &dyn Fn(&str) -> u64, holds: fn(u64, u64) -> bool) {
        let mut digests = Digests { state, known: Vec::new() };
        self.retain(|note| {
            let has_value = ![Field::NONE, Field::BASE, Field::LANG].iter().any(|field| note.field == field.name());
            if !has_value {
                return true;
            }
            let sealed = note.digest;
            note.digest = digests.of(&note.field);
            holds(sealed, note.digest)
        });
    }

    /// Drops the notes on moved elements that are gone.
    pub(super) fn drop_void_moves(&mut self) {
        if self.0.notes().loose().any(|loose| loose.is_ok()) {
            let mut present = count(self.0.elements().iter().map(Digest::digest));
            self.retain(|note| !matches!(note.kind, Kind::Moved(_)) || take(&mut present, note.digest));
        }
    }

    pub(super) fn retain(&mut self, keep: impl FnMut(&mut Note) -> bool) {
        if let Some(inner) = &mut self.0.0 {
            inner.notes.retain_mut(keep);
        }
    }
}

/// The digests of a container's fields, each worked out once, since a long value may have many notes.
struct Digests<'a> {
    state: &'a dyn Fn(&str) -> u64,
    known: Vec<(XmlString, u64)>,
}

impl Digests<'_> {
    fn of(&mut self, field: &XmlString) -> u64 {
        if let Some((_, digest)) = self.known.iter().find(|(known, _)| known == field) {
            return *digest;
        }
        let digest = match field.strip_suffix("_reference") {
            // RSS 1.0's reference to an image is noted even if there is no image.
            Some(referred) => (self.state)(referred).max(ANY + 1),
            None => (self.state)(field),
        };
        // Stored notes may name any number of unknown fields, which must not lengthen the search.
        if digest > ANY + 1 {
            self.known.push((field.clone(), digest));
        }
        digest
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

    /// Drops the reader's notes, here and on the simple children. Gives what was set aside and has no repaired form.
    pub(crate) fn forget_repairs(&mut self) -> Vec<SetAside> {
        let Some(inner) = &mut self.0 else { return Vec::new() };
        let notes = std::mem::take(&mut inner.notes);
        let is_replacement = |note: &&Note| matches!(note.kind, Kind::Filled | Kind::Respelled);
        let mut replaced: HashSet<_> = notes.iter().filter(is_replacement).map(|note| note.field.clone()).collect();
        let mut lost = Vec::new();
        for note in notes {
            match note.kind {
                Kind::Aside(published, _) if !replaced.remove(&note.field) => lost.push(*published),
                Kind::Aside(..) | Kind::Filled | Kind::Respelled | Kind::Moved(_) | Kind::Feed(_) => {}
                Kind::Nonstandard(_) | Kind::Namespace(_) | Kind::Plain => inner.notes.push(note),
            }
        }
        let children = inner.rare.iter_mut().flat_map(|rare| &mut rare.children);
        lost.extend(children.flat_map(|(_, child)| child.forget_repairs()));
        lost
    }

    /// What was set aside here and on the simple children.
    pub(crate) fn set_aside(&self) -> impl Iterator<Item = &SetAside> {
        let children = self.children().iter().map(|(_, child)| child);
        [self].into_iter().chain(children).flat_map(|markup| markup.notes().all_asides(None))
    }

    /// The foreign elements, less those that a repair moved here.
    pub(crate) fn published_elements(&self) -> impl Iterator<Item = &Element> {
        let moves = self.notes().0.iter().filter(|note| matches!(note.kind, Kind::Moved(_)));
        let mut moved = count(moves.map(|note| note.digest));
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
