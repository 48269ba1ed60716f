use std::borrow::Cow;

use super::{Civil, Timestamp, number, offset, push_ascii, put_pairs};
use crate::{Code, ValueError};

const WEEKDAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const MONTHS: [&str; 12] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const ZONES: [(&str, i16); 11] = [
    ("GMT", 0),
    ("UT", 0),
    ("Z", 0),
    ("EST", -5),
    ("EDT", -4),
    ("CST", -6),
    ("CDT", -5),
    ("MST", -7),
    ("MDT", -6),
    ("PST", -8),
    ("PDT", -7),
];

impl Timestamp {
    /// Reads an RSS date: RFC 822, section 5, with a year of two or four digits.
    ///
    /// Two digits stand for 1950 to 2049. A military zone letter is taken as UTC, since RFC 822 gave them the wrong
    /// signs (RFC 2822, 4.3).
    ///
    /// # Errors
    /// If the text has another form, the date does not exist, or it does not fall on the weekday given.
    #[doc(alias("parse_from_rfc2822"))]
    pub fn parse_rfc822(text: &str) -> Result<Self, ValueError> {
        read(text).map(|(date, _)| date)
    }

    /// The date as RSS writes it, without any fraction of a second: `Sun, 01 Mar 2026 09:30:00 +0000`.
    #[doc(alias("to_rfc2822"))]
    pub fn to_rfc822(self) -> String {
        let mut text = String::with_capacity(31);
        self.push_rfc822(&mut text);
        text
    }

    pub(crate) fn push_rfc822(self, out: &mut String) {
        let Civil { year, month, day, hour, minute, second, offset, .. } = self.0;
        let mut text = *b"Sun, 00 Jan 0000 00:00:00 +0000";
        text[..3].copy_from_slice(WEEKDAYS[self.0.weekday()].as_bytes());
        text[8..11].copy_from_slice(MONTHS[usize::from(month) - 1].as_bytes());
        text[26] = if offset < 0 { b'-' } else { b'+' };
        let (century, year, offset) = ((year / 100) as u8, (year % 100) as u8, offset.unsigned_abs());
        put_pairs(&mut text, [(5, day), (12, century), (14, year), (17, hour), (20, minute), (23, second)]);
        put_pairs(&mut text, [(27, (offset / 60) as u8), (29, (offset % 60) as u8)]);
        push_ascii(out, &text);
    }
}

/// Reads an RSS date, and names any feature of it that is legal but that readers stumble over.
pub fn read(text: &str) -> Result<(Timestamp, Option<&'static str>), ValueError> {
    let invalid = |code, cause| Err(ValueError::new(code, text, "an RFC 822 date", cause));
    match read_quietly(text) {
        Ok(Reading { date, oddity, right_weekday: None }) => Ok((date, oddity)),
        Ok(Reading { right_weekday: Some(day), .. }) => {
            invalid(Code::WRONG_WEEKDAY, ["that day is a `", day, "`"].concat().into())
        }
        Err(cause) => invalid(Code::INVALID_DATE, Cow::Borrowed(cause)),
    }
}

pub(crate) struct Reading {
    pub date: Timestamp,
    pub oddity: Option<&'static str>,
    /// Only if the text names another.
    pub right_weekday: Option<&'static str>,
}

/// Like [`read`], with no error worded.
#[inline]
pub(crate) fn read_quietly(text: &str) -> Result<Reading, &'static str> {
    let mut words = Words { rest: text.as_bytes(), oddity: None };
    let (civil, weekday) = usual_date(text.as_bytes())
        .or_else(|| words.date())
        .ok_or("write it as in `Sun, 01 Mar 2026 09:30:00 +0000`")?;
    let date = civil.check()?;
    let right_weekday = weekday.filter(|&weekday| weekday != civil.weekday()).map(|_| WEEKDAYS[civil.weekday()]);
    Ok(Reading { date, oddity: words.oddity, right_weekday })
}

/// Reads `Sun, 01 Mar 2026 09:30:00 +0000` by position, without running the whole grammar.
#[inline]
fn usual_date(text: &[u8]) -> Option<(Civil, Option<usize>)> {
    let (head, zone) = text.split_first_chunk::<26>()?;
    if [head[3], head[4], head[7], head[11], head[16], head[19], head[22], head[25]] != *b",    :: " {
        return None;
    }
    let offset = match *zone {
        [sign, h1, h2, m1, m2] => offset(sign, &[h1, h2], &[m1, m2])?,
        [b'G', b'M', b'T'] => 0,
        _ => ZONES.iter().find(|(name, _)| name.as_bytes() == zone)?.1 * 60,
    };
    let weekday = WEEKDAYS.iter().position(|name| name.as_bytes() == &head[..3])?;
    let month = MONTHS.iter().position(|name| name.as_bytes() == &head[8..11])? as u8 + 1;
    let two = |at: usize| number(&head[at..at + 2]).map(|value| value as u8);
    let (year, day, hour, minute, second) = (number(&head[12..16])?, two(5)?, two(17)?, two(20)?, two(23)?);
    Some((Civil { year, month, day, hour, minute, second, nanosecond: 0, offset }, Some(weekday)))
}

struct Words<'a> {
    rest: &'a [u8],
    oddity: Option<&'static str>,
}

impl<'a> Words<'a> {
    fn date(&mut self) -> Option<(Civil, Option<usize>)> {
        let position = |names: &[&str], word: &[u8]| names.iter().position(|n| n.as_bytes().eq_ignore_ascii_case(word));
        let mut word = self.word()?;
        let weekday = position(&WEEKDAYS, word);
        if weekday.is_some() {
            self.mark(b',')?;
            word = self.word()?;
        }
        let day = number(Some(word).filter(|word| matches!(word.len(), 1 | 2))?)? as u8;
        let month = position(&MONTHS, self.word()?)? as u8 + 1;
        let year = match self.word()? {
            digits @ [_, _, _, _] => number(digits)?,
            digits @ [_, _] => {
                self.oddity = Some("a year of two digits");
                number(digits).map(|year| year + if year < 50 { 2000 } else { 1900 })?
            }
            _ => return None,
        };
        let hour = self.two_digits()?;
        self.mark(b':')?;
        let minute = self.two_digits()?;
        let second = if self.mark(b':').is_some() { self.two_digits()? } else { 0 };
        let offset = self.zone()?;
        self.skip()?;
        self.rest
            .is_empty()
            .then_some((Civil { year, month, day, hour, minute, second, nanosecond: 0, offset }, weekday))
    }

    fn zone(&mut self) -> Option<i16> {
        match self.word()? {
            &[sign @ (b'+' | b'-'), h1, h2, m1, m2] => offset(sign, &[h1, h2], &[m1, m2]),
            [b'A'..=b'I' | b'K'..=b'Y' | b'a'..=b'i' | b'k'..=b'y'] => {
                self.oddity = Some("a military time zone");
                Some(0)
            }
            word => ZONES.iter().find(|(name, _)| name.as_bytes().eq_ignore_ascii_case(word)).map(|zone| zone.1 * 60),
        }
    }

    #[inline]
    fn two_digits(&mut self) -> Option<u8> {
        number(self.word().filter(|word| word.len() == 2)?).map(|value| value as u8)
    }

    #[inline]
    fn word(&mut self) -> Option<&'a [u8]> {
        self.skip()?;
        let length = self.rest.iter().take_while(|&&b| b.is_ascii_alphanumeric() || b == b'+' || b == b'-').count();
        self.rest.split_off(..length)
    }

    #[inline]
    fn mark(&mut self, mark: u8) -> Option<()> {
        self.skip()?;
        self.rest = self.rest.strip_prefix(&[mark])?;
        Some(())
    }

    /// Passes white space and comments, which may stand between any two words.
    #[inline]
    fn skip(&mut self) -> Option<()> {
        self.rest = self.rest.trim_ascii_start();
        while self.rest.first() == Some(&b'(') {
            self.skip_comment()?;
        }
        Some(())
    }

    #[cold]
    fn skip_comment(&mut self) -> Option<()> {
        self.oddity = Some("a comment");
        let mut depth = 0usize;
        loop {
            match self.rest.split_off_first()? {
                b'(' => depth += 1,
                b')' if depth == 1 => break,
                b')' => depth -= 1,
                b'\\' => _ = self.rest.split_off_first()?,
                _ => {}
            }
        }
        self.rest = self.rest.trim_ascii_start();
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_cut_reads_what_the_grammar_does() {
        let mut taken = 0;
        for usual in ["Sun, 01 Mar 2026 09:30:00 -0130", "Sat, 31 Dec 1999 23:59:59 PST"] {
            for (at, byte) in (0..usual.len()).flat_map(|at| (0..128).map(move |byte| (at, byte))) {
                let mut text = usual.as_bytes().to_vec();
                text[at] = byte;
                if let Some(date) = usual_date(&text) {
                    let mut words = Words { rest: &text, oddity: None };
                    assert!(words.date() == Some(date) && words.oddity.is_none(), "{}", text.escape_ascii());
                    taken += 1;
                }
            }
        }
        assert!(taken > 200);
    }

    #[test]
    fn reads_every_legal_form() {
        for (text, expected, is_odd) in [
            ("Sun, 01 Mar 2026 09:30:05 -0130", "2026-03-01T09:30:05-01:30", false),
            (" sUN ,1 mar 2026 09:30 edt\n", "2026-03-01T09:30:00-04:00", false),
            ("01 Mar 49 09:30:05 UT", "2049-03-01T09:30:05Z", true),
            ("01 Mar 50 09:30:05 PST", "1950-03-01T09:30:05-08:00", true),
            ("01 Mar 2026 09:30:05 B", "2026-03-01T09:30:05Z", true),
            (r"1(st (a \) b)) Mar 2026()09:30 GMT (c)", "2026-03-01T09:30:00Z", true),
        ] {
            let (date, oddity) = read(text).unwrap();
            assert_eq!((date.to_rfc3339().as_str(), oddity.is_some()), (expected, is_odd), "{text}");
        }
    }

    #[test]
    fn refuses_the_rest() {
        assert_eq!(read("Mon, 01 Mar 2026 09:30:00 GMT").unwrap_err().code(), Code::WRONG_WEEKDAY);
        for text in [
            "",
            "Sun 01 Mar 2026 09:30 GMT",
            "01 March 2026 09:30 GMT",
            "01 Mar 2026 9:30 GMT",
            "001 Mar 2026 09:30 GMT",
            "01 Mar 2026 09:30",
            "01 Mar 2026 09:30 J",
            "01 Mar 2026 09:30 UTC",
            "01 Mar 2026 09:30 +01:00",
            "01 Mar 2026 09:30 GMT (open",
            "31 Apr 2026 09:30 GMT",
        ] {
            assert_eq!(read(text).unwrap_err().code(), Code::INVALID_DATE, "{text}");
        }
    }
}
