//! The edits that a proxy and a planet need, on every format.

use feed_tests::promises::writes_a_valid_document;
use feed_xml::convert::Target;
use feed_xml::view::{Entry, OwnedEntry};
use feed_xml::{Code, Document, Parser, Timestamp, Writer, atom, rss};

use super::DATE;

const TARGETS: [Target; 4] = [Target::Atom, Target::Rss, Target::Rdf, Target::Json];

fn read(address: &str, text: &str) -> Document {
    Parser::new().base(address.parse().unwrap()).parse(text).unwrap().into_document()
}

/// What a subscriber at another address reads.
fn served(document: &Document) -> Document {
    read("https://elsewhere.example/", &Writer::new().as_published(true).to_string(document))
}

fn kitchen(site: &str, items: &str) -> Document {
    let head = format!("<title>Kitchen</title><link>https://{site}/</link><description/><language>fr</language>");
    feed_xml::parse(format!("<rss version='2.0'><channel>{head}{items}</channel></rss>")).unwrap().into_document()
}

fn item(guid: &str) -> String {
    format!("<item><guid isPermaLink='false'>{guid}</guid><title>Soup {guid}</title><link>/{guid}</link></item>")
}

/// A valid feed with the entries `a:1` and `a:2`.
fn sample(target: Target) -> Document {
    let entry = |n| {
        let entry = atom::Entry::builder().id(format!("a:{n}")).title("Old").updated(DATE).author("Old");
        entry.alternate(format!("https://example.net/{n}")).category("old").summary("Old").build_authored().unwrap()
    };
    let feed = atom::Feed::builder().id("a:planet").title("Planet").updated(DATE).alternate("https://example.net/");
    let feed = Document::from(feed.entries([entry(1), entry(2)]).build().unwrap());
    feed_xml::from_str(&feed_xml::to_string(feed.convert(target).unwrap().document())).unwrap()
}

fn last(document: &Document) -> Entry<'_> {
    document.view().entries().next_back().unwrap()
}

#[test]
fn each_value_of_an_entry_can_be_set_in_every_format() {
    let [published, updated]: [Timestamp; 2] =
        ["2026-04-01T00:00:00Z", "2026-05-01T00:00:00Z"].map(|it| it.parse().unwrap());
    let file = rss::Enclosure::builder().url("https://example.org/a.mp3").length(7).media_type("audio/mpeg");
    let file = file.build().unwrap();
    for mut document in TARGETS.map(sample) {
        for round in ["first", "second"] {
            let outcome = document.try_edit_entries(|entry, edit| {
                edit.set_published(published);
                edit.set_updated(updated);
                edit.set_categories([atom::Category::builder().term(round).build()?]);
                edit.set_enclosures([file.clone()]);
                edit.set_authors([atom::Person::new(round), atom::Person::new("Other")])?;
                edit.set_id(format!("{}x", entry.id().unwrap()))
            });
            outcome.unwrap();
        }
        writes_a_valid_document(&document);
        let document = served(&document);
        let entry = last(&document);
        assert_eq!((entry.id(), entry.published(), entry.updated()), (Some("a:2xx"), Some(published), Some(updated)));
        assert_eq!(entry.authors().map(|it| it.name().unwrap()).collect::<Vec<_>>(), ["second", "Other"]);
        assert_eq!(entry.categories().map(|it| it.term()).collect::<Vec<_>>(), ["second"]);
        assert_eq!(entry.enclosures().map(|it| it.length()).collect::<Vec<_>>(), [Some(7)]);
    }
}

#[test]
fn an_edit_that_would_break_a_rule_changes_nothing() {
    for target in TARGETS {
        let mut document = sample(target);
        let refusal = document.try_edit_entries(|_, edit| {
            edit.set_title("New");
            edit.set_id("a:same")?;
            edit.set_authors([])
        });
        let expected = if target == Target::Atom { Code::MISSING_AUTHOR } else { Code::REPEATED_ID };
        assert_eq!(refusal.unwrap_err().violations()[0].code(), expected);

        let twin = rss::Item::builder().title("Twin").guid("a:1").build().unwrap();
        assert_eq!(document.insert_entry(0, twin.clone()).unwrap_err().violations()[0].code(), expected);
        assert!(document.insert_entry(3, twin).unwrap_err().to_string().contains("past the end"));
        assert_eq!(document, sample(target));
    }
}

#[test]
fn an_entry_of_any_format_can_be_inserted_into_any() {
    for (from, to) in TARGETS.into_iter().flat_map(|from| TARGETS.map(|to| (from, to))) {
        let mut document = sample(to);
        document.truncate_entries(1).unwrap();
        document.insert_entry(0, last(&sample(from)).to_owned_entry().into_entry()).unwrap();
        let document: Document = feed_xml::from_str(&Writer::new().as_published(true).to_string(&document)).unwrap();
        let links: Vec<_> = document.view().entries().map(|entry| entry.link().unwrap()).collect();
        assert_eq!(links, ["https://example.net/2", "https://example.net/1"]);
    }
}

#[test]
fn every_format_can_be_filtered_to_nothing() {
    let lone = atom::Entry::builder().permalink("a:1").title("").updated(DATE).author("A").build_authored().unwrap();
    for mut document in TARGETS.map(sample).into_iter().chain([lone.into()]) {
        document.retain_entries_or_empty(|_| false);
        assert_eq!(document.view().entries().len(), 0);
        writes_a_valid_document(&document);
    }
}

#[test]
fn links_that_are_made_absolute_lead_to_the_same_place_from_anywhere() {
    let html = "&lt;a href='p'>&lt;img srcset='a.png 2x'>&lt;a href='#note'>";
    let media = "xmlns:m='http://search.yahoo.com/mrss/'";
    let atom = format!(
        "<feed xmlns='http://www.w3.org/2005/Atom' {media} xml:base='b/'><link href=''/><icon>i</icon>
         <author><name>A</name><uri>/me</uri></author><entry><id>7</id><link href='a b'/><m:thumbnail url='t'/>
         <summary type='xhtml'><div xmlns='http://www.w3.org/1999/xhtml'><a href='p'/></div></summary>
         <content type='html'>{html}</content></entry></feed>"
    );
    let rss = format!(
        "<rss {media}><channel><link>/</link><image><url>i</url></image><item><guid>7</guid><link>one</link>
         <enclosure url='e'/><m:group><m:thumbnail url='t'/></m:group><description>{html}</description></item></channel></rss>"
    );
    let json =
        r#"{"items": [{"id": "7", "url": "one", "image": "t", "content_html": "<a href='p'><a href='#note'>"}]}"#;
    let addresses = |document: &Document| {
        let (feed, entry) = (document.view(), last(document));
        let more = entry.enclosures().map(|it| it.url()).chain(entry.authors().filter_map(|it| it.uri()));
        let single = [feed.link(), feed.icon(), feed.image(), entry.link(), entry.image()];
        single.into_iter().flatten().chain(more).map(|it| it.to_iri().unwrap()).collect::<Vec<_>>()
    };
    for text in [&atom, &rss, json] {
        let mut document = read("https://example.org/a/feed", text);
        let before = addresses(&document);
        assert_ne!(addresses(&served(&document)), before);
        document.make_links_absolute().unwrap();
        let document = served(&document);
        assert_eq!((addresses(&document), last(&document).id()), (before, Some("7")));
        for text in last(&document).summary().into_iter().chain(last(&document).content()) {
            let html = text.as_str().replace('"', "'");
            assert!(html.contains("href='https://example.org/a/") && !html.contains("='a.png"), "{html}");
        }
        assert!(last(&document).body().unwrap().as_str().contains("href='#note'"));
    }
}

#[test]
fn an_address_in_html_is_resolved_as_the_view_does() {
    let item = "<item><link>https://example.org/post/</link><description>&lt;img src='a.png'></description></item>";
    let mut document = kitchen("example.org", item);
    let mut planet = sample(Target::Json);
    planet.merge(document.view().entries()).unwrap();
    document.make_links_absolute().unwrap();
    for document in [document, planet] {
        assert_eq!(last(&document).body().unwrap().as_str(), "<img src='https://example.org/post/a.png'>");
    }
}

#[test]
fn a_link_without_a_base_is_never_resolved_against_a_filled_one() {
    let entry = "<entry><id>a:1</id><link href='/posts/1'/><link rel='enclosure' href='1.mp3'/></entry>";
    let source = feed_xml::parse(format!("<feed xmlns='http://www.w3.org/2005/Atom'>{entry}</feed>")).unwrap();
    for (first, second) in TARGETS.into_iter().flat_map(|first| TARGETS.map(|second| (first, second))) {
        let reread = |document: &Document| feed_xml::from_str::<Document>(&feed_xml::to_string(document)).unwrap();
        let between = reread(source.document().convert(first).unwrap().document());
        let converted = between.convert(second).unwrap();
        let filled = converted.fills().iter().filter(|fill| fill.message().contains("about:blank")).count();
        let text = feed_xml::to_string(converted.document());
        assert!(first == second || text.matches("about:blank").count() == filled, "{text}");
        assert!(!format!("{:?}", reread(converted.document()).view()).contains("about:/"), "{text}");
    }
}

#[test]
fn a_merge_knows_an_entry_again_in_any_form_and_keeps_bare_ids_apart() {
    let feeds = ["example.org", "example.com"].map(|site| kitchen(site, &item("1")));
    let stored = postcard::to_allocvec(&feeds.each_ref().map(|feed| last(feed).to_owned_entry())).unwrap();
    let stored: [OwnedEntry; 2] = postcard::from_bytes(&stored).unwrap();
    for mut planet in TARGETS.map(sample) {
        let losses = planet.merge(stored.iter().map(OwnedEntry::view)).unwrap();
        assert!(losses.iter().any(|loss| loss.path() == "entries[3].id"), "{losses:?}");
        writes_a_valid_document(&planet);
        let mut planet = served(&planet);
        planet.merge(feeds.iter().map(last)).unwrap();
        assert_eq!(planet.view().entries().len(), 4);

        let entry = last(&planet);
        assert_eq!((entry.link().unwrap().as_str(), entry.language()), ("https://example.com/1", Some("fr")));
        let source = entry.source().unwrap();
        assert_eq!(source.title().unwrap().as_str(), "Kitchen");
        assert_eq!(source.link().or(source.self_link()).unwrap(), "https://example.com/");
    }
}

#[test]
fn a_later_fetch_of_the_same_feed_adds_only_its_news() {
    let twins = "<item><guid>t</guid><title>A</title></item><item><guid>t</guid><title>B</title></item>";
    let mut archive = kitchen("example.org", &(item("1") + "<item><title>No id</title></item>"));
    let later = kitchen("example.org", &format!("{}{}<item><title>No id</title></item>{twins}", item("2"), item("1")));
    for _ in 0..2 {
        archive.merge(later.view().entries()).unwrap();
    }
    let titles: Vec<_> = archive.view().entries().map(|entry| entry.title().unwrap().to_string()).collect();
    assert_eq!(titles, ["Soup 1", "No id", "Soup 2", "A", "B"]);
    let news = archive.view().entries().nth(2).unwrap();
    assert_eq!((news.id(), news.source()), (Some("2"), None));
}

#[test]
fn what_a_small_feed_says_once_is_not_written_out_without_bound() {
    let base = format!("xml:base='https://example.org/{}/'", "a".repeat(7900));
    let links = "<a:link rel='related' href='x'/>".repeat(3000);
    let html = "&lt;a href=x>".repeat(3000);
    let rss = |item: &str| {
        format!("<rss xmlns:a='http://www.w3.org/2005/Atom' {base}><channel><item>{item}</item></channel></rss>")
    };
    let [links, html] = [links, format!("<description>{html}</description>")].map(|it| read("a:b", &rss(&it)));
    let rights = format!("<feed><rights>{}</rights>{}</feed>", "a".repeat(100_000), "<entry/>".repeat(200));
    let rights = read("a:b", &rights);

    let is_limit = |invalid: feed_xml::Invalid| assert_eq!(invalid.violations()[0].code(), Code::LIMIT);
    is_limit(links.convert(Target::Atom).unwrap_err());
    is_limit(html.clone().try_edit_entries(|entry, edit| edit.map_html_addresses(entry, |_| None)).unwrap_err());
    [&links, &html].into_iter().for_each(|it| is_limit(it.clone().make_links_absolute().unwrap_err()));
    [&links, &rights].into_iter().for_each(|it| is_limit(it.view().check_expansion(16 << 20).unwrap_err()));
    [&links, &html, &rights]
        .into_iter()
        .for_each(|it| is_limit(sample(Target::Atom).merge(it.view().entries()).unwrap_err()));

    let alone = Document::from(links.standalone_entries().next().unwrap());
    assert!(feed_xml::to_string(&alone).len() < 200_000);
    assert_eq!(last(&alone).links().next(), last(&links).links().next());
}

#[test]
fn rss_1_that_was_empty_is_rss_1_again_with_an_entry() {
    let image = "<image rdf:about='a:logo'><title>Logo</title><url>a:png</url><link>a:site</link></image>";
    let xml = |about: &str| {
        format!(
            "<rdf:RDF xmlns='http://purl.org/rss/1.0/' xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>
             <channel {about}><title>Planet</title><link>https://example.org/1</link><description/></channel>{image}</rdf:RDF>"
        )
    };
    let mut emptied = sample(Target::Rdf);
    emptied.retain_entries_or_empty(|_| false);
    let [named, unnamed] = ["rdf:about='https://example.org/1'", ""].map(|about| read("a:b", &xml(about)));
    // Its link, and so its id, is what the channel is about.
    let source = kitchen("example.com", "<item><title>Soup</title><link>https://example.org/1</link></item>");
    for empty in [emptied.clone(), named, unnamed] {
        let mut merged = empty.clone();
        merged.merge(empty.view().entries()).unwrap();
        assert_eq!(merged, empty);
        for _ in 0..2 {
            merged.merge(source.view().entries()).unwrap();
        }
        let mut inserted = empty.clone();
        inserted.insert_entry(0, rss::Item::builder().title("Soup").link("a:soup").build().unwrap()).unwrap();
        for document in [merged, inserted] {
            writes_a_valid_document(&document);
            let Document::Rdf(channel) = served(&document) else { panic!("{document:?}") };
            assert_eq!(channel.items().iter().map(|item| item.title()).collect::<Vec<_>>(), ["Soup"]);
            assert_eq!(channel.image().map(|image| image.about().as_str()), empty.view().image().and(Some("a:logo")));
        }
    }

    // RSS 1.0 has no place for this.
    let Document::Rss(channel) = emptied else { panic!("RSS 1.0 cannot be empty") };
    let mut timed = Document::from(channel.into_builder().ttl(60).build().unwrap());
    timed.merge(source.view().entries()).unwrap();
    assert!(matches!(timed, Document::Rss(channel) if channel.ttl() == Some(60) && channel.items().len() == 1));
}

fn titles_of(document: &Document) -> Vec<String> {
    document.view().entries().skip(2).map(|entry| entry.title().unwrap().to_string()).collect()
}

#[test]
fn one_site_cannot_replace_the_entry_of_another() {
    let story =
        |id: &str, link: &str, title: &str| format!("<item>{id}<link>{link}</link><title>{title}</title></item>");
    let id = "<guid>http://localhost/?p=1</guid>";
    for (first, second, is_one) in [
        (story(id, "/1", "Leeks"), story(id, "/1", "Pears"), false),
        (story(id, "/1", "Leeks"), story(id, "/1", "Leeks"), false),
        (story(id, "https://example.org/1", "Leeks"), story(id, "https://example.org/1", "Pears"), false),
        (story("", "https://example.org/1", "Leeks"), story("", "https://example.org/1", "Pears"), false),
        (story("<guid>a:1</guid>", "/1", "Leeks"), story("<guid>a:1</guid>", "/1", "Pears"), false),
        (story(id, "/1", "Leeks"), story(id, "https://example.org/1", "Leeks"), true),
        (story("", "/1", "Leeks"), story("", "https://example.org/1", "Leeks"), true),
    ] {
        let feeds = [kitchen("example.org", &first), kitchen("example.com", &second)];
        for mut planet in TARGETS.map(sample) {
            for _ in 0..2 {
                planet.merge(feeds.iter().flat_map(|feed| feed.view().entries())).unwrap();
                planet = served(&planet);
                assert_eq!(titles_of(&planet).len(), if is_one { 1 } else { 2 }, "{first} {second}");
            }
        }
    }
}

#[test]
fn two_feeds_of_one_id_keep_their_entries_apart() {
    let feed = |site: &str| {
        let head = format!("<id>urn:example:template</id><link href='https://{site}/'/>");
        let entry = format!("<entry><id>7</id><title>{site}</title><link href='/7'/></entry>");
        super::lenient(&format!("<feed xmlns='http://www.w3.org/2005/Atom'>{head}{entry}</feed>"))
    };
    for mut planet in TARGETS.map(sample) {
        for site in ["example.org", "example.com", "example.org", "example.com"] {
            planet.merge(feed(site).view().entries()).unwrap();
        }
        assert_eq!(titles_of(&planet), ["example.org", "example.com"]);
    }
}

#[test]
fn an_entry_that_its_feed_has_corrected_is_not_added_again() {
    for mut planet in TARGETS.map(sample) {
        for guid in ["7", "urn:example:7"] {
            planet.merge(kitchen("example.org", &item(guid)).view().entries()).unwrap();
            planet = served(&planet);
            planet.merge(kitchen("example.org", &item(guid).replace("Soup", "Stew")).view().entries()).unwrap();
        }
        assert_eq!(titles_of(&planet), ["Soup 7", "Soup urn:example:7"]);
    }
}

#[test]
fn a_withdrawn_entry_is_not_passed_on() {
    let tombstone = |id: &str, when: &str| {
        format!("<deleted-entry xmlns='http://purl.org/atompub/tombstones/1.0' ref='{id}' when='{when}'/>")
    };
    let dated = |guid| item(guid).replace("</item>", "<pubDate>Sun, 01 Mar 2026 09:30:00 GMT</pubDate></item>");
    let parts = [tombstone("1", DATE), tombstone("2", "2026-03-01T09:29:59.5Z"), tombstone("3", "once")];
    let feed = kitchen("example.org", &(parts.concat() + &["1", "2", "3", "4"].map(dated).concat()));
    for mut planet in TARGETS.map(sample) {
        planet.merge(feed.view().entries()).unwrap();
        assert_eq!(titles_of(&planet), ["Soup 2", "Soup 4"]);
    }
    let standalone: Vec<_> = feed.standalone_entries().map(|entry| entry.title().as_str().to_owned()).collect();
    assert_eq!(standalone, ["Soup 2", "Soup 4"]);
}

#[test]
fn blanks_around_an_inherited_value_count_towards_the_expansion() {
    let passes = |padding: usize, head: &str| {
        let head = head.replace('_', &" ".repeat(padding));
        let namespaces = "xmlns='http://www.w3.org/2005/Atom' xmlns:dc='http://purl.org/dc/elements/1.1/'";
        let parsed = feed_xml::parse(format!("<feed {namespaces}>{head}{}</feed>", "<entry/>".repeat(100))).unwrap();
        parsed.document().view().check_expansion(1 << 20).is_ok()
    };
    for head in ["<rights>_</rights>", "<dc:rights>_Ours</dc:rights>", "<dc:language>_en</dc:language>"] {
        assert!(passes(1000, head) && !passes(100_000, head), "{head}");
    }
}
