//! Reading one fetch of a feed: its head, and those of its entries that cannot be skipped.

use feed_model::ext::history::History;
use feed_model::{AnyEntry, Code, Document};

use super::marks::{Marks, NONE};
use super::seen::Record;
use super::skip::{Candidate, Skipper};
use super::upgrade;
use crate::diagnostic::locate;
use crate::read::{Places, Progress, Reader, Root};
use crate::report::Report;
use crate::scan::Prolog;
use crate::{Diagnostic, Error, Parser};

pub(super) struct Fetch {
    pub head: Document,
    /// Each whole entry, in order.
    pub listed: Vec<Listed>,
    /// Those of them that were read.
    pub entries: Vec<AnyEntry>,
    pub is_cut: bool,
    /// Whether RFC 5005 marks it as a page of older entries.
    pub is_later_page: bool,
    /// Whether the release that wrote version 1 of the stored form may have read other values in it.
    pub may_read_otherwise: bool,
    /// The faults that may cost entries.
    pub damage: Vec<Diagnostic>,
}

pub(super) struct Listed {
    pub marks: Marks,
    /// The digest by which a later poll may skip the entry, if any.
    pub xml: u64,
    /// If it was skipped, the index of the record that has its XML.
    pub record: Option<usize>,
    /// The offset in the text at or after its end.
    end: usize,
}

impl Listed {
    fn read(entry: &AnyEntry, xml: u64, end: usize) -> Self {
        Listed { marks: Marks::of(entry), xml, record: None, end }
    }
}

impl Parser {
    pub(super) fn fetch(&self, bytes: &[u8], records: &[Record]) -> Result<Fetch, Error> {
        let (text, report) = self.decode(bytes);
        let (fetch, mut report) = self.fetch_text(&text, report, records);
        let mut fetch = crate::parser::unless_stopped(fetch, report.fatal.take(), &text)?;
        if records.iter().any(|record| record.marks.are_outdated()) {
            fetch.may_read_otherwise = upgrade::may_read_otherwise(&text, &report);
        }
        let mut findings = report.take();
        findings.retain(|finding| finding.may_cost_entries());
        fetch.damage = locate(findings, &text);
        Ok(fetch)
    }

    fn fetch_text(&self, text: &str, report: Report, records: &[Record]) -> (Option<Fetch>, Report) {
        #[cfg(feature = "json")]
        if crate::read::json_start(text).is_some() {
            let mut report = report;
            let feed = crate::json_feed::read(text, self.base.as_ref(), &self.limits, &mut report);
            return (feed.map(Fetch::of_json), report);
        }
        let read = |reader: &mut Reader<'_>, prolog: &Prolog| read_xml(reader, prolog, records);
        let (mut fetch, report, _) = self.scan(text, report, Places::default(), read);
        fetch.iter_mut().filter(|fetch| fetch.is_cut).for_each(|fetch| fetch.drop_unfinished(text));
        (fetch, report)
    }
}

/// Reads as a stream does, a child of the feed at a time, and between two steps leaps over what it knows.
fn read_xml(reader: &mut Reader<'_>, prolog: &Prolog, records: &[Record]) -> Option<Fetch> {
    let mut root = Root::open(reader, prolog, true)?;
    // RSS 1.0 cannot be empty, so its head needs the first item.
    let needs_entry = reader.scanner.depth() > 0 && reader.scanner.local().eq_ignore_ascii_case("rdf");
    let mut skipper = Skipper::new(records);
    let mut listed = Vec::with_capacity(32);
    let mut entries = Vec::new();
    let mut is_cut = false;
    let mut progress = Progress::More;
    let mut xml = NONE;
    loop {
        let ready = root.ready.as_mut()?;
        // Half an entry would be news now, and an edit next time.
        if reader.scanner.is_cut() && !std::mem::replace(&mut is_cut, true) {
            ready.pop();
        }
        let is_alone = ready.len() == 1;
        let end = reader.scanner.position();
        listed.extend(ready.iter().map(|entry| Listed::read(entry, if is_alone { xml } else { NONE }, end)));
        entries.append(ready);
        if progress == Progress::Done {
            break;
        }

        let candidate = loop {
            let candidate = skipper.candidate(reader);
            let may_skip = candidate.filter(|_| !(needs_entry && entries.is_empty()));
            let Some((end, record)) = may_skip.and_then(|it| Some((it.end, skipper.find(it.xml)?))) else {
                break candidate;
            };
            reader.scanner.leap_to(end);
            listed.push(Listed { marks: records[record].marks, xml: records[record].xml, record: Some(record), end });
        };
        let checkpoint = reader.scanner.report.checkpoint();
        progress = root.step(reader);
        skipper.forget_context();
        let stands_alone = |candidate: &Candidate| {
            let findings = reader.scanner.report.since(checkpoint);
            reader.scanner.position() == candidate.end
                && reader.scanner.rest().is_some()
                && skipper.context(reader) == Some(candidate.context)
                // Where an unclosed comment, section or quotation ends depends on the text after the entry.
                && !findings.iter().any(|finding| finding.code == Code::MALFORMED_ATTRIBUTE)
                // Each poll tells of these.
                && !findings.iter().any(|finding| finding.may_cost_entries())
        };
        xml = candidate.filter(stands_alone).map_or(NONE, |candidate| candidate.xml);
    }
    Some(Fetch { is_cut, ..Fetch::new(root.finish(reader)?, listed, entries) })
}

/// Whether a page is an archive (RFC 5005, 4), or links to a page before it (RFC 5005, 3).
fn is_later_page(head: &Document) -> bool {
    let head = head.view();
    let leads_to_newer = |rel: &str| ["previous", "prev", "next-archive"].iter().any(|it| it.eq_ignore_ascii_case(rel));
    // Looking for the name first spares nearly every poll the typed read.
    let has_flag = head.markup().elements().iter().any(|element| element.name().local() == "archive");
    (has_flag && head.extension_lossy::<History>().is_some_and(|history| history.archive))
        || head.links().any(|link| leads_to_newer(&link.rel()))
}

impl Fetch {
    fn new(head: Document, listed: Vec<Listed>, entries: Vec<AnyEntry>) -> Self {
        let is_later_page = is_later_page(&head);
        Fetch { head, listed, entries, is_cut: false, is_later_page, may_read_otherwise: false, damage: Vec::new() }
    }

    /// If `text` was cut inside a CDATA section or a comment, drops the entries from there on. The scanner ends a
    /// section that is never closed at an entry's tag, so `<![CDATA[<item>a</item>` would pass for whole entries.
    fn drop_unfinished(&mut self, text: &str) {
        for (opener, closer) in [("<![CDATA[", "]]>"), ("<!--", "-->")] {
            let closed = text.rfind(closer).unwrap_or(0);
            let Some(open) = text[closed..].find(opener).map(|at| closed + at) else { continue };
            self.listed.retain(|entry| entry.end <= open);
        }
        self.entries.truncate(self.listed.iter().filter(|entry| entry.record.is_none()).count());
    }

    /// JSON is read whole, and is refused if it is cut short.
    #[cfg(feature = "json")]
    fn of_json(feed: feed_model::json::Feed) -> Fetch {
        let entries: Vec<_> = feed.items().iter().cloned().map(AnyEntry::Json).collect();
        let mut head = Document::Json(feed);
        head.truncate_entries(0).expect("a JSON Feed may be empty");
        let listed = entries.iter().map(|entry| Listed::read(entry, NONE, 0)).collect();
        Fetch::new(head, listed, entries)
    }
}
