use feed_xml::XmlValue;

#[derive(XmlValue)]
enum Size {
    #[feed(rename = " s")]
    Small,
}

fn main() {}
