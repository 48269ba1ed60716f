//! Looking ahead, so that damage to one entry does not cost the others.
//!
//! A tag or delimiter is doubted only where the document is ill-formed if it is believed. A stream cannot always
//! know that, and also doubts what ends past its bounds.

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

/// What a search for an element's end tag has come to.
#[derive(Clone, Copy)]
enum End {
    At(usize),
    /// The input ends here, inside the element.
    Cut(usize),
    Missing,
    /// The search has given up at one of its [`Bounds`].
    OutOfReach,
}

/// Where a search for an end tag gives up.
#[derive(Clone, Copy)]
struct Bounds {
    /// The most tags that it reads.
    tags: usize,
    /// The most entries that it passes.
    entries: usize,
    /// The offset past which it passes no entry.
    reach: usize,
}

impl Bounds {
    const NONE: Bounds = Bounds { tags: usize::MAX, entries: usize::MAX, reach: usize::MAX };
}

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

    /// If the inner entry at `at` is inside an entry or a field only because that lacks its end tag, the fault to report.
    #[cold]
    pub(super) fn follows_unclosed_element(&mut self, name: QName, at: usize) -> Option<IllFormed> {
        // The element in doubt is a child of the feed or channel.
        let depth = self.state.floor + 1;
        let start = self.window.offset + at;
        if !self.is_named_as_entries_are(name) || !self.may_be_unclosed(depth, start) {
            return None;
        }
        match self.end_around_entry(depth, at) {
            End::At(end) | End::Cut(end) => {
                self.closers.closed_at[depth] = end;
                None
            }
            End::OutOfReach if self.closers.searches.is_bounded => Some(IllFormed::ElementOutOfReach),
            End::OutOfReach | End::Missing => Some(IllFormed::UnclosedElement),
        }
    }

    /// Whether `name` has the prefix that the feed's entries have. `<g:item>` is an extension's, wherever it stands.
    fn is_named_as_entries_are(&self, name: QName) -> bool {
        let root = QName::split(&self.state.open[0].name);
        let outer = &self.state.open[self.state.floor].name;
        name.prefix.is_empty() || name.prefix == root.prefix || name.written == outer
    }

    /// The end of the open element at `depth`, in which the start tag of an entry stands at `at`.
    fn end_around_entry(&mut self, depth: usize, at: usize) -> End {
        let search = |probe: &mut Scanner<'_>, bounds| {
            probe.at = at;
            // The probe is not to ask the same question at each entry that it passes.
            probe.closers.closed_at[depth] = usize::MAX;
            probe.run_to_end(depth, bounds)
        };
        // Until a search has failed, the document may be well-formed, and a whole read looks as far as it takes.
        if !self.closers.searches.is_bounded
            && self.closers.missed_to == 0
            && let end @ End::At(_) = self.look_ahead(|probe| search(probe, Bounds::NONE))
        {
            return end;
        }

        let start = self.window.offset + at;
        let is_in_entry = self.depth() == depth && self.is_entry(&self.state.open[depth - 1].name);
        let mut bounds = Bounds { reach: start + REACH, ..self.bounds_from(start) };
        // `<item><title>One</title><item>…` far more often lacks an end tag than it nests.
        if is_in_entry || start < self.closers.missed_to {
            bounds.entries = INNER_ENTRIES;
        }
        self.find_end(|probe| match search(probe, bounds) {
            End::Cut(_) if is_in_entry => End::Missing,
            end => end,
        })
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
        let bounds = self.bounds_from(start);
        if let End::At(end) | End::Cut(end) = self.find_end(|probe| probe.run_to_end(parent, bounds)) {
            self.closers.closed_at[parent] = end;
            return false;
        }
        self.close();
        // The tag's own faults are found again with it.
        self.report.retract(self.decoded, &self.tag.span);
        self.at = start - self.window.offset;
        self.close_before(start..start, parent - 1, IllFormed::UnclosedElement);
        true
    }

    /// Only a search that fails is ever repeated, as for each of many `<item><p>`. To keep the time linear, one that
    /// starts where another has been in vain reads few tags.
    fn bounds_from(&self, start: usize) -> Bounds {
        if start < self.closers.missed_to { Bounds { tags: TAGS_AGAIN, ..Bounds::NONE } } else { Bounds::NONE }
    }

    /// Runs `search` on a probe, and remembers how far it has gone in vain.
    fn find_end(&mut self, search: impl FnOnce(&mut Scanner<'_>) -> End) -> End {
        let (end, missed_to) = self.look_ahead(|probe| match search(probe) {
            end @ (End::At(_) | End::Cut(_)) => (end, probe.closers.missed_to),
            end => (end, probe.closers.missed_to.max(probe.position())),
        });
        self.closers.missed_to = missed_to;
        end
    }

    /// Reads on until the open element at `depth` has ended.
    fn run_to_end(&mut self, depth: usize, bounds: Bounds) -> End {
        let mut tags = 0;
        let mut entries = 0;
        while self.depth() >= depth {
            if tags == bounds.tags {
                return End::OutOfReach;
            }
            tags += 1;
            if self.next() == Event::Start && self.is_entry(self.local()) {
                entries += 1;
                if entries > bounds.entries || self.position() > bounds.reach {
                    return End::OutOfReach;
                }
            }
        }
        if self.is_cut() {
            return End::Cut(self.position());
        }
        // The last `End` may be made up, for an outer element's end tag or for a read that has stopped.
        let is_own = self.state.close_to >= self.depth() && !self.tag.span.is_empty() && self.report.fatal.is_none();
        if is_own { End::At(self.position()) } else { End::Missing }
    }

    fn may_be_unclosed(&self, depth: usize, start: usize) -> bool {
        let is_unknown = self.closers.closed_at.get(depth).is_some_and(|&end| end <= start);
        is_unknown && !self.in_entity() && self.report.fatal.is_none()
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
        // Whether the end tag of an element further out has followed, which only a later end tag can belie.
        let mut has_left = false;
        for _ in 0..TAGS {
            match self.next_tag(&mut at, limit) {
                None => return false,
                Some(Tag::Start(name)) if self.is_entry(name) => return !is_entry && !has_left,
                // Another channel or document starts.
                Some(Tag::Start(name)) if self.find_open(name).is_some_and(|open| open < self.state.floor) => {
                    return false;
                }
                Some(Tag::Start(name)) => started.push(name),
                Some(Tag::End(name)) => {
                    match (started.iter().rposition(|&start| start == name), self.find_open(name)) {
                        (Some(start), _) => started.truncate(start),
                        (None, Some(open)) if open >= index => return true,
                        // `<title>End with </item></channel></rss> and save</title>`
                        (None, Some(_)) => has_left = true,
                        (None, None) => {}
                    }
                }
            }
        }
        !is_entry && !has_left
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
