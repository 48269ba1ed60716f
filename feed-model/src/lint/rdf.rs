//! RSS 1.0, whose text readers treat as they do RSS 2.0's.

use super::address::comparable;
use super::history;
use super::linter::Linter;
use super::namespaces::atom_links;
use super::rss::{html_fields, plain_field};
use crate::base::violation::quoted;
use crate::formats::walk::Concrete;
use crate::markup::{Field, Markup};
use crate::rdf::{Channel, Image, Item, TextInput};
use crate::{Code, Uri};

const SCHEMES: [&str; 3] = ["http", "https", "ftp"];

/// Checks the fields of one container.
pub(super) fn check(linter: &mut Linter, container: Concrete<'_>) {
    match container {
        Concrete::RdfChannel(it) => channel(linter, it),
        Concrete::RdfItem(it) => item(linter, it),
        Concrete::RdfImage(it) => image(linter, it),
        Concrete::RdfTextInput(it) => text_input(linter, it),
        _ => {}
    }
}

fn item(linter: &mut Linter, item: &Item) {
    plain_field(linter, item.markup(), Item::TITLE, Some(item.title()));
    link_field(linter, item.markup(), Item::LINK, item.link());
    about(linter, item);
    html_fields(linter, item.markup(), item.description());
    history::entry(linter, "markup", atom_links(item.markup()));
}

fn about(linter: &mut Linter, item: &Item) {
    let notes = item.markup().notes();
    // A link such as `mailto:` has its own warning, and would make no better id.
    if notes.is_repaired(Item::ABOUT) || notes.is_repaired(Item::LINK) || !has_usual_scheme(item.link()) {
        return;
    }
    let (about, link) = (comparable(item.about().as_str()), comparable(item.link().as_str()));
    // A link may add a query that tells the site where its visitor came from.
    let is_same = link
        .strip_prefix(&about)
        .is_some_and(|rest| rest.is_empty() || rest.trim_start_matches('/').starts_with(['?', '&']));
    if !is_same {
        let message = format!(
            "some readers open {}, the item's `rdf:about`, and others its `link`; in new items make them the same",
            quoted(item.about().as_str())
        );
        linter.advise(Code::ABOUT_MISMATCH, "RSS 1.0, 5.5", message);
    }
}

fn channel(linter: &mut Linter, channel: &Channel) {
    let markup = channel.markup();
    plain_field(linter, markup, Channel::TITLE, Some(channel.title()));
    plain_field(linter, markup, Channel::DESCRIPTION, Some(channel.description()));
    link_field(linter, markup, Channel::LINK, channel.link());
    history::head(linter, markup, "markup", &Vec::from_iter(atom_links(markup)));
}

fn image(linter: &mut Linter, image: &Image) {
    plain_field(linter, image.markup(), Image::TITLE, Some(image.title()));
    link_field(linter, image.markup(), Image::URL, image.url());
    link_field(linter, image.markup(), Image::LINK, image.link());
}

fn text_input(linter: &mut Linter, input: &TextInput) {
    plain_field(linter, input.markup(), TextInput::TITLE, Some(input.title()));
    plain_field(linter, input.markup(), TextInput::DESCRIPTION, Some(input.description()));
    if !input.link().scheme().eq_ignore_ascii_case("mailto") {
        link_field(linter, input.markup(), TextInput::LINK, input.link());
    }
}

fn has_usual_scheme(link: &Uri) -> bool {
    SCHEMES.iter().any(|scheme| scheme.eq_ignore_ascii_case(link.scheme()))
}

fn link_field(linter: &mut Linter, host: &Markup, field: Field, link: &Uri) {
    linter.published(host, field, Some(link), |linter, link| {
        linter.address(link.as_str());
        if !has_usual_scheme(link) {
            let message = format!(
                "{} has a scheme that RSS 1.0 does not take here; use `{}`",
                quoted(link.as_str()),
                SCHEMES.join("`, `")
            );
            linter.advise(Code::ODD_SCHEME, "RSS 1.0, URLs", message);
        }
    });
}
