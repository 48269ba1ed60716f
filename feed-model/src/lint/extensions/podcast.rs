//! The rules of Podcasting 2.0.

use super::form::Form::{self, *};
use super::form::{Outcome, TRUE_FALSE, YES_NO, advice, expect, is_digits};
use super::lists::{self, LICENSES, PERSON_GROUPS, PERSON_ROLES};
use super::rule::{IN_CHANNEL, IN_EITHER, IN_ITEM, Rule, Vocabulary, element, may, must, text};
use super::{Subject, live_item};
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;
use crate::ext::Date;
use crate::ext::podcast::Guid;
use crate::namespace::spelling;

pub static PODCAST: Vocabulary = Vocabulary {
    namespace: spelling::PODCAST,
    spec: "Podcasting 2.0",
    elements: &[&ITEM, &CHANNEL, &[REMOTE_ITEM]],
    attributes: &[],
};

const LINK: Form = Custom(link);
const UUID: Form = Like(|text| text.parse::<Guid>().is_ok(), "a UUID");
const NAME: Form = Custom(|text| NotBlank.check(text).and_then(|()| Short(128).check(text)));
/// ISO 8601 allows more spellings than the W3C's profile of it.
const ISO_DATE: Form = Like(
    |text| (text.get(4..5) == Some("-") || text.get(..8).is_some_and(is_digits)) && Date::read(text).is_ok(),
    "a date as in `2026-03-01T09:30:00Z`",
);

const REMOTE_ITEM: Rule = element("remoteItem").only(IN_CHANNEL).many().with(&[
    must("feedGuid", UUID),
    may("feedUrl", LINK),
    may("itemGuid", Any),
    may("medium", Custom(medium)),
    may("title", Any),
]);

const RECIPIENT: Rule = element("valueRecipient").many().with(&[
    must("type", NotBlank),
    must("address", NotBlank),
    must("split", Count),
    may("name", Any),
    may("customKey", Any),
    may("customValue", Any),
    may("fee", TRUE_FALSE),
]);

/// What an item or a live item may hold. A channel may hold some of it too.
static ITEM: [Rule; 17] = [
    element("transcript").only(IN_ITEM).many().with(&[
        must("url", LINK),
        must("type", Type),
        may("language", Language),
        may("rel", Any),
    ]),
    element("chapters").only(IN_ITEM).with(&[must("url", LINK), must("type", Type)]),
    text("soundbite", Short(128))
        .only(IN_ITEM)
        .many()
        .with(&[must("startTime", Amount), must("duration", Custom(soundbite_length))]),
    text("person", NAME).only(IN_EITHER).many().with(&[
        may("role", Custom(|text| listed(PERSON_ROLES, text, "roles"))),
        may("group", Custom(|text| listed(PERSON_GROUPS, text, "groups"))),
        may("img", LINK),
        may("href", LINK),
    ]),
    text("location", NAME).only(IN_EITHER).many().with(&[
        may("rel", Word("subject creator")),
        may("geo", Like(is_geo_uri, "a `geo:` URI, as in `geo:52.5,13.4`")),
        may("osm", Custom(osm)),
        may("country", Country),
    ]),
    text("season", Count).only(IN_ITEM).with(&[may("name", Short(128))]),
    text("episode", Amount).only(IN_ITEM).with(&[may("display", Short(32))]),
    text("license", NAME).only(IN_EITHER).with(&[may("url", LINK)]).and(license),
    element("alternateEnclosure")
        .only(IN_ITEM)
        .many()
        .with(&[
            must("type", Type),
            may("length", Count),
            may("bitrate", Amount),
            may("height", Count),
            may("lang", Language),
            may("title", Short(32)),
            may("rel", Short(32)),
            may("codecs", Any),
            may("default", TRUE_FALSE),
        ])
        .holding(&[&[
            element("source").required().many().with(&[must("uri", LINK), may("contentType", Type)]),
            element("integrity").with(&[must("type", Word("sri pgp-signature")), must("value", NotBlank)]),
        ]]),
    text("contentLink", Any).only(IN_ITEM).many().with(&[must("href", LINK)]),
    text("funding", Short(128)).only(IN_EITHER).many().with(&[must("url", LINK)]),
    element("value")
        .only(IN_EITHER)
        .many()
        .with(&[must("type", NotBlank), must("method", NotBlank), may("suggested", Amount)])
        .holding(&[&[
            RECIPIENT.required(),
            element("valueTimeSplit")
                .many()
                .with(&[
                    must("startTime", Amount),
                    must("duration", Amount),
                    may("remoteStartTime", Amount),
                    may("remotePercentage", Decimal),
                ])
                .holding(&[&[RECIPIENT, REMOTE_ITEM]])
                .and(time_split),
        ]]),
    element("image").only(IN_EITHER).many().with(&[
        must("href", LINK),
        may("alt", Any),
        may(
            "aspect-ratio",
            Like(|text| text.splitn(2, '/').all(|n| Amount.check(n.trim()).is_ok()), "a ratio, as in `16/9`"),
        ),
        may("width", Positive),
        may("height", Positive),
        may("type", Type),
        may("purpose", Short(128)),
    ]),
    element("images")
        .only(IN_EITHER)
        .with(&[must("srcset", Custom(srcset))])
        .and(|subject| subject.advise("it is obsolete; use `podcast:image`")),
    element("socialInteract")
        .only(IN_EITHER)
        .many()
        .with(&[
            must("protocol", NotBlank),
            may("uri", Custom(post)),
            may("accountId", Any),
            may("accountUrl", LINK),
            may("priority", Count),
        ])
        .and(social_interact),
    element("chat").only(IN_EITHER).with(&[
        must("server", Custom(server)),
        must("protocol", NotBlank),
        may("accountId", Any),
        may("space", Any),
    ]),
    text("txt", Short(4000)).only(IN_EITHER).many().with(&[may("purpose", Short(128))]).and(txt),
];

static CHANNEL: [Rule; 10] = [
    text("guid", Custom(guid)).only(IN_CHANNEL),
    text("locked", YES_NO).only(IN_CHANNEL).with(&[may("owner", Mail)]),
    text("medium", Custom(medium)).only(IN_CHANNEL),
    text("trailer", NAME).only(IN_CHANNEL).many().with(&[
        must("url", LINK),
        must("pubdate", Rfc822),
        may("length", Count),
        may("type", Type),
        may("season", Count),
    ]),
    element("liveItem")
        .only(IN_CHANNEL)
        .many()
        .with(&[must("status", AnyCase("pending live ended")), must("start", ISO_DATE), may("end", ISO_DATE)])
        .holding(&[&ITEM])
        .and(live_item::check),
    text("block", YES_NO).only(IN_CHANNEL).many().with(&[may("id", Any)]),
    element("podroll").only(IN_CHANNEL).holding(&[&[REMOTE_ITEM.required()]]),
    element("publisher").only(IN_CHANNEL).holding(&[&[REMOTE_ITEM.required()]]).and(publisher),
    text("updateFrequency", Short(128))
        .only(IN_CHANNEL)
        .with(&[
            may("complete", TRUE_FALSE),
            may("dtstart", ISO_DATE),
            may(
                "rrule",
                Like(
                    |text| recurrence(text, "FREQ").is_some_and(is_frequency),
                    "a rule of RFC 5545, as in `FREQ=WEEKLY`",
                ),
            ),
        ])
        .and(update_frequency),
    element("podping").only(IN_CHANNEL).with(&[may("usesPodping", TRUE_FALSE)]),
];

fn link(text: &str) -> Outcome {
    Url.check(text)?;
    if text.starts_with("http:") { advice(format!("{} should be an `https` address", quoted(text))) } else { Ok(()) }
}

/// An address of the AT Protocol has colons in its authority, which RFC 3986 forbids.
fn post(text: &str) -> Outcome {
    if text.starts_with("at://did:") { Ok(()) } else { link(text) }
}

fn medium(text: &str) -> Outcome {
    let single = Word("podcast music video film audiobook newsletter blog publisher course");
    let is_known = text == "mixed" || single.check(text.strip_suffix('L').unwrap_or(text)).is_ok();
    expect(is_known, text, "a medium, such as `podcast`, `music` or the list `musicL`")
}

fn time_split(subject: &mut Subject<'_, '_>) {
    if !matches!(
        (subject.children("remoteItem").count(), subject.children("valueRecipient").count()),
        (1, 0) | (0, 1..)
    ) {
        subject.error("it needs either one `remoteItem` or some `valueRecipient`");
    }
}

fn social_interact(subject: &mut Subject<'_, '_>) {
    if subject.attribute("uri").is_none() && subject.attribute("protocol") != Some("disabled") {
        subject.error("it needs the attribute `uri`, unless its protocol is `disabled`");
    }
    if subject.attribute("protocol") == Some("disabled") && subject.element.attributes().len() > 1 {
        subject.advise("with the protocol `disabled`, leave out the other attributes");
    }
}

fn publisher(subject: &mut Subject<'_, '_>) {
    let mut items = subject.children("remoteItem");
    match (items.next(), items.next()) {
        (Some(_), Some(_)) => subject.error("it may hold only one `remoteItem`"),
        (Some(item), None) if item.attribute("", "medium").map(trim) != Some("publisher") => {
            subject.error("its `remoteItem` needs `medium=\"publisher\"`");
        }
        (Some(item), None) if item.attribute("", "feedUrl").is_none() => {
            subject.advise("give its `remoteItem` a `feedUrl`, for apps that cannot look up a guid");
        }
        _ => {}
    }
}

fn update_frequency(subject: &mut Subject<'_, '_>) {
    let part = |name| recurrence(subject.attribute("rrule")?, name);
    match (subject.attribute("dtstart"), part("COUNT"), part("UNTIL")) {
        (None, Some(_), _) => subject.error("an `rrule` with a `COUNT` needs the attribute `dtstart`"),
        (Some(start), _, Some(until)) if start.contains('T') != until.contains('T') => {
            subject.error("`dtstart` and the `UNTIL` of the `rrule` must both be dates, or both have a time");
        }
        _ => {}
    }
}

/// The value of one part of a recurrence rule (RFC 5545, 3.3.10).
fn recurrence<'a>(rule: &'a str, name: &str) -> Option<&'a str> {
    rule.split(';')
        .filter_map(|part| part.split_once('='))
        .find(|(own, _)| trim(own).eq_ignore_ascii_case(name))
        .map(|(_, value)| trim(value))
}

fn is_frequency(text: &str) -> bool {
    AnyCase("secondly minutely hourly daily weekly monthly yearly").check(text).is_ok()
}

fn listed(list: &str, text: &str, kind: &str) -> Outcome {
    if lists::has(list, text) {
        return Ok(());
    }
    advice(format!(
        "{} is not one of the {kind} of the Podcast Taxonomy; choose one, or apps may not show it",
        quoted(text)
    ))
}

fn license(subject: &mut Subject<'_, '_>) {
    let name = trim(&subject.element.text()).to_ascii_lowercase();
    if subject.attribute("url").is_some() || name.is_empty() || lists::has(LICENSES, &name) {
        return;
    }
    // The other licences of Creative Commons are not on the list, but are no custom ones either.
    if name.starts_with("cc-by-") || name.starts_with("cc0") {
        subject.advise("apps may not know this licence by its name; give its `url`");
    } else {
        subject.error("a licence that is not on the list of well-known ones needs the attribute `url`");
    }
}

fn guid(text: &str) -> Outcome {
    UUID.check(text)?;
    if text.split('-').nth(2).is_some_and(|part| part.starts_with('5')) {
        return Ok(());
    }
    advice("it should be a version 5 UUID of the feed's address, but never change one that is published")
}

fn soundbite_length(text: &str) -> Outcome {
    Amount.check(text)?;
    if text.parse().is_ok_and(|seconds: f64| (15.0..=120.0).contains(&seconds)) {
        return Ok(());
    }
    advice("a soundbite should last from 15 to 120 seconds")
}

/// RFC 5870. The range of the numbers is fixed only in its default reference system.
fn is_geo_uri(text: &str) -> bool {
    let lower = text.to_ascii_lowercase();
    let Some(position) = lower.strip_prefix("geo:").and_then(|rest| rest.split([';', '?']).next()) else {
        return false;
    };
    match position.split(',').map(str::parse).collect::<Result<Vec<f64>, _>>().as_deref() {
        Ok([latitude, longitude] | [latitude, longitude, _]) => {
            (latitude.abs() <= 90.0 && longitude.abs() <= 180.0) || lower.contains(";crs=")
        }
        _ => false,
    }
}

/// A revision may follow a `#`.
fn osm(text: &str) -> Outcome {
    if text.strip_prefix(['N', 'W', 'R']).is_some_and(|rest| rest.splitn(2, '#').all(is_digits)) {
        return Ok(());
    }
    advice(format!("{} is not an id of OpenStreetMap; write `N`, `W` or `R` and then the number", quoted(text)))
}

/// Its addresses must be absolute.
fn srcset(text: &str) -> Outcome {
    NotBlank.check(text)?;
    let is_size = |word: &str| word.strip_suffix(['w', 'x']).is_some_and(|number| Amount.check(number).is_ok());
    // A comma right after a size ends it, while an address may hold commas.
    let words = text
        .split_ascii_whitespace()
        .map(|word| word.split_once(',').filter(|(size, _)| is_size(size)).map_or(word, |(_, rest)| rest));
    words
        .map(|word| word.trim_matches(','))
        .filter(|word| !word.is_empty() && !is_size(word))
        .try_for_each(|address| Url.check(address))
}

fn server(text: &str) -> Outcome {
    NotBlank.check(text)?;
    if text.contains('/') { advice(format!("{} is not a host name; give that alone", quoted(text))) } else { Ok(()) }
}

fn txt(subject: &mut Subject<'_, '_>) {
    if subject.attribute("purpose") == Some("ai-content") && TRUE_FALSE.check(trim(&subject.element.text())).is_err() {
        subject.advise("with the purpose `ai-content`, write `true` or `false`");
    }
}
