use feed_xml::atom::{Entry, Feed};

fn main() {
    let entry = Entry::builder().id("urn:a").title("A").updated("2026-03-01").content("A").build().unwrap();
    let _ = Feed::builder().entry(entry);
}
