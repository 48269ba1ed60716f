//! RSS 1.0's containers.

use std::collections::HashSet;

use super::dice::Dice;
use super::markup::{Room, markup, stylesheets};
use super::value::{iri_ref, text, uri};
use crate::IriRef;
use crate::rdf::*;

arbitrary! {
    Channel = make_channel;
    Item = |dice| make_item(dice, &mut Abouts::new());
    Image = |dice| make_image(dice, &mut Abouts::new());
    TextInput = |dice| make_text_input(dice, &mut Abouts::new());
}

const STORY: Room = Room::RDF.with(&["title", "link", "description"]);

/// The `rdf:about` values of a document so far.
type Abouts = HashSet<IriRef>;

fn about(dice: &mut Dice, taken: &mut Abouts) -> Option<IriRef> {
    let numbered = (taken.len()..).filter_map(|number| format!("urn:example:{number}").parse().ok());
    std::iter::once(iri_ref(dice)).chain(numbered).find(|about| taken.insert(about.clone()))
}

pub(super) fn make_channel(dice: &mut Dice) -> Channel {
    let (mut channel, taken) = (ChannelDraft::default(), &mut Abouts::new());
    (channel.about, channel.link) = (about(dice, taken), Some(uri(dice)));
    (channel.title, channel.description) = (Some(text(dice)), Some(text(dice)));
    channel.image = dice.maybe(|dice| make_image(dice, taken));
    channel.text_input = dice.maybe(|dice| make_text_input(dice, taken));
    channel.stylesheets = stylesheets(dice);
    (channel.root_markup, channel.markup) = (markup(dice, Room::RDF), markup(dice, STORY));
    channel.items = dice.some(|dice| make_item(dice, taken));
    channel.items.push(make_item(dice, taken));
    valid!(channel)
}

pub(super) fn make_item(dice: &mut Dice, taken: &mut Abouts) -> Item {
    let mut item = ItemDraft::default();
    (item.about, item.title, item.link) = (about(dice, taken), Some(text(dice)), Some(uri(dice)));
    (item.description, item.markup) = (dice.maybe(text), markup(dice, STORY));
    valid!(item)
}

fn make_image(dice: &mut Dice, taken: &mut Abouts) -> Image {
    let mut image = ImageDraft::default();
    (image.about, image.title) = (about(dice, taken), Some(text(dice)));
    (image.url, image.link) = (Some(uri(dice)), Some(uri(dice)));
    image.markup = markup(dice, Room::RDF.with(&["title", "url", "link"]));
    valid!(image)
}

fn make_text_input(dice: &mut Dice, taken: &mut Abouts) -> TextInput {
    let mut input = TextInputDraft::default();
    (input.about, input.link) = (about(dice, taken), Some(uri(dice)));
    [input.title, input.description, input.name] = [(); 3].map(|()| Some(text(dice)));
    input.markup = markup(dice, Room::RDF.with(&["title", "description", "name", "link"]));
    valid!(input)
}
