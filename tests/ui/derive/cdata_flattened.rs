#[derive(feed_xml::Extension)]
#[feed(namespace = "https://example.org/ns")]
struct Patch {
    #[feed(flatten, cdata)]
    notes: feed_xml::markup::Fragment,
}

fn main() {}
