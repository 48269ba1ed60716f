use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::OnceLock;

use crate::{Iri, Timestamp, Uri, XmlString};

/// What precedes a container in its document. An entry is repaired only from itself and this, so that a stream gives
/// the same entries as a whole read.
#[derive(Clone, Debug, Default)]
pub struct Context {
    /// The address of the document.
    pub address: Option<Iri>,
    /// The web site of an RSS channel.
    pub site: Option<Uri>,
    /// The `updated` of an Atom feed.
    pub updated: Option<Timestamp>,
    /// The latest date of an entry so far.
    pub(crate) latest: Option<Timestamp>,
    /// The feed's name and, once an entry needs it, the UUID named after it, under which the entries' are named.
    feed: Option<(XmlString, OnceLock<[u8; 16]>)>,
    /// Hashes of the ids so far, so that a stream's memory grows by a few bytes an entry. A tree cannot be flooded, and
    /// grows evenly where a table would double.
    seen: BTreeSet<u64>,
}

/// The namespace for names that are URLs (RFC 9562, 6.6).
const URL_NAMESPACE: [u8; 16] = 0x6BA7_B811_9DAD_11D1_80B4_00C0_4FD4_30C8_u128.to_be_bytes();

impl Context {
    /// Names the feed by the first of its id, link or title that is known before its entries. The first call stands.
    pub fn name_feed(&mut self, name: &str) {
        self.feed.get_or_insert_with(|| (XmlString::trusted(name), OnceLock::new()));
    }

    /// Whether `id` is new, which it no longer is after this call.
    pub fn is_new(&mut self, id: &str) -> bool {
        let mut hasher = DefaultHasher::new();
        id.hash(&mut hasher);
        self.seen.insert(hasher.finish())
    }

    /// How many distinct ids there have been.
    pub(crate) fn ids_seen(&self) -> usize {
        self.seen.len()
    }

    /// A `urn:uuid:` named after `parts` alone.
    pub(crate) fn feed_id(parts: &[&str]) -> Iri {
        urn(uuid(URL_NAMESPACE, parts))
    }

    /// A `urn:uuid:` named after the feed and `parts`.
    pub(crate) fn entry_id(&self, parts: &[&str]) -> Iri {
        let feed = self.feed.as_ref().map(|(name, named)| *named.get_or_init(|| uuid(URL_NAMESPACE, &[name])));
        urn(uuid(feed.unwrap_or(URL_NAMESPACE), parts))
    }
}

/// A version 5 UUID (RFC 9562, 5.5) of the parts joined by NUL, which XML text cannot hold.
pub(crate) fn uuid(namespace: [u8; 16], parts: &[&str]) -> [u8; 16] {
    let mut hasher = sha1_smol::Sha1::from(namespace);
    for (index, part) in parts.iter().enumerate() {
        hasher.update(&[0][..index.min(1)]);
        hasher.update(part.as_bytes());
    }
    let digest = hasher.digest().bytes();
    let mut bytes: [u8; 16] = std::array::from_fn(|index| digest[index]);
    bytes[6] = bytes[6] & 0x0F | 0x50;
    bytes[8] = bytes[8] & 0x3F | 0x80;
    bytes
}

fn urn(uuid: [u8; 16]) -> Iri {
    let mut text = *b"urn:uuid:00000000-0000-0000-0000-000000000000";
    let digits = uuid.into_iter().flat_map(|byte| [byte >> 4, byte & 15]);
    for (slot, digit) in text.iter_mut().filter(|slot| **slot == b'0').zip(digits) {
        *slot = b"0123456789abcdef"[usize::from(digit)];
    }
    String::from_utf8_lossy(&text).parse().expect("a UUID URN is an IRI")
}

#[test]
fn a_feed_id_is_a_version_5_uuid() {
    // From Python: uuid.uuid5(uuid.NAMESPACE_URL, "https://example.org/")
    assert_eq!(Context::feed_id(&["https://example.org/"]), "urn:uuid:527dda32-a0de-5105-a042-cb475b5f7d11");
}
