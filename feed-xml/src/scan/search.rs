//! Searches for the ends of markup.

use std::ops::Range;

/// How far past an entry's tag a stream looks for the end of the comment, instruction, CDATA section or element around
/// it.
pub(crate) const REACH: usize = 4 << 20;
/// The most bytes that it takes to tell a match.
const MATCH: usize = 32;

/// Where broken markup is taken to end: after the next `>` or before the next `<`, if there is one.
pub(super) fn markup_end(bytes: &[u8], at: usize) -> Option<usize> {
    let end = at + memchr::memchr2(b'<', b'>', &bytes[at..])?;
    Some(end + usize::from(bytes[end] == b'>'))
}

/// Whether `bytes` start with the start or end tag of an `item` or an `entry`.
pub(super) fn is_entry_tag(bytes: &[u8]) -> bool {
    let tag = &bytes[1..bytes.len().min(MATCH)];
    let tag = tag.strip_prefix(b"/").unwrap_or(tag);
    let end = tag.iter().position(|&byte| byte <= b' ' || matches!(byte, b'>' | b'/' | b'<'));
    let local = end.and_then(|end| tag[..end].rsplit(|&byte| byte == b':').next()).unwrap_or_default();
    local.eq_ignore_ascii_case(b"item") || local.eq_ignore_ascii_case(b"entry")
}

#[derive(Clone, Copy)]
pub(super) enum Sought {
    CommentEnd,
    InstructionEnd,
    SectionEnd,
    EntryTag,
}

pub(super) enum Closing {
    At(usize),
    Never,
    /// None is within a stream's [`REACH`].
    OutOfReach,
    /// The text ends first.
    NotYet,
}

/// Searches one text, and remembers where there was no match, so that many unclosed constructs take linear time.
#[derive(Clone, Copy, Default)]
pub(super) struct Searches {
    /// Where the text starts in the document. What is remembered stays true when a window moves.
    pub offset: usize,
    /// Whether the text is a stream's, which is not searched past [`REACH`] even where it is at hand.
    pub is_bounded: bool,
    clear: [(usize, usize); 4],
}

impl Searches {
    /// The first match that starts in `range`.
    pub fn find(&mut self, sought: Sought, bytes: &[u8], range: Range<usize>) -> Option<usize> {
        let (first, matches): (u8, fn(&[u8]) -> bool) = match sought {
            Sought::CommentEnd => (b'-', |rest| rest.starts_with(b"-->")),
            Sought::InstructionEnd => (b'?', |rest| rest.starts_with(b"?>")),
            Sought::SectionEnd => (b']', |rest| rest.starts_with(b"]]>")),
            Sought::EntryTag => (b'<', is_entry_tag),
        };
        let (clear, at) = (&mut self.clear[sought as usize], self.offset + range.start);
        if !(clear.0..=clear.1).contains(&at) {
            *clear = (at, at);
        }
        let end = range.end.min(bytes.len());
        let start = end.min(clear.1 - self.offset);
        let mut starts = memchr::memchr_iter(first, &bytes[start..end]).map(|index| start + index);
        let found = starts.find(|&start| matches(&bytes[start..]));
        clear.1 = clear.1.max(self.offset + found.unwrap_or(end).min(bytes.len().saturating_sub(MATCH)));
        found
    }

    /// The delimiter that closes what is open at `at`.
    pub fn closing(&mut self, sought: Sought, bytes: &[u8], at: usize) -> Closing {
        let surely_searched = if self.is_bounded { at + REACH } else { bytes.len() };
        if let Some(close) = self.find(sought, bytes, at..surely_searched) {
            return Closing::At(close);
        }
        let limit = self.find(Sought::EntryTag, bytes, at..bytes.len()).map_or(bytes.len(), |tag| tag + REACH);
        match self.find(sought, bytes, at..limit) {
            Some(close) => Closing::At(close),
            None if limit + MATCH > bytes.len() => Closing::NotYet,
            None if self.is_bounded => Closing::OutOfReach,
            None => Closing::Never,
        }
    }
}
