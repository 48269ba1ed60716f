mod calendar;
mod foreign;
pub(crate) mod lenient;
mod rfc3339;
pub(crate) mod rfc822;

use std::cmp::Ordering;
use std::fmt;

use crate::{Code, ValueError};

/// An instant with the UTC offset that it was written in, in the years 0000 to 9999.
///
/// `==` compares what a document says, so the offset counts. The order is by instant, then by offset.
///
/// It converts to and from [`SystemTime`](std::time::SystemTime) and, with the features of those names, the types of
/// chrono, jiff and time: `into()` gives chrono's `DateTime<Utc>` or `DateTime<FixedOffset>`, and `try_into()` gives
/// `jiff::Timestamp`, `jiff::ZonedDateTime` or `time::OffsetDateTime`.
///
/// Text parses as RFC 3339, or as a plain date, which is the start of that day in UTC.
///
/// ```
/// # use feed_model::Timestamp;
/// let morning: Timestamp = "2026-03-01T09:30:00+01:00".parse()?;
/// assert_eq!(morning.to_rfc822(), "Sun, 01 Mar 2026 09:30:00 +0100");
/// assert!(morning > "2026-03-01".parse()?);
/// # Ok::<(), feed_model::ValueError>(())
/// ```
#[doc(alias("FixedDateTime"))]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Timestamp(Civil);

/// The parts of a date as written, not yet checked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub struct Civil {
    pub year: u16,
    pub month: u8,
    pub day: u8,
    pub hour: u8,
    pub minute: u8,
    /// 60 in a leap second.
    pub second: u8,
    pub nanosecond: u32,
    /// Minutes east of UTC.
    pub offset: i16,
}

const DAY: i64 = 86_400;

impl Civil {
    /// The timestamp, or what is impossible about it.
    #[inline]
    pub fn check(self) -> Result<Timestamp, &'static str> {
        let utc_minute = (i32::from(self.hour) * 60 + i32::from(self.minute) - i32::from(self.offset)).rem_euclid(1440);
        if self.year > 9999 {
            Err("the year is past 9999")
        } else if !(1..=12).contains(&self.month) {
            Err("there is no such month")
        } else if !(1..=calendar::days_in_month(self.year, self.month)).contains(&self.day) {
            Err("that month has no such day")
        } else if self.hour > 23 || self.minute > 59 || self.second > 60 || self.nanosecond > 999_999_999 {
            Err("there is no such time of day")
        } else if self.second == 60 && utc_minute != 1439 {
            Err("a leap second comes only at the end of a day in UTC")
        } else if self.offset.unsigned_abs() >= 1440 {
            Err("the offset is a day or more")
        } else {
            Ok(Timestamp(self))
        }
    }

    /// The day of the week, with 0 for Monday.
    pub fn weekday(&self) -> usize {
        (calendar::days_from_date(self.year, self.month, self.day) + 3).rem_euclid(7) as usize
    }
}

impl Timestamp {
    /// The start of 1970 in UTC.
    pub const UNIX_EPOCH: Timestamp =
        Timestamp(Civil { year: 1970, month: 1, day: 1, hour: 0, minute: 0, second: 0, nanosecond: 0, offset: 0 });

    /// The instant so many seconds after the Unix epoch, in UTC.
    ///
    /// # Errors
    /// If it lies outside the years 0000 to 9999.
    pub fn from_unix_seconds(seconds: i64) -> Result<Self, ValueError> {
        Self::from_instant(seconds, 0, 0)
    }

    /// An offset that is not whole minutes, as in local mean time, cannot be written and gives way to UTC.
    fn from_instant(seconds: i64, nanosecond: u32, offset_seconds: i32) -> Result<Self, ValueError> {
        let offset = if offset_seconds % 60 == 0 && offset_seconds.abs() < 86_400 { offset_seconds } else { 0 };
        let local = seconds.saturating_add(offset.into());
        let out_of_range = || ValueError::worded(Code::INVALID_DATE, "the date lies outside the years 0000 to 9999");
        let (year, month, day) = calendar::date_from_days(local.div_euclid(DAY)).ok_or_else(out_of_range)?;
        let time = local.rem_euclid(DAY);
        let (hour, minute, second) = ((time / 3600) as u8, (time / 60 % 60) as u8, (time % 60) as u8);
        Ok(Timestamp(Civil { year, month, day, hour, minute, second, nanosecond, offset: (offset / 60) as i16 }))
    }

    /// Whole seconds since the Unix epoch. A leap second counts as the second before it.
    pub fn unix_seconds(self) -> i64 {
        let Civil { year, month, day, hour, minute, second, offset, .. } = self.0;
        let minutes = i64::from(hour) * 60 + i64::from(minute) - i64::from(offset);
        calendar::days_from_date(year, month, day) * DAY + minutes * 60 + i64::from(second.min(59))
    }

    /// The fraction of the second, in nanoseconds.
    pub fn nanosecond(self) -> u32 {
        self.0.nanosecond
    }

    /// The offset from UTC, in minutes east.
    pub fn offset_minutes(self) -> i16 {
        self.0.offset
    }

    /// The date without its fraction of a second, which RFC 822 cannot write.
    pub(crate) fn whole_seconds(self) -> Self {
        Timestamp(Civil { nanosecond: 0, ..self.0 })
    }
}

impl Ord for Timestamp {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |t: &Self| (t.unix_seconds(), t.0.second == 60, t.0.nanosecond, t.0.offset);
        key(self).cmp(&key(other))
    }
}

impl PartialOrd for Timestamp {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl std::str::FromStr for Timestamp {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        if text.len() == "2026-03-01".len()
            && let Ok(day) = Self::parse_rfc3339(&format!("{text}T00:00:00Z"))
        {
            return Ok(day);
        }
        Self::parse_rfc3339(text)
    }
}

/// Writes RFC 3339.
impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.to_rfc3339())
    }
}

impl fmt::Debug for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl crate::base::field::Digest for Timestamp {
    fn digest(&self) -> u64 {
        crate::base::field::digest(&self.to_rfc3339())
    }
}

crate::base::serial::as_string!(Timestamp);

/// The number that a few ASCII digits spell.
#[inline]
fn number(digits: &[u8]) -> Option<u16> {
    digits.iter().try_fold(0, |sum, digit| digit.is_ascii_digit().then(|| sum * 10 + u16::from(digit - b'0')))
}

/// Writes each number, which is below 100, as two digits at its offset.
#[inline(always)]
fn put_pairs<const COUNT: usize>(text: &mut [u8], pairs: [(usize, u8); COUNT]) {
    for (at, value) in pairs {
        (text[at], text[at + 1]) = (b'0' + value / 10, b'0' + value % 10);
    }
}

#[inline(always)]
fn push_ascii(out: &mut String, text: &[u8]) {
    /// `from_utf8` takes whole aligned words at once, and the rest byte by byte.
    #[repr(align(8))]
    struct Words([u8; 32]);
    let mut words = Words([0; 32]);
    words.0[..text.len()].copy_from_slice(text);
    out.push_str(&str::from_utf8(&words.0).expect("a date is ASCII")[..text.len()]);
}

/// An offset in minutes, from its sign and two digits each of hours and minutes.
fn offset(sign: u8, hours: &[u8], minutes: &[u8]) -> Option<i16> {
    let size = (number(hours)? * 60 + number(minutes).filter(|&minutes| minutes < 60)?) as i16;
    match sign {
        b'+' => Some(size),
        b'-' => Some(-size),
        _ => None,
    }
}

#[test]
fn orders_by_instant_and_compares_by_spelling() {
    let at = |text: &str| text.parse::<Timestamp>().unwrap();
    assert!(at("2026-03-01T09:30:00+02:00") < at("2026-03-01T08:30:00Z"));
    assert!(at("2016-12-31T23:59:59.9Z") < at("2016-12-31T23:59:60Z"));
    assert_ne!(at("2026-03-01T09:30:00+01:00"), at("2026-03-01T08:30:00Z"));
    assert_eq!(at("1970-01-02T01:00:01+01:00").unix_seconds(), 86_401);
    assert_eq!(at("1970-01-01"), Timestamp::UNIX_EPOCH);
    assert!(Timestamp::from_unix_seconds(i64::MAX).is_err());
}
