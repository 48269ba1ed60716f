use feed_xml::XmlValue;

#[derive(XmlValue)]
#[feed(from_str)]
enum Size {
    #[feed(rename = "s")]
    Small,
}

fn main() {}
