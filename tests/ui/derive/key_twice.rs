use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(rename = "a", rename = "b")]
    amount: u32,
}

fn main() {}
