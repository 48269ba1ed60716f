//! Tying notes to the values that they are about, and dropping those whose value has changed.

use super::{Kind, NotesMut, count, take};
use crate::XmlString;
use crate::base::field::{ANY, Digest, Field};

impl NotesMut<'_> {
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
    pub(in crate::markup) fn drop_void_moves(&mut self) {
        if self.0.notes().loose().any(|loose| loose.is_ok()) {
            let mut present = count(self.0.elements().iter().map(Digest::digest));
            self.retain(|note| !matches!(note.kind, Kind::Moved(_)) || take(&mut present, note.digest));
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
