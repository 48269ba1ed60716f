//! What the property tests and the fuzzer found, each with the right outcome.

use feed_tests::promises::*;
use feed_xml::markup::{Element, Name};
use feed_xml::namespace::{RDF, RSS_1};
use feed_xml::{Document, Parser, Writer, json};

fn entry(children: &str) -> String {
    format!("<entry xmlns='http://www.w3.org/2005/Atom'>{children}</entry>")
}

fn channel(children: &str) -> String {
    format!("<rss version='2.0'><channel>{children}</channel></rss>")
}

fn rdf(children: &str) -> String {
    format!("<rdf:RDF xmlns:rdf='{RDF}' xmlns='{RSS_1}'>{children}</rdf:RDF>")
}

/// Reads `text` leniently, holds it to every promise, and gives the value.
#[track_caller]
fn read(text: impl AsRef<[u8]>) -> Document {
    let parsed = feed_xml::parse(&text).unwrap();
    publishes_a_fixed_point(&parsed);
    let document = parsed.into_document();
    writes_a_valid_document(&document);
    survives_storage(&document);
    has_a_view(&document);
    extensions_write_what_they_read(&document);
    converts_to_valid_documents(&document);
    let padded = padded(text.as_ref(), b"", 0, 1);
    for size in 1..8 {
        stream_reads_the_same(&Parser::new(), &padded, &[size]);
    }
    document
}

/// Asserts that `text`, read and written as published, has `part` in it.
#[track_caller]
fn assert_publishes(text: &str, part: &str) {
    let written = published(&read(text));
    assert!(written.contains(part), "{written}");
}

#[test]
fn a_streamed_entry_document_gets_its_author() {
    let streamed = feed_xml::stream(entry("").as_bytes()).unwrap().next().unwrap().unwrap();
    assert!(matches!(streamed, feed_xml::AnyEntry::Atom(entry) if entry.authors().len() == 1));
}

#[test]
fn an_unreadable_relation_is_kept_as_published() {
    assert_publishes(&entry("<link href='a' rel='a b'/>"), r#"<link href="a" rel="a b"/>"#);
}

#[test]
fn a_duration_is_stored_exactly() {
    let attachment = json::Attachment::builder().url("https://example.org/").mime_type("audio/mpeg");
    let attachment = attachment.duration_in_seconds(1.099_511_627_774_999_9e-288).build().unwrap();
    assert_eq!(serde_json::from_str(&serde_json::to_string(&attachment).unwrap()).ok(), Some(attachment));
}

#[test]
fn a_value_that_is_repaired_twice_is_published_once() {
    for rel in [r#"rel=" alternate""#, r#"rel="a b""#, r#"REL="alternate""#] {
        assert_publishes(&entry(&format!("<link href='a'/><link href='b' {rel}/>")), &format!(r#""b" {rel}/>"#));
    }
    for widths in ["<width>999px</width>", "<width>999</width><width>9</width>"] {
        let image = format!("<image><url>a:</url>{widths}</image>");
        assert_publishes(&channel(&image), &image);
    }
    assert_publishes(
        &channel("<item><guid>a:</guid></item><item><GUID>a:</GUID></item>"),
        "<item><GUID>a:</GUID></item>",
    );
}

#[test]
fn repeated_json_items_stay_behind_the_first() {
    let feed = r#"{"version":"https://jsonfeed.org/version/1.1","items":[],"items":[{}]}"#;
    assert_publishes(feed, feed);
}

#[test]
fn a_misspelled_element_that_is_moved_is_published_once() {
    let item = "<item><title>T</title><AUTHOR>Example Editor</AUTHOR></item>";
    assert_publishes(&channel(item), item);
}

#[test]
fn a_late_channel_gives_up_an_about_that_is_taken() {
    let document = read(rdf("<item rdf:about='a'/><item rdf:about='b'/><channel rdf:about='b' rdf:ID='c'/>"));
    let Document::Rdf(channel) = document else { unreachable!() };
    assert!(channel.about().as_str().starts_with("urn:uuid:") && channel.items()[1].about() == "b");
}

#[test]
fn a_missing_channel_is_published_without_references() {
    assert_publishes(&rdf("<item/>"), "<channel/><item/>");
}

#[test]
fn a_moved_name_stays_ahead_of_the_address_that_followed_it() {
    for (name, start, end) in [("managingEditor", "", ""), ("author", "<item>", "</item>")] {
        let both = format!("{start}<{name}>Example Editor</{name}><{name}>editor@example.org</{name}>{end}");
        assert_publishes(&channel(&both), &both);
    }
}

#[test]
fn an_unclosed_text_construct_is_published_closed() {
    let div = r#"<div xmlns="http://www.w3.org/1999/xhtml">a</div>"#;
    assert_publishes(&entry(&format!("<content type='xhtml'> {div}<id>a:1</id>")), &format!("{div}</content>"));
}

#[test]
fn an_unreadable_value_is_set_aside_in_the_namespace_that_it_declares() {
    let atom = feed_xml::namespace::ATOM;
    let text = format!("<a:entry xmlns:a='{atom}'><published xmlns='{atom}'>soon</published></a:entry>");
    assert_publishes(&text, "<published>soon</published>");
}

#[test]
fn items_are_found_in_any_number_of_wrappers() {
    let item = "<item><title>T</title></item>";
    let wrapped = format!("{}{item}{}", "<items>".repeat(5), "</items>".repeat(5));
    assert_publishes(&channel(&wrapped), &format!("<channel>{item}</channel>"));
}

#[test]
fn a_repaired_language_or_base_gives_way_to_a_new_attribute() {
    use feed_xml::markup::{Attribute, Name};

    for (local, published, new) in [("lang", "en_GB", "de"), ("lang", "en_GB", ""), ("base", "a b", "c")] {
        let text = format!("<feed xmlns='http://www.w3.org/2005/Atom' xml:{local}='{published}'/>");
        let Document::Atom(feed) = read(text) else { unreachable!() };
        let (mut draft, name) = (feed.into_draft(), Name::new(feed_xml::namespace::XML, local).unwrap());
        draft.markup.set_attribute(Attribute::new(name, new).unwrap()).unwrap();
        let written = Writer::new().as_published(true).to_string(&draft.finish().unwrap());
        assert!(written.contains(&format!(r#"xml:{local}="{new}""#)), "{written}");
    }
}

#[test]
fn a_person_with_only_an_address_that_runs_code_is_nobody() {
    let author = "<author><name/><uri>javascript:run()</uri></author>";
    let document = read(format!("<feed xmlns='http://www.w3.org/2005/Atom'>{author}<entry/></feed>"));
    assert_eq!(document.view().entries().next().unwrap().authors().count(), 0);
}

#[test]
fn a_stream_reports_faulty_bytes_far_after_the_root() {
    let text = channel("<item><title>é</title></item>") + &"junk\n".repeat(1000);
    read([text.as_bytes(), b"a\xFF\xFEb\n\0"].concat());
}

#[test]
fn faulty_bytes_are_reported_in_a_tag_that_ends_an_unclosed_element() {
    let start = "<feed xmlns='http://www.w3.org/2005/Atom'><id>a:f</id><subtitle>S<link href='/f' title='";
    let bytes = [start.as_bytes(), b"caf\xE9'/></feed>"].concat();
    let parsed = feed_xml::parse(&bytes).unwrap();
    assert!(parsed.diagnostics().iter().any(|found| found.code() == feed_xml::Code::WRONG_ENCODING));
    read(bytes);
    read([start.replace("<id>", "<title/><title/><id>").as_bytes(), b"caf\xE9'/></feed>"].concat());
}

#[test]
fn a_repeated_image_outlasts_the_emptying_and_refilling_of_rss_1() {
    let image = |name| format!("<image rdf:about='a:i'><title>{name}</title><url>a:i</url><link>a:l</link></image>");
    let (first, second) = (image("First"), image("Second"));
    let item = "<item rdf:about='a:1'><title>One</title><link>a:1</link></item>";
    let channel = "<channel rdf:about='a:c'/>";
    let mut document =
        read(format!("<rdf:RDF xmlns:rdf='{RDF}' xmlns='{RSS_1}'>{channel}{first}{second}{item}</rdf:RDF>"));
    document.retain_entries_or_empty(|_| false);
    survives_storage(&document);

    let item = feed_xml::rdf::Item::builder().title("Two").link("https://example.org/2").build().unwrap();
    document.insert_entry(0, item).unwrap();
    assert!(matches!(document, Document::Rdf(_)));
    assert!(published(&document).contains("Second"));
}

#[test]
fn entries_appended_to_a_finished_feed_are_no_sign_of_a_cut() {
    let is_cut = |tail: &str| {
        let text = channel("<item><title>a</title></item>") + "<item><title>b</title></item>" + tail;
        assert!(read(&text).view().entries().len() >= 2);
        feed_xml::parse(&text).unwrap().diagnostics().iter().any(|found| found.code() == feed_xml::Code::TRUNCATED)
    };
    assert_eq!(["", "\n", "</rss>", "<ite", "<item><title>c"].map(is_cut), [false, false, false, true, true]);
}

/// A search for each end tag through all the rest would take many minutes.
#[test]
fn many_elements_without_end_tags_are_read() {
    for unclosed in ["<item><title>a</title><p>", "<item><description>a<br>"] {
        let parsed = feed_xml::parse(channel(&unclosed.repeat(10_000))).unwrap();
        assert_eq!(parsed.document().view().entries().len(), 10_000);
    }
    // An end tag that is near is still believed after that.
    let inner = "<item><title>b</title><x:in xmlns:x='a:x'><item/></x:in></item>";
    assert_eq!(read(channel(&format!("<item><title>a</title><p>{inner}"))).view().entries().len(), 2);
}

#[test]
fn text_that_is_not_the_base64_that_it_claims_is_passed_on() {
    let content = r#"<content mode="base64" type="text/plain">Plain words!</content>"#;
    let text = format!("<feed version='0.3' xmlns='http://purl.org/atom/ns#'><entry>{content}</entry></feed>");
    assert_publishes(&text, content);
}

#[test]
fn a_channel_in_a_channel_that_is_the_root_keeps_its_items() {
    let document = read("<channel><channel><item><title>a</title></item></channel></channel>");
    assert_eq!(document.view().entries().len(), 1);
}

#[test]
fn a_literal_of_a_declaration_may_hold_its_closing_bracket() {
    for declaration in ["<!NOTATION n SYSTEM 'a>b'>", "<!ATTLIST x y CDATA \"a>b\">"] {
        let text = format!("<!DOCTYPE rss [{declaration}]>{}", channel("<title/><link>a:</link><description/>"));
        assert!(feed_xml::from_str::<Document>(&text).is_ok());
        assert_eq!(xml_fault(&text), None);
        assert!(xml_fault(&text.replace(">]>", "]>")).is_some());
    }
}

#[test]
fn a_repetition_that_was_set_aside_is_stored_after_its_neighbour_gets_absolute_links() {
    let twice = |element: &str| element.replace('#', "First") + &element.replace('#', "Second");
    let atom = |children: &str| format!("<feed xmlns='http://www.w3.org/2005/Atom'>{children}</feed>");
    let image = twice("<image><title>#</title><url>/i</url><link>/l</link></image>");
    for text in [
        atom(&twice("<generator uri='/g'>#</generator>")),
        atom(&format!("<entry>{}</entry>", twice("<source><title>#</title><icon>/i</icon></source>"))),
        channel(&image),
        channel(&format!("<item><title>a</title>{}</item>", twice("<source url='/s'>#</source>"))),
    ] {
        let parser = Parser::new().base("https://example.org/".parse().unwrap());
        let mut document = parser.parse(&text).unwrap().into_document();
        document.make_links_absolute().unwrap();
        assert!(published(&document).contains("Second"));
        survives_storage(&document);
    }
}

#[test]
fn entries_without_ids_are_known_again_in_each_later_fetch() {
    let site = "<title>T</title><link>https://example.org/</link>";
    let atom = |entries: &str| format!("<feed xmlns='http://www.w3.org/2005/Atom'><id>a:f</id>{entries}</feed>");
    let rss = |items: &str| channel(&format!("{site}{items}"));
    let rss_1 = |items: &str| rdf(&format!("<channel rdf:about='a:c'>{site}</channel>{items}"));
    let item = |title: &str, link: &str| format!("<item><title>{title}</title><link>{link}</link></item>");
    let twins = item("a", "a:1") + &item("b", "a:1");
    for (own, fetch, count) in [
        // The reader fills an id, or a title; the merge makes a link absolute.
        (atom(""), atom("<entry><title>a</title></entry>"), 1),
        (rss_1(&item("a", "a:1")), rss_1("<item><title>b</title></item>"), 2),
        (rss(""), rss("<item><category>a</category></item>"), 1),
        (rss(""), rss(&item("a", "/1")), 1),
        // One of two that shared a link comes alone.
        (rss(&twins), rss(&item("b", "a:1")), 2),
    ] {
        let (mut document, other) = (read(own), read(&fetch));
        for _ in 0..3 {
            document.merge(other.view().entries()).unwrap();
            assert_eq!(document.view().entries().len(), count, "{fetch}");
            writes_a_valid_document(&document);
        }
    }
}

#[test]
fn a_new_foreign_element_follows_a_name_that_is_moved_to_creator() {
    let names = |document: &Document| {
        let elements = document.view().entries().next().unwrap().markup().elements();
        Vec::from_iter(elements.iter().map(|element| element.name().local().to_owned()))
    };
    // In the second, the `author` seems to be inside an element that lacks its end tag.
    for unclosed in ["", "<odd>"] {
        let text = channel(&format!("<item><x:a xmlns:x='a:x'/>{unclosed}<author>Ann</author></item>"));
        let mut editor = Parser::new().edit(&text).unwrap();
        editor.document_mut().edit_entries(|_, edit| edit.set_content("New"));
        let output = String::from_utf8(editor.to_bytes()).unwrap();
        assert!(output.find("<author>") < output.find("<content:encoded"), "{output}");
        assert!(!unclosed.is_empty() || names(&read(&output)) == ["a", "creator", "encoded"]);
    }
}

#[test]
fn a_feed_that_the_editor_writes_anew_gets_no_indentation_in_a_name() {
    // In the last, the output is well-formed, so the next reader finds the piece that the unclosed element hid.
    for (author, name) in
        [("Ann<i/>e", "Ann e"), ("Ann<br/>Example", "Ann Example"), ("Ann<x><id><id></id></id>e", "Anne")]
    {
        let text = format!(
            "<?xml version='1.0' encoding='US-ASCII'?>
<feed xmlns='http://www.w3.org/2005/Atom'><author>{author}</author></feed>"
        );
        let mut editor = Parser::new().edit(text).unwrap();
        let Document::Atom(feed) = editor.document().clone() else { panic!("not Atom") };
        let mut draft = feed.into_draft();
        // The encoding cannot hold this name.
        draft.markup.push_element(Element::with_text(Name::new("a:x", "x:é").unwrap(), ""));
        *editor.document_mut() = draft.finish().unwrap().into();
        let document = feed_xml::parse(editor.to_bytes()).unwrap().into_document();
        assert_eq!(document.view().authors().next().unwrap().name().unwrap(), name);
    }
}

#[test]
fn an_emptied_feed_with_an_item_set_aside_gains_no_filled_link() {
    let set_aside = "<item xmlns=''><title>A</title></item><link xmlns=''>https://example.org/</link>";
    let mut editor = Parser::new().edit(rdf(&format!("{set_aside}<item rdf:about='a:1'/>"))).unwrap();
    editor.document_mut().retain_entries_or_empty(|_| false);
    let Document::Rss(channel) = editor.document_mut() else { panic!("it has no items") };
    channel.set_ttl(60);
    let written = read(editor.to_bytes());
    assert!(written.view().link().is_none());
    assert_eq!(written.view().entries().len(), 0);

    editor.document_mut().insert_entry(0, feed_xml::rss::Item::builder().title("B").build().unwrap()).unwrap();
    let written = read(editor.to_bytes());
    assert!(written.view().link().is_none());
    assert_eq!(Vec::from_iter(written.view().entries().map(|entry| entry.title().unwrap().to_plain())), ["B"]);
}

#[test]
fn a_value_keeps_no_prefix_of_the_wrong_namespace_that_rss_is_in() {
    let document = read("<r:rss xmlns:r='a:r'><r:channel><x:a xmlns:x='a:x' b='r:c'>r:d</x:a></r:channel></r:rss>");
    let written = feed_xml::to_string(&document);
    assert!(written.contains(r#"<x:a b="r:c">r:d</x:a>"#), "{written}");
}

#[test]
fn an_edit_makes_a_title_plain_where_it_had_the_same_text_as_html_or_has_a_wrong_end_tag() {
    let title = "<b>Rain</b>";
    for old in ["<title>&lt;b>Rain&lt;/b></title>", "<title><![CDATA[<b>Rain</b>]]></title>", "<title>Old</link>"] {
        let mut editor = Parser::new().edit(channel(&format!("{old}<ttl>1</ttl><item>{old}</item>"))).unwrap();
        editor.document_mut().set_title(title).unwrap();
        editor.document_mut().edit_entries(|_, edit| edit.set_title(title));
        let written = read(editor.to_bytes());
        let view = written.view();
        for found in [view.title(), view.entries().next().unwrap().title()] {
            assert_eq!(found.unwrap().to_plain(), title, "{old}");
        }
    }
}

#[test]
fn the_editor_declares_the_prefixes_that_new_values_use() {
    let markup = "<x:a xmlns:x='a:x' xmlns:e='a:e' xmlns:f='a:f' b='e:Block'><x:c>f:Cell</x:c></x:a>";
    let entries = read(channel(&format!("<item><title>Rain</title>{markup}</item>"))).to_entries();
    for old in ["", "<x:a xmlns:x='a:x' b='1'><x:c>2</x:c></x:a>", "<e:a xmlns:e='a:x' b='1'><e:c>2</e:c></e:a>"] {
        for declarations in ["", "xmlns:e='a:e'", "xmlns:e='a:other' xmlns:f='a:x'"] {
            let text = channel(&format!("<item><title>Rain</title>{old}</item>"));
            let mut editor = Parser::new().edit(text.replace("<rss", &format!("<rss {declarations}"))).unwrap();
            editor.document_mut().set_entries(entries.clone()).unwrap();
            let output = String::from_utf8(editor.to_bytes()).unwrap();
            let tree = roxmltree::Document::parse(&output).unwrap();
            let meaning = |name, prefix| {
                tree.descendants().find(|it| it.has_tag_name(("a:x", name)))?.lookup_namespace_uri(Some(prefix))
            };
            assert_eq!((meaning("a", "e"), meaning("c", "f")), (Some("a:e"), Some("a:f")), "{output}");
        }
    }
}

#[test]
fn an_entry_whose_source_names_no_feed_is_merged_once_and_gets_its_feed_as_the_source() {
    let feed = |head: &str| read(format!("<feed xmlns='http://www.w3.org/2005/Atom'>{head}</feed>"));
    let other = feed(
        "<title>Kitchen</title><link rel='self' href='https://example.org/feed'/><entry><id>a:1</id>
        <link href='\"a:1'/><source><author><name>Ann</name></author></source></entry>",
    );
    let mut planet = feed("<id>a:planet</id>");
    planet.merge(other.view().entries()).unwrap();
    planet.merge(other.view().entries()).unwrap();
    writes_a_valid_document(&planet);
    let [entry] = &Vec::from_iter(planet.view().entries())[..] else { panic!("{planet:?}") };
    assert_eq!(entry.source().unwrap().title().unwrap().as_str(), "Kitchen");
    assert_eq!(entry.authors().next().unwrap().name().unwrap(), "Ann");
}

#[test]
fn the_editor_keeps_a_change_to_what_the_prefix_in_a_value_stands_for() {
    let xsi = "xmlns:i='http://www.w3.org/2001/XMLSchema-instance'";
    for (prefix, markup) in [
        (Some("e"), "<x:a xmlns:e='URI' b='e:Block'/>".to_owned()),
        (Some("e"), "<x:a xmlns:e='URI'>e:Block</x:a>".to_owned()),
        (Some("e"), "<x:b xmlns:e='URI'><x:a>e:Block<x:c/></x:a></x:b>".to_owned()),
        (Some("r"), "<x:a b='r:Block'/>".to_owned()),
        (None, format!("<x:a xmlns='URI' {xsi} i:type='Block'/>")),
    ] {
        for body in [markup.clone(), format!("<item><title>Rain</title>{markup}</item>")] {
            let text = |uri| {
                channel(&body).replace("<rss", "<!-- kept --><rss xmlns:x='a:x' xmlns:r='URI'").replace("URI", uri)
            };
            let mut editor = Parser::new().edit(text("a:old")).unwrap();
            *editor.document_mut() = read(text("a:new"));
            let output = String::from_utf8(editor.to_bytes()).unwrap();
            let tree = roxmltree::Document::parse(&output).unwrap();
            let element = tree.descendants().find(|it| it.has_tag_name(("a:x", "a"))).unwrap();
            assert_eq!(element.lookup_namespace_uri(prefix), Some("a:new"), "{output}");
            assert!(output.contains("<!-- kept -->"), "{output}");
        }
    }
}

#[test]
fn a_new_prefix_does_not_concern_the_values_that_seem_to_use_it() {
    let values = "<guid isPermaLink='false'>dc:1</guid><x:a  xmlns:x='a:x' b='dc:2'>dc:3</x:a>";
    let mut editor = Parser::new().edit(channel(&format!("<item><title>Rain</title>{values}</item>"))).unwrap();
    editor.document_mut().edit_entries(|_, edit| edit.set_authors([feed_xml::atom::Person::new("New")]).unwrap());
    let output = String::from_utf8(editor.to_bytes()).unwrap();
    assert!(output.contains(values) && output.contains("<dc:creator"), "{output}");
}

#[test]
fn the_damage_to_a_feeds_date_is_worded_alike_whether_a_poll_skips_entries_or_not() {
    let entries = "<entry><id>a:1</id><updated>2026-03-01T09:30:00Z</updated></entry><entry><id>a:2</id></entry>";
    let cut = format!("<feed xmlns='http://www.w3.org/2005/Atom'>{entries}<updated>2026");
    polls_the_same(&Parser::new(), &[&format!("{cut}-03-01T09:30:00Z</updated></feed>"), &cut]);
}

#[test]
fn a_new_value_in_the_place_of_a_cut_one_gets_its_end_tag() {
    let mut editor = Parser::new().edit("<feed xmlns='http://www.w3.org/2005/Atom'><updated>2026-0").unwrap();
    // This is also the date that the reader would fill in.
    let date: feed_xml::Timestamp = "1970-01-01T00:00:00Z".parse().unwrap();
    let Document::Atom(feed) = editor.document_mut() else { panic!("not Atom") };
    feed.set_updated(date).unwrap();
    let output = String::from_utf8(editor.to_bytes()).unwrap();
    assert!(output.contains("<updated>1970-01-01T00:00:00Z</updated>"), "{output}");
}
