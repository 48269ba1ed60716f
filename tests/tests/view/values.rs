//! Where each value comes from.

use std::time::Duration;

use feed_xml::view::Person;
use feed_xml::{AnyEntry, Format};

use super::*;

fn people<'a>(people: impl Iterator<Item = Person<'a>>) -> Vec<String> {
    let show = |person: Person<'_>| {
        format!(
            "{}|{}|{}",
            person.name().unwrap_or("-".into()),
            person.email().unwrap_or("-".into()),
            href(person.uri())
        )
    };
    people.map(show).collect()
}

#[test]
fn what_a_repair_filled_is_absent() {
    for source in [atom("", "<entry/>"), rss("<item/>"), rdf("<channel/><item/>"), json(r#""items": [{}]"#)] {
        let document = read(&source);
        let (feed, entry) = (document.view(), first(&document));
        assert_eq!((feed.id(), feed.title(), feed.description(), feed.link()), (None, None, None, None), "{source}");
        assert_eq!((entry.id(), entry.title(), entry.body(), entry.link()), (None, None, None, None), "{source}");
        assert_eq!((feed.updated(), entry.date(), feed.authors().count(), entry.authors().count()), (None, None, 0, 0));
    }
    let document =
        read(&atom("", "<title>T</title><entry><summary>S</summary><author><uri>a:b</uri></author></entry>"));
    assert_eq!((text(first(&document).content()), text(first(&document).body())), ("-".into(), "Plain S".into()));
    assert_eq!(people(first(&document).authors()), ["-|-|a:b"]);
}

#[test]
fn ids_are_as_published() {
    let ids = |source: String| {
        let document = read_at("https://example.org/", &source);
        document.view().entries().map(|entry| entry.id().unwrap_or("-").to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(ids(atom("", "<entry><id> no iri </id></entry><entry><id/></entry>")), ["no iri", "-"]);
    let guids = "<item><guid> 7 </guid></item><item><guid>7</guid></item><item><guid> </guid></item>";
    assert_eq!(ids(rss(guids)), ["7", "7", "-"]);
    assert_eq!(ids(rdf("<channel/><item rdf:about='a'/><item rdf:about='a'/>")), ["a", "a"]);
    assert_eq!(ids(json(r#""items": [{"id": 7}, {"id": "7"}, {"id": ""}]"#)), ["7", "7", "-"]);
}

#[test]
fn an_rss_link_is_the_link_or_a_permalink() {
    for (children, expected) in [
        ("<guid>https://example.org/g</guid><link> https://example.org/é f </link>", "https://example.org/é f"),
        ("<link>relative</link>", "relative"),
        ("<link/><guid>https://example.org/g</guid>", "https://example.org/g"),
        ("<guid>https://example.org/g h</guid>", "https://example.org/g h"),
        ("<guid isPermaLink='false'>https://example.org/g</guid>", "-"),
        ("<guid>7</guid>", "-"),
        ("<atom:link rel='self' href='a:'/><atom:link href='https://example.org/a'/>", "https://example.org/a"),
    ] {
        assert_eq!(href(first(&item(children)).link()), expected, "{children}");
    }
    let twins = read(&rss(&"<item><guid>https://example.org/g</guid></item>".repeat(2)));
    assert!(twins.view().entries().all(|entry| href(entry.link()) == "https://example.org/g"));
}

#[test]
fn atom_links_are_resolved_and_keep_their_published_relation() {
    let entry = "<entry xml:base='2026/'><link href='a.pdf' type='application/pdf'/><link href='a b' xml:base='x/'/>\
        <link href='c'/><link rel='ENCLOSURE' href='/e.mp3' length='4'/><link rel='replies' href='r.xml'/>\
        <link rel='http://www.iana.org/assignments/relation/replies' type='text/html' href='#r'/></entry>";
    let document = read_at("https://example.org/feed", &atom("xml:base='blog/'", entry));
    let entry = first(&document);
    assert_eq!(href(entry.link()), "https://example.org/blog/2026/x/a b");
    assert_eq!(entry.link().unwrap().to_iri().unwrap(), "https://example.org/blog/2026/x/a%20b");
    assert_eq!(href(entry.comments()), "https://example.org/blog/2026/#r");
    let rels: Vec<_> = entry.links().map(|link| link.rel()).collect();
    assert_eq!(rels, ["alternate", "alternate", "alternate", "enclosure", "replies", "replies"]);
    let file = entry.enclosures().next().unwrap();
    assert_eq!((file.url().as_str(), file.length()), ("https://example.org/e.mp3", Some(4)));
}

#[test]
fn a_script_is_never_an_address() {
    for script in
        ["javascript:f()", " JaVaScRiPt:f()", "java&#9;script:f()", "j&#10;avascript://%0Af()", "vbscript:f", "data:,x"]
    {
        let item = format!(
            "<link>{script}</link><guid>{script}</guid><comments>{script}</comments><enclosure url='{script}'/>\
             <itunes:image href='{script}'/><atom:link href='{script}'/>"
        );
        let entry = format!("<link href='{script}'/><content src='{script}'/><author><uri>{script}</uri></author>");
        let escaped = script.replace("&#9;", "\\t").replace("&#10;", "\\n");
        for source in [
            rss(&format!("<link>{script}</link><image><url>{script}</url></image><item>{item}</item>")),
            atom("", &format!("<link href='{script}'/><logo>{script}</logo><entry>{entry}</entry>")),
            atom(&format!("xml:base='{script}'"), "<link href=''/><entry><link href='#a'/></entry>"),
            json(&format!(r#""home_page_url": "{escaped}", "items": [{{"url": "{escaped}", "image": "{escaped}"}}]"#)),
        ] {
            let document = read(&source);
            let (feed, entry) = (document.view(), first(&document));
            let single = [feed.link(), feed.image(), entry.link(), entry.comments(), entry.image()];
            assert_eq!(single, [const { None }; 5], "{source}");
            let uris = entry.authors().filter_map(|author| author.uri());
            assert_eq!(feed.links().count() + entry.links().count() + entry.enclosures().count() + uris.count(), 0);
        }
    }
    let document = item("<link>javascript:f()</link><guid>https://example.org/1</guid>");
    assert_eq!(href(first(&document).link()), "https://example.org/1");
}

#[test]
fn text_knows_its_kind() {
    for (title, expected) in [("On Vec&lt;T> &amp; co", "Plain On Vec<T> & co"), ("A &amp;amp; B", "Html A &amp; B")] {
        assert_eq!(text(first(&item(&format!("<title>{title}</title>"))).title()), expected);
    }
    for (content, expected) in [
        ("<content type='xhtml'><div xmlns='http://www.w3.org/1999/xhtml'> <b>a</b> </div></content>", "Html <b>a</b>"),
        ("<content type='text/html'>&lt;b>a</content>", "Html <b>a"),
        ("<content type='text/markdown'>*a*</content>", "Plain *a*"),
        ("<content type='image/png'>AAAA</content>", "-"),
        ("<content type='html'> </content>", "-"),
    ] {
        assert_eq!(text(first(&read(&atom("", &format!("<entry>{content}</entry>")))).content()), expected);
    }
    let raw = item("<content:encoded>1 &lt; 2<br/><![CDATA[<i>a</i>]]></content:encoded>");
    assert_eq!(first(&raw).content().unwrap().to_plain(), "1 < 2\na");
}

#[test]
fn safe_html_has_no_scripts_and_no_relative_links() {
    let entry =
        "<entry><content type='html' xml:base='a/'>&lt;img src='b.png' onerror='f()'>&lt;script>f()</content></entry>";
    let document = read_at("https://example.org/feed", &atom("", entry));
    assert_eq!(first(&document).body().unwrap().to_safe_html(), r#"<img src="https://example.org/a/b.png">"#);
}

#[test]
fn extensions_stand_in_only_for_what_is_missing() {
    let video = "<media:group><media:content xml:base='https://example.org/v/'><media:thumbnail url='1.jpg'/>\
        </media:content><media:description>a &lt;b></media:description></media:group>";
    let document = item(&format!("{video}<dc:title>D</dc:title><dc:date>2026-03-01T09:30+01:00</dc:date>"));
    let entry = first(&document);
    assert_eq!([text(entry.title()), text(entry.summary())], ["Plain D", "Plain a <b>"]);
    assert_eq!(href(entry.image()), "https://example.org/v/1.jpg");
    assert_eq!(entry.published().unwrap().to_rfc3339(), "2026-03-01T09:30:00+01:00");

    let document = item(&format!("{video}<dc:title>D</dc:title><title>T</title><content:encoded>C</content:encoded>"));
    let entry = first(&document);
    assert_eq!([text(entry.title()), text(entry.summary()), text(entry.body())], ["Plain T", "-", "Html C"]);
}

#[test]
fn rss_authors_come_in_many_forms() {
    for (children, expected) in [
        (
            "<author>a@example.org (A)</author><dc:creator>A</dc:creator><dc:creator>B</dc:creator>",
            &["A|a@example.org|-", "B|-|-"][..],
        ),
        ("<author>A (a@example.org)</author><author>B</author>", &["A|a@example.org|-", "B|-|-"]),
        ("<dc:creator>A &lt;a@example.org></dc:creator><itunes:author>I</itunes:author>", &["A|a@example.org|-"]),
        ("<author/><dc:creator> </dc:creator><itunes:author>I</itunes:author>", &["I|-|-"]),
        ("<atom:author><atom:name>A</atom:name><atom:uri>a:b</atom:uri></atom:author>", &["A|-|a:b"]),
    ] {
        assert_eq!(people(first(&item(children)).authors()), expected, "{children}");
    }
    let bag = "<dc:subject><rdf:Bag><rdf:li>a</rdf:li><rdf:li>b</rdf:li></rdf:Bag></dc:subject>";
    let document = read(&rdf(&format!("<channel/><item>{bag}</item>")));
    assert_eq!(first(&document).categories().map(|subject| subject.term()).collect::<Vec<_>>(), ["a", "b"]);
}

#[test]
fn entries_inherit_as_their_format_says() {
    let feed = "<author><name>F</name><uri>f</uri></author><rights>Feed's</rights><entry xml:base='/e/'/>\
        <entry xml:lang=''><source><author><name>S</name></author><rights>Source's</rights></source></entry>";
    let document = read_at("https://example.org/", &atom("xml:lang='en'", feed));
    let view = document.view();
    let inherited: Vec<_> =
        view.entries().map(|e| (people(e.authors()).concat(), text(e.rights()), e.language())).collect();
    assert_eq!(inherited[0], ("F|-|https://example.org/f".into(), "Plain Feed's".into(), Some("en")));
    assert_eq!(inherited[1], ("S|-|-".into(), "Plain Source's".into(), None));

    let document = read(&rss("<dc:creator>F</dc:creator><copyright>C</copyright><language>de</language><item/>"));
    let entry = first(&document);
    assert_eq!((entry.authors().count(), entry.rights(), entry.language()), (0, None, Some("de")));
}

#[test]
fn enclosures_keep_their_order_and_invent_nothing() {
    let document = item(
        "<enclosure url='ftp://example.org/1' length='1'/><enclosure url='https://example.org/2' length=''/>\
         <enclosure type='a/b'/><enclosure url='https://example.org/3 4' length='3' type='a/b'/>",
    );
    let files: Vec<_> = first(&document).enclosures().collect();
    assert_eq!(
        files.iter().map(|file| (file.url().to_string(), file.media_type(), file.length())).collect::<Vec<_>>(),
        [
            ("ftp://example.org/1", None, Some(1)),
            ("https://example.org/2", None, None),
            ("https://example.org/3 4", Some("a/b"), Some(3))
        ]
        .map(|(url, media_type, length)| (url.to_owned(), media_type, length))
    );
}

#[test]
fn polling_hints() {
    for (channel, minutes) in [
        ("<ttl>90</ttl><sy:updatePeriod>daily</sy:updatePeriod>", Some(90)),
        ("<ttl>0</ttl><sy:updatePeriod> Hourly </sy:updatePeriod><sy:updateFrequency>4</sy:updateFrequency>", Some(15)),
        ("<sy:updatePeriod>hourly</sy:updatePeriod><sy:updateFrequency>0</sy:updateFrequency>", Some(60)),
        ("<sy:updateFrequency>2</sy:updateFrequency>", Some(720)),
        ("<sy:updatePeriod>often</sy:updatePeriod>", None),
    ] {
        assert_eq!(read(&rss(channel)).view().refresh_interval(), minutes.map(|n: u64| Duration::from_secs(n * 60)));
    }
    let links = "<atom:link rel='hub' href='https://example.net/'/><atom:link rel='next' href='?page=2'/>";
    let members = r#""next_url": "?page=2", "hubs": [{"type": "rssCloud", "url": "https://example.com/"},
        {"type": "WebSub", "url": "https://example.net/"}], "items": []"#;
    for source in [rss(links), atom("", links), json(members)] {
        let document = read_at("https://example.org/feed", &source);
        assert_eq!(document.view().hubs().collect::<Vec<_>>(), ["https://example.net/"]);
        assert_eq!(href(document.view().next_page()), "https://example.org/feed?page=2");
    }
}

#[test]
fn an_entry_document_is_a_feed_of_one() {
    let document =
        read_at("https://example.org/", "<entry xmlns='http://www.w3.org/2005/Atom'><link href='1'/></entry>");
    let feed = document.view();
    assert_eq!((feed.format(), feed.entries().len(), feed.link()), (Format::Atom1_0, 1, None));
    assert_eq!(href(first(&document).link()), "https://example.org/1");
}

#[test]
fn an_entry_beside_its_head_has_the_same_view() {
    let [mut document, ..] = samples();
    document.truncate_entries(1).unwrap();
    let (whole, entry) = (document.clone(), first(&document).to_owned_entry().entry().clone());
    assert!(matches!(entry, AnyEntry::Atom(_)));
    document.truncate_entries(0).unwrap();
    assert_eq!(document.view().view_of(&entry), first(&whole));
}

#[test]
fn a_head_has_its_own_dates_and_generator() {
    let date = |day: u8| format!("2026-03-0{day}T00:00:00Z").parse().ok();
    let feed = read(&atom("", "<updated>2026-03-02T00:00:00Z</updated><generator>Press</generator>"));
    assert_eq!((feed.view().updated(), feed.view().generator()), (date(2), Some("Press")));

    let channel = read(&rss("<pubDate>1 Mar 2026 00:00 GMT</pubDate><generator>Press</generator>\
        <lastBuildDate>2 Mar 2026 00:00 GMT</lastBuildDate>"));
    let head = channel.view();
    assert_eq!((head.published(), head.updated(), head.generator()), (date(1), date(2), Some("Press")));
}

#[test]
fn an_rss_1_channel_has_the_generator_that_it_refers_to_and_the_language_of_its_root() {
    let agent = "<generatorAgent xmlns='http://webns.net/mvcb/' rdf:resource='https://example.org/press'/>";
    let xml =
        rdf(&format!("<channel>{agent}</channel><item rdf:about='urn:1'><title>A</title><link>urn:1</link></item>"));
    let document = read(&xml.replace("<rdf:RDF", "<rdf:RDF xml:lang='de'"));
    assert!(matches!(document, Document::Rdf(_)));
    assert_eq!(
        (document.view().generator(), document.view().language()),
        (Some("https://example.org/press"), Some("de"))
    );
}

#[test]
fn a_head_has_an_icon_and_an_image() {
    for feed in [
        atom("", "<icon>small.png</icon><logo>large.png</logo>"),
        rss("<atom:icon>small.png</atom:icon><atom:logo>large.png</atom:logo>"),
        json(r#""favicon": "small.png", "icon": "large.png", "items": []"#),
    ] {
        let document = read_at("https://example.org/feed", &feed);
        let pictures = [document.view().icon(), document.view().image()].map(href);
        assert_eq!(pictures, ["https://example.org/small.png", "https://example.org/large.png"], "{feed}");
    }
}

#[test]
fn an_items_bare_image_counts_unless_it_is_a_caption() {
    for (text, is_address) in
        [("pot.png", true), ("https://example.org/a pot.png", true), ("none", false), ("A pot of soup.", false)]
    {
        assert_eq!(first(&item(&format!("<image>{text}</image>"))).image().is_some(), is_address, "{text}");
    }
}
