//! The rules of Media RSS.

use super::Subject;
use super::form::Form::{self, *};
use super::form::{TRUE_FALSE, is_digits, is_sexagesimal};
use super::lists::EBU_ROLES;
use super::rule::{AttributeRule, IN_ITEM, Rule, Vocabulary, element, may, must, text};
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;
use crate::ext::forms;
use crate::namespace::spelling;

pub static MEDIA: Vocabulary = Vocabulary {
    namespace: spelling::MEDIA,
    spec: "Media RSS 1.5.1",
    elements: &[&[element("group").only(IN_ITEM).many().holding(&[&CONTENT, &DETAILS]).and(group)], &CONTENT, &DETAILS],
    attributes: &[],
};

const PLAY_TIME: Form = Like(is_play_time, "seconds, or a time as in `1:02:03.5`");
/// The specification's own scenes and locations leave out the hours.
const CLOCK: Form = Like(|text| forms::seconds::from_xml(text).is_ok(), "seconds, or a time as in `02:03`");
const KIND: AttributeRule = may("type", Word("plain html"));
const WIDTH: AttributeRule = may("width", Positive);
const HEIGHT: AttributeRule = may("height", Positive);

static CONTENT: [Rule; 1] = [element("content")
    .only(IN_ITEM)
    .many()
    .with(&[
        may("url", Url),
        may("fileSize", Positive),
        may("type", Type),
        may("medium", Word("image audio video document executable")),
        may("isDefault", TRUE_FALSE),
        may("expression", Word("sample full nonstop")),
        may("bitrate", Amount),
        may("framerate", Amount),
        may("samplingrate", Amount),
        may("channels", Count),
        may("duration", Amount),
        may("lang", Language),
        WIDTH,
        HEIGHT,
    ])
    .holding(&[&DETAILS])
    .and(content)];

static DETAILS: [Rule; 26] = [
    text("title", Any).with(&[KIND]),
    text("description", Any).with(&[KIND]),
    text("keywords", Any),
    element("thumbnail").many().with(&[must("url", Url), WIDTH, HEIGHT, may("time", PLAY_TIME)]),
    text("category", Any).many().with(&[may("scheme", Url), may("label", Any)]),
    text("adult", TRUE_FALSE).and(|subject| subject.advise("it is obsolete; use `media:rating`")),
    text("rating", Any).many().with(&[may("scheme", Url)]).and(rating),
    text("hash", Any).many().with(&[may("algo", Word("md5 sha-1"))]).and(hash),
    element("player").with(&[must("url", Url), WIDTH, HEIGHT]),
    text("credit", Any).many().with(&[may("role", Any), may("scheme", Url)]).and(credit),
    text("copyright", Any).with(&[may("url", Url)]),
    text("text", Any).many().with(&[KIND, may("lang", Language), may("start", PLAY_TIME), may("end", PLAY_TIME)]),
    text("restriction", Any)
        .many()
        .with(&[must("relationship", Word("allow deny")), may("type", Word("country uri sharing"))])
        .and(restriction),
    element("community").holding(&[&[
        element("starRating").with(&[
            may("average", Amount),
            may("count", Count),
            may("min", Amount),
            may("max", Amount),
        ]),
        element("statistics").with(&[may("views", Count), may("favorites", Count)]),
        text("tags", Any),
    ]]),
    element("comments").holding(&[&[text("comment", Any).many()]]),
    element("embed")
        .with(&[must("url", Url), WIDTH, HEIGHT])
        .holding(&[&[text("param", Any).many().with(&[must("name", Any)])]]),
    element("responses").holding(&[&[text("response", Any).many()]]),
    element("backLinks").holding(&[&[text("backLink", Reference).many()]]),
    element("status").with(&[must("state", Word("active blocked deleted")), may("reason", Any)]),
    element("price").many().with(&[
        may("type", Word("rent purchase package subscription")),
        may("price", Amount),
        may(
            "currency",
            Like(|text| text.len() == 3 && text.bytes().all(|b| b.is_ascii_alphabetic()), "a code of ISO 4217"),
        ),
        may("info", Url),
    ]),
    text("license", Any).many().with(&[may("type", Type), may("href", Url)]),
    element("subTitle").many().with(&[must("href", Url), may("type", Type), may("lang", Language)]),
    element("peerLink").many().with(&[must("href", Url), may("type", Type)]),
    element("location").many().with(&[may("description", Any), may("start", CLOCK), may("end", CLOCK)]),
    element("rights").with(&[must("status", AnyCase("userCreated official"))]),
    element("scenes").holding(&[&[element("scene").many().holding(&[&[
        text("sceneTitle", Any),
        text("sceneDescription", Any),
        text("sceneStartTime", CLOCK),
        text("sceneEndTime", CLOCK),
    ]])]]),
];

/// A normal play time (RFC 2326, 3.6).
fn is_play_time(text: &str) -> bool {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let mut parts = whole.split(':');
    let is_whole = match [parts.next(), parts.next(), parts.next(), parts.next()] {
        [Some(seconds), None, ..] => is_digits(seconds),
        [Some(hours), Some(minutes), Some(seconds), None] => {
            is_digits(hours) && is_sexagesimal(minutes) && is_sexagesimal(seconds)
        }
        _ => false,
    };
    text == "now" || (is_whole && (fraction.is_empty() || is_digits(fraction)))
}

fn group(subject: &mut Subject<'_, '_>) {
    if subject.children("content").next().is_none() {
        subject.error("it needs a `media:content` for each rendition");
    }
    if subject.children("content").filter(|content| content.attribute("", "isDefault") == Some("true")).count() > 1 {
        subject.advise("only one `media:content` should be the default");
    }
}

fn content(subject: &mut Subject<'_, '_>) {
    // A warning, since the player may also stand on the group, the item or the channel.
    if subject.attribute("url").is_none() && subject.children("player").next().is_none() {
        subject.advise("give it a `url` or a `media:player`");
    }
}

fn rating(subject: &mut Subject<'_, '_>) {
    let form = match subject.attribute("scheme").unwrap_or("urn:simple") {
        "urn:simple" => AnyCase("adult nonadult"),
        "urn:mpaa" => AnyCase("g pg pg-13 r nc-17 m x nr"),
        "urn:v-chip" => AnyCase("tv-y tv-y7 tv-y7-fv tv-g tv-pg tv-14 tv-ma c c8 g pg 14+ 18+"),
        "urn:icra" => Like(is_icra_label, "an ICRA label, as in `r (nz 1 vz 1)`"),
        _ => Any,
    };
    subject.hold("", trim(&subject.element.text()), &form);
}

/// Pairs of a two-letter descriptor and 0 or 1.
fn is_icra_label(text: &str) -> bool {
    let inner = text.strip_prefix('r').and_then(|rest| trim(rest).strip_prefix('(')?.strip_suffix(')'));
    let words: Vec<_> = inner.unwrap_or_default().split_ascii_whitespace().map(str::as_bytes).collect();
    !words.is_empty() && words.chunks(2).all(|pair| matches!(pair, [[b'a'..=b'z', b'a'..=b'z'], [b'0' | b'1']]))
}

fn hash(subject: &mut Subject<'_, '_>) {
    fn is_hex(text: &str, length: usize) -> bool {
        text.len() == length && text.bytes().all(|b| b.is_ascii_hexdigit())
    }
    let form = match subject.attribute("algo").unwrap_or("md5") {
        "md5" => Like(|text| is_hex(text, 32), "an MD5 digest of 32 hexadecimal digits"),
        "sha-1" => Like(|text| is_hex(text, 40), "a SHA-1 digest of 40 hexadecimal digits"),
        _ => Any,
    };
    subject.hold("", trim(&subject.element.text()), &form);
}

fn credit(subject: &mut Subject<'_, '_>) {
    let Some(role) = subject.attribute("role").filter(|role| !role.is_empty()) else { return };
    if role.chars().any(char::is_uppercase) {
        subject.error(&format!("write the role {} in lower case", quoted(role)));
    } else if subject.attribute("scheme").is_none_or(|scheme| scheme == "urn:ebu") && !is_ebu_role(role) {
        // Media RSS's own examples use roles that are not on the list.
        subject.advise(&format!("{} is not one of the EBU's roles; name the `scheme` that it is from", quoted(role)));
    }
}

/// Where the list gives alternatives, as in `artist/performer`, each is a role: the specification's examples use them so.
fn is_ebu_role(role: &str) -> bool {
    let alternatives = |known: &'static str| known.split('/').flat_map(|part| part.split(" or "));
    EBU_ROLES.split('|').any(|known| known == role || alternatives(known).any(|one| one == role))
}

fn restriction(subject: &mut Subject<'_, '_>) {
    let text = subject.element.text();
    let form = match subject.attribute("type") {
        _ if matches!(trim(&text), "" | "all" | "none") => return,
        Some("country") => Country,
        Some("uri") => Url,
        Some(_) => return,
        None => return subject.error("it needs a `type`, unless its text is `all` or `none`"),
    };
    if let Some(value) = text.split_ascii_whitespace().find(|value| form.check(value).is_err()) {
        subject.hold("", value, &form);
    }
}
