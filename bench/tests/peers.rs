//! The peer crates read what we write, and see the values that we put in.

use feed_xml::ext::itunes;
use feed_xml::{Writer, atom, rss as ours};

const AWKWARD: &str = "Café <&> \"]]>\" 🚢";
const LINK: &str = "https://example.org/1?a=1&b=2";
const DATE: &str = "2026-03-01T09:30:00+01:00";

fn writers() -> [Writer; 2] {
    [Writer::new(), Writer::new().indent(true).cdata(true)]
}

#[test]
fn rss_reads_our_channel() -> Result<(), Box<dyn std::error::Error>> {
    let item = ours::Item::builder()
        .title(AWKWARD)
        .permalink(LINK)
        .description(AWKWARD)
        .content_html(AWKWARD)
        .author("editor@example.org (Example Editor)")
        .category(ours::Category::builder().term(AWKWARD).domain(AWKWARD).build()?)
        .enclosure(ours::Enclosure::builder().url(LINK).length(7).media_type("audio/mpeg").build()?)
        .pub_date(DATE)
        .extension(&itunes::Episode::default().with_number(3));
    let channel = ours::Channel::builder().title(AWKWARD).link(LINK).description(AWKWARD).language("en").ttl(60);
    let channel = channel.item(item.build()?).build()?;
    for writer in writers() {
        let read: rss::Channel = writer.to_string(&channel).parse()?;
        assert_eq!((read.title(), read.link(), read.description()), (AWKWARD, LINK, AWKWARD));
        assert_eq!((read.language(), read.ttl()), (Some("en"), Some("60")));
        let [item] = read.items() else { panic!("one item was written") };
        assert_eq!(
            [item.title(), item.description(), item.content(), item.categories()[0].domain()],
            [Some(AWKWARD); 4]
        );
        assert_eq!(
            [item.link(), item.guid().map(|guid| guid.value()), item.enclosure().map(|file| file.url())],
            [Some(LINK); 3]
        );
        assert_eq!(item.author(), Some("editor@example.org (Example Editor)"));
        assert_eq!(item.pub_date(), Some("Sun, 01 Mar 2026 09:30:00 +0100"));
        assert_eq!(item.itunes_ext().and_then(|episode| episode.episode()), Some("3"));
    }
    Ok(())
}

#[test]
fn atom_syndication_reads_our_feed() -> Result<(), Box<dyn std::error::Error>> {
    let entry = atom::Entry::builder().permalink(LINK).title(AWKWARD).updated(DATE).published(DATE).category(AWKWARD);
    let entry = entry.summary(atom::Text::html(AWKWARD)).content(atom::Content::html(AWKWARD)).build()?;
    let author = atom::Person::builder().name(AWKWARD).email("editor@example.org").uri(LINK).build()?;
    let feed =
        atom::Feed::builder().id(LINK).title(AWKWARD).author(author).entry(entry).updated_from_entries().build()?;
    for writer in writers() {
        let read: atom_syndication::Feed = writer.to_string(&feed).parse()?;
        assert_eq!((read.id(), read.title().as_str(), &*read.updated().to_rfc3339()), (LINK, AWKWARD, DATE));
        let [author] = read.authors() else { panic!("one author was written") };
        assert_eq!((author.name(), author.email(), author.uri()), (AWKWARD, Some("editor@example.org"), Some(LINK)));
        let [entry] = read.entries() else { panic!("one entry was written") };
        assert_eq!((entry.id(), entry.links()[0].href(), entry.links()[0].rel()), (LINK, LINK, "alternate"));
        let (summary, content) = (entry.summary().unwrap(), entry.content().unwrap());
        assert_eq!(
            [entry.title().as_str(), summary.as_str(), content.value().unwrap(), entry.categories()[0].term()],
            [AWKWARD; 4]
        );
        assert_eq!((summary.r#type, content.content_type()), (atom_syndication::TextType::Html, Some("html")));
        assert_eq!(entry.published(), Some(entry.updated()));
    }
    Ok(())
}

/// The README's comparison, fact by fact.
#[test]
fn the_peers_differ_as_the_readme_says() {
    let empty = [rss::Channel::default().to_string(), atom_syndication::Feed::default().to_string()];
    assert!(empty.iter().all(|xml| !feed_xml::validate(xml).is_valid()), "both can write an invalid feed");

    let item = |body: &str| {
        let head = "<title>T</title><link>https://example.org/</link><description/>";
        format!("<rss version='2.0' xmlns:x='urn:x'><channel>{head}<item><title>A</title>{body}</item></channel></rss>")
    };
    // Each library's copy of a feed: as it writes it, or for feed-rs, which writes none, all that it holds.
    let ours = |xml: &str| feed_xml::to_string(feed_xml::parse(xml).unwrap().document());
    let held = |xml: &str| format!("{:?}", feed_rs::parser::parse(xml.as_bytes()).unwrap().entries);
    let channel = item("<link x:weight='7'>https://example.org/1</link><category x:weight='7'>c</category><x:room/>");
    let feed = "<feed xmlns='http://www.w3.org/2005/Atom' xmlns:x='urn:x'><entry>
        <link href='https://example.org/1' x:weight='7'/><category term='c' x:weight='7'/><x:room/></entry></feed>";
    let (by_rss, by_atom): (rss::Channel, atom_syndication::Feed) = (channel.parse().unwrap(), feed.parse().unwrap());
    assert_eq!(by_rss.items()[0].extensions()["x"]["room"][0].name(), "x:room");
    assert_eq!(by_atom.entries()[0].extensions()["x"]["room"][0].name(), "x:room");
    for (xml, theirs) in [(&*channel, by_rss.to_string()), (feed, by_atom.to_string())] {
        assert_eq!(ours(xml).matches("x:weight").count(), 2);
        assert!(!theirs.contains("weight"));
        let held = held(xml);
        assert!(held.contains("https://example.org/1") && !held.contains("weight") && !held.contains("room"));
    }

    let undated = item("<pubDate>soon</pubDate>");
    assert_eq!(undated.parse::<rss::Channel>().unwrap().items()[0].pub_date(), Some("soon"));
    assert_eq!(feed_rs::parser::parse(undated.as_bytes()).unwrap().entries[0].published, None);
    assert!("<feed><updated>soon</updated></feed>".parse::<atom_syndication::Feed>().is_err());
    assert_eq!(feed_xml::parse(&undated).unwrap().diagnostics()[0].code(), feed_xml::Code::INVALID_DATE);
}
