//! An empty RSS 1.0 feed, which is held as RSS 2.0.
//!
//! RSS 1.0 needs an item (5.2), but a real feed may have none, and a filter may leave none. RSS 2.0 has all the other
//! fields and may be empty. Such a document still has the [`Format`] of RSS 1.0, and is that again once it gets an item.

use super::{Channel, ChannelDraft, Image, ImageDraft, TextInput, TextInputDraft};
use crate::formats::draft::{Draft, seal};
use crate::formats::repair::fill;
use crate::markup::{Attribute, Markup, Name, SetAside};
use crate::{Document, Format, IriRef, namespace, rss};

/// The channel without its items, as RSS 2.0. Its `rdf:about` values become foreign attributes.
pub fn into_rss(channel: ChannelDraft) -> rss::ChannelDraft {
    let ChannelDraft { about, title, link, description, image, text_input, stylesheets, root_markup, markup, items: _ } =
        channel;
    let mut draft = rss::ChannelDraft {
        title,
        link,
        description,
        image: image.and_then(image_into_rss),
        text_input: text_input.and_then(text_input_into_rss),
        stylesheets,
        root_markup,
        markup: keep_about(about, markup),
        ..Default::default()
    };
    draft.markup.origin_mut().format.get_or_insert(Format::Rss1_0);
    // The same image has another digest in each format, and a note on it must outlast that.
    seal(&mut draft);
    draft
}

/// Whether `document` is RSS 1.0 that is held as RSS 2.0.
pub fn is_held_as_rss(document: &Document) -> bool {
    matches!((document, document.format()), (Document::Rss(_), Format::Rss0_90 | Format::Rss1_0))
}

/// A copy of such a document that can be published as RSS 2.0; `None` for any other. It lacks the elements in no
/// namespace that were set aside, which would be fields or items there.
pub fn to_publish_as_rss(document: &Document) -> Option<Document> {
    let Document::Rss(channel) = document else { return None };
    let mut draft = is_held_as_rss(document).then(|| channel.clone().into_draft())?;
    for markup in [&mut draft.root_markup, &mut draft.markup] {
        markup.notes_mut().forget_loose(|it| matches!(it, SetAside::Element(it) if it.name().namespace().is_empty()));
    }
    draft.assemble().map(Document::from)
}

/// Undoes [`into_rss`], to add items. `None` for any other document, and for one that has since gained what only
/// RSS 2.0 can hold.
pub(crate) fn reopen(document: &Document) -> Option<ChannelDraft> {
    let Document::Rss(channel) = document else { return None };
    if !is_held_as_rss(document) || !channel.items().is_empty() {
        return None;
    }
    let rss::ChannelDraft { title, link, description, image, text_input, stylesheets, root_markup, markup, .. } =
        channel.clone().into_draft();
    let shared = rss::ChannelDraft {
        title,
        link,
        description,
        image,
        text_input,
        stylesheets,
        root_markup,
        markup,
        ..Default::default()
    };
    if shared.clone().assemble()? != *channel {
        return None;
    }

    let rss::ChannelDraft { title, link, description, stylesheets, root_markup, markup, .. } = shared;
    let mut draft = ChannelDraft { title, link, description, stylesheets, root_markup, markup, ..Default::default() };
    if let Some(image) = shared.image {
        draft.image = Some(image_from_rss(image)?);
    }
    if let Some(input) = shared.text_input {
        draft.text_input = Some(text_input_from_rss(input)?);
    }
    draft.about = take_about(&mut draft.markup);
    if draft.about.is_none() {
        fill(&mut draft.markup, Channel::ABOUT, &mut draft.about, channel.link().clone());
    }
    seal(&mut draft);
    Some(draft)
}

/// The `rdf:about` that [`reopen`] gives the channel, its image and its text input.
pub(crate) fn abouts(channel: &rss::Channel) -> [Option<&str>; 3] {
    [
        about(channel.markup()).or(Some(channel.link().as_str())),
        channel.image().and_then(|image| about(image.markup())),
        channel.text_input().and_then(|input| about(input.markup())),
    ]
}

fn image_into_rss(image: Image) -> Option<rss::Image> {
    let ImageDraft { about, title, url, link, markup } = image.into_draft();
    rss::ImageDraft { title, url, link, markup: keep_about(about, markup), ..Default::default() }.finish().ok()
}

fn image_from_rss(image: rss::Image) -> Option<Image> {
    let rss::ImageDraft { title, url, link, mut markup, width: None, height: None, description: None } =
        image.into_draft()
    else {
        return None;
    };
    ImageDraft { about: take_about(&mut markup), title, url, link, markup }.finish().ok()
}

fn text_input_into_rss(input: TextInput) -> Option<rss::TextInput> {
    let TextInputDraft { about, title, description, name, link, markup } = input.into_draft();
    rss::TextInputDraft { title, description, name, link, markup: keep_about(about, markup) }.finish().ok()
}

fn text_input_from_rss(input: rss::TextInput) -> Option<TextInput> {
    let rss::TextInputDraft { title, description, name, link, mut markup } = input.into_draft();
    TextInputDraft { about: take_about(&mut markup), title, description, name, link, markup }.finish().ok()
}

fn about(markup: &Markup) -> Option<&str> {
    markup.attribute(namespace::RDF, "about")
}

fn keep_about(about: Option<IriRef>, mut markup: Markup) -> Markup {
    // One that a repair filled is not the publisher's.
    if let Some(about) = about
        && !markup.notes().is_filled(Channel::ABOUT)
    {
        markup.push_attribute(Attribute::trusted(Name::known(namespace::RDF, "about"), about.into()));
    }
    markup.notes_mut().forget(Channel::ABOUT);
    markup
}

fn take_about(markup: &mut Markup) -> Option<IriRef> {
    let about = about(markup)?.parse().ok()?;
    markup.retain_attributes(|attribute| !attribute.name().is(namespace::RDF, "about"));
    Some(about)
}
