//! Damage to one entry, against the others.

use feed_xml::{Code, Document};

use super::stream::split;

/// After damage to the entry at `index` of `whole`, the other entries are as they were and in their order, or a
/// diagnostic says that entries may be lost. Returns whether they are as they were.
pub fn damage_stays_in_its_entry(whole: &Document, index: usize, damaged: &[u8]) -> bool {
    let shown = String::from_utf8_lossy(damaged);
    let parsed = feed_xml::parse(damaged).unwrap_or_else(|error| panic!("{error}\nin:\n{shown}"));
    let [before, after] = [whole, parsed.document()].map(|document| split(document.clone()).unwrap().1);
    let is_intact =
        after.len() + 1 >= before.len() && after.starts_with(&before[..index]) && after.ends_with(&before[index + 1..]);
    // Damage may also give an entry a later one's id, which the later one then loses.
    let excuses = [Code::HIDDEN_ENTRIES, Code::REPEATED_ID];
    let is_reported = parsed.diagnostics().iter().any(|diagnostic| excuses.contains(&diagnostic.code()));
    assert!(is_intact || is_reported, "damage to entry {index} has cost others, in:\n{shown}");
    is_intact
}
