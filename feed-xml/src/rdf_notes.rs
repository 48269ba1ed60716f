//! What the reader and writer of RSS 1.0 agree on: the notes on the channel's references, which have no fields.

pub(crate) const IMAGE_REFERENCE: &str = "image_reference";
pub(crate) const TEXT_INPUT_REFERENCE: &str = "text_input_reference";

/// The note holds the `items` element as published and, as its position, the [`Order`] of the items that were read.
/// It is written back only while they are the same.
pub(crate) const SEQUENCE: &str = "sequence";

/// A digest of `rdf:about` values in order. It is stored, so it must never change.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Order(pub u32);

impl Order {
    pub fn and(self, about: &str) -> Self {
        Order(about.bytes().chain([0xFF]).fold(self.0, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)))
    }
}
