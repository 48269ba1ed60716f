//! Dates as publishers write them.
//!
//! The text is taken apart into numbers, names, a time and a zone, in whatever order they come. The parts make a date
//! only if they can be put together in one way.

mod day;
mod names;
mod parts;
#[cfg(test)]
mod tests;
mod zone;

use self::parts::{Meridiem, Parts, Time};
use super::{Civil, DAY, Timestamp, number};

/// A date that was read leniently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LooseDate {
    /// The date, with the offset that it was written in.
    pub date: Timestamp,
    /// What the text left open and how that was settled, as in "no time zone, so UTC".
    pub assumed: Option<&'static str>,
}

/// Why a text is no date.
type Refusal = &'static str;

const UNKNOWN_FORM: Refusal = "it has no known form";

/// Reads a date in any common spelling, zone and language.
///
/// # Errors
/// With the reason, if the text is no date, an impossible one, or one that can be read in several ways. A zone whose
/// name is unknown or ambiguous is an error too: unlike a missing zone, it says that the time is not in UTC.
pub fn parse_loose_date(text: &str) -> Result<LooseDate, &'static str> {
    let text = text.trim();
    if text.is_empty() {
        return Err("it is empty");
    } else if text.len() > 200 {
        return Err("it is too long for a date");
    } else if let Some(date) = unix_time(text) {
        return date;
    }
    // Go prints the reading of its monotonic clock after a time.
    let text = memchr::memrchr(b'=', text.as_bytes()).and_then(|at| text[..at].strip_suffix(" m")).unwrap_or(text);
    let parts = Parts::read(text)?;
    let (day, day_assumed) = day::resolve(&parts)?;
    let local = at_time(day, parts.time.unwrap_or_default(), parts.meridiem)?;
    let (offset, zone_assumed) = match (parts.offset, parts.zone) {
        (Some(offset), _) => (offset, None),
        (None, Some(zone)) => zone.offset_at(&local, parts.is_cjk)?,
        (None, None) if parts.time.is_some() => (0, Some("no time zone, so UTC")),
        (None, None) => (0, Some("no time, so the start of the day in UTC")),
    };
    let time_assumed = parts.time.is_none().then_some("no time, so the start of the day");
    Ok(LooseDate { date: Civil { offset, ..local }.check()?, assumed: day_assumed.or(zone_assumed).or(time_assumed) })
}

fn at_time(day: Civil, time: Time, meridiem: Option<Meridiem>) -> Result<Civil, Refusal> {
    let Time { hour, minute, second, nanosecond } = time;
    let hour = match (meridiem, hour) {
        (Some(Meridiem::Am), 12) => 0,
        (Some(Meridiem::Am), 13..) => return Err("that hour is not before noon"),
        (Some(Meridiem::Pm), ..12) => hour + 12,
        (None, 24) if (minute, second, nanosecond) == (0, 0, 0) => return days_after(day, 1),
        _ => hour,
    };
    Ok(Civil { hour, minute, second, nanosecond, ..day })
}

fn days_after(day: Civil, days: i64) -> Result<Civil, Refusal> {
    let later = Timestamp::from_unix_seconds(day.check()?.unix_seconds() + days * DAY);
    Ok(later.map_err(|_| "the year is past 9999")?.0)
}

/// Seconds or milliseconds since 1970, for the years 1973 to 2286. A smaller number may be anything.
fn unix_time(text: &str) -> Option<Result<LooseDate, Refusal>> {
    let text = text.strip_prefix('@').unwrap_or(text);
    let (whole, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    let fraction = if rest.is_empty() { rest } else { rest.strip_prefix('.')? };
    if !fraction.bytes().all(|byte| byte.is_ascii_digit()) || whole.starts_with('0') {
        return None;
    }
    let part = |range: std::ops::Range<usize>| number(&whole.as_bytes()[range]).unwrap_or_default();
    let is_compact = || matches!((part(0..4), part(4..6), part(6..8), part(8..10)), (1900..2100, 1..=12, 1..=31, ..24));
    let (seconds, fraction, assumed) = match whole.len() {
        10 if is_compact() => return Some(Err("it may be a Unix time, or a date and an hour")),
        12 if is_compact() => return None,
        9 | 10 => (whole, fraction, "a bare number, so seconds since 1970"),
        12 | 13 => (&whole[..whole.len() - 3], &whole[whole.len() - 3..], "a bare number, so milliseconds since 1970"),
        _ => return None,
    };
    let date = Timestamp::from_instant(seconds.parse().ok()?, nanoseconds(fraction), 0).ok()?;
    Some(Ok(LooseDate { date, assumed: Some(assumed) }))
}

/// The value of the digits after a decimal point.
fn nanoseconds(digits: &str) -> u32 {
    digits.bytes().chain(std::iter::repeat(b'0')).take(9).fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0'))
}
