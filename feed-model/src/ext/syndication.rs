//! How often a feed changes (RSS 1.0's Syndication module).

use std::num::NonZeroU32;
use std::time::Duration;

use feed_derive::Setters;

use super::Date;
use crate::{Extension, XmlValue, atom, rdf, rss};

/// The namespace, usually with the prefix `sy`.
pub const NAMESPACE: &str = crate::namespace::spelling::SY;

/// A feed's schedule: it changes `frequency` times in each `period`.
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::ext::syndication::{Period, Syndication};
///
/// let schedule = Syndication::default().with_period(Period::Hourly).with_frequency(2.try_into()?);
/// assert_eq!(schedule.interval().as_secs(), 1800);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Extension, Setters)]
#[feed(crate = crate, namespace = NAMESPACE, on(atom::Feed, atom::Source, rdf::Channel, rss::Channel))]
#[non_exhaustive]
pub struct Syndication {
    /// The span of time. `None` means daily.
    #[feed(rename = "updatePeriod")]
    pub period: Option<Period>,
    /// The changes in each period. `None` means one.
    #[feed(rename = "updateFrequency")]
    pub frequency: Option<NonZeroU32>,
    /// When the first period began.
    #[feed(rename = "updateBase")]
    pub base: Option<Date>,
}

impl Syndication {
    /// The time between two changes, with a month as 30 days and a year as 365.
    pub fn interval(&self) -> Duration {
        let hours = match self.period.unwrap_or(Period::Daily) {
            Period::Hourly => 1,
            Period::Daily => 24,
            Period::Weekly => 24 * 7,
            Period::Monthly => 24 * 30,
            Period::Yearly => 24 * 365,
        };
        Duration::from_secs(hours * 3600) / self.frequency.map_or(1, NonZeroU32::get)
    }
}

/// The span of time that a schedule counts in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, XmlValue)]
#[feed(crate = crate, rename_all = "lowercase", ignore_case)]
#[non_exhaustive]
pub enum Period {
    /// An hour.
    Hourly,
    /// A day.
    Daily,
    /// A week.
    Weekly,
    /// A month.
    Monthly,
    /// A year.
    Yearly,
}
