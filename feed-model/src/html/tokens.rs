//! Cuts HTML into text and tags in one pass, as HTML's tokenizer does (HTML, 13.2.5), but builds no tree.

use std::borrow::Cow;

use memchr::{memchr, memmem};

use super::entity::decode_attribute;

pub(super) enum Token<'a> {
    /// Text whose references are still to be read.
    Text(&'a str),
    Start(Tag<'a>),
    End(Tag<'a>),
}

pub(super) struct Tag<'a> {
    /// In lower case.
    pub name: Cow<'a, str>,
    pub attributes: Attributes<'a>,
    /// Whether it ends in `/>`.
    pub is_empty: bool,
}

impl<'a> Tag<'a> {
    /// The value of an attribute, with its references read, unless it is blank.
    pub fn attribute(&self, name: &str) -> Option<Cow<'a, str>> {
        let (_, value) = self.attributes.clone().find(|(other, _)| other.eq_ignore_ascii_case(name))?;
        Some(decode_attribute(value.trim_ascii())).filter(|value| !value.is_empty())
    }

    /// What an image or a frame shows. On a page that loads it late, `src` is only a stand-in.
    pub fn source(&self) -> Option<Cow<'a, str>> {
        ["data-src", "data-lazy-src", "src"].into_iter().find_map(|name| self.attribute(name))
    }
}

/// Leaves out comments, and the content of elements that is never shown, such as scripts.
pub(super) struct Tokens<'a> {
    rest: &'a str,
    /// The content of a `textarea` or an `xmp`, in which `<` starts no tag.
    literal: Option<&'a str>,
    /// CDATA markers that were escaped along with the text are dropped, where HTML would drop the text too.
    in_cdata: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(html: &'a str) -> Self {
        Tokens { rest: html, literal: None, in_cdata: false }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn skip_past(&mut self, end: u8) {
        self.take(memchr(end, self.rest.as_bytes()).map_or(self.rest.len(), |at| at + 1));
    }

    fn skip_comment(&mut self) {
        let bytes = self.rest.as_bytes();
        let ends = |&at: &usize| bytes[..at].ends_with(b"--") || (at > 6 && bytes[..at].ends_with(b"--!"));
        self.take(memchr::memchr_iter(b'>', bytes).find(ends).map_or(bytes.len(), |at| at + 1));
    }

    fn text(&mut self, length: usize) -> &'a str {
        let text = &self.rest[..length];
        if self.in_cdata
            && let Some(end) = text.find("]]>")
        {
            self.in_cdata = false;
            return &self.take(end + "]]>".len())[..end];
        }
        self.take(length)
    }

    /// A tag that the input ends in is dropped.
    #[inline(always)]
    fn tag(&mut self, opener: usize) -> Option<Tag<'a>> {
        let source = &std::mem::take(&mut self.rest)[opener..];
        let (name, rest) = split_at_first(source, |byte| byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>'));
        let mut attributes = Attributes(rest);
        if !rest.starts_with('>') {
            attributes.by_ref().for_each(drop);
        }
        self.rest = attributes.0.strip_prefix('>')?;
        let is_empty = source[..source.len() - attributes.0.len()].ends_with('/');
        let has_capitals = name.bytes().any(|byte| byte.is_ascii_uppercase());
        let name = if has_capitals { name.to_ascii_lowercase().into() } else { name.into() };
        Some(Tag { name, attributes: Attributes(rest), is_empty })
    }

    /// Takes all up to the end tag of `name`.
    fn raw_text(&mut self, name: &str) -> &'a str {
        let bytes = self.rest.as_bytes();
        let closes = |&at: &usize| match bytes.get(at + 2..at + 3 + name.len()) {
            Some([word @ .., b'>' | b'/' | b' ' | b'\t' | b'\n' | b'\r' | b'\x0C']) => {
                word.eq_ignore_ascii_case(name.as_bytes())
            }
            _ => false,
        };
        self.take(memmem::find_iter(bytes, "</").find(closes).unwrap_or(bytes.len()))
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        if let Some(text) = self.literal.take() {
            return Some(Token::Text(text));
        }
        loop {
            match self.rest.as_bytes() {
                [] => return None,
                [b'<', letter, ..] if letter.is_ascii_alphabetic() => {
                    let tag = self.tag(1)?;
                    match &*tag.name {
                        // HTML ignores the slash and would swallow the rest, but feeds are often made from XHTML.
                        _ if tag.is_empty => {}
                        "script" | "style" | "title" | "iframe" | "noembed" | "noframes" | "template" => {
                            self.raw_text(&tag.name);
                        }
                        "textarea" | "xmp" => self.literal = Some(self.raw_text(&tag.name)),
                        _ => {}
                    }
                    return Some(Token::Start(tag));
                }
                [b'<', b'/', letter, ..] if letter.is_ascii_alphabetic() => return Some(Token::End(self.tag(2)?)),
                [b'<', b'!', b'-', b'-', ..] => self.skip_comment(),
                bytes if bytes.starts_with(b"<![CDATA[") => {
                    self.take("<![CDATA[".len());
                    self.in_cdata = true;
                }
                [b'<', b'!' | b'?', ..] | [b'<', b'/', _, ..] => self.skip_past(b'>'),
                [_, rest @ ..] => return Some(Token::Text(self.text(1 + memchr(b'<', rest).unwrap_or(rest.len())))),
            }
        }
    }
}

/// Names and values as written, up to the `>` that ends a tag.
#[derive(Clone)]
pub(super) struct Attributes<'a>(&'a str);

impl<'a> Iterator for Attributes<'a> {
    type Item = (&'a str, &'a str);

    fn next(&mut self) -> Option<Self::Item> {
        self.0 = split_at_first(self.0, |byte| !byte.is_ascii_whitespace() && byte != b'/').1;
        let first = self.0.chars().next().filter(|&c| c != '>')?.len_utf8();
        let ends_name = |byte: u8| byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>' | b'=');
        let rest = split_at_first(&self.0[first..], ends_name).1;
        let name = &self.0[..self.0.len() - rest.len()];
        self.0 = rest.trim_ascii_start();
        let Some(rest) = self.0.strip_prefix('=').map(str::trim_ascii_start) else { return Some((name, "")) };
        let value;
        (value, self.0) = match rest.as_bytes() {
            [quote @ (b'"' | b'\''), after @ ..] => {
                memchr(*quote, after).map(|length| (&rest[1..length + 1], &rest[length + 2..])).unwrap_or_default()
            }
            _ => split_at_first(rest, |byte| byte.is_ascii_whitespace() || byte == b'>'),
        };
        Some((name, value))
    }
}

/// `is_end` must not part a character.
fn split_at_first(text: &str, is_end: impl Fn(u8) -> bool) -> (&str, &str) {
    text.split_at(text.bytes().position(is_end).unwrap_or(text.len()))
}

/// Whether the element starts on a new line.
#[rustfmt::skip]
pub(super) fn is_block(name: &str) -> bool {
    matches!(
        name,
        "address" | "article" | "aside" | "blockquote" | "caption" | "center" | "dd" | "details" | "dialog" | "dir"
            | "div" | "dl" | "dt" | "fieldset" | "figcaption" | "figure" | "footer" | "form" | "h1" | "h2" | "h3"
            | "h4" | "h5" | "h6" | "header" | "hgroup" | "hr" | "legend" | "li" | "main" | "menu" | "nav" | "ol"
            | "option" | "p" | "pre" | "section" | "summary" | "table" | "tr" | "ul" | "xmp"
    )
}
