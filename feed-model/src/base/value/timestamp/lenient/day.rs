//! Settles which number is the year, the month and the day.

use super::names::Name;
use super::parts::{Number, Parts};
use super::{Civil, Refusal, UNKNOWN_FORM, days_after};

/// A day, and what was assumed for it.
type Day = (Civil, Option<&'static str>);

pub(super) fn resolve(parts: &Parts) -> Result<Day, Refusal> {
    const NO_DAY: Option<&str> = Some("no day, so the first of the month");
    let is_bare = !parts.has_unknown_word && parts.time.is_none() && parts.weekdays == 0;
    match (parts.numbers(), parts.month) {
        (&[year, week], None) if parts.by_week => Ok((by_week(year, week.value, 1)?, Some("no day, so the Monday"))),
        (&[year, week, day], None) if parts.by_week => Ok((by_week(year, week.value, day.value)?, None)),
        _ if parts.by_week => Err(UNKNOWN_FORM),
        (&[a, b, c], None) => numeric(a, b, c, parts.weekdays),
        (&[a, b, c], Some(name)) if name.weekdays != 0 => numeric(a, b, c, name.weekdays),
        (&[year, day], Some(name)) if year.digits == 4 || parts.year_first => named(year, name, day, parts.weekdays),
        (&[day, year], Some(name)) => named(year, name, day, parts.weekdays),
        (&[year @ Number { digits: 4, .. }], Some(name)) if is_bare => Ok((date(year, name.only_month()?, 1)?, NO_DAY)),
        ([_], Some(_)) => Err("it lacks the year or the day"),
        (&[year @ Number { digits: 4, .. }, day @ Number { digits: 3, .. }], None) => {
            let day = days_after(date(year, 1, 1)?, i64::from(day.value) - 1)?;
            if day.year == year.value { Ok((day, None)) } else { Err("that year has no such day") }
        }
        (&[year @ Number { digits: 4, .. }, month @ Number { digits: 1 | 2, .. }], None) if is_bare => {
            Ok((date(year, month.value, 1)?, NO_DAY))
        }
        (&[year @ Number { digits: 4, .. }], None) if is_bare && parts.offset.is_none() => {
            Ok((date(year, 1, 1)?, Some("only a year, so its first day")))
        }
        _ => Err(UNKNOWN_FORM),
    }
}

fn date(year: Number, month: u16, day: u16) -> Result<Civil, Refusal> {
    let year = match (year.digits, year.value) {
        // RFC 2822, 4.3.
        (2, value @ ..50) => value + 2000,
        (2, value) | (3, value @ 100..200) => value + 1900,
        (4, value @ 1000..) => value,
        _ => return Err("the year is cut short, or a placeholder"),
    };
    let byte = |value| u8::try_from(value).unwrap_or(u8::MAX);
    Ok(Civil { year, month: byte(month), day: byte(day), ..Civil::default() }.check()?.0)
}

fn falls_on(day: &Civil, weekdays: u8) -> bool {
    weekdays & 1 << day.weekday() != 0
}

fn named(year: Number, name: Name, day: Number, weekdays: u8) -> Result<Day, Refusal> {
    let usual = date(year, name.only_month()?, day.value);
    let Some(croatian) = name.croatian_month() else { return Ok((usual?, None)) };
    match (usual, date(year, croatian, day.value)) {
        (Ok(day), _) if falls_on(&day, weekdays) => Ok((day, None)),
        (_, Ok(day)) if falls_on(&day, weekdays) => Ok((day, None)),
        (usual, _) => Ok((usual?, Some("a month that Croatian numbers otherwise, so as in Polish and Czech"))),
    }
}

fn numeric(a: Number, b: Number, c: Number, weekdays: u8) -> Result<Day, Refusal> {
    if a.digits > 2 {
        return Ok((date(a, b.value, c.value)?, None));
    }
    let day_first = date(c, b.value, a.value);
    // Dots are the mark of the countries that put the day first.
    if a.then == Some(b'.') && b.value <= 12 {
        return Ok((day_first?, None));
    }
    let year_first = if c.digits <= 2 { date(a, b.value, c.value).ok() } else { None };
    let readings = [day_first.ok(), date(c, a.value, b.value).ok(), year_first].into_iter().flatten();
    if readings.clone().next().is_none() {
        return Ok((day_first?, None));
    } else if let Some(day) = only(readings.clone()) {
        return Ok((day, None));
    }
    let day = only(readings.filter(|day| falls_on(day, weekdays))).ok_or("day and month may be in either order")?;
    Ok((day, Some("day and month in the order that fits the weekday")))
}

fn only(mut readings: impl Iterator<Item = Civil>) -> Option<Civil> {
    readings.next().filter(|first| readings.all(|other| other == *first))
}

/// The first week of ISO 8601 is the one with 4 January, and a week belongs to the year of its Thursday.
fn by_week(year: Number, week: u16, day: u16) -> Result<Civil, Refusal> {
    let fourth = date(year, 1, 4)?;
    let thursday = days_after(fourth, (i64::from(week) - 1) * 7 + 3 - fourth.weekday() as i64)?;
    if thursday.year != fourth.year || !(1..=7).contains(&day) {
        return Err("that year has no such week or day");
    }
    days_after(thursday, i64::from(day) - 4)
}
