//! Conversion between formats, and merging.

use feed_xml::convert::{Converted, Difference, Target};
use feed_xml::{Code, Document, Parser, atom, from_str, parse, to_string, view};

const TARGETS: [Target; 4] = [Target::Atom, Target::Rss, Target::Rdf, Target::Json];

const NAMESPACES: &str = r#"xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:atom="http://www.w3.org/2005/Atom"
    xmlns:content="http://purl.org/rss/1.0/modules/content/" xmlns:s="https://example.org/ns/shop"
    xmlns:itunes="http://www.itunes.com/dtds/podcast-1.0.dtd" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#""#;

fn read(text: &str) -> Document {
    parse(text).unwrap().into_document()
}

fn atom(attributes: &str, body: &str) -> Document {
    read(&format!(
        r#"<feed xmlns="http://www.w3.org/2005/Atom" {NAMESPACES} {attributes}><id>urn:feed</id><title>Kitchen</title>
        <updated>2026-03-02T00:00:00Z</updated><author><name>Example Editor</name></author>{body}</feed>"#
    ))
}

fn entry(attributes: &str, body: &str) -> String {
    format!("<entry {attributes}><id>urn:1</id><title>One</title><updated>2026-03-01T00:00:00Z</updated>{body}</entry>")
}

fn rss(body: &str) -> Document {
    read(&format!(
        r#"<rss version="2.0" {NAMESPACES}><channel><title>Kitchen</title><link>https://example.org/</link>
        <description>Soups</description>{body}</channel></rss>"#
    ))
}

fn json(members: &str) -> Document {
    read(&format!(r#"{{"version":"https://jsonfeed.org/version/1.1","title":"Kitchen",{members}}}"#))
}

fn full_atom() -> Document {
    let body = r#"<subtitle>Soups</subtitle><link href="/"/><link rel="self" href="feed.atom"/>
        <link rel="hub" href="https://example.net/hub"/><icon>icon.png</icon><logo>logo.png</logo><rights>CC0</rights>
        <generator uri="https://example.net/" version="2">Press</generator><s:open>9</s:open>
        <entry s:stock="3"><id>tag:example.org,2026:1</id><title>1 &lt; 2 &amp;amp; &lt;b>3&lt;/b></title>
          <published>2026-03-01T09:30:00+01:00</published><updated>2026-03-02T00:00:00Z</updated>
          <author><name>Example Cook</name><uri>cook</uri><email>cook@example.org</email><s:role>chef</s:role></author>
          <author><name>Example Baker</name></author><contributor><name>Example Taster</name></contributor>
          <link href="1"/><link rel="replies" type="text/html" href="1#comments"/>
          <link rel="related" href="https://example.net/" title="More" s:count="2"/>
          <link rel="enclosure" href="1.mp3" type="audio/mpeg" length="7"/><category term="soup"/><rights>Ours</rights>
          <summary>Salt &amp; pepper</summary><s:price s:unit="EUR">4</s:price>
          <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml"><p>Stir <img src="pot.png"/></p></div></content>
        </entry>
        <entry xml:lang="de"><id>https://example.org/blog/2</id><title type="html">Tee &amp;amp; Brot</title>
          <published>2026-02-01T00:00:00Z</published><updated>2026-02-01T00:00:00Z</updated>
          <link href="2"/><content>Warm</content></entry>"#;
    atom(r#"xml:base="https://example.org/blog/" xml:lang="en""#, body)
}

fn full_rss() -> Document {
    rss(r#"<atom:link rel="self" href="https://example.org/feed.rss"/><language>en</language>
        <item><title>One</title><link>https://example.org/1</link><guid isPermaLink="false">urn:1</guid>
          <pubDate>Sun, 01 Mar 2026 09:30:00 +0100</pubDate><dc:date>2026-03-01T09:30:00+01:00</dc:date>
          <atom:updated>2026-03-02T00:00:00Z</atom:updated><atom:link href="https://example.org/1"/>
          <author>cook@example.org (Example Cook)</author><dc:creator>Example Cook</dc:creator>
          <dc:creator>Example Baker</dc:creator><category>soup</category><dc:subject>soup</dc:subject>
          <description>Short</description><content:encoded>&lt;p>Long</content:encoded><s:price>4</s:price>
          <enclosure url="https://example.org/1.mp3" type="audio/mpeg" length="7"/>
          <itunes:duration>1:02</itunes:duration></item>"#)
}

fn full_rdf() -> Document {
    read(&format!(
        r#"<rdf:RDF xmlns="http://purl.org/rss/1.0/" xmlns:enc="http://purl.oclc.org/net/rss_2.0/enc#" {NAMESPACES}>
        <channel rdf:about="https://example.org/feed.rdf"><title>Kitchen</title><link>https://example.org/</link>
          <description>Soups</description><items><rdf:Seq><rdf:li rdf:resource="urn:1"/></rdf:Seq></items></channel>
        <item rdf:about="urn:1"><title>One</title><link>https://example.org/1</link><description>&lt;p>All</description>
          <dc:date>2026-03-01T09:30:00Z</dc:date><dc:creator>Example Cook</dc:creator><dc:subject>soup</dc:subject>
          <enc:enclosure rdf:resource="https://example.org/1.mp3" enc:type="audio/mpeg" enc:length="7"/></item></rdf:RDF>"#
    ))
}

fn full_json() -> Document {
    json(
        r#""home_page_url":"https://example.org/","feed_url":"https://example.org/feed.json",
        "authors":[{"name":"Example Editor"}],"items":[{"id":"urn:1","url":"https://example.org/1",
          "content_text":"1 < 2\nand more","image":"https://example.org/1.png","tags":["soup"],
          "date_published":"2026-03-01T09:30:00Z","date_modified":"2026-03-02T00:00:00Z","attachments":
          [{"url":"https://example.org/1.mp3","mime_type":"audio/mpeg","size_in_bytes":7,"duration_in_seconds":62}]}]"#,
    )
}

fn lone_entry() -> Document {
    let body = r#"<published>2026-03-01T00:00:00Z</published><author><name>Example Cook</name></author>
        <link href="1"/><link rel="self" href="https://example.org/1.atom"/><content>Warm</content>"#;
    read(&entry(r#"xmlns="http://www.w3.org/2005/Atom" xml:base="https://example.org/""#, body))
}

fn convert(document: &Document, target: Target) -> Converted {
    document.convert(target).unwrap()
}

/// The result as a subscriber gets it.
fn published(document: &Document, target: Target) -> Document {
    let converted = convert(document, target).into_document();
    let read: Document = from_str(&to_string(&converted)).unwrap();
    assert_eq!(read, converted);
    read
}

fn paths(differences: &[Difference]) -> Vec<String> {
    differences.iter().map(Difference::path).collect()
}

fn first(document: &Document) -> view::Entry<'_> {
    document.view().entries().next().unwrap()
}

fn plain(text: Option<view::Text<'_>>) -> Option<String> {
    text.map(|text| text.to_plain().into_owned())
}

fn names(entry: &view::Entry<'_>) -> Vec<String> {
    entry.authors().filter_map(|author| author.name().map(String::from)).collect()
}

#[test]
fn the_view_of_the_result_agrees_with_that_of_the_source() {
    for source in [full_atom(), full_rss(), full_rdf(), full_json(), lone_entry()] {
        for target in TARGETS {
            let result = published(&source, target);
            let (ours, theirs) = (source.view(), result.view());
            assert_eq!(plain(ours.title()), plain(theirs.title()));
            assert_eq!(ours.entries().len(), theirs.entries().len());
            for (ours, theirs) in ours.entries().zip(theirs.entries()) {
                let place = format!("{} to {target}", source.format());
                assert_eq!((ours.id(), ours.key(), ours.link()), (theirs.id(), theirs.key(), theirs.link()), "{place}");
                assert_eq!(plain(ours.title()), plain(theirs.title()), "{place}");
                assert_eq!(plain(ours.body()), plain(theirs.body()), "{place}");
                assert_eq!(ours.published(), theirs.published(), "{place}");
                assert!(ours.updated().is_none() || ours.updated() == theirs.updated(), "{place}");
                assert_eq!(names(&ours), names(&theirs), "{place}");
                assert_eq!((ours.language(), ours.image()), (theirs.language(), theirs.image()), "{place}");
                assert!(ours.enclosures().eq(theirs.enclosures()), "{place}");
            }
        }
    }
}

#[test]
fn the_same_format_is_the_identity() {
    let sources = [full_atom(), full_rss(), full_rdf(), full_json(), lone_entry()];
    for (source, target) in sources.iter().zip(TARGETS.into_iter().cycle()) {
        let converted = convert(source, target);
        assert_eq!((converted.document(), converted.losses(), converted.fills()), (source, &[][..], &[][..]));
    }
}

#[test]
fn the_self_link_is_dropped_and_reported() {
    for (source, own) in [(full_atom(), 0), (full_rss(), 1), (full_json(), 3), (lone_entry(), 0)] {
        let address = source.view().self_link().unwrap();
        for target in TARGETS.into_iter().filter(|target| *target != TARGETS[own]) {
            let converted = convert(&source, target);
            assert!(!to_string(converted.document()).contains(address.as_str()));
            assert!(paths(converted.losses()).iter().any(|path| path.ends_with("self_link")));
        }
    }
}

#[test]
fn atom_comes_back_from_rss_with_its_extensions_and_no_duplicates() {
    let source = full_atom();
    for through in [Target::Rss, Target::Rdf] {
        assert_eq!(paths(convert(&source, through).losses()), ["self_link"]);
        let between = published(&source, through);
        assert_eq!(convert(&between, Target::Atom).losses(), []);
        let back = published(&between, Target::Atom);
        let (Document::Atom(ours), Document::Atom(theirs)) = (&source, &back) else { panic!() };
        assert_eq!((ours.id(), ours.generator(), ours.markup()), (theirs.id(), theirs.generator(), theirs.markup()));
        assert_eq!((source.view().icon(), source.view().image()), (back.view().icon(), back.view().image()));
        assert!(source.view().hubs().eq(back.view().hubs()));

        let (ours, theirs) = (&ours.entries()[0], &theirs.entries()[0]);
        assert_eq!((ours.markup(), ours.authors()[0].markup()), (theirs.markup(), theirs.authors()[0].markup()));
        assert!(theirs.links().iter().any(|link| link.markup() == ours.links()[2].markup()));
        let (ours, theirs) = (first(&source), first(&back));
        assert!(ours.authors().eq(theirs.authors()) && ours.contributors().eq(theirs.contributors()));
        assert!(ours.links().all(|link| theirs.links().filter(|other| *other == link).count() == 1));
        assert_eq!((ours.rights(), ours.content()), (theirs.rights(), theirs.content()));
        assert_eq!(ours.content().unwrap().base(), theirs.content().unwrap().base());
    }
}

#[test]
fn stand_ins_move_into_the_core() {
    let Document::Atom(feed) = published(&full_rss(), Target::Atom) else { panic!() };
    let entry = &feed.entries()[0];
    let left: Vec<_> = entry.markup().elements().iter().map(|element| element.name().local()).collect();
    assert_eq!(left, ["price", "duration"]);
    assert_eq!((entry.authors().len(), entry.categories().len(), entry.links().len()), (2, 1, 2));
}

#[test]
fn a_stand_in_that_says_something_else_stays() {
    let source = rss("<item><title>One</title><dc:title>Other</dc:title><dc:date>2020-01-01</dc:date>
        <pubDate>Sun, 01 Mar 2026 09:30:00 GMT</pubDate><atom:title>Third</atom:title></item>");
    let xml = to_string(&published(&source, Target::Atom));
    assert!(xml.contains("<dc:title>Other<") && xml.contains("<dc:date>2020-01-01<"));
    assert!(convert(&source, Target::Atom).losses()[0].to_string().ends_with("the element `atom:title`"));
    assert_eq!(first(&published(&source, Target::Rdf)).published(), first(&source).published());
}

#[test]
fn a_duration_is_a_member_in_json_and_an_extension_in_xml() {
    let Document::Json(feed) = published(&full_rss(), Target::Json) else { panic!() };
    assert_eq!(feed.items()[0].attachments()[0].duration_in_seconds(), Some(62.0));
    assert_eq!(feed.items()[0].authors()[0].url().unwrap(), "mailto:cook@example.org");
    assert_eq!(paths(convert(&full_rss(), Target::Json).losses()), ["self_link", "entries[0].markup"]);
    assert!(to_string(&published(&full_json(), Target::Rss)).contains("<itunes:duration>62<"));
}

#[test]
fn each_loss_has_its_path() {
    let in_entry = |body: &str| atom("", &entry("", &format!(r#"<link href="https://example.org/1"/>{body}"#)));
    let in_item = |members: &str| json(&format!(r#""items":[{{"id":"urn:1","content_text":"a",{members}}}]"#));
    for (source, target, path) in [
        (rss("<ttl>5</ttl>"), Target::Atom, "ttl"),
        (
            rss(r#"<item><title>a</title><category domain="a b">c</category></item>"#),
            Target::Atom,
            "entries[0].categories",
        ),
        (rss(r#"<item><title s:a="b">a</title></item>"#), Target::Atom, "entries[0].markup"),
        (
            rss(r#"<item><title>a</title><dc:subject s:a="b">c</dc:subject></item>"#),
            Target::Atom,
            "entries[0].categories",
        ),
        (rss("<item><title>&lt;i>a&lt;/i></title></item>"), Target::Json, "entries[0].title"),
        (in_entry(r#"<category term="a" label="b"/>"#), Target::Rss, "entries[0].categories"),
        (in_entry(r#"<link rel="via" href="javascript:a"/>"#), Target::Rss, "entries[0].links"),
        (in_entry(r#"<bare xmlns=""/>"#), Target::Rss, "entries[0].markup"),
        (in_entry(r#"<summary xml:lang="de">a</summary>"#), Target::Rss, "entries[0].summary"),
        (in_entry(r#"<content type="text/markdown">a</content>"#), Target::Rss, "entries[0].content"),
        (in_entry("<published>2026-03-01T00:00:00.5Z</published>"), Target::Rss, "entries[0].published"),
        (in_entry("<source><title>a</title></source>"), Target::Rdf, "entries[0].source"),
        (in_item(r#""_shop":{"price":4}"#), Target::Rss, "entries[0].custom_members"),
        (in_item(r#""content_html":"a""#), Target::Atom, "entries[0].content"),
        (in_item(r#""authors":[{"avatar":"https://example.org/a"}]"#), Target::Atom, "entries[0].authors"),
    ] {
        assert_eq!(paths(convert(&source, target).losses()), [path], "{source:?}");
        published(&source, target);
    }
}

#[test]
fn content_that_is_no_text_survives_a_trip_through_rss() {
    for content in [r#"<content type="image/png">AAAA</content>"#, r#"<content src="https://example.org/1.pdf"/>"#] {
        let source = atom("", &entry("", &format!("<summary>a</summary>{content}")));
        let back = published(&published(&source, Target::Rss), Target::Atom);
        let (Document::Atom(ours), Document::Atom(theirs)) = (&source, &back) else { panic!() };
        assert_eq!(ours.entries()[0].content(), theirs.entries()[0].content());
    }
}

#[test]
fn what_the_reader_filled_is_not_passed_on() {
    let source =
        read(r#"<feed xmlns="http://www.w3.org/2005/Atom"><title>T</title><entry><title>a</title></entry></feed>"#);
    for target in [Target::Rss, Target::Json] {
        let text = to_string(&published(&source, target));
        assert!(
            !text.contains("1970") && !text.contains("creator") && !text.contains("author") && !text.contains("guid")
        );
    }
}

#[test]
fn what_is_filled_is_listed_and_hidden_from_the_view() {
    let converted = convert(&rss("<item><description>a</description></item>"), Target::Atom);
    let expected =
        ["id", "updated", "authors", "entries[0].id", "entries[0].title", "entries[0].updated", "entries[0].content"];
    assert_eq!(paths(converted.fills()), expected);
    let entry = first(converted.document());
    assert_eq!((entry.id(), entry.updated(), entry.authors().count()), (None, None, 0));

    let undated = atom("", &self::entry("", "<content>a</content>"));
    assert!(paths(convert(&undated, Target::Rss).fills()).contains(&"entries[0].published".into()));
    assert_eq!(first(&published(&undated, Target::Rss)).published(), first(&undated).updated());
}

#[test]
fn filled_ids_are_distinct_and_outlast_a_new_entry() {
    let item = |guid: &str, title: &str| {
        format!(r#"<item><guid isPermaLink="false">{guid}</guid><title>{title}</title></item>"#)
    };
    let old = [item("a b", "1"), item("7", "2"), item("7", "3"), item("7", "4"), item("", "5"), item("", "5")].concat();
    let old = old + "<item><link>https://example.org/6</link><title>6</title></item>";
    for target in [Target::Atom, Target::Rdf, Target::Json] {
        let ids = |items: &str| -> Vec<String> {
            published(&rss(items), target).view().entries().map(|entry| entry.id().unwrap().into()).collect()
        };
        let before = ids(&old);
        assert_eq!(before.iter().collect::<std::collections::HashSet<_>>().len(), 7);
        assert_eq!(before[6], "https://example.org/6");
        assert_eq!(ids(&(item("new", "0") + &old))[1..], before);
    }
}

#[test]
fn a_relative_link_is_resolved_by_the_feeds_own_or_else_kept_as_an_atom_link() {
    let post = entry("", r#"<link href="/é"/>"#);
    let anchored = atom("", &format!(r#"<link rel="self" href="https://example.org/a/feed"/>{post}"#));
    assert!(to_string(&published(&anchored, Target::Rss)).contains("<link>https://example.org/%C3%A9</link>"));
    let adrift = atom("", &post);
    assert!(to_string(&published(&adrift, Target::Rss)).contains(r#"<atom:link href="/é""#));
    assert!(paths(convert(&adrift, Target::Json).losses()).contains(&"entries[0].links".into()));
}

#[test]
fn many_inherited_authors_are_not_repeated_on_every_entry() {
    let authors = "<author><name>Example Cook</name></author>".repeat(300);
    let converted = convert(&atom("", &(authors + &entry("", "<content>a</content>").repeat(300))), Target::Rss);
    assert_eq!(to_string(converted.document()).matches("Example Cook").count(), 300);
    assert_eq!(converted.losses()[0].path(), "authors");
}

#[test]
fn rss_1_cannot_be_empty() {
    let error = rss("").convert(Target::Rdf).unwrap_err();
    assert_eq!(error.violations()[0].code(), Code::MISSING);
    assert!(error.to_string().contains("RSS 1.0 cannot be empty"));
}

/// The entries in a feed that has another base, language and author, as a subscriber gets it.
fn planet(documents: &[Document]) -> Document {
    let feed = atom::Feed::builder().id("urn:planet").title("Planet").author("Example Curator");
    let feed = feed.xml_base("https://example.com/planet/").xml_lang("fr");
    let feed = feed.entries(documents.iter().flat_map(Document::standalone_entries)).updated_from_entries();
    from_str(&to_string(&feed.build().unwrap())).unwrap()
}

#[test]
fn merged_entries_keep_their_source_base_language_and_author() {
    let documents = [full_atom(), full_rss(), full_rdf(), full_json(), lone_entry()];
    let merged = planet(&documents);
    let originals: Vec<_> = documents.iter().flat_map(|document| document.view().entries()).collect();
    assert_eq!(merged.view().entries().len(), originals.len());
    for (ours, theirs) in originals.iter().zip(merged.view().entries()) {
        assert_eq!((ours.id(), ours.link(), names(ours)), (theirs.id(), theirs.link(), names(&theirs)));
        assert!(ours.language().is_none() || ours.language() == theirs.language());
        assert!(ours.rights().is_none() || ours.rights() == theirs.rights());
    }
    assert_eq!(first(&merged).content().unwrap().base().unwrap(), "https://example.org/blog/");
    let Document::Atom(feed) = &merged else { panic!() };
    let source = feed.entries()[2].source().unwrap();
    assert_eq!((source.title().unwrap().as_str(), source.id()), ("Kitchen", None));
    assert!(source.links().iter().any(|link| link.href() == "https://example.org/feed.rss"));
}

#[test]
fn merged_entries_with_the_same_guid_get_different_ids() {
    let feed = |name: &str| {
        rss(&format!(
            r#"<atom:link rel="self" href="https://example.org/{name}"/><item><guid>7</guid><title>a</title></item>"#
        ))
    };
    let id = |name| feed(name).standalone_entries().next().unwrap().id().clone();
    assert_ne!(id("a"), id("b"));
}

#[test]
fn each_base_applies_once_to_a_merged_entry_and_to_what_it_inherits() {
    let xml = |feed_base: &str, entry_base: &str| {
        format!(
            r#"<feed xmlns="http://www.w3.org/2005/Atom" xml:base="{feed_base}"><id>urn:feed</id><title/>
            <updated>2026-03-02T00:00:00Z</updated><author><name>A</name><uri>me</uri></author>{}</feed>"#,
            entry(entry_base, r#"<link href="1"/>"#)
        )
    };
    let addresses = |document: &Document| {
        let entry = first(document);
        [entry.link(), entry.authors().next().unwrap().uri()].map(|address| address.unwrap().to_string())
    };
    let own = Parser::new().base("https://example.org/a/b/feed".parse().unwrap());
    for entry_base in ["", r#"xml:base="../../c/""#, r#"xml:base="https://example.net/""#] {
        let source = own.parse(xml("blog/", entry_base)).unwrap().into_document();
        assert_eq!(addresses(&planet(std::slice::from_ref(&source))), addresses(&source));
    }
    // With no address known, a base stays relative to the feed that the entry is put in.
    let inside = ["https://example.com/planet/blog/1", "https://example.com/planet/blog/me"];
    assert_eq!(addresses(&planet(&[read(&xml("blog/", ""))])), inside);
    assert_eq!(addresses(&planet(&[read(&xml("blog/", r#"xml:base="../../c/""#))]))[0], "https://example.com/c/1");
}

#[test]
fn an_entry_with_a_source_keeps_it_and_gets_the_feeds_author() {
    let source =
        atom(r#"xml:lang="en""#, &entry(r#"xml:lang="de""#, "<source><id>urn:far</id></source><content>a</content>"));
    let entry = source.standalone_entries().next().unwrap();
    assert_eq!(entry.source().unwrap().id().unwrap(), "urn:far");
    assert_eq!(
        (entry.authors()[0].name(), entry.authors()[0].markup().lang().unwrap().as_str()),
        ("Example Editor", "en")
    );
}

#[test]
fn foreign_markup_with_a_relative_address_keeps_its_base() {
    let source = rss(r#"<item><title>a</title><itunes:image href="/1.png"/></item>"#);
    assert_eq!(first(&published(&source, Target::Atom)).image().unwrap(), "https://example.org/1.png");
}

#[test]
fn line_breaks_and_wishes_on_links_survive_a_trip_through_rss() {
    let xml = "<feed xmlns='http://www.w3.org/2005/Atom' xmlns:n='http://purl.org/atompub/nofollow/1.0'><entry>
        <title>T</title><summary>a\nb</summary><link href='https://example.org/1' n:follow='no'/>
        <link rel='enclosure' href='https://example.org/2' n:index='no'/><content src='a:3' n:archive='no'/></entry></feed>";
    let rss = feed_xml::to_string(feed_xml::parse(xml).unwrap().document().convert(Target::Rss).unwrap().document());
    assert!(rss.contains("a&lt;br&gt;\nb") && rss.contains("<link n:follow=\"no\">"), "{rss}");
    let back = feed_xml::parse(rss).unwrap().document().convert(Target::Atom).unwrap();
    assert!(back.losses().is_empty(), "{:?}", back.losses());
    let atom = feed_xml::to_string(back.document());
    assert!(["n:follow=", "n:index=", "n:archive="].iter().all(|wish| atom.matches(wish).count() == 1), "{atom}");
}

#[test]
fn each_rss_has_its_own_stand_in_for_the_date_of_an_update() {
    let source =
        atom("", &entry("", r#"<published>2026-02-01T00:00:00Z</published><link href="https://example.org/1"/>"#));
    for (target, name) in [(Target::Rss, "atom:updated"), (Target::Rdf, "dcterms:modified")] {
        let xml = to_string(&published(&source, target));
        assert!(xml.contains(&format!("<{name}>2026-03-01T00:00:00Z<")), "{xml}");
    }
}

#[test]
fn a_blank_stand_in_goes_and_other_blank_markup_stays() {
    let xml = to_string(&published(&rss("<item><title>One</title><dc:creator/><s:sold/></item>"), Target::Atom));
    assert!(!xml.contains("dc:creator") && xml.contains("<s:sold/>"), "{xml}");
}

#[test]
fn a_stand_in_for_a_word_stays_if_it_says_something_else_or_more() {
    for stand_in in ["<dc:language>de</dc:language>", "<dc:language>en<s:formal/></dc:language>"] {
        let xml = to_string(&published(&rss(&format!("<language>en</language>{stand_in}")), Target::Atom));
        assert!(xml.contains(stand_in), "{xml}");
    }
}

#[test]
fn a_second_picture_is_a_loss() {
    let image =
        "<image><url>https://example.org/1.png</url><title>Kitchen</title><link>https://example.org/</link></image>";
    for (name, is_lost) in [("1.png", false), ("2.png", true)] {
        let converted =
            convert(&rss(&format!("{image}<atom:logo>https://example.org/{name}</atom:logo>")), Target::Atom);
        assert_eq!(converted.losses().iter().any(|loss| loss.to_string().contains("`atom:logo`")), is_lost, "{name}");
    }
}

#[test]
fn a_person_from_a_stand_in_has_its_markup_once() {
    let author = "<atom:author><atom:name>Example Cook</atom:name><s:role>chef</s:role></atom:author>";
    let xml = to_string(&published(&rss(&format!("<item><title>One</title>{author}</item>")), Target::Atom));
    assert_eq!(xml.matches("<s:role>").count(), 1, "{xml}");
}
