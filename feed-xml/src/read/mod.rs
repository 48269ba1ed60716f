//! From events to the model, in one pass.
//!
//! There is one reader. It always repairs and always reports; a strict read is one that fails if an error was
//! reported. The rules of the formats are the model's. This module knows only their XML: which element is which field.
//!
//! Valid input takes the short path through each function. A faulty element is kept as a note. If it is more than
//! plain text, the reader goes back to its start tag and reads it again as a tree.

mod atom;
mod container;
mod document;
mod field;
mod leap;
mod lost;
mod place;
mod plain;
mod rdf;
mod repeated;
mod rss;
mod sniff;
mod tree;
mod value;

use std::borrow::Cow;

pub(crate) use document::{Progress, Root};
use feed_model::__private::read::{Context, Dialect, Host, Mended, SET_ASIDE};
use feed_model::markup::{Element, MAX_DEPTH};
use feed_model::{AnyEntry, Code, Iri, IriRef};
pub(crate) use place::Places;
#[cfg(feature = "opml")]
pub(crate) use sniff::unknown_root;
pub(crate) use sniff::{beyond_repair, binary, json_start, not_xml};
pub(crate) use tree::is_feed_name;

use crate::Limits;
use crate::report::{Finding, Span};
use crate::scan::{Scanner, Vocabulary};

/// The name that an element of Atom has now, if `local` is an older one; else `local`.
pub(crate) fn present_name(local: &str) -> &str {
    use container::Shape;
    use feed_model::atom::{EntryDraft, FeedDraft, PersonDraft};
    let mut renamed = [FeedDraft::RENAMED, EntryDraft::RENAMED, PersonDraft::RENAMED].into_iter().flatten();
    renamed.find(|(old, _)| *old == local).map_or(local, |(_, present)| present)
}

pub(crate) struct Reader<'a> {
    pub scanner: Scanner<'a>,
    pub state: State,
}

/// All that the reader knows apart from the scanner. It borrows nothing, so a stream can keep it between windows.
pub(crate) struct State {
    pub places: Places,
    context: Context,
    dialect: Dialect,
    /// The namespace of the format's own elements.
    core: Vocabulary,
    /// Whether this is Atom 0.3 or RSS 0.90, whose old forms are reported once, at the root.
    is_obsolete: bool,
    /// Whether the `skipHours` being read may write midnight as 24.
    has_hour_24: bool,
    max_depth: usize,
    /// The first element of the tree being read that is nested past `max_depth`.
    too_deep: Option<Span>,
    frame: Frame,
    /// The foreign elements of the open containers, so that each gets a list of the exact size.
    elements: Vec<Element>,
    /// The `xml:base` of each open element that has one, for RSS, whose links must be absolute.
    bases: Vec<IriRef>,
    /// How many links, and how many categories, the last container with any had.
    usual_links: usize,
    usual_categories: usize,
    mended: Vec<Mended>,
    /// The entries that stood inside the child being read, each with its place and its start tag.
    held: Vec<(AnyEntry, usize, Span)>,
}

/// The container being read.
#[derive(Clone, Copy)]
struct Frame {
    host: &'static Host,
    place: usize,
    /// Where its own start in `State::elements` and `State::bases`.
    elements: usize,
    bases: usize,
}

impl State {
    pub fn new(address: Option<Iri>, limits: &Limits, mut places: Places) -> Self {
        places.reserve(64);
        let mut context = Context::default();
        context.address = address;
        State {
            places,
            context,
            dialect: Dialect::Atom,
            core: Vocabulary::Atom,
            is_obsolete: false,
            has_hour_24: false,
            max_depth: limits.max_depth.clamp(1, MAX_DEPTH),
            too_deep: None,
            frame: Frame { host: &Host::ATOM_TEXT, place: 0, elements: 0, bases: 0 },
            elements: Vec::with_capacity(16),
            bases: Vec::new(),
            usual_links: 1,
            usual_categories: 1,
            mended: Vec::new(),
            held: Vec::new(),
        }
    }
}

impl Reader<'_> {
    /// Reports a fault against the section that defines the container being read.
    #[cold]
    fn fault(&mut self, code: Code, span: Span, message: impl Into<Cow<'static, str>>, repair: &'static str) {
        self.scanner.report.push(Finding::new(code, span, self.state.frame.host.spec, message).repaired(repair));
    }
}
