use feed_xml::{atom, rss};

fn add(items: Vec<rss::Item>) {
    let _ = atom::Feed::builder().author("Example Editor").entries(items);
}

fn main() {}
