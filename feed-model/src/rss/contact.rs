use std::borrow::Cow;

use crate::value::{into_value, percent_decode, string_value};
use crate::{Code, Email, ValueError, XmlString};

/// An e-mail address, perhaps with a name: what RSS takes for an author or editor.
///
/// The usual form is `address (name)`. `name <address>` and a `mailto:` URL are legal too. For a name with no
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
into_value!(Contact, text, |text| text.parse());
into_value!(Contact, from Email, |email| Ok(Contact(email.into())));

impl Contact {
    /// The contact `address (name)`.
    pub fn new(email: &Email, name: &str) -> Self {
        Contact(format!("{email} ({name})").into())
    }

    fn check(text: &str) -> Result<(), ValueError> {
        XmlString::try_new(text)?;
        if split(&decoded(text)).is_some() {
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

/// The address and the name, which may be empty.
fn split(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_ascii();
    let commented = || {
        text.strip_suffix(')')?.match_indices('(').next().map(|(at, _)| (&text[..at], &text[at + 1..text.len() - 1]))
    };
    let bracketed =
        || text.strip_suffix('>')?.rsplit_once('<').map(|(name, email)| (email, name.trim_ascii().trim_matches('"')));
    let (email, name) = commented().or_else(bracketed).unwrap_or((text, ""));
    Some((email.trim_ascii(), name.trim_ascii())).filter(|(email, _)| Email::is_valid(email))
}

#[test]
fn reads_each_legal_form() {
    for (text, name) in [
        (" a@example.org\n", None),
        ("a@example.org (A (b) c)", Some("A (b) c")),
        ("\"A, B\" <a@example.org>", Some("A, B")),
        ("MAILTO:A%20%3Ca%40example.org%3E?subject=x", Some("A")),
    ] {
        let contact: Contact = text.parse().unwrap();
        assert_eq!((contact.email().as_str(), contact.name().as_deref()), ("a@example.org", name));
    }
    for text in ["", "A", "A (a@example.org)", "a@example.org A", "<A>"] {
        assert!(text.parse::<Contact>().is_err(), "{text}");
    }
}
