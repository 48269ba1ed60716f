//! What the samples show of a namespace: where its names stand, how often, and with what in them.
//!
//! As in a DTD, all elements of one name that have attributes or children share one shape, so a name that nests in
//! itself is a recursive type. A plain value is judged for each parent apart.

use std::collections::BTreeSet;

use feed_xml::__private::hosts::{HostType, Names, built_in};
use feed_xml::__private::text::{UNPREFIXED, trim};
use feed_xml::markup::{Attribute, Element, Name, Node};
use indexmap::IndexMap;

use super::value::Values;

/// The most types of element in one namespace.
const MAX_TYPES: usize = 1000;
/// A name first met at this depth keeps its content as a tree, since the compiler follows nested types only so far.
const MAX_NESTING: usize = 16;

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
    /// By the part that the hosts play, so that an Atom entry and an RSS item share one.
    pub extensions: IndexMap<&'static str, Extension>,
    pub elements: IndexMap<Name, Shape>,
}

/// The names that stand directly on some hosts.
#[derive(Default)]
pub struct Extension {
    pub hosts: Vec<HostType>,
    pub shape: Shape,
    /// The indices of the samples that have it.
    pub samples: BTreeSet<usize>,
}

#[derive(Default)]
pub struct Shape {
    /// How many elements or hosts were seen.
    pub count: usize,
    pub attributes: IndexMap<Name, Slot>,
    pub children: IndexMap<Name, Slot>,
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
}

/// The name with a built-in namespace in its usual spelling, since a derived type reads them all alike.
pub fn respelled(name: &Name) -> Name {
    let usual = built_in(name.namespace()).filter(|usual| *usual != name.namespace());
    usual.and_then(|usual| Name::new(usual, &name.to_string()).ok()).unwrap_or_else(|| name.clone())
}

fn is_plain(element: &Element) -> bool {
    element.attributes().is_empty() && element.children().next().is_none()
}

impl Vocabulary {
    pub fn observe(&mut self, sample: usize, host: HostType, names: &Names) -> Result<(), TooManyTypes> {
        let part = match host.name {
            "Channel" => "Feed",
            "Item" => "Entry",
            name => name,
        };
        let extension = self.extensions.entry(part).or_default();
        if extension.hosts.iter().all(|known| known.type_name != host.type_name) {
            extension.hosts.push(host);
        }
        extension.samples.insert(sample);
        extension.shape.observe(&names.attributes, names.elements.iter());
        self.descend(names.elements.iter(), 0)
    }

    fn descend<'a>(&mut self, elements: impl Iterator<Item = &'a Element>, depth: usize) -> Result<(), TooManyTypes> {
        for element in elements.filter(|element| !is_plain(element)) {
            let shape = self.elements.entry(respelled(element.name())).or_default();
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
            shape.observe(element.attributes(), children);
            if self.elements.len() > MAX_TYPES {
                return Err(TooManyTypes);
            } else if !is_tree {
                self.descend(element.children(), depth + 1)?;
            }
        }
        Ok(())
    }

    /// Counts a plain element into the shape of its name, where the same field must hold both kinds.
    pub fn settle(&mut self) {
        let shapes = self.extensions.values().map(|extension| &extension.shape).chain(self.elements.values());
        let slots = shapes.flat_map(|shape| &shape.children).filter(|(_, slot)| slot.has_shape);
        let plain: Vec<_> = slots.map(|(name, slot)| (name.clone(), slot.values.clone())).collect();
        for (name, values) in plain {
            let shape = &mut self.elements[&name];
            shape.count += values.count();
            shape.text.merge(values);
        }
        for shape in self.elements.values_mut() {
            shape.is_tree |= shape.text.has_text() && !shape.children.is_empty();
        }
    }
}

impl Shape {
    fn observe<'a>(&mut self, attributes: &[Attribute], children: impl Iterator<Item = &'a Element>) {
        self.count += 1;
        for attribute in attributes {
            let slot = self.attributes.entry(respelled(attribute.name())).or_default();
            slot.meet(self.count);
            slot.values.observe(attribute.value());
        }
        for child in children {
            let slot = self.children.entry(respelled(child.name())).or_default();
            slot.meet(self.count);
            if is_plain(child) {
                slot.values.observe(&child.text());
            } else {
                slot.has_shape = true;
            }
        }
    }

    /// Whether it needs a struct. A tree with no attributes is a plain `Fragment`.
    pub fn has_fields(&self) -> bool {
        !self.is_tree || !self.attributes.is_empty()
    }

    /// The children that are fields.
    pub fn child_fields(&self) -> impl Iterator<Item = (&Name, &Slot)> {
        self.children.iter().filter(|_| !self.is_tree)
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
}
