use std::borrow::Cow;
use std::collections::HashMap;

use super::{Digest, Fragment, MAX_DEPTH, Name, Node, digest};
use crate::namespace::spelling;
use crate::{Code, ValueError, XmlString};

/// An attribute with its value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attribute {
    pub(super) name: Name,
    value: XmlString,
}

impl Attribute {
    /// An attribute. Most have a name without a namespace: `Name::new("", "unit")`.
    ///
    /// # Errors
    /// If the name is `xmlns`, since namespace declarations are the writer's job.
    pub fn new(name: Name, value: impl Into<XmlString>) -> Result<Self, ValueError> {
        if name.is("", "xmlns") {
            let cause = "namespace declarations are the writer's job";
            return Err(ValueError::new(Code::INVALID_NAME, "xmlns", "an attribute's name", cause));
        }
        Ok(Self::trusted(name, value.into()))
    }

    #[inline]
    pub(crate) fn trusted(name: Name, value: XmlString) -> Self {
        Attribute { name, value }
    }

    /// The name.
    #[inline]
    pub fn name(&self) -> &Name {
        &self.name
    }

    /// The value.
    #[inline]
    pub fn value(&self) -> &str {
        &self.value
    }

    /// An attribute without a namespace, whose name is known to be legal.
    pub(crate) fn plain(local: &str, value: impl Into<XmlString>) -> Self {
        Attribute::trusted(Name::known("", local), value.into())
    }
}

pub(super) fn find<'a>(attributes: &'a [Attribute], namespace: &str, local: &str) -> Option<&'a str> {
    attributes.iter().find(|attribute| attribute.name.is(namespace, local)).map(Attribute::value)
}

pub(super) fn set(attributes: &mut Vec<Attribute>, attribute: Attribute) {
    match attributes.iter_mut().find(|old| old.name == attribute.name) {
        Some(old) => *old = attribute,
        None => attributes.push(attribute),
    }
}

/// Compares two sets of attributes in any order.
pub(super) fn same(ours: &[Attribute], theirs: &[Attribute]) -> bool {
    fn by_name(attributes: &[Attribute]) -> HashMap<&Name, &str> {
        attributes.iter().map(|attribute| (&attribute.name, attribute.value())).collect()
    }
    ours.len() == theirs.len() && (ours == theirs || by_name(ours) == by_name(theirs))
}

/// An XML element of any vocabulary, with all that it holds except comments and processing instructions.
///
/// ```
/// # use feed_model::markup::{Attribute, Element, Name};
/// let mut price = Element::with_text(Name::new("https://example.org/ns/shop", "s:price")?, "4");
/// price.set_attribute(Attribute::new(Name::new("", "unit")?, "EUR")?);
/// assert_eq!((price.attribute("", "unit"), &*price.text()), (Some("EUR"), "4"));
/// # Ok::<(), feed_model::ValueError>(())
/// ```
#[derive(Clone, Debug, Eq)]
pub struct Element {
    pub(super) name: Name,
    attributes: Box<[Attribute]>,
    content: Fragment,
}

impl Element {
    /// An empty element.
    pub fn new(name: Name) -> Self {
        Self::with_text(name, XmlString::default())
    }

    /// An element that holds text.
    pub fn with_text(name: Name, text: impl Into<XmlString>) -> Self {
        Self::trusted(name, Box::default(), Fragment::from(text.into()))
    }

    /// An element around `content`.
    ///
    /// # Errors
    /// If that would nest elements past [`MAX_DEPTH`] levels.
    pub fn with_content(name: Name, content: Fragment) -> Result<Self, ValueError> {
        check_depth(content.depth())?;
        Ok(Self::trusted(name, Box::default(), content))
    }

    /// For attributes with distinct names, and content that leaves room for one more level.
    #[inline]
    pub(crate) fn trusted(name: Name, attributes: Box<[Attribute]>, content: Fragment) -> Self {
        Element { name, attributes, content }
    }

    /// The name.
    #[inline]
    pub fn name(&self) -> &Name {
        &self.name
    }

    /// The attributes, in the order written.
    #[inline]
    pub fn attributes(&self) -> &[Attribute] {
        &self.attributes
    }

    /// The value of an attribute. An attribute written without a prefix has the empty namespace.
    pub fn attribute(&self, namespace: &str, local: &str) -> Option<&str> {
        find(&self.attributes, namespace, local)
    }

    /// Adds an attribute, or replaces the one of the same name.
    pub fn set_attribute(&mut self, attribute: Attribute) {
        let mut attributes = std::mem::take(&mut self.attributes).into_vec();
        set(&mut attributes, attribute);
        self.attributes = attributes.into();
    }

    /// What stands between the tags.
    #[inline]
    pub fn content(&self) -> &Fragment {
        &self.content
    }

    /// The text and the child elements, in order.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        self.content.nodes()
    }

    /// The child elements.
    pub fn children(&self) -> impl Iterator<Item = &Element> + Clone {
        self.content.elements()
    }

    /// All the text inside, that of child elements included.
    pub fn text(&self) -> Cow<'_, str> {
        self.content.text()
    }

    /// Adds text at the end.
    pub fn push_text(&mut self, text: impl Into<XmlString>) {
        self.content.push_text(text);
    }

    /// Adds a child at the end.
    ///
    /// # Errors
    /// If that would nest elements past [`MAX_DEPTH`] levels.
    pub fn push_element(&mut self, child: Element) -> Result<(), ValueError> {
        check_depth(child.depth())?;
        self.content.push_element(child);
        Ok(())
    }

    /// The levels of elements, this one included.
    pub(crate) fn depth(&self) -> usize {
        self.content.depth() + 1
    }

    /// Whether this is `local` in any spelling of `namespace`.
    #[inline]
    pub(crate) fn means(&self, namespace: &str, local: &str) -> bool {
        self.name().local() == local && spelling::is(self.name().namespace(), namespace)
    }
}

fn check_depth(inner: usize) -> Result<(), ValueError> {
    if inner < MAX_DEPTH {
        return Ok(());
    }
    Err(ValueError::worded(Code::LIMIT, format!("elements nest past the limit of {MAX_DEPTH} levels")))
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && same(&self.attributes, &other.attributes) && self.content == other.content
    }
}

impl Digest for Element {
    fn digest(&self) -> u64 {
        digest(self.name().local()) ^ digest(&self.text()) >> 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn name(local: &str) -> Name {
        Name::new("", local).unwrap()
    }

    #[test]
    fn nesting_stops_at_the_limit() {
        let mut tree = Element::new(name("a"));
        for _ in 1..MAX_DEPTH {
            let mut parent = Element::new(name("a"));
            parent.push_element(tree).unwrap();
            tree = parent;
        }
        assert_eq!(Element::new(name("a")).push_element(tree.clone()).unwrap_err().code(), Code::LIMIT);
        assert!(Element::with_content(name("a"), tree.into()).is_err());
    }

    #[test]
    fn the_order_of_attributes_does_not_count() {
        let with = |pairs: &[(&str, &str)]| {
            let mut element = Element::new(name("a"));
            pairs.iter().for_each(|(key, value)| element.set_attribute(Attribute::new(name(key), *value).unwrap()));
            element
        };
        assert_eq!(with(&[("x", "0"), ("y", "2"), ("x", "1")]), with(&[("y", "2"), ("x", "1")]));
        assert_ne!(with(&[("x", "1"), ("y", "2")]), with(&[("y", "1"), ("x", "2")]));
        assert!(Attribute::new(name("xmlns"), "").is_err());
    }
}
