//! Well-formed documents that look damaged for a long way: a whole read believes them, and a stream says where it cannot.

use super::*;

/// Items that are longer in all than a stream looks ahead.
fn drafts() -> String {
    format!("<item><title>Draft</title><description>{}</description></item>", "x".repeat(1 << 20)).repeat(7)
}

fn stream_reports_its_limit(xml: &str) -> bool {
    let parsed = feed_xml::stream(xml.as_bytes()).unwrap().finish().unwrap();
    parsed.diagnostics().iter().any(|diagnostic| diagnostic.to_string().contains("a stream's limit"))
}

#[test]
fn a_long_construct_that_holds_entries_is_read_as_it_stands() {
    let live = "<item><title>Live</title></item>";
    for (open, close) in [("<!--", "-->"), ("<?drafts ", "?>"), ("<x:a><![CDATA[", "]]></x:a>"), ("<x:a>", "</x:a>")] {
        let xml = rss_channel(&format!("{open}{}{close}{live}", drafts()));
        assert_eq!(strict::<Document>(&xml).view().entries().len(), 1, "{open}");
        assert!(stream_reports_its_limit(&xml), "{open}");
    }
}

#[test]
fn a_long_comment_stays_one_around_the_root_and_beside_other_damage() {
    let comment = format!("<!--{}-->", drafts());
    strict::<Document>(&[comment.as_str(), &rss_item(""), &comment].concat());
    let damaged = rss_channel(&format!("<item><title>Q&A</title></item>{comment}"));
    assert_eq!(lenient(&damaged).view().entries().len(), 1);
}

#[test]
fn an_entry_may_hold_any_number_of_elements_with_the_name_of_entries() {
    let xml = atom_entry(&format!("<content/>{}", "<entry xmlns='urn:example:log'/>".repeat(20)));
    assert_eq!(first_entry_markup(&strict(&xml)), 20);
    assert!(stream_reports_its_limit(&xml));
}

fn first_entry_markup(feed: &feed_xml::atom::Feed) -> usize {
    feed.entries()[0].markup().elements().len()
}
