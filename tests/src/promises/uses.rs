//! What is done with a feed once it is read: the view, the built-in extensions, and conversion.

use std::collections::HashSet;

use feed_xml::convert::Target;
use feed_xml::{Document, atom, ext};

use super::assert_same;

/// Every getter of the view works, no two entries share a key, and an entry that is taken out keeps its view.
pub fn has_a_view(document: &Document) {
    let view = document.view();
    // `Debug` calls each getter of the head.
    let _ = format!("{view:?}");
    // The key of an entry depends on those before it, and must not on the order in which they are asked for.
    let mut backwards: Vec<_> = document.view().entries().rev().map(|entry| (entry.key(), entry)).collect();
    backwards.reverse();
    assert_same(
        "the entries, taken backwards",
        &view.entries().map(|entry| (entry.key(), entry)).collect(),
        &backwards,
    );
    let mut keys = HashSet::new();
    for entry in view.entries() {
        assert!(keys.insert(entry.key()), "a key repeats: {entry:?}");
        let kept = entry.to_owned_entry();
        assert_same("the view of a kept entry", &entry, &kept.view());
        assert_eq!(entry.fingerprint(), kept.view().fingerprint());
        for text in [entry.title(), entry.summary(), entry.content()].into_iter().flatten() {
            let _ = (text.to_plain(), text.to_html(), text.to_safe_html(), text.base());
        }
    }
}

/// For each host and each of these extensions: what can be read of it can be written, and then reads in full.
macro_rules! rewrite {
    ($hosts:expr, $($extension:ty),*) => {
        for host in $hosts {$(
            if let Some(value) = host.extension_lossy::<$extension>() {
                let mut host = host.clone();
                host.set_extension(&value).unwrap();
                if let Some(back) = host.extension::<$extension>().unwrap() {
                    assert_same("the rewritten extension", &value, &back);
                }
            }
        )*}
    };
}

/// Each built-in extension reads back what it has read from the document and written.
pub fn extensions_write_what_they_read(document: &Document) {
    use ext::*;
    macro_rules! anywhere {
        ($hosts:expr, $($more:ty),*) => {
            rewrite!($hosts, dc::DublinCore, dcterms::Terms, content::Content, media::Media, georss::Place, $($more),*)
        };
    }
    macro_rules! on_feed {
        ($feed:expr) => {
            anywhere!([$feed], itunes::Show, podcast::Show, syndication::Syndication, history::History);
            rewrite!([$feed], Vec<tombstones::DeletedEntry>);
        };
    }
    macro_rules! on_entries {
        ($entries:expr) => {
            anywhere!($entries, itunes::Episode, podcast::Episode, threading::Thread, slash::Slash, wfw::Comments)
        };
    }
    match document {
        Document::Atom(feed) => {
            on_feed!(feed);
            on_entries!(feed.entries());
            rewrite!(feed.entries().iter().flat_map(|entry| entry.links()), threading::Replies, nofollow::NoFollow);
        }
        Document::Rss(channel) => {
            on_feed!(channel);
            on_entries!(channel.items());
            rewrite!(channel.items(), atom::Elements);
        }
        Document::Rdf(channel) => anywhere!(channel.items(), slash::Slash),
        _ => {}
    }
}

/// Conversion to each format, and merging into another feed, give valid documents with all of the entries.
pub fn converts_to_valid_documents(document: &Document) {
    let count = document.view().entries().len();
    let check = |converted: &Document| {
        let text = feed_xml::to_string(converted);
        let back = feed_xml::from_str(&text).unwrap_or_else(|error| panic!("converted: {error}\nin:\n{text}"));
        assert_same("the converted value", converted, &back);
        converted.view().entries().len()
    };
    for target in [Target::Atom, Target::Rss, Target::Rdf, Target::Json] {
        match document.convert(target) {
            Ok(converted) => assert_eq!(check(converted.document()), count),
            Err(error) => assert!(target == Target::Rdf && count == 0, "{error}"),
        }
    }
    let planet = atom::Feed::builder().id("urn:example:planet").title("").updated("2026-03-01");
    let merged = check(&planet.entries(document.standalone_entries()).build().unwrap().into());
    assert!((count - named_by_tombstones(document)..=count).contains(&merged), "{merged} of {count} entries");
}

/// How many entries the feed may have withdrawn.
fn named_by_tombstones(document: &Document) -> usize {
    let view = document.view();
    let tombstones = view.markup().elements().iter().filter(|element| element.name().local() == "deleted-entry");
    let ids: HashSet<_> = tombstones.filter_map(|tombstone| tombstone.attribute("", "ref")).map(str::trim).collect();
    view.entries().filter(|entry| entry.id().is_some_and(|id| ids.contains(id))).count()
}
