use std::io::{self, Read};

use feed_xml::{AnyEntry, Invalid, Writer, atom, rss};

use super::*;

/// A channel that never ends.
fn endless() -> impl Read {
    struct Items(io::Cursor<String>, usize);
    impl Read for Items {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            if self.0.position() == self.0.get_ref().len() as u64 {
                self.1 += 1;
                self.0 = io::Cursor::new(format!("<item><title>{}</title><pubDate>soon</pubDate></item>\n", self.1));
            }
            self.0.read(buffer)
        }
    }
    Items(io::Cursor::new(rss_channel("").replace("</channel></rss>", "\n")), 0)
}

#[test]
fn a_poller_stops_early_and_takes_diagnostics_as_it_goes() {
    let mut stream = feed_xml::stream(endless()).unwrap();
    assert!(matches!(stream.head(), Document::Rss(head) if head.title() == "Feed" && head.items().is_empty()));
    let last = stream.nth(2999).unwrap().unwrap();
    assert!(matches!(last, AnyEntry::Rss(item) if item.title() == Some("3000")));
    let lines: Vec<_> = stream.take_diagnostics().iter().map(|diagnostic| diagnostic.line()).take(3000).collect();
    assert_eq!(lines, (2..=3001).collect::<Vec<_>>());
    assert!(stream.take_diagnostics().is_empty());
}

#[test]
fn diagnostics_that_are_never_taken_reach_their_limit() {
    let mut limits = feed_xml::Limits::default();
    limits.max_diagnostics = 1000;
    let mut stream = feed_xml::Parser::new().limits(limits).stream(endless()).unwrap();
    let outcomes: Vec<_> = stream.by_ref().collect();
    assert_eq!((outcomes.len(), outcomes[1000].as_ref().unwrap_err().code()), (1001, Code::LIMIT));
    assert_eq!(stream.finish().unwrap_err().code(), Code::LIMIT);
}

#[test]
fn a_stream_keeps_the_rules_over_all_entries() {
    let cause = |error: io::Error| error.into_inner().unwrap().downcast::<Invalid>().unwrap().violations()[0].code();
    let item = |guid| rss::Item::builder().title("").guid(guid).build().unwrap();
    let entry = atom::Entry::builder().id("urn:a").title("").updated(DATE).content("").build().unwrap();

    let head = rss::Channel::builder().title("").link("urn:a").description("").item(item("a"));
    let mut out = Writer::new().indent(true).stream(Vec::new(), &head.clone().build().unwrap()).unwrap();
    assert_eq!(cause(out.write(&item("a")).unwrap_err()), Code::REPEATED_ID);
    assert_eq!(out.write(&entry).unwrap_err().kind(), io::ErrorKind::InvalidInput);
    out.write_all(["b", "c"].map(item)).unwrap();
    let whole = Writer::new().indent(true).to_string(&head.items(["b", "c"].map(item)).build().unwrap());
    assert_eq!(String::from_utf8(out.finish().unwrap()).unwrap(), whole);

    let head = atom::Feed::builder().id("urn:a").title("").updated(DATE);
    let mut out = Writer::new().stream(Vec::new(), &head.clone().build().unwrap()).unwrap();
    assert_eq!(cause(out.write(&entry).unwrap_err()), Code::MISSING_AUTHOR);
    assert!(Writer::new().stream(Vec::new(), &head.author("A").build().unwrap()).unwrap().write(&entry).is_ok());

    let rdf = lenient(&rdf_document(&rdf_sequence(&[1]), &rdf_item(1)));
    assert_eq!(Writer::new().stream(Vec::new(), &rdf).unwrap_err().kind(), io::ErrorKind::InvalidInput);
}

#[test]
fn a_streamed_entry_declares_the_namespaces_that_the_head_lacks() {
    let head: rss::Channel = strict(&rss_channel(""));
    let mut out = Writer::new().stream(Vec::new(), &head).unwrap();
    let item = |namespace: &str| {
        let element = feed_xml::parse_element(&format!("<p:a xmlns:p='{namespace}'/>")).unwrap();
        rss::Item::builder().title("").element(element).build().unwrap()
    };
    let items = ["urn:a", "urn:b", "urn:a"].map(item);
    out.write_all(&items).unwrap();
    let xml = String::from_utf8(out.finish().unwrap()).unwrap();
    assert_eq!((strict::<rss::Channel>(&xml).items(), xml.matches("<p:a xmlns:p=").count()), (&items[..], 3));
}

#[test]
fn a_streamed_entry_is_viewed_and_edited_beside_its_head() {
    let xml = rss_item("<description>Old</description><creator xmlns='http://purl.org/dc/elements/1.1/'>A</creator>");
    let mut stream = feed_xml::stream(xml.as_bytes()).unwrap();
    let mut entry = stream.next().unwrap().unwrap();
    entry.edit(&stream.head().view(), |entry, edit| {
        let dc: feed_xml::ext::dc::DublinCore = entry.extension_lossy().unwrap();
        edit.set_body(format!("<{}>", dc.creators[0]));
    });
    assert!(matches!(entry, AnyEntry::Rss(item) if item.description() == Some("&lt;A&gt;")));
}

/// The channel with `head`, and a streamed item for each list of foreign elements.
fn streamed(head: &str, items: &[&str]) -> String {
    let mut out = Writer::new().stream(Vec::new(), &strict::<rss::Channel>(&rss_channel(head))).unwrap();
    let items: Vec<_> = items.iter().map(|body| strict::<rss::Channel>(&rss_item(body)).items()[0].clone()).collect();
    out.write_all(&items).unwrap();
    let xml = String::from_utf8(out.finish().unwrap()).unwrap();
    assert_eq!(strict::<rss::Channel>(&xml).items(), items);
    xml
}

#[test]
fn a_streamed_declaration_serves_its_own_element_and_no_sibling() {
    let elements = r#"<p:a xmlns:p="urn:a"><p:b/><p:c/></p:a><p:d xmlns:p="urn:a"/>"#;
    let xml = streamed("", &[elements]);
    assert!(xml.contains(elements), "{xml}");
}

#[test]
fn a_stream_forgets_the_namespaces_of_an_entry_and_keeps_those_of_a_large_head() {
    let element = |n| format!("<p{n}:a xmlns:p{n}='urn:example:{n}'/>");
    let head: String = (0..50).map(element).collect();
    let xml = streamed(&head, &[&element(50), &(element(51) + &element(50)), &element(49)]);
    assert_eq!(xml.matches("urn:example:49").count(), 1);
}
