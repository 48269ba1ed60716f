use feed_xml::XmlValue;

#[derive(XmlValue)]
struct Price {
    amount: u32,
    unit: String,
}

fn main() {}
