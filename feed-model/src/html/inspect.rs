//! What the validator looks for in HTML.

use std::borrow::Cow;

use super::tokens::{Tag, Token, Tokens};
use crate::value::scheme_of;

fn start_tags(html: &str) -> impl Iterator<Item = Tag<'_>> {
    Tokens::new(html).filter_map(|token| if let Token::Start(tag) = token { Some(tag) } else { None })
}

/// The names of the start tags, in lower case.
pub fn tag_names(html: &str) -> impl Iterator<Item = Cow<'_, str>> {
    start_tags(html).map(|tag| tag.name)
}

/// The first thing that a browser would run: `<script>`, an event handler's name, or `javascript:`.
pub fn script(html: &str) -> Option<&str> {
    start_tags(html).find_map(|mut tag| {
        if tag.name == "script" {
            // With another type it holds data, such as a formula.
            let kind = tag.attributes.find(|(name, _)| name.eq_ignore_ascii_case("type"));
            let kind = kind.unwrap_or_default().1.trim().to_ascii_lowercase();
            return (kind.is_empty() || kind == "module" || kind.contains("script")).then_some("<script>");
        }
        tag.attributes.find_map(|(name, value)| {
            let is_handler = name.len() > 4 && name.as_bytes()[..2].eq_ignore_ascii_case(b"on");
            let is_code = super::addresses::holds_address(&tag.name, name)
                && scheme_of(value.trim_ascii()).is_some_and(|scheme| scheme.eq_ignore_ascii_case("javascript"));
            if is_handler && !value.is_empty() { Some(name) } else { is_code.then_some("javascript:") }
        })
    })
}

/// The runs of text that are not shown as code, with their references unread.
pub fn prose(html: &str) -> impl Iterator<Item = &str> {
    let is_code =
        |tag: &Tag<'_>| matches!(&*tag.name, "code" | "pre" | "kbd" | "samp" | "tt" | "xmp" | "textarea" | "math");
    let mut depth = 0_usize;
    Tokens::new(html).filter_map(move |token| {
        match token {
            Token::Text(text) if depth == 0 => return Some(text),
            Token::Start(tag) if is_code(&tag) => depth += 1,
            Token::End(tag) if is_code(&tag) => depth = depth.saturating_sub(1),
            _ => {}
        }
        None
    })
}
