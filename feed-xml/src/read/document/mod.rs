//! The top of a document, read a child at a time so that a stream can pause between entries. Each format has a file.

mod atom;
mod entries;
mod rdf;
mod rss;

use feed_model::__private::notes::{Field, Origin, PrivateMarkup};
use feed_model::__private::read::{Dialect, Draft, Host};
use feed_model::__private::text::{quoted, same, string};
use feed_model::markup::{Markup, SetAside, Stylesheet};
use feed_model::{AnyEntry, Code, Document};

use super::container::Shape;
use super::{Reader, sniff};
use crate::report::{Expected, Finding, Report, Span};
use crate::scan::{Event, Prolog, Vocabulary};

/// The document so far.
#[derive(Clone)]
pub(crate) struct Root {
    head: Head,
    origin: Origin,
    stylesheets: Vec<Stylesheet>,
    /// For a stream, the entries that it has not taken yet. The draft then keeps only what its rules need.
    pub ready: Ready,
}

type Ready = Option<Vec<AnyEntry>>;

#[derive(Clone)]
#[allow(clippy::large_enum_variant)] // There is one per document.
enum Head {
    Feed(atom::Head),
    Entry(feed_model::atom::Entry),
    Rss(rss::Head),
    Rdf(rdf::Head),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Progress {
    More,
    Done,
}

impl Root {
    /// Reads the root's start tag, or all of an Entry Document. `None`, with a fatal finding, if it is no feed's.
    pub fn open(reader: &mut Reader<'_>, prolog: &Prolog, is_stream: bool) -> Option<Root> {
        if reader.scanner.next() != Event::Start {
            return None;
        }
        let declared = reader.scanner.declarations().filter(|(prefix, _)| !prefix.is_empty());
        let prefixes = declared.map(|(prefix, namespace)| (string(prefix), string(namespace))).collect();
        let mut origin = Origin { base: reader.state.context.address.clone(), format: None, prefixes };
        let mut ready = is_stream.then(Vec::new);
        let (local, namespace) = (reader.scanner.local(), reader.scanner.namespace());
        let could_be_atom = namespace.is_empty() || namespace.to_ascii_lowercase().contains("atom");
        let head = match local.to_ascii_lowercase().as_str() {
            "feed" => Head::Feed(atom::Head::open(reader, &mut origin)),
            "entry" if could_be_atom => Head::Entry(atom::read_entry(reader, &mut origin, &mut ready)?),
            "rss" | "channel" => Head::Rss(rss::Head::open(reader)),
            "rdf" => Head::Rdf(rdf::Head::open(reader)),
            _ => {
                let finding = sniff::unknown_root(
                    Expected::Feed,
                    namespace,
                    local,
                    prolog.doctype.as_deref(),
                    reader.scanner.span(),
                );
                reader.scanner.report.stop(finding);
                return None;
            }
        };
        if !matches!(head, Head::Entry(_)) {
            reader.expect_entries();
        }
        Some(Root { head, origin, stylesheets: prolog.stylesheets.clone(), ready })
    }

    /// Whether the root of this name is read in one step, and not a child at a time.
    pub fn is_read_whole(local: &str) -> bool {
        local.eq_ignore_ascii_case("entry")
    }

    /// Whether a next child of this name is RSS's channel, whose children are read in steps of their own.
    pub fn opens_channel(&self, local: &str) -> bool {
        matches!(&self.head, Head::Rss(head) if head.opens_channel(local))
    }

    /// The places from `offset` on that findings may yet be made at.
    pub fn spans(&self, offset: usize) -> impl Iterator<Item = &Span> {
        let references = if let Head::Rdf(head) = &self.head { Some(&head.references) } else { None };
        references.filter(|references| references.is_after(offset)).into_iter().flat_map(|found| found.spans())
    }

    /// Reads the next child of the root or channel, or the next end tag.
    pub fn step(&mut self, reader: &mut Reader<'_>) -> Progress {
        let event = match &mut self.head {
            Head::Feed(head) => head.step(reader, &mut self.ready),
            Head::Entry(_) => reader.scanner.next(),
            Head::Rss(head) => head.step(reader, &mut self.ready),
            Head::Rdf(head) => head.step(reader, &mut self.ready, &mut self.origin),
        };
        if event == Event::Eof { Progress::Done } else { Progress::More }
    }

    /// The head as it would be if the document ended here. Nothing is reported.
    pub fn head_so_far(&self, reader: &mut Reader<'_>) -> Option<Document> {
        let report = std::mem::replace(&mut reader.scanner.report, Report::muted());
        let context = reader.state.context.clone();
        let head = self.clone().finish(reader);
        reader.scanner.report = report;
        reader.state.context = context;
        head
    }

    /// Checks and repairs the head. `None`, with a fatal finding, if it turned out to be no feed's.
    pub fn finish(self, reader: &mut Reader<'_>) -> Option<Document> {
        let Root { head, origin, stylesheets, ready } = self;
        match head {
            Head::Feed(head) => head.finish(reader, origin, stylesheets, ready.is_some()),
            Head::Entry(entry) => atom::finish_entry(entry, reader, origin, stylesheets),
            Head::Rss(head) => head.finish(reader, origin, stylesheets),
            Head::Rdf(head) => head.finish(reader, origin, stylesheets),
        }
    }
}

impl Reader<'_> {
    fn enter<D: Draft>(&mut self, dialect: Dialect, core: Vocabulary) {
        self.state.dialect = dialect;
        self.state.core = core;
        self.state.frame.host = &D::HOST;
    }

    fn obsolete(&mut self, old: &str, new: &str, namespace: &str) {
        let message = format!("{old} is obsolete; publish {new}");
        let finding = Finding::new(Code::OBSOLETE_FORMAT, self.scanner.span(), self.state.frame.host.spec, message);
        self.scanner.report.push(finding.repaired(format!("read as {new}")));
        self.state.is_obsolete = true;
        self.alias(namespace);
    }

    /// Reports how the current element's name differs from this one, and takes its namespace for the right one.
    fn expect_name(&mut self, local: &str, namespace: &str) {
        if self.scanner.local() != local {
            self.misspelled_name(Code::MISSPELLED_NAME, local);
        }
        let found = self.scanner.namespace();
        if !same(found, namespace) {
            let message = match (found, namespace) {
                ("", _) => format!("`{local}` needs the namespace `{namespace}`"),
                (_, "") => format!("`{local}` has no namespace, but is in {}; remove the declaration", quoted(found)),
                _ => format!("`{local}` needs the namespace `{namespace}`, not {}", quoted(found)),
            };
            self.fault(Code::WRONG_NAMESPACE, self.scanner.span(), message, "corrected");
            self.alias(namespace);
        }
    }

    fn alias(&mut self, namespace: &str) {
        let found = self.scanner.namespace().to_owned();
        self.scanner.alias(&found, namespace);
    }

    /// Whether the current element is the format's own, and called `local`.
    fn is_core(&self, local: &str) -> bool {
        self.scanner.vocabulary() == self.state.core && self.scanner.local() == local
    }

    /// Reports the current element if it is a child of `D`, which it should be `elsewhere`.
    #[cold]
    fn misplaced<D: Shape>(&mut self, elsewhere: &str) -> bool {
        let is_child = D::CHILDREN.iter().any(|(name, _)| self.is_core(name));
        if is_child {
            let message = format!("`{}` belongs {elsewhere}", self.scanner.local());
            self.fault(Code::MISPLACED, self.scanner.span(), message, "moved");
        }
        is_child
    }

    /// Reads a child of the element around an RSS channel that is none of the format's, or is a second channel.
    fn root_child(&mut self, host: &'static Host, root: &mut Markup) {
        if self.is_core("channel") {
            let message = "a document has one `channel`; move this one's items to the first";
            let checkpoint = self.scanner.report.checkpoint();
            self.fault(Code::REPEATED, self.scanner.span(), message, "kept its items, and set the rest aside");
            let rest = self.element_without_entries();
            self.check_for_entries(checkpoint, &rest);
            root.notes_mut().set_aside(Field::NONE, SetAside::Element(rest));
            return;
        }
        let channel = std::mem::replace(&mut self.state.frame.host, host);
        let places = self.state.places.len();
        self.foreign_element(root);
        self.flush_elements(root);
        self.state.frame.host = channel;
        if self.state.places.len() > places {
            self.state.places.get_mut(places).step.0 = "root_markup";
        }
    }
}
