use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(rename = "1st")]
    amount: u32,
}

fn main() {}
