//! RSS's plain text, in which publishers put HTML too.

use std::fmt::Write;

use feed_model::__private::notes::{Field, PrivateMarkup};
use feed_model::markup::Markup;

use super::tag::Value;

/// The `text` of such a field, of the container that has `markup`.
#[inline]
pub(super) fn plain<'a>(markup: &Markup, field: Field, text: &'a str) -> Value<'a> {
    if markup.notes().is_plain(field) { Value::Plain(text) } else { Value::Text(text) }
}

/// Appends `text` with hexadecimal references, which say that it is no HTML (RSS Profile, 3.1).
pub(super) fn push(out: &mut String, text: &str) {
    for c in text.chars() {
        match c {
            '&' | '<' | '>' | '\r' | '\u{7F}'..='\u{9F}' => _ = write!(out, "&#x{:X};", u32::from(c)),
            _ => out.push(c),
        }
    }
}
