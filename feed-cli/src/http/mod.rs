//! Fetching a URL.

mod body;
mod proxy;

use std::io::Read;
use std::path::Path;
use std::time::Instant;

use base64::prelude::{BASE64_STANDARD, Engine};
use feed_xml::http::Poller;
use feed_xml::{Iri, IriRef, Parser};
use percent_encoding::{CONTROLS, percent_decode_str, percent_encode};
use ureq::http::response::Parts;
use ureq::http::{self, HeaderMap, StatusCode, header};
use ureq::tls::{self, PemItem, RootCerts, TlsConfig};
use ureq::{Agent, Body, Error};
use url::Url;

use crate::args::Source;

const ACCEPT: &str = "application/atom+xml, application/rss+xml, application/rdf+xml, application/feed+json, \
    application/xml;q=0.9, text/xml;q=0.9, */*;q=0.8";
const ACCEPT_PAGE: &str = "text/html, application/xhtml+xml, */*;q=0.8";

/// What a server that has both at one address is asked for.
#[derive(Clone, Copy)]
pub enum Wanted {
    Feed,
    Page,
}

pub struct Response {
    /// After redirects.
    pub address: Option<Iri>,
    pub charset: Option<String>,
    /// Decompressed, and of any size.
    pub body: Box<dyn Read>,
}

impl Response {
    fn new(address: Iri, response: http::Response<Body>) -> Result<Self, String> {
        let content_type = response.headers().get(header::CONTENT_TYPE);
        let charset = content_type.and_then(|value| Parser::charset_in(value.as_bytes()));
        Ok(Response { address: Some(address), charset, body: body::decoded(response)? })
    }
}

pub fn is_url(text: &str) -> bool {
    text.split_once("://").is_some_and(|(scheme, _)| ["http", "https"].iter().any(|s| s.eq_ignore_ascii_case(scheme)))
}

/// A password must reach neither a log nor the links that are resolved against the address.
pub fn without_credentials(url: &str) -> String {
    let Some((scheme, rest)) = url.split_once("://") else { return url.into() };
    // Browsers read `https:///user:password@example.org` too.
    let start = rest.len() - rest.trim_start_matches(['/', '\\']).len();
    let end = match Url::parse(url) {
        Ok(parsed) if !parsed.has_host() => 0,
        Ok(_) => rest[start..].find(['/', '?', '#']).map_or(rest.len(), |length| start + length),
        // The fault may be a `/`, `?` or `#` in the password.
        Err(_) => rest.len(),
    };
    format!("{scheme}://{}", &rest[rest[..end].rfind('@').map_or(0, |at| at + 1)..])
}

pub fn get(url: &str, wanted: Wanted, source: &Source) -> Result<Response, String> {
    let (address, response) = follow(url, wanted, source, None)?;
    if !response.status().is_success() {
        return Err(format!("the server answered {}", response.status()));
    }
    Response::new(address, response)
}

/// Like [`get`], with the conditions of `poller`. It gives the head of the last response too, whatever its status.
pub fn get_if_changed(url: &str, poller: &mut Poller, source: &Source) -> Result<(Parts, Option<Response>), String> {
    let (address, response) = follow(url, Wanted::Feed, source, Some(poller))?;
    let (head, body) = response.into_parts();
    if !head.status.is_success() {
        return Ok((head, None));
    }
    let response = Response::new(address, http::Response::from_parts(head.clone(), body))?;
    Ok((head, Some(response)))
}

/// The address that a fetch of `url` starts at.
pub fn first_address(url: &str) -> Result<Iri, String> {
    address(&parse(url)?)
}

fn parse(url: &str) -> Result<Url, String> {
    Url::parse(url).map_err(|error| format!("it is not a valid URL: {error}"))
}

/// Follows redirects here and not in ureq, since each address may need another proxy, and ureq refuses a `Location`
/// that browsers take. Gives the last address, and its response.
fn follow(
    url: &str,
    wanted: Wanted,
    source: &Source,
    mut poller: Option<&mut Poller>,
) -> Result<(Iri, http::Response<Body>), String> {
    // This fails only if an earlier input has installed it.
    #[allow(deprecated, reason = "ring has no post-quantum key exchange, but is much lighter to build")]
    let _ = rustls::crypto::ring::default_provider().install_default();
    let roots = source.cacert.as_deref().map_or(Ok(RootCerts::WebPki), certificates)?;
    let client = Client { wanted, source, roots, deadline: Instant::now() + source.timeout };
    let mut url = parse(url)?;
    for redirects in 0..=source.max_redirects {
        let address = address(&url)?;
        let mut headers = HeaderMap::new();
        if let Some(poller) = &mut poller {
            if redirects > 0 {
                poller.__redirect(&address);
            }
            headers = poller.request().into_parts().0.headers;
        }
        let response = client.send(&url, &address, &headers)?;
        let status = response.status();
        match response.headers().get(header::LOCATION) {
            Some(location) if status.is_redirection() && status != StatusCode::NOT_MODIFIED => {
                url = redirect(&url, location.as_bytes())?;
            }
            _ => return Ok((address, response)),
        }
    }
    Err(format!("its redirects pass the limit of {}, which `--max-redirects` sets", source.max_redirects))
}

struct Client<'a> {
    wanted: Wanted,
    source: &'a Source,
    roots: RootCerts,
    deadline: Instant,
}

impl Client<'_> {
    fn send(&self, url: &Url, address: &Iri, headers: &HeaderMap) -> Result<http::Response<Body>, String> {
        let proxy = proxy::choose(url, |name| Some(std::env::var_os(name)?.to_string_lossy().into_owned()))?;
        let route = proxy.as_ref().map(|(name, _)| format!(" (through the proxy in `{name}`)")).unwrap_or_default();
        let config = Agent::config_builder()
            .timeout_global(Some(self.deadline.saturating_duration_since(Instant::now())))
            .proxy(proxy.map(|(_, proxy)| proxy))
            .tls_config(TlsConfig::builder().root_certs(self.roots.clone()).build())
            .max_redirects(0)
            .http_status_as_error(false)
            .user_agent(concat!("feed/", env!("CARGO_PKG_VERSION")))
            .accept(match self.wanted {
                Wanted::Feed => ACCEPT,
                Wanted::Page => ACCEPT_PAGE,
            });
        let mut request = config.build().new_agent().get(address.as_str()).header(header::ACCEPT_ENCODING, "gzip");
        for (name, value) in headers {
            request = request.header(name, value);
        }
        if !url.username().is_empty() || url.password().is_some() {
            let pair = format!("{}:{}", url.username(), url.password().unwrap_or_default());
            let pair: Vec<u8> = percent_decode_str(&pair).collect();
            request = request.header(header::AUTHORIZATION, format!("Basic {}", BASE64_STANDARD.encode(pair)));
        }
        request.call().map_err(|error| explain(error, self.source) + &route)
    }
}

/// What is asked for: all in ASCII, and without a user name, password or fragment.
fn address(url: &Url) -> Result<Iri, String> {
    let text = without_credentials(&url[..url::Position::AfterQuery]);
    // Browsers leave characters such as `|` in an address, which RFC 3986 does not allow.
    IriRef::escape(&text).ok().and_then(|reference| reference.to_iri()).ok_or_else(|| "it is not a valid URL".into())
}

/// Where a `Location` leads. The user name and password go along only within one origin: scheme, host and port.
fn redirect(from: &Url, location: &[u8]) -> Result<Url, String> {
    // Bytes outside ASCII go back to the server as they came, whatever their encoding.
    let location = percent_encode(location, CONTROLS).to_string();
    let shown = without_credentials(&location);
    let mut to = match from.join(&location) {
        Ok(url) if is_url(url.as_str()) => url,
        Ok(_) => return Err(format!("it redirects to `{shown}`, which is neither http nor https")),
        Err(error) => return Err(format!("it redirects to `{shown}`, which is not a valid URL: {error}")),
    };
    let has_own_login = to.password().is_some() || !["", from.username()].contains(&to.username());
    // `join` keeps them for `/new`, but not for `https://example.org/new`.
    if to.origin() == from.origin() && !has_own_login {
        to.set_username(from.username()).expect("an http URL has a host");
        to.set_password(from.password()).expect("an http URL has a host");
    }
    Ok(to)
}

fn certificates(path: &Path) -> Result<RootCerts, String> {
    let failure = |cause: &dyn std::fmt::Display| format!("`--cacert {}`: {cause}", path.display());
    let pem = std::fs::read(path).map_err(|error| failure(&error))?;
    let mut certificates = Vec::new();
    for item in tls::parse_pem(&pem) {
        if let PemItem::Certificate(certificate) = item.map_err(|error| failure(&error))? {
            certificates.push(certificate);
        }
    }
    if certificates.is_empty() {
        return Err(failure(&"it holds no PEM certificate"));
    }
    Ok(RootCerts::new_with_certs(&certificates))
}

pub fn explain(error: Error, source: &Source) -> String {
    match error {
        Error::Timeout(_) => format!("it took longer than the limit of {:?}, which `--timeout` sets", source.timeout),
        Error::Io(error) => error.to_string(),
        other => other.to_string(),
    }
}
