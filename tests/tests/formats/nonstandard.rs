//! What a program may write past the specifications, and what it may not.

use feed_xml::markup::{Element, Name};
use feed_xml::testing::assert_round_trip;
use feed_xml::{Extension, Nonstandard, Writer, atom, json, rdf, rss, to_string};

use super::*;

const TEMPLATE: &str = "/search?q={terms}&page={page?}";
const MAGNET: &str = "magnet:?xt=urn:btih:00ff&dn=An example";

#[derive(Debug, PartialEq, Extension)]
#[feed(namespace = "", nonstandard)]
struct Download {
    #[feed(attribute)]
    turbo: Option<bool>,
    size: Option<u64>,
    #[feed(namespace = X, prefix = "x")]
    seeders: Option<u32>,
    image: Option<String>,
}

const DOWNLOAD: Download = Download { turbo: Some(true), size: Some(9), seeders: Some(2), image: None };

fn channel(item: rss::Item) -> rss::Channel {
    strict::<rss::Channel>(&rss_channel("")).into_builder().item(item).build().unwrap()
}

fn feed() -> atom::FeedBuilder<feed_xml::Dynamic> {
    strict::<atom::Feed>(&atom_feed("", "")).into_builder()
}

fn magnet() -> rss::Enclosure {
    rss::Enclosure::builder().url(Nonstandard(MAGNET)).length(0).media_type(Nonstandard("torrent")).build().unwrap()
}

#[test]
fn the_first_refusal_names_the_way_out() {
    let item = || rss::Item::builder().title("");
    let file = rss::Enclosure::builder().url("magnet:?xt=urn:btih:00ff").length(0).media_type("a/b");
    for refusal in [
        feed().id("7").build().unwrap_err(),
        feed().alternate(TEMPLATE).build().unwrap_err(),
        feed().xml_lang("en_GB").build().unwrap_err(),
        atom::Person::builder().name("").email("nobody").build().unwrap_err(),
        atom::Link::builder().href("").media_type("epub").build().unwrap_err(),
        item().link("/1").build().unwrap_err(),
        item().author("Example Editor").build().unwrap_err(),
        item().build().unwrap().set_link("/1").unwrap_err(),
        file.build().unwrap_err(),
        rss::Guid::builder().value("7").is_permalink(true).build().unwrap_err(),
    ] {
        assert!(refusal.to_string().contains("`Nonstandard`"), "{refusal}");
    }
    let size = Element::new(Name::new("", "size").unwrap());
    assert!(item().element(size).build().unwrap_err().to_string().contains("`nonstandard`"));
    assert!(
        !feed_xml::validate(atom_feed("<link href='a b'/>", "")).diagnostics()[0].message().contains("Nonstandard")
    );
}

#[test]
fn the_model_holds_what_a_lenient_read_gives() {
    let link = atom::Link::builder().href(Nonstandard(TEMPLATE)).media_type(Nonstandard("epub"));
    let editor = atom::Person::builder().name("A").email(Nonstandard("A <a@example.org>")).build().unwrap();
    let feed = feed().id(Nonstandard("7")).xml_lang(Nonstandard("en_GB")).contributor(editor);
    let feed = feed.link(link.hreflang(Nonstandard("?")).build().unwrap()).build().unwrap();
    assert_eq!(lenient(&to_string(&feed)), feed.into());

    let item = rss::Item::builder().title("").link(Nonstandard("www.example.org/a b")).guid(Nonstandard("7"));
    let channel = channel(item.extension(&DOWNLOAD).build().unwrap());
    assert!(to_string(&channel).contains("<guid>7</guid>"));
    assert_eq!(lenient(&to_string(&channel)), channel.into());
}

#[test]
fn the_view_gives_the_text_as_given() {
    let item = rss::Item::builder().title("").permalink(Nonstandard("/a b")).author(Nonstandard("Example Editor"));
    let channel = channel(item.enclosure(magnet()).build().unwrap()).into_builder();
    let document = Document::from(channel.link(Nonstandard("home")).language(Nonstandard("en_GB")).build().unwrap());
    let (head, entry) = (document.view(), document.view().entries().next().unwrap());
    assert_eq!((head.link().unwrap().as_str(), head.language()), ("home", Some("en_GB")));
    assert_eq!((entry.link().unwrap().as_str(), entry.id()), ("/a b", Some("/a b")));
    assert_eq!(entry.authors().next().unwrap().name().unwrap(), "Example Editor");
    let file = entry.enclosures().next().unwrap();
    assert_eq!((file.url().as_str(), file.media_type()), (MAGNET, Some("torrent")));

    let link = atom::Link::builder().href(Nonstandard(TEMPLATE)).media_type(Nonstandard("a/b;"));
    let editor = atom::Person::builder().name("A").email(Nonstandard("nobody")).build().unwrap();
    let feed = feed().id(Nonstandard("7")).xml_lang(Nonstandard("English")).contributor(editor);
    let document = Document::from(feed.link(link.hreflang(Nonstandard("?")).build().unwrap()).build().unwrap());
    let (head, link) = (document.view(), document.view().links().next().unwrap());
    assert_eq!((head.id(), head.language()), (Some("7"), Some("English")));
    assert_eq!((link.href().as_str(), link.media_type(), link.hreflang()), (TEMPLATE, Some("a/b;"), Some("?")));
    assert_eq!(head.contributors().next().unwrap().email().unwrap(), "nobody");
}

#[test]
fn the_text_lasts_until_its_field_changes() {
    let item = rss::Item::builder().title("").link(Nonstandard("/a b")).comments(Nonstandard("#c")).build().unwrap();
    let written = |item: rss::Item| to_string(&channel(item));
    assert!(written(item.clone().into_draft().finish().unwrap()).contains("<link>/a b</link><comments>#c</comments>"));
    assert!(!written(item.clone().into_builder().maybe_link(None::<&str>).build().unwrap()).contains("/a b"));

    let mut draft = item.into_draft();
    draft.link = Some("https://example.org/b".parse().unwrap());
    let mut item = draft.finish().unwrap();
    item.set_comments(Nonstandard("#d")).unwrap();
    assert!(written(item).contains("<link>https://example.org/b</link><comments>#d</comments>"));

    // The note on one address excuses no other.
    let mut draft = magnet().into_draft();
    draft.url = Some("ftp://example.org/".parse().unwrap());
    assert_eq!(broken(draft.finish()), only("url", Code::INVALID_IRI));
}

#[test]
fn rss_1_refers_to_a_nonstandard_identifier_as_it_is_written() {
    let item = |link| rdf::Item::builder().title("").link(Nonstandard(link));
    let channel = rdf::Channel::builder().about("urn:a").title("").link("urn:a").description("");
    let items = [item("/1"), item("/2"), item("/3").about(Nonstandard("a b"))].map(|item| item.build().unwrap());
    let channel = channel.items(items).build().unwrap();
    let xml = to_string(&channel);
    assert!(xml.contains(r#"rdf:resource="a b""#) && xml.contains(r#"<item rdf:about="a b">"#), "{xml}");
    assert_round_trip(&channel);
}

#[test]
fn json_feed_obeys_too() {
    let item = json::Item::builder().permalink(Nonstandard("/a \"b\"")).content_text("").build().unwrap();
    let feed = json::Feed::builder().title("").language(Nonstandard("en_GB")).item(item).build().unwrap();
    let written: serde_json::Value = serde_json::from_str(&to_string(&feed)).unwrap();
    assert_eq!([&written["language"], &written["items"][0]["url"]], ["en_GB", "/a \"b\""]);
    assert_round_trip(&feed);
}

#[test]
fn nothing_ill_formed_missing_or_of_the_formats_own_gets_through() {
    assert_eq!(broken(feed().id(Nonstandard("\0")).build()), only("id", Code::INVALID_CHARACTER));
    let twice = feed().alternate(Nonstandard("{a}")).alternate(Nonstandard("{b}"));
    assert_eq!(broken(twice.build()), only("links[1]", Code::REPEATED_ALTERNATE));

    #[derive(Extension)]
    #[feed(namespace = "", nonstandard)]
    struct Own {
        #[feed(attribute, rename = "URL")]
        url: Option<u8>,
        pubdate: Option<u8>,
    }
    let item = || rss::Item::builder().title("");
    let refusal = item().extension(&Own { url: None, pubdate: Some(1) }).build();
    assert_eq!(broken(refusal), only("markup", Code::UNKNOWN_ELEMENT));
    let url = Own { url: Some(1), pubdate: None };
    assert!(item().extension(&url).build().is_ok());
    assert_eq!(broken(magnet().set_extension(&url)), only("markup", Code::UNKNOWN_ATTRIBUTE));
    assert_eq!(broken(feed().extension(&url).build()), only("markup", Code::UNKNOWN_ATTRIBUTE));
    assert_eq!(broken(rss::Category::new("").set_extension(&DOWNLOAD)).len(), 2);

    // A channel has an `image` of its own, and an item has none.
    let image = Download { image: Some("/a.png".into()), ..DOWNLOAD };
    let item = item().extension(&image).build().unwrap();
    assert_eq!(broken(channel(item.clone()).set_extension(&image)), only("markup", Code::UNKNOWN_ELEMENT));
    let stored = serde_json::to_string(&item).unwrap();
    assert!(serde_json::from_str::<rss::Item>(&stored.replace("\"image\"", "\"guid\"")).is_err());
    assert_round_trip(&channel(item));
}

#[test]
fn stored_data_cannot_make_a_date_nonstandard() {
    let item = rss::Item::builder().title("").link(Nonstandard("soon")).build().unwrap();
    let stored = serde_json::to_string(&item).unwrap().replace("\"link\"", "\"pub_date\"");
    assert!(!to_string(&channel(serde_json::from_str(&stored).unwrap())).contains("soon"));
}

#[test]
fn a_nonstandard_type_reads_and_edits_the_feeds_of_others() {
    let xml = rss_item("<a>1</a><size>9</size><x:seeders>2</x:seeders><b/>").replace("<item>", "<item turbo='true'>");
    let Document::Rss(read) = lenient(&xml) else { unreachable!() };
    let mut item = read.items()[0].clone();
    assert_eq!(item.extension(), Ok(Some(DOWNLOAD)));
    assert!(!to_string(&read).contains("<size>"), "reading it does not make it meant");

    item.set_extension(&Download { size: Some(10), ..DOWNLOAD }).unwrap();
    assert!(to_string(&channel(item.clone())).contains("</x:seeders><size>10</size></item>"));
    let published = as_published(&channel(item.clone()));
    assert!(
        published.contains("<a>1</a><size>10</size><b/>") && published.matches("turbo").count() == 1,
        "{published}"
    );

    item.remove_extension::<Download>();
    assert!(as_published(&channel(item)).contains("<item><title>One</title><a>1</a><b/></item>"));
}

#[test]
fn a_stream_and_the_byte_editor_obey() {
    let item = rss::Item::builder().title("").enclosure(magnet()).extension(&DOWNLOAD).build().unwrap();
    let mut out = Writer::new().stream(Vec::new(), &strict::<rss::Channel>(&rss_channel(""))).unwrap();
    out.write(&item).unwrap();
    assert_eq!(out.finish().unwrap(), to_string(&channel(item)).as_bytes());

    let xml = rss_item("<size>9</size> <link>/a</link>");
    let mut editor = feed_xml::Parser::new().edit(xml.as_bytes()).unwrap();
    let Document::Rss(read) = editor.document().clone() else { unreachable!() };
    let mut draft = read.into_draft();
    draft.items[0].set_extension(&Download { turbo: None, size: Some(10), seeders: None, image: None }).unwrap();
    draft.items[0].set_link(Nonstandard("/{b}")).unwrap();
    *editor.document_mut() = draft.finish().unwrap().into();
    assert_eq!(String::from_utf8(editor.to_bytes()).unwrap(), xml.replace(">9<", ">10<").replace(">/a<", ">/{b}<"));
}

#[test]
fn a_formats_own_type_inside_an_extension_is_written_as_given() {
    #[derive(Extension)]
    #[feed(namespace = X, prefix = "x")]
    struct Mirror {
        file: rss::Enclosure,
    }
    let item = rss::Item::builder().title("").extension(&Mirror { file: magnet() }).build().unwrap();
    let file = item.markup().element(X, "file").unwrap();
    assert_eq!((file.attribute("", "url"), file.attribute("", "type")), (Some(MAGNET), Some("torrent")));
}

#[test]
fn it_outlasts_the_edits_of_a_document() {
    let item = rss::Item::builder().title("").link(Nonstandard(TEMPLATE)).enclosure(magnet()).extension(&DOWNLOAD);
    let mut document = lenient(&rss_channel(""));
    document.insert_entry(0, item.build().unwrap()).unwrap();
    document.edit_entries(|_, edit| edit.set_title("Two"));
    document.set_self_link(Nonstandard("https://example.org/{feed}")).unwrap();
    document.make_links_absolute().unwrap();
    let xml = to_string(&document);
    for expected in ["<link>https://example.org/search?q={terms}&amp;", "dn=An example", "<size>9</size>", "/{feed}\""]
    {
        assert!(xml.contains(expected), "{expected} in {xml}");
    }
    let converted = document.convert(feed_xml::convert::Target::Atom).unwrap();
    assert!(converted.losses().iter().any(|loss| loss.message().contains("`size`")));

    let mut document =
        Document::from(feed().xml_base("https://example.org/").alternate(Nonstandard(TEMPLATE)).build().unwrap());
    document.make_links_absolute().unwrap();
    assert!(to_string(&document).contains("href=\"https://example.org/search?q={terms}&amp;"));
}

#[test]
fn a_call_that_cannot_keep_it_says_so() {
    let refusal = feed_xml::discover::FeedLink::new(Nonstandard(TEMPLATE), feed_xml::Format::Atom1_0).unwrap_err();
    assert!(refusal.to_string().ends_with("this call takes no `Nonstandard` value"), "{refusal}");
}

#[test]
fn a_merge_keeps_it_within_a_format_and_makes_it_legal_in_another() {
    let link = "https://example.org/{page}";
    let item = rss::Item::builder().title("").link(Nonstandard(link)).enclosure(magnet()).extension(&DOWNLOAD);
    let source = Document::from(channel(item.guid(Nonstandard("urn:example:7")).build().unwrap()));
    let merged = |mut planet: Document| {
        planet.set_title("Planet").unwrap();
        let losses = planet.merge(source.view().entries()).unwrap();
        let once = to_string(&planet);
        planet.merge(source.view().entries()).unwrap();
        assert_eq!(to_string(&planet), once);
        (once, losses)
    };

    let (xml, losses) = merged(lenient(&rss_channel("")));
    for expected in [link, "dn=An example", r#"type="torrent""#, "<size>9</size>", "<guid>urn:example:7</guid>"] {
        assert!(xml.contains(expected), "{expected} in {xml}");
    }
    assert_eq!(losses, []);

    let (xml, losses) = merged(feed().build().unwrap().into());
    assert_eq!(strict::<atom::Feed>(&xml).entries().last().unwrap().id(), "urn:example:7");
    assert!(xml.contains("https://example.org/%7Bpage%7D") && xml.contains("dn=An%20example"), "{xml}");
    assert!(losses.iter().any(|loss| loss.message().contains("`size`")), "{losses:?}");
}

#[test]
fn an_extension_reads_an_element_that_a_repair_moved() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "author", namespace = "", nonstandard)]
    struct Author(String);

    let Document::Rss(channel) = lenient(&rss_channel("<author>Example Editor</author>")) else { panic!() };
    assert_eq!(channel.extension(), Ok(Some(Author("Example Editor".into()))));
}

#[test]
fn a_bare_guid_is_a_permalink_if_it_is_a_url() {
    for (value, is_permalink) in [("https://example.org/1", true), ("7", false)] {
        let item = rss::Item::builder().title("").guid(Nonstandard(value)).build().unwrap();
        assert_eq!(item.guid().unwrap().is_permalink(), is_permalink);
        assert!(to_string(&channel(item)).contains(&format!("<guid>{value}</guid>")));
    }
}

#[test]
fn content_keeps_a_composite_type_that_is_meant() {
    let content = atom::InlineContent::builder().media_type(Nonstandard("multipart/mixed")).body("AAAA");
    assert_eq!(content.build().unwrap().media_type().as_str(), "multipart/mixed");
}

#[test]
fn the_root_refuses_a_second_version() {
    #[derive(Extension)]
    #[feed(namespace = "", nonstandard)]
    struct Edition {
        #[feed(attribute)]
        version: u8,
    }
    let mut channel: rss::Channel = strict(&rss_channel(""));
    channel.set_extension(&Edition { version: 3 }).unwrap();
    let mut draft = channel.into_draft();
    draft.root_markup = draft.markup.clone();
    assert_eq!(broken(draft.finish()), only("root_markup", Code::UNKNOWN_ATTRIBUTE));
}
