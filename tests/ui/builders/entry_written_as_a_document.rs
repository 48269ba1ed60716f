use feed_xml::atom::Entry;

fn main() {
    let entry = Entry::builder().id("urn:a").title("A").updated("2026-03-01").content("A").build().unwrap();
    feed_xml::to_string(&entry);
}
