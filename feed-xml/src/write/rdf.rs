//! The XML of RSS 1.0. The channel's references to the other elements are derived here.

use feed_model::__private::notes::{Field, PrivateMarkup};
use feed_model::markup::Markup;
use feed_model::rdf::*;
use feed_model::{IriRef, namespace};

use super::output::Output;
use super::plain::plain;
use super::spelling::{Spelling, spelled};
use super::tag::{Tag, Value};
use feed_model::__private::sequence::{Order, SEQUENCE, as_they_stood};

pub(super) fn channel(out: &mut Output, channel: &Channel) {
    out.namespaces.keep("rdf", namespace::RDF);
    out.document(namespace::RSS_1, channel.stylesheets(), channel.markup(), |out| {
        let mut root = out.tag(spelled!("rdf:RDF"), channel.root_markup());
        fields(root.child(), channel);
        // These are children of the root, and fields of the channel.
        root.with_notes_of(channel.markup(), |root| {
            root.one(Channel::IMAGE, channel.image(), image);
            let items = as_they_stood(channel.items(), root.notes);
            root.each(Channel::ITEMS, items, item).one(Channel::TEXT_INPUT, channel.text_input(), text_input);
        });
        root.foreign().end();
    });
}

fn described<'a>(out: &'a mut Output, name: &'static Spelling, about: &IriRef, markup: &'a Markup) -> Tag<'a> {
    let mut tag = out.tag(name, markup);
    tag.attribute(spelled!("rdf:about"), Item::ABOUT, Some(about));
    tag
}

/// An `rdf:about` as it is written, which a reference must match.
fn written<'a>(about: &'a IriRef, markup: &'a Markup) -> &'a str {
    markup.notes().meant(Item::ABOUT).unwrap_or(about.as_str())
}

fn reference(name: &'static Spelling) -> impl Fn(&mut Output, &str) {
    move |out, about| {
        out.tag(name, &Markup::default()).attribute(spelled!("rdf:resource"), Field::NONE, Some(about)).end()
    }
}

fn fields(out: &mut Output, channel: &Channel) {
    let mut tag = described(out, spelled!("channel"), channel.about(), channel.markup());
    tag.value(spelled!("title"), Channel::TITLE, Some(plain(channel.markup(), Channel::TITLE, channel.title())))
        .value(spelled!("link"), Channel::LINK, Some(channel.link()))
        .value(spelled!("description"), Channel::DESCRIPTION, Some(Value::Html(channel.description())))
        .one(
            Field::IMAGE_REFERENCE,
            channel.image().map(|image| written(image.about(), image.markup())),
            reference(spelled!("image")),
        );
    let published = tag.notes.asides(SEQUENCE).next();
    match published {
        Some((published, read_with)) if Order::of(channel.items()) == Order(read_with as u32) => tag.aside(published),
        Some(_) => sequence(tag.child(), channel.items()),
        None => _ = tag.one(SEQUENCE, Some(channel.items()), sequence),
    }
    let input = channel.text_input().map(|input| written(input.about(), input.markup()));
    tag.one(Field::TEXT_INPUT_REFERENCE, input, reference(spelled!("textinput"))).foreign().end();
}

fn sequence(out: &mut Output, items: &[Item]) {
    let abouts = items.iter().map(|item| written(item.about(), item.markup()));
    let none = Markup::default();
    let mut tag = out.tag(spelled!("items"), &none);
    tag.child().tag(spelled!("rdf:Seq"), &none).each(Field::NONE, abouts, reference(spelled!("rdf:li"))).end();
    tag.end();
}

fn item(out: &mut Output, item: &Item) {
    let start = out.text.len();
    described(out, spelled!("item"), item.about(), item.markup())
        .value(spelled!("title"), Item::TITLE, Some(plain(item.markup(), Item::TITLE, item.title())))
        .value(spelled!("link"), Item::LINK, Some(item.link()))
        .value(spelled!("description"), Item::DESCRIPTION, item.description().map(Value::Html))
        .foreign()
        .end();
    out.record_entry(start, item.markup());
}

fn image(out: &mut Output, image: &Image) {
    described(out, spelled!("image"), image.about(), image.markup())
        .value(spelled!("title"), Image::TITLE, Some(image.title()))
        .value(spelled!("url"), Image::URL, Some(image.url()))
        .value(spelled!("link"), Image::LINK, Some(image.link()))
        .foreign()
        .end();
}

fn text_input(out: &mut Output, input: &TextInput) {
    described(out, spelled!("textinput"), input.about(), input.markup())
        .value(spelled!("title"), TextInput::TITLE, Some(input.title()))
        .value(spelled!("description"), TextInput::DESCRIPTION, Some(input.description()))
        .value(spelled!("name"), TextInput::NAME, Some(input.name()))
        .value(spelled!("link"), TextInput::LINK, Some(input.link()))
        .foreign()
        .end();
}
