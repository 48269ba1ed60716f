//! A `podcast:liveItem`, which holds RSS's own elements as an item does.

use super::Subject;
use super::form::Form::*;
use super::form::{Outcome, advice};
use super::itunes::web_address;
use super::modules::vocabulary;
use super::rule::{Vocabulary, element, may, must, text};
use crate::Uri;
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;
use crate::ext::Date;
use crate::rss::Contact;

static RSS_ITEM: Vocabulary = vocabulary(
    "",
    "Podcasting 2.0, Live Item",
    &[&[
        text("title", Any),
        text("description", Any),
        text("link", Url),
        text("comments", Url),
        text("author", Custom(author)),
        text("pubDate", Rfc822),
        text("category", Any).many().with(&[may("domain", Any)]),
        text("guid", Any).with(&[may("isPermaLink", Word("true false"))]).and(guid),
        text("source", Any).with(&[must("url", Url)]),
        element("enclosure").many().with(&[
            must("url", Custom(web_address)),
            must("length", Count),
            must("type", Type),
        ]),
    ]],
);

pub fn check(subject: &mut Subject<'_, '_>) {
    let mut seen = Vec::new();
    for element in subject.element.children().filter(|child| child.name().namespace().is_empty()) {
        let local = element.name().local();
        let Some(rule) = RSS_ITEM.rule(local) else {
            subject.error(&format!("an item has no element {}; give it a namespace", quoted(local)));
            continue;
        };
        if !seen.contains(&local) {
            seen.push(local);
        } else if !rule.repeats {
            subject.error(&format!("it may hold only one `{local}`"));
        }
        Subject { element, rule, vocabulary: &RSS_ITEM, checker: subject.checker }.check();
    }
    if !seen.contains(&"title") && !seen.contains(&"description") {
        subject.error("like any item, it needs a `title` or a `description`");
    }
    if subject.children("contentLink").next().is_none() {
        subject.error("it needs a `podcast:contentLink`, for apps that cannot play the stream");
    }
    if !seen.contains(&"enclosure") {
        subject.advise("add an `enclosure`, for apps that do not know `podcast:alternateEnclosure`");
    }
    if !seen.contains(&"guid") {
        subject.advise("add a `guid`, by which apps tell one stream from the next");
    }
    let time = |name| Some(Date::read(subject.attribute(name)?).ok()?.start());
    if time("start").zip(time("end")).is_some_and(|(start, end)| end < start) {
        subject.advise("its `end` is before its `start`");
    }
}

/// Only a warning, since the specification's own example has the name first and the address in parentheses.
fn author(text: &str) -> Outcome {
    match text.parse::<Contact>() {
        Ok(_) => Ok(()),
        Err(error) if text.contains('@') => advice(error.to_string()),
        Err(_) => Mail.check(text),
    }
}

/// Only a warning where `isPermaLink` is left out, since the specification's own example has a bare UUID.
fn guid(subject: &mut Subject<'_, '_>) {
    let fault = "it counts as a permalink, but is no URL; add `isPermaLink=\"false\"`";
    match subject.attribute("isPermaLink") {
        _ if Uri::is_locator(trim(&subject.element.text())) => {}
        Some("true") => subject.error(fault),
        None => subject.advise(fault),
        Some(_) => {}
    }
}
