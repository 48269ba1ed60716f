//! The names that RSS keeps for itself, and that a nonstandard extension therefore cannot have.

use crate::markup::Reserved;

const FRAME: &str = "rss channel item items";
const OF_ITEM: &str = "title link description author category comments enclosure guid pubDate source";
const OF_CHANNEL: &str = "title link description language copyright managingEditor webMaster pubDate lastBuildDate \
    category generator docs cloud ttl image rating textInput skipHours skipDays";
const OF_PARTS: &str = "url width height name hour day";

pub(super) const ITEM: Reserved = Reserved { elements: &[FRAME, OF_ITEM], attributes: "" };
pub(super) const CHANNEL: Reserved = Reserved { elements: &[FRAME, OF_CHANNEL], attributes: "" };

/// For any other element. Inside it, a name of its parent's reads as if an end tag were missing.
pub(super) const fn part(attributes: &'static str) -> Reserved {
    Reserved { elements: &[FRAME, OF_ITEM, OF_CHANNEL, OF_PARTS], attributes }
}
