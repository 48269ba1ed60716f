//! Conversions for `with`: each reads the forms that occur on the web, and writes one.

use std::time::Duration;

fn read_truth(text: &str) -> Result<bool, &'static str> {
    let is_any = |words: [&str; 4]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    match () {
        () if is_any(["no", "false", "clean", "0"]) => Ok(false),
        () if is_any(["yes", "true", "explicit", "1"]) => Ok(true),
        () => Err("write `true` or `false`, or `yes` or `no`"),
    }
}

/// Seconds, `M:SS` or `H:MM:SS`, each with an optional fraction.
pub fn read_clock(text: &str) -> Result<Duration, &'static str> {
    const FORM: &str = "write seconds, or a time as in `1:02:03`";
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let is_digits = |part: &str| part.bytes().all(|b| b.is_ascii_digit());
    let mut seconds = 0_u64;
    for (index, part) in whole.split(':').enumerate() {
        let part: u64 = part.parse().ok().filter(|_| index < 3 && is_digits(part)).ok_or(FORM)?;
        seconds = seconds.checked_mul(60).and_then(|sum| sum.checked_add(part)).ok_or("it is too long")?;
    }
    if !is_digits(fraction) {
        return Err(FORM);
    }
    let digit = |at| fraction.as_bytes().get(at).map_or(0, |digit: &u8| u32::from(digit - b'0'));
    Ok(Duration::new(seconds, (0..9).fold(0, |sum, at| sum * 10 + digit(at))))
}

pub mod true_false {
    pub fn from_xml(text: &str) -> Result<bool, &'static str> {
        super::read_truth(text)
    }

    pub fn to_xml(value: &bool) -> bool {
        *value
    }
}

/// Seconds with their fraction, which is also a normal play time (RFC 2326, 3.6).
pub mod seconds {
    pub use super::read_clock as from_xml;

    pub fn to_xml(time: &super::Duration) -> String {
        let text = format!("{}.{:09}", time.as_secs(), time.subsec_nanos());
        text.trim_end_matches('0').trim_end_matches('.').into()
    }
}

pub mod whole_seconds {
    use super::Duration;

    pub fn from_xml(text: &str) -> Result<Duration, &'static str> {
        super::read_clock(text).map(|time| Duration::from_secs(time.as_secs()))
    }

    pub fn to_xml(time: &Duration) -> u64 {
        time.as_secs()
    }
}

/// A link, which may have spaces and the like that need escaping.
pub mod link {
    use crate::{IriRef, ValueError};

    pub fn from_xml(text: &str) -> Result<IriRef, ValueError> {
        text.parse().or_else(|error| IriRef::escape(text).or(Err(error)))
    }

    pub fn to_xml(link: &IriRef) -> &str {
        link.as_str()
    }
}

/// A language tag, or a locale such as `en_US`.
pub mod language {
    use crate::{LanguageTag, ValueError};

    pub fn from_xml(text: &str) -> Result<LanguageTag, ValueError> {
        text.parse().or_else(|error| text.replace('_', "-").parse::<LanguageTag>().or(Err(error)))
    }

    pub fn to_xml(tag: &LanguageTag) -> &str {
        tag.as_str()
    }
}

/// An instant, written as RFC 3339.
pub mod instant {
    use crate::ext::Date;
    use crate::{Timestamp, ValueError};

    pub fn from_xml(text: &str) -> Result<Timestamp, ValueError> {
        Date::read(text).map(Date::start)
    }

    pub fn to_xml(instant: &Timestamp) -> Timestamp {
        *instant
    }
}

#[test]
fn reads_each_form_of_a_time() {
    for (text, millis) in [("3723", 3_723_000), ("62:03", 3_723_000), ("1:02:03.5", 3_723_500), ("0.007", 7)] {
        assert_eq!(read_clock(text), Ok(Duration::from_millis(millis)));
    }
    for text in ["", "1:", "+1", "1:2:3:4", "1.2.3", "1.é", "18446744073709551615:00"] {
        assert!(read_clock(text).is_err(), "{text}");
    }
    assert_eq!([0, 10_000, 1_500].map(|millis| seconds::to_xml(&Duration::from_millis(millis))), ["0", "10", "1.5"]);
}
