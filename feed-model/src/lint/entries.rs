//! What shows only in a feed's entries taken together, or beside those of its previous version.

use std::collections::{HashMap, HashSet};

use super::linter::Linter;
use super::values::PRACTICE;
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;
use crate::ext::{Date, Precision};
use crate::markup::Element;
use crate::neutral::sources;
use crate::view::{Entry, Text};
use crate::{Code, Document, Timestamp};

/// Two entries may well be published together.
const FEWEST: usize = 3;

/// `field` is what the format calls its entries.
pub(super) fn check(linter: &mut Linter, document: &Document, field: &'static str) {
    same_date(linter, document, field);
    if let Some(previous) = linter.review.previous {
        changed_ids(linter, document, previous, field);
    }
}

fn same_date(linter: &mut Linter, document: &Document, field: &'static str) {
    let view = document.view();
    let is_shared = |date_of: fn(&Entry<'_>) -> Option<Timestamp>| {
        let mut dates = view.entries().map(|entry| date_of(&entry).filter(|date| has_time(&entry, *date)).map(instant));
        dates.next().flatten().is_some_and(|first| dates.all(|date| date == Some(first)))
    };
    if view.entries().len() >= FEWEST && (is_shared(|entry| entry.published()) || is_shared(|entry| entry.updated())) {
        let message = format!(
            "all {} entries have the same date, so readers cannot sort them; give each its own, not the time of the build",
            view.entries().len()
        );
        linter.nth(field, 0, |linter| linter.advise(Code::SAME_DATE, PRACTICE, message));
    }
}

/// Whether a date of `entry` was given with its time. All the articles in an issue of a journal have its day as their
/// `dc:date`.
fn has_time(entry: &Entry<'_>, date: Timestamp) -> bool {
    let is_dated = |element: &&Element| sources::PUBLISHED.has(element) || sources::UPDATED.has(element);
    let is_its_day = |given: Date| given.precision() <= Precision::Day && instant(given.start()) == instant(date);
    !entry
        .markup()
        .elements()
        .iter()
        .filter(is_dated)
        .any(|element| trim(&element.text()).parse().is_ok_and(is_its_day))
}

fn instant(date: Timestamp) -> (i64, u32) {
    (date.unix_seconds(), date.nanosecond())
}

/// What tells an entry apart when its id does not.
#[derive(PartialEq, Eq, Hash)]
enum Likeness {
    TitleAndDate(String, (i64, u32)),
    TextAndLink(String, String, String),
    TextAndDate(String, String, Option<(i64, u32)>),
}

/// A title or a link alone is not enough: a daily report has the same ones every day.
fn likenesses(entry: &Entry<'_>) -> Vec<Likeness> {
    let plain = |text: Option<Text<'_>>| text.map(|text| text.to_plain().into_owned()).unwrap_or_default();
    let title = plain(entry.title());
    let body = plain(entry.body());
    let date = entry.published().or(entry.updated()).map(instant);
    let mut all = Vec::new();
    all.extend(date.filter(|_| !title.is_empty()).map(|date| Likeness::TitleAndDate(title.clone(), date)));
    if !title.is_empty() || !body.is_empty() {
        all.extend(entry.link().map(|link| Likeness::TextAndLink(title.clone(), body.clone(), link.into())));
        all.push(Likeness::TextAndDate(title, body, date));
    }
    all
}

/// Readers go by the link where there is no id.
fn identity(entry: &Entry<'_>) -> Option<String> {
    entry.id().map(String::from).or_else(|| entry.link().map(String::from))
}

fn changed_ids(linter: &mut Linter, document: &Document, previous: &Document, field: &'static str) {
    let ids =
        |document: &Document| document.view().entries().filter_map(|entry| identity(&entry)).collect::<HashSet<_>>();
    let old_ids = ids(previous);
    let new_ids = ids(document);
    let mut gone = HashMap::new();
    for entry in previous.view().entries() {
        if let Some(id) = identity(&entry).filter(|id| !new_ids.contains(id)) {
            gone.extend(likenesses(&entry).into_iter().map(|likeness| (likeness, id.clone())));
        }
    }
    for (index, entry) in document.view().entries().enumerate() {
        let Some(id) = identity(&entry).filter(|id| !old_ids.contains(id)) else { continue };
        if let Some(old) = likenesses(&entry).iter().find_map(|likeness| gone.get(likeness)) {
            let message = format!(
                "{} is a new id for an old entry, so every subscriber gets it again; keep the id {}",
                quoted(&id),
                quoted(old)
            );
            linter.nth(field, index, |linter| {
                linter.advise(Code::CHANGED_ID, "RFC 4287, 4.2.6; RSS 2.0, <guid>", message)
            });
        }
    }
}
