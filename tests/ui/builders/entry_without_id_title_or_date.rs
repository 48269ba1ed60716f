use feed_xml::atom::Entry;

fn main() {
    let _ = Entry::builder().content("A").build();
}
