use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(rename)]
    amount: u32,
}

fn main() {}
