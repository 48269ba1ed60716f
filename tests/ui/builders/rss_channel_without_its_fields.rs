use feed_xml::rss::Channel;

fn main() {
    let _ = Channel::builder().build();
}
