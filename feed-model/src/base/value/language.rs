use crate::{Code, ValueError, XmlString};

/// A language tag (RFC 3066), such as `en` or `pt-BR`. It keeps its letter case.
///
/// The first part is an ISO 639 code of two or three letters, or `i` or `x`. It is not looked up in a registry.
///
/// ```
/// # use feed_model::LanguageTag;
/// assert!("de-CH-1996".parse::<LanguageTag>().is_ok());
/// assert!("German".parse::<LanguageTag>().is_err());
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LanguageTag(XmlString);

super::string_value!(LanguageTag);

impl LanguageTag {
    fn check(text: &str) -> Result<(), ValueError> {
        let mut parts = text.split('-');
        let primary = parts.next().unwrap_or_default();
        let is_language = (2..=3).contains(&primary.len()) && primary.bytes().all(|b| b.is_ascii_alphabetic());
        let is_reserved = matches!(primary, "i" | "I" | "x" | "X") && text.len() > 1;
        let is_subtag = |part: &str| (1..=8).contains(&part.len()) && part.bytes().all(|b| b.is_ascii_alphanumeric());
        if (is_language || is_reserved) && parts.all(is_subtag) {
            return Ok(());
        }
        Err(ValueError::new(Code::INVALID_LANGUAGE, text, "a language tag", "write a code such as `en` or `pt-BR`"))
    }
}

#[test]
fn follows_rfc_3066() {
    for good in ["en", "UND", "x-private", "i-navajo", "zh-Hant-TW", "es-419"] {
        assert!(good.parse::<LanguageTag>().is_ok(), "{good}");
    }
    for bad in ["", "x", "e", "en-", "en_US", "e1", "en-abcdefghi", "en-é", " en"] {
        assert!(bad.parse::<LanguageTag>().is_err(), "{bad}");
    }
}
