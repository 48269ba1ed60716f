//! Putting new foreign markup in the place of old.

use std::collections::HashMap;

use super::note::{Kind, Note, count};
use super::{Attribute, Digest, Element, Host, Markup, Name, SetAside};

/// The name of an attribute or an element, for a caller to say whether it is to be replaced.
#[derive(Clone, Copy)]
pub(crate) enum Named<'a> {
    Attribute(&'a Name),
    Element(&'a Name),
}

impl Markup {
    /// Removes the attributes and elements that are `old`, and puts new ones in their places, in the order given.
    ///
    /// With `nonstandard`, the same goes for names with no namespace, which that host holds in notes.
    pub(crate) fn replace(
        &mut self,
        is_old: &dyn Fn(Named<'_>) -> bool,
        mut attributes: Vec<Attribute>,
        mut elements: Vec<Element>,
        nonstandard: Option<&Host>,
    ) {
        if self.is_bare() && attributes.is_empty() && elements.is_empty() {
            return;
        }
        let old_element = |element: &Element| is_old(Named::Element(element.name()));
        let old_attribute = |attribute: &Attribute| is_old(Named::Attribute(attribute.name()));
        let inner = self.inner_mut();

        if inner.notes.iter().any(|note| matches!(note.kind, Kind::Moved(_))) {
            // A `dc:creator` that is set again is the program's own, even if it says the same.
            let gone = count(&mut inner.elements.iter().filter(|e| old_element(e)).map(Digest::digest));
            inner.notes.retain(|note| match &note.kind {
                Kind::Moved(from) => !(gone.contains_key(&note.digest) || nonstandard.is_some() && old_element(from)),
                _ => true,
            });
        }
        if let Some(host) = nonstandard {
            let note = |meant| Note { field: Default::default(), kind: Kind::Nonstandard(Box::new(meant)), digest: 0 };
            let mut new = Vec::new();
            for attribute in attributes.extract_if(.., |new| host.is_nonstandard(new.name())) {
                new.push(note(SetAside::Attribute(attribute)));
            }
            for element in elements.extract_if(.., |new| host.is_nonstandard(new.name())) {
                new.push(note(SetAside::Element(element)));
            }
            let is_old = |note: &Note| note.unqualified().is_some_and(is_old);
            splice(&mut inner.notes, &is_old, new, |note| note.unqualified().map_or("", |named| named.name().local()));
        }

        splice(&mut inner.elements, &old_element, elements, |element| element.name().local());
        // Most containers have no attributes, and so no room for them.
        if !attributes.is_empty() || !self.attributes().is_empty() {
            splice(&mut self.rare_mut().attributes, &old_attribute, attributes, |attribute| attribute.name().local());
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
fn places(old: &[&str], new: &[&str]) -> Option<Vec<usize>> {
    // For each name the first place that is free, and for each place the next one of its name.
    let (mut free, mut next) = (HashMap::new(), vec![None; old.len()]);
    for place in (0..old.len()).rev() {
        next[place] = free.insert(old[place], Some(place)).flatten();
    }
    let (mut places, mut last) = (Vec::new(), None);
    for name in new {
        if let Some(free) = free.get_mut(name)
            && let Some(place) = *free
        {
            (last, *free) = (Some(place), next[place]);
        }
        places.push(last.unwrap_or(0));
    }
    last.map(|_| places)
}

fn names<T>(items: &[T], name: fn(&T) -> &str) -> Vec<&str> {
    items.iter().map(name).collect()
}

/// `new` in the order of the old names whose places they take.
pub(crate) fn in_order_of<T>(old: &[&str], mut new: Vec<T>, name: fn(&T) -> &str) -> Vec<T> {
    let Some(places) = places(old, &names(&new, name)) else { return new };
    let mut groups = Vec::new();
    groups.resize_with(old.len(), Vec::new);
    for (index, item) in new.drain(..).enumerate() {
        groups[places[index]].push(item);
    }
    for group in &mut groups {
        new.append(group);
    }
    new
}

/// Puts `new` in the places of the old items, in the order given, or at the end if they share no name.
pub(super) fn splice<T>(list: &mut Vec<T>, is_old: &dyn Fn(&T) -> bool, mut new: Vec<T>, name: fn(&T) -> &str) {
    let mut old = Vec::new();
    for item in list.iter() {
        old.extend(is_old(item).then(|| name(item)));
    }
    // How many new items stand in the place of each old one.
    let mut counts = vec![0; old.len()];
    if !old.is_empty() {
        for place in places(&old, &names(&new, name)).unwrap_or_default() {
            counts[place] += 1;
        }
        let (mut counts, mut rest) = (counts.into_iter(), new.into_iter());
        for item in std::mem::take(list) {
            match is_old(&item) {
                true => list.extend(rest.by_ref().take(counts.next().unwrap_or(0))),
                false => list.push(item),
            }
        }
        new = rest.collect();
    }
    // Most containers get one extension, and `append` would leave room for more.
    if list.is_empty() {
        list.reserve_exact(new.len());
    }
    list.append(&mut new);
}
