//! What stands between two tags: character data, references, CDATA sections, comments and instructions.

use memchr::memmem;

use super::aside::unclosed;
use super::fault::{IllFormed, Seen};
use super::reference::{Meaning, resolve};
use super::scanner::{OpenEntity, Phase};
use super::search::{Closing, REACH, Searches, Sought, is_entry_tag};
use super::syntax::{
    QName, is_space, name_at, push_lines, skip_indentation, slice, starts_with_ignoring_case, token_end,
};
use super::unescape::Unescaper;
use super::{Event, Scanner};

const SECTION: &str = "<![CDATA[";

/// Character data, which is copied only if it is not one piece of the input.
#[derive(Default)]
pub(super) struct Text<'a> {
    /// Empty if the buffer is not.
    piece: &'a str,
    buffer: String,
    /// Whether it may hold more than white space.
    may_have_words: bool,
    unescaper: Unescaper,
}

impl<'a> Text<'a> {
    #[inline(always)]
    pub fn as_str(&self) -> &str {
        if self.buffer.is_empty() { self.piece } else { &self.buffer }
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.piece = "";
        self.buffer.clear();
        self.may_have_words = false;
    }

    #[inline(always)]
    pub fn is_blank(&self) -> bool {
        !self.may_have_words || self.as_str().bytes().all(is_space)
    }

    #[inline]
    fn push(&mut self, piece: &'a str) {
        if self.piece.is_empty() && self.buffer.is_empty() {
            self.piece = piece;
        } else if !piece.is_empty() {
            self.buffer().push_str(piece);
        }
    }

    #[inline]
    fn buffer(&mut self) -> &mut String {
        if !self.piece.is_empty() {
            self.buffer.push_str(std::mem::take(&mut self.piece));
        }
        &mut self.buffer
    }
}

impl Scanner<'_> {
    /// The offset of the first `<`, `&`, `]` or carriage return from `at` on, or the length.
    #[inline(always)]
    fn find_special(&self, at: usize) -> usize {
        let rest = &self.source.as_bytes()[at..];
        let length = memchr::memchr3(b'<', b'&', b']', rest).unwrap_or(rest.len());
        at + self.find_return(&rest[..length]).unwrap_or(length)
    }

    #[inline(always)]
    fn find_return(&self, text: &[u8]) -> Option<usize> {
        if self.has_returns { memchr::memchr(b'\r', text) } else { None }
    }

    /// Reads up to and including the next tag.
    #[inline(always)]
    pub(super) fn content(&mut self) -> Event {
        let (source, start) = (self.source, self.at);
        let bytes = source.as_bytes();
        let mut end = start;
        if bytes.get(start) != Some(&b'<') {
            let mut first = start;
            if bytes.get(start).is_some_and(|&byte| is_space(byte)) {
                // Where lines end in CR LF, most runs of text start with one.
                first += usize::from(self.has_returns && bytes[start..].starts_with(b"\r\n") && !self.in_entity());
                end = skip_indentation(bytes, first);
            }
            if bytes.get(end) != Some(&b'<') {
                self.text.may_have_words = true;
                end = self.find_special(end);
            }
            self.text.piece = slice(source, first..end);
        }
        self.text_span = self.origin.span(start..end);
        if let Some(&[b'<', next]) = bytes.get(end..end + 2) {
            if next == b'/' {
                if self.expected_end_tag(end) {
                    return self.close();
                }
            } else if let Some((name, after)) = QName::plain(source, end + 1) {
                if after == b'>' && self.bare_start_tag(end, name) {
                    return Event::Start;
                }
                self.seen = Seen::default();
                return self.any_start_tag(end, name).unwrap_or_else(|| self.other_content());
            }
        }
        self.at = end;
        self.seen = Seen::default();
        self.other_content()
    }

    /// The rest of `content`, for anything but a usual tag.
    #[inline(never)]
    fn other_content(&mut self) -> Event {
        self.text.may_have_words = true;
        if self.lone_section() { self.close() } else { self.mixed_content() }
    }

    /// Reads a CDATA section at the current offset, and tells whether it has read the element's end tag after it too.
    #[inline(always)]
    fn lone_section(&mut self) -> bool {
        if !self.source.as_bytes()[self.at..].starts_with(SECTION.as_bytes()) {
            return false;
        }
        self.section(self.at);
        self.text_span.end = self.origin.span(self.at..self.at).end;
        self.report.fatal.is_none()
            && self.source.as_bytes()[self.at..].starts_with(b"</")
            && self.expected_end_tag(self.at)
    }

    /// The rest of `content`, for more than one plain run.
    #[inline(never)]
    fn mixed_content(&mut self) -> Event {
        while self.report.fatal.is_none() {
            let (source, start) = (self.source, self.at);
            let bytes = source.as_bytes();
            let at = if self.is_probe && self.dtd.texts.is_empty() {
                memchr::memchr(b'<', &bytes[start..]).map_or(bytes.len(), |length| start + length)
            } else if self.text.buffer.is_empty() && !matches!(bytes.get(start), Some(b'&' | b'\r')) {
                let end = self.find_special(start);
                self.text.push(&source[start..end]);
                end
            } else {
                let in_entity = self.in_entity();
                self.text.buffer();
                self.text.unescaper.run(&mut self.text.buffer, source, start, in_entity)
            };
            self.at = at;
            self.text_span.end = self.origin.span(at..at).end;
            match bytes.get(at) {
                Some(b'<') => {
                    if let Some(event) = self.markup(at) {
                        return event;
                    }
                }
                Some(b'&') => self.reference(at),
                Some(b'\r') => self.carriage_return(at),
                Some(_) => {
                    if bytes[at..].starts_with(b"]]>") {
                        self.fault(IllFormed::BareSectionEnd, at..at + 3);
                    }
                    self.text.buffer().push(']');
                    self.at += 1;
                }
                None if self.in_entity() => self.leave_entity(),
                None => {
                    self.cut();
                    self.tag.span = self.origin.span(at..at);
                    return self.close();
                }
            }
        }
        self.text.clear();
        self.close()
    }

    /// Reads what starts with the `<` at `at`. Gives an event if it is a tag that counts.
    #[inline]
    fn markup(&mut self, at: usize) -> Option<Event> {
        let rest = &self.source.as_bytes()[at..];
        match rest.get(1) {
            Some(b'/') if self.expected_end_tag(at) => return Some(self.close()),
            Some(b'/') => return self.end_tag(at),
            Some(b'!') if rest.starts_with(SECTION.as_bytes()) => self.section(at),
            Some(b'!' | b'?') | None => self.aside(at),
            Some(_) => return self.start_tag(at),
        }
        None
    }

    /// XML 1.0, 2.11. In an entity, a carriage return comes from a character reference, and stays.
    fn carriage_return(&mut self, at: usize) {
        self.at = at + 1;
        if self.in_entity() {
            self.text.push("\r");
        } else if self.source.as_bytes().get(at + 1) != Some(&b'\n') {
            self.text.push("\n");
        }
    }

    fn reference(&mut self, at: usize) {
        let source = self.source;
        let (meaning, length, fault) = resolve(&source[at..], self.dtd);
        self.at = at + length;
        if let Some(fault) = fault
            && !self.is_cut_reference(at)
        {
            self.fault(fault, at..at + length);
        }
        match meaning {
            Meaning::Char(c) => self.text.buffer().push(c),
            Meaning::Text(text) => self.text.buffer().push_str(text),
            Meaning::Entity(index) => self.enter_entity(index, at),
        }
    }

    /// Whether the input ends in the reference at `at`, which is then not at fault itself.
    #[cold]
    fn is_cut_reference(&self, at: usize) -> bool {
        let name = at + 1 + usize::from(self.source[at + 1..].starts_with('#'));
        !self.in_entity() && token_end(self.source, name) == self.source.len()
    }

    /// Goes into the entity whose reference stands between `start` and the current offset.
    fn enter_entity(&mut self, index: usize, start: usize) {
        let (span, nesting) = (self.origin.span(start..self.at), self.state.entities.len());
        // The nesting pays for the search for recursion.
        if !self.charge(self.dtd.texts[index].len() + nesting, span.clone()) {
            return;
        }
        if self.state.entities.iter().any(|entity| entity.index == index) {
            self.text.push(&self.source[start..self.at]);
            return self.fault(IllFormed::RecursiveEntity, start..self.at);
        }
        let resume_at = if nesting == 0 { span.end } else { self.at };
        self.state.entities.push(OpenEntity { index, resume_at, depth: self.depth() });
        self.select_source(span);
        self.at = 0;
    }

    fn leave_entity(&mut self) {
        let Some(entity) = self.state.entities.pop() else { return };
        if self.depth() > entity.depth {
            self.fault(IllFormed::UnbalancedEntity, 0..0);
        }
        self.select_source(self.origin.span(0..0));
        self.at = entity.resume_at - if self.in_entity() { 0 } else { self.window.offset };
    }

    /// XML 1.0, 2.7.
    fn section(&mut self, at: usize) {
        let (source, start) = (self.source, at + SECTION.len());
        let bytes = source.as_bytes();
        // A section that has run on to a later one's end holds that one's start.
        let mut brackets =
            memchr::memchr2_iter(b']', b'[', &bytes[start..bytes.len().min(start + REACH)]).map(|index| start + index);
        let end = match brackets.find(|&at| bytes[at..].starts_with(b"]]>") || bytes[at - 1..].starts_with(b"![")) {
            Some(end) if bytes[end] == b']' => {
                self.at = end + "]]>".len();
                end
            }
            _ => self.doubtful_section(at),
        };
        let text = &source[start..end];
        if self.is_probe || self.in_entity() || self.find_return(text.as_bytes()).is_none() {
            self.text.push(text);
        } else {
            push_lines(self.text.buffer(), text);
        }
    }

    /// Gives the end of the text of the section at `at`. Without a `]]>` of its own, that is the first end tag of an
    /// open element, or an entry's tag.
    #[cold]
    fn doubtful_section(&mut self, at: usize) -> usize {
        let (source, start) = (self.source, at + SECTION.len());
        let searches = if self.in_entity() { &mut Searches::default() } else { &mut self.closers.searches };
        let closing = searches.closing(Sought::SectionEnd, source.as_bytes(), start);
        self.at = source.len();
        match closing {
            Closing::At(end) if !self.has_run_on(at, end + "]]>".len()) => {
                self.at = end + "]]>".len();
                return end;
            }
            _ if self.in_entity() => self.fault(IllFormed::UnclosedSection, at..start),
            Closing::NotYet if !self.goes_on_after(start) => {}
            _ => {
                let fault = match closing {
                    Closing::OutOfReach => IllFormed::SectionOutOfReach,
                    _ => IllFormed::UnclosedSection,
                };
                self.fault(fault, at..start);
                let ends_it = |&tag: &usize| {
                    is_entry_tag(&source.as_bytes()[tag..])
                        || source[tag..].starts_with("</") && self.find_open(name_at(source, tag + 2)).is_some()
                };
                let mut tags = memchr::memchr_iter(b'<', &source.as_bytes()[start..]).map(|index| start + index);
                self.at = tags.find(ends_it).unwrap_or(source.len());
            }
        }
        self.at
    }

    /// Whether the end tag of the root, or of the entry at `at`, follows, so that an unclosed construct there is not a
    /// download cut short.
    #[cold]
    fn goes_on_after(&mut self, at: usize) -> bool {
        let text = self.window.text;
        let tag = self.closers.searches.find(Sought::EntryTag, text.as_bytes(), at..text.len());
        self.window.complete && (tag.is_some_and(|tag| text[tag..].starts_with("</")) || self.root_end() >= Some(at))
    }

    /// The offset of the root's last end tag, once the input is complete.
    pub(super) fn root_end(&mut self) -> Option<usize> {
        let (bytes, root) = (self.window.text.as_bytes(), &self.state.open[0].name);
        let find = || memmem::rfind(bytes, format!("</{root}").as_bytes()).map(|tag| bytes.len() - tag);
        bytes.len().checked_sub((*self.window.complete.then(|| self.closers.root.get_or_insert_with(find))?)?)
    }

    /// Reads what starts with `<!` or `<?`, and is no proper CDATA section.
    #[inline(never)]
    fn aside(&mut self, at: usize) {
        let (source, rest) = (self.source, &self.source.as_bytes()[at..]);
        let searches = if self.in_entity() { &mut Searches::default() } else { &mut self.closers.searches };
        if let Some(mut aside) = searches.aside(source, at) {
            let has_delimiter = !matches!(
                aside.fault,
                Some(IllFormed::UnclosedComment | IllFormed::UnclosedInstruction | IllFormed::AsideOutOfReach)
            );
            if has_delimiter && aside.closed && self.has_run_on(at, aside.end) {
                let fault = if rest[1] == b'!' { IllFormed::UnclosedComment } else { IllFormed::UnclosedInstruction };
                aside = unclosed(source, at + 2, fault, Closing::Never);
            }
            self.at = if aside.closed { aside.end } else { source.len() };
            if !aside.closed && !self.in_entity() {
                if !self.goes_on_after(at) {
                    return;
                }
                self.at = aside.end;
            }
            if let Some(fault) = aside.fault_or_loss() {
                self.fault(fault, at..aside.end);
            }
        } else if starts_with_ignoring_case(rest, SECTION) {
            self.fault(IllFormed::LowerCaseSection, at..at + SECTION.len());
            self.section(at);
        } else if [SECTION, "<!--", "<?"].iter().any(|opener| opener.as_bytes().starts_with(rest)) {
            self.unfinished_markup(at);
        } else {
            self.bare_less_than(at);
        }
    }

    #[cold]
    pub(super) fn bare_less_than(&mut self, at: usize) {
        self.fault(IllFormed::BareLessThan, at..at + 1);
        self.text.buffer().push('<');
        self.at = at + 1;
    }

    /// The source ends within the markup at `at`. In an entity, that markup is text.
    #[cold]
    pub(super) fn unfinished_markup(&mut self, at: usize) {
        if self.in_entity() {
            self.fault(IllFormed::BareLessThan, at..at + 1);
            self.text.push(&self.source[at..]);
        } else {
            // The last of the appended entries is cut within its start tag.
            self.closers.is_root_behind = false;
        }
        self.at = self.source.len();
    }

    /// The input has ended inside the root.
    #[cold]
    pub(super) fn cut(&mut self) {
        let end = self.source.len();
        (self.at, self.ran_out, self.state.close_to) = (end, true, 0);
        // `</rss><item>…</item>` has lost nothing.
        if self.closers.is_root_behind && self.depth() == 1 {
            return;
        }
        self.state.phase = Phase::Cut;
        if let Some(open) = self.state.open.last() {
            IllFormed::Cut.report(&mut self.report, self.origin.span(end..end), &open.name);
        }
    }
}
