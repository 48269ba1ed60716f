use feed_xml::Extension;

#[derive(Extension)]
#[feed(namespace = "")]
struct Price {
    amount: u32,
}

fn main() {}
