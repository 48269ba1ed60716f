use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(attribute)]
    xmlns: String,
}

fn main() {}
