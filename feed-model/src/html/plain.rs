//! The text that HTML shows.

use std::borrow::Cow;

use memchr::{memchr, memchr_iter};

use super::entity::{reference, references};
use super::tokens::{Token, Tokens, is_block};

/// The text that `html` shows, without outer white space.
///
/// Tags, comments, scripts and style sheets are dropped and references are read. White space is collapsed, except in
/// `pre`. A block element and a `br` start a new line.
pub fn to_plain(html: &str) -> Cow<'_, str> {
    let html = html.trim_ascii();
    if is_plain(html) {
        return html.into();
    }
    let mut plain = Plain { text: String::with_capacity(html.len()), space: false, open_pre: 0 };
    for token in Tokens::new(html) {
        match token {
            Token::Text(text) => plain.push_decoded(text),
            Token::Start(tag) => {
                plain.open_pre += usize::from(tag.name == "pre");
                plain.part_at(&tag.name);
            }
            Token::End(tag) => {
                plain.open_pre = plain.open_pre.saturating_sub(usize::from(tag.name == "pre"));
                plain.part_at(&tag.name);
            }
        }
    }
    plain.text.truncate(plain.text.trim_ascii_end().len());
    plain.text.into()
}

fn is_plain(html: &str) -> bool {
    let bytes = html.as_bytes();
    let is_markup = |at: usize| matches!(bytes.get(at + 1), Some(b'a'..=b'z' | b'A'..=b'Z' | b'/' | b'!' | b'?'));
    !memchr_iter(b'<', bytes).any(is_markup) && references(html).next().is_none() && single_spaced(bytes) == bytes.len()
}

/// The length of the words at the start of `text` that have just one space between them.
fn single_spaced(text: &[u8]) -> usize {
    let mut start = 0;
    // With no branch for each byte, this compiles to a few vector instructions.
    while let Some(chunk) = text[start..].first_chunk::<17>()
        && !(0..16).fold(false, |ends, at| ends | (chunk[at].max(chunk[at + 1]) <= b' ') | (chunk[at] < b' '))
    {
        start += 16;
    }
    let ends = |&at: &usize| match text[at] {
        b' ' => text.get(at + 1).is_none_or(u8::is_ascii_whitespace),
        byte => byte.is_ascii_whitespace(),
    };
    (start..text.len()).find(ends).unwrap_or(text.len())
}

struct Plain {
    text: String,
    /// A space is due, if more text follows on this line.
    space: bool,
    open_pre: usize,
}

impl Plain {
    fn is_within_line(&self) -> bool {
        !self.text.is_empty() && !self.text.ends_with('\n')
    }

    fn part_at(&mut self, element: &str) {
        match element {
            "br" if !self.text.is_empty() => self.text.push('\n'),
            "td" | "th" => self.space = true,
            _ if self.is_within_line() && is_block(element) => self.text.push('\n'),
            _ => {}
        }
    }

    fn push_decoded(&mut self, mut text: &str) {
        while let Some(at) = memchr(b'&', text.as_bytes()) {
            let (before, after) = (&text[..at], &text[at + 1..]);
            self.push(before);
            let mut buffer = [0; 4];
            let (characters, length) = reference(after, &mut buffer).unwrap_or(("&", 0));
            self.push(characters);
            text = &after[length..];
        }
        self.push(text);
    }

    fn push(&mut self, mut text: &str) {
        if self.open_pre > 0 {
            return self.push_run(if self.text.is_empty() { text.trim_ascii_start() } else { text });
        }
        while !text.is_empty() {
            let trimmed = text.trim_ascii_start();
            self.space |= trimmed.len() < text.len();
            let words;
            (words, text) = trimmed.split_at(single_spaced(trimmed.as_bytes()));
            self.push_run(words);
        }
    }

    fn push_run(&mut self, run: &str) {
        if !run.is_empty() {
            if std::mem::take(&mut self.space) && self.is_within_line() {
                self.text.push(' ');
            }
            self.text.push_str(run);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_what_a_browser_shows() {
        for (html, plain) in [
            ("<H1>One</H1>\n <p> two  <b>th</b>ree <br> <br/>four<ul><li>a<li>b</ul>", "One\ntwo three\n\nfour\na\nb"),
            ("<table><tr><td>a<td>b<tr><th>c</table>", "a b\nc"),
            ("a<pre>if x {\n  y\n}</pre> b  c", "a\nif x {\n  y\n}\nb c"),
            (r#"<a title="a > b" alt='"' x=y/ =z é>link</a x=">">"#, "link"),
            ("a<script>if (1<2) '</p></scripts>'</SCRIPT >b<style>p{}</style>c<script src='x'/>d", "abcd"),
            ("a<!-- > -->b<!-->c<!--->d<!-- --!>e<?php x ?>f<!DOCTYPE g></ h>i<!-- open", "abcdefi"),
            ("<textarea><b>&lt;</textarea>", "<b><"),
            ("<![CDATA[<b>a</b> b]]> ]]>", "a b ]]>"),
            ("cut <a href=\"https://example.org/>short", "cut"),
            ("é < 2 <3 &amp;lt; <", "é < 2 <3 &lt; <"),
            ("&copy 2026 &notit; &notin; &hellip &nbsp;&Aacute&fjlig;", "© 2026 ¬it; ∉ &hellip \u{A0}Áfj"),
            ("&#146;&#x9F;&#X41&#66x &#; &#x;&#32;&#10;.", "’ŸABx &#; &#x; ."),
            ("&#0;&#xD800;&#99999999999999999999;", "\u{FFFD}\u{FFFD}\u{FFFD}"),
        ] {
            assert_eq!(to_plain(html), plain);
        }
    }

    #[test]
    fn borrows_plain_text() {
        for text in ["", "Q&A", "1 < 2 > 0", " R&D;\n"] {
            assert!(matches!(to_plain(text), Cow::Borrowed(plain) if plain == text.trim()));
        }
    }

    proptest::proptest! {
        #![proptest_config(super::super::seeded())]

        #[test]
        fn undoes_escaping(text in "[a-z<>&;#\"é]{1,9}( [a-z<>&;#!]{1,9}){0,3}") {
            assert_eq!(to_plain(&super::super::escape(&text)), text);
        }

        #[test]
        fn gives_back_the_lines_of_plain_text(text in "[a-z<&]{1,4}((\n{1,3}| )[a-z<&]{1,4}){0,4}") {
            assert_eq!(to_plain(&super::super::from_plain(&text)), text);
            assert_eq!(to_plain(&super::super::from_plain(&text.replace('\n', "\r\n"))), text);
        }

        #[test]
        fn collapses_white_space(text in "([a-zé]{1,20}( | | |[ \t\n\x01]{1,2})){0,9}") {
            assert_eq!(to_plain(&text), text.split_ascii_whitespace().collect::<Vec<_>>().join(" "));
        }

        #[test]
        fn takes_any_text(html in super::super::SOUP) {
            let plain = to_plain(&html);
            assert_eq!(plain, plain.trim_ascii());
        }
    }
}
