//! The text being written, and generic markup.

use feed_model::__private::notes::PrivateMarkup;
use feed_model::__private::text::{UNPREFIXED, same};
use feed_model::__private::value_prefixes::{PrivateElement, PrivateName};
use feed_model::__private::write::PrivateFragment;
use feed_model::markup::{Attribute, Element, Fragment, Markup, Name, Node, Stylesheet};
use feed_model::namespace;

use super::namespaces::{Bound, LONG, Namespaces};
use super::{Writer, escape};
use crate::report::Span;

/// Where an entry stands in the output.
#[derive(Clone, PartialEq)]
pub(crate) struct WrittenEntry {
    pub span: Span,
    /// The shape of the entry's notes.
    pub notes: u64,
}

pub(crate) struct Output {
    pub text: String,
    pub options: Writer,
    pub(super) namespaces: Namespaces,
    /// The namespace of the format's own elements.
    pub core: &'static str,
    /// How many of the format's elements are open.
    pub depth: usize,
    /// Where the rest of the root's declarations go, once they are all known.
    pub declarations_at: usize,
    /// Where more entries would go, and their depth.
    pub entries_end: (usize, usize),
    /// Whether anything nonstandard has been written.
    pub is_nonstandard: bool,
    /// The entries so far, if the editor has asked for them.
    pub entries: Option<Vec<WrittenEntry>>,
}

impl Output {
    pub fn new(options: Writer) -> Self {
        let (text, namespaces) = (String::new(), Namespaces::default());
        Output {
            text,
            options,
            namespaces,
            core: "",
            depth: 0,
            declarations_at: 0,
            entries_end: (0, 0),
            is_nonstandard: false,
            entries: None,
        }
    }

    /// Writes a whole document, whose root element `root` writes. `markup` is that of the feed or channel.
    pub fn document(
        &mut self,
        core: &'static str,
        stylesheets: &[Stylesheet],
        markup: &Markup,
        root: impl FnOnce(&mut Self),
    ) {
        self.core = core;
        self.text.push_str("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        for stylesheet in stylesheets {
            self.text.extend(["<?xml-stylesheet ", stylesheet.as_str(), "?>\n"]);
        }
        markup.notes().declarations().for_each(|(prefix, namespace)| self.namespaces.require(prefix, namespace));
        for (prefix, namespace) in markup.origin().iter().flat_map(|origin| &origin.prefixes) {
            self.namespaces.keep(prefix, namespace);
        }
        root(self);
        self.text.push('\n');
        // One move of the text costs less than a pass over the model to find the namespaces first.
        let declarations = self.namespaces.freeze();
        if !declarations.is_empty() {
            self.text.insert_str(self.declarations_at, &declarations);
        }
        self.entries_end.0 += declarations.len();
        for WrittenEntry { span, .. } in self.entries.iter_mut().flatten() {
            *span = span.start + declarations.len()..span.end + declarations.len();
        }
    }

    /// Records the entry that has been written from `start` on. One that is the root is no entry of a feed.
    #[inline]
    pub fn record_entry(&mut self, start: usize, markup: &Markup) {
        if let Some(entries) = &mut self.entries
            && self.depth > 0
        {
            entries.push(WrittenEntry { span: start..self.text.len(), notes: markup.notes().shape() });
        }
    }

    #[inline]
    pub fn new_line(&mut self) {
        if self.options.indent {
            self.indent();
        }
    }

    #[inline(never)]
    fn indent(&mut self) {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n("  ", self.depth));
    }

    /// Text that may be HTML.
    #[inline]
    pub fn html(&mut self, html: &str) {
        if self.options.cdata { escape::cdata(&mut self.text, html) } else { escape::text(&mut self.text, html) }
    }

    /// An attribute with a fixed name, in the start tag being written.
    #[inline(always)]
    pub fn attribute(&mut self, name: &str, value: &str) {
        self.text.push(' ');
        self.text.push_str(name);
        self.text.push_str("=\"");
        escape::attribute(&mut self.text, value);
        self.text.push('"');
    }

    /// The foreign attributes of one of the format's own elements, whose default namespace cannot change.
    pub fn foreign_attributes(&mut self, attributes: &[Attribute]) {
        let used = attributes.iter().flat_map(|attribute| attribute.name().value_prefixes());
        for (prefix, namespace) in used.filter(|(prefix, _)| !prefix.is_empty()) {
            self.namespaces.bind_for_value(prefix, namespace, &mut self.text);
        }
        for attribute in attributes {
            self.foreign_attribute(attribute);
        }
    }

    /// Any attribute, in the start tag being written.
    #[inline]
    pub fn foreign_attribute(&mut self, attribute: &Attribute) {
        match attribute.name() {
            name if name.namespace().is_empty() => self.attribute(name.local(), attribute.value()),
            _ => self.prefixed_attribute(attribute),
        }
    }

    fn prefixed_attribute(&mut self, attribute: &Attribute) {
        let name = attribute.name();
        let binding = self.binding(name);
        binding.inspect(|&binding| self.namespaces.declare(binding, &mut self.text));
        self.text.push(' ');
        self.name(name, binding);
        self.text.push_str("=\"");
        escape::attribute(&mut self.text, attribute.value());
        self.text.push('"');
    }

    /// Any element, where the default namespace is `default`.
    pub fn element(&mut self, element: &Element, default: &str) {
        let (name, scope) = (element.name(), self.namespaces.scope());
        let mut declarations = String::new();
        let mut default_of_values = None;
        for (prefix, namespace) in element.value_prefixes() {
            match prefix {
                "" => default_of_values = Some(namespace),
                _ => self.namespaces.bind_for_value(prefix, namespace, &mut declarations),
            }
        }
        self.text.push('<');
        let start = self.text.len();
        // The names of one tree share their namespace, so XHTML needs no lookup below its `div`.
        let (end, mut inner) = if std::ptr::eq(name.namespace(), default) && name.prefix().is_none() {
            self.text.push_str(name.local());
            (self.text.len(), default)
        } else {
            self.name_and_declaration(name, default)
        };
        self.text.push_str(&declarations);
        // A name without a prefix has settled the default namespace.
        if let Some(wanted) = default_of_values
            && self.text[start..end].contains(':')
            && wanted.len() <= LONG
            && wanted != inner
        {
            self.attribute("xmlns", wanted);
            inner = wanted;
        }
        element.attributes().iter().for_each(|attribute| self.foreign_attribute(attribute));
        if element.content().is_empty() {
            self.text.push_str("/>");
        } else {
            self.text.push('>');
            match element.content().as_text() {
                _ if name.__is_around_cdata() => self.cdata_fragment(element.content(), inner),
                Some(html) if name.local() == "encoded" => self.html(html),
                Some(text) => escape::text(&mut self.text, text),
                None => self.fragment(element.content(), inner),
            }
            self.text.push_str("</");
            self.text.extend_from_within(start..end);
            self.text.push('>');
        }
        self.namespaces.leave(scope);
    }

    /// Writes an element's name and what must be declared for it. Gives where the name ends, and the default namespace
    /// within the element.
    #[inline(always)]
    fn name_and_declaration<'a>(&mut self, name: &'a Name, default: &'a str) -> (usize, &'a str) {
        let inner = self.is_unprefixed(name, default).then(|| name.namespace());
        let binding = if inner.is_some() { None } else { self.binding(name) };
        self.name(name, binding);
        let end = self.text.len();
        if let Some(inner) = inner.filter(|inner| !same(inner, default)) {
            self.attribute("xmlns", inner);
        }
        binding.inspect(|&binding| self.namespaces.declare(binding, &mut self.text));
        (end, inner.unwrap_or(default))
    }

    pub fn fragment(&mut self, content: &Fragment, default: &str) {
        escape::text(&mut self.text, content.first_text());
        for (element, tail) in content.children() {
            self.element(element, default);
            if !tail.is_empty() {
                escape::text(&mut self.text, tail);
            }
        }
    }

    #[cold]
    fn cdata_fragment(&mut self, content: &Fragment, default: &str) {
        content.nodes().for_each(|node| match node {
            Node::Text(text) => escape::cdata_sections(&mut self.text, text),
            Node::Element(element) => self.element(element, default),
        });
    }

    #[inline]
    fn is_unprefixed(&self, element: &Name, default: &str) -> bool {
        let namespace = element.namespace();
        let must_be = || ["", default].into_iter().chain(UNPREFIXED).any(|other| same(other, namespace));
        let may_be = || self.namespaces.may_be_default(namespace);
        // Neither can stand for another namespace.
        let is_reserved = |prefix| matches!(prefix, "xml" | "xmlns");
        namespace.is_empty() || element.prefix().is_none_or(is_reserved) && (must_be() || may_be())
    }

    /// `None` for no namespace and for XML's, which needs no declaration.
    #[inline(always)]
    fn binding(&mut self, name: &Name) -> Option<Bound> {
        if let Some(bound) = self.namespaces.bind_again(name) {
            return Some(bound);
        }
        (!matches!(name.namespace(), "" | namespace::XML))
            .then(|| self.namespaces.bind(name.namespace(), name.prefix()))
    }

    #[inline(always)]
    fn name(&mut self, name: &Name, binding: Option<Bound>) {
        if let Some(binding) = binding {
            self.text.push_str(self.namespaces.prefix(binding));
            self.text.push(':');
        } else if name.namespace() == namespace::XML {
            self.text.push_str("xml:");
        }
        self.text.push_str(name.local());
    }
}
