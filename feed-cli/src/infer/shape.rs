//! What the samples show of a namespace: where its names stand, how often, and with what in them.
//!
//! As in a DTD, all elements of one name that have attributes or children share one shape, so a name that nests in
//! itself is a recursive type. A plain value is judged for each parent apart.

use std::collections::{BTreeSet, HashMap, HashSet};

use feed_xml::__private::derive::XSI;
use feed_xml::__private::hosts::{HostType, Names, interleaved};
use feed_xml::__private::text::{UNPREFIXED, trim};
use feed_xml::markup::{Attribute, Element, Node};
use indexmap::{IndexMap, IndexSet};

use super::key::{Key, Keys};
use super::value::Values;

/// The most types of element in one namespace.
const MAX_TYPES: usize = 1000;
/// A name first met at this depth keeps its content as a tree, since the compiler follows nested types only so far.
pub const MAX_NESTING: usize = 16;
/// The most levels of types below one type. Shallow samples can add up to more: `a` in `b` here, and `b` in `c` there.
const MAX_HEIGHT: usize = 2 * MAX_NESTING;

/// The samples need more than [`MAX_TYPES`] types for one namespace.
pub struct TooManyTypes;

impl std::fmt::Display for TooManyTypes {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "one namespace needs more than {MAX_TYPES} types, which is the limit; choose another with --namespace"
        )
    }
}

#[derive(Default)]
pub struct Vocabulary {
    pub extensions: IndexMap<Part, Extension>,
    pub elements: IndexMap<Key, Shape>,
}

/// The part that a host plays, so that an Atom entry and an RSS item share one extension.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Part {
    Feed,
    Entry,
    /// The content of an Atom entry.
    Content,
    /// Any other container, by its name.
    Other(&'static str),
}

/// The names that stand directly on some hosts.
pub struct Extension {
    pub part: Part,
    /// Each type of host, with how many of it have any.
    pub hosts: Vec<(HostType, usize)>,
    pub shape: Shape,
    /// The indices of the samples that have it.
    pub samples: BTreeSet<usize>,
}

#[derive(Default)]
pub struct Shape {
    /// How many elements or hosts were seen.
    pub count: usize,
    pub attributes: IndexMap<Key, Slot>,
    pub children: IndexMap<Key, Slot>,
    /// The children that take turns, and so are the variants of one enum.
    pub choices: HashSet<Key>,
    pub has_several_children: bool,
    pub text: Values,
    /// Fields cannot hold the content: it is mixed, XHTML or the like, or too deep.
    pub is_tree: bool,
}

/// One name in a shape.
#[derive(Default)]
pub struct Slot {
    /// How many of the shape's elements have it.
    pub parents: usize,
    /// The number of the last of those.
    last_parent: usize,
    pub repeats: bool,
    /// At least once it had attributes or children, so its shape is among the vocabulary's elements.
    pub has_shape: bool,
    /// The text of those that had neither.
    pub values: Values,
    /// The attributes with which it was null, and had nothing else. Once settled, there is at most one.
    pub nils: IndexSet<Key>,
    /// It had such an attribute beside more, which the key `nil` would drop.
    has_other_null: bool,
}

fn is_plain(element: &Element) -> bool {
    element.attributes().is_empty() && element.children().next().is_none()
}

/// XML Schema's `xsi:nil`, or the like of OData's `m:null`.
fn is_null_mark(attribute: &Attribute) -> bool {
    let name = attribute.name();
    name.is(XSI, "nil") || (name.local() == "null" && !name.namespace().is_empty())
}

/// The attribute of an element that says only that it is null.
fn null_mark(element: &Element) -> Option<&Attribute> {
    let [mark] = element.attributes() else { return None };
    (is_null_mark(mark) && mark.value() == "true" && element.content().is_empty()).then_some(mark)
}

impl Vocabulary {
    pub fn observe(
        &mut self,
        sample: usize,
        host: HostType,
        names: &Names,
        keys: &mut Keys,
    ) -> Result<(), TooManyTypes> {
        let part = match host.name {
            "Feed" | "Channel" => Part::Feed,
            "Entry" | "Item" => Part::Entry,
            name => Part::Other(name),
        };
        for (part, attributes, elements) in
            [(part, &names.attributes[..], &names.elements), (Part::Content, &[], &names.content)]
        {
            if attributes.is_empty() && elements.is_empty() {
                continue;
            }
            let new = || Extension { part, hosts: Vec::new(), shape: Shape::default(), samples: BTreeSet::new() };
            let extension = self.extensions.entry(part).or_insert_with(new);
            match extension.hosts.iter_mut().find(|(known, _)| known.type_name == host.type_name) {
                Some((_, count)) => *count += 1,
                None => extension.hosts.push((host, 1)),
            }
            extension.samples.insert(sample);
            extension.shape.observe(attributes, elements.iter(), keys);
            self.descend(elements.iter(), 0, keys)?;
        }
        Ok(())
    }

    fn descend<'a>(
        &mut self,
        elements: impl Iterator<Item = &'a Element>,
        depth: usize,
        keys: &mut Keys,
    ) -> Result<(), TooManyTypes> {
        for element in elements.filter(|element| !is_plain(element) && null_mark(element).is_none()) {
            let shape = self.elements.entry(keys.of(element.name())).or_default();
            let has_text = element.nodes().any(|node| matches!(node, Node::Text(text) if !trim(text).is_empty()));
            let is_for_browsers = |child: &Element| UNPREFIXED.contains(&child.name().namespace());
            match element.content().as_text() {
                Some(text) => shape.text.observe(text),
                None => {
                    let is_too_deep = shape.count == 0 && depth >= MAX_NESTING;
                    shape.is_tree |= has_text || is_too_deep || element.children().any(is_for_browsers);
                }
            }
            let is_tree = shape.is_tree;
            let children = element.children().filter(|_| !is_tree);
            shape.observe(element.attributes(), children, keys);
            if self.elements.len() > MAX_TYPES {
                return Err(TooManyTypes);
            } else if !is_tree {
                self.descend(element.children(), depth + 1, keys)?;
            }
        }
        Ok(())
    }

    /// Decides what could not be decided until all samples were seen.
    pub fn settle(&mut self) {
        // An entry's content is one record, so several names there are several kinds of record.
        if let Some(Extension { shape, .. }) = self.extensions.get_mut(&Part::Content)
            && shape.children.len() > 1
        {
            shape.choices.extend(shape.children.keys().cloned());
        }
        self.settle_nulls();
        self.settle_plain_elements();
        for shape in self.elements.values_mut() {
            shape.is_tree |= shape.text.has_text() && !shape.children.is_empty();
        }
        let mut heights = HashMap::new();
        for name in Vec::from_iter(self.elements.keys().cloned()) {
            self.limit_height(&name, &mut heights);
        }
    }

    /// Makes a tree of each shape below `name` that would take its parent past [`MAX_HEIGHT`]. Gives the height left.
    fn limit_height(&mut self, name: &Key, heights: &mut HashMap<Key, usize>) -> usize {
        if let Some(&height) = heights.get(name) {
            return height;
        }
        // The compiler stops where a type comes back to itself.
        heights.insert(name.clone(), 0);
        let shaped = self.elements[name].child_fields().filter(|(_, slot)| slot.has_shape);
        let children: Vec<_> = shaped.map(|(child, _)| child.clone()).collect();
        let mut height = 0;
        for child in children {
            if self.limit_height(&child, heights) == MAX_HEIGHT {
                self.elements[&child].is_tree = true;
                heights.insert(child.clone(), 0);
            }
            height = height.max(1 + heights[&child]);
        }
        heights.insert(name.clone(), height);
        height
    }

    fn shapes_mut(&mut self) -> impl Iterator<Item = &mut Shape> {
        self.extensions.values_mut().map(|extension| &mut extension.shape).chain(self.elements.values_mut())
    }

    /// Where a null cannot be the `None` of a field, its attribute is one like any other.
    fn settle_nulls(&mut self) {
        let mut nulls = Vec::new();
        for Shape { children, choices, .. } in self.shapes_mut() {
            for (name, slot) in children {
                if slot.repeats || slot.has_other_null || slot.nils.len() > 1 || choices.contains(name) {
                    slot.has_shape |= !slot.nils.is_empty();
                    nulls.extend(slot.nils.drain(..).map(|mark| (name.clone(), mark)));
                }
            }
        }
        for (name, mark) in nulls {
            let shape = self.elements.entry(name).or_default();
            shape.count += 1;
            shape.text.observe("");
            let slot = shape.attributes.entry(mark).or_default();
            slot.meet(shape.count);
            slot.values.observe("true");
        }
    }

    /// Counts a plain element into the shape of its name, where the same field must hold both kinds.
    fn settle_plain_elements(&mut self) {
        let slots = self.shapes_mut().flat_map(|shape| &shape.children).filter(|(_, slot)| slot.has_shape);
        let plain: Vec<_> = slots.map(|(name, slot)| (name.clone(), slot.values.clone())).collect();
        for (name, values) in plain {
            let shape = &mut self.elements[&name];
            shape.count += values.count();
            shape.text.merge(values);
        }
    }
}

impl Shape {
    fn observe<'a>(&mut self, attributes: &[Attribute], children: impl Iterator<Item = &'a Element>, keys: &mut Keys) {
        self.count += 1;
        for attribute in attributes {
            let slot = self.attributes.entry(keys.of(attribute.name())).or_default();
            slot.meet(self.count);
            slot.values.observe(attribute.value());
        }
        let mut names = Vec::new();
        for child in children {
            let name = keys.of(child.name());
            let slot = self.children.entry(name.clone()).or_default();
            slot.meet(self.count);
            slot.observe(child, keys);
            names.push(name);
        }
        self.has_several_children |= names.len() > 1;
        self.choices.extend(interleaved(names));
    }

    /// Whether it needs a struct. A tree with no attributes is a plain `Fragment`.
    pub fn has_fields(&self) -> bool {
        !self.is_tree || !self.attributes.is_empty()
    }

    /// The children that are fields or variants.
    pub fn child_fields(&self) -> impl Iterator<Item = (&Key, &Slot)> {
        self.children.iter().filter(|_| !self.is_tree)
    }

    /// The children that are variants.
    pub fn variants(&self) -> impl Iterator<Item = (&Key, &Slot)> {
        self.child_fields().filter(|(name, _)| self.choices.contains(*name))
    }
}

impl Slot {
    fn meet(&mut self, parent: usize) {
        if std::mem::replace(&mut self.last_parent, parent) == parent {
            self.repeats = true;
        } else {
            self.parents += 1;
        }
    }

    fn observe(&mut self, child: &Element, keys: &mut Keys) {
        if let Some(mark) = null_mark(child) {
            self.nils.insert(keys.of(mark.name()));
        } else if is_plain(child) {
            self.values.observe(&child.text());
        } else {
            self.has_shape = true;
            self.has_other_null |= child.attributes().iter().any(is_null_mark);
        }
    }
}
