//! JSON Feed's containers.

use std::collections::HashSet;

use super::dice::Dice;
use super::value::{iri, language_tag, media_type, number, text, timestamp};
use crate::json::*;

arbitrary! {
    Feed = make_feed;
    Item = make_item;
    Author = make_author;
    Attachment = make_attachment;
    Hub = make_hub;
    Custom = |dice| custom(dice).or_else(|| Custom::new("_a", "").ok()).expect("the name is legal");
    Version = |dice| dice.pick(&[Version::V1_1, Version::V1_0]);
}

pub(super) fn make_feed(dice: &mut Dice) -> Feed {
    let mut feed = FeedDraft::default();
    feed.version = dice.maybe(|_| Version::V1_0);
    feed.title = Some(text(dice));
    [feed.home_page_url, feed.feed_url, feed.icon, feed.favicon] = [(); 4].map(|()| dice.maybe(iri));
    feed.next_url = dice.maybe(iri).filter(|next| Some(next) != feed.feed_url.as_ref());
    (feed.description, feed.user_comment) = (dice.maybe(text), dice.maybe(text));
    feed.authors = dice.some(make_author);
    feed.language = dice.maybe(language_tag);
    feed.expired = dice.maybe(Dice::flip);
    feed.hubs = dice.some(make_hub);
    feed.custom_members = custom_members(dice);
    feed.items = dice.list(70, make_item);
    let mut seen = HashSet::new();
    feed.items.retain(|item| seen.insert(item.id().trim_ascii().to_owned()));
    valid!(feed)
}

pub(super) fn make_item(dice: &mut Dice) -> Item {
    let mut item = ItemDraft::default();
    item.id = Some(text(dice)).filter(|id| !id.trim_ascii().is_empty()).or(Some("1".into()));
    [item.url, item.external_url, item.image, item.banner_image] = [(); 4].map(|()| dice.maybe(iri));
    [item.title, item.summary, item.content_html] = [(); 3].map(|()| dice.maybe(text));
    item.content_text = dice.maybe(text).or(item.content_html.is_none().then(Default::default));
    (item.date_published, item.date_modified) = (dice.maybe(timestamp), dice.maybe(timestamp));
    item.authors = dice.some(make_author);
    item.tags = dice.some(text);
    item.language = dice.maybe(language_tag);
    item.attachments = dice.some(make_attachment);
    item.custom_members = custom_members(dice);
    valid!(item)
}

fn make_author(dice: &mut Dice) -> Author {
    let mut author = AuthorDraft::default();
    (author.url, author.avatar) = (dice.maybe(iri), dice.maybe(iri));
    author.name = dice.maybe(text).or((author.url.is_none() && author.avatar.is_none()).then(Default::default));
    author.custom_members = custom_members(dice);
    valid!(author)
}

fn make_attachment(dice: &mut Dice) -> Attachment {
    let mut attachment = AttachmentDraft::default();
    (attachment.url, attachment.mime_type) = (Some(iri(dice)), Some(media_type(dice)));
    (attachment.title, attachment.size_in_bytes) = (dice.maybe(text), dice.maybe(number));
    attachment.duration_in_seconds = dice.maybe(|dice| number(dice) as f64 / dice.pick(&[1.0, 7.0, 1000.0, 1e300]));
    attachment.custom_members = custom_members(dice);
    valid!(attachment)
}

fn make_hub(dice: &mut Dice) -> Hub {
    let mut hub = HubDraft::default();
    (hub.protocol, hub.url, hub.custom_members) = (Some(text(dice)), Some(iri(dice)), custom_members(dice));
    valid!(hub)
}

fn custom(dice: &mut Dice) -> Option<Custom> {
    const VALUES: &[&str] = &["null", "1.50", "-1e400", "[ true, {} ]", r#"{"b": "\u0000\ud800 ", "a": [], "b": 2}"#];
    let name = dice.pick(&["_a", "_b", "_é\"\n"]);
    if dice.flip() { Custom::new(name, &text(dice)) } else { Custom::from_json(name, dice.pick(VALUES)) }.ok()
}

fn custom_members(dice: &mut Dice) -> Vec<Custom> {
    let mut seen = HashSet::new();
    dice.list(25, custom).into_iter().flatten().filter(|member| seen.insert(member.name().to_owned())).collect()
}
