//! What the reader and writer of RSS 1.0 agree on: the note on the channel's `rdf:Seq`, which has no field.

use std::fmt::Write;

use feed_model::__private::notes::{Field, Notes};
use feed_model::markup::SetAside;
use feed_model::rdf::Item;

use crate::lookup::sort_by_numbers;

/// The note holds the `items` element as published and, as its position, the [`Order`] of the items that were read.
/// It is written back only while they are the same. If it put the items in another order, a second note holds the
/// place that each had in the document.
pub(crate) const SEQUENCE: Field = Field::new("sequence");

/// A digest of `rdf:about` values in order. It is stored, so it must never change.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Order(pub u32);

impl Order {
    pub fn of(items: &[Item]) -> Self {
        items.iter().fold(Order::default(), |order, item| order.and(item.about().as_str()))
    }

    pub fn and(self, about: &str) -> Self {
        let step = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        Order(step(about.bytes().fold(self.0, step), 0xFF))
    }
}

pub(crate) fn places_note(places: &[usize]) -> SetAside {
    let mut text = String::new();
    for place in places {
        _ = write!(text, " {place}");
    }
    SetAside::Text(text.trim_ascii_start().into())
}

/// The items in the order in which they were published, while they are the ones that were read.
pub(crate) fn as_they_stood<'a>(items: &'a [Item], notes: Notes<'_>) -> Vec<&'a Item> {
    let mut stood: Vec<_> = items.iter().collect();
    if let Some((SetAside::Text(note), read_with)) = notes.asides(SEQUENCE).nth(1)
        && Order::of(items) == Order(read_with as u32)
    {
        let mut places = vec![0; items.len()];
        for (at, place) in note.split(' ').enumerate().take(items.len()) {
            places[at] = place.parse().unwrap_or(0);
        }
        sort_by_numbers(&mut stood, &places);
    }
    stood
}
