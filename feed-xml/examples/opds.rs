//! An OPDS catalogue of books, whose namespace is not built in.

use feed_xml::atom::{Entry, Feed, Link};
use feed_xml::{Extension, MediaType, XmlElement};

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

fn offer() -> Result<Acquisition, feed_xml::ValueError> {
    let book = Indirect { media_type: "application/epub+zip".parse()?, inside: Vec::new() };
    let bundle = Indirect { media_type: "application/zip".parse()?, inside: vec![book] };
    Ok(Acquisition { prices: vec![Price { currency: "EUR".into(), amount: 4.5 }], leads_to: vec![bundle] })
}

fn catalogue() -> Result<Feed, Box<dyn std::error::Error>> {
    let buy = Link::builder().href("/books/1/buy").rel("http://opds-spec.org/acquisition/buy").media_type("text/html");
    let book = Entry::builder()
        .id("tag:example.org,2026:books/1")
        .title("Pruning")
        .updated("2026-03-01")
        .author("Example Gardener")
        .content("When and where to cut.")
        .link(buy.extension(&offer()?).build()?)
        .build_authored()?;
    let feed = Feed::builder().id("tag:example.org,2026:books").title("New books").xml_base("https://example.org/");
    Ok(feed.self_link("/books.atom").entry(book).updated_from_entries().build()?)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    print!("{}", feed_xml::Writer::new().indent(true).to_string(&catalogue()?));
    Ok(())
}

#[test]
fn the_offer_survives_the_round_trip() {
    let xml = feed_xml::to_string(&catalogue().unwrap());
    assert!(xml.contains(r#"<opds:price currencycode="EUR">4.5</opds:price>"#));
    let back: Feed = feed_xml::from_str(&xml).unwrap();
    assert_eq!(back.entries()[0].links()[0].extension().unwrap(), Some(offer().unwrap()));
}
