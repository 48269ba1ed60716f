//! Each repair: what is reported, what is written, and that `as_published` gives the fault back.

use feed_xml::testing::assert_round_trip;
use feed_xml::{Code, Format, Parser, Severity};

use super::*;

/// `fault` in a document made by `wrap` gives these codes, is written as `repaired`, and is published as it was.
#[track_caller]
fn check(wrap: impl Fn(&str) -> String, fault: &str, codes: &[Code], repaired: &str) {
    let document = check_one_way(&wrap(fault), codes, repaired);
    let published = as_published(&document);
    assert!(published.contains(&fault.replace('\'', "\"")), "{published}");
}

#[track_caller]
fn check_one_way(xml: &str, codes: &[Code], repaired: &str) -> Document {
    let parsed = feed_xml::parse(xml).unwrap();
    assert_eq!(parsed.diagnostics().iter().map(|d| d.code()).collect::<Vec<_>>(), codes, "{:#?}", parsed.diagnostics());
    assert!(parsed.diagnostics().iter().all(|diagnostic| diagnostic.repair().is_some()));
    let is_valid = codes.iter().all(|code| code.severity() == Severity::Warning);
    assert_eq!(feed_xml::from_str::<Document>(xml).is_ok(), is_valid);
    let written = feed_xml::to_string(parsed.document());
    assert!(written.contains(&repaired.replace('\'', "\"")), "{written}");
    assert_round_trip(parsed.document());
    parsed.into_document()
}

fn head(fault: &str) -> String {
    atom_feed(fault, "")
}

fn with_content(fault: &str) -> String {
    atom_entry(&format!("{fault}<content/>"))
}

#[test]
fn atom_values_are_respelled() {
    check(
        with_content,
        "<published> 1 March 2026 </published>",
        &[Code::INVALID_DATE],
        "<published>2026-03-01T00:00:00Z<",
    );
    check(head, "<icon>/a b.png</icon>", &[Code::INVALID_IRI], "<icon>/a%20b.png</icon>");
    check(head, "<link href='/?q={searchTerms}' rel='via'/>", &[Code::INVALID_IRI], "href='/?q=%7BsearchTerms%7D'");
    check(head, "<link href='/' rel='via' hreflang='en_GB'/>", &[Code::INVALID_LANGUAGE], "hreflang='en-GB'");
    check(head, "<link href='/' rel='via' type='text/html;'/>", &[Code::INVALID_MEDIA_TYPE], "type='text/html'");
    check(head, "<link href='/' rel='via' length='1,200,000'/>", &[Code::INVALID_NUMBER], "length='1200000'");
    check(head, "<link href='/' rel=''/>", &[Code::INVALID_VALUE], "rel='alternate'");
    check(head, "<link href='/' REL='via'/>", &[Code::MISSPELLED_NAME], "rel='via'");
    check(head, "<link rel='via'>https://example.org/</link>", &[Code::MISSING], "href='https://example.org/'");
    check(head, "<rights xml:lang='en_GB'>R</rights>", &[Code::INVALID_LANGUAGE], "<rights xml:lang='en-GB'>");
    check(head, "<tagline>T</tagline>", &[Code::MISSPELLED_NAME], "<subtitle>T</subtitle>");
    check(
        head,
        "<author><name>A</name><email>A &lt;a@example.org&gt;</email></author>",
        &[Code::INVALID_EMAIL],
        "<email>a@example.org<",
    )
}

#[test]
fn atom_text_is_read_for_what_it_shows() {
    let html = "<rights type='html'>a &lt;b&gt;c&lt;/b&gt;</rights>";
    check(head, "<rights>a <b>c</b></rights>", &[Code::UNESCAPED_MARKUP], html);
    check(head, "<rights type='text/html'>a &lt;b&gt;c&lt;/b&gt;</rights>", &[Code::INVALID_VALUE], html);
    check(head, "<rights type='xhtml'><div>a <b>c</b></div></rights>", &[Code::INVALID_XHTML], html);
    check(head, "<rights type='xhtml'>a &lt;b&gt;c&lt;/b&gt;</rights>", &[Code::INVALID_XHTML], html);
    check(head, "<rights type='HTML' mode='base64'>YSA8Yj5jPC9iPg==</rights>", &[Code::UNKNOWN_ATTRIBUTE], html);
    check(
        atom_entry,
        "<content type='text/html'><b/></content>",
        &[Code::UNESCAPED_MARKUP],
        "<content type='html'>&lt;b&gt;",
    );
    check(atom_entry, "<content type='plain'>a</content>", &[Code::INVALID_MEDIA_TYPE], "<content>a</content>");
    check(head, "<generator>a<x:b>c</x:b></generator>", &[Code::UNESCAPED_MARKUP], "<generator>ac</generator>");
}

#[test]
fn what_has_no_place_in_atom_is_set_aside() {
    let bare = "</author></feed>";
    check(
        |fault| head("").replace("<title>Feed</title>", fault),
        "<title>Feed</title><title>Two</title>",
        &[Code::REPEATED],
        "Feed</title><updated>",
    );
    check(head, "<extra>a</extra>", &[Code::UNKNOWN_ELEMENT], bare);
    check(head, "stray", &[Code::STRAY_TEXT], bare);
    check(head, "<category label='L'/>", &[Code::MISSING], bare);
    check(head, "<contributor/>", &[Code::MISSING], bare);
    check(head, "<link href='http://a b/'/>", &[Code::INVALID_IRI], bare);
    check(head, "<category term='a'/><category/><category term='b'/>", &[Code::MISSING], "'a'/><category term='b'/>");
    check(
        head,
        "<category term='a' scheme='relative' extra='1'/>",
        &[Code::INVALID_IRI, Code::UNKNOWN_ATTRIBUTE],
        "term='a'/>",
    );
    check(with_content, "<published>soon</published>", &[Code::INVALID_DATE], "</updated><content>");
    check(with_content, "<source><id extra='1'>urn:a</id></source>", &[Code::UNKNOWN_ATTRIBUTE], "<source><id>urn:a<");
}

#[test]
fn atom_is_filled_from_the_document() {
    let entry = |fields: &str| atom_feed("", &format!("<entry>{fields}</entry>"));
    let published = "<id>urn:a</id><title/><published>2026-01-01T00:00:00Z</published><content>a</content>";
    check_one_way(&entry(published), &[Code::MISSING], "<updated>2026-01-01T00:00:00Z<");
    check(
        entry,
        "<id>urn:a</id><content>a</content>",
        &[Code::MISSING; 2],
        &format!("<title></title><updated>{DATE}<"),
    );
    check(atom_entry, "<summary>S</summary>", &[Code::MISSING_BODY], "<content>S</content>");
    check(atom_entry, "<content src='/a'/>", &[Code::MISSING_SUMMARY], "<summary></summary>");
    check(
        atom_entry,
        "<link href='/a' rel='alternate'/><link href='/b' rel='alternate'/>",
        &[Code::REPEATED_ALTERNATE],
        "'/b' rel='related'",
    );
    check(head, "<author>Example Cook</author>", &[Code::MISSING, Code::STRAY_TEXT], "<name>Example Cook</name>");
    check(head, "<author><email>a@example.org</email></author>", &[Code::MISSING], "<name>a@example.org</name>");

    let authorless = with_content("").replace("<author><name>Example Editor</name></author>", "");
    let document = check_one_way(&authorless, &[Code::MISSING_AUTHOR], "<author><name>Feed</name></author>");
    assert!(!as_published(&document).contains("author"));
    let undated = with_content("").replacen(&format!("<updated>{DATE}</updated>"), "", 1);
    check_one_way(&undated, &[Code::MISSING], &format!("Feed</title><updated>{DATE}<"));
    check_one_way("<feed xmlns='http://www.w3.org/2005/Atom'/>", &[Code::MISSING; 3], "<updated>1970-01-01T00:00:00Z<");
    let lone = format!(
        "<entry xmlns='http://www.w3.org/2005/Atom'><id>urn:a</id><title/><updated>{DATE}</updated><content/></entry>"
    );
    check_one_way(&lone, &[Code::MISSING_AUTHOR], "<author><name></name></author>");
}

#[test]
fn a_filled_id_is_named_after_feed_and_entry() {
    let id = |feed: &str, entry: &str| {
        let xml = format!("<feed xmlns='http://www.w3.org/2005/Atom'>{feed}<entry>{entry}</entry></feed>");
        let Document::Atom(feed) = lenient(&xml) else { panic!() };
        feed.entries()[0].id().to_string()
    };
    // From Python: uuid5(uuid5(NAMESPACE_URL, "urn:a"), "7")
    assert_eq!(id("<id>urn:a</id>", "<id>7</id><title>A</title>"), "urn:uuid:4d81cdf3-719b-5b7e-9fe7-b2b8db1ff619");
    assert_eq!(id("<id>urn:a</id>", "<link href='/1'/><title>A</title>"), id("<id>urn:a</id>", "<link href='/1'/>"));
    assert_ne!(id("<id>urn:a</id>", "<id>7</id>"), id("<id>urn:b</id>", "<id>7</id>"));
    assert_ne!(id("<title>A</title>", "<title>A</title>"), id("<title>A</title>", "<title>B</title>"));
}

#[test]
fn atoms_namespace_and_order_are_corrected() {
    let declaration = " xmlns='http://www.w3.org/2005/Atom'";
    for wrong in ["", " xmlns='https://www.w3.org/2005/Atom'"] {
        check_one_way(&head("").replace(declaration, wrong), &[Code::WRONG_NAMESPACE], declaration);
    }
    check_one_way(&with_content("").replace("</feed>", "<icon>/i</icon></feed>"), &[Code::MISPLACED], "</icon><entry>");
    let old = format!(
        "<feed version='0.3' xmlns='http://purl.org/atom/ns#'><id>urn:a</id><modified>{DATE}</modified>\
         <title type='text/html' mode='escaped'>&lt;b></title><generator url='/g'>G</generator></feed>"
    );
    let document = check_one_way(&old, &[Code::OBSOLETE_FORMAT], "<title type='html'>&lt;b&gt;</title><updated>");
    assert!(document.format() == Format::Atom0_3 && as_published(&document).contains("<generator uri=\"/g\">"));
}

#[test]
fn rss_values_are_respelled() {
    let date = "<pubDate>Sun, 01 Mar 2026 09:30:00 +0000</pubDate>";
    check(rss_item, &format!("<pubDate>{DATE}</pubDate>"), &[Code::INVALID_DATE], date);
    check(rss_item, "<pubDate>Mon, 01 Mar 2026 09:30:00 GMT</pubDate>", &[Code::WRONG_WEEKDAY], date);
    check(rss_item, "<pubDate>01 Mar 26 09:30 GMT</pubDate>", &[Code::ODD_DATE], date);
    check(rss_item, "<pubdate>01 Mar 2026 09:30 GMT</pubdate>", &[Code::MISSPELLED_NAME], date);
    check(rss_item, "<link>https://example.org/é</link>", &[Code::IRI_FOR_URL], "<link>https://example.org/%C3%A9<");
    check(rss_item, "<link>/a b</link>", &[Code::INVALID_IRI], "<link>https://example.org/a%20b<");
    check(rss_item, "<link>www.example.net/a</link>", &[Code::INVALID_IRI], "<link>http://www.example.net/a<");
    check(rss_item, "<link href='https://example.org/a'/>", &[Code::UNKNOWN_ATTRIBUTE], "<link>https://example.org/a<");
    check(rss_item, "<author>A (a@example.org)</author>", &[Code::INVALID_EMAIL], "<author>a@example.org (A)<");
    check(rss_item, "<guid isPermaLink='true'>7</guid>", &[Code::INVALID_PERMALINK], "<guid isPermaLink='false'>7<");
    check(rss_item, "<guid isPermaLink='No'>7</guid>", &[Code::INVALID_VALUE], "<guid isPermaLink='false'>7<");
    check(rss_item, "<description><br/>a</description>", &[Code::UNESCAPED_MARKUP], "<description>&lt;br&gt;a<");
    check(
        rss_channel,
        "<image>https://example.org/i</image>",
        &[Code::MISSING, Code::MISSING, Code::MISSING, Code::STRAY_TEXT],
        "<url>https://example.org/i<",
    );
    check_one_way(&rss_channel("<skipDays><day>sun</day></skipDays>"), &[Code::INVALID_VALUE], "<day>Sunday</day>");
    check(
        |fault| rss_channel("").replace("version='2.0'", fault),
        "version='0.94'",
        &[Code::INVALID_VALUE],
        "version='0.92'",
    );
    let input = "<textinput><title>a</title><description>b</description><name>c</name><link>urn:d</link></textinput>";
    check(|fault| rss_channel(fault).replace("2.0", "0.91"), input, &[Code::OLD_SPELLING], "<textInput>");
}

#[test]
fn a_relative_rss_link_takes_the_nearest_base() {
    let link = |parser: Parser, xml: &str| {
        let Document::Rss(channel) = parser.parse(xml).unwrap().into_document() else { panic!() };
        channel.items().last().unwrap().link().map(ToString::to_string)
    };
    let with_base = || Parser::new().base("https://example.net/a/feed".parse().unwrap());
    let items = "<item xml:base='x/'><title/></item><item xml:base='b/'><title/><link xml:base='c/'>1</link></item>";
    assert_eq!(link(with_base(), &rss_channel(items)).unwrap(), "https://example.net/a/b/c/1");
    assert_eq!(link(Parser::new(), &rss_channel(items)).unwrap(), "https://example.org/b/c/1");
    let own = "<link xmlns='http://www.w3.org/2005/Atom' rel='self' href='https://example.com/rss'/>";
    let bare = |head: &str| format!("<rss version='2.0'><channel>{head}<item><link>/1</link></item></channel></rss>");
    assert_eq!(link(Parser::new(), &bare(own)).unwrap(), "https://example.com/1");
    assert_eq!(link(Parser::new(), &bare("")), None);
    let parsed = feed_xml::parse(bare("")).unwrap();
    assert!(parsed.diagnostics().last().unwrap().message().contains("read with a base URL, or write `as_published`"));
}

#[test]
fn a_name_without_an_address_becomes_a_creator() {
    let creator = "<dc:creator>Example Cook</dc:creator>";
    check(rss_item, "<author>Example Cook</author>", &[Code::INVALID_EMAIL], creator);
    check(
        rss_item,
        "<author><name>Example Cook</name></author>",
        &[Code::UNESCAPED_MARKUP, Code::INVALID_EMAIL],
        creator,
    );
    check(rss_channel, "<managingEditor>Example Cook</managingEditor>", &[Code::INVALID_EMAIL], creator);
    check(rss_channel, "<author>Example Cook</author>", &[Code::UNKNOWN_ELEMENT], creator);
    check(rss_channel, "<webMaster>Example Cook</webMaster>", &[Code::INVALID_EMAIL], "</description></channel>");
    assert!(!as_published(&lenient(&rss_item("<author>A</author>"))).contains("creator"));
}

#[test]
fn rss_is_filled_or_set_aside() {
    let filled = "length='0' type='application/octet-stream'/>";
    check(
        rss_item,
        "<enclosure url='https://example.org/a' length=''/>",
        &[Code::MISSING, Code::INVALID_NUMBER],
        filled,
    );
    check(rss_item, "<enclosure url='magnet:?a' length='1' type='a/b'/>", &[Code::INVALID_IRI], "</title></item>");
    check(rss_channel, "<item><comments>urn:a</comments></item>", &[Code::MISSING_BODY], "<item><title></title>");
    check(rss_channel, "<language>English</language>", &[Code::INVALID_LANGUAGE], "</description></channel>");
    check(
        rss_channel,
        "<skipHours><hour>1</hour><hour>24</hour><hour>2</hour></skipHours>",
        &[Code::INVALID_NUMBER],
        "1</hour><hour>2<",
    );
    check(
        rss_channel,
        "<cloud domain='a' port='1' path='/' protocol='soap'/>",
        &[Code::MISSING],
        "registerProcedure=''",
    );
    check(rss_channel, "<textInput><link>urn:a</link></textInput>", &[Code::MISSING; 3], "<name></name>");
    let image = "<image><url>urn:i</url><width>500</width></image>";
    check(
        rss_channel,
        image,
        &[Code::MISSING, Code::MISSING, Code::INVALID_NUMBER],
        "<link>https://example.org/</link></image>",
    );
    let twins = "<item><title>A</title><guid isPermaLink='false'>7</guid></item>".repeat(2);
    check(rss_channel, &twins, &[Code::REPEATED_ID], "<item><title>A</title></item></channel>");
    let empty = check_one_way("<rss><channel/></rss>", &[Code::MISSING; 4], "<link>about:blank</link>");
    assert!(as_published(&empty).contains("<rss><channel></channel></rss>"));
}

#[test]
fn rss_items_are_found_wherever_they_stand() {
    let (item, both) =
        (|title| format!("<item><title>{title}</title>"), "<item><title>A</title></item><item><title>B</title></item>");
    let outside = rss_channel("").replace("</rss>", &format!("{both}</rss>"));
    check_one_way(&outside, &[Code::MISPLACED; 2], both);
    check_one_way(&rss_channel(&format!("<items>{both}</items>")), &[Code::UNKNOWN_ELEMENT], both);
    check_one_way(&rss_channel(&format!("{}{}</item></item>", item("A"), item("B"))), &[Code::MISPLACED], both);
    check_one_way(&rss_channel(&both.replace("item>", "Item>")), &[Code::MISSPELLED_NAME; 2], both);
    check_one_way(&rss_channel(both).replace("<rss ", "<rss xmlns='urn:rss' "), &[Code::WRONG_NAMESPACE], both);
    check_one_way(
        &rss_channel(both).replace("<channel>", "").replace("</channel>", "").replace("<title>Feed</title>", ""),
        &[&[Code::MISSING; 2][..], &[Code::MISPLACED; 4]].concat(),
        both,
    );
    check(
        |fault| rss_channel("").replace("</rss>", &format!("{fault}</rss>")),
        "<channel><ttl/></channel>",
        &[Code::REPEATED],
        "</channel></rss>",
    );
}

#[test]
fn a_value_that_the_download_cut_is_not_used() {
    let xml = rss_item("<link>https://example.org/12345</link>");
    let cut = &xml[..xml.find("345").unwrap()];
    check_one_way(cut, &[Code::TRUNCATED; 2], "<item><title>One</title></item>");
}

#[test]
fn rss_1_0_is_mended() {
    let listing = |rest: &str| rdf_document(&rdf_sequence(&[1]), rest);
    let twice = |rest: &str| rdf_document(&rdf_sequence(&[1, 1]), rest);
    check(twice, &rdf_item(1).repeat(2), &[Code::SEQ_MISMATCH, Code::REPEATED_ID], "<item rdf:about='urn:uuid:");
    check(
        listing,
        "<item><title>A</title><link>urn:example:1</link></item>",
        &[Code::MISSING],
        "<item rdf:about='urn:example:1'>",
    );
    check(
        listing,
        "<item about='urn:example:1'><link>urn:a</link></item>",
        &[Code::MISSING, Code::MISSPELLED_NAME],
        "<title></title>",
    );
    let image = "<image rdf:about='urn:i'><title>I</title><url>urn:i</url><link>urn:l</link></image>";
    check(|fault| listing(&(rdf_item(1) + fault)), image, &[Code::MISSING], "<image rdf:resource='urn:i'/>");
    let channel = |fault: &str| rdf_document(&(fault.to_owned() + &rdf_sequence(&[1])), &rdf_item(1));
    check(channel, "<image rdf:resource='urn:i'/>", &[Code::WRONG_REFERENCE], "</description><items>");
    let listed = rdf_sequence(&[1]);
    assert!(!as_published(&check_one_way(&rdf_document("", &rdf_item(1)), &[Code::MISSING], &listed)).contains("Seq"));
    check_one_way(&rdf_document(&(listed.clone() + &rdf_item(1)), ""), &[Code::MISPLACED], "</channel><item ");
}

#[test]
fn what_is_no_feed_is_named() {
    let inputs: [(&[u8], &str); 9] = [
        (b"", "it is empty"),
        (b"\x1f\x8b\x08\x00", "gzip"),
        (b"<!doctype html><title>a</title>", "a web page"),
        (b"<HTML><body>", "a web page"),
        (b"<opml version='2.0'/>", "OPML"),
        (b"<urlset xmlns='http://www.sitemaps.org/schemas/sitemap/0.9'/>", "a sitemap"),
        (b"<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'/>", "RDF without"),
        (b"Service unavailable", "plain text"),
        (b"<response/>", "the root `response`"),
    ];
    for (bytes, expected) in inputs {
        for error in [
            feed_xml::parse(bytes).unwrap_err(),
            feed_xml::stream(bytes).and_then(|stream| stream.finish()).unwrap_err(),
        ] {
            assert!(error.code() == Code::NOT_A_FEED && error.to_string().contains(expected), "{error}");
        }
    }
}

#[test]
fn a_missing_end_tag_costs_no_sibling() {
    let item = "<item><title>A</title><link>urn:a</link></item>";
    let unclosed = [Code::MISMATCHED_TAG];
    check_one_way(
        &rss_channel(&format!("<x:link href='a'>{item}{item}")),
        &unclosed,
        &format!("<x:link href='a'/>{item}{item}"),
    );
    check_one_way(&rss_channel(&format!("<category>c{item}")), &unclosed, &format!("<category>c</category>{item}"));
    let image = "<image><url>urn:i</url><title>I</title><link>urn:l</link>";
    check_one_way(&rss_channel(&format!("{image}{item}")), &unclosed, &format!("{image}</image>{item}"));
    check_one_way(&rss_channel(&item.replace("</title>", "")), &unclosed, item);
    let enclosure = "<enclosure url='https://example.org/a' length='1' type='a/b'";
    check_one_way(
        &rss_item(&format!("{enclosure}><link>urn:a</link>")),
        &unclosed,
        &format!("<link>urn:a</link>{enclosure}/>"),
    );
    let fields = "<link href='/a' rel='alternate'/><rights>R</rights><summary>S</summary>";
    check_one_way(
        &atom_entry(&fields.replace("'/>", "'>").replace("</rights>", "")),
        &[Code::MISMATCHED_TAG; 2],
        fields,
    );
    check_one_way(
        &rss_item(&"<category>c".repeat(1000)),
        &[Code::MISMATCHED_TAG; 1000],
        &"<category>c</category>".repeat(1000),
    );

    // Where the end tag is there, the same names are markup inside.
    let nested = "<x:a><title>B</title><title>C</title></x:a>";
    assert!(feed_xml::to_string(&strict::<Document>(&rss_item(nested))).contains(nested));
}

#[test]
fn content_with_both_a_source_and_text_shows_its_text() {
    check(
        atom_entry,
        "<content type='html' src=''>a</content>",
        &[Code::STRAY_TEXT],
        "<content type='html'>a</content>",
    );
}

#[test]
fn a_link_that_starts_with_its_own_host_lacks_only_a_scheme() {
    check(rss_item, "<link>example.org/a</link>", &[Code::INVALID_IRI], "<link>https://example.org/a<");
    check(rss_item, "<link>index.html</link>", &[Code::INVALID_IRI], "<link>https://example.org/index.html<");
}
