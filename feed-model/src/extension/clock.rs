//! A `Duration` as text.

use std::time::Duration;

/// Seconds, `M:SS` or `H:MM:SS`, each with an optional fraction.
pub fn from_xml(text: &str) -> Result<Duration, &'static str> {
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

/// Seconds with their fraction, which is also a normal play time (RFC 2326, 3.6).
pub fn to_xml(time: &Duration) -> String {
    let text = format!("{}.{:09}", time.as_secs(), time.subsec_nanos());
    text.trim_end_matches('0').trim_end_matches('.').into()
}

#[test]
fn reads_each_form_of_a_time() {
    for (text, millis) in [("3723", 3_723_000), ("62:03", 3_723_000), ("1:02:03.5", 3_723_500), ("0.007", 7)] {
        assert_eq!(from_xml(text), Ok(Duration::from_millis(millis)));
    }
    for text in ["", "1:", "+1", "1:2:3:4", "1.2.3", "1.é", "18446744073709551615:00"] {
        assert!(from_xml(text).is_err(), "{text}");
    }
    assert_eq!([0, 10_000, 1_500].map(|millis| to_xml(&Duration::from_millis(millis))), ["0", "10", "1.5"]);
}
