//! What reading and writing OPML promise.

use feed_xml::{Parser, opml};

use super::{assert_same, assert_well_formed};

/// Whatever is read as OPML is written well-formed, and reads back equal with nothing left to repair.
pub fn opml_reads_back(parser: &Parser, bytes: &[u8]) {
    let Ok(parsed) = parser.parse_opml(bytes) else { return };
    let text = opml::to_string(parsed.opml());
    assert_well_formed(&text);
    let again =
        parser.clone().charset("utf-8").parse_opml(&text).unwrap_or_else(|error| panic!("{error}\nin:\n{text}"));
    assert_same("the list read back", parsed.opml(), again.opml());
    assert_same(
        "its subscriptions",
        &parsed.opml().subscriptions().collect::<Vec<_>>(),
        &again.opml().subscriptions().collect(),
    );
    assert_eq!(again.diagnostics().iter().find(|found| found.repair().is_some()), None, "in:\n{text}");
}
