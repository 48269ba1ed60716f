//! Putting new foreign markup in the place of old.

use std::collections::{HashMap, VecDeque};

use super::note::{Kind, Note};
use super::{Attribute, Digest, Element, Host, Markup, Name, SetAside};

/// The name of an attribute or an element, for a caller to say whether it is to be replaced.
#[derive(Clone, Copy)]
pub(crate) enum Named<'a> {
    Attribute(&'a Name),
    Element(&'a Name),
}

impl Markup {
    /// Puts `new` in the place of the elements for which `is_old` is true.
    ///
    /// Each takes the place of the next old one of its name. Without one, it follows the new one before it.
    pub(crate) fn replace_elements(&mut self, is_old: impl Fn(&Element) -> bool, new: Vec<Element>) {
        if self.is_bare() && new.is_empty() {
            return;
        }
        let old = self.elements().iter().enumerate().filter(|(_, element)| is_old(element));
        let old: Vec<_> = old.map(|(place, element)| (place, element.name().local())).collect();
        let new = in_order_of(&old, new, |element| element.name().local());
        splice(&mut self.inner_mut().elements, is_old, new, |element| element.name().local());
        self.notes_mut().drop_void_moves();
    }

    /// The foreign elements. They must keep their names.
    pub(crate) fn elements_mut(&mut self) -> &mut [Element] {
        self.0.as_mut().map_or(&mut [], |inner| &mut inner.elements)
    }

    /// Adds an element after the others, without a look at those. `host` holds a name with no namespace in a note.
    pub(crate) fn add_element(&mut self, element: Element, host: &Host) {
        if host.is_nonstandard(element.name()) {
            self.inner_mut().notes.push(Note::nonstandard(SetAside::Element(element)));
        } else {
            self.extend_elements(std::iter::once(element));
        }
    }

    /// Removes the attributes and elements that are `old`, and puts new ones in their places, in the order given.
    ///
    /// `is_old_in_notes` says the same of names with no namespace, which `host` holds in notes.
    pub(crate) fn replace(
        &mut self,
        is_old: &dyn Fn(Named<'_>) -> bool,
        is_old_in_notes: &dyn Fn(Named<'_>) -> bool,
        mut attributes: Vec<Attribute>,
        mut elements: Vec<Element>,
        host: &Host,
    ) {
        if self.is_bare() && attributes.is_empty() && elements.is_empty() {
            return;
        }
        let old_element = |element: &Element| is_old(Named::Element(element.name()));
        let old_attribute = |attribute: &Attribute| is_old(Named::Attribute(attribute.name()));
        let inner = self.inner_mut();

        if inner.notes.iter().any(|note| matches!(note.kind, Kind::Moved(_))) {
            // A `dc:creator` that is set again is the program's own, even if it says the same.
            let gone: std::collections::HashSet<_> =
                inner.elements.iter().filter(|e| old_element(e)).map(Digest::digest).collect();
            inner.notes.retain(|note| match &note.kind {
                Kind::Moved(from) => !gone.contains(&note.digest) && !is_old_in_notes(Named::Element(from.name())),
                _ => true,
            });
        }
        let meant_attributes =
            attributes.extract_if(.., |new| host.is_nonstandard(new.name())).map(SetAside::Attribute);
        let meant_elements = elements.extract_if(.., |new| host.is_nonstandard(new.name())).map(SetAside::Element);
        let notes: Vec<_> = meant_attributes.chain(meant_elements).map(Note::nonstandard).collect();
        if !notes.is_empty() || !inner.notes.is_empty() {
            let old_note = |note: &Note| note.unqualified().is_some_and(is_old_in_notes);
            splice(&mut inner.notes, old_note, notes, |note| {
                note.unqualified().map_or("", |named| named.name().local())
            });
        }

        splice(&mut inner.elements, old_element, elements, |element| element.name().local());
        // Most containers have no attributes, and so no room for them.
        if !attributes.is_empty() || !self.attributes().is_empty() {
            splice(&mut self.rare_mut().attributes, old_attribute, attributes, |attribute| attribute.name().local());
        }
    }
}

impl<'a> Named<'a> {
    fn name(self) -> &'a Name {
        let (Named::Attribute(name) | Named::Element(name)) = self;
        name
    }
}

impl Note {
    fn nonstandard(meant: SetAside) -> Self {
        Note { field: Default::default(), kind: Kind::Nonstandard(Box::new(meant)), digest: 0 }
    }

    /// The attribute or element with no namespace that a program meant here, or that the reader found no field for.
    pub(super) fn unqualified_markup(&self) -> Option<&SetAside> {
        let (Kind::Nonstandard(markup) | Kind::Aside(markup, _)) = &self.kind else { return None };
        (self.field.is_empty() && named(markup)?.name().namespace().is_empty()).then_some(markup)
    }

    fn unqualified(&self) -> Option<Named<'_>> {
        named(self.unqualified_markup()?)
    }
}

fn named(markup: &SetAside) -> Option<Named<'_>> {
    match markup {
        SetAside::Attribute(attribute) => Some(Named::Attribute(attribute.name())),
        SetAside::Element(element) => Some(Named::Element(element.name())),
        SetAside::Text(_) => None,
    }
}

/// For each new name, the index of the old one whose place it takes. One with no counterpart follows the new one
/// before it. `None` if none has a counterpart.
fn places<'a>(old: &[(usize, &'a str)], new: impl Iterator<Item = &'a str>) -> Option<Vec<usize>> {
    let mut last = old.first()?.0;
    let mut free: HashMap<&str, VecDeque<usize>> = HashMap::new();
    old.iter().for_each(|&(index, name)| free.entry(name).or_default().push_back(index));
    let mut has_counterpart = false;
    let place = |name| {
        last = free.get_mut(name).and_then(VecDeque::pop_front).inspect(|_| has_counterpart = true).unwrap_or(last);
        last
    };
    Some(new.map(place).collect()).filter(|_| has_counterpart)
}

/// `new` in the order of the old names whose places they take.
pub(crate) fn in_order_of<T>(old: &[(usize, &str)], new: Vec<T>, name: impl Fn(&T) -> &str) -> Vec<T> {
    let Some(places) = places(old, new.iter().map(name)) else { return new };
    let mut placed: Vec<_> = places.into_iter().zip(new).collect();
    placed.sort_by_key(|(place, _)| *place);
    placed.into_iter().map(|(_, item)| item).collect()
}

/// Puts `new` in the places of the old items, in the order given, or at the end if they share no name.
fn splice<T>(list: &mut Vec<T>, is_old: impl Fn(&T) -> bool, new: Vec<T>, name: impl Fn(&T) -> &str) {
    let old: Vec<_> =
        list.iter().enumerate().filter(|(_, item)| is_old(item)).map(|(at, item)| (at, name(item))).collect();
    let Some(mut places) = places(&old, new.iter().map(&name)) else {
        list.retain(|item| !is_old(item));
        // Most containers get one extension, and `extend` would leave room for more.
        if list.is_empty() {
            list.reserve_exact(new.len());
        }
        return list.extend(new);
    };
    places.sort_unstable();
    let mut new = places.into_iter().zip(new).peekable();
    for (index, item) in std::mem::take(list).into_iter().enumerate() {
        list.extend((!is_old(&item)).then_some(item));
        list.extend(std::iter::from_fn(|| new.next_if(|(place, _)| *place == index)).map(|(_, item)| item));
    }
}
