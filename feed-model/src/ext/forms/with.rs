//! Other spellings of values, for `#[feed(with = ...)]`. Each reads the forms that occur on the web, and writes one.
//!
//! ```
//! # extern crate feed_model as feed_xml;
//! use std::time::Duration;
//!
//! use feed_xml::{Extension, with};
//!
//! #[derive(Extension)]
//! #[feed(element = "clip", namespace = "https://example.org/ns/clip")]
//! struct Clip {
//!     #[feed(attribute, with = with::clock)]
//!     start: Duration,
//!     #[feed(attribute, with = with::yes_no)]
//!     muted: Option<bool>,
//! }
//!
//! let clip = Clip { start: Duration::from_secs(90), muted: Some(true) }.to_element()?;
//! assert_eq!((clip.attribute("", "start"), clip.attribute("", "muted")), (Some("00:01:30"), Some("yes")));
//! # Ok::<(), feed_xml::ExtensionError>(())
//! ```

use crate::{Code, ValueError};

fn refusal(remedy: &str) -> ValueError {
    ValueError::worded(Code::INVALID_VALUE, remedy)
}

/// A `bool` as `yes` or `no`.
pub mod yes_no {
    use crate::ValueError;

    /// Also reads `true` and `false`, `1` and `0`, and iTunes' `explicit` and `clean`, in any case.
    ///
    /// # Errors
    /// If the text is none of those.
    pub fn from_xml(text: &str) -> Result<bool, ValueError> {
        crate::ext::forms::true_false::from_xml(text).map_err(super::refusal)
    }

    /// Writes `yes` or `no`.
    pub fn to_xml(value: &bool) -> &'static str {
        if *value { "yes" } else { "no" }
    }
}

/// A `Duration` as `01:02:03`.
pub mod clock {
    use std::time::Duration;

    use crate::ValueError;

    /// Reads seconds, `M:SS` or `H:MM:SS`, each with an optional fraction.
    ///
    /// # Errors
    /// If the text has another form.
    pub fn from_xml(text: &str) -> Result<Duration, ValueError> {
        crate::extension::clock::from_xml(text).map_err(super::refusal)
    }

    /// Writes `HH:MM:SS`, and any fraction of a second.
    pub fn to_xml(time: &Duration) -> String {
        let seconds = time.as_secs();
        let text =
            format!("{:02}:{:02}:{:02}.{:09}", seconds / 3600, seconds / 60 % 60, seconds % 60, time.subsec_nanos());
        text.trim_end_matches('0').trim_end_matches('.').into()
    }
}

/// A [`Timestamp`](crate::Timestamp) as RSS writes it: `Sun, 01 Mar 2026 09:30:00 +0000`.
///
/// A fraction of a second is not written. [`RssDate`](crate::ext::RssDate) is a type that has none to lose.
pub mod rfc822 {
    use crate::ext::Date;
    use crate::{Timestamp, ValueError};

    /// Also reads each spelling of a date that the lenient reader knows.
    ///
    /// # Errors
    /// If the text is no date.
    pub fn from_xml(text: &str) -> Result<Timestamp, ValueError> {
        Timestamp::parse_rfc822(text)
            .or_else(|error| Date::read(text).map(|date| date.start().whole_seconds()).or(Err(error)))
    }

    /// Writes RFC 822, with a year of four digits and the offset in digits.
    pub fn to_xml(instant: &Timestamp) -> String {
        instant.to_rfc822()
    }
}
