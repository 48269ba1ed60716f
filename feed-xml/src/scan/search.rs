//! Searches for bytes that are usually near, where a call to `memchr` would cost more than it saves.

const BLOCK: usize = 16;
pub(super) const STRETCH: usize = 64;

/// The index of the first byte of `block` that is `wanted`.
///
/// `wanted` must not branch, so that the block is tested by a few vector instructions.
#[inline(always)]
fn first_in(block: &[u8; BLOCK], wanted: impl Fn(u8) -> bool) -> Option<usize> {
    let mut hits = [0; BLOCK];
    for (hit, &byte) in hits.iter_mut().zip(block) {
        *hit = if wanted(byte) { 0xFF } else { 0 };
    }
    let hits = u128::from_le_bytes(hits);
    (hits != 0).then(|| hits.trailing_zeros() as usize / 8)
}

/// A bit for each byte of `stretch` that is `wanted`.
#[inline(always)]
pub(super) fn all_in(stretch: &[u8; STRETCH], wanted: impl Fn(u8) -> bool) -> u64 {
    let mut hits = [0; STRETCH];
    for (hit, &byte) in hits.iter_mut().zip(stretch) {
        *hit = u8::from(wanted(byte));
    }
    // The product gathers the lowest bit of each byte in its top byte.
    let gather = |word: &[u8; 8]| u64::from_le_bytes(*word).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    hits.as_chunks().0.iter().rev().fold(0, |bits, word| bits << 8 | gather(word))
}

/// The offset of the first byte from `at` on that is `wanted`, or the length.
#[inline(always)]
pub(super) fn find(bytes: &[u8], at: usize, wanted: impl Fn(u8) -> bool) -> usize {
    let mut rest = &bytes[at..];
    while let Some((block, after)) = rest.split_first_chunk() {
        if let Some(index) = first_in(block, &wanted) {
            return bytes.len() - rest.len() + index;
        }
        rest = after;
    }
    bytes.len() - rest.len() + rest.iter().position(|&byte| wanted(byte)).unwrap_or(rest.len())
}

/// Where broken markup is taken to end: after the next `>` or before the next `<`, if there is one.
pub(super) fn markup_end(bytes: &[u8], at: usize) -> Option<usize> {
    let end = at + memchr::memchr2(b'<', b'>', &bytes[at..])?;
    Some(end + usize::from(bytes[end] == b'>'))
}

/// Finds a closing delimiter, and remembers a failure, so that many unclosed constructs take linear time.
#[derive(Clone, Copy, Default)]
pub(super) struct Closer {
    /// The length of the text's end that has none. It stays true when a window drops its start.
    absent_in: usize,
}

impl Closer {
    /// The offset of the first `delimiter` from `at` on.
    pub fn find(&mut self, bytes: &[u8], at: usize, delimiter: &[u8]) -> Option<usize> {
        if bytes.len() - at <= self.absent_in {
            return None;
        }
        let mut starts = memchr::memchr_iter(delimiter[0], &bytes[at..]).map(|index| at + index);
        let found = starts.find(|&start| bytes[start..].starts_with(delimiter));
        if found.is_none() {
            self.absent_in = bytes.len() - at;
        }
        found
    }
}
