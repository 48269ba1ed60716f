//! RSS 1.0, whose text readers treat as they do RSS 2.0's.

use super::rss::{html_fields, plain_field};
use super::walk::Walk;
use crate::markup::Dialect;
use crate::rdf::{self, Channel};

pub(super) fn channel(walk: &mut Walk, channel: &Channel) {
    walk.enter_root(channel.root_markup(), Dialect::Rdf);
    walk.one("image", channel.image(), |walk, image| walk.enter::<rdf::ImageDraft>(image.markup()));
    walk.one("text_input", channel.text_input(), |walk, input| walk.enter::<rdf::TextInputDraft>(input.markup()));
    walk.each("items", channel.items(), |walk, item| {
        walk.enter::<rdf::ItemDraft>(item.markup());
        plain_field(walk, item.markup(), rdf::Item::TITLE, Some(item.title()));
        html_fields(walk, item.markup(), item.description());
    });
    // The rest stands beside the channel, and not in it, so the channel's base comes last.
    walk.enter::<rdf::ChannelDraft>(channel.markup());
    plain_field(walk, channel.markup(), rdf::Channel::TITLE, Some(channel.title()));
}
