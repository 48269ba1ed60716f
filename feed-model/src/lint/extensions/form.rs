//! The forms that specifications ask of values.

use super::lists::COUNTRIES;
use crate::base::violation::quoted;
use crate::ext::Date;
use crate::{Code, Email, Iri, IriRef, LanguageTag, MediaType, Timestamp, ValueError};

#[derive(Clone, Copy)]
pub enum Form {
    Any,
    NotBlank,
    /// No more characters than this.
    AtMost(usize),
    /// Better no more characters than this.
    Short(usize),
    /// One of these words, separated by spaces.
    Word(&'static str),
    /// The same, in any letter case.
    AnyCase(&'static str),
    /// A whole number from 0.
    Count,
    /// A whole number from 1.
    Positive,
    Integer,
    /// A decimal number without a sign.
    Amount,
    Decimal,
    Url,
    Reference,
    Mail,
    Language,
    Type,
    Country,
    W3cDate,
    Rfc3339,
    Rfc822,
    /// What the function accepts, and the words for that.
    Like(fn(&str) -> bool, &'static str),
    Custom(fn(&str) -> Outcome),
}

/// A fault has its code and its words.
pub type Outcome = Result<(), (Code, String)>;

pub const TRUE_FALSE: Form = Form::AnyCase("true false");
pub const YES_NO: Form = Form::AnyCase("yes no");

impl Form {
    /// `text` is trimmed.
    pub fn check(&self, text: &str) -> Outcome {
        let unsigned = || text.strip_prefix(['-', '+']).unwrap_or(text);
        let one_of = |holds: bool, words: &str| {
            if holds { Ok(()) } else { expect(false, text, &format!("one of `{}`", words.replace(' ', "`, `"))) }
        };
        match *self {
            Form::Any => Ok(()),
            Form::NotBlank if text.is_empty() => Err((Code::INVALID_EXTENSION, "the value must not be blank".into())),
            Form::NotBlank => Ok(()),
            Form::AtMost(limit) => within(limit, text, Code::INVALID_EXTENSION),
            Form::Short(limit) => within(limit, text, Code::EXTENSION_ADVICE),
            Form::Word(words) => one_of(words.split(' ').any(|word| word == text), words),
            Form::AnyCase(words) => one_of(words.split(' ').any(|word| word.eq_ignore_ascii_case(text)), words),
            Form::Count => expect(is_digits(text), text, "a whole number of 0 or more"),
            Form::Positive => {
                expect(is_digits(text) && text.bytes().any(|b| b != b'0'), text, "a whole number of 1 or more")
            }
            Form::Integer => expect(is_digits(unsigned()), text, "a whole number"),
            Form::Amount => expect(is_amount(text), text, "a decimal number of 0 or more"),
            Form::Decimal => expect(text.parse().is_ok_and(f64::is_finite), text, "a decimal number"),
            Form::Url => parsed(text.parse::<Iri>().err()),
            Form::Reference => parsed(text.parse::<IriRef>().err()),
            Form::Mail => parsed(text.parse::<Email>().err()),
            Form::Language => parsed(text.parse::<LanguageTag>().err()),
            Form::Type => parsed(text.parse::<MediaType>().err()),
            Form::Country => {
                let is_known = COUNTRIES.split(' ').any(|code| code.eq_ignore_ascii_case(text));
                expect(is_known, text, "a two-letter country code of ISO 3166")
            }
            Form::W3cDate => parsed(text.parse::<Date>().err()),
            Form::Rfc3339 => parsed(Timestamp::parse_rfc3339(text).err()),
            Form::Rfc822 => parsed(Timestamp::parse_rfc822(text).err()),
            Form::Like(accepts, expected) => expect(accepts(text), text, expected),
            Form::Custom(check) => check(text),
        }
    }
}

pub fn expect(holds: bool, text: &str, expected: &str) -> Outcome {
    if holds { Ok(()) } else { Err((Code::INVALID_EXTENSION, format!("{} is not {expected}", quoted(text)))) }
}

pub fn advice(words: impl Into<String>) -> Outcome {
    Err((Code::EXTENSION_ADVICE, words.into()))
}

fn parsed(error: Option<ValueError>) -> Outcome {
    error.map_or(Ok(()), |error| Err((Code::INVALID_EXTENSION, error.to_string())))
}

fn within(limit: usize, text: &str, code: Code) -> Outcome {
    match text.chars().count() {
        length if length > limit => Err((code, format!("the value has {length} characters; shorten it to {limit}"))),
        _ => Ok(()),
    }
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}

fn is_amount(text: &str) -> bool {
    text.bytes().all(|b| b.is_ascii_digit() || b == b'.') && text.parse::<f64>().is_ok()
}

/// The minutes or seconds of a clock.
pub fn is_sexagesimal(text: &str) -> bool {
    matches!(text.as_bytes(), [b'0'..=b'9'] | [b'0'..=b'5', b'0'..=b'9'])
}
