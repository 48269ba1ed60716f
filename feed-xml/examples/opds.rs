//! An OPDS catalogue of books, with search and page streaming. Its namespaces are not built in.

use feed_xml::atom::{Entry, Feed, Link};
use feed_xml::{Extension, MediaType, Nonstandard, XmlElement};

/// What OPDS adds to a link by which a book is got.
#[derive(Debug, PartialEq, Extension)]
#[feed(namespace = "http://opds-spec.org/2010/catalog", prefix = "opds", on(Link))]
struct Acquisition {
    #[feed(rename = "price")]
    prices: Vec<Price>,
    #[feed(rename = "indirectAcquisition")]
    leads_to: Vec<Indirect>,
}

#[derive(Debug, PartialEq, XmlElement)]
struct Price {
    #[feed(attribute, rename = "currencycode")]
    currency: String,
    #[feed(text)]
    amount: f64,
}

/// What following the link gives in the end, perhaps wrapped several times.
#[derive(Debug, PartialEq, XmlElement)]
struct Indirect {
    #[feed(attribute, rename = "type")]
    media_type: MediaType,
    #[feed(rename = "indirectAcquisition")]
    inside: Vec<Indirect>,
}

/// What the Page Streaming Extension adds to a link from which pages are fetched one by one.
#[derive(Debug, PartialEq, Extension)]
#[feed(namespace = "http://vaemendis.net/opds-pse/ns", prefix = "pse", on(Link))]
struct Pages {
    #[feed(attribute)]
    count: u32,
}

/// What OpenSearch adds to a feed of results.
#[derive(Debug, PartialEq, Extension)]
#[feed(namespace = "http://a9.com/-/spec/opensearch/1.1/", prefix = "opensearch", rename_all = "camelCase", on(Feed))]
struct Results {
    total_results: u32,
    items_per_page: u32,
}

const ACQUISITION: &str = "application/atom+xml;profile=opds-catalog;kind=acquisition";

fn offer() -> Result<Acquisition, feed_xml::ValueError> {
    let book = Indirect { media_type: "application/epub+zip".parse()?, inside: Vec::new() };
    let bundle = Indirect { media_type: "application/zip".parse()?, inside: vec![book] };
    Ok(Acquisition { prices: vec![Price { currency: "EUR".into(), amount: 4.5 }], leads_to: vec![bundle] })
}

fn catalogue() -> Result<Feed, Box<dyn std::error::Error>> {
    let buy = Link::builder().href("/books/1/buy").rel("http://opds-spec.org/acquisition/buy").media_type("text/html");
    // A reading app fills in the template, whose braces an IRI may not hold.
    let pages = Link::builder().href(Nonstandard("/books/1/pages/{pageNumber}?width={maxWidth}"));
    let pages = pages.rel("http://vaemendis.net/opds-pse/stream").media_type("image/jpeg");
    let book = Entry::builder()
        .id("tag:example.org,2026:books/1")
        .title("Pruning")
        .updated("2026-03-01")
        .author("Example Gardener")
        .content("When and where to cut.")
        .link(buy.extension(&offer()?).build()?)
        .link(pages.extension(&Pages { count: 48 }).build()?)
        .build_authored()?;

    // OPDS asks for a link to an OpenSearch description. Some apps look only for a template in the feed itself.
    let search = Link::builder().rel("search");
    let described = search.clone().href("/search.xml").media_type("application/opensearchdescription+xml");
    let direct = search.href(Nonstandard("/search?q={searchTerms}&page={startPage?}")).media_type(ACQUISITION);
    let own = Link::builder().rel("self").href("/books.atom").media_type(ACQUISITION);
    let feed = Feed::builder().id("tag:example.org,2026:books").title("New books").xml_base("https://example.org/");
    let feed = feed.links([own.build()?, described.build()?, direct.build()?]);
    Ok(feed.extension(&Results { total_results: 1, items_per_page: 20 }).entry(book).updated_from_entries().build()?)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    print!("{}", feed_xml::Writer::new().indent(true).to_string(&catalogue()?));
    Ok(())
}

#[test]
fn the_offer_survives_the_round_trip() {
    let xml = feed_xml::to_string(&catalogue().unwrap());
    assert!(xml.contains(r#"<opds:price currencycode="EUR">4.5</opds:price>"#));
    feed_xml::testing::assert_round_trip(&catalogue().unwrap());
    let feed_xml::Document::Atom(back) = feed_xml::parse(&xml).unwrap().into_document() else { unreachable!() };
    assert_eq!(back.entries()[0].links()[0].extension().unwrap(), Some(offer().unwrap()));
}

#[test]
fn an_app_finds_the_templates() {
    let xml = feed_xml::to_string(&catalogue().unwrap());
    let tree = roxmltree::Document::parse(&xml).unwrap();
    let last = |rel| tree.descendants().rfind(|node| node.attribute("rel") == Some(rel)).unwrap();
    assert_eq!(last("search").attribute("href"), Some("/search?q={searchTerms}&page={startPage?}"));
    let pages = last("http://vaemendis.net/opds-pse/stream");
    assert_eq!(pages.attribute("href"), Some("/books/1/pages/{pageNumber}?width={maxWidth}"));
    assert_eq!(pages.attribute(("http://vaemendis.net/opds-pse/ns", "count")), Some("48"));
}
