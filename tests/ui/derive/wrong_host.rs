use feed_xml::Extension;

#[derive(Extension)]
#[feed(namespace = "https://example.org/ns", on(feed_xml::atom::Entry))]
struct Price {
    amount: u32,
}

fn read(feed: &feed_xml::atom::Feed) {
    let _ = feed.extension::<Price>();
}

fn main() {}
