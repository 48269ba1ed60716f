use feed_xml::rss::{Cloud, Enclosure, Image, Source, TextInput};

fn main() {
    let _ = Enclosure::builder().url("").media_type("").build();
    let _ = Image::builder().title("").link("").build();
    let _ = Source::builder().title("").build();
    let _ = TextInput::builder().title("").description("").link("").build();
    let _ = Cloud::builder().domain("").path("").register_procedure("").protocol("").build();
}
