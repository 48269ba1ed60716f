//! The dates of extensions, which are not all RFC 3339.

use std::fmt;
use std::str::FromStr;

use crate::base::serial::as_string;
use crate::base::value::timestamp::lenient::parse_loose_date;
use crate::{Code, Timestamp, ValueError, XmlValue};

/// A date in the W3C's profile of ISO 8601, which may stop at the year, the month, the day or the minute.
///
/// `FromStr` takes that profile alone. Read from a feed, it may have any spelling that the lenient reader knows,
/// and a missing time zone is then UTC.
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::ext::{Date, Precision};
///
/// let month: Date = "2026-03".parse()?;
/// assert_eq!((month.precision(), month.to_string()), (Precision::Month, "2026-03".into()));
/// assert_eq!(month.start().to_string(), "2026-03-01T00:00:00Z");
/// # Ok::<(), feed_xml::ValueError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, XmlValue)]
#[feed(crate = crate, with = any_date)]
pub struct Date {
    start: Timestamp,
    precision: Precision,
}

/// The smallest unit that a [`Date`] gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Precision {
    /// `2026`
    Year,
    /// `2026-03`
    Month,
    /// `2026-03-01`
    Day,
    /// `2026-03-01T09:30Z`
    Minute,
    /// `2026-03-01T09:30:00Z`, with any fraction of the second.
    Second,
}

const TO_MINUTE: usize = "2026-03-01T09:30".len();

impl Date {
    /// The first instant of the date. One without a time starts in UTC.
    pub fn start(self) -> Timestamp {
        self.start
    }

    /// How much of the date is given.
    pub fn precision(self) -> Precision {
        self.precision
    }

    pub(crate) fn read(text: &str) -> Result<Self, ValueError> {
        text.parse().or_else(|error| parse_loose_date(text).map(|loose| loose.date.into()).or(Err(error)))
    }
}

impl From<Timestamp> for Date {
    fn from(start: Timestamp) -> Self {
        Date { start, precision: Precision::Second }
    }
}

impl FromStr for Date {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let completed = |rest: &str| Timestamp::parse_rfc3339(&format!("{text}{rest}"));
        let (start, precision) = match (text.len(), text.split_at_checked(TO_MINUTE)) {
            (4, _) => (completed("-01-01T00:00:00Z"), Precision::Year),
            (7, _) => (completed("-01T00:00:00Z"), Precision::Month),
            (10, _) => (completed("T00:00:00Z"), Precision::Day),
            (_, Some((head, zone))) if !zone.starts_with(':') => {
                (Timestamp::parse_rfc3339(&format!("{head}:00{zone}")).map(Timestamp::whole_seconds), Precision::Minute)
            }
            _ => (Timestamp::parse_rfc3339(text), Precision::Second),
        };
        match start {
            Ok(start) if precision != Precision::Minute || !text.contains('.') => Ok(Date { start, precision }),
            _ => {
                let cause = "write a real date as in `2026-03-01`, or with a time and its zone, `2026-03-01T09:30:00Z`";
                Err(ValueError::new(Code::INVALID_DATE, text, "a W3C date", cause))
            }
        }
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = self.start.to_rfc3339();
        match self.precision {
            Precision::Year => text.truncate(4),
            Precision::Month => text.truncate(7),
            Precision::Day => text.truncate(10),
            Precision::Minute => text.replace_range(TO_MINUTE..TO_MINUTE + ":00".len(), ""),
            Precision::Second => {}
        }
        f.pad(&text)
    }
}

as_string!(Date);

mod any_date {
    pub fn from_xml(text: &str) -> Result<super::Date, crate::ValueError> {
        super::Date::read(text)
    }

    pub fn to_xml(date: &super::Date) -> super::Date {
        *date
    }
}

/// An instant that is written as RFC 822, and so has no fraction of a second.
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::{Timestamp, XmlValue, ext::RssDate};
///
/// let date = RssDate::from("2026-03-01T09:30:00.5Z".parse::<Timestamp>()?);
/// assert_eq!(date.to_xml()?, "Sun, 01 Mar 2026 09:30:00 +0000");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, XmlValue)]
#[feed(crate = crate)]
pub struct RssDate(#[feed(with = crate::with::rfc822)] Timestamp);

impl From<Timestamp> for RssDate {
    fn from(instant: Timestamp) -> Self {
        RssDate(instant.whole_seconds())
    }
}

impl From<RssDate> for Timestamp {
    fn from(date: RssDate) -> Self {
        date.0
    }
}

/// Takes RFC 822 alone.
impl FromStr for RssDate {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        Timestamp::parse_rfc822(text).map(RssDate)
    }
}

impl fmt::Display for RssDate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.to_rfc822())
    }
}

as_string!(RssDate);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_its_precision() {
        for text in
            ["2026", "2026-03", "2026-03-01", "2026-03-01T09:30Z", "2026-03-01T09:30-05:00", "2026-03-01T09:30:00.450Z"]
        {
            assert_eq!(text.parse::<Date>().unwrap().to_string(), text);
        }
        for text in
            ["", "26", "2026-13", "2026-02-30", "2026-03-01T09Z", "2026-03-01T09:30", "2026-03-01T09:30.5Z", "éé"]
        {
            assert!(text.parse::<Date>().is_err(), "{text}");
        }
    }

    #[test]
    fn a_feed_may_spell_it_otherwise() {
        for text in ["2026-03-01T09:30:00", "2026-03-01 09:30:00 +0000", "Mon, 01 Mar 2026 09:30:00 GMT"] {
            assert!(text.parse::<Date>().is_err());
            assert_eq!(Date::from_xml(text).unwrap().to_string(), "2026-03-01T09:30:00Z");
        }
    }
}
