use feed_xml::atom;

fn main() {
    let _ = atom::Entry::builder().link("https://example.org/1");
}
