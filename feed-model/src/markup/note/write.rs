//! Adding and dropping notes.

use super::{Kind, Note, Notes, SetAside, count, take};
use crate::XmlString;
use crate::base::field::{Digest, Field};
use crate::markup::{Element, Markup};

/// Adds and drops notes. One that is added holds once it is sealed, which `repair` does for a whole draft.
#[derive(Debug)]
pub struct NotesMut<'a>(pub(super) &'a mut Markup);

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

    /// Drops what was set aside for no field, and for which `is_meant` is true.
    pub(crate) fn forget_loose(&mut self, is_meant: impl Fn(&SetAside) -> bool) {
        self.retain(|note| {
            note.field != Field::NONE.name() || !matches!(&note.kind, Kind::Aside(published, _) if is_meant(published))
        });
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

    pub(in crate::markup) fn retain(&mut self, keep: impl FnMut(&mut Note) -> bool) {
        if let Some(inner) = &mut self.0.0 {
            inner.notes.retain_mut(keep);
        }
    }
}
