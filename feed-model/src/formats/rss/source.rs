use feed_derive::Model;

use crate::formats::reserved;
use crate::markup::Markup;
use crate::{Uri, XmlString};

/// The channel that an item was copied from.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an RSS source", spec = "RSS 2.0, <source>", dialect = Rss, leaf)]
#[model(reserved = reserved::part("url"))]
pub struct Source {
    /// The address of that channel's feed.
    url: Uri,
    /// That channel's title, as plain text.
    #[model(plain)]
    title: XmlString,
    markup: Markup,
}
