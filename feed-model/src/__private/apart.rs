//! Views of what is held apart from any document: the entries of a poll, and the addresses of an OPML file.
#![allow(missing_docs)]

use crate::view::{Address, Entry, Feed, Key, Scope};
use crate::{AnyEntry, Iri};

pub fn view_as_written(entry: &AnyEntry) -> Entry<'_> {
    Entry::as_written(entry)
}

pub fn keys_of(entries: &[AnyEntry]) -> Vec<Key> {
    Key::of_each(entries)
}

pub fn view_with_key<'a>(feed: &Feed<'a>, entry: &'a AnyEntry, key: Key) -> Entry<'a> {
    feed.view_of(entry).with_key(key)
}

/// `text` by the view's rules for an address: `None` if it is blank or would run code.
pub fn address<'a>(base: Option<&'a Iri>, text: &'a str) -> Option<Address<'a>> {
    Scope::default().with(base.map(Iri::as_str)).resolve(text)
}
