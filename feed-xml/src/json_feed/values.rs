//! The scalars of JSON Feed, with the other spellings that publishers give them.

use std::borrow::Cow;

use feed_model::__private::read::respell;
use feed_model::__private::text::{find_forbidden, quoted};
use feed_model::json::Version;
use feed_model::{Code, Iri, LanguageTag, MediaType, Timestamp, ValueError, XmlString};

use super::object::{Reader, Reading, wrong_type};
use super::syntax::Json;
use crate::report::BadValue;
use crate::report::Finding;

fn string(value: Json<'_>) -> Result<Cow<'_, str>, BadValue> {
    value.string().ok_or_else(|| wrong_type(value, "a string"))
}

pub(super) fn text(_: &mut Reader<'_>, value: Json<'_>) -> Reading<XmlString> {
    if value.is_number() {
        return Ok((value.0.into(), Some((wrong_type(value, "a string"), "read as a string"))));
    }
    let text = string(value)?;
    let Some(fault) = unkept_character(&text) else { return Ok((text.into(), None)) };
    // As in XML, a vertical tab and a form feed are white space.
    let is_dropped = |c: char| c < '\t' || ('\u{E}'..' ').contains(&c);
    let kept = text.replace(is_dropped, "").replace(['\u{B}', '\u{C}'], " ");
    Ok((
        kept.into(),
        Some((fault, "dropped each control character or read it as a space, and replaced any other by U+FFFD")),
    ))
}

/// The warning for text that JSON allows and the model cannot hold.
pub(super) fn unkept_character(text: &str) -> Option<BadValue> {
    let what = match text[find_forbidden(text)?..].chars().next()? {
        '\u{FFFF}' => "U+FFFF or half a surrogate pair".into(),
        other => format!("U+{:04X}", u32::from(other)),
    };
    let message = format!("JSON allows {what}, but the text of a feed cannot hold it here");
    Some(BadValue { code: Code::UNKEPT_CHARACTER, message })
}

pub(super) fn link(reader: &mut Reader<'_>, value: Json<'_>) -> Reading<Iri> {
    let text = string(value)?;
    let mut fault = match text.parse() {
        Ok(iri) => return Ok((iri, None)),
        Err(error) => BadValue::from(error as ValueError),
    };
    let mut repair = "respelled";
    let base = || {
        // `#top` would stand for the document's address itself, which may hold a token.
        if text.trim_start().starts_with('#') {
            return None;
        }
        let base = reader.base.as_ref()?.to_string();
        reader.expansion += base.len();
        if reader.expansion > reader.max_expansion {
            let what = "the text that resolved links add";
            reader.report.stop(Finding::limit(reader.span(value.0), what, "max_expansion", reader.max_expansion));
            return None;
        }
        repair = "resolved against the feed's address";
        Some(base)
    };
    match respell::address(&text, base) {
        Some(iri) => return Ok((iri, Some((fault, repair)))),
        None if respell::is_relative(&text) => {
            fault.message += "; to keep it, give a base URL, or write with `as_published`"
        }
        None => {}
    }
    Err(fault)
}

pub(super) fn date(_: &mut Reader<'_>, value: Json<'_>) -> Reading<Timestamp> {
    let text = if value.is_number() { value.0.into() } else { string(value)? };
    // Unlike Atom, RFC 3339 itself allows `t` and `z` (5.6).
    let exact = Timestamp::parse_rfc3339(&text);
    let fault = match exact.or_else(|error| Timestamp::parse_rfc3339(&text.to_ascii_uppercase()).or(Err(error))) {
        Ok(date) => return Ok((date, None)),
        Err(error) => error.into(),
    };
    match respell::date(&text) {
        Ok(loose) => Ok((loose.date, Some((fault, loose.assumed.unwrap_or("respelled"))))),
        Err(cause) => Err(BadValue { message: format!("{} is not a date: {cause}", quoted(&text)), ..fault }),
    }
}

pub(super) fn language(_: &mut Reader<'_>, value: Json<'_>) -> Reading<LanguageTag> {
    respelled(value, respell::language)
}

pub(super) fn media_type(_: &mut Reader<'_>, value: Json<'_>) -> Reading<MediaType> {
    respelled(value, respell::media_type)
}

fn respelled<T: std::str::FromStr<Err = ValueError>>(value: Json<'_>, respell: fn(&str) -> Option<T>) -> Reading<T> {
    let text = string(value)?;
    match text.parse() {
        Ok(parsed) => Ok((parsed, None)),
        Err(error) => match respell(&text) {
            Some(parsed) => Ok((parsed, Some((error.into(), "respelled")))),
            None => Err(error.into()),
        },
    }
}

pub(super) fn boolean(_: &mut Reader<'_>, value: Json<'_>) -> Reading<bool> {
    let fault = || wrong_type(value, "`true` or `false`");
    match (value.0.parse(), respell::truth(value.0.trim_matches('"'))) {
        (Ok(truth), _) => Ok((truth, None)),
        (_, Some(truth)) => Ok((truth, Some((fault(), "respelled")))),
        _ => Err(fault()),
    }
}

pub(super) fn size(_: &mut Reader<'_>, value: Json<'_>) -> Reading<u64> {
    // `5120.0` and `5.12e3` are whole numbers too.
    let whole =
        |number: f64| (number.fract() == 0.0 && (0.0..u64::MAX as f64).contains(&number)).then_some(number as u64);
    number(value, "a whole number of bytes", |text| respell::whole_number(text).or_else(|| whole(text.parse().ok()?)))
}

pub(super) fn duration(_: &mut Reader<'_>, value: Json<'_>) -> Reading<f64> {
    // A string may be a clock's reading, as in RSS: `1:02:03`.
    let seconds = |text: &str| {
        let add = |sum: f64, part: &str| Some(sum * 60.0 + part.parse().ok().filter(|part: &f64| *part >= 0.0)?);
        text.splitn(3, ':').try_fold(0.0, add).filter(|sum| sum.is_finite())
    };
    number(value, "a number of seconds, 0 or more", seconds)
}

fn number<T>(value: Json<'_>, expected: &str, parse: impl Fn(&str) -> Option<T>) -> Reading<T> {
    if value.is_number() {
        let message = || format!("{} is not {expected}", quoted(value.0));
        return Ok((parse(value.0).ok_or_else(|| BadValue { code: Code::INVALID_NUMBER, message: message() })?, None));
    }
    let fault = wrong_type(value, "a number");
    match value.string().and_then(|text| parse(text.trim())) {
        Some(number) => Ok((number, Some((fault, "read as a number")))),
        None => Err(fault),
    }
}

pub(super) fn version(_: &mut Reader<'_>, value: Json<'_>) -> Reading<Version> {
    let text = if value.is_number() { value.0.into() } else { string(value)? };
    Ok(match text.parse() {
        Ok(version) => (version, None),
        Err(error) => match text.trim().trim_end_matches('/').rsplit('/').next() {
            Some("1" | "1.0") => (Version::V1_0, Some((error.into(), "read as version 1.0"))),
            _ => (Version::V1_1, Some((error.into(), "read as version 1.1"))),
        },
    })
}
