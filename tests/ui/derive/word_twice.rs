use feed_xml::XmlValue;

#[derive(XmlValue)]
enum Size {
    Small,
    #[feed(alias = "Small")]
    Large,
}

fn main() {}
