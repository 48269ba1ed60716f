//! What the head of a page holds.

use html5gum::{StartTag, State, Token, Tokenizer};

use crate::decode::is_known_label;

#[derive(Default)]
pub(super) struct Head {
    pub charset: Option<String>,
    pub base: Option<String>,
    pub alternates: Vec<Link>,
}

pub(super) struct Link {
    pub href: String,
    pub media_type: String,
    pub title: String,
}

impl Head {
    /// `page` may be in any encoding that extends ASCII.
    ///
    /// For HTML, the first text or body element ends the head (HTML, 13.2.6.4.4). Servers and plug-ins print such
    /// things into the middle of it, so the links after them still count if a `</head>` or `<body>` follows.
    pub fn read(page: &[u8]) -> Head {
        let mut head = Head::default();
        let mut tokens = Tokenizer::new(page);
        // How many links came before the first body content.
        let mut certain = None;
        let (mut is_closed, mut is_xhtml, mut in_raw_text) = (false, false, false);
        let mut open_templates = 0usize;
        while let Some(Ok(token)) = tokens.next() {
            let is_content = match token {
                Token::StartTag(tag) => {
                    is_xhtml |= &**tag.name == b"html" && attribute(&tag, "xmlns").is_some();
                    let has_content = !(is_xhtml && tag.self_closing);
                    if let Some(state) = raw_text_state(&tag.name).filter(|_| has_content) {
                        tokens.set_state(state);
                        in_raw_text = true;
                    }
                    open_templates += usize::from(has_content && &**tag.name == b"template");
                    match &**tag.name {
                        _ if open_templates > 0 => false,
                        b"body" | b"frameset" => return head,
                        _ => !head.take(&tag),
                    }
                }
                Token::EndTag(tag) => {
                    in_raw_text = false;
                    match &**tag.name {
                        b"template" => open_templates = open_templates.saturating_sub(1),
                        b"head" if open_templates == 0 => (is_closed, certain) = (true, None),
                        _ => {}
                    }
                    false
                }
                Token::String(text) => !in_raw_text && open_templates == 0 && !text.trim_ascii().is_empty(),
                _ => false,
            };
            if is_content && is_closed {
                return head;
            } else if is_content {
                certain.get_or_insert(head.alternates.len());
            }
        }
        head.alternates.truncate(certain.unwrap_or(usize::MAX));
        head
    }

    /// Returns whether the element belongs in a head.
    fn take(&mut self, tag: &StartTag<()>) -> bool {
        match &**tag.name {
            b"link" => self.alternates.extend(alternate(tag)),
            b"base" if self.base.is_none() => self.base = attribute(tag, "href"),
            b"meta" if self.charset.is_none() => self.charset = charset(tag).filter(|label| is_known_label(label)),
            b"html" | b"head" | b"base" | b"basefont" | b"bgsound" | b"meta" | b"title" | b"noscript" | b"noframes"
            | b"style" | b"script" | b"template" => {}
            _ => return false,
        }
        true
    }
}

/// The elements that hold text, whatever it looks like. `noscript` is read as with scripting off.
pub(super) fn raw_text_state(name: &[u8]) -> Option<State> {
    match name {
        b"script" => Some(State::ScriptData),
        b"title" | b"textarea" => Some(State::RcData),
        b"style" | b"noframes" | b"noembed" | b"iframe" | b"xmp" => Some(State::RawText),
        b"plaintext" => Some(State::PlainText),
        _ => None,
    }
}

pub(super) fn attribute(tag: &StartTag<()>, name: &str) -> Option<String> {
    tag.attributes.get(name.as_bytes()).map(|value| String::from_utf8_lossy(value.trim_ascii()).into_owned())
}

/// With `stylesheet`, the keyword `alternate` means an alternative style sheet (HTML, 4.6.7.1).
fn alternate(tag: &StartTag<()>) -> Option<Link> {
    let rel = attribute(tag, "rel")?;
    let has = |keyword: &str| rel.split_ascii_whitespace().any(|word| word.eq_ignore_ascii_case(keyword));
    let href = attribute(tag, "href").filter(|href| !href.is_empty() && has("alternate") && !has("stylesheet"))?;
    Some(Link { href, media_type: attribute(tag, "type")?, title: attribute(tag, "title").unwrap_or_default() })
}

fn charset(meta: &StartTag<()>) -> Option<String> {
    attribute(meta, "charset").or_else(|| {
        attribute(meta, "http-equiv").filter(|header| header.eq_ignore_ascii_case("content-type"))?;
        let content = attribute(meta, "content")?.to_ascii_lowercase();
        let value = content.split_once("charset")?.1.trim_start().strip_prefix('=')?;
        value.split([' ', ';', '"', '\'']).find(|word| !word.is_empty()).map(str::to_owned)
    })
}
