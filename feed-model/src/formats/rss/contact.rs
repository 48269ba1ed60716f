use std::borrow::Cow;

use crate::base::value::xml_string::find_forbidden;
use crate::base::value::{into_value, percent_decode, string_value};
use crate::{Code, Email, ValueError, XmlString};

/// An e-mail address, perhaps with a name: what RSS takes for an author or editor.
///
/// The usual form is `address (name)`. `name <address>`, `(name) address` and a `mailto:` URL are legal too. For a name with no
/// address, use Dublin Core's `creator`.
///
/// ```
/// # use feed_model::rss::Contact;
/// let contact: Contact = "editor@example.org (Example Editor)".parse()?;
/// assert_eq!(contact.email(), "editor@example.org");
/// assert_eq!(contact.name().as_deref(), Some("Example Editor"));
/// # Ok::<(), feed_model::ValueError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Contact(XmlString);

string_value!(Contact);
into_value!(Contact);
into_value!(Contact, text, |text| crate::base::value::checked(text));
into_value!(Contact, from Email, |email| Ok(Contact(email.into())));

impl Contact {
    /// The contact `address (name)`.
    pub fn new(email: &Email, name: &str) -> Self {
        Contact(format!("{email} ({name})").into())
    }

    fn check(text: &str) -> Result<(), ValueError> {
        if find_forbidden(text).is_some() {
            XmlString::try_new(text)?;
        }
        let address = decoded(text);
        if address.bytes().any(|byte| byte == b'@') && split(&address).is_some() {
            return Ok(());
        }
        let cause = "write `editor@example.org (Name)`, or put a name alone in `dc:creator`";
        Err(ValueError::new(Code::INVALID_EMAIL, text, "an e-mail address", cause))
    }

    /// The address.
    pub fn email(&self) -> Email {
        let text = decoded(self.as_str());
        split(&text).and_then(|(email, _)| email.parse().ok()).expect("a contact was checked to hold an address")
    }

    /// The name, if there is one.
    pub fn name(&self) -> Option<Cow<'_, str>> {
        let name = match decoded(self.as_str()) {
            Cow::Borrowed(text) => Cow::Borrowed(split(text)?.1),
            Cow::Owned(text) => Cow::Owned(split(&text)?.1.to_owned()),
        };
        Some(name).filter(|name| !name.is_empty())
    }
}

/// The text itself, or what a `mailto:` URL addresses (RFC 2368).
fn decoded(text: &str) -> Cow<'_, str> {
    match text.trim_ascii().split_at_checked("mailto:".len()) {
        Some((scheme, rest)) if scheme.eq_ignore_ascii_case("mailto:") => {
            percent_decode(rest.split('?').next().unwrap_or_default()).into()
        }
        _ => text.into(),
    }
}

/// The address and the name, in a legal form of a contact or else as the one address among other words.
pub(crate) fn split_loosely(text: &str) -> Option<(&str, Cow<'_, str>)> {
    if let Some((address, name)) = text.contains('@').then(|| split(text))? {
        return Some((address, name.into()));
    }
    let words = text.split(|c: char| c.is_whitespace() || "()<>[]\",".contains(c));
    let mut words = words.filter(|word| word.contains('@'));
    let word = words.next().filter(|_| words.next().is_none())?;
    let address = word.split_once(':').filter(|(it, _)| it.eq_ignore_ascii_case("mailto")).map_or(word, |(_, it)| it);
    let (before, after) = text.split_once(word).filter(|_| Email::is_valid(address))?;
    if crate::html::has_tags(text) {
        // `<a href="mailto:a@example.org">Name</a>`
        let shown = crate::html::to_plain(text).replace(address, "");
        return Some((address, shown.trim().to_owned().into()));
    }
    let rest =
        [before.trim_end_matches(['(', '<', '[', '"', ' ']), after.trim_start_matches([')', '>', ']', '"'])].concat();
    let name = rest.trim_matches(|c: char| c.is_whitespace() || ",-:\"".contains(c));
    let inner = name.strip_prefix(['(', '<', '[']).and_then(|name| name.strip_suffix([')', '>', ']']));
    Some((address, inner.unwrap_or(name).trim().to_owned().into()))
}

/// The address and the name, which may be empty.
fn split(text: &str) -> Option<(&str, &str)> {
    split_usual(text).or_else(|| {
        // RFC 2822, 3.4, allows a comment before an address, and one after the brackets around it.
        let (first, rest) = leading_comments(text);
        let (mailbox, last) = rest.split_at(find_unquoted(rest, b'(').unwrap_or(rest.len()));
        let (last, stray) = leading_comments(last);
        let (email, name) = split_usual(mailbox).filter(|_| stray.is_empty())?;
        Some((email, [name, first, last].into_iter().find(|name| !name.is_empty()).unwrap_or_default()))
    })
}

/// The text of the first of the comments that `text` starts with, and what follows the last.
fn leading_comments(text: &str) -> (&str, &str) {
    let mut first = None;
    let mut rest = text.trim_ascii();
    while rest.starts_with('(') {
        let mut depth = 0;
        let closes = |byte| {
            depth += i64::from(byte == b'(') - i64::from(byte == b')');
            depth == 0
        };
        let Some(end) = rest.bytes().position(closes) else { break };
        first.get_or_insert(rest[1..end].trim_ascii());
        rest = rest[end + 1..].trim_ascii();
    }
    (first.unwrap_or_default(), rest)
}

/// `address`, `address (name)` or `name <address>`.
fn split_usual<'a>(text: &'a str) -> Option<(&'a str, &'a str)> {
    let text = text.trim_ascii();
    let commented = || {
        let inner = text.strip_suffix(')')?;
        find_unquoted(inner, b'(').map(|at| (&inner[..at], &inner[at + 1..]))
    };
    let bracketed = |at: Option<usize>| {
        let (name, email) = text.strip_suffix('>')?.split_at(at?);
        Some((&email[1..], name.trim_ascii().trim_matches('"')))
    };
    let valid = |(email, name): (&'a str, &'a str)| {
        Email::is_valid(email.trim_ascii()).then(|| (email.trim_ascii(), name.trim_ascii()))
    };
    valid(commented().or_else(|| bracketed(text.rfind('<'))).unwrap_or((text, "")))
        .or_else(|| valid(bracketed(find_unquoted(text, b'<'))?))
}

/// The first `wanted` outside `"…"` and `[…]`, in which an address may have any punctuation.
fn find_unquoted(text: &str, wanted: u8) -> Option<usize> {
    let (mut closer, mut is_escaped) = (None, false);
    text.bytes().position(|byte| {
        let is_found = closer.is_none() && byte == wanted;
        (closer, is_escaped) = match (closer, byte) {
            (None, b'"') => (Some(b'"'), false),
            (None, b'[') => (Some(b']'), false),
            (Some(_), b'\\') if !is_escaped => (closer, true),
            (Some(end), _) if byte == end && !is_escaped => (None, false),
            _ => (closer, false),
        };
        is_found
    })
}

#[test]
fn an_address_may_quote_the_punctuation_of_a_contact() {
    for address in [r#""a(b<"@example.org"#, r#""\"(\\"@example.org"#, r#"a@[(<"]"#, r#""[)>"@[\](]"#] {
        let email: Email = address.parse().unwrap();
        for contact in [Contact::new(&email, "A (b)"), format!("A (b) <{address}>").parse().unwrap()] {
            assert_eq!((&contact.email(), contact.name().as_deref()), (&email, Some("A (b)")));
            assert_eq!(contact.as_str().parse().as_ref(), Ok(&contact));
        }
    }
}

#[test]
fn reads_each_legal_form() {
    for (text, name) in [
        (" a@example.org\n", None),
        ("a@example.org (A (b) c)", Some("A (b) c")),
        ("\"A, B\" <a@example.org>", Some("A, B")),
        ("(A (b)) a@example.org", Some("A (b)")),
        ("(A)(b) a@example.org (c)", Some("A")),
        ("A <a@example.org> (b)", Some("A")),
        ("MAILTO:A%20%3Ca%40example.org%3E?subject=x", Some("A")),
    ] {
        let contact: Contact = text.parse().unwrap();
        assert_eq!((contact.email().as_str(), contact.name().as_deref()), ("a@example.org", name));
    }
    for text in ["", "A", "A (a@example.org)", "a@example.org A", "<A>", "(A a@example.org", "(a@example.org)"] {
        assert!(text.parse::<Contact>().is_err(), "{text}");
    }
}
