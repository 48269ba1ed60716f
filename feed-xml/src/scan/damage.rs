//! Looking ahead, so that damage to one entry does not cost the others.
//!
//! A tag or delimiter is doubted only where the document is ill-formed if it is believed, or past [`REACH`].

use std::ops::Range;

use super::fault::IllFormed;
use super::search::{REACH, Sought};
use super::syntax::{QName, name_at};
use super::{Event, Scanner};

/// How many tags are looked at to judge the one before them.
const TAGS: usize = 64;
/// How many entries may stand inside one that is closed after all.
const INNER_ENTRIES: usize = 8;
/// How many tags a search for an end tag reads where an earlier search has failed.
const TAGS_AGAIN: usize = 256;

enum Tag<'a> {
    /// The name is empty for a comment or the like.
    Start(&'a str),
    End(&'a str),
}

impl<'a> Scanner<'a> {
    /// From here on, the children of the innermost open element that are called `local` are entries.
    pub fn expect_entries(&mut self, local: &'static str) {
        self.state.entry = local;
        self.state.floor = self.depth();
    }

    fn is_entry(&self, written: &str) -> bool {
        !written.is_empty() && QName::split(written).local.eq_ignore_ascii_case(self.state.entry)
    }

    /// Whether a start tag of this name seems to be an entry's, but stands inside an entry or a field.
    #[inline(always)]
    pub(super) fn is_inner_entry(&self, local: &str) -> bool {
        // `link`, `guid` and `title` are as long as `item` or `entry`, and get no further than the first letter.
        local.len() == self.state.entry.len()
            && local.bytes().next().map(|first| first | 0x20) == self.state.entry.bytes().next()
            && local.eq_ignore_ascii_case(self.state.entry)
            && self.depth() > self.state.floor
    }

    /// Whether the inner entry at `at` is inside an entry or a field only because that lacks its end tag.
    #[cold]
    pub(super) fn follows_unclosed_element(&mut self, name: QName, at: usize) -> bool {
        let depth = self.state.floor + 1;
        let start = self.window.offset + at;
        let (root, outer) = (&self.state.open[0].name, &self.state.open[depth - 1].name);
        let is_own = name.prefix.is_empty() || name.prefix == QName::split(root).prefix || name.written == outer;
        if !is_own || !self.may_be_unclosed(depth, start) {
            return false;
        }
        let is_in_entry = self.depth() == depth && self.is_entry(outer);
        let is_again = start < self.closers.missed_to;
        let end = self.find_end(is_again, |probe, tags| {
            probe.at = at;
            probe.closers.closed_at[depth] = usize::MAX;
            let mut entries = 0;
            while probe.depth() >= depth {
                tags.next()?;
                if probe.next() == Event::Start && probe.is_entry(probe.local()) {
                    entries += 1;
                    if probe.position() > start + REACH || (is_in_entry || is_again) && entries > INNER_ENTRIES {
                        return None;
                    }
                }
            }
            probe.own_end().filter(|_| !(is_in_entry && probe.is_cut()))
        });
        self.closers.closed_at[depth] = end.unwrap_or(0);
        end.is_none()
    }

    /// After a `Start`: if the element around it never gets an end tag, ends that element here. The text before the
    /// `Start` stands, and the next event is that `Start` again.
    ///
    /// This looks ahead, so it is for a tag that seems to be a sibling of its parent, as in `<enclosure url="…"><link>`.
    #[cold]
    pub fn end_parent_if_unclosed(&mut self) -> bool {
        let (parent, start) = (self.depth() - 1, self.tag.span.start);
        if !self.may_be_unclosed(parent, start) {
            return false;
        }
        let end = self.find_end(start < self.closers.missed_to, |probe, tags| {
            while probe.depth() >= parent {
                tags.next()?;
                probe.next();
            }
            probe.own_end()
        });
        if let Some(end) = end {
            self.closers.closed_at[parent] = end;
            return false;
        }
        self.close();
        // The tag's own faults are found again with it.
        self.report.retract(self.decoded, &self.tag.span);
        self.at = start - self.window.offset;
        self.close_before(start..start, parent - 1);
        true
    }

    /// Runs `search`, which takes one of `tags` for each that it reads. Only a search that fails is ever repeated, as
    /// for each of many `<item><p>`, so to keep the time linear, one that `is_again` gets few.
    fn find_end(
        &mut self,
        is_again: bool,
        search: impl FnOnce(&mut Scanner<'_>, &mut Range<usize>) -> Option<usize>,
    ) -> Option<usize> {
        let mut tags = 0..if is_again { TAGS_AGAIN } else { usize::MAX };
        let end;
        (end, self.closers.missed_to) = self.look_ahead(|probe| {
            let end = search(probe, &mut tags);
            (end, probe.closers.missed_to.max(if end.is_none() { probe.position() } else { 0 }))
        });
        end
    }

    fn may_be_unclosed(&self, depth: usize, start: usize) -> bool {
        let is_unknown = self.closers.closed_at.get(depth).is_some_and(|&end| end <= start);
        is_unknown && !self.in_entity() && self.report.fatal.is_none()
    }

    /// After an `End`: its offset, if that is the element's own end tag or the end of the input.
    fn own_end(&self) -> Option<usize> {
        let is_own = self.state.close_to >= self.depth() && !self.tag.span.is_empty() && self.report.fatal.is_none();
        (is_own || self.is_cut()).then(|| self.position())
    }

    /// Whether the end tag before `at`, of the open element at `index`, is belied by the tags after it, as in
    /// `<title>Close it with </feed> always</title>`. Only those of an entry and the elements around it are doubted.
    #[cold]
    pub(super) fn ends_too_early(&mut self, index: usize, mut at: usize) -> bool {
        let is_entry = index == self.state.floor && self.is_entry(&self.state.open[index].name);
        if self.in_entity() || !(is_entry || index < self.state.floor) {
            return false;
        }
        let limit = at + REACH;
        if index + 1 == self.depth() {
            // A script has appended entries to a finished file.
            let has_more =
                index == 0 && matches!(self.next_tag(&mut at, limit), Some(Tag::Start(name)) if self.is_entry(name));
            self.closers.is_root_behind |= has_more;
            return has_more;
        }
        let mut started = Vec::new();
        for _ in 0..TAGS {
            match self.next_tag(&mut at, limit) {
                None => return false,
                Some(Tag::Start(name)) if self.is_entry(name) => return !is_entry,
                // Another channel or document starts.
                Some(Tag::Start(name)) if self.find_open(name).is_some_and(|open| open < self.state.floor) => {
                    return false;
                }
                Some(Tag::Start(name)) => started.push(name),
                Some(Tag::End(name)) => {
                    match (started.iter().rposition(|&start| start == name), self.find_open(name)) {
                        (Some(start), _) => started.truncate(start),
                        (None, Some(open)) => return open >= index,
                        (None, None) => {}
                    }
                }
            }
        }
        !is_entry
    }

    /// Whether the comment, instruction or CDATA section from `start` to `end` has run on to a later one's delimiter:
    /// it holds an entry's tag, and the end tags after it are of elements that started in it.
    ///
    /// If it only reaches out of its entry, it may be well-formed, and so it stands with a warning.
    #[cold]
    pub(super) fn has_run_on(&mut self, start: usize, end: usize) -> bool {
        let bytes = self.source.as_bytes();
        let searches = (!self.in_entity()).then_some(&mut self.closers.searches);
        let Some(tag) = searches.and_then(|searches| searches.find(Sought::EntryTag, bytes, start..end)) else {
            return false;
        };
        let (mut at, limit) = (end, end + 1024);
        // In `<?php … </rss><?cached?>`, no end tag is left for the root.
        self.ran_out |= limit > bytes.len();
        if limit > bytes.len() && self.root_end().is_some_and(|root| (start..end).contains(&root)) {
            return true;
        }
        for _ in 0..TAGS {
            let Some(Tag::End(name)) = self.next_tag(&mut at, limit) else { break };
            if self.find_open(name).is_none() {
                return true;
            }
        }
        if bytes[tag + 1] == b'/' && self.depth() > self.state.floor {
            self.fault(IllFormed::SwallowedEntry, start..start + "<!".len());
        }
        false
    }

    /// Moves `at` past the name of the next tag that starts before `limit`.
    fn next_tag(&mut self, at: &mut usize, limit: usize) -> Option<Tag<'a>> {
        let source = self.source;
        let rest = source.as_bytes().get(*at..limit.min(source.len()))?;
        let Some(start) = memchr::memchr(b'<', rest).map(|length| *at + length + 1) else {
            self.ran_out |= limit > source.len();
            return None;
        };
        let is_end = source[start..].starts_with('/');
        let name = name_at(source, start + usize::from(is_end));
        *at = start + usize::from(is_end) + name.len();
        self.ran_out |= *at == source.len();
        Some(if is_end { Tag::End(name) } else { Tag::Start(name) })
    }
}
