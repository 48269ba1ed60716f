//! Carrying a change to a value over to the markup that it was read from.
//!
//! There are three trees. `old` is the markup as published, `before` is what the value that was read from it writes,
//! and `after` is what the changed value writes. Where those two agree, `old` stays as it is.

use std::collections::{HashMap, HashSet, VecDeque};
use std::hash::{DefaultHasher, Hash, Hasher};

use super::access::Names;
use super::source::has_text;
use super::trace::Trace;
use crate::base::value::xml_string::trim;
use crate::markup::{Attribute, Element, Fragment, Name, Node};

/// The order of the elements that the value holds. The others stay in their places.
#[derive(Clone, Copy, PartialEq)]
enum Order {
    AsPublished,
    AsWritten,
}

pub(super) struct Merge<'a> {
    /// Of the read of `old`.
    trace: &'a Trace,
    order: Order,
    /// An element that has changed is replaced with all that is in it.
    replaces_whole: bool,
}

/// The children after a merge, each with the index of the old one in whose place it stands.
struct Placed {
    /// The old ones that the value does not hold, and that stay.
    kept: Vec<(usize, Element)>,
    /// One for each element of `after`. `None` for a default that the feed left out, which stays out.
    written: Vec<Option<(usize, Element)>>,
}

/// How an element of `after` comes from the one of `before` that has this index.
#[derive(Clone, Copy)]
enum Origin {
    Same(usize),
    Edited(usize),
    New,
}

impl<'a> Merge<'a> {
    /// The ways to merge, from the one that keeps the most.
    ///
    /// The order of a list is part of the value, and the change may have sorted it or put an item first.
    pub fn each_way(trace: &'a Trace) -> impl Iterator<Item = Self> {
        [(Order::AsPublished, false), (Order::AsWritten, false), (Order::AsPublished, true), (Order::AsWritten, true)]
            .into_iter()
            .map(move |(order, replaces_whole)| Merge { trace, order, replaces_whole })
    }

    pub fn names(&self, old: &Names, before: &Names, after: &Names) -> Names {
        let elements = |part: fn(&Names) -> &[Element]| {
            let [old, before, after] = [old, before, after].map(|names| Vec::from_iter(part(names)));
            self.children(&old, &before, &after).concat()
        };
        Names {
            attributes: self.attributes(&old.attributes, &before.attributes, &after.attributes),
            elements: elements(|names| &names.elements),
            content: elements(|names| &names.content),
        }
    }

    fn attributes(&self, old: &[Attribute], before: &[Attribute], after: &[Attribute]) -> Vec<Attribute> {
        let [values_before, values_after] =
            [before, after].map(|all| all.iter().map(|it| (it.name(), it.value())).collect::<HashMap<_, _>>());
        let is_changed = |name: &Name| values_before.get(name) != values_after.get(name);
        let mut merged = Vec::new();
        let mut replaced = HashSet::new();
        for attribute in old {
            let name = self.trace.of_attribute(attribute).unwrap_or_else(|| attribute.name().clone());
            if !is_changed(&name) {
                merged.push(attribute.clone());
            } else if let Some(&value) = values_after.get(&name)
                && replaced.insert(name)
            {
                merged.push(Attribute::trusted(attribute.name().clone(), value.into()));
            }
        }
        merged.extend(after.iter().filter(|it| is_changed(it.name()) && !replaced.contains(it.name())).cloned());
        merged
    }

    fn element(&self, old: &Element, before: &Element, after: &Element) -> Element {
        if self.replaces_whole && before != after {
            return after.clone();
        }
        let attributes = self.attributes(old.attributes(), before.attributes(), after.attributes());
        Element::trusted(old.name().clone(), attributes.into(), self.content(old, before.content(), after.content()))
    }

    fn content(&self, old: &Element, before: &Fragment, after: &Fragment) -> Fragment {
        if before == after {
            return old.content().clone();
        }
        if self.trace.is_text_read(old) {
            let text = own_text(after);
            let new_text = (text != own_text(before)).then_some(text);
            return self.content_in_place(old.content(), before, after, new_text);
        }
        let is_text = before.as_text().is_some() && after.as_text().is_some();
        if is_text || has_text(before) || has_text(after) {
            return self.mixed_content(old.content(), before, after);
        }
        self.content_in_place(old.content(), before, after, None)
    }

    /// `old` with its children changed, and with `new_text` where its text began.
    fn content_in_place(
        &self,
        old: &Fragment,
        before: &Fragment,
        after: &Fragment,
        mut new_text: Option<String>,
    ) -> Fragment {
        let [ours, before, after] = [old, before, after].map(|content| Vec::from_iter(content.elements()));
        let mut places = self.children(&ours, &before, &after).into_iter();
        let is_text_changed = new_text.is_some();
        let mut merged = Fragment::new();
        for node in old.nodes() {
            match node {
                Node::Text(_) if is_text_changed => merged.push_text(new_text.take().unwrap_or_default()),
                Node::Text(text) => merged.push_text(text),
                Node::Element(child) => {
                    let place = places.next().unwrap_or_default();
                    // A child that no field takes was read as part of the text.
                    let is_in_text = self.trace.is_text_read(child) && self.trace.of_element(child).is_none();
                    if !(is_in_text && is_text_changed) {
                        place.into_iter().for_each(|it| merged.push_element(it));
                    }
                }
            }
        }
        merged.push_text(new_text.unwrap_or_default());
        places.flatten().for_each(|it| merged.push_element(it));
        merged
    }

    /// In a `Fragment` the order of text and elements is the value, so this follows `after`.
    ///
    /// The child of a field that does not hold it stays on its side of the text.
    fn mixed_content(&self, old: &Fragment, before: &Fragment, after: &Fragment) -> Fragment {
        let [ours, earlier, later] = [old, before, after].map(|content| Vec::from_iter(content.elements()));
        let Placed { kept, written } = self.place(&ours, &earlier, &later);
        let up_to_text = old.nodes().take_while(|node| !matches!(node, Node::Text(text) if !trim(text).is_empty()));
        let leading = up_to_text.filter(|node| matches!(node, Node::Element(_))).count();
        let mut kept = kept.into_iter().filter(|&(index, _)| self.trace.of_element(ours[index]).is_some()).peekable();

        let mut merged = Fragment::new();
        while let Some((_, element)) = kept.next_if(|&(index, _)| index < leading) {
            merged.push_element(element);
        }
        let mut written = written.into_iter();
        for node in after.nodes() {
            match node {
                Node::Text(text) => merged.push_text(text),
                Node::Element(_) => {
                    if let Some(Some((_, element))) = written.next() {
                        merged.push_element(element);
                    }
                }
            }
        }
        kept.for_each(|(_, element)| merged.push_element(element));
        merged
    }

    /// What stands in the place of each old element, and then what follows them all.
    fn children(&self, old: &[&Element], before: &[&Element], after: &[&Element]) -> Vec<Vec<Element>> {
        let Placed { kept, written } = self.place(old, before, after);
        let (mut indexes, elements): (Vec<_>, Vec<_>) = written.into_iter().flatten().unzip();
        if self.order == Order::AsWritten {
            indexes.sort_unstable();
        }
        let mut places = vec![Vec::new(); old.len() + 1];
        for (index, element) in kept.into_iter().chain(indexes.into_iter().zip(elements)) {
            places[index].push(element);
        }
        places
    }

    fn place(&self, old: &[&Element], before: &[&Element], after: &[&Element]) -> Placed {
        let origins = origins(before, after);
        let changed = changed_names(before, after, &origins);
        let sources = self.sources(old, before);

        let mut kept = Vec::new();
        let mut vacant = HashMap::new();
        let held: HashSet<_> = sources.iter().flatten().collect();
        for (index, element) in old.iter().enumerate().filter(|(index, _)| !held.contains(index)) {
            match self.trace.of_element(element) {
                // A number that is set replaces `<episode>12b</episode>`, but in a list a bad item stays.
                Some(reading) if !reading.is_among_many && changed.contains(&reading.name) => {
                    vacant.entry(reading.name).or_insert(index);
                }
                _ => kept.push((index, Element::clone(element))),
            }
        }

        let mut written = Vec::new();
        // The place of the last element of each name.
        let mut last = HashMap::new();
        for (new, origin) in after.iter().zip(origins) {
            let name = new.name();
            let source = match origin {
                Origin::Same(at) | Origin::Edited(at) => sources[at].map(|index| (index, before[at])),
                Origin::New => None,
            };
            let placed = match source {
                Some((index, before)) => Some((index, self.element(old[index], before, new))),
                None if !changed.contains(name) => None,
                None => Some((*last.get(name).or(vacant.get(name)).unwrap_or(&old.len()), Element::clone(new))),
            };
            if let Some((index, _)) = placed {
                last.insert(name, index);
            }
            written.push(placed);
        }
        Placed { kept, written }
    }

    /// For each element of `before`, the index of the old one that it was read from. A default has none.
    fn sources(&self, old: &[&Element], before: &[&Element]) -> Vec<Option<usize>> {
        let mut held = HashMap::<_, VecDeque<_>>::new();
        for (index, element) in old.iter().enumerate() {
            match self.trace.of_element(element) {
                Some(reading) if reading.is_held => held.entry(reading.name).or_default().push_back(index),
                Some(_) => {}
                // A catch-all keeps an element as it is.
                None => held.entry(element.name().clone()).or_default().push_back(index),
            }
        }
        before.iter().map(|element| held.get_mut(element.name())?.pop_front()).collect()
    }
}

/// The text between the elements, without that inside them.
fn own_text(content: &Fragment) -> String {
    content.nodes().filter_map(|node| if let Node::Text(text) = node { Some(text) } else { None }).collect()
}

/// The origin of each element of `after`.
fn origins(before: &[&Element], after: &[&Element]) -> Vec<Origin> {
    let mut origins = vec![Origin::New; after.len()];
    let mut unmatched = HashMap::<_, VecDeque<_>>::new();
    for (index, element) in before.iter().enumerate() {
        unmatched.entry(hash(element)).or_default().push_back(index);
    }
    for (origin, element) in origins.iter_mut().zip(after) {
        if let Some(alike) = unmatched.get_mut(&hash(element))
            && let Some(&index) = alike.front().filter(|&&index| before[index] == *element)
        {
            alike.pop_front();
            *origin = Origin::Same(index);
        }
    }

    // By name, the indexes that are left in `before` and in `after`.
    let mut left = HashMap::<_, (Vec<_>, Vec<_>)>::new();
    for index in unmatched.into_values().flatten() {
        left.entry(before[index].name()).or_default().0.push(index);
    }
    for (index, element) in after.iter().enumerate().filter(|&(index, _)| matches!(origins[index], Origin::New)) {
        left.entry(element.name()).or_default().1.push(index);
    }
    // If the counts differ, nothing tells which was edited and which was added or removed.
    for (mut gone, come) in left.into_values().filter(|(gone, come)| gone.len() == come.len()) {
        gone.sort_unstable();
        for (from, to) in gone.into_iter().zip(come) {
            origins[to] = Origin::Edited(from);
        }
    }
    origins
}

/// The names of the elements that are edited, added or removed.
fn changed_names<'a>(before: &[&'a Element], after: &[&'a Element], origins: &[Origin]) -> HashSet<&'a Name> {
    let mut changed = HashSet::new();
    let mut same = HashSet::new();
    for (element, origin) in after.iter().zip(origins) {
        match *origin {
            Origin::Same(index) => same.insert(index),
            Origin::Edited(_) | Origin::New => changed.insert(element.name()),
        };
    }
    changed.extend(before.iter().enumerate().filter(|(index, _)| !same.contains(index)).map(|(_, it)| it.name()));
    changed
}

/// One type writes its attributes in one order, so this need not be blind to it as `==` is.
fn hash(element: &Element) -> u64 {
    let mut hasher = DefaultHasher::new();
    element.name().hash(&mut hasher);
    for attribute in element.attributes() {
        (attribute.name(), attribute.value()).hash(&mut hasher);
    }
    for node in element.nodes() {
        match node {
            Node::Text(text) => text.hash(&mut hasher),
            Node::Element(child) => hash(child).hash(&mut hasher),
        }
    }
    hasher.finish()
}
