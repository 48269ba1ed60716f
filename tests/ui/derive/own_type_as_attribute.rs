#[derive(feed_xml::Extension)]
#[feed(namespace = "https://example.org/ns")]
struct Patch {
    #[feed(attribute)]
    signer: feed_xml::atom::Person,
}

fn main() {}
