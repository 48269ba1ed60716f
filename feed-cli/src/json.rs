//! The JSON that the command prints, written as it is worked out.

use std::cell::Cell;
use std::fmt::Display;
use std::io::{self, Write};

use feed_xml::discover::{FeedLink, Guess};
use feed_xml::ext::nofollow::{NoFollow, Permission};
use feed_xml::opml::{self, Subscription};
use feed_xml::poll::Change;
use feed_xml::view::{Category, Enclosure, Entry, Link, Media, Person, Text, TextKind};
use feed_xml::{Diagnostic, Parsed};
use serde_core::ser::{Serialize, SerializeMap, Serializer};

use crate::report::Checked;
use crate::terminal::{Escaping, Syntax};

pub fn print(out: impl Write, value: &impl Serialize, compact: bool) -> io::Result<()> {
    let mut out = Escaping(out, Syntax::Json);
    if compact { serde_json::to_writer(&mut out, value) } else { serde_json::to_writer_pretty(&mut out, value) }?;
    out.write_all(b"\n")
}

/// A value of the library, in the command's shape.
pub struct Json<T>(pub T);

/// A value as its text.
struct Shown<T>(T);

impl<T: Display> Serialize for Shown<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// An array, for one use.
struct List<I>(Cell<Option<I>>);

pub fn list<T>(values: impl IntoIterator<Item = T>) -> impl Serialize
where
    Json<T>: Serialize,
{
    List(Cell::new(Some(values.into_iter().map(Json))))
}

impl<I: Iterator<Item: Serialize>> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.take().into_iter().flatten())
    }
}

macro_rules! object {
    ($type:ty, |$this:pat_param| $(let $name:ident = $init:expr;)? { $($key:literal: $value:expr $(=> if $is_given:expr)?,)* }) => {
        impl Serialize for Json<$type> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $this = &self.0;
                $(let $name = $init;)?
                let mut object = serializer.serialize_map(None)?;
                $($(if $is_given)? { object.serialize_entry($key, &$value)?; })*
                object.end()
            }
        }
    };
}

object!((&Checked<'_>, &[FeedLink]), |(checked, announced)| {
    "input": checked.input.name,
    "valid": checked.validation.is_valid(),
    "passed": checked.has_passed,
    "diagnostics": list(checked.validation.diagnostics()),
    "feeds": list(*announced),
});

object!(&Parsed, |parsed| let feed = parsed.document().view(); {
    "format": feed.format().as_str(),
    "id": feed.id(),
    "title": feed.title().map(Json),
    "description": feed.description().map(Json),
    "link": feed.link().map(Shown),
    "self_link": feed.self_link().map(Shown),
    "language": feed.language(),
    "rights": feed.rights().map(Json),
    "generator": feed.generator(),
    "icon": feed.icon().map(Shown),
    "image": feed.image().map(Shown),
    "published": feed.published().map(Shown),
    "updated": feed.updated().map(Shown),
    "authors": list(feed.authors()),
    "contributors": list(feed.contributors()),
    "categories": list(feed.categories()),
    "links": list(feed.links()),
    "entries": list(feed.entries()),
    "diagnostics": list(parsed.diagnostics()),
});

object!(Entry<'_>, |entry| {
    "key": Shown(entry.key()),
    "fingerprint": Shown(entry.fingerprint()),
    "id": entry.id(),
    "title": entry.title().map(Json),
    "link": entry.link().map(Shown),
    "summary": entry.summary().map(Json),
    "content": entry.content().map(Json),
    "plain_title": entry.title().map(Shown),
    "plain_body": entry.body().map(Shown),
    "published": entry.published().map(Shown),
    "updated": entry.updated().map(Shown),
    "authors": list(entry.authors()),
    "contributors": list(entry.contributors()),
    "categories": list(entry.categories()),
    "links": list(entry.links()),
    "enclosures": list(entry.enclosures()),
    "media": list(entry.media()),
    "image": entry.image().map(Shown),
    "preview_image": entry.preview_image().map(Shown),
    "comments": entry.comments().map(Shown),
    "rights": entry.rights().map(Json),
    "language": entry.language(),
});

object!(Text<'_>, |text| {
    "type": if text.kind() == TextKind::Html { "html" } else { "text" },
    "value": text.as_str(),
});

object!(Person<'_>, |person| {
    "name": person.name(),
    "email": person.email(),
    "uri": person.uri().map(Shown),
});

object!(Category<'_>, |category| {
    "term": category.term(),
    "scheme": category.scheme(),
    "label": category.label(),
});

object!(Link<'_>, |link| {
    "href": Shown(link.href()),
    "rel": link.rel(),
    "type": link.media_type(),
    "hreflang": link.hreflang(),
    "title": link.title(),
    "length": link.length(),
    "nofollow": Json(link.nofollow()) => if link.nofollow() != NoFollow::default(),
});

object!(Enclosure<'_>, |enclosure| {
    "url": Shown(enclosure.url()),
    "type": enclosure.media_type(),
    "length": enclosure.length(),
    "nofollow": Json(enclosure.nofollow()) => if enclosure.nofollow() != NoFollow::default(),
});

object!(Media<'_>, |media| {
    "url": Shown(media.url()),
    "type": media.media_type(),
    "length": media.length(),
    "duration": media.duration().map(|duration| duration.as_secs_f64()),
    "nofollow": Json(media.nofollow()) => if media.nofollow() != NoFollow::default(),
});

object!(NoFollow, |wishes| {
    "follow": wishes.follow.map(yes_or_no),
    "index": wishes.index.map(yes_or_no),
    "archive": wishes.archive.map(yes_or_no),
});

fn yes_or_no(permission: Permission) -> &'static str {
    if permission == Permission::Yes { "yes" } else { "no" }
}

object!(&Diagnostic, |diagnostic| {
    "severity": Shown(diagnostic.severity()),
    "code": diagnostic.code().as_str(),
    "message": diagnostic.message(),
    "line": diagnostic.line(),
    "column": diagnostic.column(),
    "spec": diagnostic.spec(),
    "repair": diagnostic.repair(),
});

object!(&FeedLink, |link| {
    "url": link.url().as_str(),
    "type": link.media_type().as_str(),
    "title": link.title(),
});

object!(&Guess, |guess| {
    "url": guess.url().as_str(),
    "type": (),
    "title": guess.title(),
    "guess": if guess.is_linked() { "link" } else { "path" },
});

object!(Change<'_>, |change| {
    "change": Shown(change.kind()),
    "id": Shown(change.id()),
    "entry": change.entry().map(Json),
});

object!(&opml::Parsed, |parsed| {
    "title": parsed.opml().title(),
    "subscriptions": list(parsed.opml().subscriptions()),
});

object!(Subscription<'_>, |feed| {
    "url": Shown(feed.url()),
    "title": feed.title(),
    "site": feed.site().map(Shown),
    "folders": feed.folders().iter().map(|folder| folder.label()).collect::<Vec<_>>(),
});
