//! The normal form of an Atom id (RFC 4287, 4.2.6).

use super::address::before_query;
use crate::Iri;

/// How to bring `id` nearer to its normal form; `None` if it is in it. Unicode normalization is not checked.
pub(super) fn remedy(id: &Iri) -> Option<&'static str> {
    let (text, scheme) = (id.as_str(), id.scheme());
    let hierarchy = before_query(&text[scheme.len() + 1..]);
    let (authority, path) = match hierarchy.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find('/').unwrap_or(rest.len())),
        None => ("", hierarchy),
    };
    let host = authority.rsplit('@').next().unwrap_or_default();
    let default_port = match scheme {
        "http" => Some(":80"),
        "https" => Some(":443"),
        _ => None,
    };
    let has_capitals = |text: &str| text.bytes().any(|byte| byte.is_ascii_uppercase());
    let escapes = || text.split('%').skip(1).filter_map(|rest| rest.get(..2));
    let is_needless = |digits| {
        u8::from_str_radix(digits, 16).is_ok_and(|byte| byte.is_ascii_alphanumeric() || b"-._~".contains(&byte))
    };
    let mut unescaped_host = host.split('%').enumerate().filter_map(|(n, part)| part.get(n.min(1) * 2..));

    Some(if has_capitals(scheme) {
        "write the scheme in lower case"
    } else if unescaped_host.any(has_capitals) {
        "write the host in lower case"
    } else if escapes().any(is_needless) {
        "do not percent-encode letters, digits or `-._~`"
    } else if escapes().any(|digits| digits.bytes().any(|byte| byte.is_ascii_lowercase())) {
        "percent-encode with the capitals `A` to `F`"
    } else if path.starts_with('/') && path.split('/').any(|segment| matches!(segment, "." | "..")) {
        "leave `.` and `..` out of the path"
    } else if default_port.is_some_and(|port| host.ends_with(port) || host.ends_with(':')) {
        "leave out the default port"
    } else if default_port.is_some() && path.is_empty() {
        "write an empty path as `/`"
    } else {
        return None;
    })
}

#[test]
fn each_departure_has_its_remedy() {
    let remedy = |id: &str| remedy(&id.parse().unwrap());
    for (id, word) in [
        ("HTTP://example.org/", "scheme"),
        ("http://Example.org/", "host"),
        ("http://example.org/%7E", "letters"),
        ("tag:example.org,2026:%c3%a9", "capitals"),
        ("http://example.org/a/../b", "`..`"),
        ("https://example.org:443/", "port"),
        ("http://example.org:/", "port"),
        ("https://example.org?a/b", "empty path"),
    ] {
        assert!(remedy(id).is_some_and(|remedy| remedy.contains(word)), "{id}");
    }
    for id in ["urn:uuid:AB", "http://Me@example.org:443/A%2F?/../#", "http://%C3%A9.example.org/", "tag:a,2026:/./"] {
        assert_eq!(remedy(id), None, "{id}");
    }
}
