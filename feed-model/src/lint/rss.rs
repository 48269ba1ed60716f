//! The advice of the RSS Advisory Board's Best Practices Profile.

use super::Profile;
use super::extensions;
use super::namespaces::{self, all};
use super::values::ESCAPE_ONCE;
use super::walk::{Walk, comparable};
use crate::atom::Rel;
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;
use crate::formats::walk::Typed;
use crate::markup::{Element, Field, Markup};
use crate::namespace::spelling::{CONTENT, PODCAST};
use crate::namespace::{ATOM, XML};
use crate::rss::{Category, Channel, Cloud, Contact, Enclosure, Guid, Image, Item, Source, TextInput, Version};
use crate::{Code, Timestamp};

const PLAIN_TEXT: &str = "RSS Profile, Character Data";

/// Checks the fields of one container.
pub(super) fn check(walk: &mut Walk, container: Typed<'_>) {
    match container {
        Typed::RssChannel(it) => channel(walk, it),
        Typed::RssItem(it) => item(walk, it),
        Typed::RssCategory(it) => plain_field(walk, it.markup(), Category::TERM, Some(it.term())),
        Typed::RssCloud(it) => cloud(walk, it),
        Typed::RssEnclosure(it) => walk.address_field(it.markup(), Enclosure::URL, Some(it.url())),
        Typed::RssImage(it) => image(walk, it),
        Typed::RssSource(it) => source(walk, it),
        Typed::RssTextInput(it) => text_input(walk, it),
        _ => {}
    }
}

/// Holds the channel to the profile that was asked for, if any.
pub(super) fn profile(walk: &mut Walk, channel: &Channel) {
    if walk.review.profile == Some(Profile::Podcast) {
        walk.adopt(extensions::podcast_profile(channel));
    }
}

/// The podcast profile has its own rules on self links, guids and enclosures, so for a podcast these are left out.
fn channel(walk: &mut Walk, channel: &Channel) {
    let is_podcast = walk.review.profile == Some(Profile::Podcast);
    let markup = channel.markup();
    plain_field(walk, markup, Channel::TITLE, Some(channel.title()));
    if is_podcast {
        // Podcast apps take a show's description for HTML.
        description(walk, markup, Some(channel.description()));
    } else {
        plain_field(walk, markup, Channel::DESCRIPTION, Some(channel.description()));
    }
    plain_field(walk, markup, Channel::GENERATOR, channel.generator());
    walk.address_field(markup, Channel::LINK, Some(channel.link()));
    walk.address_field(markup, Channel::DOCS, channel.docs());
    date_field(walk, markup, Channel::PUB_DATE, channel.pub_date());
    date_field(walk, markup, Channel::LAST_BUILD_DATE, channel.last_build_date());
    plain_field(walk, markup, Channel::COPYRIGHT, channel.copyright());
    contact_field(walk, markup, Channel::MANAGING_EDITOR, channel.managing_editor());
    contact_field(walk, markup, Channel::WEB_MASTER, channel.web_master());
    walk.one("image", channel.image(), |walk, image| image_of_channel(walk, image, channel));
    if channel.ttl() == Some(0) && !markup.notes().is_repaired(Channel::TTL) {
        let message = "a `ttl` of 0 asks readers never to cache the feed; give a number of minutes, or leave it out";
        walk.field("ttl", |walk| walk.advise(Code::ZERO_TTL, "RSS Profile, ttl", message));
    }
    walk.published(markup, Channel::RATING, channel.rating(), |walk, rating| {
        if !trim(rating).get(.."(PICS-".len()).is_some_and(|start| start.eq_ignore_ascii_case("(PICS-")) {
            let message = format!(
                "{} is not a PICS label, which starts with `(PICS-1.1`; write one, or leave it out",
                quoted(trim(rating))
            );
            walk.advise(Code::ODD_RATING, "RSS Profile, rating", message);
        }
    });
    namespaces::channel(walk, channel);
    list_medium(walk, channel);

    // Guids and namespaces came with RSS 2.0.
    let needs_identity = channel.version() == Version::V2_0 && !is_podcast;
    self_link(walk, markup, needs_identity);
    walk.each("items", channel.items(), |walk, each| {
        if needs_identity {
            guid(walk, each);
        }
        if each.enclosures().len() > 1 && !is_podcast {
            let message = "many readers take only an item's first enclosure; give each its own item";
            walk.nth("enclosures", 1, |walk| walk.advise(Code::SEVERAL_ENCLOSURES, "RSS Profile, enclosure", message));
        }
    });
}

fn list_medium(walk: &mut Walk, channel: &Channel) {
    let is_list = |medium: &Element| trim(&medium.text()).ends_with('L') || trim(&medium.text()) == "mixed";
    let Some((index, _)) = all(channel.markup(), PODCAST, "medium").find(|(_, medium)| is_list(medium)) else { return };
    if !channel.items().is_empty() || all(channel.markup(), PODCAST, "liveItem").next().is_some() {
        let message = "`podcast:medium`: apps look only for `podcast:remoteItem` in a list; name another medium, or remove the items";
        walk.nth("markup", index, |walk| walk.advise(Code::EXTENSION_ADVICE, "Podcasting 2.0", message));
    }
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
    plain_field(walk, markup, Item::TITLE, item.title());
    contact_field(walk, markup, Item::AUTHOR, item.author());
    walk.address_field(markup, Item::LINK, item.link());
    walk.address_field(markup, Item::COMMENTS, item.comments());
    date_field(walk, markup, Item::PUB_DATE, item.pub_date());
    walk.published(markup, Item::GUID, item.guid(), |walk, guid| {
        if guid.markup().notes().is_repaired(Guid::IS_PERMALINK) {
            return;
        }
        if guid.is_permalink() {
            walk.address(guid.identity());
        } else {
            walk.id(guid.identity());
        }
    });
    html_fields(walk, markup, item.description());
    namespaces::item(walk, item);
}

fn guid(walk: &mut Walk, item: &Item) {
    if item.guid().is_none_or(|guid| guid.identity().is_empty()) && !item.markup().notes().is_repaired(Item::GUID) {
        let message = "give the item a `guid`, or readers may show it again when it is edited";
        walk.field("guid", |walk| walk.advise(Code::NO_GUID, "RSS Profile, guid", message));
    }
}

/// Checks an item's HTML.
pub(super) fn html_fields(walk: &mut Walk, markup: &Markup, summary: Option<&str>) {
    description(walk, markup, summary);
    for (index, encoded) in all(markup, CONTENT, "encoded") {
        walk.nth("markup", index, |walk| html(walk, &encoded.text(), encoded.attribute(XML, "base").is_some()));
    }
}

fn description(walk: &mut Walk, host: &Markup, value: Option<&str>) {
    walk.one("description", value, |walk, text| {
        if let Some(child) = host.child("description") {
            walk.take_base(child);
        }
        html(walk, text, false);
    });
}

/// RSS defines no base, so the document's address does not help a relative link.
fn html(walk: &mut Walk, text: &str, has_own_base: bool) {
    if let Some(address) = walk.html(text).filter(|_| !has_own_base && !walk.has_xml_base()) {
        let message = format!("{} is relative, and RSS defines no base for it; write it in full", quoted(&address));
        walk.advise(Code::RELATIVE_REFERENCE, "RSS Profile, description", message);
    }
}

fn date_field(walk: &mut Walk, host: &Markup, field: Field, value: Option<Timestamp>) {
    let written = value.and_then(|_| walk.written((field.name(), None)));
    walk.published(host, field, value, |walk, date| {
        walk.date(date);
        let content = written.map_or("", |written| written.content.trim_ascii_start());
        let text = trim(content.trim_start_matches("<![CDATA[").split(['<', ']']).next().unwrap_or_default());
        if let Some(oddity) = date_oddity(text) {
            let message =
                format!("{} has {oddity}, which readers get wrong; write `{}`", quoted(text), date.to_rfc822());
            walk.advise(Code::ODD_DATE, "RSS Profile, Dates and Times", message);
        }
    });
}

/// What RFC 822 allows in a date and the Profile advises against, beyond what the reader reports.
fn date_oddity(text: &str) -> Option<&'static str> {
    // With a character reference in it, the text is not the value.
    let text = Some(text.as_bytes()).filter(|text| !text.contains(&b'&'))?;
    let mut names = text.split(|byte| matches!(byte, b' ' | b',')).filter(|word| !word.is_empty());
    let zone = names.next_back()?;
    let is_capitalized = |word: &[u8]| {
        word.iter().enumerate().all(|(at, b)| !b.is_ascii_alphabetic() || b.is_ascii_uppercase() == (at == 0))
    };
    let is_spaced_oddly = text.windows(2).any(|pair| matches!(pair, b"  " | b" ," | b" :" | b": "))
        || text.iter().any(|byte| matches!(byte, b'\t' | b'\n' | b'\r'))
        || (text.contains(&b',') && !text.windows(2).any(|pair| pair == b", "));
    if is_spaced_oddly {
        Some("other spacing than single spaces")
    } else {
        (!names.all(is_capitalized) || zone.iter().any(u8::is_ascii_lowercase)).then_some("unusual letter case")
    }
}

pub(super) fn plain_field(walk: &mut Walk, host: &Markup, field: Field, value: Option<&str>) {
    walk.published(host, field, value, |walk, text| {
        walk.plain_text(text, PLAIN_TEXT, ESCAPE_ONCE);
    });
}

fn contact_field(walk: &mut Walk, host: &Markup, field: Field, value: Option<&Contact>) {
    walk.published(host, field, value, |walk, contact| {
        let text = trim(contact.as_str());
        walk.plain_text(&contact.name().unwrap_or_default(), PLAIN_TEXT, ESCAPE_ONCE);
        if contact.name().is_none() || !text.starts_with(contact.email().as_str()) {
            let message = format!("write {} as an address and a name: `editor@example.org (Name)`", quoted(text));
            walk.advise(Code::CONTACT_FORM, "RSS Profile, E-mail Addresses", message);
        }
    });
}

fn source(walk: &mut Walk, source: &Source) {
    walk.address_field(source.markup(), Source::URL, Some(source.url()));
    plain_field(walk, source.markup(), Source::TITLE, Some(source.title()));
}

fn cloud(walk: &mut Walk, cloud: &Cloud) {
    walk.published(cloud.markup(), Cloud::PROTOCOL, Some(trim(cloud.protocol())), |walk, protocol| {
        if !matches!(protocol, "xml-rpc" | "soap" | "http-post") {
            let message =
                format!("{} is not a protocol of rssCloud; write `xml-rpc`, `soap` or `http-post`", quoted(protocol));
            walk.advise(Code::ODD_PROTOCOL, "RSS Profile, cloud", message);
        }
    });
}

fn image(walk: &mut Walk, image: &Image) {
    plain_field(walk, image.markup(), Image::TITLE, Some(image.title()));
    plain_field(walk, image.markup(), Image::DESCRIPTION, image.description());
    walk.address_field(image.markup(), Image::LINK, Some(image.link()));
    walk.published(image.markup(), Image::URL, Some(image.url().as_str()), |walk, url| {
        const OTHERS: [&str; 10] = ["svg", "svgz", "webp", "avif", "ico", "bmp", "tif", "tiff", "heic", "jxl"];
        walk.address(url);
        let path = url.split(['?', '#']).next().unwrap_or_default().splitn(4, '/').nth(3).unwrap_or_default();
        if path
            .rsplit_once('.')
            .is_some_and(|(_, ending)| OTHERS.iter().any(|other| other.eq_ignore_ascii_case(ending)))
        {
            let message = format!("{} is named as another format than GIF, JPEG or PNG; use one of those", quoted(url));
            walk.advise(Code::IMAGE_FORMAT, "RSS 2.0, <image>", message);
        }
    });
}

fn image_of_channel(walk: &mut Walk, image: &Image, channel: &Channel) {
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
    plain_field(walk, input.markup(), TextInput::TITLE, Some(input.title()));
    plain_field(walk, input.markup(), TextInput::DESCRIPTION, Some(input.description()));
    walk.address_field(input.markup(), TextInput::LINK, Some(input.link()));
    let name = trim(input.name());
    let is_fit = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b":-._".contains(&byte));
    if !is_fit && !input.markup().notes().is_repaired(TextInput::NAME) {
        let message = format!("start the name {} with a letter, and use only letters, digits and `:-._`", quoted(name));
        walk.field("name", |walk| walk.advise(Code::TEXT_INPUT_NAME, "RSS Profile, textInput", message));
    }
}
