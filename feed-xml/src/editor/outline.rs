//! Where each element of a text stands, with a digest of what it says.

use std::collections::HashMap;
use std::hash::{BuildHasher, DefaultHasher, Hash, Hasher, RandomState};

use feed_model::__private::text::string;
use feed_model::markup::{Name, Stylesheet};
use feed_model::{Severity, XmlString, namespace};

use crate::Limits;
use crate::read::{is_feed_name, present_name};
use crate::report::{Report, Span};
use crate::scan::{Event, Scanner, Window, prolog};

/// A namespace, by its number in [`Vocabularies`]. One may be very long, so it is never compared as text.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Namespace(usize);

impl Namespace {
    pub const NONE: Self = Namespace(0);
    pub const XML: Self = Namespace(1);
    pub const ATOM: Self = Namespace(2);
    pub const RDF: Self = Namespace(3);
    pub const RSS_1: Self = Namespace(4);
    pub const XHTML: Self = Namespace(5);
}

/// What the outlines of one edit share, so that they can be compared.
#[derive(Default)]
pub(super) struct Vocabularies {
    uris: Vec<String>,
    numbers: HashMap<String, Namespace>,
    /// By the address of a name's namespace, which stays taken while the name is held.
    by_address: HashMap<usize, (Name, Namespace)>,
    /// The digests are keyed, so that no feed can be made in which two entries have the same one.
    pub keys: RandomState,
    /// Whether to pass over RSS 1.0's list of items. The writer derives one, but an input without it is to stay so.
    pub skips_sequence: bool,
}

impl Vocabularies {
    pub fn new() -> Self {
        let mut this = Self::default();
        for uri in ["", namespace::XML, namespace::ATOM, namespace::RDF, namespace::RSS_1, namespace::XHTML] {
            this.number(uri);
        }
        this
    }

    pub fn uri(&self, namespace: Namespace) -> &str {
        &self.uris[namespace.0]
    }

    fn number(&mut self, uri: &str) -> Namespace {
        *self.numbers.entry(uri.into()).or_insert_with(|| {
            self.uris.push(uri.into());
            Namespace(self.uris.len() - 1)
        })
    }

    fn label(&mut self, name: Name) -> Label {
        let address = name.namespace().as_ptr().addr();
        let namespace = self.by_address.get(&address).map(|(_, known)| *known).unwrap_or_else(|| {
            let number = self.number(name.namespace());
            self.by_address.insert(address, (name.clone(), number));
            number
        });
        Label { namespace, name }
    }
}

/// The name of an element or attribute.
pub(super) struct Label {
    pub namespace: Namespace,
    name: Name,
}

impl Label {
    pub fn local(&self) -> &str {
        self.name.local()
    }

    /// Empty for none.
    pub fn prefix(&self) -> &str {
        self.name.prefix().unwrap_or_default()
    }

    pub fn expanded(&self) -> (Namespace, &str) {
        (self.namespace, self.local())
    }

    /// Whether the local name is this one, in any letter case.
    pub fn is(&self, local: &str) -> bool {
        self.local().eq_ignore_ascii_case(local)
    }

    /// What the reader knows the element by, in a document whose own elements are in one of `cores`.
    pub fn meaning(&self, cores: &[Namespace]) -> (Option<Namespace>, String) {
        match cores.contains(&self.namespace) {
            true => (None, present_name(&self.local().to_ascii_lowercase()).into()),
            false => (Some(self.namespace), self.local().into()),
        }
    }
}

pub(super) struct Attribute {
    pub label: Label,
    pub value: XmlString,
    pub span: Span,
    pub digest: u64,
}

/// How an element ends.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    Tag,
    /// It is one tag, as in `<a/>`.
    Empty,
    Missing,
    /// It comes from an entity, so its span is that of the reference.
    Entity,
}

pub(super) struct Node {
    pub label: Label,
    pub declarations: Vec<(XmlString, Namespace)>,
    pub attributes: Vec<Attribute>,
    /// Without the entries.
    pub children: Vec<Node>,
    pub span: Span,
    /// What stands between the tags.
    pub content: Span,
    pub ending: Ending,
    /// The digest of the name, attributes and content, in which neither prefixes nor entries count.
    pub digest: u64,
    /// The digest of the text directly inside, if there is any.
    pub text: Option<u64>,
}

impl Node {
    pub fn child(&self, local: &str) -> Option<&Node> {
        self.children.iter().find(|child| child.label.is(local))
    }

    /// What stands before each child, and after the last.
    pub fn runs(&self) -> impl Iterator<Item = Span> {
        let starts = [self.content.start].into_iter().chain(self.children.iter().map(|child| child.span.end));
        let ends = self.children.iter().map(|child| child.span.start).chain([self.content.end]);
        starts.zip(ends).map(|(start, end)| start..end.max(start))
    }
}

pub(super) struct Outline<'a> {
    pub text: &'a str,
    pub stylesheets: Vec<Stylesheet>,
    pub root: Node,
    pub entries: Vec<Node>,
    /// Where the text is ill-formed, in order.
    pub damage: Vec<usize>,
}

/// An element whose end has not come yet.
struct Open {
    node: Node,
    /// The scanner's depth inside it.
    depth: usize,
    is_entry: bool,
    /// Of each child, with the length of the text before it.
    content: DefaultHasher,
    text: Option<DefaultHasher>,
    text_length: usize,
}

impl<'a> Outline<'a> {
    /// `entries` says where the reader found the entries. Without it, the text is the writer's.
    pub fn of(text: &'a str, entries: Option<&[usize]>, limits: &Limits, names: &mut Vocabularies) -> Option<Self> {
        let window = Window { text, offset: 0, complete: true };
        let mut report = Report::new(usize::MAX);
        let prolog = prolog(window, limits, &mut report)?;
        let mut scanner = Scanner::new(window, &prolog, limits, report);
        let mut builder = Builder { text, names, open: Vec::new(), entries: Vec::new(), root: None };
        loop {
            let event = scanner.next();
            builder.text(scanner.text());
            match event {
                Event::Start => builder.start(&mut scanner, entries),
                Event::End => builder.end(&scanner),
                Event::Eof => break,
            }
            builder.expect_entries(&mut scanner);
        }
        let mut damage: Vec<_> = errors(&scanner.report).collect();
        damage.sort_unstable();
        let root = builder.root.filter(|_| scanner.report.fatal.is_none())?;
        Some(Outline { text, stylesheets: prolog.stylesheets.clone(), root, entries: builder.entries, damage })
    }

    /// The namespace of the format's own elements, which in the input may be a wrong one or an old one.
    pub fn core(&self) -> Namespace {
        let has_channel = self.root.label.is("RDF") || self.root.label.is("rss");
        let inner = self.root.child("channel").or(self.entries.first()).filter(|_| has_channel);
        inner.map_or(if self.root.label.is("RDF") { Namespace::RSS_1 } else { self.root.label.namespace }, |it| {
            it.label.namespace
        })
    }

    /// The element that the entries belong in.
    pub fn holder(&self) -> &Node {
        self.root.label.is("rss").then(|| self.root.child("channel")).flatten().unwrap_or(&self.root)
    }

    pub fn is_damaged(&self, node: &Node) -> bool {
        let first = self.damage.partition_point(|&at| at < node.span.start);
        node.ending == Ending::Missing || self.damage.get(first).is_some_and(|&at| at < node.span.end)
    }
}

/// Whether `text` is XML without a fault.
pub(super) fn is_well_formed(text: &str, limits: &Limits) -> bool {
    let window = Window { text, offset: 0, complete: true };
    let mut report = Report::new(usize::MAX);
    let Some(prolog) = prolog(window, limits, &mut report) else { return false };
    let mut scanner = Scanner::new(window, &prolog, limits, report);
    while scanner.next() != Event::Eof {}
    scanner.report.fatal.is_none() && errors(&scanner.report).next().is_none()
}

/// Where each error starts.
fn errors(report: &Report) -> impl Iterator<Item = usize> {
    report.findings().iter().filter(|finding| finding.code.severity() == Severity::Error).map(|it| it.span.start)
}

struct Builder<'a, 'n> {
    text: &'a str,
    names: &'n mut Vocabularies,
    open: Vec<Open>,
    entries: Vec<Node>,
    root: Option<Node>,
}

impl Builder<'_, '_> {
    fn text(&mut self, text: &str) {
        if let Some(open) = self.open.last_mut().filter(|_| !text.is_empty()) {
            open.text_length += text.len();
            open.text.get_or_insert_with(|| self.names.keys.build_hasher()).write(text.as_bytes());
        }
    }

    fn start(&mut self, scanner: &mut Scanner<'_>, entries: Option<&[usize]>) {
        let span = scanner.span();
        let label = self.names.label(scanner.name());
        if entries.is_some() && self.ends_field(&label, scanner) {
            return self.close(span.start..span.start, Ending::Missing);
        }
        let is_entry = match entries {
            Some(starts) => (label.is("item") || label.is("entry")) && starts.binary_search(&span.start).is_ok(),
            None => self.is_written_entry(&label),
        };
        // An entry ends whatever lacks its end tag before it.
        let holds_entries =
            |open: &Open| open.depth == 1 || open.node.label.is("channel") || open.node.label.is("items");
        while is_entry && self.open.last().is_some_and(|open| !holds_entries(open)) {
            self.close(span.start..span.start, Ending::Missing);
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
        let content = self.names.keys.build_hasher();
        self.open.push(Open { node, depth: scanner.depth(), is_entry, content, text: None, text_length: 0 });
    }

    /// Tells the scanner where entries stand, as the reader does, so that it recovers from damage in the same way.
    fn expect_entries(&self, scanner: &mut Scanner<'_>) {
        match &self.open[..] {
            [root] if root.depth == scanner.depth() && root.node.label.is("feed") => scanner.expect_entries("entry"),
            [root] if root.depth == scanner.depth() && !root.node.label.is("entry") => scanner.expect_entries("item"),
            [root, channel]
                if root.node.label.is("rss") && channel.node.label.is("channel") && scanner.depth() == 2 =>
            {
                scanner.expect_entries("item")
            }
            _ => {}
        }
    }

    /// Whether the current start tag, which is `label`'s, shows that the field around it lacks its end tag.
    fn ends_field(&self, label: &Label, scanner: &mut Scanner<'_>) -> bool {
        let Some(parent) = self.open.last().filter(|parent| parent.depth + 1 == scanner.depth()) else { return false };
        let is_field =
            !parent.is_entry && parent.depth > 1 && !parent.node.label.is("channel") && !parent.node.label.is("items");
        let core = self.open.iter().take(2).any(|frame| frame.node.label.namespace == label.namespace);
        // The reader asks this only of an element that has no such child.
        let is_own =
            ["image", "textInput", "source", "author", "contributor"].iter().any(|name| parent.node.label.is(name));
        is_field && !is_own && core && is_feed_name(label.local()) && scanner.end_parent_if_unclosed()
    }

    fn is_written_entry(&self, label: &Label) -> bool {
        match &self.open[..] {
            [root] if root.node.label.is("feed") => label.expanded() == (Namespace::ATOM, "entry"),
            [root] if root.node.label.is("RDF") => label.expanded() == (Namespace::RSS_1, "item"),
            // A second `channel` is one that was set aside.
            [root, channel] if root.node.label.is("rss") && root.node.children.is_empty() => {
                channel.node.label.is("channel") && label.expanded() == (Namespace::NONE, "item")
            }
            _ => false,
        }
    }

    fn end(&mut self, scanner: &Scanner<'_>) {
        let Some(Open { node, .. }) = self.open.last().filter(|open| open.depth > scanner.depth()) else { return };
        let tag = scanner.span();
        let name = self.text[tag.clone()].strip_prefix("</").map(|rest| rest.trim_end_matches('>').trim_ascii_end());
        let is_its_own = name.is_some_and(|name| node.label.is(name.rsplit(':').next().unwrap_or_default()));
        match &self.text[node.span.clone()] {
            start if !start.starts_with('<') => self.close(node.span.end..node.span.end, Ending::Entity),
            start if start.ends_with("/>") => self.close(node.span.end..node.span.end, Ending::Empty),
            _ if scanner.is_cut() => self.close(self.text.len()..self.text.len(), Ending::Missing),
            _ if is_its_own => self.close(tag, Ending::Tag),
            _ => self.close(tag.start..tag.start, Ending::Missing),
        }
    }

    fn close(&mut self, mut tag: Span, ending: Ending) {
        let Some(Open { mut node, is_entry, mut content, text, .. }) = self.open.pop() else { return };
        if ending == Ending::Missing {
            // The white space before what follows is that one's indentation.
            let end = self.text[..tag.start].trim_ascii_end().len().max(node.content.start);
            tag = end..end;
        }
        node.content.end = tag.start.max(node.content.start);
        node.span.end = tag.end.max(node.content.end);
        node.ending = ending;
        node.text = text.map(|text| text.finish());
        let attributes = node.attributes.iter().fold(0, |sum: u64, attribute| sum.wrapping_add(attribute.digest));
        (node.label.expanded(), attributes, node.text).hash(&mut content);
        node.digest = content.finish();
        match self.open.last_mut() {
            Some(_) if is_entry => self.entries.push(node),
            Some(parent) if self.names.skips_sequence && parent.depth == 2 && node.label.is("items") => {}
            Some(parent) => {
                (parent.text_length, node.digest).hash(&mut parent.content);
                parent.node.children.push(node);
            }
            None => self.root = Some(node),
        }
    }
}
