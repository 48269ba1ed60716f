//! What precedes the root element (XML 1.0, 2.8).

use std::collections::HashMap;

use feed_model::markup::Stylesheet;

use super::Window;
use super::aside::Aside;
use super::declaration::Cursor;
use super::dtd::Dtd;
use super::fault::{IllFormed, Seen};
use super::reference::{Budget, Origin};
use super::search::Searches;
use super::subset::Parameter;
use super::syntax::{QName, is_space, name_at, push_lines, skip_spaces, starts_with_ignoring_case};
use crate::Limits;
use crate::nodes::Nodes;
use crate::report::{Report, Span};

/// How far past a tag that looks like a server's warning the real document may start.
const JUNK_REACH: usize = 64 << 10;

/// The tags that start warnings, and what hosts put before a file.
const JUNK_TAGS: [&str; 24] = [
    "a", "b", "br", "center", "code", "div", "em", "font", "h1", "h2", "h3", "h4", "hr", "i", "iframe", "img", "link",
    "meta", "p", "pre", "script", "span", "style", "table",
];

#[derive(Debug)]
pub(crate) struct Prolog {
    pub stylesheets: Vec<Stylesheet>,
    /// The offset of the root's `<`, if there is an element.
    pub root: Option<usize>,
    /// The name in the `DOCTYPE`.
    pub doctype: Option<String>,
    pub(super) dtd: Dtd,
    pub(super) budget: Budget,
    pub(super) nodes: Nodes,
}

/// Reads up to the root element. Gives `None`, and reports nothing, if that takes more input than `window` has.
pub(crate) fn prolog(window: Window, limits: &Limits, report: &mut Report) -> Option<Prolog> {
    read_prolog(window, limits, report, Searches::default())
}

/// Like [`prolog`], and looks ahead no further than a stream may.
pub(crate) fn streamed_prolog(window: Window, limits: &Limits, report: &mut Report) -> Option<Prolog> {
    let mut searches = Searches::default();
    searches.is_bounded = true;
    read_prolog(window, limits, report, searches)
}

fn read_prolog(window: Window, limits: &Limits, report: &mut Report, searches: Searches) -> Option<Prolog> {
    let before = report.clone();
    let budget = Budget::new(limits.max_expansion);
    let nodes = Nodes::new(limits.max_nodes);
    let mut reader = PrologReader {
        text: window.text,
        origin: Origin::Document(window.offset),
        report,
        prolog: Prolog { stylesheets: Vec::new(), root: None, doctype: None, dtd: Dtd::default(), budget, nodes },
        seen: Seen::default(),
        searches,
        parameters: HashMap::new(),
        standalone: false,
        ignores_declarations: false,
        ran_out: false,
    };
    let root = reader.find_root();
    let PrologReader { prolog, ran_out, .. } = reader;
    if ran_out && !window.complete {
        *report = before;
        return None;
    }
    Some(Prolog { root: root.map(|root| window.offset + root), ..prolog })
}

pub(super) struct PrologReader<'a, 'r> {
    pub text: &'a str,
    pub origin: Origin,
    pub report: &'r mut Report,
    pub prolog: Prolog,
    seen: Seen,
    pub searches: Searches,
    pub parameters: HashMap<Box<str>, Parameter>,
    pub standalone: bool,
    pub ignores_declarations: bool,
    /// Whether anything depended on where the text ends.
    pub ran_out: bool,
}

impl PrologReader<'_, '_> {
    pub fn fault(&mut self, fault: IllFormed, span: Span, subject: &str) {
        self.seen.report(self.report, fault, span, subject);
    }

    /// A little of `text` from `at` on, to show in a message.
    pub fn word_at<'t>(&mut self, text: &'t str, at: usize, origin: &Origin) -> &'t str {
        let mut rest = text[at..].char_indices().enumerate().skip(1);
        let end = rest.find(|&(count, (_, c))| count == 30 || c <= ' ' || c == '<');
        self.ran_out |= end.is_none() && matches!(origin, Origin::Document(_));
        end.map_or(&text[at..], |(_, (length, _))| &text[at..at + length])
    }

    fn find_root(&mut self) -> Option<usize> {
        let (text, bytes) = (self.text, self.text.as_bytes());
        let (mut at, mut after_junk) = (0, false);
        loop {
            at = skip_spaces(bytes, at);
            if at == text.len() {
                self.ran_out = true;
                self.fault(IllFormed::NoRoot, self.origin.span(at..at), "");
            }
            if at == text.len() || self.report.fatal.is_some() {
                return None;
            }
            if let Some(aside) = self.searches.aside(text, at) {
                self.aside(at, &aside);
                at = aside.end;
                continue;
            }
            if starts_with_ignoring_case(&bytes[at..], "<!DOCTYPE") {
                at = self.doctype(at);
                continue;
            }
            let name = if bytes[at] == b'<' { name_at(text, at + 1) } else { "" };
            let next = if name.is_empty() {
                memchr::memchr(b'<', &bytes[at + 1..]).map_or(text.len(), |length| at + 1 + length)
            } else {
                self.ran_out |= at + 1 + name.len() == text.len();
                match self.may_be_junk(name, after_junk).then(|| self.real_start(at + 1)).flatten() {
                    Some(start) => start,
                    None => return Some(at),
                }
            };
            let word = self.word_at(text, at, &self.origin.clone());
            self.fault(IllFormed::BeforeRoot, self.origin.span(at..at + word.len()), word);
            (at, after_junk) = (next, true);
        }
    }

    fn aside(&mut self, at: usize, aside: &Aside) {
        let span = self.origin.span(at..aside.end);
        self.ran_out |= !aside.closed;
        match (aside.fault, aside.stylesheet) {
            (Some(IllFormed::InnerDeclaration), _) => {
                if span.start > 0 {
                    self.fault(IllFormed::LateDeclaration, span.clone(), "");
                }
                match Cursor::new(&self.text[..aside.end], at).xml_declaration() {
                    Some(standalone) => self.standalone |= standalone,
                    None => self.fault(IllFormed::MalformedDeclaration, span, ""),
                }
            }
            (Some(fault), _) => self.fault(fault, span, ""),
            (None, Some(written)) => {
                let mut text = String::new();
                push_lines(&mut text, written);
                match text.parse() {
                    Ok(stylesheet) => self.prolog.stylesheets.push(stylesheet),
                    Err(_) => self.fault(IllFormed::LostStylesheet, span, ""),
                }
            }
            (None, None) => {}
        }
    }

    /// Whether an element called `name` may be something that a server printed before the document.
    fn may_be_junk(&self, name: &str, after_junk: bool) -> bool {
        let is_page = self.prolog.doctype.as_ref().is_some_and(|doctype| doctype.eq_ignore_ascii_case("html"));
        let is_root = starts_document(name) || QName::split(name).local == "entry";
        !is_page && !is_root && (after_junk || JUNK_TAGS.iter().any(|tag| tag.eq_ignore_ascii_case(name)))
    }

    /// Where a feed or a web page starts, if that is within reach of `from`.
    #[cold]
    fn real_start(&mut self, from: usize) -> Option<usize> {
        let (text, bytes) = (self.text, self.text.as_bytes());
        let reach = text.len().min(from + JUNK_REACH);
        for at in memchr::memchr_iter(b'<', &bytes[from..reach]).map(|index| from + index) {
            let name = name_at(text, at + 1);
            self.ran_out |= at + name.len() + "<!DOCTYPE".len() > text.len();
            let is_declaration = bytes[at..].starts_with(b"<?xml") && bytes.get(at + 5).is_some_and(|&b| is_space(b));
            if is_declaration || starts_with_ignoring_case(&bytes[at..], "<!DOCTYPE") || starts_document(name) {
                return Some(at);
            }
        }
        self.ran_out |= reach < from + JUNK_REACH;
        None
    }
}

fn starts_document(name: &str) -> bool {
    let local = QName::split(name).local;
    ["rss", "feed", "RDF", "html"].iter().any(|root| root.eq_ignore_ascii_case(local))
}
