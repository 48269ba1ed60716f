//! What a read made of each piece of markup, for `update_extension` and `assert_reads`.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::ptr;

use super::access::Names;
use crate::base::value::xml_string::trim;
use crate::markup::{Attribute, Element, Fragment, Name, Node};

/// It goes by addresses, so it is of use only while the markup that was read stays where it is.
#[derive(Debug, Default)]
pub(super) struct Trace {
    elements: RefCell<HashMap<*const Element, Reading>>,
    /// The name that each is written with.
    attributes: RefCell<HashMap<*const Attribute, Name>>,
    /// The elements whose text was read as a value, or as part of their parent's.
    texts: RefCell<HashSet<*const Element>>,
}

/// What became of an element that a field names.
#[derive(Clone, Debug)]
pub(super) struct Reading {
    /// The name that the field writes, which is another if the element has an alias.
    pub name: Name,
    /// The value holds it, and so writes it again. It does not hold one that is blank or unreadable.
    pub is_held: bool,
    /// The field takes any number.
    pub is_among_many: bool,
}

impl Trace {
    pub fn note_element(&self, element: &Element, reading: Reading) {
        self.elements.borrow_mut().insert(element, reading);
    }

    pub fn note_attribute(&self, attribute: &Attribute, name: Name) {
        self.attributes.borrow_mut().insert(attribute, name);
    }

    pub fn note_text(&self, element: &Element) {
        self.texts.borrow_mut().insert(element);
    }

    pub fn of_element(&self, element: &Element) -> Option<Reading> {
        self.elements.borrow().get(&ptr::from_ref(element)).cloned()
    }

    pub fn of_attribute(&self, attribute: &Attribute) -> Option<Name> {
        self.attributes.borrow().get(&ptr::from_ref(attribute)).cloned()
    }

    pub fn is_text_read(&self, element: &Element) -> bool {
        self.texts.borrow().contains(&ptr::from_ref(element))
    }

    /// `names` without the values that were read, and with each alias as the name that is written.
    pub fn without_values(&self, names: &Names) -> Names {
        let elements = |all: &[Element]| all.iter().filter_map(|element| self.rest_of(element)).collect();
        Names {
            attributes: names.attributes.iter().filter(|it| self.of_attribute(it).is_none()).cloned().collect(),
            elements: elements(&names.elements),
            content: elements(&names.content),
        }
    }

    /// `None` for an element that was read whole and says nothing, such as a blank number.
    fn rest_of(&self, element: &Element) -> Option<Element> {
        let Some(reading) = self.of_element(element) else { return Some(element.clone()) };
        let is_text_read = self.is_text_read(element);
        let mut content = Fragment::new();
        for node in element.nodes() {
            match node {
                Node::Text(_) if is_text_read => {}
                Node::Text(text) => content.push_text(text),
                Node::Element(child) => {
                    if let Some(rest) = self.rest_of(child) {
                        content.push_element(rest);
                    }
                }
            }
        }
        // An element that counts as absent, such as `<season name="Spring"/>`, loses the attributes that were read too.
        let is_lost = |attribute: &Attribute| !reading.is_held && !trim(attribute.value()).is_empty();
        let attributes = element.attributes().iter().filter(|it| self.of_attribute(it).is_none() || is_lost(it));
        let attributes: Box<[_]> = attributes.cloned().collect();
        if !reading.is_held && attributes.is_empty() && content.is_empty() {
            return None;
        }
        Some(Element::trusted(reading.name, attributes, content))
    }
}
