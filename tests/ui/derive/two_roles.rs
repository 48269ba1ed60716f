use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(attribute, text)]
    amount: u32,
}

fn main() {}
