//! Building the nodes of one part of a document, the head or an entry, from the scanner's events.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{BuildHasher, DefaultHasher, Hash, Hasher};

use feed_model::__private::text::string;
use feed_model::__private::value_prefixes::prefixes_in;
use feed_model::XmlString;

use super::{Attribute, Ending, Label, Namespace, Node, Vocabularies};
use crate::read::is_feed_name;
use crate::report::Span;
use crate::scan::Scanner;

/// The most elements and attributes in one part. An edit holds four outlines of a part at once, and each node in
/// them takes about 160 bytes.
const MAX_NODES: usize = 1_000_000;

/// An element whose end has not come yet.
struct Open {
    node: Node,
    /// The scanner's depth inside it.
    depth: usize,
    /// Where its children start among [`Tree::closed`].
    first_child: usize,
    /// Of each child, with the length of the text before it.
    content: DefaultHasher,
    text: Option<DefaultHasher>,
    text_length: usize,
    /// The prefixes in its text, if it declares any.
    used: BTreeSet<XmlString>,
}

pub(super) struct Tree<'a> {
    text: &'a str,
    pub names: &'a mut Vocabularies,
    open: Vec<Open>,
    /// The children of the open elements, so that each gets a list of the exact size. In the end, the root.
    closed: Vec<Node>,
    nodes: usize,
    is_entry: bool,
}

impl<'a> Tree<'a> {
    pub fn of_head(text: &'a str, names: &'a mut Vocabularies) -> Self {
        Tree { text, names, open: Vec::new(), closed: Vec::new(), nodes: 0, is_entry: false }
    }

    pub fn of_entry(text: &'a str, names: &'a mut Vocabularies) -> Self {
        Tree { is_entry: true, ..Self::of_head(text, names) }
    }

    /// The open elements, from the outermost.
    pub fn path(&self) -> impl DoubleEndedIterator<Item = &Node> {
        self.open.iter().map(|open| &open.node)
    }

    pub fn is_closed(&self) -> bool {
        self.open.is_empty()
    }

    pub fn is_too_large(&self) -> bool {
        self.nodes > MAX_NODES
    }

    /// The root, with whatever is still open ended at `end`.
    pub fn finish(mut self, end: usize) -> Option<Node> {
        while !self.is_closed() {
            self.close_before(end);
        }
        self.closed.pop()
    }

    /// Takes the text before the scanner's event.
    pub fn text(&mut self, scanner: &Scanner<'_>) {
        let text = scanner.text();
        let Some(open) = self.open.last_mut() else { return };
        if text.is_empty() {
            return;
        }
        open.text_length += text.len();
        let digest = open.text.get_or_insert_with(|| self.names.keys.build_hasher());
        digest.write(text.as_bytes());
        // The writer's `&#x3C;b&#x3E;` is plain text in a title, and so says something else than `&lt;b&gt;`.
        if scanner.text_as_written().is_some_and(|written| written.len() > text.len() && written.contains("&#x")) {
            digest.write_u8(0xFF);
        }
        if !open.node.declarations.is_empty() {
            open.used.extend(prefixes_in(text).map(string));
        }
    }

    /// Takes the scanner's `Start`.
    pub fn start(&mut self, scanner: &mut Scanner<'_>) {
        let span = scanner.span();
        let label = self.names.label(scanner.name());
        if self.ends_field(&label, scanner) {
            return self.close_before(span.start);
        }
        let declarations =
            scanner.declarations().map(|(prefix, uri)| (string(prefix), self.names.number(uri))).collect();
        let attributes = (0..scanner.attributes().len()).map(|index| {
            let label = self.names.label(scanner.attribute_name(index));
            let raw = &scanner.attributes()[index];
            let digest = self.names.keys.hash_one((label.expanded(), &raw.value));
            Attribute { label, value: string(&raw.value), span: raw.span.clone(), digest }
        });
        let node = Node {
            attributes: attributes.collect(),
            label,
            declarations,
            children: Vec::new(),
            content: span.end..span.end,
            span,
            ending: Ending::Missing,
            digest: 0,
            text: None,
        };
        self.nodes += 1 + node.attributes.len();
        self.open.push(Open {
            node,
            depth: scanner.depth(),
            first_child: self.closed.len(),
            content: self.names.keys.build_hasher(),
            text: None,
            text_length: 0,
            used: BTreeSet::new(),
        });
    }

    /// Whether the current start tag, which is `label`'s, shows that the field around it lacks its end tag.
    fn ends_field(&self, label: &Label, scanner: &mut Scanner<'_>) -> bool {
        let [_, .., parent] = &self.open[..] else { return false };
        // The reader asks this only of an element that has no such child.
        let containers = ["channel", "items", "image", "textInput", "source", "author", "contributor"];
        if parent.depth + 1 != scanner.depth() || containers.iter().any(|name| parent.node.label.is(name)) {
            return false;
        }
        let mut frames = self.path().take(if self.is_entry { 1 } else { 2 });
        let is_core = frames.any(|frame| frame.label.namespace == label.namespace);
        is_core && is_feed_name(label.local()) && scanner.end_parent_if_unclosed()
    }

    /// Takes the scanner's `End`.
    pub fn end(&mut self, scanner: &Scanner<'_>) {
        let Some(open) = self.open.last() else { return };
        // Otherwise it ends an element that was closed early, before an entry.
        if open.depth > scanner.depth() {
            let (tag, ending) = end_tag(self.text, &open.node.span, open.node.label.local(), scanner);
            self.close(tag, ending);
        }
    }

    /// Ends the innermost element, which lacks its end tag.
    pub fn close_before(&mut self, at: usize) {
        if let Some(open) = self.open.last() {
            self.close(missing_end_tag(self.text, &open.node.span, at), Ending::Missing);
        }
    }

    fn close(&mut self, tag: Span, ending: Ending) {
        let Some(Open { mut node, first_child, mut content, text, used, .. }) = self.open.pop() else { return };
        node.children = self.closed.drain(first_child..).collect();
        node.content.end = tag.start.max(node.content.start);
        node.span.end = tag.end.max(node.content.end);
        node.ending = ending;
        node.text = text.map(|text| text.finish());
        let attributes = node.attributes.iter().fold(0, |sum: u64, attribute| sum.wrapping_add(attribute.digest));
        (node.label.expanded(), attributes, node.text).hash(&mut content);
        if !node.declarations.is_empty() {
            for declaration in declarations_for_values(&node, used) {
                declaration.hash(&mut content);
            }
        }
        node.digest = content.finish();
        if let Some(parent) = self.open.last_mut() {
            (parent.text_length, node.digest).hash(&mut parent.content);
        }
        self.closed.push(node);
    }
}

/// Those of the declarations on `node` that its values use, by prefix. `used` has the prefixes in its text.
fn declarations_for_values(node: &Node, mut used: BTreeSet<XmlString>) -> BTreeMap<&XmlString, Namespace> {
    used.extend(node.attributes.iter().flat_map(Attribute::value_prefixes).map(string));
    // The name says what its own prefix stands for, wherever that is declared.
    used.remove(node.label.prefix());
    let declarations = node.declarations.iter().map(|(prefix, namespace)| (prefix, *namespace));
    declarations.filter(|(prefix, _)| used.contains(*prefix)).collect()
}

/// After the `End` of the element called `local`: its end tag, or the place where it ends without one.
pub(super) fn end_tag(text: &str, start_tag: &Span, local: &str, scanner: &Scanner<'_>) -> (Span, Ending) {
    let written = &text[start_tag.clone()];
    if !written.starts_with('<') {
        return (start_tag.end..start_tag.end, Ending::Entity);
    }
    if written.ends_with("/>") {
        return (start_tag.end..start_tag.end, Ending::Empty);
    }
    if scanner.is_cut() {
        return (missing_end_tag(text, start_tag, text.len()), Ending::Missing);
    }
    let tag = scanner.span();
    let name = text[tag.clone()].strip_prefix("</").map(|rest| rest.trim_end_matches('>').trim_ascii_end());
    if name.is_some_and(|name| local.eq_ignore_ascii_case(name.rsplit(':').next().unwrap_or_default())) {
        return (tag, Ending::Tag);
    }
    (missing_end_tag(text, start_tag, tag.start), Ending::Missing)
}

/// Where an element ends that is open up to `at`. The white space before what follows is that one's indentation.
pub(super) fn missing_end_tag(text: &str, start_tag: &Span, at: usize) -> Span {
    let end = text[..at].trim_ascii_end().len().max(start_tag.end);
    end..end
}
