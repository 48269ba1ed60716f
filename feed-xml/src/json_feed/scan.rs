//! Checking JSON's grammar (RFC 8259) in one pass, without recursion, and listing the values on the way.
//!
//! serde_json tells where a value stands only if it passes over all of it, which would take a pass for each of a
//! feed's levels. It still words the errors, and a property holds that both accept the same texts.

use feed_model::__private::bytes::{STRETCH, all_in};

/// The value that `text` starts with, and then the names and values within it, down to `levels`, in the order in which
/// they start. `None` if it is not valid. Whatever follows it is not looked at.
pub(super) fn values(text: &str, levels: usize) -> Option<Vec<&str>> {
    let bytes = text.as_bytes();
    let mut found = Vec::with_capacity(if levels > 1 { (text.len() / 32).min(4096) } else { 32 });
    // The closing bracket of each open value, and for those that are listed, their index and start.
    let (mut brackets, mut listed) = (Vec::new(), Vec::new());
    let mut at = 0;
    loop {
        let is_listed = brackets.len() <= levels;
        if brackets.last() == Some(&b'}') {
            let end = (*bytes.get(at)? == b'"').then(|| string_end(bytes, at + 1))??;
            if is_listed {
                found.push(&text[at..end]);
            }
            at = skip_space(bytes, end);
            at = (*bytes.get(at)? == b':').then(|| skip_space(bytes, at + 1))?;
        }
        if let opening @ (b'{' | b'[') = *bytes.get(at)? {
            let closing = if opening == b'{' { b'}' } else { b']' };
            brackets.push(closing);
            if is_listed {
                listed.push((found.len(), at));
                found.push("");
            }
            at = skip_space(bytes, at + 1);
            if *bytes.get(at)? != closing {
                continue;
            }
        } else {
            let end = scalar_end(bytes, at)?;
            if is_listed {
                found.push(&text[at..end]);
            }
            at = end;
        }
        loop {
            let Some(&closing) = brackets.last() else { return Some(found) };
            at = skip_space(bytes, at) + 1;
            match *bytes.get(at - 1)? {
                b',' => break,
                byte if byte != closing => return None,
                _ => brackets.pop(),
            };
            if brackets.len() <= levels {
                let (index, start) = listed.pop()?;
                found[index] = &text[start..at];
            }
        }
        at = skip_space(bytes, at);
    }
}

#[inline(always)]
fn skip(bytes: &[u8], mut at: usize, is_skipped: impl Fn(u8) -> bool) -> usize {
    while bytes.get(at).is_some_and(|&byte| is_skipped(byte)) {
        at += 1;
    }
    at
}

#[inline(always)]
fn skip_space(bytes: &[u8], at: usize) -> usize {
    skip(bytes, at, |byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'))
}

#[inline]
fn scalar_end(bytes: &[u8], at: usize) -> Option<usize> {
    match bytes[at..] {
        [b'"', ..] => string_end(bytes, at + 1),
        [b't', b'r', b'u', b'e', ..] | [b'n', b'u', b'l', b'l', ..] => Some(at + 4),
        [b'f', b'a', b'l', b's', b'e', ..] => Some(at + 5),
        [b'-', ..] => number_end(bytes, at + 1),
        _ => number_end(bytes, at),
    }
}

fn number_end(bytes: &[u8], at: usize) -> Option<usize> {
    let digits = |at| Some(skip(bytes, at, |byte| byte.is_ascii_digit())).filter(|&end| end > at);
    let whole = if *bytes.get(at)? == b'0' { at + 1 } else { digits(at)? };
    let end = if bytes.get(whole) == Some(&b'.') { digits(whole + 1)? } else { whole };
    match bytes[end..] {
        [b'e' | b'E', b'+' | b'-', ..] => digits(end + 2),
        [b'e' | b'E', ..] => digits(end + 1),
        _ => Some(end),
    }
}

/// The offset after the quote that ends a string whose text starts at `at`.
#[inline(always)]
fn string_end(bytes: &[u8], mut at: usize) -> Option<usize> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    // Names and most values end within a few words. The lowest mark is exact, though a borrow may add higher ones.
    for word in bytes[at..].as_chunks().0.iter().take(4) {
        let word = u64::from_le_bytes(*word);
        let below = |word: u64, limit: u8| word.wrapping_sub(ONES * u64::from(limit)) & !word;
        let equal = |byte: u8| below(word ^ (ONES * u64::from(byte)), 1);
        let marks = (equal(b'"') | equal(b'\\') | below(word, b' ')) & (ONES << 7);
        at += marks.trailing_zeros() as usize / 8;
        match marks {
            0 => {}
            _ if bytes[at] == b'"' => return Some(at + 1),
            _ => break,
        }
    }
    long_string_end(bytes, at)
}

/// HTML has an escape every few words, so they are found a stretch at a time.
#[inline(never)]
fn long_string_end(bytes: &[u8], mut base: usize) -> Option<usize> {
    loop {
        let mut specials = marks_from(bytes, base, |byte| (byte == b'"') | (byte == b'\\') | (byte < b' '));
        let mut next = base + STRETCH;
        while specials != 0 {
            let offset = specials.trailing_zeros();
            let at = base + offset as usize;
            match *bytes.get(at..)? {
                [b'"', ..] => return Some(at + 1),
                [b'\\', b'u', a, b, c, d, ..] if [a, b, c, d].iter().all(u8::is_ascii_hexdigit) => {}
                [b'\\', letter, ..] if ESCAPES[usize::from(letter)] != 0 => {}
                _ => return None,
            }
            // What follows a backslash is not special, even in the next stretch.
            specials &= !(3 << offset);
            next = next.max(at + 2);
        }
        base = next;
    }
}

/// A bit for each `wanted` byte in the stretch from `base` on. Past the end of `bytes`, it holds zero bytes.
#[inline(always)]
pub(super) fn marks_from(bytes: &[u8], base: usize, wanted: impl Fn(u8) -> bool) -> u64 {
    let mut padded = [0; STRETCH];
    let stretch = bytes[base..].first_chunk().unwrap_or_else(|| {
        padded[..bytes.len() - base].copy_from_slice(&bytes[base..]);
        &padded
    });
    all_in(stretch, wanted)
}

/// What each letter stands for after a backslash, or 0.
pub(super) static ESCAPES: [u8; 256] = {
    let (letters, meanings) = (b"\"\\/bfnrt", b"\"\\/\x08\x0C\n\r\t");
    let (mut table, mut index) = ([0; 256], 0);
    while index < letters.len() {
        table[letters[index] as usize] = meanings[index];
        index += 1;
    }
    table
};
