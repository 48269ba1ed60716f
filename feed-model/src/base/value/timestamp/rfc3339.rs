use std::fmt::Write;

use super::{Civil, Timestamp, number, offset, push_ascii, put_pairs};
use crate::{Code, ValueError};

impl Timestamp {
    /// Reads an Atom date: RFC 3339 with an upper-case `T` and `Z` (RFC 4287, 3.3).
    ///
    /// Digits below a nanosecond are dropped.
    ///
    /// # Errors
    /// If the text has another form, or the date does not exist.
    pub fn parse_rfc3339(text: &str) -> Result<Self, ValueError> {
        parse(text.as_bytes())
            .and_then(Civil::check)
            .map_err(|cause| ValueError::new(Code::INVALID_DATE, text, "an RFC 3339 date", cause))
    }

    /// Reads a date as databases print it: RFC 3339 with a space for the `T` (5.6), whose zone may follow a space.
    pub(crate) fn parse_sql(text: &str) -> Result<Self, ValueError> {
        let (day, time) = text.split_once(' ').unwrap_or((text, ""));
        let (clock, zone) = time.split_at(time.find([' ', '+', '-', 'Z']).unwrap_or(time.len()));
        let zone = match zone.trim_start() {
            // chrono prints this.
            "UTC" => "Z".into(),
            // PostgreSQL prints whole hours alone.
            hours if hours.len() == "+02".len() => format!("{hours}:00"),
            // Ruby prints no colon.
            zone if zone.len() == "+0200".len() && zone.is_ascii() => format!("{}:{}", &zone[..3], &zone[3..]),
            zone => zone.into(),
        };
        parse(format!("{day}T{clock}{zone}").as_bytes())
            .and_then(Civil::check)
            .map_err(|cause| ValueError::new(Code::INVALID_DATE, text, "an RFC 3339 date", cause))
    }

    /// The date as Atom writes it: `2026-03-01T09:30:00Z`.
    pub fn to_rfc3339(self) -> String {
        let mut text = String::with_capacity(25);
        self.push_rfc3339(&mut text);
        text
    }

    pub(crate) fn push_rfc3339(self, out: &mut String) {
        let Civil { year, month, day, hour, minute, second, nanosecond, offset } = self.0;
        let (mut text, century, year) = (*b"0000-00-00T00:00:00", (year / 100) as u8, (year % 100) as u8);
        put_pairs(&mut text, [(0, century), (2, year), (5, month), (8, day), (11, hour), (14, minute), (17, second)]);
        push_ascii(out, &text);
        if nanosecond > 0 {
            let _ = write!(out, ".{nanosecond:09}");
            while out.ends_with("000") {
                out.truncate(out.len() - 3);
            }
        }
        if offset == 0 {
            return out.push('Z');
        }
        let (mut text, offset) = (if offset < 0 { *b"-00:00" } else { *b"+00:00" }, offset.unsigned_abs());
        put_pairs(&mut text, [(1, (offset / 60) as u8), (4, (offset % 60) as u8)]);
        push_ascii(out, &text);
    }
}

fn parse(text: &[u8]) -> Result<Civil, &'static str> {
    const FORM: &str = "write it as in `2026-03-01T09:30:00Z`";
    let (head, mut rest) = text.split_first_chunk::<19>().ok_or(FORM)?;
    if [head[4], head[7], head[10], head[13], head[16]] != *b"--T::" {
        return Err(FORM);
    }
    let two = |at: usize| number(&head[at..at + 2]).map(|value| value as u8).ok_or(FORM);
    let mut nanosecond = 0;
    if let [b'.', b'0'..=b'9', ..] = rest {
        let digits;
        (digits, rest) = rest[1..].split_at(rest[1..].iter().take_while(|b| b.is_ascii_digit()).count());
        nanosecond = (0..9).fold(0, |sum, at| sum * 10 + digits.get(at).map_or(0, |digit| u32::from(digit - b'0')));
    }
    let offset = match *rest {
        [b'Z'] => 0,
        [sign, h1, h2, b':', m1, m2] => offset(sign, &[h1, h2], &[m1, m2]).ok_or(FORM)?,
        [] => return Err("it has no time zone; add `Z` or an offset such as `+02:00`"),
        _ => return Err(FORM),
    };
    let year = number(&head[..4]).ok_or(FORM)?;
    Ok(Civil {
        year,
        month: two(5)?,
        day: two(8)?,
        hour: two(11)?,
        minute: two(14)?,
        second: two(17)?,
        nanosecond,
        offset,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn writes_what_it_read() {
        for text in [
            "0000-01-01T00:00:00+23:59",
            "2024-02-29T23:59:59.120-00:30",
            "2016-12-31T15:59:60-08:00",
            "9999-12-31T23:59:59.000000001Z",
        ] {
            assert_eq!(Timestamp::parse_rfc3339(text).unwrap().to_rfc3339(), text);
        }
    }

    #[test]
    fn names_the_cause() {
        for (text, cause) in [
            ("2026-03-01T09:30:00", "no time zone"),
            ("2026-02-29T09:30:00Z", "no such day"),
            ("2026-13-01T09:30:00Z", "no such month"),
            ("2026-03-01T24:00:00Z", "no such time"),
            ("2026-03-01T09:60:00Z", "no such time"),
            ("2026-03-01T09:30:60Z", "leap second"),
            ("2026-03-01T09:30:00+24:00", "a day or more"),
            ("2026-03-01T09:30:00+01:60", "write it as"),
            ("2026-03-01t09:30:00z", "write it as"),
            ("2026-03-01T09:30:00.Z", "write it as"),
        ] {
            assert!(Timestamp::parse_rfc3339(text).unwrap_err().to_string().contains(cause), "{text}");
        }
    }
}
