use feed_xml::atom::AuthoredEntry;

fn main() {
    let _ = |mut entry: AuthoredEntry| entry.set_title("A");
}
