//! The main advice of the RSS Advisory Board's Best Practices Profile.

use super::walk::{Walk, comparable};
use crate::atom::Rel;
use crate::markup::{Dialect, Element, Field, Markup};
use crate::namespace::ATOM;
use crate::namespace::spelling::{CONTENT, DC};
use crate::rss::{self, Category, Channel, Contact, Image, Item, TextInput, Version};
use crate::value::xml_string::trim;
use crate::violation::quoted;
use crate::{Code, html};

/// The podcast profile has its own rules on self links, guids and enclosures, so for a podcast these are left out.
pub(super) fn channel(walk: &mut Walk, channel: &Channel, is_podcast: bool) {
    let markup = channel.markup();
    walk.enter_root(channel.root_markup(), Dialect::Rss);
    walk.enter::<rss::ChannelDraft>(markup);
    plain_field(walk, markup, Channel::TITLE, Some(channel.title()));
    plain_field(walk, markup, Channel::DESCRIPTION, Some(channel.description()));
    plain_field(walk, markup, Channel::COPYRIGHT, channel.copyright());
    contact_field(walk, markup, Channel::MANAGING_EDITOR, channel.managing_editor());
    contact_field(walk, markup, Channel::WEB_MASTER, channel.web_master());
    walk.each("categories", channel.categories(), category);
    walk.one("cloud", channel.cloud(), |walk, cloud| walk.enter::<rss::CloudDraft>(cloud.markup()));
    walk.one("image", channel.image(), |walk, each| image(walk, each, channel));
    walk.one("text_input", channel.text_input(), text_input);
    walk.one("skip_hours", channel.skip_hours(), |walk, hours| walk.enter::<rss::SkipHoursDraft>(hours.markup()));
    walk.one("skip_days", channel.skip_days(), |walk, days| walk.enter::<rss::SkipDaysDraft>(days.markup()));
    if channel.ttl() == Some(0) && !markup.notes().is_repaired(Channel::TTL) {
        let message = "a `ttl` of 0 asks readers never to cache the feed; give a number of minutes, or leave it out";
        walk.field("ttl", |walk| walk.advise(Code::ZERO_TTL, "RSS Profile, ttl", message));
    }

    // Guids and namespaces came with RSS 2.0.
    let needs_identity = channel.version() == Version::V2_0 && !is_podcast;
    self_link(walk, markup, needs_identity);
    walk.each("items", channel.items(), |walk, each| {
        item(walk, each);
        if needs_identity {
            guid(walk, each);
        }
        if each.enclosures().len() > 1 && !is_podcast {
            let message = "many readers take only an item's first enclosure; give each its own item";
            walk.nth("enclosures", 1, |walk| walk.advise(Code::SEVERAL_ENCLOSURES, "RSS Profile, enclosure", message));
        }
    });
}

fn all<'a>(markup: &'a Markup, namespace: &'a str, local: &'a str) -> impl Iterator<Item = (usize, &'a Element)> {
    markup.elements().iter().enumerate().filter(move |(_, element)| element.means(namespace, local))
}

fn self_link(walk: &mut Walk, markup: &Markup, is_needed: bool) {
    const SPEC: &str = "RSS Profile, atom:link";
    let is_self = |link: &Element| link.attribute("", "rel").is_some_and(|rel| rel.parse() == Ok(Rel::SELF));
    let links = || all(markup, ATOM, "link").filter(|(_, link)| is_self(link));
    if is_needed && links().next().is_none() {
        walk.advise(Code::NO_SELF_LINK, SPEC, "give the feed's own address in an `atom:link` with `rel=\"self\"`");
    }
    walk.self_links("markup", SPEC, links().filter_map(|(at, link)| Some((at, trim(link.attribute("", "href")?)))));
}

fn item(walk: &mut Walk, item: &Item) {
    let markup = item.markup();
    walk.enter::<rss::ItemDraft>(markup);
    plain_field(walk, markup, Item::TITLE, item.title());
    contact_field(walk, markup, Item::AUTHOR, item.author());
    walk.each("categories", item.categories(), category);
    walk.each("enclosures", item.enclosures(), |walk, each| walk.enter::<rss::EnclosureDraft>(each.markup()));
    walk.one("guid", item.guid(), |walk, guid| walk.enter::<rss::GuidDraft>(guid.markup()));
    walk.one("source", item.source(), |walk, source| walk.enter::<rss::SourceDraft>(source.markup()));
    html_fields(walk, markup, item.description());

    if item.author().is_some() && markup.published_elements().any(|element| element.means(DC, "creator")) {
        let message = "readers may show both `author` and `dc:creator`; keep one";
        walk.field("author", |walk| walk.advise(Code::AUTHOR_AND_CREATOR, "RSS Profile, dc:creator", message));
    }
    if item.description().is_none()
        && !markup.notes().is_repaired(Channel::DESCRIPTION)
        && let Some((index, _)) = all(markup, CONTENT, "encoded").next()
    {
        let message =
            "not every reader knows `content:encoded`; add a summary as `description`, or move the text there";
        walk.nth("markup", index, |walk| walk.advise(Code::NO_DESCRIPTION, "RSS Profile, content:encoded", message));
    }
}

fn guid(walk: &mut Walk, item: &Item) {
    if item.guid().is_none_or(|guid| guid.identity().is_empty()) && !item.markup().notes().is_repaired(Item::GUID) {
        let message = "give the item a `guid`, or readers may show it again when it is edited";
        walk.field("guid", |walk| walk.advise(Code::NO_GUID, "RSS Profile, guid", message));
    }
}

/// Warns of relative links in an item's HTML. RSS defines no base, so the document's address does not help.
pub(super) fn html_fields(walk: &mut Walk, markup: &Markup, description: Option<&str>) {
    let check = |walk: &mut Walk, html: &str| {
        if let Some(address) = html::relative_address(html).filter(|_| !walk.has_xml_base()) {
            let message = format!("{} is relative, and RSS defines no base for it; write it in full", quoted(address));
            walk.advise(Code::RELATIVE_REFERENCE, "RSS Profile, description", message);
        }
    };
    walk.one("description", description, |walk, html| {
        if let Some(child) = markup.child("description") {
            walk.take_base(child);
        }
        check(walk, html);
    });
    for (index, encoded) in all(markup, CONTENT, "encoded") {
        if encoded.attribute(crate::namespace::XML, "base").is_none() {
            walk.nth("markup", index, |walk| check(walk, &encoded.text()));
        }
    }
}

pub(super) fn plain_field(walk: &mut Walk, host: &Markup, field: Field, value: Option<&str>) {
    walk.one(field.name(), value.filter(|_| !host.notes().is_repaired(field)), |walk, text| {
        walk.plain_text(text, "RSS Profile, Character Data", "remove the tags, and escape characters only once");
    });
}

fn contact_field(walk: &mut Walk, host: &Markup, field: Field, value: Option<&Contact>) {
    walk.one(field.name(), value.filter(|_| !host.notes().is_repaired(field)), |walk, contact| {
        let text = trim(contact.as_str());
        if contact.name().is_none() || !text.starts_with(contact.email().as_str()) {
            let message = format!("write {} as an address and a name: `editor@example.org (Name)`", quoted(text));
            walk.advise(Code::CONTACT_FORM, "RSS Profile, E-mail Addresses", message);
        }
    });
}

fn category(walk: &mut Walk, category: &Category) {
    walk.enter::<rss::CategoryDraft>(category.markup());
}

fn image(walk: &mut Walk, image: &Image, channel: &Channel) {
    walk.enter::<rss::ImageDraft>(image.markup());
    let (link, own_link) = (image.link().as_str(), channel.link().as_str());
    let fields = [
        (Image::TITLE, trim(image.title()) == trim(channel.title()), channel.title()),
        (Image::LINK, comparable(link) == comparable(own_link), own_link),
    ];
    for (field, is_same, own) in fields {
        if !is_same && !image.markup().notes().is_repaired(field) && !channel.markup().notes().is_repaired(field) {
            let message =
                format!("the image's `{}` should be the channel's, which is {}", field.name(), quoted(trim(own)));
            walk.field(field.name(), |walk| walk.advise(Code::IMAGE_MISMATCH, "RSS Profile, image", message));
        }
    }
}

fn text_input(walk: &mut Walk, input: &TextInput) {
    walk.enter::<rss::TextInputDraft>(input.markup());
    let name = trim(input.name());
    let is_fit = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b":-._".contains(&byte));
    if !is_fit && !input.markup().notes().is_repaired(TextInput::NAME) {
        let message = format!("start the name {} with a letter, and use only letters, digits and `:-._`", quoted(name));
        walk.field("name", |walk| walk.advise(Code::TEXT_INPUT_NAME, "RSS Profile, textInput", message));
    }
}
