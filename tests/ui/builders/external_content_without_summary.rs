use feed_xml::atom::{Entry, ExternalContent};

fn main() {
    let content = ExternalContent::builder().src("/a").build().unwrap();
    let _ = Entry::builder().id("urn:a").title("A").updated("2026-03-01").external_content(content).build();
}
