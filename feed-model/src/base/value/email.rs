use crate::{Code, ValueError, XmlString};

/// An e-mail address with no name around it: the `addr-spec` of RFC 2822, 3.4.1, without comments.
///
/// ```
/// # use feed_model::Email;
/// assert!("editor+feeds@example.org".parse::<Email>().is_ok());
/// assert!("Editor <editor@example.org>".parse::<Email>().is_err());
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Email(XmlString);

super::string_value!(Email);

impl Email {
    fn check(text: &str) -> Result<(), ValueError> {
        if Self::is_valid(text) {
            return Ok(());
        }
        let cause = "write the address alone, as in `editor@example.org`";
        Err(ValueError::new(Code::INVALID_EMAIL, text, "an e-mail address", cause))
    }

    pub(crate) fn is_valid(text: &str) -> bool {
        text.rsplit_once('@').is_some_and(|(local, domain)| {
            (is_dot_atom(local) || is_enclosed(local, b'"', b'"'))
                && (is_dot_atom(domain) || is_enclosed(domain, b'[', b']'))
        })
    }
}

fn is_dot_atom(text: &str) -> bool {
    let is_atext = |b: u8| b.is_ascii_alphanumeric() || b"!#$%&'*+-/=?^_`{|}~".contains(&b);
    text.split('.').all(|atom| !atom.is_empty() && atom.bytes().all(is_atext))
}

/// Printable ASCII between two delimiters, which occur inside only after a backslash.
pub(super) fn is_enclosed(text: &str, open: u8, close: u8) -> bool {
    let [first, inner @ .., last] = text.as_bytes() else { return false };
    let mut escaped = false;
    let all_legal = inner.iter().all(|&b| {
        let legal = (b' '..=b'~').contains(&b) && (escaped || (b != open && b != close));
        escaped = !escaped && b == b'\\';
        legal
    });
    *first == open && *last == close && all_legal && !escaped
}

#[test]
fn follows_the_addr_spec() {
    for good in ["a@b", "o'n.e~@example.org", r#""a @\"b"@example.org"#, "a@[192.0.2.1]"] {
        assert!(Email::is_valid(good), "{good}");
    }
    for bad in ["", "a", "@b", "a@", "a..b@c", "a b@c", "é@c", "a@b (c)", r#""a\"@b"#, r#""a"b"@c"#, "a@[[]"] {
        assert!(!Email::is_valid(bad), "{bad}");
    }
}
