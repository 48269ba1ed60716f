use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    amount: u32,
    #[feed(rename = "amount")]
    sum: u32,
}

fn main() {}
