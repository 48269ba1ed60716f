//! Tells HTML from text where a format leaves it open.

use std::borrow::Cow;

use super::entity::references;
use super::tokens::{Token, Tokens, is_block};

/// Whether `text`, such as an RSS title, is meant as HTML.
///
/// It is if it holds a complete character reference, or a tag that is evidently markup: an end tag, a line break, or
/// a start tag with an address. A lone `<details>` or `<img>` is more likely the subject of the text.
#[inline]
pub fn looks_like_html(text: &str) -> bool {
    memchr::memchr2(b'<', b'&', text.as_bytes()).is_some_and(|at| has_markup(&text[at..]))
}

/// Like [`looks_like_html`], where HTML is expected, so that any of its start tags counts.
pub(super) fn may_be_html(text: &str) -> bool {
    looks_like_html(text) || Tokens::new(text).any(|token| matches!(token, Token::Start(tag) if is_element(&tag.name)))
}

/// HTML that has no tag, with its line breaks marked: such text was typed as plain text. Indented lines show that the
/// source was only wrapped.
pub fn with_breaks(html: &str) -> Cow<'_, str> {
    let is_text = |token| matches!(token, Token::Text(_));
    let is_wrapped = || html.lines().skip(1).all(|line| line.is_empty() || line.starts_with([' ', '\t']));
    if !html.contains('\n') || !Tokens::new(html).all(is_text) || is_wrapped() {
        return html.into();
    }
    html.lines().collect::<Vec<_>>().join("<br>\n").into()
}

fn has_markup(text: &str) -> bool {
    references(text).any(|reference| reference.ends_with(';')) || has_tags(text)
}

/// Whether `text` has a tag that is evidently markup.
pub fn has_tags(text: &str) -> bool {
    let is_address = |(name, value): (&str, &str)| {
        !value.is_empty() && (name.eq_ignore_ascii_case("href") || name.eq_ignore_ascii_case("src"))
    };
    Tokens::new(text).any(|token| match token {
        Token::Text(_) => false,
        Token::Start(tag) if matches!(&*tag.name, "br" | "hr" | "wbr") => true,
        Token::Start(mut tag) => is_element(&tag.name) && tag.attributes.any(is_address),
        Token::End(tag) => is_element(&tag.name),
    })
}

/// Whether HTML has an element of this name, which is in lower case.
#[rustfmt::skip]
pub fn is_element(name: &str) -> bool {
    is_block(name) || super::is_void(name) || matches!(
        name,
        "a" | "abbr" | "acronym" | "audio" | "b" | "bdi" | "bdo" | "big" | "blink" | "body" | "button" | "cite"
            | "code" | "data" | "del" | "dfn" | "em" | "font" | "html" | "i" | "iframe" | "ins" | "kbd" | "label"
            | "mark" | "marquee" | "math" | "nobr" | "noscript" | "object" | "picture" | "q" | "rp" | "rt" | "ruby"
            | "s" | "samp" | "script" | "small" | "span" | "strike" | "strong" | "style" | "sub" | "sup" | "svg"
            | "tbody" | "td" | "tfoot" | "th" | "thead" | "time" | "tt" | "u" | "var" | "video"
    )
}

#[test]
fn markup_needs_evidence() {
    for html in ["A &amp; B", "it&#39;s", "&#x2014;", "<I>Emma</I> reviewed", "one<br>two", "<img src=a.png> New"] {
        assert!(looks_like_html(html), "{html}");
    }
    for text in ["", "Vec<T>", "1 < 2 > 0", "Q&A; R&D", "?a&copy=1", "Why <details> is good", "On <img>", "<x>y</x>"] {
        assert!(!looks_like_html(text), "{text}");
    }
}
