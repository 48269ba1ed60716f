use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(list)]
    tag: String,
}

fn main() {}
