//! A container's markup as it was published, and without what its notes keep of that.

use std::collections::HashSet;

use super::{Kind, Note, SetAside, count, take};
use crate::base::field::Digest;
use crate::markup::{Attribute, Element, Markup, Name};
use crate::namespace;

impl Markup {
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
