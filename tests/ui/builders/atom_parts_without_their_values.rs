use feed_xml::atom::{Category, ExternalContent, Generator, InlineContent, Link, Person};

fn main() {
    let _ = Link::builder().build();
    let _ = Person::builder().build();
    let _ = Category::builder().build();
    let _ = Generator::builder().build();
    let _ = ExternalContent::builder().build();
    let _ = InlineContent::builder().body("").build();
}
