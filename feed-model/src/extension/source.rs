//! The markup that a reader stands at.

use std::ptr;

use super::error::Step;
use crate::XmlString;
use crate::base::value::xml_string::trim;
use crate::markup::{Attribute, Element, Fragment, Node};

#[derive(Clone, Copy, Debug)]
pub(super) enum Source<'a> {
    Host(&'a Parts<'a>),
    /// The content of that host.
    Content(&'a Parts<'a>),
    /// The one child that a choice is offered.
    Offered(&'a Element),
    Element(&'a Element),
    Text(&'a str),
}

/// What a host has for extensions to read.
#[derive(Clone, Copy, Debug)]
pub(super) struct Parts<'a> {
    pub attributes: &'a [Attribute],
    pub elements: &'a [Element],
    pub content: Children<'a>,
}

/// Elements, in one of the two forms that they are kept in.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Children<'a> {
    loose: &'a [Element],
    nested: &'a [(Element, XmlString)],
}

impl<'a> Children<'a> {
    #[inline]
    pub fn loose(loose: &'a [Element]) -> Self {
        Children { loose, nested: &[] }
    }

    #[inline]
    pub fn of(fragment: &'a Fragment) -> Self {
        Children { loose: &[], nested: fragment.children() }
    }

    #[inline]
    pub fn iter(self) -> impl Iterator<Item = &'a Element> + use<'a> {
        self.loose.iter().chain(self.nested.iter().map(|(child, _)| child))
    }
}

impl<'a> Source<'a> {
    #[inline]
    pub fn attributes(self) -> &'a [Attribute] {
        match self {
            Source::Host(parts) => parts.attributes,
            Source::Element(element) => element.attributes(),
            Source::Content(_) | Source::Offered(_) | Source::Text(_) => &[],
        }
    }

    #[inline]
    pub fn children(self) -> Children<'a> {
        match self {
            Source::Host(parts) => Children::loose(parts.elements),
            Source::Content(parts) => parts.content,
            Source::Offered(child) => Children::loose(std::slice::from_ref(child)),
            Source::Element(element) => Children::of(element.content()),
            Source::Text(_) => Children::default(),
        }
    }

    /// On a host, the elements of its content.
    #[inline]
    pub fn content(self) -> Children<'a> {
        if let Source::Host(parts) = self { parts.content } else { Children::default() }
    }

    /// Whether it has text of its own, other than indentation.
    pub fn has_text(self) -> bool {
        match self {
            Source::Text(text) => !text.is_empty(),
            Source::Element(element) => has_text(element.content()),
            Source::Host(_) | Source::Content(_) | Source::Offered(_) => false,
        }
    }

    /// The step to one of its children. Whoever offers a child knows its siblings, and so adds the step to that.
    #[cold]
    pub fn step_to(self, child: &Element) -> Option<Step> {
        let before = self.children().iter().take_while(|sibling| !ptr::eq(*sibling, child));
        match self {
            Source::Offered(_) => None,
            // The host's own children stand among these in the document.
            Source::Host(_) => {
                let namesakes = before.filter(|sibling| sibling.name() == child.name()).count();
                Some(Step::Foreign(child.name().clone(), namesakes))
            }
            _ => Some(Step::Child(before.count())),
        }
    }
}

/// Whether there is more than white space between the elements.
pub(super) fn has_text(content: &Fragment) -> bool {
    content.nodes().any(|node| matches!(node, Node::Text(text) if !trim(text).is_empty()))
}
