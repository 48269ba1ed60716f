//! Keys and fingerprints. Users store both, so how they are made must never change.
//! `docs/reference/keys.md` defines them.

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use super::address::Scope;
use super::entry::Identity;
use super::inherited::{Giver, Inherited};
use super::part::{Of, Part};
use super::{Address, Entry, Text};
use crate::{AnyEntry, Code, Document, Timestamp, ValueError};

macro_rules! digest {
    ($(#[$doc:meta])* $name:ident, $what:literal) => {
        $(#[$doc])*
        ///
        /// It is 16 bytes. `Display`, `FromStr` and serde write them as 32 hexadecimal digits.
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name([u8; 16]);

        impl $name {
            /// The bytes, for storage.
            pub const fn to_bytes(self) -> [u8; 16] {
                self.0
            }

            /// The value that has these bytes.
            pub const fn from_bytes(bytes: [u8; 16]) -> Self {
                $name(bytes)
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{:032x}", u128::from_be_bytes(self.0))
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}({self})", stringify!($name))
            }
        }

        impl std::str::FromStr for $name {
            type Err = ValueError;

            fn from_str(text: &str) -> Result<Self, ValueError> {
                match u128::from_str_radix(text, 16) {
                    Ok(number) if text.len() == 32 && !text.starts_with('+') => Ok($name(number.to_be_bytes())),
                    _ => Err(ValueError::new(Code::INVALID_VALUE, text, $what, "write 32 hexadecimal digits")),
                }
            }
        }

        crate::base::serial::as_string!($name);
    };
}

digest! {
    /// What tells an entry from the others of its feed, from one fetch to the next: [`Entry::key`](super::Entry::key).
    Key, "an entry's key"
}

digest! {
    /// A digest of what an entry says: [`Entry::fingerprint`](super::Entry::fingerprint).
    Fingerprint, "an entry's fingerprint"
}

impl Key {
    /// The keys that these entries would have in one document.
    pub(crate) fn of_each(entries: &[AnyEntry]) -> Vec<Key> {
        keys_among(entries.len(), |index| Of::any(&entries[index]))
    }
}

impl<'a> Entry<'a> {
    /// The view that keys and fingerprints are made from: nothing is inherited, and addresses are as written.
    pub(crate) fn as_written(entry: &'a AnyEntry) -> Self {
        let nothing = Giver::Head(Part::new(Of::Nothing, Scope::as_written()));
        let inherited = Inherited::new(Scope::as_written(), nothing);
        Entry::new(Of::any(entry), Arc::new(inherited), Identity::Alone)
    }

    /// The same view of an entry that is held apart from its document, with the key that it has there.
    pub(crate) fn with_key(self, key: Key) -> Self {
        Entry::new(self.part.of, self.inherited, Identity::Stored(key))
    }
}

/// SHA-1 over a list of strings, each after its length.
#[derive(Default)]
struct Hasher {
    sha: sha1_smol::Sha1,
    has_value: bool,
}

impl Hasher {
    fn after(previous: Key, step: u8) -> Self {
        let mut hasher = Hasher::default();
        hasher.sha.update(&previous.0);
        hasher.sha.update(&[step]);
        hasher
    }

    fn add(&mut self, value: Option<&str>) -> &mut Self {
        let value = value.unwrap_or_default();
        self.sha.update(&(value.len() as u64).to_be_bytes());
        self.sha.update(value.as_bytes());
        self.has_value |= !value.is_empty();
        self
    }

    fn text(&mut self, text: Option<Text<'_>>) -> &mut Self {
        self.add(text.as_ref().map(Text::as_str))
    }

    fn address(&mut self, address: Option<Address<'_>>) -> &mut Self {
        self.add(address.as_deref())
    }

    fn date(&mut self, date: Option<Timestamp>) -> &mut Self {
        self.add(date.map(|date| date.unix_seconds().to_string()).as_deref())
    }

    fn finish(&self) -> [u8; 16] {
        let digest = self.sha.digest().bytes();
        std::array::from_fn(|index| digest[index])
    }
}

/// The steps that take values from the entry. One more counts the entries that are still alike.
const STEPS: std::ops::RangeInclusive<u8> = 1..=5;
const START: Key = Key([0; 16]);

/// The key after `step`, or `None` if the entry has nothing for that step.
fn advance(entry: Of<'_>, key: Key, step: u8) -> Option<Key> {
    // Nothing of the feed counts, so a key stays when the feed moves.
    let entry = Part::new(entry, Scope::as_written());
    let mut hasher = Hasher::after(key, step);
    match step {
        1 => hasher.add(entry.id()),
        2 => hasher.address(entry.link()),
        3 => hasher.address(entry.enclosures().next().map(|first| first.url())),
        4 => hasher.text(entry.title()).date(entry.published()),
        _ => hasher.text(entry.summary()).text(entry.content()).date(entry.updated()),
    };
    hasher.has_value.then(|| Key(hasher.finish()))
}

fn numbered(key: Key, number: usize) -> Key {
    Key(Hasher::after(key, STEPS.end() + 1).add(Some(&number.to_string())).finish())
}

/// The key that an entry has if no other is like it.
pub(super) fn lone_key(entry: Of<'_>) -> Key {
    STEPS.into_iter().find_map(|step| advance(entry, START, step)).unwrap_or_else(|| numbered(START, 1))
}

/// The key of each entry, all distinct.
pub(super) fn keys(document: &Document) -> Vec<Key> {
    keys_among(document.entry_count(), |index| Of::entry(document, index))
}

fn keys_among<'a>(count: usize, entry: impl Fn(usize) -> Of<'a>) -> Vec<Key> {
    let mut keys = vec![START; count];
    let mut open: Vec<usize> = (0..keys.len()).collect();
    for step in STEPS {
        let mut counts = HashMap::<Key, usize>::with_capacity(open.len());
        for &index in &open {
            if let Some(key) = advance(entry(index), keys[index], step) {
                keys[index] = key;
                *counts.entry(key).or_default() += 1;
            }
        }
        open.retain(|&index| counts.get(&keys[index]) != Some(&1));
    }
    let mut counts = HashMap::<Key, usize>::new();
    for index in open {
        let count = counts.entry(keys[index]).or_default();
        *count += 1;
        keys[index] = numbered(keys[index], *count);
    }
    keys
}

pub(super) fn fingerprint(entry: Of<'_>) -> Fingerprint {
    let entry = Part::new(entry, Scope::as_written());
    let mut hasher = Hasher::default();
    hasher.text(entry.title()).address(entry.link()).text(entry.summary()).text(entry.content());
    for enclosure in entry.enclosures() {
        hasher.add(Some("enclosure")).address(Some(enclosure.url()));
    }
    for author in entry.authors() {
        hasher.add(Some("author")).add(author.name().or(author.email()).as_deref());
    }
    for category in entry.categories() {
        hasher.add(Some("category")).add(Some(&category.term()));
    }
    Fingerprint(hasher.finish())
}
