use feed_xml::XmlValue;

#[derive(XmlValue)]
enum Size {
    #[feed(other)]
    Small,
    #[feed(other)]
    Other(String),
}

fn main() {}
