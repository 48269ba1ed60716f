//! What the reader and writer of RSS 1.0 agree on: the note on the channel's `rdf:Seq`, which has no field.

use super::Item;
use crate::markup::note::Notes;
use crate::markup::{Field, SetAside};

/// The note holds the `items` element as published and, as its position, the [`Order`] of the items that were read.
/// It is written back only while they are the same. If it put the items in another order, a second note holds the
/// place that each had in the document.
pub const SEQUENCE: Field = Field::new("sequence");

/// A digest of `rdf:about` values in order. It is stored, so it must never change.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Order(pub u32);

impl Order {
    /// The digest of these items.
    pub fn of(items: &[Item]) -> Self {
        items.iter().fold(Order::default(), |order, item| order.and(item.about().as_str()))
    }

    /// The digest with one more item at the end.
    pub fn and(self, about: &str) -> Self {
        Order(about.bytes().chain([0xFF]).fold(self.0, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)))
    }
}

/// The second note: the place that each item had in the document.
pub fn places_note(places: &[usize]) -> SetAside {
    SetAside::Text(places.iter().map(usize::to_string).collect::<Vec<_>>().join(" ").into())
}

/// The items in the order in which they were published, while they are the ones that were read.
pub fn as_they_stood<'a>(items: &'a [Item], notes: Notes<'_>) -> Vec<&'a Item> {
    let note = notes.asides(SEQUENCE).nth(1).filter(|(_, read_with)| Order::of(items) == Order(*read_with as u32));
    let Some((SetAside::Text(places), _)) = note else { return items.iter().collect() };
    let mut places = places.split(' ').map(|place| place.parse::<usize>().ok());
    let mut placed: Vec<_> = items.iter().map(|item| (places.next(), item)).collect();
    placed.sort_by_key(|(place, _)| *place);
    placed.into_iter().map(|(_, item)| item).collect()
}

#[test]
fn the_digest_is_the_one_that_stored_data_holds() {
    assert_eq!(Order::default().and("urn:example:1").and("urn:example:2"), Order(0xAD48_502F));
}
