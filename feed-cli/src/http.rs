//! Fetching a URL.

use std::io::Read;

use feed_xml::{Iri, IriRef};
use ureq::{Agent, Error, ResponseExt};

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

pub struct Response<Body> {
    /// After redirects.
    pub address: Option<Iri>,
    pub charset: Option<String>,
    /// Decompressed, and of any size.
    pub body: Body,
}

pub fn is_url(text: &str) -> bool {
    text.split_once("://").is_some_and(|(scheme, _)| ["http", "https"].iter().any(|s| s.eq_ignore_ascii_case(scheme)))
}

/// A password must reach neither a log nor the links that are resolved against the address.
pub fn without_credentials(url: &str) -> String {
    let Some((scheme, rest)) = url.split_once("://") else { return url.into() };
    let authority = rest.split(['/', '?', '#']).next().unwrap_or_default();
    format!("{scheme}://{}", &rest[authority.rfind('@').map_or(0, |at| at + 1)..])
}

fn iri(url: &str) -> Option<Iri> {
    IriRef::escape(url).ok()?.to_iri()
}

pub fn get(url: &str, wanted: Wanted, source: &Source) -> Result<Response<impl Read + use<>>, String> {
    // This fails only if an earlier input has installed it.
    #[allow(deprecated, reason = "ring has no post-quantum key exchange, but is much lighter to build")]
    let _ = rustls::crypto::ring::default_provider().install_default();
    let config = Agent::config_builder()
        .timeout_global(Some(source.timeout))
        .max_redirects(source.max_redirects)
        .http_status_as_error(false)
        .user_agent(concat!("feed/", env!("CARGO_PKG_VERSION")))
        .accept(match wanted {
            Wanted::Feed => ACCEPT,
            Wanted::Page => ACCEPT_PAGE,
        });
    let uri = iri(url).ok_or("it is not a valid URL")?.to_uri();
    let response = config.build().new_agent().get(uri.as_str()).call().map_err(|error| explain(error, source))?;
    if response.status().is_redirection() && response.headers().contains_key("location") {
        return Err(explain(Error::TooManyRedirects, source));
    }
    if !response.status().is_success() {
        return Err(format!("the server answered {}", response.status()));
    }
    Ok(Response {
        address: iri(&without_credentials(&response.get_uri().to_string())),
        charset: response.body().charset().map(|name| name.trim_matches('"').to_owned()),
        body: response.into_body().into_reader(),
    })
}

pub fn explain(error: Error, source: &Source) -> String {
    match error {
        Error::Timeout(_) => format!("it took longer than the limit of {:?}, which `--timeout` sets", source.timeout),
        Error::TooManyRedirects => {
            format!("its redirects pass the limit of {}, which `--max-redirects` sets", source.max_redirects)
        }
        Error::Io(error) => error.to_string(),
        other => other.to_string(),
    }
}
