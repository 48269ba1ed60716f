//! What a value that breaks its rule clearly means, in XML and in JSON alike. Each function gives `None` for the rest.

use std::borrow::Cow;

use crate::base::value::timestamp::lenient::{LooseDate, parse_loose_date};
use crate::base::value::timestamp::rfc822;
use crate::rss::Contact;
use crate::rss::contact::split_loosely;
use crate::{Email, Iri, IriRef, LanguageTag, MediaType, Uri};

/// `en_GB`, `en_GB.UTF-8` or `en, fr`.
pub fn language(text: &str) -> Option<LanguageTag> {
    text.trim().split(['.', ',', ';']).next()?.replace('_', "-").parse().ok()
}

/// `audio/mpeg;`, or one whose parameters are wrong, or the first of several.
pub fn media_type(text: &str) -> Option<MediaType> {
    let whole = text.trim().trim_end_matches([';', ' ']);
    whole.parse().ok().or_else(|| whole.split([';', ',']).next()?.trim().parse().ok())
}

/// `True`, `yes`, `1` and their opposites.
pub fn truth(text: &str) -> Option<bool> {
    match text.trim().to_ascii_lowercase().as_str() {
        "true" | "yes" | "1" => Some(true),
        "false" | "no" | "0" => Some(false),
        _ => None,
    }
}

/// `+12`, `12.0`, `12px` and `1,200,000`. A single `1,200` or `1.000` could be a fraction, so is not read.
pub fn whole_number<T: std::str::FromStr>(text: &str) -> Option<T> {
    let text = text.trim().trim_start_matches('+').trim_end_matches("px");
    let text = text.strip_suffix(".0").or(text.strip_suffix(".00")).unwrap_or(text);
    let groups: Vec<_> = text.split([',', '.', ' ']).collect();
    let is_grouped = groups.len() > 2 && groups[1..].iter().all(|group| group.len() == 3);
    (groups.len() == 1 || is_grouped).then(|| groups.concat())?.parse().ok()
}

/// A date in any spelling, or why it is none.
pub fn date(text: &str) -> Result<LooseDate, &'static str> {
    // RFC 822 names the month, so without a word there is no need to try it.
    let has_name = text.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_alphabetic));
    match has_name.then(|| rfc822::read_quietly(text)) {
        Some(Ok(read)) if read.right_weekday.is_none() => Ok(LooseDate { date: read.date, assumed: None }),
        // Only the weekday is wrong, and the zone is no name that the rest of the world uses otherwise.
        Some(Ok(read))
            if read.oddity.is_none() && (text.ends_with("GMT") || text.ends_with(|c: char| c.is_ascii_digit())) =>
        {
            Ok(LooseDate { date: read.date, assumed: None })
        }
        _ => parse_loose_date(text),
    }
}

/// Like [`address`], for RSS, whose links are in ASCII.
pub fn uri<'a>(text: &str, base: impl FnOnce() -> Option<Cow<'a, str>>) -> Option<Uri> {
    if !text.starts_with('/') {
        return address(text, || base().map(Cow::into_owned)).map(Iri::into_uri);
    }
    let base = base()?;
    Uri::resolve_plain(&base, text).or_else(|| address(text, || Some(base.into_owned())).map(Iri::into_uri))
}

/// An absolute address, from one that is unescaped, lacks its scheme, or is relative to what `base` gives.
pub fn address(text: &str, base: impl FnOnce() -> Option<String>) -> Option<Iri> {
    let reference = IriRef::escape(text).ok().filter(|reference| !reference.as_str().is_empty())?;
    if let Some(iri) = reference.to_iri() {
        return Some(iri);
    } else if reference.as_str().starts_with("www.") {
        return format!("http://{reference}").parse().ok();
    }
    let base = base()?;
    // `example.org/a` on example.org lacks only its scheme.
    let host = |address: &str| address.split('/').next().map(str::to_ascii_lowercase);
    match base.split_once("://").filter(|(_, rest)| rest.contains('.') && host(rest) == host(reference.as_str())) {
        Some((scheme, _)) => format!("{scheme}://{reference}").parse().ok(),
        None => Some(base.parse::<Iri>().ok()?.resolve(&reference)),
    }
}

/// Whether an address could be kept, if only there were a base.
pub fn is_relative(text: &str) -> bool {
    IriRef::escape(text).is_ok_and(|link| !link.as_str().is_empty() && link.to_iri().is_none())
}

/// The address in text that has other words too.
pub fn email(text: &str) -> Option<Email> {
    split_loosely(text)?.0.parse().ok()
}

/// An address with the other words as its name.
pub fn contact(text: &str) -> Option<Contact> {
    let (address, name) = split_loosely(text)?;
    if name.is_empty() { address.parse().ok() } else { Some(Contact::new(&address.parse().ok()?, &name)) }
}

#[test]
fn a_wrong_weekday_reads_as_it_does_loosely() {
    for month in ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"] {
        for weekday in ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"] {
            for zone in ["GMT", "+0300", "-0000"] {
                let text = format!("{weekday}, 01 {month} 2026 09:30:00 {zone}");
                assert_eq!(date(&text), parse_loose_date(&text), "{text}");
            }
        }
    }
}
