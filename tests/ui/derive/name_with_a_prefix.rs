use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(rename = "p:amount")]
    amount: u32,
}

fn main() {}
