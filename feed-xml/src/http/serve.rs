//! Answering a request for a feed.

use std::time::{Duration, SystemTime};

use feed_model::Timestamp;
use http::header::{
    CONTENT_TYPE, ETAG, IF_MATCH, IF_MODIFIED_SINCE, IF_NONE_MATCH, IF_UNMODIFIED_SINCE, LAST_MODIFIED,
};
use http::{HeaderMap, HeaderName, Response, StatusCode};

use crate::root::Borrowed;
use crate::{Root, Writer};

/// The answer to a `GET` or `HEAD` with these headers: the document, or 304 if the client has it (RFC 9110, 13).
///
/// The `ETag` is a strong tag, the SHA-1 of the bytes, so it changes with any edit. There is no `Last-Modified`, since
/// a feed's dates do not say when it changed; if you know that, call [`respond_modified_at`]. A failed `If-Match` gives
/// 412.
///
/// | document | `Content-Type` |
/// | --- | --- |
/// | an Atom feed | `application/atom+xml; charset=utf-8` |
/// | an Atom entry | `application/atom+xml; type=entry; charset=utf-8` |
/// | RSS 2.0 | `application/rss+xml; charset=utf-8` |
/// | RSS 1.0 | `application/rdf+xml; charset=utf-8` |
/// | JSON Feed | `application/feed+json` |
///
/// `Content-Length` is left to the server, and so is dropping the body for a `HEAD`.
///
/// [`Writer::respond`] does the same with a writer's options.
///
/// ```
/// use http::{HeaderMap, StatusCode, header};
///
/// let feed = feed_xml::atom::Feed::builder().id("urn:example:news").title("News").updated("2026-03-01").build()?;
/// let answer = feed_xml::http::respond(&HeaderMap::new(), &feed);
/// assert_eq!(answer.headers()[header::CONTENT_TYPE], "application/atom+xml; charset=utf-8");
///
/// let again = HeaderMap::from_iter([(header::IF_NONE_MATCH, answer.headers()[header::ETAG].clone())]);
/// assert_eq!(feed_xml::http::respond(&again, &feed).status(), StatusCode::NOT_MODIFIED);
/// # Ok::<(), feed_xml::Invalid>(())
/// ```
pub fn respond(request: &HeaderMap, document: &impl Root) -> Response<String> {
    Writer::new().respond(request, document)
}

/// Like [`respond`], with the time of the document's last change as `Last-Modified`.
///
/// A client that sends only `If-Modified-Since` gets 304 until that time moves to a later second, so it must move with
/// every change. A failed `If-Unmodified-Since` gives 412. A time that HTTP cannot say, such as one before 1970, is
/// left out.
///
/// A condition on the tag outranks one on the date (RFC 9110, 13.2.2), and a date that cannot be read is ignored.
///
/// ```
/// use http::{HeaderMap, header};
///
/// let feed = feed_xml::atom::Feed::builder().id("urn:example:news").title("News").updated("2026-03-01").build()?;
/// let answer = feed_xml::http::respond_modified_at(&HeaderMap::new(), &feed, "2026-03-08T09:30:00Z".parse()?);
/// assert_eq!(answer.headers()[header::LAST_MODIFIED], "Sun, 08 Mar 2026 09:30:00 GMT");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn respond_modified_at(request: &HeaderMap, document: &impl Root, time: Timestamp) -> Response<String> {
    Writer::new().respond_modified_at(request, document, time)
}

impl Writer {
    /// Answers a request with what this writer writes, as [`http::respond`](respond) does.
    pub fn respond(&self, request: &HeaderMap, document: &impl Root) -> Response<String> {
        answer(request, self.to_string(document), media_type(document.borrowed()), None)
    }

    /// Answers a request with what this writer writes, as [`http::respond_modified_at`](respond_modified_at) does.
    pub fn respond_modified_at(&self, request: &HeaderMap, document: &impl Root, time: Timestamp) -> Response<String> {
        answer(request, self.to_string(document), media_type(document.borrowed()), http_time(time))
    }
}

fn answer(request: &HeaderMap, body: String, media_type: &str, modified: Option<SystemTime>) -> Response<String> {
    let tag = format!("\"{}\"", sha1_smol::Sha1::from(&body).digest());
    let status = status(request, &tag, modified);

    let mut answer = Response::builder().status(status).header(ETAG, tag);
    if let Some(modified) = modified {
        answer = answer.header(LAST_MODIFIED, httpdate::fmt_http_date(modified));
    }
    let answer = match status {
        StatusCode::OK => answer.header(CONTENT_TYPE, media_type).body(body),
        _ => answer.body(String::new()),
    };
    answer.expect("each header is printable ASCII")
}

fn media_type(document: Borrowed<'_>) -> &'static str {
    match document {
        Borrowed::Atom(_) => "application/atom+xml; charset=utf-8",
        // RFC 5023, 12.1
        Borrowed::AtomEntry(_) => "application/atom+xml; type=entry; charset=utf-8",
        Borrowed::Rss(_) => "application/rss+xml; charset=utf-8",
        Borrowed::Rdf(_) => "application/rdf+xml; charset=utf-8",
        // JSON has no charset (RFC 8259, 11).
        Borrowed::Json(_) => "application/feed+json",
    }
}

/// `time` to the second, if an HTTP date can say it.
fn http_time(time: Timestamp) -> Option<SystemTime> {
    /// 10000-01-01, which `9999-12-31T23:00:00-02:00` is past, and which an HTTP date cannot say.
    const END: u64 = 253_402_300_800;
    let seconds = u64::try_from(time.unix_seconds()).ok().filter(|seconds| *seconds < END)?;
    SystemTime::UNIX_EPOCH.checked_add(Duration::from_secs(seconds))
}

/// Weighs the conditions in the order of RFC 9110, 13.2.2, in which a tag outranks a date.
fn status(request: &HeaderMap, tag: &str, modified: Option<SystemTime>) -> StatusCode {
    let is_unchanged_since = |name| Some(modified? <= date(request, name)?);
    let is_strong = |given: &[u8]| given == tag.as_bytes();
    let is_weak = |given: &[u8]| is_strong(given.strip_prefix(b"W/").unwrap_or(given));
    if has_tag(request, IF_MATCH, is_strong).or_else(|| is_unchanged_since(IF_UNMODIFIED_SINCE)) == Some(false) {
        StatusCode::PRECONDITION_FAILED
    } else if has_tag(request, IF_NONE_MATCH, is_weak).or_else(|| is_unchanged_since(IF_MODIFIED_SINCE)) == Some(true) {
        StatusCode::NOT_MODIFIED
    } else {
        StatusCode::OK
    }
}

/// Whether a list of tags has ours; `None` without the header. Ours has no comma, so one inside another does no harm.
fn has_tag(request: &HeaderMap, name: HeaderName, is_ours: impl Fn(&[u8]) -> bool) -> Option<bool> {
    let mut lines = request.get_all(&name).into_iter().map(|line| line.as_bytes().trim_ascii());
    let has_ours = |line: &[u8]| line == b"*" || line.split(|&b| b == b',').any(|tag| is_ours(tag.trim_ascii()));
    request.contains_key(&name).then(|| lines.any(has_ours))
}

/// A date that is invalid or repeated is ignored (RFC 9110, 13.1.3).
fn date(request: &HeaderMap, name: HeaderName) -> Option<SystemTime> {
    let mut lines = request.get_all(name).into_iter();
    let only = lines.next().filter(|_| lines.next().is_none())?;
    httpdate::parse_http_date(only.to_str().ok()?).ok()
}
