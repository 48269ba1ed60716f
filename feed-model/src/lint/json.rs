//! JSON Feed, whose values can have the same mistakes as those of the other formats.

use super::walk::Walk;
use crate::Code;
use crate::base::violation::quoted;
use crate::formats::walk::Typed;
use crate::json::{Attachment, Feed, Item};
use crate::markup::{Field, Markup};

const SPEC: &str = "JSON Feed 1.1, Items";

/// Checks the fields of one container.
pub(super) fn check(walk: &mut Walk, container: Typed<'_>) {
    match container {
        Typed::JsonFeed(it) => feed(walk, it),
        Typed::JsonItem(it) => item(walk, it),
        Typed::JsonAttachment(it) => walk.address_field(it.markup(), Attachment::URL, Some(it.url())),
        _ => {}
    }
}

fn feed(walk: &mut Walk, feed: &Feed) {
    let markup = feed.markup();
    plain_field(walk, markup, Feed::TITLE, Some(feed.title()));
    plain_field(walk, markup, Feed::DESCRIPTION, feed.description());
    walk.address_field(markup, Feed::HOME_PAGE_URL, feed.home_page_url());
    walk.address_field(markup, Feed::FEED_URL, feed.feed_url());
    walk.address_field(markup, Feed::NEXT_URL, feed.next_url());
    walk.address_field(markup, Feed::ICON, feed.icon());
    walk.address_field(markup, Feed::FAVICON, feed.favicon());
}

fn item(walk: &mut Walk, item: &Item) {
    let markup = item.markup();
    plain_field(walk, markup, Item::TITLE, item.title());
    plain_field(walk, markup, Item::SUMMARY, item.summary());
    walk.published(markup, Item::ID, Some(item.id()), |walk, id| _ = walk.id(id));
    walk.address_field(markup, Item::URL, item.url());
    walk.address_field(markup, Item::EXTERNAL_URL, item.external_url());
    walk.address_field(markup, Item::IMAGE, item.image());
    walk.address_field(markup, Item::BANNER_IMAGE, item.banner_image());
    walk.published(markup, Item::DATE_PUBLISHED, item.date_published(), Walk::date);
    walk.published(markup, Item::DATE_MODIFIED, item.date_modified(), Walk::date);
    walk.published(markup, Item::CONTENT_TEXT, item.content_text(), |walk, text| _ = walk.template(text));
    walk.published(markup, Item::CONTENT_HTML, item.content_html(), |walk, html| {
        if let Some(address) = walk.html(html) {
            let message =
                format!("{} is relative, and JSON Feed defines no base for it; write it in full", quoted(&address));
            walk.advise(Code::RELATIVE_REFERENCE, SPEC, message);
        }
    });
}

fn plain_field(walk: &mut Walk, host: &Markup, field: Field, value: Option<&str>) {
    walk.published(host, field, value, |walk, text| walk.plain_text(text, SPEC, "only `content_html` may"));
}
