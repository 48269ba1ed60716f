//! What an address shows by its text alone: a typo, a local host, or that it is the same as another.

use std::borrow::Cow;
use std::net::{IpAddr, Ipv4Addr};

use crate::base::bytes::contains;
use crate::base::value::{percent_decode, scheme_of};

/// An address without the differences that publishers do not mean: case, escapes, a last slash and a fragment.
pub(super) fn comparable(address: &str) -> String {
    let address = address.trim_ascii().split('#').next().unwrap_or_default();
    percent_decode(address.trim_end_matches('/')).to_ascii_lowercase()
}

/// All before the query or the fragment.
pub(super) fn before_query(address: &str) -> &str {
    memchr::memchr2(b'?', b'#', address.as_bytes()).map_or(address, |at| &address[..at])
}

/// The address with its percent escapes read.
pub(super) fn decoded(address: &str) -> Cow<'_, str> {
    if contains(address.as_bytes(), |byte| byte == b'%') { percent_decode(address).into() } else { address.into() }
}

/// The host and port.
fn authority(address: &str) -> Option<&str> {
    let rest = &address[scheme_of(address).map_or(0, |scheme| scheme.len() + 1)..];
    let rest = rest.strip_prefix("//")?;
    let mut start = 0;
    for (at, byte) in rest.bytes().enumerate() {
        match byte {
            b'/' | b'?' | b'#' => return Some(&rest[start..at]),
            b'@' => start = at + 1,
            _ => {}
        }
    }
    Some(&rest[start..])
}

/// Whether the host is the machine that reads the address.
pub(super) fn is_local(address: &str) -> bool {
    let authority = authority(address).unwrap_or_default();
    // Nearly every authority is a name alone, and ends unlike `localhost`.
    let is_name = !authority.starts_with('[') && !contains(authority.as_bytes(), |byte| byte == b':');
    if is_name && authority.bytes().last().is_none_or(|last| last.is_ascii_lowercase() && last != b't') {
        return false;
    }
    let host = match authority.strip_prefix('[') {
        Some(literal) => literal.split(']').next(),
        None => authority.split(':').next(),
    };
    let host = host.unwrap_or_default().trim_end_matches('.');
    host.rsplit('.').next().is_some_and(|last| last.eq_ignore_ascii_case("localhost"))
        || host.parse().is_ok_and(|ip: IpAddr| ip.is_loopback() || ip == Ipv4Addr::UNSPECIFIED)
}

/// How to mend an address that is legal in the generic syntax, but was evidently meant for a web address.
pub(super) fn typo(address: &str) -> Option<&'static str> {
    let scheme = scheme_of(address)?;
    let rest = &address[scheme.len() + 1..];
    if !scheme.eq_ignore_ascii_case("https") && !scheme.eq_ignore_ascii_case("http") {
        let scheme = scheme.to_ascii_lowercase();
        // In `example.org:8080/a`, the host counts as a scheme.
        let port = rest.split('/').next().unwrap_or_default();
        if (scheme.contains('.') || scheme == "localhost") && port.parse::<u16>().is_ok() {
            return Some("put `https://` before it");
        }
        return is_near_http(&scheme).then_some("write its scheme as `https` or `http`");
    }
    let authority = authority(address).unwrap_or_default();
    if authority.is_empty() || authority.starts_with(':') {
        return Some("write two slashes and a host after the scheme");
    }
    // A base was put before an address that was whole already.
    let is_doubled = ["http", "https"]
        .iter()
        .any(|scheme| authority == *scheme || authority.strip_suffix(':').is_some_and(|host| host.ends_with(scheme)));
    let path = before_query(rest);
    if is_doubled || has_site_twice(path) {
        return Some("it has two schemes, so remove the first and what goes with it");
    }
    has_anchor(&decoded(path)).then_some("it has HTML in its path, so take the address out of the tag")
}

/// A page about HTML may have `<a>` in its name, but no attribute.
fn has_anchor(path: &str) -> bool {
    path.contains('<') && ["<a href", "<a+href", "<img src", "<img+src"].iter().any(|tag| path.contains(tag))
}

/// Whether a site's address is followed by one on that site, as in `//example.org/blog/https://example.org/blog/1`.
///
/// An archive or a proxy has the address of another site there, and a redirect has it in its query.
fn has_site_twice(path: &str) -> bool {
    let at_scheme = |(colon, _)| {
        let (before, after) = path.split_at(colon);
        Some((before.strip_suffix("https").or_else(|| before.strip_suffix("http"))?, after.strip_prefix(":/")?))
    };
    let Some((site, inner)) = path.match_indices(':').find_map(at_scheme) else { return false };
    // Joining paths may have dropped one of the two slashes.
    let [site, inner] = [site, inner].map(|it| it.trim_matches('/').trim_start_matches("www."));
    inner.strip_prefix(site).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}

/// Whether a scheme is `http` or `https` with letters doubled or swapped, or with one missing, added or wrong.
fn is_near_http(scheme: &str) -> bool {
    let is_one_edit = |meant: &str| {
        let head = scheme.bytes().zip(meant.bytes()).take_while(|(a, b)| a == b).count();
        let tail = scheme[head..].bytes().rev().zip(meant[head..].bytes().rev()).take_while(|(a, b)| a == b).count();
        scheme.len().max(meant.len()) - head - tail <= 1
    };
    let is_jumbled =
        scheme.len() >= 3 && scheme.contains('h') && scheme.contains('t') && scheme.chars().all(|c| "htps".contains(c));
    // That one is registered.
    scheme != "shttp" && (is_jumbled || is_one_edit("http") || is_one_edit("https"))
}

#[test]
fn a_typo_is_told_from_another_scheme() {
    for scheme in ["htp", "htps", "ttp", "ttps", "hhttps", "htttp", "htpts", "httpd", "hxtp", "HTPS"] {
        assert!(typo(&format!("{scheme}://example.org/")).is_some(), "{scheme}");
    }
    for address in [
        "http:/example.org",
        "https:example.org",
        "https:///a",
        "http://",
        "http://:80/",
        "example.org:8080/a",
        "localhost:1313",
        "https://https://example.org",
        "http://http//example.org",
        "https://example.orghttps://example.org/a",
        "https://example.org/https://example.org/a",
        "https://www.example.org/blog/http:/example.org/blog/a",
        "https://example.org/bloghttps://example.org/blog/a",
        "https://example.org/%3Ca%20href=%22/a%22%3EMore%3C/a%3E",
    ] {
        assert!(typo(address).is_some(), "{address}");
    }
    for address in [
        "HTTPS://example.org",
        "ftp://example.org",
        "sftp://example.org",
        "shttp://example.org",
        "tftp://example.org",
        "nntp://example.org",
        "tag:example.org,2026:1",
        "iris.beep://example.org",
        "https://example.org/web/https://example.com",
        "https://example.net/https://example.org/a",
        "https://example.org/resize/w=100/https://example.org/a.png",
        "https://example.org/?to=https://example.org/a",
        "https://example.org/wiki/%3Ca%3E",
        "a/b",
    ] {
        assert_eq!(typo(address), None, "{address}");
    }
}

#[test]
fn a_local_host_is_told_from_a_name_like_it() {
    for address in [
        "http://localhost",
        "//LOCALHOST:4000/a",
        "http://a.localhost./",
        "http://a@127.0.0.2",
        "http://[::1]:80/",
        "http://0.0.0.0:8000",
    ] {
        assert!(is_local(address), "{address}");
    }
    for address in
        ["https://localhost.example.org", "https://example.org/localhost", "http://localhost@example.org", "localhost"]
    {
        assert!(!is_local(address), "{address}");
    }
}
