//! The XML of RSS 1.0. The channel's references to the other elements are derived here.

use feed_model::markup::Markup;
use feed_model::rdf::*;
use feed_model::{IriRef, namespace};

use super::output::Output;
use super::tag::{Tag, Value};
use crate::rdf_notes::{IMAGE_REFERENCE, Order, SEQUENCE, TEXT_INPUT_REFERENCE};

pub(super) fn channel(out: &mut Output, channel: &Channel) {
    out.namespaces.keep("rdf", namespace::RDF);
    out.document(namespace::RSS_1, channel.stylesheets(), channel.markup(), |out| {
        let mut root = out.tag("rdf:RDF", channel.root_markup());
        fields(root.child(), channel);
        // These are children of the root, and fields of the channel.
        root.with_notes_of(channel.markup(), |root| {
            root.one("image", channel.image(), image);
            root.each("items", channel.items(), item).one("text_input", channel.text_input(), text_input);
        });
        root.foreign().end();
    });
}

fn described<'a>(out: &'a mut Output, name: &'a str, about: &IriRef, markup: &'a Markup) -> Tag<'a> {
    let mut tag = out.tag(name, markup);
    tag.attribute("rdf:about", "about", Some(about));
    tag
}

fn reference(name: &str) -> impl Fn(&mut Output, &IriRef) {
    move |out, about| out.tag(name, &Markup::default()).attribute("rdf:resource", "", Some(about)).end()
}

fn fields(out: &mut Output, channel: &Channel) {
    let mut tag = described(out, "channel", channel.about(), channel.markup());
    tag.value("title", "title", Some(channel.title()))
        .value("link", "link", Some(channel.link()))
        .value("description", "description", Some(Value::Html(channel.description())))
        .one(IMAGE_REFERENCE, channel.image().map(Image::about), reference("image"));
    let order = || channel.items().iter().fold(Order::default(), |order, item| order.and(item.about().as_str()));
    let published = tag.asides(SEQUENCE).next();
    match published {
        Some((published, read_with)) if order() == Order(read_with) => tag.aside(published),
        Some(_) => sequence(tag.child(), channel.items()),
        None => _ = tag.one(SEQUENCE, Some(channel.items()), sequence),
    }
    tag.one(TEXT_INPUT_REFERENCE, channel.text_input().map(TextInput::about), reference("textinput")).foreign().end();
}

fn sequence(out: &mut Output, items: &[Item]) {
    let none = Markup::default();
    let mut tag = out.tag("items", &none);
    tag.child().tag("rdf:Seq", &none).each("", items.iter().map(Item::about), reference("rdf:li")).end();
    tag.end();
}

fn item(out: &mut Output, item: &Item) {
    described(out, "item", item.about(), item.markup())
        .value("title", "title", Some(item.title()))
        .value("link", "link", Some(item.link()))
        .value("description", "description", item.description().map(Value::Html))
        .foreign()
        .end();
}

fn image(out: &mut Output, image: &Image) {
    described(out, "image", image.about(), image.markup())
        .value("title", "title", Some(image.title()))
        .value("url", "url", Some(image.url()))
        .value("link", "link", Some(image.link()))
        .foreign()
        .end();
}

fn text_input(out: &mut Output, input: &TextInput) {
    described(out, "textinput", input.about(), input.markup())
        .value("title", "title", Some(input.title()))
        .value("description", "description", Some(input.description()))
        .value("name", "name", Some(input.name()))
        .value("link", "link", Some(input.link()))
        .foreign()
        .end();
}
