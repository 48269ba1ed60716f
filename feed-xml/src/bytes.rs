//! Searches for bytes that are usually near, where a call to `memchr` would cost more than it saves.
//!
//! A test for a `wanted` byte must not branch, so that the compiler makes a few vector instructions of it.

const WORD: usize = 8;
const BLOCK: usize = 32;
pub(crate) const STRETCH: usize = 64;

/// Whether any byte is `wanted`.
#[inline(always)]
pub(crate) fn any_in(bytes: &[u8], wanted: impl Fn(u8) -> bool) -> bool {
    bytes.iter().fold(0, |any, &byte| any | u8::from(wanted(byte))) != 0
}

/// A bit for each byte of `stretch` that is `wanted`.
#[inline(always)]
pub(crate) fn all_in(stretch: &[u8; STRETCH], wanted: impl Fn(u8) -> bool) -> u64 {
    let mut hits = [0; STRETCH];
    for (hit, &byte) in hits.iter_mut().zip(stretch) {
        *hit = u8::from(wanted(byte));
    }
    // The product gathers the lowest bit of each byte in its top byte.
    let gather = |word: &[u8; WORD]| u64::from_le_bytes(*word).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    hits.as_chunks().0.iter().rev().fold(0, |bits, word| bits << 8 | gather(word))
}

/// `bytes` without the whole blocks at its start that have no `wanted` byte.
#[inline(always)]
fn skip_blocks(mut bytes: &[u8], wanted: impl Fn(u8) -> bool) -> &[u8] {
    while let Some((block, after)) = bytes.split_first_chunk::<BLOCK>()
        && !any_in(block, &wanted)
    {
        bytes = after;
    }
    bytes
}

/// The offset of the first byte from `at` on that is `wanted`, or the length.
#[inline]
pub(crate) fn find(bytes: &[u8], at: usize, wanted: impl Fn(u8) -> bool) -> usize {
    let rest = skip_blocks(&bytes[at..], &wanted);
    bytes.len() - rest.len() + rest.iter().position(|&byte| wanted(byte)).unwrap_or(rest.len())
}

/// Like [`find`], but quicker, for a byte that is in `set` or less than `below`, which is at most 0x80.
#[inline(always)]
pub(crate) fn find_any<const COUNT: usize>(bytes: &[u8], at: usize, set: [u8; COUNT], below: u8) -> usize {
    const ONES: u64 = u64::MAX / 0xFF;
    // Sets the top bit of the first byte that is less than `limit`, and of no byte before it.
    let less = |word: u64, limit: u8| word.wrapping_sub(ONES * u64::from(limit)) & !word & (ONES << 7);
    let wanted = |byte: u8| set.iter().fold(byte < below, |any, &one| any | (byte == one));
    let mut rest = &bytes[at..];
    loop {
        for _ in 0..BLOCK / WORD {
            let Some((word, after)) = rest.split_first_chunk() else {
                return find(bytes, bytes.len() - rest.len(), wanted);
            };
            let word = u64::from_le_bytes(*word);
            let hits = set.iter().fold(less(word, below), |hits, &one| hits | less(word ^ (ONES * u64::from(one)), 1));
            if hits != 0 {
                return bytes.len() - rest.len() + hits.trailing_zeros() as usize / 8;
            }
            rest = after;
        }
        rest = skip_blocks(rest, wanted);
    }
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

#[test]
fn finds_the_first_wanted_byte_at_every_offset() {
    for (byte, at) in (0..=u8::MAX).flat_map(|byte| (0..120).map(move |at| (byte, at))) {
        let mut bytes = [b';', 0xBC, b'=', b' '].repeat(30);
        bytes[119] = b'&';
        bytes[at] = byte;
        let wanted = |byte: u8| matches!(byte, b'<' | b'&' | ..b' ');
        let first = bytes.iter().position(|&byte| wanted(byte)).unwrap_or(bytes.len());
        assert_eq!(
            (find_any(&bytes, 0, [b'<', b'&'], b' '), find(&bytes, 0, wanted)),
            (first, first),
            "{byte} at {at}"
        );
    }
}
