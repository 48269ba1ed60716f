use feed_xml::atom::Entry;

fn main() {
    let _ = Entry::builder().id("urn:a").title("A").updated("2026-03-01").build();
}
