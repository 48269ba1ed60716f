use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;

#[track_caller]
fn all_read_as(expected: &str, is_assumed: bool, texts: &[&str]) {
    let read = |text| parse_loose_date(text).map(|loose| (loose.date, loose.assumed.is_some()));
    let wrong = texts
        .iter()
        .map(|text| (text, read(text)))
        .filter(|(_, got)| *got != Ok((expected.parse().unwrap(), is_assumed)));
    assert_eq!(wrong.collect::<Vec<_>>(), []);
}

#[test]
fn spellings() {
    all_read_as(
        "2026-03-03T14:05:00+01:00",
        false,
        &[
            "2026-03-03 14:05:00+01",
            "2026-3-3t14:5+0100",
            "20260303T140500+0100",
            "20260303140500 +01:00",
            "2026-062T14:05+01",
            "2026-W10-2T14:05+01",
            "2026W102T1405+01",
            "2026/03/03 14:05 CET",
            "Tuesday, 03-Mar-26 14:05:00 MEZ",
            "Fri 3 March 2026 14:05 GMT+1",
            "Tues., 3rd of Mar. 2026 at 2:05 p.m. UTC+01:00",
            "March 3rd, 2026 - 2:05PM +0100",
            "Tue Mar  3 14:05:00 CET 2026",
            "Tue Mar 03 14:05:00 +0100 2026",
            "03/Mar/2026:14:05:00 +0100",
            "Tue Mar 03 2026 14:05:00 GMT+0100 (Central European Standard Time)",
            "03 Mar 126 14:05 +100",
            "2026-03-03 14:05:00 +0100 CET m=+0.000012",
            "2026-03-03 14:05:00 +0100 +01",
            "3.3.2026 14.05 (CET)",
            "2026-03-03T14:05:00+01:00[Europe/Paris]",
            "2026-03-03 14:05 +0100 Europe/San_Marino",
            "14:05 CET, 3 Mar 2026",
            "03/03/2026 14:05 + 0100",
            "3 Mar 2026 14:05 PM +0100",
            "Tue,03 Mar 2026 14:05:00 +0100 IST",
        ],
    );
    all_read_as(
        "2026-03-03T00:00:00-05:00",
        false,
        &[
            "2 Mar 2026 24:00 EST",
            "3 Mar 2026 12 am −05:00",
            "2026-03-03T00-05:00",
            "Mar 3 00:00:00 2026 -0500",
            "3-Mar-2026 12:00 AM GMT-5",
            "3 Mar 2026 00:00 EST -0500",
        ],
    );
    all_read_as(
        "2026-03-03T14:05:06.25Z",
        false,
        &["2026-03-03 14:05:06,25 z", "2026-03-03T14:05:06.2500000000001 00:00", "3 Mar 2026 14:05:06:250 UTC"],
    );
}

#[test]
fn languages() {
    all_read_as(
        "2026-08-04T14:05:00Z",
        true,
        &[
            "mar., 04 ago. 2026 14:05",
            "martes, 4 de agosto de 2026 a las 2:05 p. m.",
            "mar 04.08.2026 14:05",
            "mardi 4 août 2026 à 14h05",
            "4 aout 2026, mardi, 14:05",
            "Di., am 4. August 2026 um 14:05 Uhr",
            "terça-feira, 4 de agosto de 2026 às 14:05",
            "Вт, 4 августа 2026 г. в 14:05",
            "4 серпня 2026 р., 14:05",
            "wtorek, 4 sierpnia 2026 r. 14:05",
            "út, 4. srp 2026 14:05",
            "tiistaina 4. elokuuta 2026 klo 14.05",
            "2026. augusztus 4., kedd 14:05",
            "Τρί, 04 Αυγ 2026 2:05 μ.μ.",
            "4 Ağustos 2026 Salı 14:05",
            "Selasa, 4 Agustus 2026 pukul 14.05",
            "2026年8月4日(火) 14時05分",
            "2026年8月4日星期二下午2:05",
            "26年8月4日 14:05",
            "2026년 8월 4일 화요일 오후 2시 5분",
            "星期二, 04 八月 2026 14:05:00",
            "火, 04 8月 2026 14:05",
            "2026. 8. 4. 오후 2:05",
            "Þri, 04 Aug 2026 14:05",
            "uto, 4. kolovoza 2026. u 14:05",
        ],
    );
    all_read_as("2026-03-03T00:00:00Z", true, &["mar, 03 mar 2026", "mar. 3 mars 2026", "3 Ma\u{308}rz 2026"]);
    all_read_as(
        "2026-10-04T09:00:00Z",
        false,
        &["Paz, 4 Eki 2026 9:00 Z", "niedz., 4 paź 2026 9:00 Z", "ned, 4 lis 2026 9:00 Z"],
    );
    all_read_as("2026-11-04T09:00:00Z", false, &["śr., 4 lis 2026 9:00 Z"]);
    all_read_as("2026-11-04T09:00:00Z", true, &["4 listopada 2026 9:00 Z"]);
}

#[test]
fn what_is_assumed_is_said() {
    all_read_as(
        "2026-01-01T00:00:00Z",
        true,
        &[
            "2026",
            "2026-01",
            "January 2026",
            "2026年1月",
            "20260101",
            "2026-01-01Z",
            "1er janvier 2026",
            "1.1.26",
            "Thu Jan  1 00:00:00 2026",
            "1767225600",
            "1767225600.0",
            "1767225600000",
            "202601010000",
        ],
    );
    all_read_as("2026-03-25T00:00:00Z", true, &["25/03/2026", "3/25/2026", "25-03-2026", "03.25.2026", "3/25/26"]);
    all_read_as("2026-03-05T10:00:00Z", true, &["Thu, 03/05/2026 - 10:00", "Thu, 05/03/2026 10:00 GMT"]);
    all_read_as("2026-03-05T00:00:00-05:00", true, &["2026-03-05-05:00", "5 Mar 2026 -0500", "5 Mar 2026 0:00 ET"]);
}

#[test]
fn zones() {
    for (text, offset) in [
        ("8 Mar 2026 03:00 PT", -420),
        ("1 Nov 2026 02:00 PT", -480),
        ("1 Jul 2026 10:00 BST", 60),
        ("1 Jul 2012 10:00 MSK", 240),
        ("1 Jul 2026 10:00 мск", 180),
        ("1 Jul 2026 10:00 ACST", 570),
        ("1 Jul 2026 10:00 GMT+5:30", 330),
        ("1 Jul 2026 10:00 WIB", 420),
        ("1 Jul 2026 10:00 Eastern Daylight Time", -240),
        ("1 Jul 2026 10:00 Etc/UTC", 0),
        ("2026-07-01T10:00Z JST", 540),
    ] {
        assert_eq!(parse_loose_date(text).map(|loose| loose.date.offset_minutes()), Ok(offset), "{text}");
    }
}

#[test]
fn nothing_is_guessed() {
    let texts = [
        "",
        "soon",
        "0",
        "12345",
        "260303",
        "2026030314",
        "3 March",
        "14:05",
        "3 hours ago",
        "04/03/2026",
        "04-03-2026",
        "25/03/26",
        "Mon, 04/03/2026",
        "3 jui 2026",
        "3 Foo 2026",
        "Foo 3, 2026",
        "Foo 2026",
        "3 Mar Apr 2026",
        "30 Feb 2026",
        "2026-13-01",
        "2026-366",
        "2025-W53-1",
        "0000-00-00 00:00:00",
        "30 Nov -0001 00:00:00 +0000",
        "3 Mar 2026 25:00 GMT",
        "3 Mar 2026 24:01",
        "3 Mar 2026 14:61",
        "3 Mar 2026 14:05 AM",
        "3 Mar 2026 14",
        "3 Mar 2026 14:05 IST",
        "3 Mar 2026 14:05 XYZT",
        "3 Mar 2026 14:05 Europe/Paris",
        "3 Mar 2026 14:05 (local)",
        "3 Mar 2026 14:05 EST PST",
        "3 Mar 2026 14:05 +2500",
        "3 Mar 2026 14:05 +0160",
        "3 Mar 2026 14:05 +5.5",
        "3 Mar 2026 14:05 0100",
        "3 Mar 2026 14:05 +01 +02",
        "3 Mar 2026 14:05 - 15:00",
        "1 Nov 2026 01:30 ET",
        "2026年3月3日 14:05 CST",
        "9999-12-31 24:00",
        "3 Mar 2026 14:05 Etc/GMT+5",
    ];
    assert_eq!(texts.iter().filter(|text| parse_loose_date(text).is_ok()).collect::<Vec<_>>(), [&""; 0]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn legal_dates_keep_their_value(seconds in -30_000_000_000..250_000_000_000i64, offset in -1439..1440) {
        let date = Timestamp::from_instant(seconds, 0, offset * 60).unwrap();
        for text in [date.to_rfc822(), date.to_rfc3339()] {
            prop_assert_eq!(parse_loose_date(&text), Ok(LooseDate { date, assumed: None }));
        }
    }

    #[test]
    fn any_text_gives_a_valid_date_or_an_error(
        start in select(&["", "2026-03-01", "1 mar 26 ", "2026-W", "2026-03-01 9:30"][..]),
        rest in "([0-9]{1,5}|[0-9]{6,15}|[-+:./ ,()TZh年月時周−=]|mar|lis|pm|ET|\\PC){0,7}",
    ) {
        if let Ok(LooseDate { date, .. }) = parse_loose_date(&format!("{start}{rest}")) {
            prop_assert_eq!(Timestamp::parse_rfc3339(&date.to_rfc3339()).ok(), Some(date));
        }
    }
}
