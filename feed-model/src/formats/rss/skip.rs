use std::collections::HashSet;

use feed_derive::Model;

use crate::base::keywords::keywords;
use crate::base::value::into_value;
use crate::formats::reserved;
use crate::markup::Markup;
use crate::{Code, Violation};

/// The hours of the day in which readers need not poll.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "RSS skipHours", spec = "RSS 2.0, <skipHours>", dialect = Rss, check)]
#[model(reserved = reserved::part(""))]
pub struct SkipHours {
    /// Distinct hours in UTC, 0 to 23.
    #[model(one = hour, checked)]
    hours: Vec<u8>,
    markup: Markup,
}

/// The days of the week on which readers need not poll.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "RSS skipDays", spec = "RSS 2.0, <skipDays>", dialect = Rss, check)]
#[model(reserved = reserved::part(""))]
pub struct SkipDays {
    /// Distinct days.
    #[model(one = day, checked)]
    days: Vec<Day>,
    markup: Markup,
}

keywords! {
    /// A day of the week.
    pub enum Day as "a day of the week" {
        /// Monday.
        Monday = "Monday",
        /// Tuesday.
        Tuesday = "Tuesday",
        /// Wednesday.
        Wednesday = "Wednesday",
        /// Thursday.
        Thursday = "Thursday",
        /// Friday.
        Friday = "Friday",
        /// Saturday.
        Saturday = "Saturday",
        /// Sunday.
        Sunday = "Sunday",
    }
}

into_value!(Day);
into_value!(Day, text, |text| text.parse());

impl SkipHoursDraft {
    fn check(&mut self, out: &mut Vec<Violation>) {
        const SPEC: &str = "RSS 2.0, <skipHours>";
        for (index, hour) in self.hours.iter().enumerate().filter(|(_, hour)| **hour > 23) {
            let message = format!("an `hour` is 0 to 23, not {hour}");
            out.push(Violation::new(Code::INVALID_NUMBER, SPEC, message).at_index("hours", index));
        }
        check_distinct(self.hours.iter().copied(), "hours", SPEC, out);
    }
}

impl SkipDaysDraft {
    fn check(&mut self, out: &mut Vec<Violation>) {
        check_distinct(self.days.iter().map(|&day| day as u8), "days", "RSS 2.0, <skipDays>", out);
    }
}

fn check_distinct(values: impl Iterator<Item = u8>, field: &'static str, spec: &'static str, out: &mut Vec<Violation>) {
    let mut seen = HashSet::new();
    for (index, value) in values.enumerate() {
        if !seen.insert(value) {
            let message = format!("this is already among the {field} to skip");
            out.push(
                Violation::new(Code::REPEATED, spec, message).with_remedy("list each once").at_index(field, index),
            );
        }
    }
}
