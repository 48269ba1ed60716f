use super::email::is_enclosed;
use crate::{Code, ValueError, XmlString};

/// A media type with any parameters (RFC 2045, 5.1), such as `text/html; charset=utf-8`.
///
/// ```
/// # use feed_model::MediaType;
/// let media_type: MediaType = "Image/SVG+xml; charset=utf-8".parse()?;
/// assert!(media_type.is("image/svg+xml") && media_type.is_xml());
/// # Ok::<(), feed_model::ValueError>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MediaType(XmlString);

super::string_value!(MediaType);

impl MediaType {
    pub(crate) const OCTET_STREAM: MediaType = MediaType(XmlString::literal("application/octet-stream"));

    fn check(text: &str) -> Result<(), ValueError> {
        let rest = token(text).and_then(|rest| token(rest.strip_prefix('/')?));
        if rest.is_some_and(are_parameters) {
            return Ok(());
        }
        let cause = "write a type and a subtype, as in `audio/mpeg`";
        Err(ValueError::new(Code::INVALID_MEDIA_TYPE, text, "a media type", cause))
    }

    /// The type and subtype as written, without parameters.
    pub fn essence(&self) -> &str {
        self.as_str().split([';', ' ']).next().unwrap_or_default()
    }

    /// Whether the type and subtype are `essence`, in any letter case.
    pub fn is(&self, essence: &str) -> bool {
        self.essence().eq_ignore_ascii_case(essence)
    }

    /// Whether this is an XML media type, by the test of RFC 4287, 4.1.3.3.
    pub fn is_xml(&self) -> bool {
        let essence = self.essence().to_ascii_lowercase();
        ["+xml", "/xml", "/xml-dtd", "/xml-external-parsed-entity"].iter().any(|end| essence.ends_with(end))
    }

    /// Whether the part before the slash is `top_level`, in any letter case.
    pub(crate) fn is_kind(&self, top_level: &str) -> bool {
        self.as_str().split('/').next().is_some_and(|kind| kind.eq_ignore_ascii_case(top_level))
    }
}

/// What follows the token that `text` starts with.
fn token(text: &str) -> Option<&str> {
    let is_token =
        |b: &u8| matches!(b, b'^'..=b'~' | b'A'..=b'Z' | b'0'..=b'9' | b'!' | b'#'..=b'\'' | b'*' | b'+' | b'-' | b'.');
    let length = text.bytes().take_while(is_token).count();
    (length > 0).then(|| &text[length..])
}

/// What follows the quoted string that `text` starts with.
fn quoted_string(text: &str) -> Option<&str> {
    let mut escaped = true;
    let end = text.bytes().position(|b| {
        let closes = b == b'"' && !escaped;
        escaped = !escaped && b == b'\\';
        closes
    })?;
    is_enclosed(&text[..=end], b'"', b'"').then(|| &text[end + 1..])
}

fn are_parameters(mut text: &str) -> bool {
    while !text.is_empty() {
        let name = text.trim_start_matches(' ').strip_prefix(';').map(|rest| rest.trim_start_matches(' '));
        let value = name.and_then(token).and_then(|rest| rest.strip_prefix('='));
        match value.and_then(|value| token(value).or_else(|| quoted_string(value))) {
            Some(rest) => text = rest,
            None => return false,
        }
    }
    true
}

#[test]
fn follows_rfc_2045() {
    for good in ["a/b", "application/atom+xml;type=entry", r#"video/mp4 ; codecs="a, \"b;" ; x=1"#] {
        assert!(good.parse::<MediaType>().is_ok(), "{good}");
    }
    for bad in ["", "html", "a/", "/b", "a/b/c", "a/b;", "a/b;c", "a/b;c=", "a/b ", "a b/c", r#"a/b;c="d"#, "a/é"] {
        assert!(bad.parse::<MediaType>().is_err(), "{bad}");
    }
}
