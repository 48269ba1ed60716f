#[derive(feed_xml::Extension)]
#[feed(namespace = "https://example.org/ns")]
struct Patch {
    #[feed(with = feed_xml::with::yes_no)]
    critical: String,
}

fn main() {}
