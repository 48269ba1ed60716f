//! What the validator looks for in HTML.

use std::borrow::Cow;

use super::addresses::{candidates, holds_address};
use super::entity::decode_attribute;
use super::tokens::{Tag, Token, Tokens};
use crate::base::value::scheme_of;

/// The names of the start tags, in lower case.
pub fn tag_names(html: &str) -> impl Iterator<Item = Cow<'_, str>> {
    Tokens::new(html).filter_map(|token| if let Token::Start(tag) = token { Some(tag.name) } else { None })
}

/// What the validator looks at.
pub enum Part<'a> {
    /// What a browser would run: `<script>`, an event handler's name, or `javascript:`.
    Script(&'a str),
    /// A run of text that is not shown as code, with its references unread.
    Prose(&'a str),
    /// An address, trimmed and with its references read.
    Address(&'a str),
    /// The name of a start tag, in lower case.
    Start(&'a str),
    /// The name of an end tag, in lower case.
    End(&'a str),
}

/// Visits the parts of `html` in order.
pub fn inspect(html: &str, visit: &mut dyn FnMut(Part<'_>)) {
    let is_code =
        |tag: &Tag<'_>| matches!(&*tag.name, "code" | "pre" | "kbd" | "samp" | "tt" | "xmp" | "textarea" | "math");
    let mut depth = 0_usize;
    for token in Tokens::new(html) {
        match token {
            Token::Text(text) if depth == 0 => visit(Part::Prose(text)),
            Token::Start(tag) => {
                depth += usize::from(is_code(&tag));
                visit(Part::Start(&tag.name));
                inspect_tag(tag, visit);
            }
            Token::End(tag) => {
                depth = depth.saturating_sub(usize::from(is_code(&tag)));
                visit(Part::End(&tag.name));
            }
            _ => {}
        }
    }
}

fn inspect_tag(tag: Tag<'_>, visit: &mut dyn FnMut(Part<'_>)) {
    let is_script = tag.name == "script";
    if is_script {
        // With another type it holds data, such as a formula.
        let kind = tag.attributes.clone().find(|(name, _)| name.eq_ignore_ascii_case("type"));
        let kind = kind.unwrap_or_default().1.trim().to_ascii_lowercase();
        if kind.is_empty() || kind == "module" || kind.contains("script") {
            visit(Part::Script("<script>"));
        }
    }
    for (name, value) in tag.attributes {
        if holds_address(&tag.name, name) {
            let scheme = scheme_of(value.trim_ascii());
            if !is_script && scheme.is_some_and(|scheme| scheme.eq_ignore_ascii_case("javascript")) {
                visit(Part::Script("javascript:"));
            }
            match decode_attribute(value).trim_ascii() {
                "" => {}
                list if name.eq_ignore_ascii_case("srcset") => {
                    candidates(list).for_each(|(address, _)| visit(Part::Address(address)));
                }
                address => visit(Part::Address(address)),
            }
        } else if !is_script && !value.is_empty() && name.len() > 4 && name.as_bytes()[..2].eq_ignore_ascii_case(b"on")
        {
            visit(Part::Script(name));
        }
    }
}
