//! RSS 2.0's containers.

use std::collections::{BTreeSet, HashSet};

use super::dice::Dice;
use super::markup::{Room, markup, stylesheets};
use super::value::{address, email, language_tag, media_type, number, text, timestamp, uri, varied};
use crate::Uri;
use crate::rss::*;

arbitrary! {
    Channel = make_channel;
    Item = make_item;
    Contact = make_contact;
    Category = make_category;
    Cloud = make_cloud;
    Enclosure = make_enclosure;
    Guid = make_guid;
    Image = make_image;
    Source = make_source;
    TextInput = make_text_input;
    SkipHours = make_skip_hours;
    SkipDays = make_skip_days;
    Day = make_day;
    Version = |dice| dice.pick(&[Version::V2_0, Version::V0_92, Version::V0_91]);
}

pub(super) fn make_channel(dice: &mut Dice) -> Channel {
    #[rustfmt::skip]
    const CHILDREN: &[&str] = &[
        "title", "link", "description", "language", "copyright", "managing_editor", "web_master", "pub_date",
        "last_build_date", "generator", "docs", "ttl", "rating",
    ];
    let mut channel = ChannelDraft::default();
    channel.version = dice.maybe(|dice| dice.pick(&[Version::V0_91, Version::V0_92]));
    (channel.title, channel.link, channel.description) = (Some(text(dice)), Some(uri(dice)), Some(text(dice)));
    channel.language = dice.maybe(language_tag);
    channel.copyright = dice.maybe(text);
    channel.managing_editor = dice.maybe(make_contact);
    channel.web_master = dice.maybe(make_contact);
    channel.pub_date = dice.maybe(timestamp);
    channel.last_build_date = dice.maybe(timestamp);
    channel.categories = dice.some(make_category);
    channel.generator = dice.maybe(text);
    channel.docs = dice.maybe(uri);
    channel.cloud = dice.maybe(make_cloud);
    channel.ttl = dice.maybe(|dice| number(dice) as u32);
    channel.image = dice.maybe(make_image);
    channel.rating = dice.maybe(text);
    channel.text_input = dice.maybe(make_text_input);
    channel.skip_hours = dice.maybe(make_skip_hours);
    channel.skip_days = dice.maybe(make_skip_days);
    channel.stylesheets = stylesheets(dice);
    channel.root_markup = markup(dice, Room::RSS);
    channel.markup = markup(dice, Room::RSS.with(CHILDREN));
    channel.items = dice.list(70, make_item);
    let mut seen = HashSet::new();
    channel.items.retain(|item| item.guid().is_none_or(|guid| seen.insert(guid.value().trim_ascii().to_owned())));
    valid!(channel)
}

pub(super) fn make_item(dice: &mut Dice) -> Item {
    let mut item = ItemDraft::default();
    item.description = dice.maybe(text);
    item.title = dice.maybe(text).or(item.description.is_none().then(Default::default));
    item.link = dice.maybe(uri);
    item.author = dice.maybe(make_contact);
    item.categories = dice.some(make_category);
    item.comments = dice.maybe(uri);
    item.enclosures = dice.some(make_enclosure);
    item.guid = dice.maybe(make_guid);
    item.pub_date = dice.maybe(timestamp);
    item.source = dice.maybe(make_source).map(Box::new);
    item.markup = markup(dice, Room::RSS.with(&["title", "link", "description", "author", "comments", "pub_date"]));
    valid!(item)
}

fn make_contact(dice: &mut Dice) -> Contact {
    const FORMS: &[&str] =
        &["a@example.org", " a@example.org\r\n", "\"A\" <a@example.org>", "mailto:a%40example.org?b"];
    if dice.flip() { Contact::new(&email(dice), &text(dice)) } else { varied(dice, FORMS) }
}

fn make_category(dice: &mut Dice) -> Category {
    let mut category = CategoryDraft::default();
    (category.term, category.domain) = (Some(text(dice)), dice.maybe(text));
    category.markup = markup(dice, Room::RSS.leaf());
    valid!(category)
}

fn make_cloud(dice: &mut Dice) -> Cloud {
    let mut cloud = CloudDraft::default();
    [cloud.domain, cloud.path, cloud.register_procedure, cloud.protocol] = [(); 4].map(|()| Some(text(dice)));
    (cloud.port, cloud.markup) = (Some((number(dice) as u16).max(1)), markup(dice, Room::RSS));
    valid!(cloud)
}

/// An address that a browser could open.
fn web_address(dice: &mut Dice) -> Uri {
    let tail: Uri = address(dice, &["a:"]);
    let start = dice.pick(&["https://example.org/", "HTTP://example.net:80/"]);
    format!("{start}{tail}").parse().or_else(|_| start.parse()).expect("the start is a URI")
}

fn make_enclosure(dice: &mut Dice) -> Enclosure {
    let mut enclosure = EnclosureDraft::default();
    (enclosure.url, enclosure.length) = (Some(web_address(dice)), Some(number(dice)));
    (enclosure.media_type, enclosure.markup) = (Some(media_type(dice)), markup(dice, Room::RSS));
    valid!(enclosure)
}

fn make_guid(dice: &mut Dice) -> Guid {
    let mut guid = GuidDraft::default();
    let permalink = dice.maybe(|dice| format!("{1}{}{1}", web_address(dice), dice.pick(&["", "\r\n "])).into());
    guid.is_permalink = Some(permalink.is_some() && dice.flip());
    (guid.value, guid.markup) = (permalink.or_else(|| Some(text(dice))), markup(dice, Room::RSS.leaf()));
    valid!(guid)
}

fn make_image(dice: &mut Dice) -> Image {
    let mut image = ImageDraft::default();
    (image.url, image.title, image.link) = (Some(uri(dice)), Some(text(dice)), Some(uri(dice)));
    [image.width, image.height] = [144, 400].map(|most| dice.maybe(|dice| 1 + dice.below(most) as u32));
    image.description = dice.maybe(text);
    image.markup = markup(dice, Room::RSS.with(&["url", "title", "link", "width", "height", "description"]));
    valid!(image)
}

fn make_source(dice: &mut Dice) -> Source {
    let mut source = SourceDraft::default();
    (source.url, source.title, source.markup) = (Some(uri(dice)), Some(text(dice)), markup(dice, Room::RSS.leaf()));
    valid!(source)
}

fn make_text_input(dice: &mut Dice) -> TextInput {
    let mut input = TextInputDraft::default();
    [input.title, input.description, input.name] = [(); 3].map(|()| Some(text(dice)));
    input.link = Some(uri(dice));
    input.markup = markup(dice, Room::RSS.with(&["title", "description", "name", "link"]));
    valid!(input)
}

fn distinct<T: Copy + Ord>(mut values: Vec<T>) -> Vec<T> {
    let mut seen = BTreeSet::new();
    values.retain(|value| seen.insert(*value));
    values
}

fn make_skip_hours(dice: &mut Dice) -> SkipHours {
    let mut skip = SkipHoursDraft::default();
    (skip.hours, skip.markup) = (distinct(dice.list(70, |dice| dice.below(24) as u8)), markup(dice, Room::RSS));
    valid!(skip)
}

fn make_day(dice: &mut Dice) -> Day {
    use Day::*;
    dice.pick(&[Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday])
}

fn make_skip_days(dice: &mut Dice) -> SkipDays {
    let mut skip = SkipDaysDraft::default();
    (skip.days, skip.markup) = (distinct(dice.list(70, make_day)), markup(dice, Room::RSS));
    valid!(skip)
}
