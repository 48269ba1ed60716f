//! The addresses in HTML.

use std::borrow::Cow;

use super::entity::decode_attribute;
use super::escape;
use super::tokens::{Token, Tokens};
use crate::base::value::scheme_of;

/// Whether this attribute holds an address, or a list of them.
pub(super) fn holds_address(element: &str, attribute: &str) -> bool {
    let is = |name: &str| attribute.eq_ignore_ascii_case(name);
    is("href") || is("src") || is("srcset") || is("poster") || is("cite") || (is("data") && element == "object")
}

/// Whether an address is relative, and more than a link within its text.
pub fn needs_base(address: &str) -> bool {
    scheme_of(address).is_none() && !address.starts_with('#')
}

/// Whether `html` has an address that [needs a base](needs_base).
pub fn has_relative_address(html: &str) -> bool {
    let mut has_one = false;
    map_addresses(html, |address| {
        has_one |= needs_base(address);
        None
    });
    has_one
}

/// `html` with each address replaced by what `map` gives for it. All else keeps its bytes.
///
/// `map` gets an address trimmed and with its references read, and gives `None` to leave it.
pub fn map_addresses(html: &str, mut map: impl FnMut(&str) -> Option<String>) -> Cow<'_, str> {
    let mut mapped = String::new();
    let mut done = 0;
    for token in Tokens::new(html) {
        let Token::Start(tag) = token else { continue };
        for (name, value) in tag.attributes.filter(|(name, _)| holds_address(&tag.name, name)) {
            let Some(new) = map_attribute(&tag.name, name, &decode_attribute(value), &mut map) else { continue };
            let start = value.as_ptr().addr() - html.as_ptr().addr();
            mapped.push_str(&html[done..start]);
            match html.as_bytes()[start - 1] {
                b'"' => mapped.push_str(&escape(&new)),
                b'\'' => mapped.push_str(&escape(&new).replace('\'', "&#39;")),
                _ => mapped.extend(["\"", &escape(&new), "\""]),
            }
            done = start + value.len();
        }
    }
    if done == 0 { html.into() } else { (mapped + &html[done..]).into() }
}

/// The value of one attribute with its addresses replaced as by [`map_addresses`]; `None` if none is.
pub fn map_attribute(
    element: &str,
    attribute: &str,
    value: &str,
    mut map: impl FnMut(&str) -> Option<String>,
) -> Option<String> {
    let value = value.trim_ascii();
    if value.is_empty() || !holds_address(element, attribute) {
        return None;
    }
    if !attribute.eq_ignore_ascii_case("srcset") {
        return map(value);
    }
    let mut is_changed = false;
    let list = map_candidates(value, |address| {
        Some(map(address).inspect(|_| is_changed = true).unwrap_or_else(|| address.to_owned()))
    });
    is_changed.then_some(list)
}

/// A `srcset` with its addresses replaced, and without those for which `map` gives `None`.
pub(super) fn map_candidates(srcset: &str, mut map: impl FnMut(&str) -> Option<String>) -> String {
    let mapped = candidates(srcset).filter_map(|(address, size)| {
        // A space, or a comma at the end, would cut the address short.
        let mut address = map(address)?.replace(|c: char| c.is_ascii_whitespace(), "%20");
        if address.ends_with(',') {
            address.replace_range(address.len() - 1.., "%2C");
        }
        Some(if size.is_empty() { address } else { format!("{address} {size}") })
    });
    mapped.collect::<Vec<_>>().join(", ")
}

/// Each address of a `srcset`, with its width or density (HTML, 4.8.4.3.10). An address may hold commas.
pub(super) fn candidates(mut srcset: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let rest = srcset.trim_start_matches(|c: char| c == ',' || c.is_ascii_whitespace());
        let (address, rest) = rest.split_once(|c: char| c.is_ascii_whitespace()).unwrap_or((rest, ""));
        let size;
        (size, srcset) = if address.ends_with(',') { ("", rest) } else { rest.split_once(',').unwrap_or((rest, "")) };
        (!address.is_empty()).then(|| (address.trim_end_matches(','), size.trim_ascii()))
    })
}

#[test]
fn only_addresses_change() {
    let map = |address: &str| (address != "same").then(|| format!("/'{address}"));
    for (html, mapped) in [
        (
            "<A HREF = a title=b>src=c</A><!-- <img src=d> -->",
            r#"<A HREF = "/'a" title=b>src=c</A><!-- <img src=d> -->"#,
        ),
        ("<img src=' a?b&amp;c&copy=1 '>", "<img src='/&#39;a?b&amp;c&amp;copy=1'>"),
        (r#"<img srcset="a,b 2x,same 3x , c, d">"#, r#"<img srcset="/'a,b 2x, same 3x, /'c, /'d">"#),
        (r#"<object data="a"><p data="b">"#, r#"<object data="/'a"><p data="b">"#),
    ] {
        assert_eq!(map_addresses(html, map), mapped);
    }
    assert!(matches!(map_addresses("<a href><a href=''><img src=same srcset='same  2x'>", map), Cow::Borrowed(_)));
}
