use feed_xml::rss::Item;

fn main() {
    let _ = Item::builder().link("https://example.org/a").build();
}
