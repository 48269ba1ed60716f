//! Searches for bytes that are usually near, where a call to `memchr` would cost more than it saves.
//!
//! A test for a `wanted` byte must not branch, so that the compiler makes a few vector instructions of it.

const WORD: usize = 8;
const BLOCK: usize = 32;
/// How many bytes [`all_in`] looks at.
pub const STRETCH: usize = 64;

/// Whether any byte is `wanted`.
#[inline(always)]
pub fn any_in(bytes: &[u8], wanted: impl Fn(u8) -> bool) -> bool {
    bytes.iter().fold(0, |any, &byte| any | u8::from(wanted(byte))) != 0
}

/// A bit for each byte of `stretch` that is `wanted`.
#[inline(always)]
pub fn all_in(stretch: &[u8; STRETCH], wanted: impl Fn(u8) -> bool) -> u64 {
    let mut hits = [0; STRETCH];
    for at in 0..STRETCH {
        hits[at] = u8::from(wanted(stretch[at])).wrapping_neg() & (1 << (at % WORD));
    }
    // The product has the sum of a word's bytes in its top byte.
    let mut bits = [0; STRETCH / WORD];
    for (sum, word) in bits.iter_mut().zip(hits.as_chunks().0) {
        *sum = (u64::from_le_bytes(*word).wrapping_mul(0x0101_0101_0101_0101) >> 56) as u8;
    }
    u64::from_le_bytes(bits)
}

/// Calls `visit` with the offset of each byte that is `wanted`, which a space must not be. It suits bytes that come
/// every few words, as the brackets of HTML do.
#[inline(always)]
pub fn visit_all(bytes: &[u8], wanted: impl Fn(u8) -> bool + Copy, mut visit: impl FnMut(usize)) {
    let (stretches, rest) = bytes.as_chunks::<STRETCH>();
    let mut last = [b' '; STRETCH];
    last[..rest.len()].copy_from_slice(rest);
    for (index, stretch) in stretches.iter().chain([&last]).enumerate() {
        let mut hits = all_in(stretch, wanted);
        while hits != 0 {
            visit(index * STRETCH + hits.trailing_zeros() as usize);
            hits &= hits - 1;
        }
    }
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
pub fn find(bytes: &[u8], at: usize, wanted: impl Fn(u8) -> bool) -> usize {
    let rest = skip_blocks(&bytes[at..], &wanted);
    bytes.len() - rest.len() + rest.iter().position(|&byte| wanted(byte)).unwrap_or(rest.len())
}

/// Like [`any_in`], for any length. Pieces of a fixed length, the last of which may overlap, leave no bytes over.
#[inline(always)]
pub fn contains(bytes: &[u8], wanted: impl Fn(u8) -> bool + Copy) -> bool {
    // The compiler makes poor code of a piece that is shorter than a block.
    if let Some(last) = bytes.last_chunk::<BLOCK>() {
        bytes.as_chunks::<BLOCK>().0.iter().any(|block| any_in(block, wanted)) || any_in(last, wanted)
    } else if let (Some(first), Some(last)) = (bytes.first_chunk::<{ BLOCK / 2 }>(), bytes.last_chunk()) {
        any_in([*first, *last].as_flattened(), wanted)
    } else {
        bytes.iter().any(|&byte| wanted(byte))
    }
}

/// How many bytes are `wanted`. They are summed in bytes, so that it takes a few vector instructions.
#[inline(always)]
pub fn count(bytes: &[u8], wanted: impl Fn(u8) -> bool) -> usize {
    let in_chunk = |chunk: &[u8]| chunk.iter().fold(0u8, |sum, &byte| sum + u8::from(wanted(byte)));
    bytes.chunks(3 * STRETCH).map(|chunk| usize::from(in_chunk(chunk))).sum()
}

/// `a == b`, without a call for what is as short as a name.
#[inline(always)]
pub fn same_bytes(a: &[u8], b: &[u8]) -> bool {
    #[inline(always)]
    fn same_ends<const LENGTH: usize>(a: &[u8], b: &[u8]) -> bool {
        a.first_chunk::<LENGTH>() == b.first_chunk() && a.last_chunk::<LENGTH>() == b.last_chunk()
    }
    match a.len() {
        length if length != b.len() => false,
        17.. => a == b,
        8.. => same_ends::<8>(a, b),
        4.. => same_ends::<4>(a, b),
        2.. => same_ends::<2>(a, b),
        _ => a.first() == b.first(),
    }
}

#[test]
fn finds_a_wanted_byte_at_every_offset_of_every_length() {
    let wanted = |byte: u8| byte == b'<';
    for length in 0..120 {
        assert!(!contains(&vec![b'x'; length], wanted));
        assert_eq!(find(&vec![b'x'; length], 0, wanted), length);
        for at in 0..length {
            let mut bytes = vec![b'x'; length];
            bytes[at] = b'<';
            assert_eq!((contains(&bytes, wanted), find(&bytes, 0, wanted)), (true, at), "{at} of {length}");
            let mut visited = Vec::new();
            visit_all(&bytes, wanted, |at| visited.push(at));
            assert_eq!(visited, [at]);
        }
    }
}
