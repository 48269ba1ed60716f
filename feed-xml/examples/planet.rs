//! A planet: the newest entries of several feeds, of any format, in one Atom feed.
//!
//! `cargo run --example planet -- one.xml two.xml`

use std::cmp::Reverse;

use feed_xml::atom::Feed;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn planet(feeds: &[impl AsRef<[u8]>]) -> Result<Feed> {
    let mut entries = Vec::new();
    for feed in feeds {
        // Each entry takes along its source, base, language and author.
        entries.extend(feed_xml::parse(feed)?.document().standalone_entries());
    }
    entries.sort_by_key(|entry| Reverse(entry.updated()));
    entries.truncate(50);
    let feed = Feed::builder().id("https://example.net/").title("Planet").self_link("https://example.net/atom.xml");
    Ok(feed.entries(entries).updated_from_entries().build()?)
}

fn main() -> Result<()> {
    let read = |path: String| std::fs::read(&path).map_err(|error| format!("{path}: {error}"));
    let feeds = std::env::args().skip(1).map(read).collect::<std::result::Result<Vec<_>, _>>()?;
    if feeds.is_empty() {
        return Err("give the paths of some feeds".into());
    }
    Ok(feed_xml::Writer::new().indent(true).to_writer(std::io::stdout(), &planet(&feeds)?)?)
}

#[test]
fn each_entry_keeps_what_it_inherited() {
    let atom = "<feed xmlns='http://www.w3.org/2005/Atom' xml:base='https://example.org/de/' xml:lang='de'>
        <title>Garten</title><author><name>Example Gardener</name></author>
        <entry><id>urn:example:1</id><updated>2026-03-01T00:00:00Z</updated><link href='lauch'/></entry></feed>";
    let rss = "<rss version='2.0'><channel><title>Harbour</title><link>https://example.com/</link><language>en</language>
        <item><link>/tides</link><author>Example Pilot</author><pubDate>2 Mar 2026 00:00 GMT</pubDate></item></channel></rss>";
    let planet = planet(&[atom, rss]).unwrap();
    let sources: Vec<_> =
        planet.entries().iter().map(|entry| entry.source().unwrap().title().unwrap().as_str()).collect();
    assert_eq!(sources, ["Harbour", "Garten"]);

    let document = feed_xml::from_str::<feed_xml::Document>(&feed_xml::to_string(&planet)).unwrap();
    let describe = |entry: feed_xml::view::Entry| {
        let author = entry.authors().next().unwrap();
        format!("{} {} {}", entry.link().unwrap(), entry.language().unwrap(), author.name().unwrap())
    };
    let found: Vec<_> = document.view().entries().map(describe).collect();
    assert_eq!(
        found,
        ["https://example.com/tides en Example Pilot", "https://example.org/de/lauch de Example Gardener"]
    );
}
