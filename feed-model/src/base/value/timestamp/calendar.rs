//! The proleptic Gregorian calendar, for the years 0000 to 9999.

const fn is_leap(year: u16) -> bool {
    year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400))
}

pub(super) const fn days_in_month(year: u16, month: u8) -> u8 {
    match month {
        2 => 28 + is_leap(year) as u8,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// Days since 1970-01-01.
pub(super) fn days_from_date(year: u16, month: u8, day: u8) -> i64 {
    const BEFORE_1970: i64 = 719_528;
    let years = i64::from(year);
    let leap_days = (years + 3) / 4 - (years + 99) / 100 + (years + 399) / 400;
    // The quotient counts as if February had 30 days.
    let shortfall = if month > 2 { 30 - days_in_month(year, 2) } else { 0 };
    let earlier_months = (367 * i64::from(month) - 362) / 12 - i64::from(shortfall);
    years * 365 + leap_days + earlier_months + i64::from(day) - 1 - BEFORE_1970
}

pub(super) fn date_from_days(days: i64) -> Option<(u16, u8, u8)> {
    let first = days_from_date(0, 1, 1);
    if !(first..days_from_date(10_000, 1, 1)).contains(&days) {
        return None;
    }
    // No year is shorter than 365 days, so this guess is never too early.
    let guess = ((days - first) / 365) as u16;
    let year = (0..=guess).rev().find(|&year| days_from_date(year, 1, 1) <= days)?;
    let month = (1..=12).rev().find(|&month| days_from_date(year, month, 1) <= days)?;
    Some((year, month, (days - days_from_date(year, month, 1) + 1) as u8))
}

#[test]
fn days_are_counted_without_gaps() {
    let mut expected = days_from_date(0, 1, 1);
    for (year, month) in (0..=9999).flat_map(|year| (1..=12).map(move |month| (year, month))) {
        assert_eq!(days_from_date(year, month, 1), expected);
        expected += i64::from(days_in_month(year, month));
        assert_eq!(date_from_days(expected - 1), Some((year, month, days_in_month(year, month))));
    }
    assert_eq!(date_from_days(expected), None);
    assert_eq!(date_from_days(0), Some((1970, 1, 1)));
}
