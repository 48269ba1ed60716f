//! Conversions for `with`: each reads the forms that occur on the web, and writes one.

pub mod with;

use std::time::Duration;

pub(crate) use crate::extension::clock as seconds;

fn read_truth(text: &str) -> Result<bool, &'static str> {
    let is_any = |words: [&str; 4]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    match () {
        () if is_any(["no", "false", "clean", "0"]) => Ok(false),
        () if is_any(["yes", "true", "explicit", "1"]) => Ok(true),
        () => Err("write `true` or `false`, or `yes` or `no`"),
    }
}

pub mod true_false {
    pub fn from_xml(text: &str) -> Result<bool, &'static str> {
        super::read_truth(text)
    }

    pub fn to_xml(value: &bool) -> bool {
        *value
    }
}

pub mod whole_seconds {
    use super::Duration;

    pub fn from_xml(text: &str) -> Result<Duration, &'static str> {
        super::seconds::from_xml(text).map(|time| Duration::from_secs(time.as_secs()))
    }

    pub fn to_xml(time: &Duration) -> u64 {
        time.as_secs()
    }
}

/// A link, which may have spaces and the like that need escaping.
pub mod link {
    use crate::{IriRef, ValueError};

    pub fn from_xml(text: &str) -> Result<IriRef, ValueError> {
        text.parse().or_else(|error| IriRef::escape(text).or(Err(error)))
    }

    pub fn to_xml(link: &IriRef) -> &str {
        link.as_str()
    }
}

/// A language tag, or a locale such as `en_US`.
pub mod language {
    use crate::{LanguageTag, ValueError};

    pub fn from_xml(text: &str) -> Result<LanguageTag, ValueError> {
        text.parse().or_else(|error| text.replace('_', "-").parse::<LanguageTag>().or(Err(error)))
    }

    pub fn to_xml(tag: &LanguageTag) -> &str {
        tag.as_str()
    }
}

/// An instant, written as RFC 3339.
pub mod instant {
    use crate::ext::Date;
    use crate::{Timestamp, ValueError};

    pub fn from_xml(text: &str) -> Result<Timestamp, ValueError> {
        Date::read(text).map(Date::start)
    }

    pub fn to_xml(instant: &Timestamp) -> Timestamp {
        *instant
    }
}
