//! The abbreviations of time zones.

use super::{Civil, Refusal};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Zone {
    /// Minutes east of UTC.
    Fixed(i16),
    /// An offset that RFC 822 or the tz database gives to a name with a rare second use, and a note that says so.
    Usual(i16, &'static str),
    /// A zone of the United States by its standard offset, with daylight saving time left open.
    American(i16),
    /// `CST`, which RFC 822 defines, and China uses too.
    Central,
    Moscow,
    Refused(Refusal),
}

impl Zone {
    pub const UNKNOWN: Zone = Zone::Refused("the time zone is not known; give an offset such as `+0100`");
    const AMBIGUOUS: Zone = Zone::Refused("several time zones have that name; give an offset such as `+0100`");

    /// `name` is in lower case.
    pub fn named(name: &str) -> Option<Zone> {
        let hours = match name {
            "z" | "ut" | "utc" | "gmt" | "uct" | "zulu" | "wet" | "wez" | "tu" => 0,
            "cet" | "met" | "mez" | "west" | "wesz" | "wat" | "hnec" | "sec" => 1,
            "cest" | "cedt" | "mest" | "mesz" | "eet" | "oez" | "sast" | "cat" | "haec" | "selc" => 2,
            "eest" | "eedt" | "oesz" | "eat" | "idt" | "trt" | "tsi" | "fet" => 3,
            "msd" | "samt" | "azt" | "get" | "mut" => 4,
            "pkt" | "yekt" | "uzt" | "mvt" | "tjt" | "tmt" => 5,
            "omst" | "kgt" | "btt" => 6,
            "wib" | "ict" | "krat" => 7,
            "wita" | "awst" | "hkt" | "sgt" | "myt" | "pht" | "phst" | "bnt" | "irkt" | "ulat" => 8,
            "jst" | "kst" | "wit" | "awdt" | "yakt" => 9,
            "aest" | "chst" | "pgt" | "vlat" => 10,
            "aedt" | "nct" | "sbt" | "vut" => 11,
            "nzst" | "fjt" => 12,
            "nzdt" => 13,
            "azot" | "cvt" => -1,
            "brst" | "fnt" | "uyst" => -2,
            "adt" | "brt" | "art" | "uyt" | "clst" | "pyst" | "gft" | "srt" => -3,
            "edt" | "clt" | "bot" | "vet" | "gyt" => -4,
            "est" | "cdt" | "cot" | "pet" => -5,
            "mdt" => -6,
            "mst" | "pdt" => -7,
            "pst" | "akdt" => -8,
            "akst" | "hdt" | "hadt" => -9,
            "hst" | "hast" => -10,
            _ => return Self::irregular(name),
        };
        Some(Zone::Fixed(hours * 60))
    }

    /// Splits off a leading name of several words.
    pub fn spelled_out(text: &str) -> Option<(Zone, &str)> {
        const NAMES: &[(&str, &str)] = &[
            ("Etc/UTC", "utc"),
            ("Etc/GMT", "utc"),
            ("Coordinated Universal Time", "utc"),
            ("Greenwich Mean Time", "utc"),
            ("British Summer Time", "cet"),
            ("Central European Time", "cet"),
            ("Central European Summer Time", "cest"),
            ("Eastern Standard Time", "est"),
            ("Eastern Daylight Time", "edt"),
            ("Central Standard Time", "cst"),
            ("Central Daylight Time", "cdt"),
            ("Mountain Standard Time", "mst"),
            ("Mountain Daylight Time", "mdt"),
            ("Pacific Standard Time", "pst"),
            ("Pacific Daylight Time", "pdt"),
        ];
        NAMES.iter().find_map(|(name, short)| {
            let (start, rest) = text.split_at_checked(name.len())?;
            start.eq_ignore_ascii_case(name).then(|| Some((Zone::named(short)?, rest)))?
        })
    }

    fn irregular(name: &str) -> Option<Zone> {
        Some(match name {
            "irst" => Zone::Fixed(210),
            "irdt" | "aft" => Zone::Fixed(270),
            "slst" => Zone::Fixed(330),
            "npt" => Zone::Fixed(345),
            "mmt" => Zone::Fixed(390),
            "acst" => Zone::Fixed(570),
            "acdt" => Zone::Fixed(630),
            "ndt" => Zone::Fixed(-150),
            "nst" => Zone::Fixed(-210),
            "bst" => Zone::Usual(60, "`BST`, so British Summer Time"),
            "ast" => Zone::Usual(-240, "`AST`, so Atlantic Standard Time"),
            "cst" => Zone::Central,
            "msk" | "мск" => Zone::Moscow,
            "et" => Zone::American(-300),
            "ct" => Zone::American(-360),
            "mt" => Zone::American(-420),
            "pt" => Zone::American(-480),
            "ist" | "gst" | "sst" | "amt" | "amst" | "act" | "ect" | "wst" | "bdt" => Self::AMBIGUOUS,
            _ => return None,
        })
    }

    /// What two names in one date come to. UTC gives way, since formats have it as a literal.
    pub fn and(self, other: Zone) -> Zone {
        match (self, other) {
            (Zone::Fixed(0), zone) | (zone, Zone::Fixed(0)) => zone,
            _ if self == other => self,
            _ => Zone::Refused("it names two time zones"),
        }
    }

    /// The offset at a local time, and what was assumed for it.
    pub fn offset_at(self, local: &Civil, is_cjk: bool) -> Result<(i16, Option<&'static str>), Refusal> {
        let day = (local.year, local.month, local.day);
        Ok(match self {
            Zone::Fixed(offset) => (offset, None),
            Zone::Usual(offset, assumed) => (offset, Some(assumed)),
            Zone::Central if is_cjk => return Self::AMBIGUOUS.offset_at(local, is_cjk),
            Zone::Central => (-360, None),
            Zone::Moscow => (if ((2011, 3, 27)..(2014, 10, 26)).contains(&day) { 240 } else { 180 }, None),
            Zone::American(standard) => match is_american_summer(local) {
                Some(summer) => (standard + 60 * i16::from(summer), Some("daylight saving time as in the USA")),
                None => return Err("it may be in standard or in daylight saving time"),
            },
            Zone::Refused(reason) => return Err(reason),
        })
    }
}

/// By the rule in force since 2007: from the second Sunday of March to the first of November, at two o'clock.
fn is_american_summer(local: &Civil) -> Option<bool> {
    let first_sunday = |month| 7 - Civil { month, day: 1, ..*local }.weekday() as u8;
    let (skipped, repeated) = ((3, first_sunday(3) + 7, 2), (11, first_sunday(11), 1));
    let hour = (local.month, local.day, local.hour);
    (local.year >= 2007 && hour != skipped && hour != repeated).then_some(skipped < hour && hour < repeated)
}
