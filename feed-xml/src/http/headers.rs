//! What the headers of a response say of its freshness, and of asking again.

use std::time::{Duration, SystemTime};

use http::header::{
    AGE, CACHE_CONTROL, CONTENT_ENCODING, CONTENT_LENGTH, DATE, ETAG, EXPIRES, LAST_MODIFIED, RETRY_AFTER,
    TRANSFER_ENCODING,
};
use http::{HeaderMap, HeaderName, HeaderValue};

/// The most bytes of a validator that is kept. A server would refuse a request with a much longer one.
const MAX_VALIDATOR: usize = 4096;

/// What a server gave to ask whether its feed has changed. It may compare them byte by byte, so they stay as given.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Validators {
    pub etag: Option<HeaderValue>,
    pub last_modified: Option<HeaderValue>,
}

impl Validators {
    pub fn of(headers: &HeaderMap) -> Self {
        let is_usable = |value: &&HeaderValue| (1..=MAX_VALIDATOR).contains(&value.as_bytes().trim_ascii().len());
        let get = |name| headers.get(name).filter(is_usable).cloned();
        Validators { etag: get(ETAG), last_modified: get(LAST_MODIFIED) }
    }

    /// These, and the `older` ones where these are absent.
    pub fn or(self, older: Validators) -> Self {
        Validators { etag: self.etag.or(older.etag), last_modified: self.last_modified.or(older.last_modified) }
    }

    pub fn is_empty(&self) -> bool {
        self.etag.is_none() && self.last_modified.is_none()
    }
}

/// The directives that concern a private cache (RFC 9111, 5.2.2).
#[derive(Default)]
pub(super) struct CacheControl {
    /// Zero if the response is never fresh.
    pub max_age: Option<Duration>,
    pub forbids_storing: bool,
}

impl CacheControl {
    /// `None` without the header.
    pub fn of(headers: &HeaderMap) -> Option<Self> {
        headers.get(CACHE_CONTROL)?;
        let mut control = CacheControl::default();
        for line in headers.get_all(CACHE_CONTROL) {
            for directive in members(&String::from_utf8_lossy(line.as_bytes()).to_ascii_lowercase()) {
                control.add(directive);
            }
        }
        Some(control)
    }

    fn add(&mut self, directive: &str) {
        match directive.split_once('=') {
            // The first counts, and one that is no number makes the response stale (RFC 9111, 4.2.1).
            Some(("max-age", value)) => {
                self.max_age.get_or_insert(seconds(value.trim_matches('"')).unwrap_or_default());
            }
            // With a value, as in `no-cache="set-cookie"`, it concerns only those headers.
            None if directive == "no-cache" => self.max_age = Some(Duration::ZERO),
            None if directive == "no-store" => {
                self.max_age = Some(Duration::ZERO);
                self.forbids_storing = true;
            }
            _ => {}
        }
    }
}

/// For how long after `now` a response stays fresh (RFC 9111, 4.2). `max_age` outranks its `Expires`.
pub(super) fn freshness(headers: &HeaderMap, max_age: Option<Duration>, now: SystemTime) -> Duration {
    let sent = date(headers, DATE).unwrap_or(now);
    // A date that cannot be read, such as `0`, is in the past (RFC 9111, 5.3).
    let lifetime = max_age.or_else(|| Some(span(sent, date(headers, EXPIRES)?))).unwrap_or_default();
    let stated_age = text(headers, AGE).and_then(|age| seconds(members(age).next()?));
    // HTTP dates have no fractions, so those of `now` are no sign of age.
    let apparent_age = Duration::from_secs(span(sent, now).as_secs());
    lifetime.saturating_sub(apparent_age.max(stated_age.unwrap_or_default()))
}

/// How long `Retry-After` asks to wait (RFC 9110, 10.2.3).
pub(super) fn retry_after(headers: &HeaderMap, now: SystemTime) -> Option<Duration> {
    if let Some(wait) = seconds(text(headers, RETRY_AFTER)?) {
        return Some(wait);
    }
    // The date is by the server's clock, which may be wrong.
    Some(span(date(headers, DATE).unwrap_or(now), date(headers, RETRY_AFTER)?))
}

/// Whether the body is shorter than its `Content-Length` (RFC 9110, 8.6).
pub(super) fn is_short(headers: &HeaderMap, body: &[u8]) -> bool {
    // The length is then not that of the bytes that the client gives.
    if headers.contains_key(CONTENT_ENCODING) || headers.contains_key(TRANSFER_ENCODING) {
        return false;
    }
    let length = text(headers, CONTENT_LENGTH).and_then(|length| length.parse::<usize>().ok());
    length.is_some_and(|length| body.len() < length)
}

fn text(headers: &HeaderMap, name: HeaderName) -> Option<&str> {
    Some(headers.get(name)?.to_str().ok()?.trim())
}

fn date(headers: &HeaderMap, name: HeaderName) -> Option<SystemTime> {
    httpdate::parse_http_date(text(headers, name)?).ok()
}

/// A number that is too large counts as the largest (RFC 9111, 1.2.2).
fn seconds(text: &str) -> Option<Duration> {
    let is_number = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| Duration::from_secs(text.parse().unwrap_or(u64::MAX)))
}

/// Zero if `end` is the earlier.
fn span(start: SystemTime, end: SystemTime) -> Duration {
    end.duration_since(start).unwrap_or_default()
}

/// The members of a list. A comma in a quoted string parts none (RFC 9110, 5.6.1).
fn members(line: &str) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let mut is_escaped = false;
    let parts = line.split(move |c| {
        is_quoted ^= c == '"' && !is_escaped;
        is_escaped = is_quoted && c == '\\' && !is_escaped;
        c == ',' && !is_quoted
    });
    parts.map(str::trim)
}
