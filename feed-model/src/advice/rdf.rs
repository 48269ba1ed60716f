//! RSS 1.0's containers.

use super::walk::Walk;
use crate::rdf::Channel;

pub(super) fn channel(walk: &mut Walk, channel: &Channel) {
    walk.markup(channel.root_markup());
    walk.markup(channel.markup());
    walk.one("image", channel.image(), |walk, image| walk.markup(image.markup()));
    walk.one("text_input", channel.text_input(), |walk, input| walk.markup(input.markup()));
    walk.each("items", channel.items(), |walk, item| walk.markup(item.markup()));
}
