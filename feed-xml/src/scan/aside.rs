//! Comments and processing instructions (XML 1.0, 2.5 and 2.6), which may stand almost anywhere.

use super::fault::IllFormed;
use super::search::{Closing, Searches, Sought, markup_end};
use super::syntax::{is_space, name_at, skip_spaces};

pub(super) struct Aside<'a> {
    pub end: usize,
    pub fault: Option<IllFormed>,
    /// Whether its end is settled. If not, more input may change it.
    pub closed: bool,
    /// The text of an `xml-stylesheet` instruction.
    pub stylesheet: Option<&'a str>,
}

impl Aside<'_> {
    /// What to report where a style sheet does not count.
    pub fn fault_or_loss(&self) -> Option<IllFormed> {
        self.fault.or(self.stylesheet.map(|_| IllFormed::LostStylesheet))
    }
}

impl Searches {
    /// The comment or instruction at `at`, if there is one.
    pub fn aside<'a>(&mut self, text: &'a str, at: usize) -> Option<Aside<'a>> {
        match text.as_bytes()[at..] {
            [b'<', b'!', b'-', b'-', ..] => Some(self.comment(text, at + 4)),
            [b'<', b'?', ..] => self.instruction(text, at + 2),
            _ => None,
        }
    }

    fn comment<'a>(&mut self, text: &'a str, start: usize) -> Aside<'a> {
        let close = match self.closing(Sought::CommentEnd, text.as_bytes(), start) {
            Closing::At(close) => close,
            closing => return unclosed(text, start, IllFormed::UnclosedComment, closing),
        };
        let fault = text[start..=close].contains("--").then_some(IllFormed::HyphensInComment);
        // In `a <!-- b</title></item> … <!-- cached -->`, the end is a later comment's.
        if fault.is_some()
            && let Some(tag) = self.find(Sought::EntryTag, text.as_bytes(), start..close)
            && (text[tag..].starts_with("</") || text[start..close].contains("<!--"))
        {
            return unclosed(text, start, IllFormed::UnclosedComment, Closing::Never);
        }
        Aside { end: close + 3, fault, closed: true, stylesheet: None }
    }

    fn instruction<'a>(&mut self, text: &'a str, start: usize) -> Option<Aside<'a>> {
        let bytes = text.as_bytes();
        let target = Some(name_at(text, start)).filter(|target| !target.is_empty())?;
        let after = start + target.len();
        let separated = bytes.get(after).is_some_and(|&byte| is_space(byte)) || bytes[after..].starts_with(b"?>");
        let is_declaration = target.eq_ignore_ascii_case("xml");
        if is_declaration || target.contains(':') || !separated {
            // These often lack their `?`, as Word's `<?xml:namespace prefix = o />` does.
            let fault =
                Some(if is_declaration { IllFormed::InnerDeclaration } else { IllFormed::MalformedInstruction });
            let end = markup_end(bytes, after);
            return Some(Aside { end: end.unwrap_or(text.len()), fault, closed: end.is_some(), stylesheet: None });
        }
        let close = match self.closing(Sought::InstructionEnd, bytes, after) {
            Closing::At(close) => close,
            closing => return Some(unclosed(text, after, IllFormed::UnclosedInstruction, closing)),
        };
        let stylesheet = (target == "xml-stylesheet").then(|| &text[skip_spaces(bytes, after)..close]);
        Some(Aside { end: close + 2, fault: None, closed: true, stylesheet })
    }
}

#[cold]
pub(super) fn unclosed(text: &str, at: usize, fault: IllFormed, closing: Closing) -> Aside<'_> {
    let end = markup_end(text.as_bytes(), at).unwrap_or(text.len());
    let fault = if matches!(closing, Closing::OutOfReach) { IllFormed::AsideOutOfReach } else { fault };
    Aside { end, fault: Some(fault), closed: !matches!(closing, Closing::NotYet), stylesheet: None }
}
