//! Reading one fetch of a feed: its head, and those of its entries that cannot be skipped.

use feed_model::{AnyEntry, Code, Document};

use super::marks::{Marks, NONE};
use super::seen::Record;
use super::skip::{self, Skipper};
use crate::read::{Places, Progress, Reader, Root};
use crate::report::Report;
use crate::scan::Prolog;
use crate::{Error, Parser};

pub(super) struct Fetch {
    pub head: Document,
    /// One for each whole entry, in order.
    pub slots: Vec<Slot>,
    /// The entries that were read, and the marks of each.
    pub entries: Vec<AnyEntry>,
    pub marks: Vec<Marks>,
    pub is_cut: bool,
}

pub(super) enum Slot {
    /// The entry is that of the record at this index, unchanged.
    Skipped(usize),
    /// The entry is the next that was read. `xml` is the digest by which a later poll may skip it, if any.
    Read { xml: u64 },
}

impl Parser {
    pub(super) fn fetch(&self, bytes: &[u8], records: &[Record]) -> Result<Fetch, Error> {
        let (text, report) = self.decode(bytes);
        let read = |records| {
            let (fetch, report) = self.fetch_text(&text, report.clone(), records);
            crate::parser::unless_stopped(fetch, report.fatal, &text)
        };
        let mut fetch = read(records)?;
        if !fetch.set_apart_twins(records) {
            fetch = read(&[])?;
            fetch.set_apart_twins(&[]);
        }
        Ok(fetch)
    }

    fn fetch_text(&self, text: &str, report: Report, records: &[Record]) -> (Option<Fetch>, Report) {
        #[cfg(feature = "json")]
        if crate::read::json_start(text).is_some() {
            let mut report = report;
            let feed = crate::json_feed::read(text, self.base.as_ref(), &self.limits, &mut report);
            return (feed.map(Fetch::of_json), report);
        }
        let read = |reader: &mut Reader<'_>, prolog: &Prolog| read_xml(reader, prolog, Skipper::new(records));
        let (fetch, report, _) = self.scan(text, report, Places::default(), read);
        (fetch, report)
    }
}

/// Reads as a stream does, a child of the feed at a time, and between two steps leaps over what it knows.
fn read_xml(reader: &mut Reader<'_>, prolog: &Prolog, mut skipper: Skipper<'_>) -> Option<Fetch> {
    let mut root = Root::open(reader, prolog, true)?;
    // RSS 1.0 cannot be empty, so its head needs the first item.
    let needs_entry = reader.scanner.depth() > 0 && reader.scanner.local().eq_ignore_ascii_case("rdf");
    let mut slots = Vec::new();
    let mut entries = Vec::new();
    let mut context = None;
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
        slots.extend(ready.iter().map(|_| Slot::Read { xml: if is_alone { xml } else { NONE } }));
        entries.append(ready);
        if progress == Progress::Done {
            break;
        }

        let candidate = loop {
            let candidate = skipper.candidate(reader, || *context.get_or_insert_with(|| skip::context(reader)));
            let may_skip = candidate.filter(|_| !(needs_entry && entries.is_empty()));
            let Some((end, record)) = may_skip.and_then(|it| Some((it.end, skipper.find(it.xml)?))) else {
                break candidate;
            };
            reader.scanner.leap_to(end);
            slots.push(Slot::Skipped(record));
        };
        let checkpoint = reader.scanner.report.checkpoint();
        progress = root.step(reader);
        context = candidate.map(|_| skip::context(reader));
        let stands_alone = |candidate: &skip::Candidate| {
            // Where an unclosed comment, section or quotation ends depends on the text after the entry.
            let looks_ahead =
                |code| [Code::MALFORMED_MARKUP, Code::MALFORMED_ATTRIBUTE, Code::HIDDEN_ENTRIES].contains(&code);
            reader.scanner.position() == candidate.end
                && reader.scanner.rest().is_some()
                && context == Some(candidate.context)
                && !reader.scanner.report.since(checkpoint).iter().any(|finding| looks_ahead(finding.code))
        };
        xml = candidate.filter(stands_alone).map_or(NONE, |candidate| candidate.xml);
    }
    let marks = entries.iter().map(Marks::of).collect();
    Some(Fetch { head: root.finish(reader)?, slots, entries, marks, is_cut })
}

impl Fetch {
    /// JSON is read whole, and is refused if it is cut short.
    #[cfg(feature = "json")]
    fn of_json(feed: feed_model::json::Feed) -> Fetch {
        let entries: Vec<_> = feed.items().iter().cloned().map(AnyEntry::Json).collect();
        let mut head = Document::Json(feed);
        head.truncate_entries(0).expect("a JSON Feed may be empty");
        let slots = entries.iter().map(|_| Slot::Read { xml: NONE }).collect();
        Fetch { head, slots, marks: entries.iter().map(Marks::of).collect(), entries, is_cut: false }
    }

    /// Keeps later polls from skipping the entries that have no handle of their own, since their keys and their matching
    /// depend on each other's values. Gives false if one was skipped this time, as when a twin has just arrived.
    fn set_apart_twins(&mut self, records: &[Record]) -> bool {
        let skipped = self.slots.iter().filter_map(|slot| match *slot {
            Slot::Skipped(record) => Some(&records[record].marks),
            Slot::Read { .. } => None,
        });
        let mut handles: Vec<_> = skipped.chain(&self.marks).map(|marks| marks.handle).collect();
        handles.sort_unstable();
        let shared: Vec<_> = handles.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]).collect();
        let is_shared = |marks: &Marks| marks.handle == NONE || shared.binary_search(&marks.handle).is_ok();
        let mut read = self.marks.iter();
        for slot in &mut self.slots {
            match slot {
                Slot::Skipped(record) if is_shared(&records[*record].marks) => return false,
                Slot::Skipped(_) => {}
                Slot::Read { xml } => *xml = if read.next().is_some_and(is_shared) { NONE } else { *xml },
            }
        }
        true
    }
}
