use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(flatten)]
    next: Option<Box<Price>>,
}

fn main() {}
