//! The traits and conversions that the public types promise. Most of this file is checked by compiling it.

use std::borrow::Cow;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use feed_xml::convert::{Converted, Difference, Target};
use feed_xml::ext::{self, Date, RssDate};
use feed_xml::markup::{Attribute, Element, Fragment, Markup, Name, Node, SetAside, Stylesheet};
use feed_xml::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Holds each type to the bounds in brackets, on top of those that all types meet.
macro_rules! pin {
    ($([$($bound:tt)*]: $($type:ty),+;)*) => {$(
        const _: () = {
            const fn has<T: Debug + Send + Sync + Unpin + $($bound)*>() {}
            $(has::<$type>();)+
        };
    )*};
}

trait Data: Clone + Eq + UnwindSafe + RefUnwindSafe {}
impl<T: Clone + Eq + UnwindSafe + RefUnwindSafe> Data for T {}

trait Stored: Data + Serialize + DeserializeOwned {}
impl<T: Data + Serialize + DeserializeOwned> Stored for T {}

trait Word: Data + Hash + Display + FromStr<Err = ValueError> {}
impl<T: Data + Hash + Display + FromStr<Err = ValueError>> Word for T {}

pin! {
    [Stored]: Document, AnyEntry, view::OwnedEntry,
        atom::AuthoredEntry, atom::Category, atom::Content, atom::Entry, atom::ExternalContent, atom::Feed,
        atom::Generator, atom::InlineContent, atom::Link, atom::Person, atom::Source, atom::Text,
        rss::Category, rss::Channel, rss::Cloud, rss::Enclosure, rss::Guid, rss::Image, rss::Item, rss::SkipDays,
        rss::SkipHours, rss::Source, rss::TextInput,
        rdf::Channel, rdf::Image, rdf::Item, rdf::TextInput,
        json::Attachment, json::Author, json::Custom, json::Feed, json::Hub, json::Item,
        Attribute, Element, SetAside;
    [Stored + Default]: Fragment, Markup;
    [Stored + Hash + Ord + AsRef<[u8]> + IntoIterator]: NonEmpty<u8>;
    [Stored + Word + Ord + AsRef<str> + Into<String>]: Email, Iri, IriRef, LanguageTag, MediaType, Uri, XmlString;
    [Stored + Word + AsRef<str> + Into<String>]: atom::Rel, rss::Contact, Stylesheet;
    [Stored + Word + Copy + Ord]: Format, Profile, Severity, Target, Timestamp, atom::TextKind, json::Version,
        rss::Day, rss::Version, view::Fingerprint, view::Key;
    [Stored + Word + Copy]: Code;
    [Word + Copy + Ord]: Date, RssDate, ext::podcast::Guid;

    [Data]: Converted, EntryEdit<'static>, Node<'static>, Parsed, Validation, view::Entry<'static>, view::Feed<'static>;
    [Data + Display]: Diagnostic, Difference, Violation;
    [Data + Default]: Limits, Parser, Writer, extension::Unknown;
    [Data + Hash]: discover::FeedLink, view::Category<'static>, view::Enclosure<'static>, view::Link<'static>,
        view::Person<'static>, view::TextKind;
    [Data + Hash + Display]: Name, view::Text<'static>;
    [Data + Hash + Display + Ord + AsRef<str> + std::ops::Deref<Target = str>]: view::Address<'static>;

    // What `?` needs to box an error, and what anyhow needs.
    [Clone + Eq + std::error::Error + 'static]: Error, ExtensionError, Invalid, ValueError;

    [Clone + UnwindSafe]: atom::EntryBuilder, atom::FeedBuilder, json::FeedBuilder, rdf::ChannelBuilder, rss::ChannelBuilder;
    [Clone + Default + PartialEq]: atom::EntryDraft, atom::FeedDraft, json::FeedDraft, rdf::ChannelDraft, rss::ChannelDraft;
    // No `Eq`, since any of these may gain a field that is a float.
    [Clone + Default + PartialEq + Extension]: ext::atom::Elements, ext::dc::DublinCore, ext::dcterms::Terms,
        ext::georss::Place, ext::history::History, ext::itunes::Episode, ext::itunes::Show, ext::media::Media,
        ext::nofollow::NoFollow, ext::podcast::Episode, ext::podcast::Show, ext::slash::Slash,
        ext::syndication::Syndication, ext::threading::Replies, ext::threading::Thread, ext::wfw::Comments;
    [Clone + PartialEq + Extension]: ext::content::Content, ext::tombstones::DeletedEntry;
    [std::iter::FusedIterator]: Stream<std::fs::File>;
    [Sized]: EntryWriter<std::fs::File>;
}

const FEED: &str = "<feed xmlns='http://www.w3.org/2005/Atom' xml:base='https://example.org/blog/'><entry>
  <title type='html'>Fish &amp;amp; chips</title><summary>1 &lt; 2</summary><category term='food'/>
  <content type='html'>&lt;img src='a.png'></content><author><name>A</name><email>a@example.org</email></author>
  <link href='café menu'/><link rel='ENCLOSURE' href='a.mp3'/></entry></feed>";

fn document() -> Document {
    parse(FEED).unwrap().into_document()
}

/// Only what is `Send` can be held across an `await` on most runtimes.
fn sent<T: Send>(value: T) -> T {
    value
}

#[test]
fn what_a_view_gives_outlives_it() {
    let document = document();
    let entries = || sent(document.view().entries());
    let people = || entries().flat_map(|entry| sent(entry.authors()));
    let words: Vec<Cow<str>> = (people().filter_map(|author| author.name()))
        .chain(people().filter_map(|author| author.email()))
        .chain(entries().flat_map(|entry| sent(entry.categories())).map(|category| category.term()))
        .chain(entries().flat_map(|entry| sent(entry.links())).map(|link| link.rel()))
        .collect();
    assert_eq!(words.join(" "), "A a@example.org food alternate enclosure");

    let files: Vec<_> = entries().flat_map(|entry| sent(entry.enclosures())).map(|file| file.url()).collect();
    let links: Vec<_> = entries().flat_map(|entry| entry.links()).map(|link| link.href()).collect();
    assert!(files[0].ends_with("/blog/a.mp3") && files == links[1..]);
}

#[test]
fn setters_take_what_a_view_gives() -> Result<(), Invalid> {
    let document = document();
    let old = document.view().entries().next().unwrap();
    let (title, link) = (old.title().unwrap(), old.link().unwrap());
    assert_eq!(format!("{title:>13}"), " Fish & chips");

    let new = atom::Entry::builder().permalink(&link).title(title).updated("2026-03-01");
    let new = new.maybe_summary(old.summary()).maybe_content(old.content()).build()?;
    assert_eq!(new.id(), "https://example.org/blog/café%20menu");
    assert_eq!((new.title(), new.summary()), (&atom::Text::html("Fish &amp; chips"), Some(&"1 < 2".into())));
    assert_eq!(new.content().unwrap().markup().base().unwrap(), "https://example.org/blog/");

    let item = rss::Item::builder().title("").link(link).build()?;
    assert_eq!(item.link().unwrap(), "https://example.org/blog/caf%C3%A9%20menu");
    Ok(())
}

#[test]
fn a_document_and_an_entry_convert_back_to_their_own_format() -> Result<(), Invalid> {
    let feed = atom::Feed::try_from(document())?;
    let entry = AnyEntry::from(feed.entries()[0].clone());
    assert_eq!(atom::Entry::try_from(entry.clone())?, feed.entries()[0]);
    assert_eq!(json::Item::try_from(entry).unwrap_err().violations()[0].code(), Code::WRONG_FORMAT);
    let error = rss::Channel::try_from(Document::from(feed)).unwrap_err();
    assert!(error.to_string().starts_with("this is an Atom feed, not an RSS channel"), "{error}");
    Ok(())
}

#[test]
fn codes_are_stored_as_their_text_and_can_be_matched() {
    for code in Code::all() {
        let stored = serde_json::to_string(&(code, code.severity())).unwrap();
        assert_eq!(stored, format!(r#"["{code}","{}"]"#, code.severity()));
        assert_eq!(serde_json::from_str::<(Code, Severity)>(&stored).unwrap(), (code, code.severity()));
    }
    assert!(matches!("no-such-rule".parse::<Code>().unwrap_err().code(), Code::INVALID_VALUE));
}

#[test]
fn an_rss_date_displays_as_it_is_written() {
    let text = "Sun, 01 Mar 2026 09:30:00 +0100";
    assert_eq!(text.parse::<RssDate>().unwrap().to_string(), text);
}

#[test]
fn rss_1_is_truncated_but_never_emptied() -> Result<(), Invalid> {
    let item = |n| rdf::Item::builder().title("").link(format!("https://example.org/{n}")).build();
    let channel = rdf::Channel::builder().about("urn:example:news").title("").link("https://example.org/");
    let mut channel = channel.description("").items([item(1)?, item(2)?]).build()?;
    assert_eq!(channel.truncate_items(0).unwrap_err().violations()[0].severity(), Severity::Error);
    assert_eq!(channel.items().len(), 2);
    channel.truncate_items(1)?;
    assert_eq!(channel.items(), [item(1)?]);
    Ok(())
}
