//! JSON Feed, whose values can have the same mistakes as those of the other formats.

use super::linter::Linter;
use crate::Code;
use crate::base::violation::quoted;
use crate::formats::walk::Concrete;
use crate::json::{Attachment, Feed, Item};
use crate::markup::{Field, Markup};

const SPEC: &str = "JSON Feed 1.1, Items";

/// Checks the fields of one container.
pub(super) fn check(linter: &mut Linter, container: Concrete<'_>) {
    match container {
        Concrete::JsonFeed(it) => feed(linter, it),
        Concrete::JsonItem(it) => item(linter, it),
        Concrete::JsonAttachment(it) => linter.address_field(it.markup(), Attachment::URL, Some(it.url())),
        _ => {}
    }
}

fn feed(linter: &mut Linter, feed: &Feed) {
    let markup = feed.markup();
    plain_field(linter, markup, Feed::TITLE, Some(feed.title()));
    plain_field(linter, markup, Feed::DESCRIPTION, feed.description());
    linter.address_field(markup, Feed::HOME_PAGE_URL, feed.home_page_url());
    linter.address_field(markup, Feed::FEED_URL, feed.feed_url());
    linter.address_field(markup, Feed::NEXT_URL, feed.next_url());
    linter.address_field(markup, Feed::ICON, feed.icon());
    linter.address_field(markup, Feed::FAVICON, feed.favicon());
}

fn item(linter: &mut Linter, item: &Item) {
    let markup = item.markup();
    plain_field(linter, markup, Item::TITLE, item.title());
    plain_field(linter, markup, Item::SUMMARY, item.summary());
    linter.published(markup, Item::ID, Some(item.id()), |linter, id| _ = linter.id(id));
    linter.address_field(markup, Item::URL, item.url());
    linter.address_field(markup, Item::EXTERNAL_URL, item.external_url());
    linter.address_field(markup, Item::IMAGE, item.image());
    linter.address_field(markup, Item::BANNER_IMAGE, item.banner_image());
    linter.published(markup, Item::DATE_PUBLISHED, item.date_published(), Linter::date);
    linter.published(markup, Item::DATE_MODIFIED, item.date_modified(), Linter::date);
    linter.published(markup, Item::CONTENT_TEXT, item.content_text(), |linter, text| {
        linter.garbled(text);
        linter.template(text);
    });
    linter.published(markup, Item::CONTENT_HTML, item.content_html(), |linter, html| {
        if let Some(address) = linter.html(html) {
            let message =
                format!("{} is relative, and JSON Feed defines no base for it; write it in full", quoted(&address));
            linter.advise(Code::RELATIVE_REFERENCE, SPEC, message);
        }
    });
}

fn plain_field(linter: &mut Linter, host: &Markup, field: Field, value: Option<&str>) {
    linter.published(host, field, value, |linter, text| linter.plain_text(text, SPEC, "only `content_html` may"));
}
