//! What the editor's output looks like. The properties hold that it says the right thing.

use feed_xml::convert::Target;
use feed_xml::ext::{dc::DublinCore, itunes::Show};
use feed_xml::{Document, Parser, atom, rdf, rss};

fn edited_bytes(input: &[u8], edit: impl FnOnce(&mut Document)) -> Vec<u8> {
    let mut editor = Parser::new().edit(input).unwrap();
    edit(editor.document_mut());
    editor.to_bytes()
}

/// Asserts that the edit makes these replacements in the input, and no others.
#[track_caller]
fn assert_changes(input: &str, edit: impl FnOnce(&mut Document), changes: &[(&str, &str)]) {
    let expected = changes.iter().fold(input.to_owned(), |text, (old, new)| {
        assert!(text.contains(old), "{old}");
        text.replacen(old, new, 1)
    });
    assert_eq!(String::from_utf8(edited_bytes(input.as_bytes(), edit)).unwrap(), expected);
}

fn retitle(document: &mut Document) {
    document.set_title("New").unwrap();
}

fn reverse(document: &mut Document) {
    let mut places = (0..100).rev();
    document.sort_entries_by_key(|_| places.next());
}

fn drop_titled(word: &str) -> impl FnOnce(&mut Document) {
    move |document| document.retain_entries_or_empty(|entry| entry.title().is_none_or(|title| title.as_str() != word))
}

fn channel(document: &mut Document) -> &mut rss::Channel {
    let Document::Rss(channel) = document else { panic!("not RSS") };
    channel
}

const RSS: &str = "<rss version='2.0' xmlns:d='http://purl.org/dc/elements/1.1/'>\r\n\t<channel>\r\n\
    \t\t<title><![CDATA[Old]]></title>\r\n\t\t<link>https://example.org/</link> <!-- home -->\r\n\
    \t\t<item>\r\n\t\t\t<title>A</title><!-- first -->\r\n\t\t\t<guid isPermaLink='false'>a</guid>\r\n\t\t</item>\r\n\
    \t\t<!-- between -->\r\n\
    \t\t<item><title>B &#38; b</title><guid isPermaLink='false'>b</guid></item>\r\n\t</channel>\r\n</rss>";
const A: &str =
    "<item>\r\n\t\t\t<title>A</title><!-- first -->\r\n\t\t\t<guid isPermaLink='false'>a</guid>\r\n\t\t</item>";
const B: &str = "<item><title>B &#38; b</title><guid isPermaLink='false'>b</guid></item>";

#[test]
fn a_value_keeps_its_cdata_where_that_can_hold_it() {
    assert_changes(RSS, retitle, &[("Old", "New")]);
    assert_changes(RSS, |it| it.set_title("a]]>").unwrap(), &[("<![CDATA[Old]]>", "a]]&gt;")]);
}

#[test]
fn reordered_entries_keep_their_bytes_and_the_rest_its_place() {
    assert_changes(RSS, reverse, &[(A, "@"), (B, A), ("@", B)]);
}

#[test]
fn a_new_element_takes_its_neighbours_indentation_line_ends_and_prefixes() {
    let mut core = DublinCore::default();
    core.creators.push("One\nTwo".into());
    let new = "<!-- home -->\r\n\t\t<d:creator>One\r\nTwo</d:creator>";
    assert_changes(RSS, |it| channel(it).set_extension(&core).unwrap(), &[("<!-- home -->", new)]);

    let new =
        r#"<atom:link xmlns:atom="http://www.w3.org/2005/Atom" href="a:b" rel="self" type="application/rss+xml"/>"#;
    assert_changes(RSS, |it| it.set_self_link("a:b").unwrap(), &[("home -->", &format!("home -->\r\n\t\t{new}"))]);
}

#[test]
fn a_new_entry_does_not_get_the_comments_of_the_one_that_it_replaces() {
    let replace = |document: &mut Document| {
        drop_titled("A")(document);
        document.insert_entry(0, rss::Item::builder().title("C").guid("c").build().unwrap()).unwrap();
    };
    let new = format!("<item><title>C</title><guid isPermaLink=\"false\">c</guid></item>\r\n\t\t{B}");
    assert_changes(RSS, replace, &[(&format!("\t\t{A}\r\n"), ""), (B, &new)]);
}

#[test]
fn a_new_first_entry_goes_below_a_heading_and_above_a_label() {
    let insert =
        |it: &mut Document| drop(it.insert_entry(0, rss::Item::builder().title("C").build().unwrap()).unwrap());
    let new = "<item><title>C</title></item>\n";
    for (above_a, above_b, before) in [
        ("<!-- Newest first -->\n\n<!-- About\nA -->\n", "<!-- About B -->\n", "<!-- About\nA"),
        ("<!-- Newest first -->\n", "", "<item><title>A"),
        ("<!-- Newest first -->\n\n", "<!-- About B -->\n", "<item><title>A"),
        ("<ttl>1</ttl> <!-- minutes -->\n", "<!-- About B -->\n", "<item><title>A"),
    ] {
        let items = format!("{above_a}<item><title>A</title></item>\n{above_b}<item><title>B</title></item>");
        let feed = format!("<rss><channel>\n<title>T</title>\n{items}\n</channel></rss>");
        assert_changes(&feed, insert, &[(before, &format!("{new}{before}"))]);
    }
}

#[test]
fn an_extension_that_is_set_keeps_the_bytes_of_the_values_that_stay() {
    let feed = "<rss version='2.0' xmlns:i='http://www.itunes.com/dtds/podcast-1.0.dtd'><channel>
      <atom:link xmlns:atom='http://www.w3.org/2005/Atom' rel='self' href='a:old'/>
      <title>Old</title><link>https://example.org/</link><description/>
      <i:image   href='a:picture' />
      <i:author>Before</i:author>
    </channel></rss>";
    let edit = |document: &mut Document| {
        let mut show: Show = channel(document).extension().unwrap().unwrap();
        show.author = Some("After".into());
        channel(document).set_extension(&show).unwrap();
        document.set_self_link("a:new").unwrap();
    };
    assert_changes(feed, edit, &[("Before", "After"), ("a:old", "a:new")]);
}

const ATOM: &str = "<a:feed xmlns:a='http://www.w3.org/2005/Atom'>
  <a:id>a:feed</a:id><a:title type='text'>Old</a:title><a:updated>2026-03-01T00:00:00.000Z</a:updated>
  <a:author><a:name>Example Editor</a:name></a:author>
  <a:entry>
    <a:link   href = 'one' title='One'/>
    <a:id>a:1</a:id><a:title/><a:updated>2026-03-01T00:00:00Z</a:updated>
    <a:content type='xhtml'><div xmlns='http://www.w3.org/1999/xhtml'>&#65;<!-- c --><img  src='a.png'/></div></a:content>
  </a:entry>
</a:feed>";

#[test]
fn only_the_attribute_or_the_text_changes() {
    let edit = |document: &mut Document| {
        document.edit_entries(|entry, edit| {
            edit.set_link("a:it's".parse().unwrap());
            edit.set_title("Title");
            edit.map_html_addresses(entry, |address| Some(format!("/images/{address}"))).unwrap();
        });
        document.set_title(atom::Text::html("<b>")).unwrap();
    };
    let changes = [
        ("'one'", "'a:it&apos;s'"),
        ("<a:title/>", "<a:title>Title</a:title>"),
        ("a.png", "/images/a.png"),
        ("'text'>Old", "'html'>&lt;b&gt;"),
    ];
    assert_changes(ATOM, edit, &changes);
}

#[test]
fn an_old_format_stays_what_it_is() {
    let feed = "<feed version='0.3' xmlns='http://purl.org/atom/ns#'><title mode='base64'>T2xk</title>\
        <modified>2026-03-01T00:00:00Z</modified></feed>";
    let edit = |document: &mut Document| {
        retitle(document);
        let Document::Atom(feed) = document else { unreachable!() };
        feed.set_updated("2026-04-01T00:00:00Z").unwrap();
    };
    assert_changes(feed, edit, &[("<title mode='base64'>T2xk", "<title>New"), ("03-01", "04-01")]);
}

#[test]
fn a_channel_in_a_wrong_namespace_is_edited_where_it_stands() {
    assert_changes(
        "<rss><r:channel><r:title>Old</r:title><r:item><r:title/></r:item></r:channel></rss>",
        retitle,
        &[("Old", "New")],
    );
}

#[test]
fn rss_1_loses_an_item_from_its_list_too_and_may_lose_all() {
    let [li_a, li_b] = ["a", "b"].map(|id| format!("    <rdf:li resource='a:{id}'/>\n"));
    let [a, b] =
        ["a", "b"].map(|id| format!("  <item rdf:about='a:{id}'><title>{id}</title><link>a:{id}</link></item>\n"));
    let feed = format!(
        "<rdf:RDF xmlns='http://purl.org/rss/1.0/' xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>
  <channel rdf:about='a:'><title>Old</title><link>a:</link><description/><items><rdf:Seq>\n{li_a}{li_b}\
  </rdf:Seq></items></channel>\n{a}{b}</rdf:RDF>"
    );
    assert_changes(&feed, drop_titled("a"), &[(&li_a, ""), (&a, "")]);
    let empty = |document: &mut Document| {
        document.retain_entries_or_empty(|_| false);
        retitle(document);
    };
    assert_changes(&feed, empty, &[(&li_a, ""), (&li_b, ""), (&a, ""), (&b, ""), ("Old", "New")]);
}

#[test]
fn rss_1_without_items_gains_its_first_in_place() {
    let add = |document: &mut Document| {
        document.insert_entry(0, rdf::Item::builder().title("A").link("a:a").build().unwrap()).unwrap();
    };
    let item = "</channel>\n  <item rdf:about=\"a:a\">\n    <title>A</title>\n    <link>a:a</link>\n  </item>";
    let li = "<rdf:li rdf:resource=\"a:a\"/>";
    // The second has neither an `rdf:about` nor a link that the model can hold.
    for (about, link) in [(" rdf:about='a:'", "a:"), ("", "no link")] {
        let feed = format!(
            "<rdf:RDF xmlns='http://purl.org/rss/1.0/' xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>
  <channel{about}><!-- Soon. --><title>Old</title><link>{link}</link><items><rdf:Seq></rdf:Seq></items></channel>
</rdf:RDF>"
        );
        assert_changes(&feed, add, &[("</channel>", item), ("</rdf:Seq>", &format!("{li}</rdf:Seq>"))]);
    }
}

#[test]
fn the_encoding_stays_and_what_it_cannot_hold_is_a_reference() {
    for (label, kept, new) in [
        ("ISO-8859-1", &b"\xE9"[..], &b"\xE9&#8364;&#26085;\xA5"[..]),
        ("windows-1252", b"\x80", b"\xE9\x80&#26085;\xA5"),
        ("US-ASCII", b"&#233;", b"&#233;&#8364;&#26085;&#165;"),
        ("Shift_JIS", b"\x83\x5C", b"&#233;&#8364;\x93\xFA&#165;"),
        // The bytes of the first are those of `<` and `>`.
        ("ISO-2022-JP", b"\x1B$B<>\x1B(B", b"&#233;&#8364;\x1B$BF|\x1B(B&#165;"),
        // The label is wrong, and one byte is forbidden.
        ("UTF-8", b"\xE9\x01\x0B", b"&#233;&#8364;&#26085;&#165;"),
    ] {
        let feed = |title: &[u8]| {
            let start = format!("<?xml version='1.0' encoding='{label}'?><rss><channel><description>");
            [start.as_bytes(), kept, b"</description><title>", title, b"</title><!--", kept, b"--></channel></rss>"]
                .concat()
        };
        let output = edited_bytes(&feed(b"Old"), |it| it.set_title("é€日¥").unwrap());
        assert_eq!(output.escape_ascii().to_string(), feed(new).escape_ascii().to_string());
    }
    let wide =
        |text: &str| format!("\u{FEFF}{text}").chars().flat_map(|c| u32::from(c).to_be_bytes()).collect::<Vec<_>>();
    assert_eq!(edited_bytes(&wide(RSS), retitle), wide(&RSS.replace("Old", "New")));
}

#[test]
fn faults_stay_unless_they_are_in_the_way() {
    let feed = "Warning!<rss><channel><TITLE>Old</TITLE><item><title>A & a&nbsp;</title><b><i></b></item>\
        <item><title>B</title><description><![CDATA[cut";
    assert_changes(feed, retitle, &[("<TITLE>Old</TITLE>", "<title>New</title>")]);
    assert_changes(feed, drop_titled("B"), &[("<item><title>B</title><description><![CDATA[cut", "")]);
    let mended = "<item><title>B</title><description>cut</description></item><item><title>A &";
    let changes = [("<item><title>B</title><description><![CDATA[cut", ""), ("<item><title>A &", mended)];
    assert_changes(feed, reverse, &changes);
}

#[test]
fn entities_stay_where_nothing_changes() {
    let feed = "<!DOCTYPE rss [<!ENTITY t '<title>Old</title>'><!ENTITY s 'https://example.org/'>]>\
        <rss version='2.0'><channel>&t;<link>&s;</link></channel></rss>";
    assert_changes(feed, retitle, &[("&t;", "<title>New</title>")]);
}

#[test]
fn json_and_another_format_are_written_anew() {
    let feed = r#"{ "version": "https://jsonfeed.org/version/1.1", "items": [], "title": "Old" }"#;
    assert_changes(feed, |it| it.set_title("Old").unwrap(), &[]);
    let output = edited_bytes(feed.as_bytes(), retitle);
    assert_eq!(output, br#"{"version":"https://jsonfeed.org/version/1.1","title":"New","items":[]}"#);

    let output = edited_bytes(RSS.as_bytes(), |it| *it = it.convert(Target::Atom).unwrap().into_document());
    assert_eq!(feed_xml::from_slice::<atom::Feed>(&output).unwrap().entries().len(), 2);
}

fn drop_at(place: usize) -> impl FnOnce(&mut Document) {
    let mut places = 0..;
    move |document| document.retain_entries_or_empty(|_| places.next() != Some(place))
}

#[test]
fn of_two_entries_that_share_a_guid_the_one_that_stays_keeps_its_bytes() {
    for guid in ["<guid>a</guid>", "<guid isPermaLink='true'> https://example.org/a </guid>", "<GUID>a:1</GUID>"] {
        // Some differ in nothing that is read, and the second end is damage that has all of the output read again.
        for (title, end) in [("B", "</channel></rss>"), ("A", "</channel></rss>"), ("B", "</rss>"), ("A", "</rss>")] {
            let first = format!("<item><title>A</title>{guid}</item>");
            let second = format!("<item><!-- again -->{guid}<title><![CDATA[{title}]]></title></item>");
            let feed = format!("<rss version='2.0'><channel><title>T</title>{first}{second}{end}");
            assert_changes(&feed, drop_at(0), &[(&first, "")]);
            assert_changes(&feed, drop_at(1), &[(&second, "")]);
            assert_changes(&feed, reverse, &[(&second, "@"), (&first, &second), ("@", &first)]);
        }
    }
}

#[test]
fn entries_that_are_taken_out_and_put_back_keep_their_bytes() {
    let items: Vec<_> =
        (0..50).map(|n| format!("<item><!-- {n} --><title>{n}</title><pubDate>soon</pubDate></item>")).collect();
    let feed = |items: &[String]| format!("<rss version='2.0'><channel>\n{}\n</channel></rss>", items.join("\n"));
    let shuffle = |document: &mut Document| {
        let mut draft = channel(document).clone().into_draft();
        draft.items = (0..50).map(|n| draft.items[n * 7 % 50].clone()).collect();
        *document = draft.finish().unwrap().into();
    };
    let shuffled: Vec<_> = (0..50).map(|n| items[n * 7 % 50].clone()).collect();
    assert_eq!(String::from_utf8(edited_bytes(feed(&items).as_bytes(), shuffle)).unwrap(), feed(&shuffled));
}

#[test]
fn a_change_that_only_a_note_shows_is_made() {
    // The reader fills the length with 0, so the item is equal to what it was.
    let feed =
        "<rss><channel><item><title>A</title><enclosure url='http://example.org/a' type='a/b'/></item></channel></rss>";
    let state_length = |document: &mut Document| {
        let before = document.clone();
        let mut draft = channel(document).clone().into_draft();
        let file = rss::Enclosure::builder().url("http://example.org/a").length(0).media_type("a/b");
        draft.items[0] = rss::Item::builder().title("A").enclosure(file.build().unwrap()).build().unwrap();
        *document = draft.finish().unwrap().into();
        assert_eq!(*document, before);
    };
    assert_changes(feed, state_length, &[("'a/b'", "'a/b' length='0'")]);
}

#[test]
fn equal_text_under_another_namespace_is_a_change() {
    let feed = |namespace: &str| {
        format!("<rss xmlns:p='{namespace}'><channel><title/><item><title/><p:a/></item></channel></rss>")
    };
    let other = feed_xml::parse(feed("b:")).unwrap().into_document();
    let output = edited_bytes(feed("a:").as_bytes(), |document| *document = other.clone());
    assert_eq!(feed_xml::parse(output).unwrap().into_document(), other);
}

#[test]
fn a_new_entry_does_not_get_the_bytes_of_a_dropped_one_that_is_like_all_others() {
    let item =
        |title: &str| format!("<item><!-- {title} --><title>{title}</title><author>a@example.org</author></item>");
    let feed = format!("<rss><channel>{}{}</channel></rss>", item("A"), item("B"));
    let roll = |document: &mut Document| {
        drop_titled("B")(document);
        document.insert_entry(0, rss::Item::builder().title("C").author("a@example.org").build().unwrap()).unwrap();
    };
    let new = "<channel><item><title>C</title><author>a@example.org</author></item>";
    assert_changes(&feed, roll, &[(&item("B"), ""), ("<channel>", new)]);
}
