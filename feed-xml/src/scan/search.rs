//! Searches for bytes that are usually near, where a call to `memchr` would cost more than it saves.

pub(super) const BLOCK: usize = 16;

/// The index of the first byte of `block` that is `wanted`, or `BLOCK`.
///
/// `wanted` must not branch, so that the block is tested by a few vector instructions.
#[inline(always)]
pub(super) fn first_in(block: &[u8; BLOCK], wanted: impl Fn(u8) -> bool) -> usize {
    let mut hits = [0; BLOCK];
    for (hit, &byte) in hits.iter_mut().zip(block) {
        *hit = if wanted(byte) { 0xFF } else { 0 };
    }
    u128::from_le_bytes(hits).trailing_zeros() as usize / 8
}

/// The offset of the first byte from `at` on that is `wanted`, or the length.
#[inline(always)]
pub(super) fn find(bytes: &[u8], mut at: usize, wanted: impl Fn(u8) -> bool) -> usize {
    while let Some(block) = bytes[at..].first_chunk() {
        let index = first_in(block, &wanted);
        if index < BLOCK {
            return at + index;
        }
        at += BLOCK;
    }
    bytes[at..].iter().position(|&byte| wanted(byte)).map_or(bytes.len(), |index| at + index)
}

/// Where broken markup is taken to end: after the next `>` or before the next `<`, if there is one.
pub(super) fn markup_end(bytes: &[u8], at: usize) -> Option<usize> {
    let end = at + memchr::memchr2(b'<', b'>', &bytes[at..])?;
    Some(end + usize::from(bytes[end] == b'>'))
}

/// Finds a closing delimiter, and remembers a failure, so that many unclosed constructs take linear time.
#[derive(Clone, Copy, Default)]
pub(super) struct Closer {
    absent_from: Option<usize>,
}

impl Closer {
    /// The offset of the first `delimiter`, which ends in `>`, from `at` on.
    pub fn find(&mut self, bytes: &[u8], at: usize, delimiter: &[u8]) -> Option<usize> {
        if self.absent_from.is_some_and(|from| from <= at) {
            return None;
        }
        let mut starts = memchr::memchr_iter(delimiter[0], &bytes[at..]).map(|index| at + index);
        let found = starts.find(|&start| bytes[start..].starts_with(delimiter));
        if found.is_none() {
            self.absent_from = Some(at);
        }
        found
    }
}
