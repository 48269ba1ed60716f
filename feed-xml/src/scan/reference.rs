//! Character and entity references (XML 1.0, 4.1), and the attribute values that hold them (3.3.3).

use feed_model::__private::bytes::find;
use feed_model::__private::scan::{html_entity, is_xml_char};

use super::dtd::{Dtd, Entity};
use super::fault::{IllFormed, Seen};
use super::syntax::name_at;
use crate::report::{Finding, Report, Span};

/// What is left of `max_expansion`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Budget {
    pub left: usize,
    pub max: usize,
}

impl Budget {
    pub fn new(max: usize) -> Self {
        Budget { left: max, max }
    }

    /// Spends `bytes`, or stops the read.
    #[inline]
    pub fn charge(&mut self, bytes: usize, span: Span, report: &mut Report) -> bool {
        match self.left.checked_sub(bytes) {
            Some(left) => self.left = left,
            None => {
                let what = "the text that entities, defaults and resolved links add";
                report.stop(Finding::limit(span, what, "max_expansion", self.max));
                return false;
            }
        }
        true
    }
}

/// What follows a `&`, by its syntax alone.
pub(super) enum Reference<'a> {
    Char(char, Option<IllFormed>),
    /// To a forbidden control character, which stands for this text.
    Control(&'static str),
    Named(&'a str),
    /// It is no reference.
    Bare,
}

/// The predefined entity that `bytes` starts with, and its length.
#[inline(always)]
pub(super) fn predefined(bytes: &[u8]) -> Option<(u8, usize)> {
    // As words, since a pattern would be matched a byte at a time.
    let (word, rest) = bytes.split_first_chunk::<4>()?;
    let is = |name: &[u8; 4]| u32::from_ne_bytes(*word) == u32::from_ne_bytes(*name);
    if is(b"&lt;") | is(b"&gt;") {
        Some((if is(b"&lt;") { b'<' } else { b'>' }, 4))
    } else if is(b"&quo") {
        rest.starts_with(b"t;").then_some((b'"', 6))
    } else if is(b"&amp") {
        rest.starts_with(b";").then_some((b'&', 5))
    } else {
        (is(b"&apo") && rest.starts_with(b"s;")).then_some((b'\'', 6))
    }
}

/// The number of the character reference that `bytes` starts with, and its length.
#[inline]
fn number(bytes: &[u8]) -> Option<(u32, usize)> {
    let (radix, start) = match bytes {
        [b'&', b'#', b'x' | b'X', ..] => (16, 3),
        [b'&', b'#', ..] => (10, 2),
        _ => return None,
    };
    let (mut value, mut end) = (0u32, start);
    while let Some(digit) = char::from(*bytes.get(end)?).to_digit(radix) {
        value = value.saturating_mul(radix).saturating_add(digit);
        end += 1;
    }
    (end > start && bytes[end] == b';').then_some((value, end + 1))
}

/// The character of the faultless character reference that `bytes` starts with, and its length.
#[inline]
pub(super) fn character(bytes: &[u8]) -> Option<(char, usize)> {
    let (value, length) = number(bytes).filter(|_| bytes[2] != b'X')?;
    Some((char::from_u32(value).filter(|&c| is_xml_char(c))?, length))
}

/// The reference that `text` starts with, and its length.
#[inline]
pub(super) fn reference(text: &str) -> (Reference<'_>, usize) {
    let bytes = text.as_bytes();
    if let Some((value, length)) = number(bytes) {
        if let Some(c) = char::from_u32(value).filter(|&c| is_xml_char(c)) {
            return (Reference::Char(c, (bytes[2] == b'X').then_some(IllFormed::CapitalX)), length);
        }
        if let (0xD800..=0xDBFF, Some((low @ 0xDC00..=0xDFFF, more))) = (value, number(&bytes[length..]))
            && let Some(c) = char::from_u32(0x10000 + ((value - 0xD800) << 10) + (low - 0xDC00))
        {
            return (Reference::Char(c, Some(IllFormed::SurrogatePair)), length + more);
        }
        if value < 0x20 {
            // Vertical tab and form feed are white space in the programs that they come from.
            return (Reference::Control(if matches!(value, 0xB | 0xC) { " " } else { "" }), length);
        }
        return (Reference::Char('\u{FFFD}', Some(IllFormed::ForbiddenReference)), length);
    }
    match name_at(text, 1) {
        name if !name.is_empty() && bytes.get(1 + name.len()) == Some(&b';') => {
            (Reference::Named(name), name.len() + 2)
        }
        _ => (Reference::Bare, 1),
    }
}

/// What a reference stands for.
pub(super) enum Meaning<'a> {
    Char(char),
    Text(&'a str),
    /// An index into the DTD's texts.
    Entity(usize),
}

/// The meaning of the reference that `text` starts with, its length, and what is wrong with it.
#[inline]
pub(super) fn resolve<'a>(text: &'a str, dtd: &Dtd) -> (Meaning<'a>, usize, Option<IllFormed>) {
    if let Some((byte, length)) = predefined(text.as_bytes()) {
        return (Meaning::Char(byte.into()), length, None);
    }
    let (reference, length) = reference(text);
    let written = Meaning::Text(&text[..length]);
    let (meaning, fault) = match reference {
        Reference::Char(c, fault) => (Meaning::Char(c), fault),
        Reference::Control(text) => (Meaning::Text(text), Some(IllFormed::ControlReference)),
        Reference::Bare => (written, Some(IllFormed::BareAmpersand)),
        Reference::Named(name) => match dtd.entities.get(name) {
            Some(&Entity::Internal(index)) => (Meaning::Entity(index), None),
            Some(Entity::External) => (written, Some(IllFormed::ExternalEntity)),
            Some(Entity::Unparsed) => (written, Some(IllFormed::UnparsedEntity)),
            None => match html_entity(name) {
                Some(text) => (Meaning::Text(text), (!dtd.is_partial).then_some(IllFormed::HtmlEntity)),
                None if dtd.is_partial => (written, Some(IllFormed::ExternalEntity)),
                None => (written, Some(IllFormed::UndeclaredEntity)),
            },
        },
    };
    (meaning, length, fault)
}

/// Where a piece of text comes from.
#[derive(Clone)]
pub(super) enum Origin {
    /// The document, at this offset.
    Document(usize),
    /// An entity, whose outermost reference is here. Its line ends are normalized already.
    Entity(Span),
}

impl Origin {
    /// The place in the document of `range` in the text.
    #[inline(always)]
    pub fn span(&self, range: Span) -> Span {
        match self {
            Origin::Document(offset) => offset + range.start..offset + range.end,
            Origin::Entity(span) => span.clone(),
        }
    }

    /// The origin of the text from `at` on.
    pub fn at(&self, at: usize) -> Origin {
        match self {
            Origin::Document(offset) => Origin::Document(offset + at),
            Origin::Entity(_) => self.clone(),
        }
    }
}

/// Whether `byte` keeps an attribute's value from being used as it is written.
#[inline(always)]
fn is_special_in_value(byte: u8) -> bool {
    (byte == b'&') | (byte == b'<') | (byte < b' ')
}

/// The normalized value of an attribute that is written as `written`.
pub(super) fn normalize(written: &str, origin: Origin, dtd: &Dtd, budget: &mut Budget, report: &mut Report) -> String {
    let mut value = String::with_capacity(written.len());
    let mut seen = Seen::default();
    // The open entities, each with the text that follows its reference.
    let mut open: Vec<(usize, &str)> = Vec::new();
    let (mut rest, mut span) = (written, 0..0);
    loop {
        let (plain, special) = rest.split_at(find(rest.as_bytes(), 0, is_special_in_value));
        value.push_str(plain);
        let (meaning, length, mut fault) = match special.as_bytes() {
            [] => match open.pop() {
                Some((_, outer)) => {
                    rest = outer;
                    continue;
                }
                None => return value,
            },
            [b'&', ..] => resolve(special, dtd),
            [b'<', ..] => (Meaning::Char('<'), 1, Some(IllFormed::LessThanInValue)),
            [b'\r', b'\n', ..] if open.is_empty() && matches!(origin, Origin::Document(_)) => {
                (Meaning::Char(' '), 2, None)
            }
            _ => (Meaning::Char(' '), 1, None),
        };
        if open.is_empty() {
            let at = written.len() - special.len();
            span = origin.span(at..at + length);
        }
        rest = &special[length..];
        match meaning {
            Meaning::Char(c) => value.push(c),
            Meaning::Text(text) => value.push_str(text),
            Meaning::Entity(index) => {
                // The depth pays for the search for recursion.
                if !budget.charge(dtd.texts[index].len() + open.len(), span.clone(), report) {
                    return String::new();
                } else if open.iter().any(|&(other, _)| other == index) {
                    value.push_str(&special[..length]);
                    fault = Some(IllFormed::RecursiveEntity);
                } else {
                    open.push((index, rest));
                    rest = &dtd.texts[index];
                }
            }
        }
        if let Some(fault) = fault {
            seen.report(report, fault, span.clone(), &special[..length]);
        }
    }
}
