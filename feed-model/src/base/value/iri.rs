use std::borrow::Cow;
use std::fmt::Write;

use crate::base::bytes::contains;
use crate::{Code, ValueError, XmlString};

/// An IRI with a scheme (RFC 3987), such as an Atom id. It is compared character by character.
///
/// ```
/// # use feed_model::Iri;
/// let base: Iri = "https://example.org/café/menu".parse()?;
/// assert_eq!(base.resolve(&"../tea".parse()?), "https://example.org/tea");
/// assert_eq!(base.to_uri(), "https://example.org/caf%C3%A9/menu");
/// # Ok::<(), feed_model::ValueError>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Iri(XmlString);

/// An IRI, or a reference relative to a base (RFC 3987), such as the `href` of an Atom link.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct IriRef(XmlString);

/// A URI with a scheme (RFC 3986): what RSS takes for a link. It is all ASCII.
///
/// Parsing refuses other characters. A builder's setter takes any IRI and maps it, as [`Iri::to_uri`] does.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Uri(XmlString);

super::string_value!(Iri);
super::string_value!(IriRef);
super::string_value!(Uri);

impl Iri {
    fn check(text: &str) -> Result<(), ValueError> {
        if is_plain_web_address(text) || is_plain_name(text) { Ok(()) } else { check_absolute(text, "an IRI") }
    }

    /// Makes an IRI of an address as browsers take it, as [`IriRef::escape`] does. Use it for a feed's own address.
    ///
    /// # Errors
    /// If the address has no scheme, or is no IRI even so.
    ///
    /// ```
    /// # use feed_model::Iri;
    /// assert_eq!(Iri::escape("https://example.org/feed?tags[]=a b")?, "https://example.org/feed?tags%5B%5D=a%20b");
    /// assert!(Iri::escape("/feed").is_err());
    /// # Ok::<(), feed_model::ValueError>(())
    /// ```
    pub fn escape(text: &str) -> Result<Iri, ValueError> {
        IriRef::escape(text)?.as_str().parse()
    }

    /// The `http` or `https` address that a browser would open for `text`.
    ///
    /// `None` if it has braces, since `https://example.org/{id}` may be a template that was never filled in.
    pub(crate) fn of_web_address(text: &str) -> Option<Iri> {
        // Before the query, a browser takes a backslash for a slash.
        let (path, rest) = text.split_at(text.find(['?', '#']).unwrap_or(text.len()));
        let iri = Iri::escape(&(path.replace('\\', "/") + rest)).ok()?;
        let is_web = ["http", "https"].iter().any(|scheme| iri.scheme().eq_ignore_ascii_case(scheme));
        let has_host = oxiri::Iri::parse(iri.as_str()).ok()?.authority().is_some_and(|host| !host.is_empty());
        (is_web && has_host && !text.contains(['{', '}'])).then_some(iri)
    }

    /// The scheme as written, without its colon.
    pub fn scheme(&self) -> &str {
        scheme_of(self.as_str()).unwrap_or_default()
    }

    /// Resolves `reference` with this IRI as its base (RFC 3986, 5.2).
    pub fn resolve(&self, reference: &IriRef) -> Iri {
        let resolved = resolve_text(self.as_str(), reference.as_str());
        resolved.parse().unwrap_or_else(|_| {
            // `a:/x` and `..//b:c` give a path that reads as an authority, and a bad one. `/.` keeps it a path.
            Iri(resolved.replacen(":", ":/.", 1).into())
        })
    }

    /// Maps this IRI to a URI by percent-encoding what is not ASCII (RFC 3987, 3.1).
    pub fn to_uri(&self) -> Uri {
        self.clone().into_uri()
    }

    pub(crate) fn into_uri(self) -> Uri {
        Uri(if self.0.is_ascii() { self.0 } else { percent_encode(self.as_str(), |_, c| c.is_ascii()).into() })
    }
}

impl IriRef {
    fn check(text: &str) -> Result<(), ValueError> {
        if is_plain_web_address(text) || is_plain_path(text) {
            return Ok(());
        }
        oxiri::IriRef::parse(text).map(drop).map_err(|error| invalid(text, "an IRI reference", &error))
    }

    /// This reference as an [`Iri`], if it has a scheme.
    pub fn to_iri(&self) -> Option<Iri> {
        scheme_of(self.as_str()).map(|_| Iri(self.0.clone()))
    }

    /// Makes a reference of a link as people type it, by trimming it and percent-encoding what an IRI forbids.
    ///
    /// # Errors
    /// If that is not enough, as with a port that is no number, or a space in a host name.
    ///
    /// ```
    /// # use feed_model::IriRef;
    /// assert_eq!(IriRef::escape(" /a b/100%?q[]=é ")?, "/a%20b/100%25?q%5B%5D=é");
    /// # Ok::<(), feed_model::ValueError>(())
    /// ```
    pub fn escape(text: &str) -> Result<IriRef, ValueError> {
        if is_plain_path(text) || text.is_ascii() && oxiri::IriRef::parse(text).is_ok() {
            return Ok(IriRef(XmlString::trusted(text)));
        }
        // Browsers drop tabs and line breaks from an address.
        let text = text.trim().replace(['\t', '\n', '\r'], "");
        let path = path_start(&text);
        let first_segment = if path == 0 { text.find(['/', '?', '#']).unwrap_or(text.len()) } else { 0 };
        let fragment = text.find('#');
        let keep = |at: usize, c: char| match c {
            _ if at < path => true,
            '%' => starts_escape(&text, at),
            '#' => Some(at) == fragment,
            ':' => at >= first_segment,
            '\0'..='\u{7F}' => is_plain(c as u8),
            _ => oxiri::IriRef::parse(&*c.encode_utf8(&mut [0; 4])).is_ok(),
        };
        percent_encode(&text, keep).parse()
    }
}

impl Uri {
    pub(crate) const BLANK: Uri = Uri(XmlString::literal("about:blank"));

    /// Resolves the usual `/path` against the usual `https://host/page`, and gives `None` for anything else.
    pub(crate) fn resolve_plain(base: &str, path: &str) -> Option<Uri> {
        let is_plain = path.starts_with('/') && is_plain_path(path) && is_plain_web_address(base);
        let has_dot_segment = memchr::memchr_iter(b'.', path.as_bytes()).any(|at| path[..at].ends_with('/'));
        let origin = &base[..path_start(base)];
        (is_plain && !has_dot_segment && !origin.ends_with('/')).then(|| Uri(XmlString::joined(origin, path)))
    }

    /// Whether `text` is a URI that locates a thing. A `tag:` or `urn:` only names one.
    pub(crate) fn is_locator(text: &str) -> bool {
        let has_authority = || scheme_of(text).is_some_and(|scheme| text[scheme.len()..].starts_with("://"));
        is_plain_web_address(text) || has_authority() && Self::check(text).is_ok()
    }

    fn check(text: &str) -> Result<(), ValueError> {
        if is_plain_web_address(text) {
            return Ok(());
        }
        check_absolute(text, "a URL")?;
        if text.is_ascii() {
            return Ok(());
        }
        Err(ValueError::new(Code::IRI_FOR_URL, text, "a URL", "percent-encode the characters outside ASCII"))
    }

    /// The scheme as written, without its colon.
    pub fn scheme(&self) -> &str {
        scheme_of(self.as_str()).unwrap_or_default()
    }
}

fn check_absolute(text: &str, expected: &str) -> Result<(), ValueError> {
    // To escape the spaces of `no link yet` would not mend it, so the scheme is asked for first.
    if scheme_of(text.trim_start()).is_none()
        || !oxiri::IriRef::parse(text).map_err(|error| invalid(text, expected, &error))?.is_absolute()
    {
        return Err(ValueError::new(Code::INVALID_IRI, text, expected, "it needs a scheme, such as `https:`"));
    }
    Ok(())
}

#[cold]
fn invalid(text: &str, expected: &str, error: &oxiri::IriParseError) -> ValueError {
    let cause = match first_to_escape(text) {
        _ if text.trim() != text => "remove the white space around it".into(),
        Some(c) => format!("write {c:?} as `%{:02X}`", c as u32),
        None => error.to_string().escape_debug().to_string().replace("\\'", "'"),
    };
    ValueError::new(Code::INVALID_IRI, text, expected, cause)
}

/// The first ASCII character that cannot stand where it does.
fn first_to_escape(text: &str) -> Option<char> {
    let path = path_start(text);
    let fragment = text.find('#');
    let is_misplaced = |&(at, c): &(usize, char)| match c {
        // They enclose an IPv6 address.
        '[' | ']' => at >= path,
        '%' => !starts_escape(text, at),
        '#' => Some(at) != fragment,
        _ => c.is_ascii() && !is_plain(c as u8),
    };
    text.char_indices().find(is_misplaced).map(|(_, c)| c)
}

/// The offset after any scheme and authority.
fn path_start(text: &str) -> usize {
    let after_scheme = scheme_of(text).map_or(0, |scheme| scheme.len() + 1);
    match text[after_scheme..].strip_prefix("//") {
        Some(rest) => {
            text.len() - rest.len()
                + rest.bytes().position(|byte| matches!(byte, b'/' | b'?' | b'#')).unwrap_or(rest.len())
        }
        None => after_scheme,
    }
}

fn starts_escape(text: &str, at: usize) -> bool {
    text.as_bytes().get(at + 1..at + 3).is_some_and(|hex| hex.iter().all(u8::is_ascii_hexdigit))
}

/// Whether `byte` stands for itself anywhere in a path or a query. It does not branch, so a block is tested at once.
#[inline(always)]
fn is_plain(byte: u8) -> bool {
    let within = |first: u8, last: u8| byte.wrapping_sub(first) <= last - first;
    let is_mark = (byte == b'!') | (byte == b'$') | (byte == b'=') | (byte == b'_') | (byte == b'~');
    within(b'&', b';') | within(b'?', b'Z') | within(b'a', b'z') | is_mark
}

/// The [plain](is_plain) bytes that most addresses are made of, which take half as long to tell.
#[inline(always)]
fn is_commonest(byte: u8) -> bool {
    let is_letter = (byte | 0x20).wrapping_sub(b'a') < 26;
    // `=` and `?` differ in one bit.
    is_letter | (byte.wrapping_sub(b'&') <= b'9' - b'&') | (byte | 2 == b'?') | (byte == b'_')
}

/// Accepts the usual `https://host/path?query` without running the whole grammar.
#[inline]
fn is_plain_web_address(text: &str) -> bool {
    let Some(rest) = text.strip_prefix("https://").or_else(|| text.strip_prefix("http://")) else { return false };
    let rest = rest.as_bytes();
    // A port or a user has rules of its own, so `:` and `@` are plain only after the host.
    let is_mark = |byte: u8| (byte == b':') | (byte == b'@');
    !contains(rest, |byte| !is_commonest(byte))
        || !contains(rest, |byte| !is_plain(byte) | is_mark(byte))
        || rest.iter().find(|&&byte| byte == b'/' || is_mark(byte)) == Some(&b'/') && are_plain(rest)
}

/// Accepts the usual `tag:` and `urn:` likewise.
fn is_plain_name(text: &str) -> bool {
    matches!(text.as_bytes(), [b't', b'a', b'g', b':', rest @ ..] | [b'u', b'r', b'n', b':', rest @ ..]
        if !rest.starts_with(b"/") && are_plain(rest))
}

/// Accepts the usual `/path?query` and `path` likewise.
fn is_plain_path(text: &str) -> bool {
    match text.as_bytes() {
        [b'/', b'/', ..] => false,
        path @ [b'/', ..] => are_plain(path),
        path => !contains(path, |byte| !is_plain(byte) | (byte == b':')),
    }
}

fn are_plain(bytes: &[u8]) -> bool {
    !contains(bytes, |byte| !is_commonest(byte)) || !contains(bytes, |byte| !is_plain(byte))
}

/// The scheme that `text` starts with, whether or not the rest is an IRI.
pub fn scheme_of(text: &str) -> Option<&str> {
    let end = text.bytes().position(|b| !(b.is_ascii_alphanumeric() || matches!(b, b'+' | b'-' | b'.')))?;
    (text.as_bytes()[end] == b':' && text.as_bytes()[0].is_ascii_alphabetic()).then(|| &text[..end])
}

/// Resolves by RFC 3986, 5.2, without asking either side to be valid or the base to be absolute.
pub fn resolve_text(base: &str, reference: &str) -> String {
    oxiri::IriRef::parse_unchecked(base).resolve_unchecked(&oxiri::IriRef::parse_unchecked(reference)).into_inner()
}

fn percent_encode(text: &str, keep: impl Fn(usize, char) -> bool) -> Cow<'_, str> {
    if text.char_indices().all(|(at, c)| keep(at, c)) {
        return text.into();
    }
    let mut encoded = String::with_capacity(text.len() + 16);
    for (at, c) in text.char_indices() {
        if keep(at, c) {
            encoded.push(c);
        } else {
            for byte in c.encode_utf8(&mut [0; 4]).bytes() {
                let _ = write!(encoded, "%{byte:02X}");
            }
        }
    }
    encoded.into()
}

/// Undoes percent-encoding. A `%` that starts no escape stays.
pub fn percent_decode(text: &str) -> String {
    let (mut rest, mut bytes) = (text.as_bytes(), Vec::with_capacity(text.len()));
    let hex = |digit: &u8| char::from(*digit).to_digit(16);
    while let [first, tail @ ..] = rest {
        rest = tail;
        if let (b'%', [high, low, tail @ ..]) = (first, rest)
            && let (Some(high), Some(low)) = (hex(high), hex(low))
        {
            bytes.push((high * 16 + low) as u8);
            rest = tail;
        } else {
            bytes.push(*first);
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

impl From<Iri> for IriRef {
    fn from(iri: Iri) -> Self {
        IriRef(iri.0)
    }
}

impl From<Uri> for IriRef {
    fn from(uri: Uri) -> Self {
        IriRef(uri.0)
    }
}

impl From<Uri> for Iri {
    fn from(uri: Uri) -> Self {
        Iri(uri.0)
    }
}

/// Percent-encodes what a `Url` may hold and an IRI may not, such as `[`, `|` and `^`. Needs the feature `url`.
#[cfg(feature = "url")]
impl From<&url::Url> for Iri {
    fn from(url: &url::Url) -> Self {
        let text = url.as_str();
        let path = path_start(text);
        // `escape` leaves the authority alone, where a `Url` allows `{` and a lone `%`. Brackets there enclose IPv6.
        let keep =
            |at, c| at >= path || is_plain(c as u8) || matches!(c, '[' | ']') || c == '%' && starts_escape(text, at);
        Iri::escape(&percent_encode(text, keep)).expect("a `Url` has a scheme, and its port is a number")
    }
}

/// As for `&Url`.
#[cfg(feature = "url")]
impl From<url::Url> for Iri {
    fn from(url: url::Url) -> Self {
        Iri::from(&url)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_cut_accepts_only_what_the_grammar_does() {
        let parts = ["", "a", "/", ":", "@", "?", "#", "%", "[", " ", "é", "80", "\"", "<", "^", "`", "|", "\\"];
        let mut accepted = 0;
        for (a, b, c) in parts.iter().flat_map(|a| parts.iter().flat_map(move |b| parts.map(move |c| (a, b, c)))) {
            for text in ["http://", "tag:", "/", ""].map(|start| format!("{start}{a}{b}{c}")) {
                let is_absolute = is_plain_web_address(&text) || is_plain_name(&text);
                if is_absolute || is_plain_path(&text) {
                    accepted += 1;
                    assert_eq!(
                        oxiri::IriRef::parse(&*text).map(|it| it.is_absolute()).ok(),
                        Some(is_absolute),
                        "{text}"
                    );
                }
            }
        }
        assert!(accepted > 500);
    }

    #[test]
    fn the_short_cut_resolves_as_the_rules_do() {
        let parts = ["", "a", "/", ":", "?", "#", ".", "..", " "];
        let mut taken = 0;
        for (a, b, c) in parts.iter().flat_map(|a| parts.iter().flat_map(move |b| parts.map(move |c| (a, b, c)))) {
            for base in [format!("http://{a}{b}"), format!("https://example.org{b}{c}")] {
                let path = format!("{a}{b}{c}");
                if let Some(uri) = Uri::resolve_plain(&base, &path) {
                    taken += 1;
                    assert_eq!(uri.as_str(), resolve_text(&base, &path), "{path} on {base}");
                }
            }
        }
        assert!(taken > 10);
    }

    #[test]
    fn the_short_cut_sees_each_byte_at_each_offset() {
        for (byte, length) in (0..128u8).flat_map(|byte| [1, 15, 16, 17, 40].map(|length| (byte, length))) {
            let is_allowed = byte.is_ascii_alphanumeric() || b"-._~!$&'()*+,;=:@/?".contains(&byte);
            for at in 0..length {
                let mut bytes = vec![b'a'; length];
                bytes[at] = byte;
                assert_eq!(are_plain(&bytes), is_allowed, "{byte} at {at} of {length}");
            }
        }
    }

    #[test]
    fn resolution_always_gives_an_iri() {
        for (base, reference, expected) in [
            ("https://example.org/a/b?q#f", "", "https://example.org/a/b?q"),
            ("https://example.org/a/b", "../../c", "https://example.org/c"),
            ("https://example.org/a/b", "//example.net", "https://example.net"),
            ("a:/x", "..//b:c", "a:/.//b:c"),
        ] {
            let resolved = base.parse::<Iri>().unwrap().resolve(&reference.parse().unwrap());
            assert_eq!(resolved, expected);
            assert!(resolved.as_str().parse::<Iri>().is_ok());
        }
    }

    #[test]
    fn escaping_mends_paths_but_not_hosts() {
        assert_eq!(IriRef::escape("http://example.org/{a}#b#c%41").unwrap(), "http://example.org/%7Ba%7D#b%23c%41");
        assert_eq!(IriRef::escape("1:2/3:4").unwrap(), "1%3A2/3:4");
        assert_eq!(IriRef::escape("http://[::1]/\n[").unwrap(), "http://[::1]/%5B");
        assert!(IriRef::escape("http://exa mple.org/").is_err());
    }

    #[test]
    fn errors_name_the_remedy() {
        assert!("a b".parse::<IriRef>().unwrap_err().to_string().ends_with("write ' ' as `%20`"));
        assert!(" a".parse::<IriRef>().unwrap_err().to_string().ends_with("white space around it"));
        assert!("no link yet".parse::<Uri>().unwrap_err().to_string().contains("it needs a scheme"));
        assert!(" urn:a".parse::<Iri>().unwrap_err().to_string().ends_with("white space around it"));
        assert_eq!("https://example.org/é".parse::<Uri>().unwrap_err().code(), Code::IRI_FOR_URL);
    }

    #[test]
    fn decoding_leaves_a_lone_percent_sign() {
        assert_eq!(percent_decode("a%40b%c3%A9%4%"), "a@bé%4%");
    }
}
