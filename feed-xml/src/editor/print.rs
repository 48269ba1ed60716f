//! Writing the edited document's elements as the input would have them.

use std::collections::BTreeMap;

use feed_model::__private::value_prefixes::prefixes_in;
use feed_model::XmlString;

use super::layout::{Layout, line_end};
use super::outline::{Attribute, Ending, Label, Namespace, Node, Outline, Vocabularies};
use super::scope::Scope;
use crate::report::Span;
use crate::write::escape;

/// The formats' elements between whose children white space means nothing.
const CONTAINERS: [&str; 14] = [
    "feed",
    "entry",
    "author",
    "contributor",
    "source",
    "rss",
    "channel",
    "item",
    "image",
    "textInput",
    "skipHours",
    "skipDays",
    "items",
    "RDF",
];

pub(super) struct Printer<'a> {
    /// The edited document, as the writer wrote it.
    pub edited: &'a Outline<'a>,
    pub names: &'a mut Vocabularies,
    /// The prefixes in force in the input.
    pub scope: Scope,
    /// Those at the same place of the edited document.
    pub edited_scope: Scope,
    /// The input's line end.
    pub line_end: &'static str,
    /// Whether to indent only an element's own children. In one that the reader sets aside, such as a second `image`,
    /// white space counts.
    pub is_flat: bool,
}

impl Printer<'_> {
    /// Whether `node` is such an element, given that its parent is.
    pub fn is_container(&self, node: &Node) -> bool {
        match node.label.namespace {
            Namespace::RDF => node.label.is("RDF") || node.label.is("Seq"),
            // In RSS these hold text.
            Namespace::NONE if node.label.is("author") || node.label.is("source") => false,
            namespace => namespace == self.edited.core && CONTAINERS.iter().any(|name| node.label.is(name)),
        }
    }

    /// Whether the markup in `node` is shown as HTML, where a prefix is part of a name.
    pub fn is_text(&self, node: &Node) -> bool {
        let names = ["title", "subtitle", "summary", "description", "content", "encoded", "rights", "copyright"];
        let is_media = node.label.is("content") && ![self.edited.core, Namespace::ATOM].contains(&node.label.namespace);
        node.label.namespace == Namespace::XHTML || names.iter().any(|name| node.label.is(name)) && !is_media
    }

    pub fn element(&mut self, node: &Node, layout: Layout<'_>) -> String {
        let mut out = String::new();
        self.push_element(node, layout, &mut out);
        out
    }

    fn push_element(&mut self, node: &Node, layout: Layout<'_>, out: &mut String) {
        let mark = self.scope.mark();
        let edited_mark = self.edited_scope.enter(node);
        let name = self.start_tag(node, &[], out);
        if node.ending == Ending::Empty {
            out.push_str("/>");
        } else {
            out.push('>');
            self.push_content(node, layout, out);
            out.extend(["</", &name, ">"]);
        }
        self.edited_scope.leave(edited_mark);
        self.scope.leave(mark);
    }

    /// The bindings that the values of `node` may use, as `xsi:type="e:Block"` does, and that the input lacks here.
    ///
    /// `edited_scope` must be inside `node`.
    pub fn missing_for_values(&self, node: &Node) -> BTreeMap<XmlString, Namespace> {
        let mut used: Vec<_> = node.attributes.iter().flat_map(Attribute::value_prefixes).collect();
        if !self.is_container(node) && !self.is_text(node) {
            used.extend(node.runs().flat_map(|run| prefixes_in(&self.edited.text[run])));
        }
        let missing = |prefix: &str| {
            let wanted = self.edited_scope.namespace(prefix)?;
            (self.scope.namespace(prefix) != Some(wanted)).then(|| (prefix.into(), wanted))
        };
        used.into_iter().filter_map(missing).collect()
    }

    /// Writes a start tag up to its `>`, and gives the name in it. `declarations` are in scope already.
    pub fn start_tag(&mut self, node: &Node, declarations: &[(XmlString, Namespace)], out: &mut String) -> String {
        // A name can take another prefix and a value cannot, so these are bound first.
        let for_values = self.missing_for_values(node);
        for_values.iter().for_each(|(prefix, namespace)| self.scope.bind(prefix, *namespace));
        let (name, declaration) = self.name(&node.label, true);
        out.extend(["<", &name, &declaration]);
        for (prefix, namespace) in declarations.iter().cloned().chain(for_values) {
            out.push_str(&self.declaration(&prefix, namespace));
        }
        node.attributes.iter().for_each(|attribute| out.push_str(&self.attribute(attribute, '"')));
        name
    }

    pub fn push_content(&mut self, node: &Node, layout: Layout<'_>, out: &mut String) {
        let has_lines = self.is_container(node) && node.text.is_none() && !node.children.is_empty();
        let Some(step) = layout.step.filter(|_| has_lines) else {
            let outer = self.scope.keeps_prefixes;
            self.scope.keeps_prefixes |= self.is_text(node);
            for (index, run) in node.runs().enumerate() {
                out.push_str(&self.text(run, layout));
                if let Some(child) = node.children.get(index) {
                    self.push_element(child, Layout { step: None, ..layout }, out);
                }
            }
            self.scope.keeps_prefixes = outer;
            return;
        };
        let separator = [layout.separator, step].concat();
        let inner_step = if self.is_flat { None } else { Some(step) };
        for child in &node.children {
            out.push_str(&separator);
            self.push_element(child, Layout { separator: &separator, step: inner_step }, out);
        }
        out.push_str(layout.separator);
    }

    /// A run of the edited document's text, escaped.
    pub fn text(&self, run: Span, layout: Layout<'_>) -> String {
        self.edited.text[run].replace('\n', line_end(layout.separator).unwrap_or(self.line_end))
    }

    /// The stray text in a run of the root or the channel, which may hold entries too.
    pub fn loose_text(&self, run: Span) -> String {
        let entries = &self.edited.entries;
        let inside = entries[entries.partition_point(|entry| entry.span.start < run.start)..].iter();
        let mut text = String::new();
        let mut done = run.start;
        for entry in inside.take_while(|entry| entry.span.end <= run.end) {
            text.push_str(&self.edited.text[done..entry.span.start]);
            done = entry.span.end;
        }
        text + &self.edited.text[done..run.end]
    }

    /// An attribute with a space before it, and with the declaration of its prefix if it needs one.
    pub fn attribute(&mut self, attribute: &Attribute, quote: char) -> String {
        let (name, declaration) = self.name(&attribute.label, false);
        format!("{declaration} {name}={}", quoted(&attribute.value, quote))
    }

    /// The name, and the declaration that it needs or nothing.
    fn name(&mut self, label: &Label, is_element: bool) -> (String, String) {
        let (prefix, is_new) = self.scope.prefix(label, is_element);
        let declaration = if is_new { self.declaration(&prefix, label.namespace) } else { String::new() };
        let colon = if prefix.is_empty() { "" } else { ":" };
        ([&prefix, colon, label.local()].concat(), declaration)
    }

    fn declaration(&self, prefix: &str, namespace: Namespace) -> String {
        let colon = if prefix.is_empty() { "" } else { ":" };
        format!(" xmlns{colon}{prefix}={}", quoted(self.names.uri(namespace), '"'))
    }
}

/// An attribute's value, escaped and between these quotes.
pub(super) fn quoted(value: &str, quote: char) -> String {
    let mut escaped = String::new();
    escape::attribute(&mut escaped, value);
    match quote {
        '\'' => format!("'{}'", escaped.replace('\'', "&apos;")),
        _ => format!("\"{escaped}\""),
    }
}

/// What the writer escaped as `text`, as one CDATA section; `None` if it needs a reference or would end the section.
pub(super) fn as_cdata(text: &str) -> Option<String> {
    let bare = text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    (!text.contains("&#") && !bare.contains("]]>")).then(|| format!("<![CDATA[{bare}]]>"))
}
