//! The parts of an outline.

use feed_model::__private::derive::XSI;
use feed_model::__private::value_prefixes::prefixes_in;
use feed_model::XmlString;

use super::{Label, Namespace};
use crate::report::Span;

pub(in crate::editor) struct Attribute {
    pub label: Label,
    pub value: XmlString,
    pub span: Span,
    pub digest: u64,
}

impl Attribute {
    /// The prefixes that its value may use. `xsi:type="Block"` uses the empty one, of the default namespace.
    pub fn value_prefixes(&self) -> impl Iterator<Item = &str> {
        let is_bare_type = self.label.is_exactly(XSI, "type") && !self.value.contains(':');
        prefixes_in(&self.value).chain(is_bare_type.then_some(""))
    }
}

/// How an element ends.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::editor) enum Ending {
    Tag,
    /// It is one tag, as in `<a/>`.
    Empty,
    Missing,
    /// It comes from an entity, so its span is that of the reference.
    Entity,
}

/// What a list needs to know of an element in it.
#[derive(Clone)]
pub(in crate::editor) struct Sibling {
    pub span: Span,
    /// Where its first child starts.
    pub first_child: Option<usize>,
    pub ending: Ending,
}

/// An element, with all that is in it.
pub(in crate::editor) struct Node {
    pub label: Label,
    pub declarations: Vec<(XmlString, Namespace)>,
    pub attributes: Vec<Attribute>,
    /// Without the entries.
    pub children: Vec<Node>,
    pub span: Span,
    /// What stands between the tags.
    pub content: Span,
    pub ending: Ending,
    /// The digest of the name, attributes and content, in which entries do not count. A prefix counts only in a
    /// value, as in `xsi:type="e:Block"`, and there its namespace does too.
    pub digest: u64,
    /// The digest of the text directly inside, if there is any.
    pub text: Option<u64>,
}

impl Node {
    pub fn child(&self, local: &str) -> Option<&Node> {
        self.children.iter().find(|child| child.label.is(local))
    }

    pub fn to_sibling(&self) -> Sibling {
        let first_child = self.children.first().map(|child| child.span.start);
        Sibling { span: self.span.clone(), first_child, ending: self.ending }
    }

    /// What stands before each child, and after the last.
    pub fn runs(&self) -> impl Iterator<Item = Span> {
        let starts = [self.content.start].into_iter().chain(self.children.iter().map(|child| child.span.end));
        let ends = self.children.iter().map(|child| child.span.start).chain([self.content.end]);
        starts.zip(ends).map(|(start, end)| start..end.max(start))
    }
}
