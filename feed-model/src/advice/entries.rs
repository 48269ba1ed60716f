//! What shows only in a feed's entries taken together, or beside those of its previous version.

use std::collections::{HashMap, HashSet};

use super::values::PRACTICE;
use super::walk::Walk;
use crate::ext::{Date, Precision};
use crate::namespace::spelling::DC;
use crate::value::xml_string::trim;
use crate::view::{Entry, Text};
use crate::violation::quoted;
use crate::{Code, Document, Timestamp};

/// Two entries may well be published together.
const FEWEST: usize = 3;

/// `field` is what the format calls its entries.
pub(super) fn check(walk: &mut Walk, document: &Document, field: &'static str) {
    same_date(walk, document, field);
    if let Some(previous) = walk.review.previous {
        changed_ids(walk, document, previous, field);
    }
}

fn same_date(walk: &mut Walk, document: &Document, field: &'static str) {
    let view = document.view();
    // All the articles in an issue of a journal have its day as their `dc:date`.
    let has_time = |entry: &Entry<'_>| {
        let mut dates = entry.markup().elements().iter().filter(|element| element.means(DC, "date"));
        dates.all(|date| !trim(&date.text()).parse().is_ok_and(|date: Date| date.precision() <= Precision::Day))
    };
    let is_shared = |date_of: fn(&Entry<'_>) -> Option<Timestamp>| {
        let mut first = None;
        for entry in view.entries() {
            let Some(date) = date_of(&entry).filter(|_| has_time(&entry)).map(instant) else { return false };
            if *first.get_or_insert(date) != date {
                return false;
            }
        }
        true
    };
    if view.entries().len() >= FEWEST && (is_shared(|entry| entry.published()) || is_shared(|entry| entry.updated())) {
        let message = format!(
            "all {} entries have the same date, so readers cannot sort them; give each its own, not the time of the build",
            view.entries().len()
        );
        walk.advise_at((field, Some(0)), Code::SAME_DATE, PRACTICE, message);
    }
}

fn instant(date: Timestamp) -> (i64, u32) {
    (date.unix_seconds(), date.nanosecond())
}

/// What tells an entry apart when its id does not, with its parts between NULs, which no text holds.
///
/// A title or a link alone is not enough: a daily report has the same ones every day.
fn likenesses(entry: &Entry<'_>) -> Vec<String> {
    let plain = |text: Option<Text<'_>>| text.map(|text| text.to_plain().into_owned()).unwrap_or_default();
    let title = plain(entry.title());
    let body = plain(entry.body());
    let date = entry.published().or(entry.updated()).map(instant);
    let mut all = Vec::new();
    if date.is_some() && !title.is_empty() {
        all.push(format!("title\0{title}\0{date:?}"));
    }
    if !title.is_empty() || !body.is_empty() {
        if let Some(link) = entry.link() {
            all.push(format!("link\0{title}\0{body}\0{link}"));
        }
        all.push(format!("text\0{title}\0{body}\0{date:?}"));
    }
    all
}

/// Readers go by the link where there is no id.
fn identity(entry: &Entry<'_>) -> Option<String> {
    entry.id().map(String::from).or_else(|| entry.link().map(String::from))
}

fn changed_ids(walk: &mut Walk, document: &Document, previous: &Document, field: &'static str) {
    let ids = |document: &Document| {
        let mut ids = HashSet::new();
        for entry in document.view().entries() {
            if let Some(id) = identity(&entry) {
                ids.insert(id);
            }
        }
        ids
    };
    let old_ids = ids(previous);
    let new_ids = ids(document);
    let (mut gone, mut gone_ids) = (HashMap::new(), Vec::new());
    for entry in previous.view().entries() {
        if let Some(id) = identity(&entry)
            && !new_ids.contains(id.as_str())
        {
            for likeness in likenesses(&entry) {
                gone.insert(likeness, gone_ids.len());
            }
            gone_ids.push(id);
        }
    }
    for (index, entry) in document.view().entries().enumerate() {
        if let Some(id) = identity(&entry)
            && !old_ids.contains(id.as_str())
            && let Some(&old) = likenesses(&entry).iter().find_map(|likeness| gone.get(likeness.as_str()))
        {
            let message = format!(
                "{} is a new id for an old entry, so every subscriber gets it again; keep the id {}",
                quoted(&id),
                quoted(&gone_ids[old])
            );
            walk.advise_at((field, Some(index)), Code::CHANGED_ID, "RFC 4287, 4.2.6; RSS 2.0, <guid>", message);
        }
    }
}
