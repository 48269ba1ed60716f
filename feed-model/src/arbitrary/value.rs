//! Text and the checked values. Each type has samples, and now and then takes whatever text its own check lets in.

use std::str::FromStr;

use super::dice::Dice;
use crate::ext::{Date, RssDate};
use crate::{Email, Iri, IriRef, LanguageTag, MediaType, Timestamp, Uri, XmlString};

arbitrary! {
    XmlString = text;
    Iri = iri;
    IriRef = iri_ref;
    Uri = uri;
    Email = email;
    LanguageTag = language_tag;
    MediaType = media_type;
    Timestamp = timestamp;
    RssDate = |dice| timestamp(dice).into();
    Date = |dice| dice.maybe(timestamp).map_or_else(|| varied(dice, SHORT_DATES), Date::from);
}

const SHORT_DATES: &[&str] = &["2026", "0000", "2026-03", "2024-02-29", "2026-03-01T09:30Z", "9999-12-31T23:59-05:00"];

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "word", " ", "  ", "\t", "\n", "\r", "\r\n", "]]>", "]]", "<", ">", "&", "\"", "'", "\\", "&amp;", "&#13;",
    "<b>", "</b>", "<![CDATA[", "<!--", "?>", "é", "\u{7F}", "\u{85}", "\u{9B}", "\u{A0}", "\u{2028}", "\u{FEFF}",
    "\u{FFFD}", "語", "\u{1F4F0}", "\u{10FFFF}", "a run that is longer than a short string can hold",
];

const ABSOLUTE: &[&str] =
    &["https://example.org/", "http://example.net", "HTTP://user@[2001:db8::1]:8080/", "tag:example.org,2026:", "a:"];
const RELATIVE: &[&str] = &["", "/", "../", "//example.com/", "#", "?"];
const PATH: &[&str] =
    &["a", "b/", "1", "../", "%C3%A9", "é", "\u{1F4F0}", "?q=1&r='2'", "#top", ":", "\u{A0}", "\u{3000}"];

pub(super) fn text(dice: &mut Dice) -> XmlString {
    let piece = |dice: &mut Dice| match dice.below(8) {
        6 => ascii(dice),
        7 => char::from_u32(dice.below(0x11_0000) as u32).into_iter().collect(),
        _ => dice.pick(PIECES).to_owned(),
    };
    dice.list(70, piece).concat().into()
}

fn ascii(dice: &mut Dice) -> String {
    dice.list(85, |dice| char::from(dice.byte() & 0x7F)).into_iter().collect()
}

/// One of `samples`, at times with more text in it if that leaves it valid.
pub(super) fn varied<T: FromStr>(dice: &mut Dice, samples: &[&str]) -> T {
    let sample = dice.pick(samples);
    let changed = dice.sometimes(20, |dice| {
        let (start, end) = sample.split_at_checked(dice.below(sample.len() as u64 + 1) as usize)?;
        format!("{start}{}{end}", text(dice)).parse().ok()
    });
    changed.flatten().or_else(|| sample.parse().ok()).expect("each sample is valid")
}

pub(super) fn address<T: FromStr>(dice: &mut Dice, starts: &[&str]) -> T {
    let mut address = dice.pick(starts).to_owned();
    for piece in dice.list(65, |dice| dice.pick(PATH)) {
        if [&address, piece].concat().parse::<T>().is_ok() {
            address.push_str(piece);
        }
    }
    varied(dice, &[&address])
}

pub(super) fn iri(dice: &mut Dice) -> Iri {
    address(dice, ABSOLUTE)
}

pub(super) fn iri_ref(dice: &mut Dice) -> IriRef {
    let starts = dice.pick(&[ABSOLUTE, RELATIVE]);
    address(dice, starts)
}

pub(super) fn uri(dice: &mut Dice) -> Uri {
    address(dice, ABSOLUTE)
}

pub(super) fn email(dice: &mut Dice) -> Email {
    varied(dice, &["editor@example.org", "o'e&{x}@example.org", r#""<a> \"b"@example.org"#, "a@[192.0.2.1]"])
}

pub(super) fn language_tag(dice: &mut Dice) -> LanguageTag {
    varied(dice, &["en", "EN", "pt-BR", "zh-Hant-TW", "x-private"])
}

pub(super) fn media_type(dice: &mut Dice) -> MediaType {
    varied(dice, &["text/html", "TEXT/HTML", "audio/mpeg", "application/atom+xml;type=entry", r#"a/b ; c="<\"&>""#])
}

pub(super) fn number(dice: &mut Dice) -> u64 {
    dice.maybe(|dice| u64::MAX >> dice.below(64)).unwrap_or(0)
}

pub(super) fn timestamp(dice: &mut Dice) -> Timestamp {
    const EDGES: &[&str] = &[
        "1970-01-01T00:00:00Z",
        "0000-01-01T00:00:00+23:59",
        "9999-12-31T23:59:59.999999999-23:59",
        "2016-12-31T23:59:60Z",
        "2017-01-01T05:29:60.5+05:30",
        "2024-02-29T12:00:00-00:01",
    ];
    let any = dice.sometimes(80, |dice| {
        let year = if dice.flip() { dice.below(10_000) } else { 1990 + dice.below(50) };
        let [month, day, hour, minute, second] = [12, 28, 24, 60, 60].map(|bound| dice.below(bound));
        let fraction = dice.maybe(|dice| format!(".{}", dice.below(1_000_000_000))).unwrap_or_default();
        let zone = dice.maybe(|dice| format!("{}{:02}:{:02}", dice.pick(&['+', '-']), dice.below(24), dice.below(60)));
        let (month, day, zone) = (month + 1, day + 1, zone.as_deref().unwrap_or("Z"));
        format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}{fraction}{zone}")
    });
    any.as_deref().unwrap_or_else(|| dice.pick(EDGES)).parse().expect("each part is in its range")
}
