//! An address to ask at, and where a redirect leads from it.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use feed_model::{Iri, IriRef};
use http::{HeaderValue, Uri};
use percent_encoding::{CONTROLS, percent_decode_str, percent_encode};

/// An address without a fragment. Its user name and password are kept apart, so that nothing shows them by mistake.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Address {
    pub iri: Iri,
    /// `user:password` as it stood in the address, or empty.
    pub login: String,
}

impl Address {
    pub fn new(given: &Iri) -> Self {
        let whole = given.as_str().split('#').next().unwrap_or_default();
        let mut text = whole.to_owned();
        let mut login = "";
        if let Some((scheme, rest)) = whole.split_once("://")
            && let Some(authority) = rest.split(['/', '?']).next()
            && let Some((user, _)) = authority.rsplit_once('@')
        {
            text = format!("{scheme}://{}", &rest[user.len() + 1..]);
            login = user;
        }
        Address { iri: text.parse().unwrap_or_else(|_| given.clone()), login: login.into() }
    }

    /// `None` unless it is an http or https address that a request can hold.
    pub fn uri(&self) -> Option<Uri> {
        let is_web = ["http", "https"].iter().any(|web| web.eq_ignore_ascii_case(self.iri.scheme()));
        let uri: Uri = self.iri.to_uri().as_str().parse().ok()?;
        (is_web && !uri.host()?.is_empty()).then_some(uri)
    }

    /// The scheme, host and port (RFC 9110, 4.3.1).
    fn origin(&self) -> Option<(String, String, u16)> {
        let uri = self.uri()?;
        let scheme = uri.scheme_str()?.to_ascii_lowercase();
        let port = uri.port_u16().unwrap_or(if scheme == "https" { 443 } else { 80 });
        Some((scheme, uri.host()?.to_ascii_lowercase(), port))
    }

    /// The login as an `Authorization` (RFC 7617).
    pub fn authorization(&self) -> Option<HeaderValue> {
        if self.login.is_empty() {
            return None;
        }
        let (user, password) = self.login.split_once(':').unwrap_or((&self.login, ""));
        let pair: Vec<u8> = percent_decode_str(&format!("{user}:{password}")).collect();
        let mut value = HeaderValue::try_from(format!("Basic {}", BASE64.encode(pair))).ok()?;
        value.set_sensitive(true);
        Some(value)
    }

    /// Where a `Location` leads, if that is an address to ask at.
    pub fn join(&self, location: &HeaderValue) -> Option<Address> {
        // Bytes outside ASCII go back to the server as they came, whatever their encoding.
        let location = percent_encode(location.as_bytes().trim_ascii(), CONTROLS).to_string();
        let target = self.leading_to(&self.iri.resolve(&IriRef::escape(&location).ok()?));
        target.uri().is_some().then_some(target)
    }

    /// `target`, with this login if it has none of its own and the same origin (RFC 9110, 15.4).
    pub fn leading_to(&self, target: &Iri) -> Address {
        let mut target = Address::new(target);
        if target.login.is_empty() && target.origin() == self.origin() {
            target.login.clone_from(&self.login);
        }
        target
    }
}
