//! The rules of Dublin Core.

use super::form::Form::{self, *};
use super::form::Outcome;
use super::modules::vocabulary;
use super::rule::{Rule, Vocabulary, element, text};
use crate::namespace::spelling;

const DATE: Form = Custom(date);

/// A property that may repeat, and whose value may be anything.
const fn free(name: &'static str) -> Rule {
    element(name).many().open()
}

#[rustfmt::skip]
static FIFTEEN: [Rule; 15] = [
    text("date", DATE).many(), text("language", Language).many(), free("title"), free("creator"), free("subject"),
    free("description"), free("publisher"), free("contributor"), free("type"), free("format"), free("identifier"),
    free("source"), free("relation"), free("coverage"), free("rights"),
];

pub static DC: Vocabulary = vocabulary(spelling::DC, "Dublin Core 1.1", &[&FIFTEEN]);

#[rustfmt::skip]
pub static DCTERMS: Vocabulary = vocabulary(spelling::DCTERMS, "DCMI Metadata Terms", &[&FIFTEEN, &[
    text("created", DATE), text("issued", DATE), text("modified", DATE), text("dateAccepted", DATE),
    text("dateCopyrighted", DATE), text("dateSubmitted", DATE), free("abstract"), free("accessRights"),
    free("accrualMethod"), free("accrualPeriodicity"), free("accrualPolicy"), free("alternative"), free("audience"),
    free("available"), free("bibliographicCitation"), free("conformsTo"), free("educationLevel"), free("extent"),
    free("hasFormat"), free("hasPart"), free("hasVersion"), free("instructionalMethod"), free("isFormatOf"),
    free("isPartOf"), free("isReferencedBy"), free("isReplacedBy"), free("isRequiredBy"), free("isVersionOf"),
    free("license"), free("mediator"), free("medium"), free("provenance"), free("references"), free("replaces"),
    free("requires"), free("rightsHolder"), free("spatial"), free("tableOfContents"), free("temporal"), free("valid"),
]]);

/// A point in time or a period: a range such as `2019/2026`, which may be open at one end, or a DCMI Period.
fn date(text: &str) -> Outcome {
    let is_open = |end: &str| matches!(end, "" | "..");
    if text.contains('=') {
        return period(text);
    }
    match text.split_once('/') {
        Some((start, end)) if is_open(start) && is_open(end) => W3cDate.check(text),
        Some((start, end)) if [start, end].iter().all(|end| is_open(end) || W3cDate.check(end).is_ok()) => Ok(()),
        _ => W3cDate.check(text),
    }
}

/// As in `name=Spring; start=2026-03-01; end=2026-05-31`. With another `scheme`, the limits may be any text.
fn period(text: &str) -> Outcome {
    let parts = text.split(';').map(str::trim).filter(|part| !part.is_empty());
    let mut parts =
        parts.map(|part| part.split_once('=').map_or(("name", part), |(key, value)| (key.trim(), value.trim())));
    let is_w3c =
        parts.clone().all(|(key, value)| key != "scheme" || value.replace('-', "").eq_ignore_ascii_case("W3CDTF"));
    parts.try_for_each(|(key, value)| match key {
        "start" | "end" if is_w3c => W3cDate.check(value),
        _ => Word("start end scheme name").check(key),
    })
}
