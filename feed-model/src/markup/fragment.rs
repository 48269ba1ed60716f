use std::borrow::Cow;
use std::fmt;

use super::Element;
use crate::XmlString;
use crate::base::value::xml_string::trim;

/// How many levels of elements a tree may have.
///
/// A tree refuses a child that would pass it and lends no child mutably, so that cloning, comparing, writing and
/// dropping cannot overflow the stack.
pub const MAX_DEPTH: usize = 256;

/// Text and elements in order: the content of an element.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Fragment {
    /// The text before the first element. Most fragments are only this.
    pub(super) text: XmlString,
    rest: Option<Box<Rest>>,
}

#[derive(Clone, Default, PartialEq, Eq)]
struct Rest {
    depth: usize,
    /// Each element with the text after it, so no two pieces of text can be neighbours.
    children: Vec<(Element, XmlString)>,
}

/// A piece of a [`Fragment`]. There will be no other kinds: a tree holds no comments or processing instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node<'a> {
    /// Text, never empty.
    Text(&'a str),
    /// An element.
    Element(&'a Element),
}

impl Fragment {
    /// An empty fragment.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether there is neither text nor an element.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.as_text() == Some("")
    }

    /// The text, if there is no element.
    #[inline]
    pub fn as_text(&self) -> Option<&str> {
        self.rest.is_none().then(|| self.text.as_str())
    }

    /// The text and the elements, in order.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        let rest = self.children().iter().flat_map(|(element, tail)| [Node::Element(element), Node::Text(tail)]);
        std::iter::once(Node::Text(&self.text)).chain(rest).filter(|node| !matches!(node, Node::Text("")))
    }

    /// The elements at the top level.
    pub fn elements(&self) -> impl Iterator<Item = &Element> + Clone {
        self.children().iter().map(|(element, _)| element)
    }

    /// The one element, if there is nothing but white space around it.
    pub(crate) fn only_element(&self) -> Option<&Element> {
        let [(element, tail)] = self.children() else { return None };
        (trim(&self.text).is_empty() && trim(tail).is_empty()).then_some(element)
    }

    /// All the text, that inside elements included.
    pub fn text(&self) -> Cow<'_, str> {
        fn gather(fragment: &Fragment, out: &mut String) {
            out.push_str(&fragment.text);
            for (element, tail) in fragment.children() {
                gather(element.content(), out);
                out.push_str(tail);
            }
        }
        if let Some(text) = self.as_text() {
            return text.into();
        }
        let mut text = String::new();
        gather(self, &mut text);
        text.into()
    }

    /// Adds text at the end.
    #[inline]
    pub fn push_text(&mut self, text: impl Into<XmlString>) {
        let last = self.rest.as_mut().and_then(|rest| rest.children.last_mut());
        last.map_or(&mut self.text, |(_, tail)| tail).append(text.into());
    }

    /// Adds an element at the end.
    pub fn push_element(&mut self, element: Element) {
        let rest = self.rest.get_or_insert_default();
        // Most elements have one child or two, where `push` would make room for four.
        if rest.children.len() < 2 {
            rest.children.reserve_exact(1);
        }
        rest.depth = rest.depth.max(element.depth());
        rest.children.push((element, XmlString::default()));
    }

    /// The text before the first element.
    #[inline]
    pub(crate) fn first_text(&self) -> &str {
        &self.text
    }

    /// Each element, with the text after it.
    #[inline]
    pub(crate) fn children(&self) -> &[(Element, XmlString)] {
        self.rest.as_ref().map_or(&[], |rest| &rest.children)
    }

    pub(crate) fn depth(&self) -> usize {
        self.rest.as_ref().map_or(0, |rest| rest.depth)
    }
}

impl From<XmlString> for Fragment {
    #[inline]
    fn from(text: XmlString) -> Self {
        Fragment { text, rest: None }
    }
}

impl From<Element> for Fragment {
    fn from(element: Element) -> Self {
        let mut fragment = Fragment::new();
        fragment.push_element(element);
        fragment
    }
}

impl fmt::Debug for Fragment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list = f.debug_list();
        for node in self.nodes() {
            match node {
                Node::Text(text) => list.entry(&text),
                Node::Element(element) => list.entry(element),
            };
        }
        list.finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::markup::{Attribute, Name};

    /// The bytes that the tree has on the heap, names and long texts apart.
    fn heap(fragment: &Fragment) -> usize {
        let Some(rest) = &fragment.rest else { return 0 };
        let own = size_of::<Rest>() + rest.children.capacity() * size_of::<(Element, XmlString)>();
        own + fragment.elements().map(|child| heap(child.content())).sum::<usize>()
    }

    #[test]
    fn a_node_is_small() {
        let name = Name::new("", "a").unwrap();
        let around = |inner, _| Element::with_content(name.clone(), inner).unwrap().into();
        let deep: Fragment = (0..100).fold(Fragment::new(), around);
        assert!(heap(&deep) <= 100 * 112);

        let mut flat = Fragment::new();
        for count in 1..100 {
            flat.push_element(Element::new(name.clone()));
            assert!(heap(&flat) <= count * 160, "{count} children");
        }
        assert!(size_of::<Attribute>() <= 32);
    }
}
