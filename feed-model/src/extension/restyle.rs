//! Giving an extension's new markup the order and the prefixes of what it replaces.

use std::collections::HashMap;

use super::access::Names;
use crate::markup::{Attribute, Element, Fragment, Name, Node, in_order_of};
use crate::namespace::spelling;

/// How many spellings of the old markup are kept, so that the work stays linear.
const MOST: usize = 16;

/// `new` in the style of `old`, as far as its type still reads the same value. `rewrite` reads markup as that type, and
/// gives what the value writes.
pub(super) fn like(new: Names, old: &Names, rewrite: &dyn Fn(&Names) -> Option<Names>) -> Names {
    if old.is_empty() {
        return new;
    }
    let spelled = Spellings::of(old, &new).apply(&new);
    let ordered = Names {
        attributes: in_order(&spelled.attributes, &old.attributes, Attribute::name),
        elements: in_order(&spelled.elements, &old.elements, Element::name),
        content: spelled.content.clone(),
    };
    // A list of choices has an order of its own.
    if ordered == spelled || rewrite(&ordered).is_some_and(|back| back == new) { ordered } else { spelled }
}

/// Whether one name stands in two namespaces, so that there is no one place and prefix to keep.
pub(super) fn is_mixed(old: &Names) -> bool {
    let mut namespaces = HashMap::new();
    let mut names = old.elements.iter().map(Element::name);
    names.any(|name| *namespaces.entry(name.local()).or_insert(name.namespace()) != name.namespace())
}

fn in_order<T: Clone>(new: &[T], old: &[T], name: fn(&T) -> &Name) -> Vec<T> {
    let old: Vec<_> = old.iter().map(|item| name(item).local()).enumerate().collect();
    in_order_of(&old, new.to_vec(), |item| name(item).local())
}

/// Namespaces of the new markup, each with an old name whose prefix it takes.
#[derive(Default)]
struct Spellings<'a>(Vec<(&'a str, &'a Name)>);

impl<'a> Spellings<'a> {
    fn of(old: &'a Names, new: &'a Names) -> Self {
        let top = |names: &'a Names| {
            names.elements.iter().map(Element::name).chain(names.attributes.iter().map(Attribute::name))
        };
        let mut spellings = Spellings::default();
        // The type claimed these, so a namespace that it does not write is a `namespace_alias`.
        for old in top(old).take(MOST).filter(|old| top(new).all(|new| new.namespace() != old.namespace())) {
            if let Some(new) = top(new).find(|new| new.local() == old.local() && !new.namespace().is_empty()) {
                spellings.add(new.namespace(), old);
            }
        }
        old.elements.iter().chain(&old.content).for_each(|element| spellings.gather(element));
        old.attributes.iter().for_each(|attribute| spellings.add(attribute.name().namespace(), attribute.name()));
        spellings
    }

    fn gather(&mut self, element: &'a Element) {
        for name in [element.name()].into_iter().chain(element.attributes().iter().map(Attribute::name)) {
            self.add(name.namespace(), name);
        }
        element.children().for_each(|child| self.gather(child));
    }

    fn add(&mut self, namespace: &'a str, name: &'a Name) {
        let is_known =
            |&(known, model): &(&str, &Name)| known == namespace && model.prefix().is_some() == name.prefix().is_some();
        if self.0.len() < MOST && !name.namespace().is_empty() && !self.0.iter().any(is_known) {
            self.0.push((namespace, name));
        }
    }

    fn name(&self, name: &Name, needs_prefix: bool) -> Name {
        let mut models = self.0.iter().filter(|(_, model)| !needs_prefix || model.prefix().is_some());
        match models.find(|(namespace, _)| spelling::is(namespace, name.namespace())) {
            Some((_, model)) => name.spelled_like(model),
            None => name.clone(),
        }
    }

    fn attribute(&self, attribute: &Attribute) -> Attribute {
        Attribute::trusted(self.name(attribute.name(), true), attribute.value().into())
    }

    fn element(&self, element: &Element) -> Element {
        let mut content = Fragment::new();
        element.nodes().for_each(|node| match node {
            Node::Text(text) => content.push_text(text),
            Node::Element(child) => content.push_element(self.element(child)),
        });
        let attributes = element.attributes().iter().map(|attribute| self.attribute(attribute)).collect();
        Element::trusted(self.name(element.name(), false), attributes, content)
    }

    fn apply(&self, names: &Names) -> Names {
        Names {
            attributes: names.attributes.iter().map(|attribute| self.attribute(attribute)).collect(),
            elements: names.elements.iter().map(|element| self.element(element)).collect(),
            content: names.content.iter().map(|element| self.element(element)).collect(),
        }
    }
}
