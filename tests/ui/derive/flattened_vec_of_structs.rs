use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(flatten)]
    parts: Vec<Money>,
}

#[derive(XmlElement)]
struct Money;

fn main() {}
