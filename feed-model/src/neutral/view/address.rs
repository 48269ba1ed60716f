//! Addresses, and the bases that they are resolved against.

use std::borrow::Cow;
use std::fmt;
use std::ops::Deref;

use crate::base::budget::Budget;
use crate::base::value::{into_value, resolve_text, scheme_of};
use crate::markup::{Element, Markup};
use crate::{Iri, IriRef, Uri, ValueError, html, namespace};

/// The address of a link, as published and resolved against `xml:base` and the document's own address.
///
/// Its scheme is never `javascript`, `vbscript` or `data`, but need not be [that of the web](Self::is_web). It is
/// relative only if no usable base is known. Like an address that people type, it may hold spaces;
/// [`to_iri`](Self::to_iri) gives a checked one, and a setter of an address mends it in the same way. It derefs to `str`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address<'a>(Cow<'a, str>);

impl<'a> Address<'a> {
    /// The address as text.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The address as an IRI, with what an IRI forbids percent-encoded.
    ///
    /// # Errors
    /// If it is relative, or is no IRI even so.
    pub fn to_iri(&self) -> Result<Iri, ValueError> {
        IriRef::escape(&self.0)?.as_str().parse()
    }

    /// Whether it was put together from a base.
    pub(super) fn is_resolved(&self) -> bool {
        matches!(self.0, Cow::Owned(_))
    }

    /// Whether it is an absolute HTTP or HTTPS address. Ask before you fetch it or link to it, since a feed may give
    /// any other scheme, such as `file`.
    pub fn is_web(&self) -> bool {
        scheme_of(&self.0).is_some_and(|scheme| ["http", "https"].iter().any(|web| web.eq_ignore_ascii_case(scheme)))
    }

    pub(super) fn into_owned(self) -> Address<'static> {
        Address(self.0.into_owned().into())
    }

    fn checked(text: Cow<'a, str>) -> Option<Self> {
        let runs_code =
            |scheme: &str| ["javascript", "vbscript", "data"].iter().any(|s| s.eq_ignore_ascii_case(scheme));
        (!text.is_empty() && !scheme_of(strip(&text)).is_some_and(runs_code)).then_some(Address(text))
    }
}

/// Browsers ignore spaces and controls around an address (WHATWG URL, 4.4).
#[inline]
fn strip(text: &str) -> &str {
    text.trim_matches(|c: char| c <= ' ' || c.is_whitespace())
}

/// Browsers also ignore tabs and line breaks inside an address, even in its scheme.
#[inline]
fn clean(text: &str) -> Cow<'_, str> {
    let text = strip(text);
    match memchr::memchr3(b'\t', b'\n', b'\r', text.as_bytes()) {
        None => text.into(),
        Some(_) => text.replace(['\t', '\n', '\r'], "").into(),
    }
}

/// Like [`clean`], for an address that may have been escaped once or twice too often. Only `&amp;` and references by
/// number count, since a query may have a parameter of any other name.
#[inline]
fn unescaped(text: &str) -> Cow<'_, str> {
    let is_read =
        |reference: &str, _: &str| reference == "amp;" || reference.starts_with('#') && reference.ends_with(';');
    match html::decode(text, is_read) {
        Cow::Borrowed(text) => clean(text),
        Cow::Owned(once) => clean(&html::decode(&once, is_read)).into_owned().into(),
    }
}

fn is_same_document(reference: &str) -> bool {
    reference.is_empty() || reference.starts_with('#')
}

/// `about:blank` stands where a link is required and none is known, so nothing is relative to it.
fn is_new_base(base: &str) -> bool {
    !is_same_document(base) && base != Uri::BLANK.as_str()
}

/// The scheme that `reference` lacks, if it starts with a host and so is no path: `www.example.org/a` anywhere, or
/// `example.org/a` on example.org.
fn missing_scheme<'b>(reference: &str, base: Option<&'b str>) -> Option<&'b str> {
    let host = |address: &'_ str| address.split(['/', '?', '#']).next().unwrap_or_default().to_ascii_lowercase();
    let first = host(reference);
    match base.and_then(|base| base.split_once("://")) {
        Some((scheme, rest)) if first.contains('.') && first == host(rest) => Some(scheme),
        // `www.html` is a file.
        _ => first.strip_prefix("www.").is_some_and(|domain| domain.contains('.')).then_some("http"),
    }
}

/// The longest base that counts (RFC 9110, 4.1). Every relative address takes as long as its base, so without a
/// bound, a small feed could cost time and memory by the square of its size.
pub(crate) const MAX_BASE: usize = 8000;

/// The bases in force at some place, from the last absolute one inward. They are joined only for a relative address.
#[derive(Clone, Copy, Default)]
pub(crate) struct Scope<'a> {
    /// Room for the deepest chain: the address, `rss`, `channel`, `item`, `media:group`, `media:content` and its child.
    bases: [&'a str; 7],
    count: u8,
    /// Whether to leave out even the resolving that the reader did, as keys and fingerprints do.
    pub as_written: bool,
    /// Whether a base is the publisher's own, and not only the document's address.
    pub has_xml_base: bool,
    fetched: Fetched,
}

/// Whether the bases amount to the address that the document was fetched from. That may hold a token, so it resolves
/// relative addresses and is never written itself.
#[derive(Clone, Copy, Default, PartialEq)]
enum Fetched {
    #[default]
    No,
    /// They do, and a reader may see it.
    Shown,
    /// They do, and what is resolved is to be published.
    Hidden,
}

impl<'a> Scope<'a> {
    pub fn as_written() -> Self {
        Scope { as_written: true, ..Scope::default() }
    }

    /// The scope around a document that was fetched from `address`.
    pub fn fetched(address: &'a str) -> Self {
        Scope { fetched: Fetched::Shown, ..Scope::default().with(Some(address)) }
    }

    /// Whether the base is the address that the document was fetched from.
    pub fn is_fetched(&self) -> bool {
        self.fetched != Fetched::No
    }

    /// The same, for addresses that are to be published.
    pub fn public(self) -> Self {
        Scope { fetched: if self.is_fetched() { Fetched::Hidden } else { Fetched::No }, ..self }
    }

    /// Whether `reference` stays as it is, because it stands for the hidden address itself (RFC 3986, 4.4).
    pub fn hides(&self, reference: &str) -> bool {
        self.fetched == Fetched::Hidden && is_same_document(&unescaped(reference))
    }

    /// The same, with `outer` around its outermost base.
    pub fn inside_of(self, outer: Self) -> Self {
        let Scope { bases, count, .. } = self.bases().fold(outer, |scope, base| scope.with(Some(base)));
        Scope { bases, count, ..self }
    }

    #[inline]
    pub fn with(mut self, base: Option<&'a str>) -> Self {
        if base.is_some_and(|base| base.len() > MAX_BASE) {
            self.count = 0;
            self.fetched = Fetched::No;
        } else if let Some(base) = base.map(strip).filter(|base| is_new_base(base)) {
            self.fetched = Fetched::No;
            let at = if scheme_of(base).is_some() { 0 } else { usize::from(self.count).min(self.bases.len() - 1) };
            self.bases[at] = base;
            self.count = at as u8 + 1;
        }
        self
    }

    /// The scope inside a container or a simple child.
    #[inline]
    pub fn within(self, markup: impl Into<Option<&'a Markup>>) -> Self {
        self.with_xml_base(markup.into().and_then(Markup::base).map(IriRef::as_str))
    }

    /// The scope inside a foreign element.
    pub fn inside(self, element: &'a Element) -> Self {
        self.with_xml_base(element.attribute(namespace::XML, "base"))
    }

    #[inline]
    fn with_xml_base(mut self, base: Option<&'a str>) -> Self {
        self.has_xml_base |= base.is_some();
        self.with(base)
    }

    /// The bases, to be stored. Two or more say that there is an `xml:base`, so a lone one follows a mark: `#` if it
    /// is the address that the feed was fetched from, as under `xml:base=""`, and otherwise an empty string.
    pub fn to_stored(self) -> Vec<String> {
        let mark = (self.has_xml_base && self.count == 1).then_some(if self.is_fetched() { "#" } else { "" });
        mark.into_iter().chain(self.bases()).map(String::from).collect()
    }

    /// The scope of stored bases. A lone one may be the feed's web site, which loses nothing by being hidden.
    pub fn of(bases: &'a [String]) -> Self {
        let scope = match bases {
            [address] => Scope::fetched(address),
            [mark, address] if mark == "#" => Scope::fetched(address),
            _ => bases.iter().fold(Scope::default(), |scope, base| scope.with(Some(base))),
        };
        Scope { has_xml_base: bases.len() > 1, ..scope }
    }

    pub fn bases(&self) -> impl Iterator<Item = &'a str> {
        self.bases[..usize::from(self.count)].iter().copied()
    }

    /// The one base that the chain amounts to.
    fn joined(&self) -> Option<Cow<'a, str>> {
        self.bases().map(clean).reduce(|outer, inner| resolve_text(&outer, &inner).into())
    }

    /// `None` if the address is blank or unsafe.
    #[inline]
    pub fn resolve(&self, reference: &'a str) -> Option<Address<'a>> {
        let reference = Some(unescaped(reference)).filter(|reference| !reference.is_empty())?;
        if scheme_of(&reference).is_some() || self.hides(&reference) {
            return Address::checked(reference);
        }
        let base = self.joined();
        Address::checked(match (missing_scheme(&reference, base.as_deref()), &base) {
            (Some(scheme), _) if !self.as_written => format!("{scheme}://{reference}").into(),
            (_, Some(base)) => resolve_text(base, &reference).into(),
            (_, None) => reference,
        })
    }

    /// Like [`resolve`](Self::resolve), where the empty reference stands for the base (RFC 3986, 4.4).
    #[inline]
    pub fn resolve_or_base(&self, reference: &'a str) -> Option<Address<'a>> {
        if reference.is_empty() { self.base() } else { self.resolve(reference) }
    }

    /// `html` with its relative addresses resolved, for as long as `budget` lasts.
    pub fn resolve_in_html(&self, html: &str, budget: &mut Budget) -> String {
        let resolved = html::map_addresses(html, |reference| {
            if !html::needs_base(reference) || budget.check().is_err() {
                return None;
            }
            let address = self.resolve(reference)?;
            budget.charge_address(address.len().saturating_sub(reference.len())).ok()?;
            Some(address.into())
        });
        resolved.into_owned()
    }

    /// `None` if there is none, or it is hidden.
    pub fn base(&self) -> Option<Address<'a>> {
        if self.fetched == Fetched::Hidden {
            return None;
        }
        Address::checked(self.joined()?)
    }
}

macro_rules! escaped {
    ($($target:ty),*) => {$(
        into_value!($target, from &Address<'_>, |address| IriRef::escape(address)?.into_value());
        into_value!($target, from Address<'_>, |address| (&address).into_value());
    )*};
}
escaped!(Iri, IriRef, Uri);

impl Deref for Address<'_> {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        &self.0
    }
}

impl AsRef<str> for Address<'_> {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl From<Address<'_>> for String {
    fn from(address: Address<'_>) -> String {
        address.0.into_owned()
    }
}

impl PartialEq<str> for Address<'_> {
    fn eq(&self, other: &str) -> bool {
        self.0 == other
    }
}

impl PartialEq<&str> for Address<'_> {
    fn eq(&self, other: &&str) -> bool {
        self.0 == *other
    }
}

impl fmt::Display for Address<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl fmt::Debug for Address<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn resolve(bases: &[&str], reference: &str) -> Option<String> {
        bases.iter().fold(Scope::default(), |scope, base| scope.with(Some(base))).resolve(reference).map(String::from)
    }

    #[test]
    fn bases_nest() {
        for (bases, reference, expected) in [
            (&["https://example.org/a/b", "c/", "d/"][..], "../e f", "https://example.org/a/c/e f"),
            (&["https://example.org/a/b?q", "c/"], "/e", "https://example.org/e"),
            (&["https://example.org/a", "//example.net/b/"], "/e", "https://example.net/e"),
            (&["https://example.org/a", "http://example.net/b/"], "//example.com", "http://example.com"),
            (&["/a/"], "é", "/a/é"),
            (&[], " a\n/b ", "a/b"),
        ] {
            assert_eq!(resolve(bases, reference).as_deref(), Some(expected));
        }
    }

    #[test]
    fn an_overlong_base_leaves_an_address_relative() {
        let long = "a/".repeat(MAX_BASE);
        assert_eq!(resolve(&["https://example.org/", &long], "b").as_deref(), Some("b"));
        assert_eq!(resolve(&[&long, "https://example.org/"], "b").as_deref(), Some("https://example.org/b"));
    }

    #[test]
    fn no_mix_of_pieces_gives_a_script() {
        let pieces = [
            "",
            "/",
            "./",
            "../",
            "//",
            ":",
            "?",
            "é",
            "\u{1} ",
            "\u{A0}",
            "Java\tScript:",
            "&#100;ata:",
            "data:",
            "a:",
            "&#9;",
        ];
        let texts: Vec<String> = pieces.iter().flat_map(|a| pieces.map(|b| format!("{a}{b}"))).collect();
        let mut given = 0;
        for address in texts.iter().flat_map(|base| texts.iter().filter_map(|text| resolve(&[base], text))) {
            let seen = address.replace('\t', "").trim_start_matches(|c| c <= ' ').to_lowercase();
            assert!(!seen.starts_with("javascript:") && !seen.starts_with("data:"), "{address:?}");
            given += 1;
        }
        assert!(given > 10_000);
    }
}
