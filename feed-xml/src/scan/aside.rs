//! Comments and processing instructions (XML 1.0, 2.5 and 2.6), which may stand almost anywhere.

use super::fault::Fault;
use super::search::{Closer, markup_end};
use super::syntax::{is_space, name_at, skip_spaces};

pub(super) struct Aside<'a> {
    pub end: usize,
    pub fault: Option<Fault>,
    /// Whether its end was found. If not, more input may change it.
    pub closed: bool,
    /// The text of an `xml-stylesheet` instruction.
    pub stylesheet: Option<&'a str>,
}

impl Aside<'_> {
    /// What to report where a style sheet does not count.
    pub fn fault_or_loss(&self) -> Option<Fault> {
        self.fault.or(self.stylesheet.map(|_| Fault::LostStylesheet))
    }
}

/// Reads the asides of one text.
#[derive(Clone, Copy, Default)]
pub(super) struct Asides {
    comment: Closer,
    instruction: Closer,
}

impl Asides {
    /// The comment or instruction at `at`, if there is one.
    pub fn read<'a>(&mut self, text: &'a str, at: usize) -> Option<Aside<'a>> {
        match text.as_bytes()[at..] {
            [b'<', b'!', b'-', b'-', ..] => Some(self.comment(text, at + 4)),
            [b'<', b'?', ..] => self.instruction(text, at + 2),
            _ => None,
        }
    }

    fn comment<'a>(&mut self, text: &'a str, start: usize) -> Aside<'a> {
        let Some(close) = self.comment.find(text.as_bytes(), start, b"-->") else {
            return unclosed(text, start, Fault::UnclosedComment);
        };
        let fault = text[start..=close].contains("--").then_some(Fault::HyphensInComment);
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
            let fault = Some(if is_declaration { Fault::InnerDeclaration } else { Fault::MalformedInstruction });
            let end = markup_end(bytes, after);
            return Some(Aside { end: end.unwrap_or(text.len()), fault, closed: end.is_some(), stylesheet: None });
        }
        let Some(close) = self.instruction.find(bytes, after, b"?>") else {
            return Some(unclosed(text, after, Fault::UnclosedInstruction));
        };
        let stylesheet = (target == "xml-stylesheet").then(|| &text[skip_spaces(bytes, after)..close]);
        Some(Aside { end: close + 2, fault: None, closed: true, stylesheet })
    }
}

#[cold]
fn unclosed(text: &str, at: usize, fault: Fault) -> Aside<'_> {
    let end = markup_end(text.as_bytes(), at).unwrap_or(text.len());
    Aside { end, fault: Some(fault), closed: false, stylesheet: None }
}
