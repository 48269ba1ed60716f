//! The advice of the RSS Advisory Board's Best Practices Profile.

use super::Profile;
use super::address::{before_query, comparable};
use super::extensions;
use super::linter::Linter;
use super::namespaces::{self, all, has_own_base, is_self};
use super::review::Written;
use super::values::ESCAPE_ONCE;
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;
use crate::formats::walk::Concrete;
use crate::markup::{Element, Field, Markup};
use crate::namespace::ATOM;
use crate::namespace::spelling::{CONTENT, PODCAST};
use crate::rss::{Category, Channel, Cloud, Contact, Enclosure, Guid, Image, Item, Source, TextInput, Version};
use crate::{Code, Timestamp};

const PLAIN_TEXT: &str = "RSS Profile, Character Data";

/// Checks the fields of one container.
pub(super) fn check(linter: &mut Linter, container: Concrete<'_>) {
    match container {
        Concrete::RssChannel(it) => channel(linter, it),
        Concrete::RssItem(it) => item(linter, it),
        Concrete::RssCategory(it) => plain_field(linter, it.markup(), Category::TERM, Some(it.term())),
        Concrete::RssCloud(it) => cloud(linter, it),
        Concrete::RssEnclosure(it) => linter.address_field(it.markup(), Enclosure::URL, Some(it.url())),
        Concrete::RssImage(it) => image(linter, it),
        Concrete::RssSource(it) => source(linter, it),
        Concrete::RssTextInput(it) => text_input(linter, it),
        _ => {}
    }
}

/// Holds the channel to the profile that was asked for, if any.
pub(super) fn profile(linter: &mut Linter, channel: &Channel) {
    if linter.review.profile == Some(Profile::Podcast) {
        linter.adopt(extensions::podcast_profile(channel));
    }
}

/// The podcast profile has its own rules on self links, guids and enclosures, so for a podcast these are left out.
fn channel(linter: &mut Linter, channel: &Channel) {
    let is_podcast = linter.review.profile == Some(Profile::Podcast);
    let markup = channel.markup();
    plain_field(linter, markup, Channel::TITLE, Some(channel.title()));
    if is_podcast {
        // Podcast apps take a show's description for HTML.
        description(linter, markup, Some(channel.description()));
    } else {
        plain_field(linter, markup, Channel::DESCRIPTION, Some(channel.description()));
    }
    plain_field(linter, markup, Channel::GENERATOR, channel.generator());
    linter.address_field(markup, Channel::LINK, Some(channel.link()));
    linter.address_field(markup, Channel::DOCS, channel.docs());
    date_field(linter, markup, Channel::PUB_DATE, channel.pub_date());
    date_field(linter, markup, Channel::LAST_BUILD_DATE, channel.last_build_date());
    plain_field(linter, markup, Channel::COPYRIGHT, channel.copyright());
    contact_field(linter, markup, Channel::MANAGING_EDITOR, channel.managing_editor());
    contact_field(linter, markup, Channel::WEB_MASTER, channel.web_master());
    linter.one("image", channel.image(), |linter, image| image_of_channel(linter, image, channel));
    if channel.ttl() == Some(0) && !markup.notes().is_repaired(Channel::TTL) {
        let message = "a `ttl` of 0 asks readers never to cache the feed; give a number of minutes, or leave it out";
        linter.field("ttl", |linter| linter.advise(Code::ZERO_TTL, "RSS Profile, ttl", message));
    }
    linter.published(markup, Channel::RATING, channel.rating(), |linter, rating| {
        if !trim(rating).get(.."(PICS-".len()).is_some_and(|start| start.eq_ignore_ascii_case("(PICS-")) {
            let message = format!(
                "{} is not a PICS label, which starts with `(PICS-1.1`; write one, or leave it out",
                quoted(trim(rating))
            );
            linter.advise(Code::ODD_RATING, "RSS Profile, rating", message);
        }
    });
    namespaces::channel(linter, channel);
    list_medium(linter, channel);

    // Guids and namespaces came with RSS 2.0.
    let needs_identity = channel.version() == Version::V2_0 && !is_podcast;
    self_link(linter, markup, needs_identity);
    linter.each("items", channel.items(), |linter, each| {
        if needs_identity {
            guid(linter, each);
        }
        if each.enclosures().len() > 1 && !is_podcast {
            let message = "many readers take only an item's first enclosure; give each its own item";
            linter.nth("enclosures", 1, |linter| {
                linter.advise(Code::SEVERAL_ENCLOSURES, "RSS Profile, enclosure", message)
            });
        }
    });
}

fn list_medium(linter: &mut Linter, channel: &Channel) {
    let is_list = |medium: &Element| trim(&medium.text()).ends_with('L') || trim(&medium.text()) == "mixed";
    let Some((index, _)) = all(channel.markup(), PODCAST, "medium").find(|(_, medium)| is_list(medium)) else { return };
    if !channel.items().is_empty() || all(channel.markup(), PODCAST, "liveItem").next().is_some() {
        let message = "`podcast:medium`: apps look only for `podcast:remoteItem` in a list; name another medium, or remove the items";
        linter.nth("markup", index, |linter| linter.advise(Code::EXTENSION_ADVICE, "Podcasting 2.0", message));
    }
}

fn self_link(linter: &mut Linter, markup: &Markup, is_needed: bool) {
    const SPEC: &str = "RSS Profile, atom:link";
    let links = || all(markup, ATOM, "link").filter(|(_, link)| is_self(link));
    if is_needed && links().next().is_none() {
        linter.advise(Code::NO_SELF_LINK, SPEC, "give the feed's own address in an `atom:link` with `rel=\"self\"`");
    }
    linter.self_links("markup", SPEC, links().filter_map(|(at, link)| Some((at, trim(link.attribute("", "href")?)))));
}

fn item(linter: &mut Linter, item: &Item) {
    let markup = item.markup();
    plain_field(linter, markup, Item::TITLE, item.title());
    contact_field(linter, markup, Item::AUTHOR, item.author());
    linter.address_field(markup, Item::LINK, item.link());
    linter.address_field(markup, Item::COMMENTS, item.comments());
    date_field(linter, markup, Item::PUB_DATE, item.pub_date());
    linter.published(markup, Item::GUID, item.guid(), |linter, guid| {
        if guid.markup().notes().is_repaired(Guid::IS_PERMALINK) {
            return;
        }
        if guid.is_permalink() {
            linter.address(guid.identity());
        } else {
            linter.id(guid.identity());
        }
    });
    html_fields(linter, markup, item.description());
    namespaces::item(linter, item);
}

fn guid(linter: &mut Linter, item: &Item) {
    if item.guid().is_none_or(|guid| guid.identity().is_empty()) && !item.markup().notes().is_repaired(Item::GUID) {
        let message = "give the item a `guid`, or readers may show it again when it is edited";
        linter.field("guid", |linter| linter.advise(Code::NO_GUID, "RSS Profile, guid", message));
    }
}

/// Checks an item's HTML.
pub(super) fn html_fields(linter: &mut Linter, markup: &Markup, summary: Option<&str>) {
    description(linter, markup, summary);
    for (index, encoded) in all(markup, CONTENT, "encoded") {
        linter.nth("markup", index, |linter| html(linter, &encoded.text(), has_own_base(encoded)));
    }
}

fn description(linter: &mut Linter, host: &Markup, value: Option<&str>) {
    linter.one("description", value, |linter, text| {
        if let Some(child) = host.child("description") {
            linter.take_base(child);
        }
        html(linter, text, false);
    });
}

/// RSS defines no base, so the document's address does not help a relative link.
fn html(linter: &mut Linter, text: &str, has_own_base: bool) {
    if let Some(address) = linter.html(text).filter(|_| !has_own_base && !linter.has_xml_base()) {
        let message = format!("{} is relative, and RSS defines no base for it; write it in full", quoted(&address));
        linter.advise(Code::RELATIVE_REFERENCE, "RSS Profile, description", message);
    }
}

fn date_field(linter: &mut Linter, host: &Markup, field: Field, value: Option<Timestamp>) {
    let written = value.and_then(|_| linter.written((field.name(), None)));
    linter.published(host, field, value, |linter, date| {
        linter.date(date);
        let text = written.map_or("", Written::text);
        if let Some(oddity) = date_oddity(text) {
            let message =
                format!("{} has {oddity}, which readers get wrong; write `{}`", quoted(text), date.to_rfc822());
            linter.advise(Code::ODD_DATE, "RSS Profile, Dates and Times", message);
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

pub(super) fn plain_field(linter: &mut Linter, host: &Markup, field: Field, value: Option<&str>) {
    linter.published(host, field, value, |linter, text| {
        linter.plain_text(text, PLAIN_TEXT, ESCAPE_ONCE);
    });
}

fn contact_field(linter: &mut Linter, host: &Markup, field: Field, value: Option<&Contact>) {
    linter.published(host, field, value, |linter, contact| {
        let text = trim(contact.as_str());
        linter.plain_text(&contact.name().unwrap_or_default(), PLAIN_TEXT, ESCAPE_ONCE);
        if contact.name().is_none() || !text.starts_with(contact.email().as_str()) {
            let message = format!("write {} as an address and a name: `editor@example.org (Name)`", quoted(text));
            linter.advise(Code::CONTACT_FORM, "RSS Profile, E-mail Addresses", message);
        }
    });
}

fn source(linter: &mut Linter, source: &Source) {
    linter.address_field(source.markup(), Source::URL, Some(source.url()));
    plain_field(linter, source.markup(), Source::TITLE, Some(source.title()));
}

fn cloud(linter: &mut Linter, cloud: &Cloud) {
    linter.published(cloud.markup(), Cloud::PROTOCOL, Some(trim(cloud.protocol())), |linter, protocol| {
        if !matches!(protocol, "xml-rpc" | "soap" | "http-post") {
            let message =
                format!("{} is not a protocol of rssCloud; write `xml-rpc`, `soap` or `http-post`", quoted(protocol));
            linter.advise(Code::ODD_PROTOCOL, "RSS Profile, cloud", message);
        }
    });
}

fn image(linter: &mut Linter, image: &Image) {
    plain_field(linter, image.markup(), Image::TITLE, Some(image.title()));
    plain_field(linter, image.markup(), Image::DESCRIPTION, image.description());
    linter.address_field(image.markup(), Image::LINK, Some(image.link()));
    linter.published(image.markup(), Image::URL, Some(image.url().as_str()), |linter, url| {
        const OTHERS: [&str; 10] = ["svg", "svgz", "webp", "avif", "ico", "bmp", "tif", "tiff", "heic", "jxl"];
        linter.address(url);
        let path = before_query(url).splitn(4, '/').nth(3).unwrap_or_default();
        if path
            .rsplit_once('.')
            .is_some_and(|(_, ending)| OTHERS.iter().any(|other| other.eq_ignore_ascii_case(ending)))
        {
            let message = format!("{} is named as another format than GIF, JPEG or PNG; use one of those", quoted(url));
            linter.advise(Code::IMAGE_FORMAT, "RSS 2.0, <image>", message);
        }
    });
}

fn image_of_channel(linter: &mut Linter, image: &Image, channel: &Channel) {
    let (link, own_link) = (image.link().as_str(), channel.link().as_str());
    let fields = [
        (Image::TITLE, trim(image.title()) == trim(channel.title()), channel.title()),
        (Image::LINK, comparable(link) == comparable(own_link), own_link),
    ];
    for (field, is_same, own) in fields {
        if !is_same && !image.markup().notes().is_repaired(field) && !channel.markup().notes().is_repaired(field) {
            let message =
                format!("the image's `{}` should be the channel's, which is {}", field.name(), quoted(trim(own)));
            linter.field(field.name(), |linter| linter.advise(Code::IMAGE_MISMATCH, "RSS Profile, image", message));
        }
    }
}

fn text_input(linter: &mut Linter, input: &TextInput) {
    plain_field(linter, input.markup(), TextInput::TITLE, Some(input.title()));
    plain_field(linter, input.markup(), TextInput::DESCRIPTION, Some(input.description()));
    linter.address_field(input.markup(), TextInput::LINK, Some(input.link()));
    let name = trim(input.name());
    let is_fit = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b":-._".contains(&byte));
    if !is_fit && !input.markup().notes().is_repaired(TextInput::NAME) {
        let message = format!("start the name {} with a letter, and use only letters, digits and `:-._`", quoted(name));
        linter.field("name", |linter| linter.advise(Code::TEXT_INPUT_NAME, "RSS Profile, textInput", message));
    }
}
