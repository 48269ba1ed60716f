//! Searches for the ends of markup.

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
