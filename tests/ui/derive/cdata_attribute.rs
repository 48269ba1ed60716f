#[derive(feed_xml::Extension)]
#[feed(namespace = "https://example.org/ns")]
struct Patch {
    #[feed(attribute, cdata)]
    notes: String,
}

fn main() {}
