//! What JSON Feed has that the view leaves out.

use super::Gather;
use crate::base::violation::quoted;
use crate::convert::neutral::Node;
use crate::json::{Author, Custom, Feed, Item};
use crate::markup::{Dialect, Element};
use crate::neutral::sources::DURATION;
use crate::view::{Mention, Part, raw};

impl Gather<'_> {
    pub(super) fn json_feed(&mut self, feed: &Feed) {
        self.log.no_place_if(feed.user_comment().is_some(), "user_comment", "`user_comment`");
        self.log.no_place_if(feed.expired() == Some(true), "expired", "`expired`");
        for hub in feed.hubs() {
            if !hub.is_websub() {
                self.log.no_place("hubs", &format!("a hub of the type {}", quoted(hub.protocol())));
            }
            self.check_address("hubs", Some(hub.url()));
            self.shed_customs("hubs", hub.custom_members());
        }
        let addresses = [feed.home_page_url(), feed.feed_url(), feed.next_url(), feed.icon(), feed.favicon()];
        addresses.into_iter().for_each(|address| self.check_address("links", address));
        self.json_authors(feed.authors());
        self.shed_customs("custom_members", feed.custom_members());
    }

    pub(super) fn json_item(&mut self, part: Part<'_>, item: &Item, node: &mut Node) {
        let has = |field, text: Option<&str>| {
            raw::unfilled(part.markup, field, text).flatten().and_then(raw::present).is_some()
        };
        let has_both = has(Item::CONTENT_HTML, item.content_html()) && has(Item::CONTENT_TEXT, item.content_text());
        self.log.no_place_if(has_both, "content", "`content_text` beside `content_html`");
        let has_banner = item.image().zip(item.banner_image()).is_some_and(|(image, banner)| image != banner);
        self.log.no_place_if(has_banner, "image", "`banner_image` beside `image`");
        node.has_own_image = true;
        let addresses = [item.url(), item.external_url(), item.image(), item.banner_image()];
        addresses.into_iter().for_each(|address| self.check_address("links", address));

        let address = part.episode();
        let episode = part.find_enclosures().find(|found| Some(found.value.url()) == address);
        let episode = episode.and_then(|found| found.mentions().next());
        for file in item.attachments() {
            self.check_address("enclosures", Some(file.url()));
            self.shed_customs("enclosures", file.custom_members());
            let Some(seconds) = file.duration_in_seconds() else { continue };
            let is_episode = matches!(episode, Some(Mention::Attachment(it)) if std::ptr::eq(it, file));
            self.log.no_place_if(!is_episode, "enclosures", "the duration of any but the first sound or video");
            self.log.no_place_if(is_episode && seconds.fract() != 0.0, "enclosures", "a fraction of a second");
            if is_episode {
                let whole = (seconds.round() as u64).to_string();
                node.markup.push_element(Element::with_text(DURATION.written_in(Dialect::Atom).name(), whole));
            }
        }
        self.json_authors(item.authors());
        self.shed_customs("custom_members", item.custom_members());
    }

    fn json_authors(&mut self, authors: &[Author]) {
        for author in authors {
            self.log.no_place_if(author.avatar().is_some(), "authors", "an `avatar`");
            self.check_address("authors", author.url());
            self.shed_customs("authors", author.custom_members());
        }
    }

    fn shed_customs(&mut self, field: &'static str, customs: &[Custom]) {
        customs.iter().for_each(|it| self.log.no_place(field, &format!("the member {}", quoted(it.name()))));
    }
}
