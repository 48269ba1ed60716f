use feed_xml::XmlElement;

#[derive(XmlElement)]
union Price {
    amount: u32,
}

fn main() {}
