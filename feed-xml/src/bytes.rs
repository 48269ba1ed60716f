//! Searches for bytes that are usually near, where a call to `memchr` would cost more than it saves.

pub(crate) const BLOCK: usize = 16;
pub(crate) const STRETCH: usize = 64;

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

/// Whether any byte is `wanted`. There is no early exit, so that it takes a few vector instructions.
#[inline(always)]
pub(crate) fn any_in(bytes: &[u8], wanted: impl Fn(u8) -> bool) -> bool {
    bytes.iter().fold(0, |any, &byte| any | u8::from(wanted(byte))) != 0
}

/// A bit for each byte of a block or a stretch that is `wanted`.
#[inline(always)]
pub(crate) fn all_in<const LENGTH: usize>(stretch: &[u8; LENGTH], wanted: impl Fn(u8) -> bool) -> u64 {
    let mut hits = [0; LENGTH];
    for (hit, &byte) in hits.iter_mut().zip(stretch) {
        *hit = u8::from(wanted(byte));
    }
    // The product gathers the lowest bit of each byte in its top byte.
    let gather = |word: &[u8; 8]| u64::from_le_bytes(*word).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    hits.as_chunks().0.iter().rev().fold(0, |bits, word| bits << 8 | gather(word))
}

/// The offset of the first byte from `at` on that is `wanted`, or the length.
#[inline(always)]
pub(crate) fn find(bytes: &[u8], at: usize, wanted: impl Fn(u8) -> bool) -> usize {
    let mut rest = &bytes[at..];
    while let Some((block, after)) = rest.split_first_chunk() {
        if let Some(index) = first_in(block, &wanted) {
            return bytes.len() - rest.len() + index;
        }
        rest = after;
    }
    bytes.len() - rest.len() + rest.iter().position(|&byte| wanted(byte)).unwrap_or(rest.len())
}

/// How many bytes are `wanted`. They are summed in bytes, so that it takes a few vector instructions.
#[inline(always)]
pub(crate) fn count(bytes: &[u8], wanted: impl Fn(u8) -> bool) -> usize {
    let in_chunk = |chunk: &[u8]| chunk.iter().fold(0u8, |sum, &byte| sum + u8::from(wanted(byte)));
    bytes.chunks(3 * STRETCH).map(|chunk| usize::from(in_chunk(chunk))).sum()
}

/// Appends `source[run]`. A short run is copied as a whole stretch, which needs no call, and then cut to size.
#[inline(always)]
pub(crate) fn push_run(out: &mut String, source: &str, run: std::ops::Range<usize>) {
    match source.get(run.start..run.start + STRETCH) {
        Some(stretch) if run.end - run.start <= STRETCH => {
            let length = out.len() + (run.end - run.start);
            out.push_str(stretch);
            out.truncate(length);
        }
        _ => out.push_str(&source[run]),
    }
}
