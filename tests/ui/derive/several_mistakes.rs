use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(txt)]
    amount: u32,
    #[feed(attribute, colour)]
    unit: String,
}

fn main() {}
