use std::cmp::Ordering;

use feed_derive::Model;

use super::link::{check_alternates, push_alternate, set_self_link};
use super::{AuthoredEntry, Category, Entry, Generator, Link, Person, Text};
use crate::base::value::{Given, IntoTimestamp};
use crate::base::violation::quoted;
use crate::formats::argument;
use crate::formats::builder::{Set, Unset};
use crate::markup::{Markup, Stylesheet};
use crate::{Code, IntoValue, Iri, IriRef, Timestamp, Violation};

const SPEC: &str = "RFC 4287, 4.1.1";

/// An Atom Feed Document (RFC 4287, 4.1.1). The [module](super) has an example.
///
/// It has an id, a title and a date of update, and either it has an author or each of its entries does.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an Atom feed", spec = "RFC 4287, 4.1.1", dialect = Atom, children(id, updated, icon, logo), check)]
#[model(slots(Author), root)]
pub struct Feed {
    /// The permanent, unique identifier.
    #[model(identifier)]
    id: Iri,
    /// The title.
    title: Text,
    /// A description.
    subtitle: Option<Text>,
    /// When the feed last changed in a way that matters.
    updated: Timestamp,
    /// The authors, who also serve for each entry that names none.
    #[model(one = author, meets = Author, checked)]
    authors: Vec<Person>,
    /// Others who contributed.
    #[model(one = contributor)]
    contributors: Vec<Person>,
    /// The links. No two alternate ones have the same type and language.
    #[model(one = link, checked)]
    links: Vec<Link>,
    /// The subjects.
    #[model(one = category)]
    categories: Vec<Category>,
    /// The program that made the feed.
    generator: Option<Generator>,
    /// The address of a small square image.
    icon: Option<IriRef>,
    /// The address of an image twice as wide as it is tall.
    logo: Option<IriRef>,
    /// A statement of rights, which also serves for each entry that has none.
    rights: Option<Text>,
    /// The `xml-stylesheet` instructions.
    #[model(one = stylesheet)]
    stylesheets: Vec<Stylesheet>,
    markup: Markup,
    /// The entries, in document order.
    #[model(custom, checked, called = "entry")]
    entries: Vec<Entry>,
}

impl Feed {
    /// The authors of an entry of this feed: its own, else its source's, else the feed's (RFC 4287, 4.2.1).
    pub fn authors_of<'a>(&'a self, entry: &'a Entry) -> &'a [Person] {
        Some(entry.nearest_authors()).filter(|authors| !authors.is_empty()).unwrap_or(&self.authors)
    }

    /// The rights in an entry of this feed: its own, else its source's, else the feed's (RFC 4287, 4.2.10).
    pub fn rights_of<'a>(&'a self, entry: &'a Entry) -> Option<&'a Text> {
        entry.rights().or_else(|| entry.source()?.rights()).or(self.rights())
    }

    /// Keeps the entries for which `keep` is true.
    pub fn retain_entries(&mut self, keep: impl FnMut(&Entry) -> bool) {
        self.entries.retain(keep);
    }

    /// Sorts the entries, keeping the order of equal ones.
    pub fn sort_entries_by(&mut self, compare: impl FnMut(&Entry, &Entry) -> Ordering) {
        self.entries.sort_by(compare);
    }

    /// Keeps the first `count` entries.
    pub fn truncate_entries(&mut self, count: usize) {
        self.entries.truncate(count);
    }

    pub(crate) fn set_self_link(&mut self, href: Given<IriRef>) {
        set_self_link(&mut self.links, &mut self.markup, Some(href));
    }

    /// For edits that leave each entry with an author.
    pub(crate) fn entries_mut(&mut self) -> &mut Vec<Entry> {
        &mut self.entries
    }
}

impl FeedDraft {
    fn check(&mut self, out: &mut Vec<Violation>) {
        check_alternates(&self.links, SPEC, out);
        // One author on the feed mends all entries, so only the first is reported.
        let mut entries = self.entries.iter().enumerate();
        out.extend(
            entries.find_map(|(index, entry)| Some(missing_author(&self.authors, entry)?.at_index("entries", index))),
        );
    }
}

/// The violation, if `entry` has no author in a feed with these.
pub fn missing_author(feed_authors: &[Person], entry: &Entry) -> Option<Violation> {
    (feed_authors.is_empty() && entry.nearest_authors().is_empty()).then(|| {
        let id = quoted(entry.id().as_str());
        let message = format!("the entry {id} has no `author`");
        Violation::new(Code::MISSING_AUTHOR, SPEC, message)
            .with_remedy("give one to the feed, or to each of its entries")
    })
}

#[diagnostic::on_unimplemented(
    message = "an Atom feed without an author takes only entries that have one",
    label = "expected an `AuthoredEntry`, or an `Entry` once the feed has an author",
    note = "call `.author(..)` on the feed before this, or finish the entry with `.author(..).build_authored()?`"
)]
pub trait AuthoredOr<FeedAuthor> {}
#[diagnostic::do_not_recommend]
impl<FeedAuthor> AuthoredOr<FeedAuthor> for Set {}
#[diagnostic::do_not_recommend]
impl AuthoredOr<Set> for Unset {}

#[diagnostic::on_unimplemented(
    message = "an Atom feed takes Atom entries, not a `{Self}`",
    label = "expected an `atom::Entry` or an `atom::AuthoredEntry`",
    note = "for the entries of another format, use `Document::standalone_entries`, or `convert` the document",
    note = "if this is a builder, finish it with `.build()?`"
)]
pub trait IntoEntry {
    /// Whether it is sure to have an author of its own.
    type Author;

    fn into_entry(self) -> Entry;
}

macro_rules! into_entry {
    ($($type:ty, $author:ty: $convert:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl IntoEntry for $type {
            type Author = $author;

            fn into_entry(self) -> Entry {
                $convert(self)
            }
        }
    )*};
}

into_entry! {
    AuthoredEntry, Set: Entry::from;
    &AuthoredEntry, Set: Entry::clone;
    Entry, Unset: std::convert::identity;
    &Entry, Unset: Entry::clone;
}

impl<State: FeedState> FeedBuilder<State> {
    /// Adds an [`Entry`] or an [`AuthoredEntry`]. Until the feed has an author, it must be the latter.
    pub fn entry<E: IntoEntry>(self, entry: E) -> Self
    where
        E::Author: AuthoredOr<State::Author>,
    {
        self.entries([entry])
    }

    /// Adds each entry, as [`entry`](Self::entry) does.
    pub fn entries<E: IntoEntry>(mut self, entries: impl IntoIterator<Item = E>) -> Self
    where
        E::Author: AuthoredOr<State::Author>,
    {
        self.inner.draft.entries.extend(entries.into_iter().map(IntoEntry::into_entry));
        self
    }

    /// Takes `updated` from the latest entry, once all are added. With no entries, `build` fails.
    pub fn updated_from_entries(mut self) -> FeedBuilder<State::WithUpdated>
    where
        State::Updated: FeedLacksUpdated,
    {
        // A dynamic builder may have a date already, with notes on it or an error.
        self.inner.draft.updated = self.inner.single(Feed::UPDATED, true, None);
        self.date_by_entries().advance()
    }

    /// Takes `updated` from the latest entry, once all are added, or from `otherwise` if there is none.
    pub fn updated_from_entries_or(self, otherwise: impl IntoTimestamp) -> FeedBuilder<State::WithUpdated>
    where
        State::Updated: FeedLacksUpdated,
    {
        self.updated(otherwise).date_by_entries()
    }
}

impl<State> FeedBuilder<State> {
    fn date_by_entries(mut self) -> Self {
        self.inner.at_last(Feed::UPDATED, |feed, violations| {
            feed.updated = feed.entries.iter().map(Entry::updated).max().or(feed.updated);
            if feed.updated.is_none() && violations.iter().all(|violation| violation.field() != Feed::UPDATED) {
                let message = "there is no entry to take `updated` from; use `updated_from_entries_or`";
                violations.push(Violation::new(Code::MISSING, SPEC, message).at("updated"));
            }
        });
        self
    }

    /// Adds an alternate link: the web site.
    pub fn alternate(mut self, href: impl IntoValue<IriRef>) -> Self {
        push_alternate(&mut self.inner.draft.links, &mut self.inner.errors, href);
        self
    }

    /// Sets the `rel="self"` link: where this feed is published.
    pub fn self_link(mut self, href: impl IntoValue<IriRef>) -> Self {
        let href = self.inner.errors.single("self_link", Some(argument::parsed(href)));
        set_self_link(&mut self.inner.draft.links, &mut self.inner.draft.markup, href);
        self
    }
}
