//! The format-neutral view, and the edits that go by it.

mod view {
    mod edits;
    mod identity;
    mod mistakes;
    mod passing_on;
    mod showing;
    mod stand_ins;
    mod values;

    use feed_xml::view::{Address, Entry, Text};
    use feed_xml::{Document, Parser};

    const NAMES: &str = "xmlns:atom='http://www.w3.org/2005/Atom' xmlns:dc='http://purl.org/dc/elements/1.1/' \
        xmlns:content='http://purl.org/rss/1.0/modules/content/' xmlns:media='http://search.yahoo.com/mrss/' \
        xmlns:itunes='http://www.itunes.com/dtds/podcast-1.0.dtd' xmlns:x='https://example.org/ns' \
        xmlns:sy='http://purl.org/rss/1.0/modules/syndication/' xmlns:dcterms='http://purl.org/dc/terms/'";

    fn read(text: &str) -> Document {
        feed_xml::parse(text).unwrap().into_document()
    }

    fn read_at(address: &str, text: &str) -> Document {
        Parser::new().base(address.parse().unwrap()).parse(text).unwrap().into_document()
    }

    fn rss(channel: &str) -> String {
        format!("<rss version='2.0' {NAMES}><channel>{channel}</channel></rss>")
    }

    fn atom(attributes: &str, feed: &str) -> String {
        format!("<feed xmlns='http://www.w3.org/2005/Atom' {NAMES} {attributes}>{feed}</feed>")
    }

    fn rdf(root: &str) -> String {
        let names = "xmlns='http://purl.org/rss/1.0/' xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'";
        format!("<rdf:RDF {names} {NAMES}>{root}</rdf:RDF>")
    }

    fn json(members: &str) -> String {
        format!(r#"{{"version": "https://jsonfeed.org/version/1.1", {members}}}"#)
    }

    fn item(children: &str) -> Document {
        read(&rss(&format!("<item>{children}</item>")))
    }

    fn first(document: &Document) -> Entry<'_> {
        document.view().entries().next().unwrap()
    }

    fn text(text: Option<Text<'_>>) -> String {
        text.map_or("-".into(), |text| format!("{:?} {}", text.kind(), text.as_str()))
    }

    fn href(address: Option<Address<'_>>) -> String {
        address.map_or("-".into(), String::from)
    }

    /// A feed of each format with the entries A, B and C, dated B, C, A, and with faults, bases and foreign data.
    fn samples() -> [Document; 4] {
        let each = |entry: &dyn Fn(&str, u8) -> String| [entry("A", 3), entry("B", 1), entry("C", 2)];
        let entries = each(&|name, day| {
            format!(
                "<entry xml:base='{name}/'><id>same</id><title>{name}</title><link href='a page'/><x:kept/>\
                 <updated>2026-03-0{day}T00:00:00Z</updated><summary type='html'>Old</summary></entry>"
            )
        });
        let items = each(&|name, day| {
            format!(
                "<item><guid>same</guid><title>{name}</title><link>/{name}</link><dc:date>2026-03-0{day}</dc:date>\
                 <author>Example Cook</author><enclosure url='{name}.mp3'/><description>Old</description><x:kept/></item>"
            )
        });
        let resources = each(&|name, day| {
            format!(
                "<item rdf:about='same:'><title>{name}</title><link>/{name}</link><dc:date>2026-03-0{day}</dc:date>\
                 <content:encoded>Old</content:encoded><x:kept/></item>"
            )
        });
        let objects = each(&|name, day| {
            format!(
                r#"{{"id": "same", "title": "{name}", "url": "/{name}", "content_html": "Old", "content_text": "Old",
                    "date_published": "2026-03-0{day}T00:00:00Z", "_kept": {{}}}}"#
            )
        });
        let own = "<title>Feed</title><atom:link rel='self' href='https://example.org/old'/>";
        let author = "<author><name>Example Editor</name><uri>me</uri></author><rights type='html'>Mine</rights>";
        let members =
            r#""title": "Feed", "feed_url": "https://example.org/old", "authors": [{"name": "Example Editor"}]"#;
        [
            atom("xml:base='blog/' xml:lang='en'", &format!("{own}{author}{}", entries.concat())),
            rss(&format!("{own}<language>en</language>{}", items.concat())),
            rdf(&format!("<channel>{own}<dc:language>en</dc:language></channel>{}", resources.concat())),
            json(&format!(r#"{members}, "language": "en", "items": [{}]"#, objects.join(","))),
        ]
        .map(|feed| read_at("https://example.org/feeds/all", &feed))
    }
}
