//! RSS 1.0, whose text readers treat as they do RSS 2.0's.

use super::history;
use super::namespaces::atom_links;
use super::rss::{html_fields, plain_field};
use super::walk::Walk;
use crate::base::violation::quoted;
use crate::formats::walk::Typed;
use crate::markup::{Field, Markup};
use crate::rdf::{Channel, Image, Item, TextInput};
use crate::{Code, Uri};

const SCHEMES: [&str; 3] = ["http", "https", "ftp"];

/// Checks the fields of one container.
pub(super) fn check(walk: &mut Walk, container: Typed<'_>) {
    match container {
        Typed::RdfChannel(it) => channel(walk, it),
        Typed::RdfItem(it) => item(walk, it),
        Typed::RdfImage(it) => image(walk, it),
        Typed::RdfTextInput(it) => text_input(walk, it),
        _ => {}
    }
}

fn item(walk: &mut Walk, item: &Item) {
    plain_field(walk, item.markup(), Item::TITLE, Some(item.title()));
    link_field(walk, item.markup(), Item::LINK, item.link());
    html_fields(walk, item.markup(), item.description());
    history::entry(walk, "markup", atom_links(item.markup()));
}

fn channel(walk: &mut Walk, channel: &Channel) {
    let markup = channel.markup();
    plain_field(walk, markup, Channel::TITLE, Some(channel.title()));
    plain_field(walk, markup, Channel::DESCRIPTION, Some(channel.description()));
    link_field(walk, markup, Channel::LINK, channel.link());
    history::head(walk, markup, "markup", &Vec::from_iter(atom_links(markup)));
}

fn image(walk: &mut Walk, image: &Image) {
    plain_field(walk, image.markup(), Image::TITLE, Some(image.title()));
    link_field(walk, image.markup(), Image::URL, image.url());
    link_field(walk, image.markup(), Image::LINK, image.link());
}

fn text_input(walk: &mut Walk, input: &TextInput) {
    plain_field(walk, input.markup(), TextInput::TITLE, Some(input.title()));
    plain_field(walk, input.markup(), TextInput::DESCRIPTION, Some(input.description()));
    if !input.link().scheme().eq_ignore_ascii_case("mailto") {
        link_field(walk, input.markup(), TextInput::LINK, input.link());
    }
}

fn link_field(walk: &mut Walk, host: &Markup, field: Field, link: &Uri) {
    walk.published(host, field, Some(link), |walk, link| {
        walk.address(link.as_str());
        if !SCHEMES.iter().any(|scheme| scheme.eq_ignore_ascii_case(link.scheme())) {
            let message = format!(
                "{} has a scheme that RSS 1.0 does not take here; use `{}`",
                quoted(link.as_str()),
                SCHEMES.join("`, `")
            );
            walk.advise(Code::ODD_SCHEME, "RSS 1.0, URLs", message);
        }
    });
}
