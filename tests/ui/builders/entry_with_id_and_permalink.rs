use feed_xml::atom::Entry;

fn main() {
    let _ = Entry::builder().id("urn:a").permalink("https://example.org/a");
}
