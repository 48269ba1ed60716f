use feed_xml::rdf::Channel;

fn main() {
    let _ = Channel::builder().title("").link("").description("").build();
}
