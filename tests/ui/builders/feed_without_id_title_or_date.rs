use feed_xml::atom::Feed;

fn main() {
    let _ = Feed::builder().build();
}
