//! Changes to markup that keep its tags whole. A change to single bytes seldom gets past the scanner.

use std::ops::Range;

#[rustfmt::skip]
const VALUES: &[&str] = &[
    "", " ", "x", " 1 ", "24", "-1.5", "/a b", "..//a", "a:1", "https://example.org/1", "é", "&#13;", "&lt;b>", "a@example.org",
    "N a@example.org", "2026-03-01", "1 Mar 26 9:30", "en_US", "false", "alternate", "html", "xhtml", "text/html", "a/b",
];

/// Drops, copies, moves, renames or refills one part of `text`. `None` if it has no such part.
pub fn mutate(text: &[u8], seed: u32) -> Option<Vec<u8>> {
    let mut state = u64::from(seed);
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % bound.max(1)
    };
    let places = |marks: &[u8]| -> Vec<usize> { (0..text.len()).filter(|&at| marks.contains(&text[at])).collect() };
    let until = |start: usize, marks: &[u8]| Some(start..start + text[start..].iter().position(|b| marks.contains(b))?);
    let (tags, values) = (places(if text.starts_with(b"{") { b"," } else { b"<" }), places(b">\""));
    let (from, to, value) = (below(tags.len()), *tags.get(below(tags.len()))?, *values.get(below(values.len()))?);
    let part = element(text, &tags[from..]);
    let replace = |range: Range<usize>, new: &[u8]| [&text[..range.start], new, &text[range.end..]].concat();
    Some(match below(7) {
        0 => replace(part, b""),
        1 => replace(to..to, &text[part]),
        2 => replace(part.end..part.end, &text[part]),
        3 if to <= part.start => replace(to..part.end, &[&text[part.clone()], &text[to..part.start]].concat()),
        4 => {
            let (old, new) = (&text[until(part.start + 1, b" />")?], &text[until(to + 1, b" />")?]);
            let rest = &text[part.start + 1 + old.len()..part.end.max(part.start + 1 + old.len())];
            let inner = rest.strip_suffix(&[old, b">"].concat()[..]);
            let rest = inner.map_or(rest.to_vec(), |inner| [inner, new, b">"].concat());
            replace(part, &[b"<", new, &rest].concat())
        }
        _ => replace(until(value + 1, b"<\"")?, VALUES[below(VALUES.len())].as_bytes()),
    })
}

/// The element that starts at the first of `tags`, or else all up to the next.
fn element(text: &[u8], tags: &[usize]) -> Range<usize> {
    let mut depth = 0;
    for (index, &start) in tags.iter().enumerate() {
        let end = tags.get(index + 1).copied().unwrap_or(text.len());
        let is_empty = text[start..end].windows(2).any(|pair| pair == b"/>");
        depth += match text[start..end] {
            [b'<', b'/', ..] => -1,
            [b'<', first, ..] if first.is_ascii_alphabetic() && !is_empty => 1,
            _ => 0,
        };
        if depth <= 0 {
            return tags[0]..end;
        }
    }
    tags[0]..tags.get(1).copied().unwrap_or(text.len())
}

/// Has half of a target's changes made by [`mutate`].
#[macro_export]
macro_rules! mutate_markup {
    () => {
        libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
            match seed.is_multiple_of(2).then(|| $crate::mutate(&data[..size], seed)).flatten() {
                Some(changed) if changed.len() <= max_size => {
                    data[..changed.len()].copy_from_slice(&changed);
                    changed.len()
                }
                _ => libfuzzer_sys::fuzzer_mutate(data, size, max_size),
            }
        });
    };
}
