//! What the reader and writer of RSS 1.0 agree on: the note on the channel's `rdf:Seq`, which has no field.

use feed_model::__private::Field;

/// The note holds the `items` element as published and, as its position, the [`Order`] of the items that were read.
/// It is written back only while they are the same.
pub(crate) const SEQUENCE: Field = Field::new("sequence");

/// A digest of `rdf:about` values in order. It is stored, so it must never change.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Order(pub u32);

impl Order {
    pub fn and(self, about: &str) -> Self {
        Order(about.bytes().chain([0xFF]).fold(self.0, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)))
    }
}
