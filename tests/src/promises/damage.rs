//! Damage to one entry, against the others.

use feed_xml::{AnyEntry, Code, Document};

use super::stream::split;

fn forget_id(entry: &mut AnyEntry) {
    match entry {
        AnyEntry::Rss(item) => {
            let mut draft = item.clone().into_draft();
            draft.guid = None;
            *item = draft.finish().unwrap();
        }
        AnyEntry::Rdf(item) => {
            let mut draft = item.clone().into_draft();
            draft.about = "urn:example:any".parse().ok();
            *item = draft.finish().unwrap();
        }
        _ => {}
    }
}

/// After damage to the entry at `index` of `whole`, the other entries are as they were and in their order, or a
/// diagnostic says that entries may be lost. Returns whether they are as they were.
pub fn damage_stays_in_its_entry(whole: &Document, index: usize, damaged: &[u8]) -> bool {
    let shown = String::from_utf8_lossy(damaged);
    let parsed = feed_xml::parse(damaged).unwrap_or_else(|error| panic!("{error}\nin:\n{shown}"));
    let has = |code| parsed.diagnostics().iter().any(|diagnostic| diagnostic.code() == code);
    let [mut before, mut after] = [whole, parsed.document()].map(|document| split(document.clone()).unwrap().1);
    // Damage may give an entry a later one's id, which the later one then loses.
    if has(Code::REPEATED_ID) {
        before.iter_mut().chain(&mut after).for_each(forget_id);
    }
    let is_intact =
        after.len() + 1 >= before.len() && after.starts_with(&before[..index]) && after.ends_with(&before[index + 1..]);
    let is_reported = has(Code::HIDDEN_ENTRIES);
    assert!(is_intact || is_reported, "damage to entry {index} has cost others, in:\n{shown}");
    is_intact
}
