//! Other crates' dates, in and out.

use std::time::{Duration, SystemTime};

use chrono::{DateTime, FixedOffset, NaiveDate, TimeZone, Utc};
use feed_xml::atom::Source;
use feed_xml::{IntoValue, Timestamp};

use super::*;

const ZONED: &str = "2026-03-01T09:30:00.250+05:30";
const IN_UTC: &str = "2026-03-01T04:00:00.250Z";
const DAY: &str = "2026-03-01T00:00:00Z";

fn set(date: impl IntoValue<Timestamp>) -> String {
    Source::builder().updated(date).build().unwrap().updated().unwrap().to_rfc3339()
}

fn zoned() -> Timestamp {
    ZONED.parse().unwrap()
}

#[test]
fn chrono_dates() {
    let date = DateTime::<FixedOffset>::from(zoned());
    assert_eq!(date.to_string(), "2026-03-01 09:30:00.250 +05:30");
    assert_eq!((set(date), set(DateTime::<Utc>::from(zoned()))), (ZONED.into(), IN_UTC.into()));
    assert_eq!(set(NaiveDate::from_ymd_opt(2026, 3, 1).unwrap()), DAY);
    let leap = "2016-12-31T23:59:60.500Z";
    assert_eq!(set(DateTime::<Utc>::from(leap.parse::<Timestamp>().unwrap())), leap);
    assert_eq!(set(date.with_timezone(&FixedOffset::east_opt(1172).unwrap())), IN_UTC, "an offset with seconds");
    for year in [-1, 10_000] {
        let far = Source::builder().updated(Utc.with_ymd_and_hms(year, 1, 1, 0, 0, 0).unwrap());
        assert_eq!(broken(far.build()), only("updated", Code::INVALID_DATE));
    }
}

#[test]
fn jiff_dates() {
    let date = jiff::ZonedDateTime::try_from(zoned()).unwrap();
    assert_eq!((date.hour(), date.minute()), (9, 30));
    assert_eq!((set(&date), set(date.timestamp()), set(date.date())), (ZONED.into(), IN_UTC.into(), DAY.into()));
    assert!(jiff::Timestamp::try_from("9999-12-31T23:59:59Z".parse::<Timestamp>().unwrap()).is_err());
}

#[test]
fn time_dates() {
    let date = time::OffsetDateTime::try_from(zoned()).unwrap();
    assert_eq!((date.hour(), date.minute()), (9, 30));
    assert_eq!((set(date), set(date.to_utc()), set(date.date())), (ZONED.into(), IN_UTC.into(), DAY.into()));
}

#[test]
fn system_times() {
    assert_eq!(set(SystemTime::try_from(zoned()).unwrap()), IN_UTC);
    let before = SystemTime::UNIX_EPOCH - Duration::from_millis(1250);
    assert_eq!(set(before), "1969-12-31T23:59:58.750Z");
    assert_eq!(SystemTime::try_from(Timestamp::try_from(before).unwrap()), Ok(before));
}
