//! End tags, and the ends of elements that lack one (XML 1.0, 3.1).

use feed_model::__private::bytes::same_bytes;
use feed_model::__private::scan::is_void_html;

use super::fault::IllFormed;
use super::scanner::FEED_LEVELS;
use super::search::markup_end;
use super::syntax::{name_at, skip_spaces};
use super::{Event, Scanner};
use crate::report::{Finding, Span};

/// The elements, other than void ones, whose end tags HTML lets one omit.
const OPTIONAL_ENDS: [&str; 15] =
    ["p", "li", "dd", "dt", "td", "th", "tr", "thead", "tbody", "tfoot", "colgroup", "option", "optgroup", "rp", "rt"];

impl Scanner<'_> {
    /// Reads the end tag at `at` if it is the innermost element's, in its usual form.
    #[inline(always)]
    pub(super) fn expected_end_tag(&mut self, at: usize) -> bool {
        // The root's end tag takes the long way, since entries may follow it.
        let [_, .., open] = &self.state.open[..] else { return false };
        let (bytes, name) = (self.source.as_bytes(), open.name.as_bytes());
        let close = at + 2 + name.len();
        let found = bytes.get(close) == Some(&b'>') && same_bytes(&bytes[at + 2..close], name) && !self.in_entity();
        if found {
            self.at = close + 1;
            self.tag.span = self.origin.span(at..close + 1);
        }
        found
    }

    /// Reads any other `</` at `at`. Gives an event unless it ends no element.
    #[cold]
    pub(super) fn end_tag(&mut self, at: usize) -> Option<Event> {
        let (source, bytes) = (self.source, self.source.as_bytes());
        let name = name_at(source, at + 2);
        if name.is_empty() && at + 2 < source.len() {
            self.bare_less_than(at);
            return None;
        }
        let after = skip_spaces(bytes, at + 2 + name.len());
        let Some(end) = markup_end(bytes, after) else {
            self.unfinished_markup(at);
            return None;
        };
        self.at = end;
        let Some(index) = self.find_open(name) else {
            self.fault(IllFormed::StrayEndTag, at..end);
            return None;
        };
        if self.ends_too_early(index, end) {
            self.fault(IllFormed::EarlyEndTag, at..end);
            return None;
        }
        if bytes[end - 1] != b'>' {
            self.tag_fault(IllFormed::UnclosedTag, at..end, name);
        } else if after < end - 1 {
            self.tag_fault(IllFormed::JunkInTag, after..end - 1, &source[after..end - 1]);
        }
        let span = self.origin.span(at..end);
        if self.state.open[index].name != name {
            IllFormed::EndTagCase.report(&mut self.report, span.clone(), &self.state.open[index].name);
        }
        if let Some(inner) = self.state.open.get(index + 1) {
            IllFormed::UnclosedElement.report(&mut self.report, span.clone(), &inner.name);
        }
        (self.tag.span, self.state.close_to) = (span, index);
        Some(self.close())
    }

    /// The innermost open element that an end tag called `name` may close. In an entity, it has started there.
    pub(super) fn find_open(&self, name: &str) -> Option<usize> {
        let outside = self.state.entities.last().map_or(0, |entity| entity.depth);
        (outside..self.depth()).rfind(|&index| self.state.open[index].name.eq_ignore_ascii_case(name))
    }

    /// The start tag at `span` would pass the depth limit. Raw HTML gets there by its `<br>` and `<p>`, so the longest
    /// run of such elements is closed, with whatever is open inside it. Without one, the read stops.
    #[cold]
    pub(super) fn make_room(&mut self, span: Span) -> Event {
        let (mut longest, mut run) = ((0, 0), 0);
        for (index, open) in self.state.open.iter().enumerate().skip(1).rev() {
            let may_omit = is_void_html(&open.name) || OPTIONAL_ENDS.iter().any(|n| n.eq_ignore_ascii_case(&open.name));
            run = if may_omit { run + 1 } else { 0 };
            if run >= longest.0.max(1) {
                longest = (run, index);
            }
        }
        if longest.0 > 0 {
            return self.close_before(span, longest.1, IllFormed::UnclosedElement);
        }
        self.tag.span = span.start..span.start;
        let limit = self.state.max_depth - FEED_LEVELS;
        self.report.stop(Finding::limit(span, "the nesting of elements", "max_depth", limit));
        self.close()
    }

    /// Closes the open element at `index`, and those in it, before the start tag at `span`.
    pub(super) fn close_before(&mut self, span: Span, index: usize, fault: IllFormed) -> Event {
        self.tag.span = span.start..span.start;
        fault.report(&mut self.report, span, &self.state.open[index].name);
        self.state.close_to = index;
        self.close()
    }
}
