//! The entries that a feed has, and whether another one is among them.

use std::collections::{HashMap, HashSet};

use crate::base::value::percent_decode;
use crate::view::{self, Address, Key, Part, Source};
use crate::{Document, IntoValue, Uri};

pub(super) struct Known {
    /// For each id that is taken, the entries that have it: none if it is the head's, and several for Atom's revisions.
    ids: HashMap<String, Vec<Story>>,
    /// The keys of the entries that another fetch of the feed itself may repeat.
    keys: HashSet<Key>,
}

impl Known {
    pub fn of(document: &Document, view: &view::Feed<'_>) -> Self {
        let ids = document.unique_ids().map(|id| (id.to_owned(), Vec::new())).collect();
        let mut known = Known { ids, keys: HashSet::new() };
        for entry in view.entries() {
            let link = entry.link();
            if let Some(id) = entry.id().or(link.as_deref()) {
                known.add(id, Story::new(entry.part, entry.source()));
            }
            // One that came from another feed must not hide an entry of this feed that has its id.
            let is_known_by_id = entry.source().is_some() && entry.id().is_some() && entry.has_lone_key();
            if !is_known_by_id {
                // Entries that share a link here may each come alone in a later fetch, with the key of that link.
                known.keys.extend([entry.key(), entry.part.of.lone_key()]);
            }
        }
        known
    }

    /// Whether `key` is new, which it no longer is after this call.
    pub fn claim_key(&mut self, key: Key) -> bool {
        self.keys.insert(key)
    }

    pub fn is_free(&self, id: &str) -> bool {
        !self.ids.contains_key(id)
    }

    /// Whether the feed has `story` under `id`.
    pub fn has(&self, id: &str, story: &Story) -> bool {
        self.ids.get(id).is_some_and(|stories| stories.iter().any(|known| known.is(story)))
    }

    pub fn add(&mut self, id: &str, story: Story) {
        self.ids.entry(id.to_owned()).or_default().push(story);
    }
}

/// What tells two entries apart that have one id.
#[derive(Clone)]
pub(super) struct Story {
    link: Option<Uri>,
    title: Option<String>,
    /// `None` for the feed that is merged into, and for one of which nothing is known.
    publisher: Option<Publisher>,
}

impl Story {
    pub fn new(entry: Part<'_>, source: Option<Source<'_>>) -> Self {
        Story {
            link: entry.link().and_then(comparable),
            title: entry.title().map(|title| title.to_string()),
            publisher: source.filter(|source| *source != Source::NONE).map(|source| Publisher::new(&source)),
        }
    }

    /// The link and the title.
    pub fn words(&self) -> [&str; 2] {
        [self.link.as_ref().map_or("", Uri::as_str), self.title.as_deref().unwrap_or_default()]
    }

    fn is(&self, other: &Story) -> bool {
        let is_same_feed = match (&self.publisher, &other.publisher) {
            (Some(ours), Some(theirs)) => ours.is(theirs),
            (ours, theirs) => ours.is_none() && theirs.is_none(),
        };
        // A merged entry has the link as it was repaired, which may escape more than the view does.
        let decoded = |story: &Story| story.link.as_ref().map(|link| percent_decode(link.as_str()));
        let same_link = self.link == other.link || decoded(self) == decoded(other);
        let same_title = self.title == other.title;
        // A feed may have corrected its own entry since the last merge.
        if is_same_feed { same_link || same_title } else { same_link && same_title }
    }
}

/// A feed, as far as any format records a source. RSS 2.0 keeps only its title and one address.
#[derive(Clone)]
struct Publisher {
    addresses: Vec<Uri>,
    id: Option<String>,
    title: Option<String>,
}

impl Publisher {
    fn new(source: &Source<'_>) -> Self {
        Publisher {
            addresses: [source.self_link(), source.link()].into_iter().flatten().filter_map(comparable).collect(),
            id: source.id().map(String::from),
            title: source.title().map(|title| title.to_string()),
        }
    }

    fn is(&self, other: &Publisher) -> bool {
        // Addresses come first, since two sites that were set up from one template may share an id.
        if !self.addresses.is_empty() && !other.addresses.is_empty() {
            return self.addresses.iter().any(|address| other.addresses.contains(address));
        }
        self.id == other.id && self.title == other.title
    }
}

/// The address as RSS spells it, unless it only fills a link that is required.
fn comparable(address: Address<'_>) -> Option<Uri> {
    address.into_value().ok().filter(|address| *address != Uri::BLANK)
}
