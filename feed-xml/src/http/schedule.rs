//! When to ask again. `docs/reference/keys.md` states the bounds.

use std::time::{Duration, SystemTime};

use feed_model::Document;
use feed_model::rss::Day;

const HOUR: u64 = 3600;
const DAY: u64 = 24 * HOUR;

const SHORTEST: Duration = Duration::from_secs(HOUR / 4);
/// The wait when neither the server nor the feed asks for one.
const USUAL: Duration = Duration::from_secs(HOUR);
const LONGEST: Duration = Duration::from_secs(DAY);
/// A server that says `Retry-After` means it, unlike one that lets all its files be cached for a year.
const LONGEST_RETRY: Duration = Duration::from_secs(7 * DAY);
/// No fetch is ever put off for longer: skipped hours and days add less than a week.
pub(super) const HORIZON: Duration = Duration::from_secs(14 * DAY);

/// The days as they follow each other from the start of Unix time.
const DAYS: [Day; 7] =
    [Day::Thursday, Day::Friday, Day::Saturday, Day::Sunday, Day::Monday, Day::Tuesday, Day::Wednesday];

/// What a feed says of when to fetch it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Hints {
    /// Whole seconds, or zero if it asks for nothing.
    pub interval: Duration,
    /// A bit for each hour in UTC.
    pub skip_hours: u64,
    /// A bit for each of [`DAYS`].
    pub skip_days: u64,
}

impl Hints {
    pub fn of(head: &Document) -> Self {
        let interval = head.view().refresh_interval().map_or(0, |interval| interval.as_secs().max(1));
        let mut hints = Hints { interval: Duration::from_secs(interval), ..Hints::default() };
        let Document::Rss(channel) = head else { return hints };
        if let Some(skipped) = channel.skip_hours() {
            hints.skip_hours = bits((0..24).map(|hour| skipped.hours().contains(&hour)));
        }
        if let Some(skipped) = channel.skip_days() {
            hints.skip_days = bits(DAYS.iter().map(|day| skipped.days().contains(day)));
        }
        hints
    }

    /// These, and the `older` ones where these say nothing.
    pub fn or(self, older: Hints) -> Self {
        Hints {
            interval: if self.interval.is_zero() { older.interval } else { self.interval },
            skip_hours: if self.skip_hours == 0 { older.skip_hours } else { self.skip_hours },
            skip_days: if self.skip_days == 0 { older.skip_days } else { self.skip_days },
        }
    }

    /// The next fetch after a response that stays fresh for `freshness`.
    pub fn after_success(&self, now: SystemTime, freshness: Duration, retry_after: Option<Duration>) -> SystemTime {
        self.after(now, self.interval.max(freshness), retry_after, 0)
    }

    /// The next fetch after so many failures in a row.
    pub fn after_failure(&self, now: SystemTime, failures: u32, retry_after: Option<Duration>) -> SystemTime {
        self.after(now, self.interval, retry_after, failures.saturating_sub(1))
    }

    fn after(&self, now: SystemTime, asked: Duration, retry_after: Option<Duration>, doublings: u32) -> SystemTime {
        let doubled = |wait: Duration| wait.saturating_mul(2u32.saturating_pow(doublings));
        let wait = match retry_after {
            // A server that says `Retry-After: 1` each time is still failing.
            Some(wait) => doubled(SHORTEST).max(asked).min(LONGEST).max(wait.min(LONGEST_RETRY)),
            None if asked.is_zero() => doubled(USUAL).min(LONGEST),
            None => doubled(asked.max(SHORTEST)).min(LONGEST),
        };
        self.past_skipped(now + wait)
    }

    /// `time`, or the start of the first hour after it that is not skipped.
    fn past_skipped(&self, time: SystemTime) -> SystemTime {
        let first = time.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default().as_secs() / HOUR;
        let is_open = |hour: &u64| !skips(self.skip_hours, 24, *hour) && !skips(self.skip_days, 7, hour / 24);
        let open = (first..first + 7 * 24).find(is_open).unwrap_or(first);
        time.max(SystemTime::UNIX_EPOCH + Duration::from_secs(open * HOUR))
    }
}

/// When to follow a redirect, which may have a `Retry-After` too (RFC 9110, 10.2.3).
pub(super) fn after_redirect(now: SystemTime, retry_after: Option<Duration>) -> SystemTime {
    now + retry_after.unwrap_or_default().min(LONGEST_RETRY)
}

fn bits(flags: impl Iterator<Item = bool>) -> u64 {
    flags.enumerate().map(|(index, flag)| u64::from(flag) << index).sum()
}

/// Whether `bits` has `number`, counted in a cycle of `length`. A list of every hour or every day skips nothing.
fn skips(bits: u64, length: u64, number: u64) -> bool {
    bits != (1 << length) - 1 && bits & (1 << (number % length)) != 0
}
