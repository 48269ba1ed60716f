use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(rename = sum)]
    amount: u32,
}

fn main() {}
