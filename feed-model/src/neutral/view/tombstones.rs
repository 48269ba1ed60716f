//! The entries that a feed withdraws (RFC 6721).

use std::collections::HashMap;

use super::part::Part;
use super::raw::attribute;
use crate::Timestamp;
use crate::base::value::timestamp::lenient::parse_loose_date;
use crate::markup::Markup;
use crate::namespace::spelling::TOMBSTONES;

/// Each id that the `head` of a feed withdraws, with the time if that can be read.
///
/// The typed extension does not serve: it needs a date, and an IRI where RSS has any `guid`.
pub fn tombstones(head: &Markup) -> impl Iterator<Item = (&str, Option<Timestamp>)> {
    let elements = head.elements().iter().filter(|element| element.means(TOMBSTONES, "deleted-entry"));
    elements.filter_map(|element| {
        let when = attribute(element, "when").and_then(|when| parse_loose_date(when).ok());
        Some((attribute(element, "ref")?, when.map(|when| when.date)))
    })
}

/// For each id, the time of its last withdrawal. One with no time is for good.
pub(crate) struct Tombstones(HashMap<String, Option<Timestamp>>);

impl Tombstones {
    pub fn of(head: &Markup) -> Self {
        let mut times = HashMap::new();
        for (id, when) in tombstones(head) {
            let latest = times.entry(id.to_owned()).or_insert(when);
            *latest = latest.zip(when).map(|(latest, when)| latest.max(when));
        }
        Tombstones(times)
    }

    /// An entry that changed after its tombstone was published again (RFC 6721, 3).
    pub fn withdraw(&self, entry: Part<'_>) -> bool {
        match entry.id().and_then(|id| self.0.get(id)) {
            Some(Some(when)) => entry.updated().max(entry.published()) <= Some(*when),
            Some(None) => true,
            None => false,
        }
    }
}
