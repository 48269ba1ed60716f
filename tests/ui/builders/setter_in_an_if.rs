use feed_xml::rss::Item;

fn main() {
    let mut item = Item::builder();
    if true {
        item = item.title("One");
    }
}
