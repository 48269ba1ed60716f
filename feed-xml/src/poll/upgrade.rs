//! Renewing the marks of version 1 of the stored form, without news or edits for a feed that has not changed.
//!
//! Some values of the view have been corrected since, so an old digest may differ for the very same entry.

use std::collections::HashMap;

use feed_model::Code;

use super::fetch::{Fetch, Listed};
use super::marks::{Marks, NONE};
use super::pairing::{Match, Pairing, Rule, sameness};
use super::seen::Record;
use crate::report::Report;

/// What is left of an entry whose authors or categories are read otherwise. That takes no fault: a namespace with a
/// space before it is enough.
const SLIGHTLY_CORRECTED: Rule = Rule::rare(|m| Some([m.handle, m.title, m.body, m.place]));

/// What is left of an entry whose title, body or handle is read otherwise.
const CORRECTED: [Rule; 5] = [
    Rule::any(|m| (m.title != NONE).then_some([m.handle, m.title, m.date, 0])),
    Rule::rare(|m| (m.title != NONE).then_some([m.handle, m.title, 0, 0])),
    Rule::rare(|m| (m.body != NONE).then_some([m.handle, m.body, 0, 0])),
    Rule::rare(|m| (m.handle != NONE).then_some([m.handle, 0, 0, 0])),
    Rule::rare(|m| Some([m.title, m.body, 0, 0])),
];

/// Whether a feed has what the corrections concern: a repair that may touch its text, or escaped CDATA markers.
pub(super) fn may_read_otherwise(text: &str, report: &Report) -> bool {
    const HARMLESS: [Code; 3] = [Code::MISSING, Code::INVALID_PERMALINK, Code::WRONG_WEEKDAY];
    let is_xml = text.trim_start().starts_with('<');
    // A marker in XML is text if its `<` is escaped, or if it stands inside a section.
    let is_text = |before: &str| match before.strip_suffix('<') {
        Some(before) if is_xml => before.trim_end().ends_with("CDATA["),
        _ => true,
    };
    report.findings().iter().any(|finding| !HARMLESS.contains(&finding.code))
        || text.match_indices("![CDATA[").any(|(at, _)| is_text(&text[..at]))
}

/// Gives each outdated record whose entry has not changed the marks that it has now.
pub(super) fn renew(records: &mut [Record], fetch: &Fetch) {
    if !records.iter().any(|record| record.marks.are_outdated()) {
        return;
    }
    // The digests of the XML take in the feed's address, so under another one they all differ and tell nothing.
    let is_xml_comparable = renew_by_xml(records, &fetch.listed);
    let may_be_unchanged = |record: &Record, entry: &Listed| {
        let has_other_xml = is_xml_comparable && record.xml != NONE && entry.xml != NONE;
        let has_other_id = record.marks.has_id && record.marks.handle != entry.marks.handle;
        record.marks.are_outdated() && !has_other_xml && !has_other_id && !has_other_date(&record.marks, &entry.marks)
    };
    let mut pairing = Pairing::new(records, &fetch.listed);
    pairing.apply(&[Rule::any(|m| Some(sameness(m)))], |_, _| true);
    pairing.apply(&[SLIGHTLY_CORRECTED], may_be_unchanged);
    if fetch.may_read_otherwise {
        pairing.apply(&CORRECTED, may_be_unchanged);
    }
    for (entry, found) in fetch.listed.iter().zip(pairing.matches) {
        if let Match::Old(index) = found
            && records[index].marks.are_outdated()
        {
            records[index].marks = entry.marks;
        }
    }
}

/// Renews the records whose very XML is in the fetch, and says whether there is any.
fn renew_by_xml(records: &mut [Record], entries: &[Listed]) -> bool {
    let by_xml: HashMap<_, _> =
        entries.iter().filter(|entry| entry.xml != NONE).map(|entry| (entry.xml, entry.marks)).collect();
    let mut has_found = false;
    for record in records {
        if let Some(marks) = by_xml.get(&record.xml) {
            record.marks = *marks;
            has_found = true;
        }
    }
    has_found
}

/// A date that was not read before is no sign of a change.
fn has_other_date(old: &Marks, new: &Marks) -> bool {
    old.changed.zip(new.changed).is_some_and(|(old, new)| old.seconds != new.seconds)
}
