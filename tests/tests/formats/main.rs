//! The three XML formats through the public API: building, strict and lenient reading, writing and streaming.

mod atom;
mod damage;
mod dates;
mod dynamic;
mod editor;
mod editor_encodings;
mod edits;
mod equality;
mod every_setter;
mod fetch_address;
mod limits;
mod looking_ahead;
mod marks;
mod merging;
mod namespaces;
mod nonstandard;
mod notes;
mod opml;
mod poll_edits;
mod poll_history;
mod poll_stored;
mod poller;
mod polling;
mod proxy;
mod rdf;
mod repairs;
mod rss;
mod serving;
mod setters;
mod sinks;
mod stores;
mod streams;
mod titles;
mod user_input;
mod value_prefixes;
mod values;
mod wild;
mod writing;

use feed_xml::{Code, Document, Invalid};

const DATE: &str = "2026-03-01T09:30:00Z";
const X: &str = "https://example.org/ns";

/// A valid Atom feed with `head` after its required fields, and then `entries`.
fn atom_feed(head: &str, entries: &str) -> String {
    let required = format!("<id>urn:example:feed</id><title>Feed</title><updated>{DATE}</updated>");
    let author = "<author><name>Example Editor</name></author>";
    format!("<feed xmlns='http://www.w3.org/2005/Atom' xmlns:x='{X}'>{required}{author}{head}{entries}</feed>")
}

/// A valid Atom feed whose one entry has an id, a title, a date and `body`.
fn atom_entry(body: &str) -> String {
    atom_feed("", &format!("<entry><id>urn:example:1</id><title>One</title><updated>{DATE}</updated>{body}</entry>"))
}

/// A valid RSS 2.0 channel with `body` after its required fields.
fn rss_channel(body: &str) -> String {
    let required = "<title>Feed</title><link>https://example.org/</link><description>About</description>";
    format!("<rss version='2.0' xmlns:x='{X}'><channel>{required}{body}</channel></rss>")
}

/// A valid RSS 2.0 channel whose one item has a title and `body`.
fn rss_item(body: &str) -> String {
    rss_channel(&format!("<item><title>One</title>{body}</item>"))
}

/// An RSS 1.0 document whose channel has its text fields and `channel`, followed by `rest`.
fn rdf_document(channel: &str, rest: &str) -> String {
    let names = "xmlns='http://purl.org/rss/1.0/' xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'";
    let required = "<title>Feed</title><link>https://example.org/</link><description>About</description>";
    format!(
        "<rdf:RDF {names} xmlns:x='{X}'><channel rdf:about='urn:example:feed'>{required}{channel}</channel>{rest}</rdf:RDF>"
    )
}

fn rdf_sequence(ids: &[u8]) -> String {
    let listed: String = ids.iter().map(|id| format!("<rdf:li rdf:resource='urn:example:{id}'/>")).collect();
    format!("<items><rdf:Seq>{listed}</rdf:Seq></items>")
}

fn rdf_item(id: u8) -> String {
    format!("<item rdf:about='urn:example:{id}'><title>Item {id}</title><link>https://example.org/{id}</link></item>")
}

#[track_caller]
fn strict<T: feed_xml::Root>(xml: &str) -> T {
    feed_xml::from_str(xml).unwrap()
}

#[track_caller]
fn lenient(xml: &str) -> Document {
    feed_xml::parse(xml).unwrap().into_document()
}

fn as_published(document: &impl feed_xml::Root) -> String {
    feed_xml::Writer::new().as_published(true).to_string(document)
}

/// The path and code of each violation.
#[track_caller]
fn broken<T: std::fmt::Debug>(result: Result<T, Invalid>) -> Vec<(String, Code)> {
    result.unwrap_err().violations().iter().map(|violation| (violation.path(), violation.code())).collect()
}

fn only(path: &str, code: Code) -> Vec<(String, Code)> {
    vec![(path.into(), code)]
}
