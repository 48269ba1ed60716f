use feed_xml::XmlElement;

#[derive(XmlElement)]
#[feed(rename_all = "camel")]
struct Price {
    amount: u32,
}

fn main() {}
