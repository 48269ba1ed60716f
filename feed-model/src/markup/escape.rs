//! Text as markup that shows it.

use std::borrow::Cow;

/// `text` as HTML that shows it, fit for a quoted attribute value too.
///
/// ```
/// assert_eq!(feed_model::escape_html("Vec<T> & more"), "Vec&lt;T&gt; &amp; more");
/// ```
pub fn escape(text: &str) -> Cow<'_, str> {
    if memchr::memchr3(b'&', b'<', b'>', text.as_bytes()).is_none() && !text.contains('"') {
        return text.into();
    }
    let mut html = String::with_capacity(text.len() + 16);
    push_escaped(&mut html, text, true);
    html.into()
}

pub(crate) fn push_escaped(html: &mut String, text: &str, quotes: bool) {
    let (bytes, mut done) = (text.as_bytes(), 0);
    let has_quotes = quotes && memchr::memchr(b'"', bytes).is_some();
    let next = |rest: &[u8]| match has_quotes {
        true => rest.iter().position(|byte| matches!(byte, b'&' | b'<' | b'>' | b'"')),
        false => memchr::memchr3(b'&', b'<', b'>', rest),
    };
    while let Some(at) = next(&bytes[done..]).map(|length| done + length) {
        let reference = match bytes[at] {
            b'&' => "&amp;",
            b'<' => "&lt;",
            b'>' => "&gt;",
            _ => "&quot;",
        };
        html.push_str(&text[done..at]);
        html.push_str(reference);
        done = at + 1;
    }
    html.push_str(&text[done..]);
}
