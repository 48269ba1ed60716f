use feed_xml::XmlElement;

#[derive(XmlElement)]
#[feed(element = "price")]
struct Price {
    amount: u32,
}

fn main() {}
