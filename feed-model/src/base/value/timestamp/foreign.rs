//! Conversions to and from other date types. A plain date is the start of its day in UTC.

use std::time::{Duration, SystemTime};

use super::Timestamp;
use crate::ValueError;
use crate::base::value::into_value;

/// Implements `TryFrom` and lets date setters take the type and a reference to it.
macro_rules! from {
    ($source:ty $(where $feature:literal)?, |$value:ident| $convert:expr) => {
        $(#[doc = concat!("Needs the feature `", $feature, "`.")])?
        impl TryFrom<$source> for Timestamp {
            type Error = ValueError;

            fn try_from($value: $source) -> Result<Self, ValueError> {
                $convert
            }
        }

        into_value!(Timestamp, from $source, |value| value.try_into());
        into_value!(Timestamp, from &$source, |value| Clone::clone(value).try_into());
    };
}

fn from_nanoseconds(nanoseconds: i128, offset_seconds: i32) -> Result<Timestamp, ValueError> {
    let seconds = i64::try_from(nanoseconds.div_euclid(1_000_000_000)).unwrap_or(i64::MAX);
    Timestamp::from_instant(seconds, nanoseconds.rem_euclid(1_000_000_000) as u32, offset_seconds)
}

from!(SystemTime, |time| match time.duration_since(SystemTime::UNIX_EPOCH) {
    Ok(after) => from_nanoseconds(after.as_nanos() as i128, 0),
    Err(before) => from_nanoseconds(-(before.duration().as_nanos() as i128), 0),
});

#[cold]
fn out_of_range(date: Timestamp, target: &str) -> ValueError {
    ValueError::worded(crate::Code::INVALID_DATE, format!("{date} is outside the range of {target}"))
}

/// Fails where the platform's clock does not reach back far enough.
impl TryFrom<Timestamp> for SystemTime {
    type Error = ValueError;

    fn try_from(date: Timestamp) -> Result<Self, ValueError> {
        let (epoch, seconds) = (SystemTime::UNIX_EPOCH, date.unix_seconds());
        let span = Duration::from_secs(seconds.unsigned_abs());
        let whole = if seconds < 0 { epoch.checked_sub(span) } else { epoch.checked_add(span) };
        whole
            .and_then(|time| time.checked_add(Duration::from_nanos(date.nanosecond().into())))
            .ok_or_else(|| out_of_range(date, "`SystemTime`"))
    }
}

#[cfg(feature = "chrono")]
mod with_chrono {
    use chrono::{DateTime, FixedOffset, NaiveDate, NaiveTime, Offset, TimeZone, Utc};

    use super::{Timestamp, ValueError, into_value};
    use crate::IntoValue;
    use crate::base::value::Sealed;
    use crate::base::value::timestamp::Civil;

    /// Needs the feature `chrono`.
    impl<Z: TimeZone> TryFrom<DateTime<Z>> for Timestamp {
        type Error = ValueError;

        fn try_from(date: DateTime<Z>) -> Result<Self, ValueError> {
            let (nanoseconds, offset) = (date.timestamp_subsec_nanos(), date.offset().fix().local_minus_utc());
            let plain = Timestamp::from_instant(date.timestamp(), nanoseconds % 1_000_000_000, offset)?;
            // chrono marks a leap second by a fraction past one.
            let leap = (nanoseconds >= 1_000_000_000).then_some(Civil { second: 60, ..plain.0 });
            Ok(leap.and_then(|leap| leap.check().ok()).unwrap_or(plain))
        }
    }

    impl<Z: TimeZone> Sealed<Timestamp> for DateTime<Z> {}
    impl<Z: TimeZone> Sealed<Timestamp> for &DateTime<Z> {}

    #[diagnostic::do_not_recommend]
    impl<Z: TimeZone> IntoValue<Timestamp> for DateTime<Z> {
        fn into_value(self) -> Result<Timestamp, ValueError> {
            self.try_into()
        }
    }

    #[diagnostic::do_not_recommend]
    impl<Z: TimeZone> IntoValue<Timestamp> for &DateTime<Z> {
        fn into_value(self) -> Result<Timestamp, ValueError> {
            self.clone().try_into()
        }
    }

    from!(NaiveDate where "chrono", |date| date.and_time(NaiveTime::MIN).and_utc().try_into());

    /// Needs the feature `chrono`.
    impl From<Timestamp> for DateTime<Utc> {
        fn from(date: Timestamp) -> Self {
            let leap = if date.0.second == 60 { 1_000_000_000 } else { 0 };
            DateTime::from_timestamp(date.unix_seconds(), date.nanosecond() + leap)
                .expect("chrono covers the years 0000 to 9999")
        }
    }

    /// Needs the feature `chrono`.
    impl From<Timestamp> for DateTime<FixedOffset> {
        fn from(date: Timestamp) -> Self {
            let offset = FixedOffset::east_opt(i32::from(date.0.offset) * 60).expect("an offset is under a day");
            DateTime::<Utc>::from(date).with_timezone(&offset)
        }
    }
}

#[cfg(feature = "jiff")]
mod with_jiff {
    use jiff::tz::{Offset, TimeZone};

    use super::{Timestamp, ValueError, from_nanoseconds, into_value, out_of_range};

    from!(jiff::Timestamp where "jiff", |instant| from_nanoseconds(instant.as_nanosecond(), 0));
    from!(jiff::ZonedDateTime where "jiff", |date| from_nanoseconds(date.timestamp().as_nanosecond(), date.offset().seconds()));
    from!(jiff::civil::Date where "jiff", |date| {
        Timestamp::from_unix_seconds(date.duration_since(jiff::civil::date(1970, 1, 1)).as_secs())
    });

    /// Needs the feature `jiff`. Fails for the last day or so of the year 9999, where jiff's range ends.
    impl TryFrom<Timestamp> for jiff::Timestamp {
        type Error = ValueError;

        fn try_from(date: Timestamp) -> Result<Self, ValueError> {
            jiff::Timestamp::new(date.unix_seconds(), date.nanosecond() as i32).map_err(|_| out_of_range(date, "jiff"))
        }
    }

    /// Needs the feature `jiff`. Fails for the last day or so of the year 9999, where jiff's range ends.
    impl TryFrom<Timestamp> for jiff::ZonedDateTime {
        type Error = ValueError;

        fn try_from(date: Timestamp) -> Result<Self, ValueError> {
            let offset = Offset::from_seconds(i32::from(date.0.offset) * 60).map_err(|_| out_of_range(date, "jiff"))?;
            Ok(Self::new(date.try_into()?, TimeZone::fixed(offset)))
        }
    }
}

#[cfg(feature = "time")]
mod with_time {
    use time::{Date, OffsetDateTime, UtcDateTime, UtcOffset};

    use super::{Timestamp, ValueError, from_nanoseconds, into_value, out_of_range};

    from!(OffsetDateTime where "time", |date| from_nanoseconds(date.unix_timestamp_nanos(), date.offset().whole_seconds()));
    from!(UtcDateTime where "time", |date| from_nanoseconds(date.unix_timestamp_nanos(), 0));
    from!(Date where "time", |date| date.midnight().assume_utc().try_into());

    /// Needs the feature `time`. Fails if the instant lies past the year 9999 in UTC.
    impl TryFrom<Timestamp> for OffsetDateTime {
        type Error = ValueError;

        fn try_from(date: Timestamp) -> Result<Self, ValueError> {
            let convert = || {
                let instant = OffsetDateTime::from_unix_timestamp(date.unix_seconds()).ok()?;
                let offset = UtcOffset::from_whole_seconds(i32::from(date.0.offset) * 60).ok()?;
                instant.replace_nanosecond(date.nanosecond()).ok()?.checked_to_offset(offset)
            };
            convert().ok_or_else(|| out_of_range(date, "the time crate"))
        }
    }
}
