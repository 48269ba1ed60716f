use std::sync::Arc;

use super::address::Scope;
use super::entry::Identity;
use super::inherited::{Giver, Inherited};
use super::part::Of;
use super::{Entry, Key, Person, Text, TextKind};
use crate::AnyEntry;
use crate::base::serial::{Blank, deserialize_record, never, record, serialize_record};
use crate::formats::change::change_entry;

/// An entry taken out of its feed, to keep or to store with serde. It gives the same view as it did there.
///
/// It holds the entry whole, its key, the values of the feed that it inherits, and what names that feed.
///
/// ```
/// # use feed_model::{Document, atom};
/// let post = atom::Entry::builder().permalink("https://example.org/1").title("One").updated("2026-03-01").build()?;
/// let feed = atom::Feed::builder().id("https://example.org/").title("Blog").author("Example Editor");
/// let document = Document::from(feed.entry(post).updated_from_entries().build()?);
///
/// let kept = document.view().entries().next().unwrap().to_owned_entry();
/// drop(document);
/// assert_eq!(kept.view().authors().next().unwrap().name().unwrap(), "Example Editor");
/// # Ok::<(), feed_model::Invalid>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OwnedEntry {
    key: Key,
    entry: AnyEntry,
    bases: Vec<String>,
    pub(super) language: Option<String>,
    pub(super) authors: Vec<StoredPerson>,
    pub(super) rights: Option<StoredText>,
}

record!(
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub(super) struct StoredPerson as "Person" { name: Option<String>, email: Option<String>, uri: Option<String> }
);

record!(
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub(super) struct StoredText as "Text" { text: Option<String>, html: Option<String>, bases: Vec<String> }
);

impl From<Person<'_>> for StoredPerson {
    fn from(person: Person<'_>) -> Self {
        StoredPerson {
            name: person.name().map(String::from),
            email: person.email().map(String::from),
            uri: person.uri().map(String::from),
        }
    }
}

impl StoredText {
    pub fn view(&self) -> Option<Text<'_>> {
        let kind = if self.html.is_some() { TextKind::Html } else { TextKind::Plain };
        Text::new(kind, self.html.as_deref().or(self.text.as_deref())?, Scope::of(&self.bases))
    }
}

impl Of<'_> {
    /// A copy of the entry.
    pub(crate) fn to_entry(self) -> AnyEntry {
        match self {
            Of::AtomEntry(entry) => entry.clone().into(),
            Of::RssItem(item) => item.clone().into(),
            Of::RdfItem(item) => item.clone().into(),
            #[cfg(feature = "json")]
            Of::JsonItem(item) => item.clone().into(),
            _ => unreachable!("an entry's view is never made of a head"),
        }
    }
}

impl Entry<'_> {
    /// A copy that outlives the document.
    pub fn to_owned_entry(&self) -> OwnedEntry {
        let (part, inherited) = (&self.part, &self.inherited);
        let feed = self.feed();
        let entry = change_entry!(part.of.to_entry(), |draft| draft.markup.notes_mut().set_feed(feed.cloned()));
        let has_authors = part.authors().next().is_some();
        let rights = part.rights().is_none().then(|| self.inherited_rights()).flatten().map(|rights| {
            let value_if = |kind| (rights.kind() == kind).then(|| rights.as_str().to_owned());
            let bases = rights.scope.bases().map(String::from).collect();
            StoredText { text: value_if(TextKind::Plain), html: value_if(TextKind::Html), bases }
        });
        OwnedEntry {
            key: self.key(),
            entry,
            bases: inherited.scope.to_stored(),
            language: inherited.language().filter(|_| part.language().is_none()).map(String::from),
            authors: if has_authors { Vec::new() } else { inherited.authors().map(|it| it.public().into()).collect() },
            rights,
        }
    }
}

impl OwnedEntry {
    /// The view that the entry had in its feed.
    pub fn view(&self) -> Entry<'_> {
        let inherited = Inherited::new(Scope::of(&self.bases), Giver::Stored(self));
        Entry::new(Of::any(&self.entry), Arc::new(inherited), Identity::Stored(self.key))
    }

    /// The entry in its own format, with its extensions.
    pub fn entry(&self) -> &AnyEntry {
        &self.entry
    }

    /// Takes the entry in its own format, without what it inherits.
    pub fn into_entry(self) -> AnyEntry {
        self.entry
    }
}

#[derive(Default)]
struct Parts {
    key: Option<Key>,
    entry: Option<AnyEntry>,
    bases: Vec<String>,
    language: Option<String>,
    authors: Vec<StoredPerson>,
    rights: Option<StoredText>,
}

fn finish(Parts { key, entry, bases, language, authors, rights }: Parts) -> Result<OwnedEntry, &'static str> {
    let (key, entry) = key.zip(entry).ok_or("a stored entry needs `key` and `entry`")?;
    Ok(OwnedEntry { key, entry, bases, language, authors, rights })
}

serialize_record!(OwnedEntry, "OwnedEntry", {
    key: never,
    entry: never,
    bases: Blank::is_blank,
    language: Blank::is_blank,
    authors: Blank::is_blank,
    rights: Blank::is_blank,
});
deserialize_record!(OwnedEntry, "OwnedEntry", Parts, finish, {
    key: Some,
    entry: Some,
    bases: std::convert::identity,
    language: std::convert::identity,
    authors: std::convert::identity,
    rights: std::convert::identity,
});
