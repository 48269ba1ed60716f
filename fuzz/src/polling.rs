//! The targets for what a feed reader handles besides feeds: fetches in a row, the stored `Seen`, and OPML.

use crate::promises::{any_stored_seen_works, opml_reads_back, polls_the_same};
use crate::{mutate, parser};

/// Skipping entries changes nothing, in fetches that are the input and a few variations of it.
pub fn poll(bytes: &[u8]) {
    let seed = bytes.iter().fold(0u32, |seed, &byte| seed.wrapping_mul(31).wrapping_add(byte.into()));
    let vary = |bytes: &[u8], step: u32| mutate(bytes, seed.wrapping_add(step)).unwrap_or_default();
    let varied = vary(bytes, 0);
    let cut = &bytes[..seed as usize % (bytes.len() + 1)];
    polls_the_same(&parser(bytes), &[&varied, bytes, &vary(bytes, 1), &vary(&varied, 2), cut, bytes]);
}

/// A stored `Seen` is refused or works.
pub fn seen(bytes: &[u8]) {
    any_stored_seen_works(bytes);
}

/// What is read as OPML can be written, and reads back the same.
pub fn opml(bytes: &[u8]) {
    opml_reads_back(&parser(bytes), bytes);
}
