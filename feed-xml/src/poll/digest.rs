//! The 64-bit digest that a [`Seen`](super::Seen) is made of. Users store its values, so it must never change.
//!
//! A poll runs it over every byte of a feed, where SHA-1 would take longer than reading the feed. It is not
//! cryptographic: a publisher who forges a collision can only confuse the entries of its own feed.

/// Each has the byte `FF`, which UTF-8 lacks, so no text can cancel one and zero a product.
const KEYS: [u64; 4] = [0x9E37_79B9_7FFF_7C15, 0xBF58_FF6D_1CE4_E5B9, 0x94D0_49BB_13FF_11EB, 0xD6FF_FEB8_6659_FD93];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Digest(u64);

impl Digest {
    pub const START: Digest = Digest(0x243F_6A88_85A3_08D3);

    #[must_use]
    pub fn number(self, number: u64) -> Self {
        Digest(fold(number ^ KEYS[0], self.0 ^ KEYS[1]))
    }

    #[must_use]
    pub fn text(self, text: &str) -> Self {
        let mut digest = self.number(text.len() as u64);
        let (blocks, rest) = text.as_bytes().as_chunks::<64>();
        if !blocks.is_empty() {
            // The lanes do not wait for each other's products.
            let mut lanes = [digest.0; 4];
            for block in blocks {
                for ((lane, pair), key) in lanes.iter_mut().zip(block.as_chunks().0).zip(KEYS) {
                    *lane = absorb(*lane, pair, key);
                }
            }
            digest = lanes.into_iter().fold(digest, Digest::number);
        }
        let (pairs, rest) = rest.as_chunks();
        let mut last = [0; 16];
        last[..rest.len()].copy_from_slice(rest);
        Digest(pairs.iter().chain([&last]).fold(digest.0, |state, pair| absorb(state, pair, KEYS[2])))
    }

    /// The value, which is never 0, so that 0 can stand for nothing.
    pub fn finish(self) -> u64 {
        self.0.max(1)
    }
}

#[inline(always)]
fn absorb(state: u64, pair: &[u8; 16], key: u64) -> u64 {
    let pair = u128::from_le_bytes(*pair);
    fold(pair as u64 ^ key, (pair >> 64) as u64 ^ state)
}

#[inline(always)]
fn fold(left: u64, right: u64) -> u64 {
    let product = u128::from(left) * u128::from(right);
    product as u64 ^ (product >> 64) as u64
}

#[test]
fn every_byte_of_every_length_counts() {
    let mut values = std::collections::HashSet::new();
    for length in 0..200 {
        assert!(values.insert(Digest::START.text(&"a".repeat(length)).finish()));
        for (at, other) in (0..length).flat_map(|at| [(at, "b"), (at, "\0")]) {
            let text = ["a".repeat(at), other.into(), "a".repeat(length - at - 1)].concat();
            assert!(values.insert(Digest::START.text(&text).finish()), "{text:?}");
        }
    }
    assert_ne!(Digest::START.text("ab").text("c"), Digest::START.text("a").text("bc"));
}
