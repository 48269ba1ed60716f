//! Finds links that depend on a base.

use super::tokens::{Token, Tokens};
use crate::value::scheme_of;

/// The first `href` or `src` in `html` that leads nowhere without a base, as it is written.
///
/// A fragment points within the text itself, and `//host` works in any web page, so neither counts.
pub fn relative_address(html: &str) -> Option<&str> {
    let attributes = Tokens::new(html).filter_map(|token| match token {
        Token::Start(tag) => Some(tag.attributes),
        _ => None,
    });
    attributes
        .flatten()
        .filter(|(name, _)| name.eq_ignore_ascii_case("href") || name.eq_ignore_ascii_case("src"))
        .map(|(_, value)| value.trim_ascii())
        .filter(|value| !value.is_empty() && !value.starts_with('#') && !value.starts_with("//"))
        .find(|value| scheme_of(value).is_none() && scheme_of(&super::to_plain(value)).is_none())
}

/// Whether `html` seems to have an attribute whose address needs a base. It errs towards yes, where
/// [`relative_address`] errs towards no.
pub fn may_need_base(html: &str) -> bool {
    memchr::memchr_iter(b'=', html.as_bytes()).any(|at| {
        let before = html.as_bytes()[..at].trim_ascii_end();
        let is_named = |name: &[u8]| {
            before.len().checked_sub(name.len()).is_some_and(|start| before[start..].eq_ignore_ascii_case(name))
        };
        [&b"href"[..], b"src", b"srcset", b"poster", b"cite"].into_iter().any(is_named) && {
            let value = html[at + 1..].trim_start_matches(['"', '\'', ' ']);
            scheme_of(value).is_none() && !value.starts_with('#')
        }
    })
}

#[test]
fn only_what_needs_a_base_counts() {
    let fine = "<a href='https://example.org/'><a href=#1><img src=//example.org/a><a href='&#109;ailto:a'> src=a";
    assert_eq!(relative_address(fine), None);
    assert_eq!(relative_address("<a href=''><IMG SRC=' ../a:b '>"), Some("../a:b"));
}
