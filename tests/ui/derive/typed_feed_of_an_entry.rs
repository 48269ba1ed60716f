use feed_xml::{Typed, rss};

fn main() {
    let _ = feed_xml::from_str::<Typed<rss::Item, (), ()>>("");
}
