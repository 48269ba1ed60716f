use feed_xml::XmlValue;

#[derive(XmlValue)]
enum Size {
    Small,
    Exact(u32),
}

fn main() {}
