//! The rules of Podcasting 2.0.

use super::Subject;
use super::form::Form::{self, *};
use super::form::{Outcome, TRUE_FALSE, YES_NO, advice, expect};
use super::rule::{Rule, Vocabulary, element, may, must, text};
use crate::ext::Date;
use crate::ext::podcast::Guid;
use crate::namespace::spelling;
use crate::violation::quoted;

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
const ISO_DATE: Form =
    Like(|text| text.get(4..5) == Some("-") && Date::read(text).is_ok(), "a date as in `2026-03-01T09:30:00Z`");

const REMOTE_ITEM: Rule = element("remoteItem").many().with(&[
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

/// What an item or a live item may hold. A channel may hold most of it too.
static ITEM: [Rule; 17] = [
    element("transcript").many().with(&[
        must("url", LINK),
        must("type", Type),
        may("language", Language),
        may("rel", Any),
    ]),
    element("chapters").with(&[must("url", LINK), must("type", Type)]),
    text("soundbite", Short(128)).many().with(&[must("startTime", Amount), must("duration", Amount)]),
    text("person", NAME).many().with(&[may("role", Any), may("group", Any), may("img", LINK), may("href", LINK)]),
    text("location", NAME).many().with(&[
        may("rel", Word("subject creator")),
        may("geo", Like(|text| text.starts_with("geo:") && Url.check(text).is_ok(), "a `geo:` URI")),
        may("osm", Any),
        may("country", Country),
    ]),
    text("season", Count).with(&[may("name", Short(128))]),
    text("episode", Amount).with(&[may("display", Short(32))]),
    text("license", NAME).with(&[may("url", LINK)]),
    element("alternateEnclosure")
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
    text("contentLink", Any).many().with(&[must("href", LINK)]),
    text("funding", Short(128)).many().with(&[must("url", LINK)]),
    element("value")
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
    element("image").many().with(&[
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
        .with(&[must("srcset", NotBlank)])
        .and(|subject| subject.advise("it is obsolete; use `podcast:image`")),
    element("socialInteract")
        .many()
        .with(&[
            must("protocol", NotBlank),
            may("uri", Custom(post)),
            may("accountId", Any),
            may("accountUrl", LINK),
            may("priority", Count),
        ])
        .and(social_interact),
    element("chat").with(&[
        must("server", NotBlank),
        must("protocol", NotBlank),
        may("accountId", Any),
        may("space", Any),
    ]),
    text("txt", Short(4000)).many().with(&[may("purpose", Short(128))]),
];

static CHANNEL: [Rule; 10] = [
    text("guid", UUID),
    text("locked", YES_NO).with(&[may("owner", Mail)]),
    text("medium", Custom(medium)),
    text("trailer", NAME).many().with(&[
        must("url", LINK),
        must("pubdate", Rfc822),
        may("length", Count),
        may("type", Type),
        may("season", Count),
    ]),
    element("liveItem")
        .many()
        .with(&[must("status", AnyCase("pending live ended")), must("start", ISO_DATE), may("end", ISO_DATE)])
        .holding(&[&ITEM])
        .and(live_item),
    text("block", YES_NO).many().with(&[may("id", Any)]),
    element("podroll").holding(&[&[REMOTE_ITEM.required()]]),
    element("publisher").holding(&[&[REMOTE_ITEM.required()]]).and(publisher),
    text("updateFrequency", Short(128))
        .with(&[may("complete", TRUE_FALSE), may("dtstart", ISO_DATE), may("rrule", Any)])
        .and(update_frequency),
    element("podping").with(&[may("usesPodping", TRUE_FALSE)]),
];

fn link(text: &str) -> Outcome {
    Url.check(text)?;
    if text.starts_with("http:") { advice(format!("{} should be an `https` address", quoted(text))) } else { Ok(()) }
}

/// An address of the AT Protocol has colons in its authority, which RFC 3986 forbids.
fn post(text: &str) -> Outcome {
    if text.starts_with("at://did:") { Ok(()) } else { Url.check(text) }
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
}

fn live_item(subject: &mut Subject<'_, '_>) {
    // The specification calls it required, and also calls a live item with it only more robust.
    if subject.children("contentLink").next().is_none() {
        subject.advise("add a `podcast:contentLink` for apps that cannot play the stream");
    }
}

fn publisher(subject: &mut Subject<'_, '_>) {
    if subject.children("remoteItem").count() > 1 {
        subject.error("it may hold only one `remoteItem`");
    }
}

fn update_frequency(subject: &mut Subject<'_, '_>) {
    if subject.attribute("rrule").is_some_and(|rule| rule.contains("COUNT=")) && subject.attribute("dtstart").is_none()
    {
        subject.error("an `rrule` with a `COUNT` needs the attribute `dtstart`");
    }
}
