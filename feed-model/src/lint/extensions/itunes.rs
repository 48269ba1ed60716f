//! The rules of Apple's podcast tags.

use super::Subject;
use super::form::Form::*;
use super::form::{Outcome, TRUE_FALSE, advice, expect, is_digits, is_sexagesimal};
use super::lists::{CATEGORIES, FORMER_CATEGORIES};
use super::rule::{IN_CHANNEL, IN_EITHER, IN_ITEM, Vocabulary, element, must, text};
use crate::Iri;
use crate::base::violation::quoted;
use crate::namespace::spelling;

pub static ITUNES: Vocabulary = Vocabulary {
    namespace: spelling::ITUNES,
    spec: "Apple Podcasts RSS tags",
    elements: &[&[
        text("title", Any).only(IN_EITHER),
        text("author", Any).only(IN_EITHER),
        text("subtitle", AtMost(255)).only(IN_EITHER),
        text("summary", AtMost(4000)).only(IN_EITHER),
        text("keywords", Custom(keywords)).only(IN_EITHER),
        element("image").only(IN_EITHER).with(&[must("href", Custom(web_address))]),
        element("category")
            .only(IN_CHANNEL)
            .many()
            .with(&[must("text", Any)])
            .holding(&[&[element("category").many().with(&[must("text", Any)])]])
            .and(category),
        text("explicit", Custom(explicit)).only(IN_EITHER),
        text("duration", Like(is_duration, "seconds, or a time as in `7:40` or `1:02:03`")).only(IN_ITEM),
        text("type", AnyCase("episodic serial")).only(IN_CHANNEL),
        text("episodeType", AnyCase("full trailer bonus")).only(IN_ITEM),
        text("episode", Positive).only(IN_ITEM),
        text("season", Positive).only(IN_ITEM),
        text("order", Count).only(IN_ITEM),
        text("block", Custom(switch)).only(IN_EITHER),
        text("complete", Custom(switch)).only(IN_CHANNEL),
        text("isClosedCaptioned", Custom(switch)).only(IN_ITEM),
        text("new-feed-url", Url).only(IN_CHANNEL),
        text("applepodcastsverify", Any).only(IN_CHANNEL),
        element("owner").only(IN_CHANNEL).holding(&[&[text("name", Any), text("email", Mail).required()]]),
    ]],
    attributes: &[],
};

fn is_duration(text: &str) -> bool {
    let mut parts = text.split(':');
    parts.next().is_some_and(is_digits)
        && parts.enumerate().all(|(n, part)| n < 2 && part.len() == 2 && is_sexagesimal(part))
}

fn explicit(text: &str) -> Outcome {
    match AnyCase("yes no clean").check(text) {
        Ok(()) => advice(format!("{} is obsolete; write `true` or `false`", quoted(text))),
        Err(_) => TRUE_FALSE.check(text),
    }
}

/// Any value but `Yes` is legal, and has no effect. That is a fault only where an effect may be meant.
fn switch(text: &str) -> Outcome {
    AnyCase("yes no false")
        .check(text)
        .or_else(|_| advice(format!("{} has no effect; write `Yes`, or leave it out", quoted(text))))
}

fn keywords(text: &str) -> Outcome {
    if text.contains(' ') && !text.contains(',') { advice("separate keywords with commas") } else { Ok(()) }
}

pub fn web_address(text: &str) -> Outcome {
    Url.check(text)?;
    let is_web = text.parse::<Iri>().is_ok_and(|url| AnyCase("http https").check(url.scheme()).is_ok());
    expect(is_web, text, "an `http` or `https` address")
}

fn is_listed(lists: &[&str], category: &str, subcategory: Option<&str>) -> bool {
    lists.iter().any(|list| {
        let mut names = list.split('|');
        names.next() == Some(category) && subcategory.is_none_or(|wanted| names.any(|name| name == wanted))
    })
}

/// Whether Apple lists the category today.
pub fn is_current_category(category: &str, subcategory: Option<&str>) -> bool {
    is_listed(CATEGORIES, category, subcategory)
}

fn category(subject: &mut Subject<'_, '_>) {
    let Some(category) = subject.attribute("text") else { return };
    let subcategories = subject.children("category").filter_map(|child| child.attribute("", "text"));
    for subcategory in std::iter::once(None).chain(subcategories.map(|text| Some(text.trim()))) {
        if is_current_category(category, subcategory) {
            continue;
        }
        let name = match subcategory {
            Some(subcategory) => format!("{} under {}", quoted(subcategory), quoted(category)),
            None => quoted(category),
        };
        if is_listed(FORMER_CATEGORIES, category, subcategory) {
            subject.advise(&format!("{name} is no longer one of Apple's categories; choose a current one"));
        } else {
            subject.error(&format!("{name} is not one of Apple's categories"));
            if subcategory.is_none() {
                return;
            }
        }
    }
}
