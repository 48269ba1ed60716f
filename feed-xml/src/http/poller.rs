//! All that a polite reader keeps of one feed.

use std::fmt;
use std::time::{Duration, SystemTime};

use feed_model::Iri;
use http::header::{ACCEPT, AUTHORIZATION, CONTENT_TYPE, IF_MODIFIED_SINCE, IF_NONE_MATCH, LOCATION};
use http::{HeaderMap, HeaderValue, Request, Response, StatusCode};

use super::FetchError;
use super::address::Address;
use super::headers::{self, CacheControl, Validators};
use super::schedule::{self, HORIZON, Hints};
use crate::Parser;
use crate::poll::{Poll, Seen};

const FEED_TYPES: &str = "application/atom+xml, application/rss+xml, application/rdf+xml, application/feed+json, \
    application/xml;q=0.9, text/xml;q=0.9, */*;q=0.8";
/// As many as browsers follow.
pub(super) const MAX_REDIRECTS: u32 = 20;

/// Fetches one feed politely, with any HTTP client: it gives a request, takes the response and the time, and says
/// when to ask again. Store it with serde between fetches.
///
/// It holds a [`Seen`], the address, the server's validators, and the feed's `ttl`, `skipHours` and `skipDays`. Turn off
/// your client's following of redirects, since the poller must see them. The manual has the rules and their bounds, in
/// `docs/reference/keys.md`.
///
/// ```
/// use std::collections::HashMap;
/// use std::time::{Duration, SystemTime};
/// # let feed = "<rss><channel><ttl>120</ttl><item><title>Rain</title></item></channel></rss>";
/// # let send = |_: http::Request<()>| http::Response::builder().header("etag", "\"7\"").body(feed);
///
/// let mut poller = feed_xml::http::Poller::new("https://example.org/feed".parse()?);
/// let mut entries = HashMap::new();
/// let now = SystemTime::now();
///
/// // After a redirect, the next request is due at once.
/// while poller.is_due(now) {
///     // `send` is your HTTP client.
///     let response = send(poller.request()).inspect_err(|_| poller.fail(now))?;
///     let Some(poll) = poller.receive(&response, now)? else { continue };
///     for change in poll.changes() {
///         match change.entry() {
///             Some(entry) => entries.insert(change.id(), entry.to_owned_entry()),
///             None => entries.remove(&change.id()),
///         };
///     }
/// }
/// assert_eq!(entries.len(), 1);
/// assert_eq!(poller.next_fetch(), Some(now + Duration::from_secs(7200)));
/// assert_eq!(poller.request().headers()["if-none-match"], "\"7\"");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// An [`OwnedEntry`](crate::view::OwnedEntry) can be stored with serde. To show its [`Text`](crate::view::Text), call
/// `to_safe_html`, which the feature `sanitize` adds.
#[derive(Clone, PartialEq, Eq)]
pub struct Poller {
    /// Where a fetch starts.
    pub(super) address: Address,
    pub(super) detour: Option<Detour>,
    pub(super) cached: Option<Cached>,
    pub(super) hints: Hints,
    /// How many fetches in a row have failed.
    pub(super) failures: u32,
    /// `None` if the feed is gone.
    pub(super) next: Option<SystemTime>,
    pub(super) seen: Seen,
}

/// The redirects of the fetch that is under way.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Detour {
    /// Where to ask next.
    pub target: Address,
    /// Where the permanent redirects before the first temporary one lead.
    pub moved: Address,
    pub is_permanent: bool,
    pub count: u32,
}

/// What is kept of the last response that had the whole feed.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Cached {
    /// The address that gave it. At another, the same validators would mean something else (RFC 9110, 8.8.1).
    pub source: Iri,
    pub validators: Validators,
    pub max_age: Option<Duration>,
}

impl Poller {
    /// A poller that has seen nothing, and is due at once.
    ///
    /// A user name and password in `address` are sent as `Authorization`, and only to its scheme, host and port. Give
    /// a host that is not ASCII in its `xn--` form.
    pub fn new(address: Iri) -> Self {
        Poller {
            address: Address::new(&address),
            detour: None,
            cached: None,
            hints: Hints::default(),
            failures: 0,
            next: Some(SystemTime::UNIX_EPOCH),
            seen: Seen::new(),
        }
    }

    /// Goes on from what earlier polls have seen. The next request asks for the whole feed.
    #[must_use]
    pub fn with_seen(self, seen: Seen) -> Self {
        Poller { seen, cached: None, ..self }
    }

    /// What it has seen of the feed's entries.
    pub fn seen(&self) -> &Seen {
        &self.seen
    }

    /// Where the feed lives, without a user name or password. Only a permanent redirect changes it.
    pub fn address(&self) -> &Iri {
        &self.address.iri
    }

    /// When to send the next [request](Self::request); `None` if the server has said that the feed is gone for good.
    pub fn next_fetch(&self) -> Option<SystemTime> {
        self.next
    }

    /// Whether the time for the [next fetch](Self::next_fetch) has come.
    pub fn is_due(&self, now: SystemTime) -> bool {
        // A time that is further off than any wait was worked out by a clock that has since been set back.
        self.next.is_some_and(|next| next <= now || next.duration_since(now).is_ok_and(|wait| wait > HORIZON))
    }

    /// The `GET` to send next. Add your `User-Agent`, and let the client ask for compression and undo it.
    ///
    /// If the address is no http or https one, the request has the URI `/`, which a client refuses.
    pub fn request(&self) -> Request<()> {
        let target = self.target();
        let mut request = Request::new(());
        *request.uri_mut() = target.uri().unwrap_or_default();
        let validators = self.cached_at_target().map(|cached| cached.validators.clone()).unwrap_or_default();
        let headers = [
            (ACCEPT, Some(HeaderValue::from_static(FEED_TYPES))),
            (AUTHORIZATION, target.authorization()),
            (IF_NONE_MATCH, validators.etag),
            (IF_MODIFIED_SINCE, validators.last_modified),
        ];
        request.headers_mut().extend(headers.into_iter().filter_map(|(name, value)| Some((name, value?))));
        request
    }

    /// Takes the response to the [request](Self::request), which came at `now`, and gives what has changed.
    ///
    /// It gives `None` for a 304, and for a redirect, after which the next request is due.
    ///
    /// # Errors
    /// If the response is a failure, has no feed or passes a limit, [that on expansion](Poll::check_expansion) included.
    /// Nothing then counts as seen, but the next fetch moves, so store the poller even then.
    pub fn receive(
        &mut self,
        response: &Response<impl AsRef<[u8]>>,
        now: SystemTime,
    ) -> Result<Option<Poll>, FetchError> {
        self.receive_with(&Parser::new(), response, now)
    }

    /// Like [`receive`](Self::receive), with the limits of `parser`. A base or a charset in it outranks the response's.
    ///
    /// # Errors
    /// As for [`receive`](Self::receive).
    pub fn receive_with(
        &mut self,
        parser: &Parser,
        response: &Response<impl AsRef<[u8]>>,
        now: SystemTime,
    ) -> Result<Option<Poll>, FetchError> {
        let (status, headers) = (response.status(), response.headers());
        let outcome = match status.as_u16() {
            304 => {
                self.confirm(headers, now);
                Ok(None)
            }
            300..=303 | 307 | 308 => self.follow(status, headers, now).map(|()| None),
            200..=299 => self.read(parser, status, headers, response.body().as_ref(), now).map(Some),
            _ => Err(FetchError::Status(status)),
        };
        if outcome.is_err() {
            self.refuse(status, headers, now);
        }
        outcome
    }

    /// Says that the request got no response, or one whose body broke off, so that the next fetch waits.
    pub fn fail(&mut self, now: SystemTime) {
        self.back_off(now, None);
    }

    /// Says that the fetch under way goes on at `address`, as after a temporary redirect.
    ///
    /// It is for the `feed` command, which follows redirects itself.
    #[doc(hidden)]
    pub fn __redirect(&mut self, address: &Iri) {
        self.turn_to(self.target().leading_to(address), false);
    }

    fn target(&self) -> &Address {
        self.detour.as_ref().map_or(&self.address, |detour| &detour.target)
    }

    fn cached_at_target(&self) -> Option<&Cached> {
        self.cached.as_ref().filter(|cached| cached.source == self.target().iri)
    }

    fn read(
        &mut self,
        parser: &Parser,
        status: StatusCode,
        headers: &HeaderMap,
        body: &[u8],
        now: SystemTime,
    ) -> Result<Poll, FetchError> {
        let mut parser = parser.clone();
        parser.base.get_or_insert_with(|| self.target().iri.clone());
        if parser.charset.is_none()
            && let Some(content_type) = headers.get(CONTENT_TYPE)
        {
            parser = parser.content_type(content_type);
        }
        // Changes that are refused must not count as seen.
        let mut seen = self.seen.clone();
        let poll = parser.poll(body, &mut seen).map_err(FetchError::Unreadable)?;
        poll.check_expansion(parser.limits.max_expansion).map_err(FetchError::Expansion)?;
        self.seen = seen;

        let hints = Hints::of(poll.document());
        if poll.is_truncated() || status == StatusCode::PARTIAL_CONTENT || headers::is_short(headers, body) {
            // With its validators the server would never send the rest, which may have hints too (RFC 9111, 3.3).
            self.cached = None;
            self.hints = hints.or(self.hints);
            self.succeed(now, Duration::ZERO, headers);
            return Ok(poll);
        }
        let control = CacheControl::of(headers).unwrap_or_default();
        self.keep(Validators::of(headers), &control);
        self.hints = hints;
        self.succeed(now, headers::freshness(headers, control.max_age, now), headers);
        Ok(poll)
    }

    /// Takes a 304, whose headers replace the stored ones of their names (RFC 9111, 4.3.4).
    fn confirm(&mut self, headers: &HeaderMap, now: SystemTime) {
        // One that was not asked for would give the validators of a feed that was never read.
        let cached = self.cached_at_target().filter(|cached| !cached.validators.is_empty()).cloned();
        let stored = CacheControl { max_age: cached.as_ref().and_then(|it| it.max_age), forbids_storing: false };
        let control = CacheControl::of(headers).unwrap_or(stored);
        if let Some(cached) = cached {
            self.keep(Validators::of(headers).or(cached.validators), &control);
        }
        self.succeed(now, headers::freshness(headers, control.max_age, now), headers);
    }

    fn keep(&mut self, validators: Validators, control: &CacheControl) {
        // No part of such a response may be kept (RFC 9111, 5.2.2.5).
        self.cached = if control.forbids_storing {
            None
        } else {
            Some(Cached { source: self.target().iri.clone(), validators, max_age: control.max_age })
        };
    }

    fn succeed(&mut self, now: SystemTime, freshness: Duration, headers: &HeaderMap) {
        self.accept_move();
        self.failures = 0;
        self.next = Some(self.hints.after_success(now, freshness, headers::retry_after(headers, now)));
    }

    fn follow(&mut self, status: StatusCode, headers: &HeaderMap, now: SystemTime) -> Result<(), FetchError> {
        if self.detour.as_ref().is_some_and(|detour| detour.count >= MAX_REDIRECTS) {
            return Err(FetchError::TooManyRedirects);
        }
        let target = headers.get(LOCATION).and_then(|location| self.target().join(location));
        let is_permanent = matches!(status, StatusCode::MOVED_PERMANENTLY | StatusCode::PERMANENT_REDIRECT);
        self.turn_to(target.ok_or(FetchError::BadRedirect)?, is_permanent);
        self.next = Some(schedule::after_redirect(now, headers::retry_after(headers, now)));
        Ok(())
    }

    fn turn_to(&mut self, target: Address, is_permanent: bool) {
        let start = || Detour { target: target.clone(), moved: self.address.clone(), is_permanent: true, count: 0 };
        let detour = self.detour.get_or_insert_with(start);
        // What a temporary address says of its own future is not the feed's.
        detour.is_permanent &= is_permanent;
        if detour.is_permanent {
            detour.moved = target.clone();
        }
        detour.target = target;
        detour.count = detour.count.saturating_add(1);
    }

    /// Ends the redirects of this fetch, and takes the permanent ones for good.
    fn accept_move(&mut self) {
        if let Some(detour) = self.detour.take() {
            self.address = detour.moved;
        }
    }

    fn refuse(&mut self, status: StatusCode, headers: &HeaderMap, now: SystemTime) {
        // A page that stands in for the feed cannot say that the feed is gone.
        let is_gone = status == StatusCode::GONE && self.detour.as_ref().is_none_or(|detour| detour.is_permanent);
        // A move to a login page or to a 404 must not cost the address that worked. One to a busy server stands.
        if is_gone || status == StatusCode::TOO_MANY_REQUESTS || status.is_server_error() {
            self.accept_move();
        }
        self.back_off(now, headers::retry_after(headers, now));
        if is_gone {
            self.next = None;
        }
    }

    fn back_off(&mut self, now: SystemTime, retry_after: Option<Duration>) {
        self.detour = None;
        self.failures = self.failures.saturating_add(1);
        self.next = Some(self.hints.after_failure(now, self.failures, retry_after));
    }
}

/// Shows no user name or password.
impl fmt::Debug for Poller {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Poller")
            .field("address", self.address())
            .field("next_fetch", &self.next)
            .field("failures", &self.failures)
            .field("seen", &self.seen)
            .finish_non_exhaustive()
    }
}
