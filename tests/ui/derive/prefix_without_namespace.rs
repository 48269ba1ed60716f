use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(prefix = "p")]
    amount: u32,
}

fn main() {}
