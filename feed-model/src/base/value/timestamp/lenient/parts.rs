//! Takes the text of a date apart.

use super::names::{self, Name};
use super::zone::Zone;
use super::{Refusal, UNKNOWN_FORM, nanoseconds, number};

/// A number of the date whose role is still open.
#[derive(Clone, Copy, Default)]
pub(super) struct Number {
    pub value: u16,
    pub digits: usize,
    /// The byte that follows it.
    pub then: Option<u8>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Time {
    pub hour: u8,
    pub minute: u8,
    pub second: u8,
    pub nanosecond: u32,
}

#[derive(Clone, Copy)]
pub(super) enum Meridiem {
    Am,
    Pm,
}

#[derive(Default)]
pub(super) struct Parts {
    numbers: [Number; 3],
    count: usize,
    pub month: Option<Name>,
    /// The days that the weekday's name may stand for, with Monday as the lowest bit.
    pub weekdays: u8,
    /// The numbers are a year, an ISO week and perhaps a day of it.
    pub by_week: bool,
    /// The first number is marked as the year.
    pub year_first: bool,
    pub has_unknown_word: bool,
    pub is_cjk: bool,
    pub time: Option<Time>,
    pub meridiem: Option<Meridiem>,
    pub offset: Option<i16>,
    pub zone: Option<Zone>,
}

impl Parts {
    pub fn read(text: &str) -> Result<Parts, Refusal> {
        let mut reader = Reader { rest: text, parts: Parts::default(), last: Last::Other, comment: "" };
        reader.run()?;
        // A comment after the time restates the zone, or else is the zone: `10:00 (JST)`.
        if reader.parts.offset.is_none() && reader.parts.zone.is_none() {
            reader.rest = reader.comment;
            reader.run()?;
        }
        Ok(reader.parts)
    }

    pub fn numbers(&self) -> &[Number] {
        &self.numbers[..self.count]
    }

    /// Whether year, month and day have all come. `mar 13/08` still waits for its year, since `mar` may be Tuesday.
    fn has_date(&self) -> bool {
        match (self.numbers(), self.month) {
            ([_, _, _], _) => true,
            ([first, second], Some(month)) => month.weekdays == 0 || !is_joined(first, second),
            ([first, second], None) => first.digits == 4 && second.digits == 3,
            _ => false,
        }
    }

    fn push(&mut self, digits: &str, then: Option<u8>) -> Result<(), Refusal> {
        let value = Some(digits).filter(|digits| digits.len() <= 4).and_then(|digits| number(digits.as_bytes()));
        *self.numbers.get_mut(self.count).ok_or(UNKNOWN_FORM)? =
            Number { value: value.ok_or(UNKNOWN_FORM)?, digits: digits.len(), then };
        self.count += 1;
        Ok(())
    }

    /// Of two names that may be months, one must be the weekday: the first, if it can be (`mar., 13 ago.`).
    fn name(&mut self, name: Name) -> Result<(), Refusal> {
        match self.month {
            _ if name.months == 0 => self.weekdays = name.weekdays,
            // A weekday never stands between the day and the year.
            None if self.count == 1 => self.month = Some(Name { weekdays: 0, ..name }),
            None => self.month = Some(name),
            Some(earlier) if earlier.weekdays != 0 => (self.weekdays, self.month) = (earlier.weekdays, Some(name)),
            Some(_) if name.weekdays != 0 => self.weekdays = name.weekdays,
            // A format with the month where the weekday belongs: `Apr, 16 Apr 2024`.
            Some(earlier) if earlier.months & name.months != 0 && self.count <= 1 => self.month = Some(name),
            Some(_) => return Err("it names two months"),
        }
        Ok(())
    }
}

fn is_joined(first: &Number, second: &Number) -> bool {
    matches!(first.then, Some(b'/' | b'.' | b'-')) && first.then == second.then && second.digits <= 2
}

/// The kind of the latest part, which tells a hyphen from a minus sign.
#[derive(Clone, Copy, PartialEq)]
enum Last {
    TimeOrZone,
    /// The `T` of ISO 8601.
    TimeMark,
    Other,
}

struct Reader<'a> {
    rest: &'a str,
    parts: Parts,
    last: Last,
    comment: &'a str,
}

impl<'a> Reader<'a> {
    fn run(&mut self) -> Result<(), Refusal> {
        while let Some(c) = self.rest.chars().next() {
            let after = &self.rest[c.len_utf8()..];
            match c {
                '0'..='9' => self.last = self.number()?,
                '+' => self.offset(1, after.trim_start())?,
                '-' | '−' | '–' if self.is_minus(after) => self.offset(-1, after)?,
                '(' | '[' | '（' => {
                    let (comment, rest) = after.split_once([')', ']', '）']).unwrap_or((after, ""));
                    self.rest = rest.trim_start_matches(')');
                    if self.last == Last::TimeOrZone {
                        self.comment = comment;
                    }
                }
                ' ' | ',' | '-' | '/' | '.' => self.rest = after,
                _ if c.is_alphabetic() => self.last = self.word()?,
                _ if c.is_whitespace() || "–—:;|@'\"’·•_°，、\u{200B}\u{200E}\u{200F}\u{FEFF}".contains(c) =>
                {
                    self.rest = after;
                }
                _ => return Err(UNKNOWN_FORM),
            }
        }
        Ok(())
    }

    fn digits(&mut self) -> &'a str {
        let digits;
        (digits, self.rest) = self.rest.split_at(count_digits(self.rest));
        digits
    }

    /// Takes one of `marks` and the digits that follow it, or nothing.
    fn digits_after(&mut self, marks: &[char]) -> Option<&'a str> {
        self.rest = self.rest.strip_prefix(marks).filter(|rest| count_digits(rest) > 0)?;
        Some(self.digits())
    }

    fn eat(&mut self, marks: &[char]) -> bool {
        self.rest.trim_start().strip_prefix(marks).map(|rest| self.rest = rest).is_some()
    }

    fn number(&mut self) -> Result<Last, Refusal> {
        let digits = self.digits();
        let then = self.rest.bytes().next();
        if self.parts.time.is_none() {
            if let Some(time) = self.time(digits)? {
                self.parts.time = Some(time);
                return Ok(Last::TimeOrZone);
            }
        } else if self.parts.has_date() {
            // The plus sign of an offset gets lost in URL decoding; for zero it makes no difference.
            let zero = |digits: &str| digits.bytes().all(|digit| digit == b'0');
            if !zero(digits) || !self.digits_after(&[':']).is_none_or(zero) {
                return Err(UNKNOWN_FORM);
            }
            self.parts.offset.get_or_insert(0);
            return Ok(Last::TimeOrZone);
        }
        if self.parts.count == 0 && matches!(digits.len(), 8 | 12 | 14) {
            [&digits[..4], &digits[4..6], &digits[6..8]].iter().try_for_each(|part| self.parts.push(part, None))?;
            if digits.len() > 8 {
                self.parts.time = Some(self.compact_time(&digits[8..])?);
                return Ok(Last::TimeOrZone);
            }
        } else if self.parts.by_week && digits.len() == 3 {
            [&digits[..2], &digits[2..]].iter().try_for_each(|part| self.parts.push(part, None))?;
        } else if self.rest.strip_prefix(['月', '월']).map(|rest| self.rest = rest).is_some() {
            self.parts.is_cjk = true;
            self.parts.name(Name::month(two_digits(digits)?).ok_or("there is no such month")?)?;
        } else {
            self.parts.year_first |= self.parts.count == 0 && self.rest.trim_start().starts_with(['年', '년']);
            self.parts.push(digits, then)?;
            self.parts.is_cjk |= self.eat(&['年', '년', '日', '일', '号', '號']);
        }
        Ok(Last::Other)
    }

    /// Reads on if `first` starts a time of day.
    fn time(&mut self, first: &str) -> Result<Option<Time>, Refusal> {
        let has_date = self.parts.has_date();
        let marks: &[char] = if has_date { &[':', '：', 'h', 'H', '.', '-'] } else { &[':', '：', 'h', 'H'] };
        let separator = self.rest.chars().next().filter(|c| marks.contains(c) && first.len() <= 2);
        // After `T`, a hyphen may start the offset of a bare hour: `T10-05:00`.
        let separator = separator.filter(|&c| c != '-' || self.rest.as_bytes().get(3) == Some(&b'-'));
        let mut time = Time::default();
        if let Some(separator) = separator
            && let Some(minute) = self.digits_after(&[separator])
        {
            (time.hour, time.minute) = (two_digits(first)?, two_digits(minute)?);
            if let Some(second) = self.digits_after(&[separator, ':', 'm']) {
                time.second = two_digits(second)?;
                let points: &[char] = if has_date { &['.', ',', ':'] } else { &['.'] };
                time.nanosecond = self.digits_after(points).map_or(0, nanoseconds);
            }
        } else if self.eat(&['時', '时', '点', '點', '시']) {
            time.hour = two_digits(first)?;
            time.minute = self.counted(&['分', '분'])?;
            time.second = self.counted(&['秒', '초'])?;
        } else if has_date && (first.len() > 2 || self.last == Last::TimeMark) {
            time = self.compact_time(first)?;
        } else if has_date && names::ends_an_hour(self.rest.trim_start()) {
            time.hour = two_digits(first)?;
        } else {
            return Ok(None);
        }
        Ok(Some(time))
    }

    /// A number that is followed by one of `units`, or zero.
    fn counted(&mut self, units: &[char]) -> Result<u8, Refusal> {
        self.rest = self.rest.trim_start();
        match self.digits() {
            "" => Ok(0),
            digits => {
                self.eat(units);
                two_digits(digits)
            }
        }
    }

    fn compact_time(&mut self, digits: &str) -> Result<Time, Refusal> {
        if !matches!(digits.len(), 1 | 2 | 4 | 6) {
            return Err(UNKNOWN_FORM);
        }
        let pair = |at: usize| digits.get(at..digits.len().min(at + 2)).map_or(Ok(0), two_digits);
        let nanosecond = if digits.len() == 6 { self.digits_after(&['.', ',']).map_or(0, nanoseconds) } else { 0 };
        Ok(Time { hour: pair(0)?, minute: pair(2)?, second: pair(4)?, nanosecond })
    }

    fn is_minus(&self, after: &str) -> bool {
        let has_date = self.parts.has_date();
        match count_digits(after) {
            0 => false,
            _ if self.last == Last::TimeOrZone || (has_date && self.parts.time.is_some()) => true,
            // XML Schema gives a date an offset with no time: `2026-03-01-05:00`.
            2 => has_date && self.parts.numbers[0].digits == 4 && after.len() == 5 && after.as_bytes()[2] == b':',
            4 => has_date && self.parts.month.is_some(),
            _ => false,
        }
    }

    fn offset(&mut self, sign: i16, after: &'a str) -> Result<(), Refusal> {
        const BAD: Refusal = "there is no such offset from UTC";
        self.rest = after;
        let digits = self.digits();
        let (hours, minutes) = match digits.len() {
            1 | 2 => (digits, self.digits_after(&[':']).unwrap_or("00")),
            3 | 4 => digits.split_at(digits.len() - 2),
            _ => return Err(BAD),
        };
        let seconds = self.digits_after(&[':']).unwrap_or("00");
        let size = i16::from(two_digits(hours)?) * 60 + i16::from(two_digits(minutes)?);
        // `+010` may be one hour or ten, and is not ten minutes.
        let is_short = digits.len() == 3 && hours == "0" && size != 0;
        if minutes.len() != 2 || minutes >= "60" || seconds != "00" || is_short {
            return Err(BAD);
        } else if self.parts.offset.replace(sign * size).is_some_and(|earlier| earlier != sign * size) {
            return Err("it has two offsets from UTC");
        }
        self.last = Last::TimeOrZone;
        Ok(())
    }

    fn word(&mut self) -> Result<Last, Refusal> {
        let parts = &mut self.parts;
        if let Some((meridiem, rest)) = names::meridiem(self.rest, self.last == Last::TimeOrZone) {
            (parts.meridiem, self.rest) = (Some(meridiem), rest);
            return Ok(self.last);
        } else if let Some((name, rest)) = names::cjk_weekday(self.rest) {
            (parts.weekdays, parts.is_cjk, self.rest) = (name.weekdays, true, rest);
            return Ok(Last::Other);
        } else if let Some((zone, rest)) = parts.time.and_then(|_| Zone::spelled_out(self.rest)) {
            if self.rest.starts_with("Etc/") && rest.starts_with(['+', '-']) {
                return Err("`Etc/GMT` takes the opposite sign from the usual one, so either may be meant");
            }
            (parts.zone, self.rest) = (Some(parts.zone.map_or(zone, |earlier| earlier.and(zone))), rest);
            return Ok(Last::TimeOrZone);
        }
        let word;
        (word, self.rest) = self.rest.split_at(self.rest.find(|c| !names::is_letter(c)).unwrap_or(self.rest.len()));
        let may_be_zone = parts.time.is_some() || parts.has_date();
        if word.eq_ignore_ascii_case("t") && parts.time.is_none() {
            return Ok(Last::TimeMark);
        } else if word == "W" && matches!(parts.numbers(), [Number { digits: 4, .. }]) {
            parts.by_week = true;
            return Ok(Last::Other);
        }
        let word = names::fold(word);
        if let Some(zone) = may_be_zone.then(|| Zone::named(&word)).flatten() {
            // `Z` is often a literal in the format, which the real zone then follows.
            parts.zone = Some(parts.zone.map_or(zone, |earlier| earlier.and(zone)));
            return Ok(Last::TimeOrZone);
        }
        match names::find(&word) {
            _ if names::is_filler(&word) => return Ok(self.last),
            Some(name) if parts.offset.is_none() || !parts.has_date() => parts.name(name)?,
            // A weekday in some other language, or "Posted".
            _ if parts.count == 0 && parts.time.is_none() => parts.has_unknown_word = true,
            _ if parts.time.is_some() && (self.last == Last::TimeOrZone || parts.has_date()) => {
                parts.zone = Some(Zone::UNKNOWN);
                return Ok(Last::TimeOrZone);
            }
            _ => return Err("it has a word that is no known month, weekday or time zone"),
        }
        Ok(Last::Other)
    }
}

fn count_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn two_digits(digits: &str) -> Result<u8, Refusal> {
    let value = Some(digits).filter(|digits| digits.len() <= 2).and_then(|digits| number(digits.as_bytes()));
    value.map(|value| value as u8).ok_or(UNKNOWN_FORM)
}
