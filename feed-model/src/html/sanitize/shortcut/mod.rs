//! Gives what ammonia would give, for HTML so regular that it needs no parser.
//!
//! It trusts nothing in its input, and gives up at the first doubt. It writes only element and attribute names that
//! both the policy and its own lists hold, addresses that pass ammonia's test, and text that it has escaped itself.

use std::borrow::Cow;

use ammonia::Url;
use ammonia::url::ParseError;
use memchr::{memchr, memchr_iter, memchr2};

use super::policy::{Kept, LINK_REL, MATH_ATTRIBUTES, Policy};
use crate::html::entity::{decode, decode_attribute};
use crate::markup::escape::push_escaped;

/// What `policy.judge` makes of `html`, to the byte, or `None` if it has to be asked.
pub(super) fn clean(html: &str, policy: &Policy) -> Option<String> {
    // A parser drops or replaces these, according to where they stand.
    if html.starts_with('\u{FEFF}') || memchr(0, html.as_bytes()).is_some() {
        return None;
    }
    // HTML, 13.2.3.5.
    let html = match memchr(b'\r', html.as_bytes()) {
        None => Cow::Borrowed(html),
        Some(_) => html.replace("\r\n", "\n").replace('\r', "\n").into(),
    };
    let safe = String::with_capacity(html.len() + html.len() / 8);
    let mut copier = Copier { rest: &html, safe, open: Vec::new(), policy };
    while !copier.rest.is_empty() {
        copier.step()?;
    }
    while !copier.open.is_empty() {
        copier.close();
    }
    Some(name_hard_spaces(copier.safe))
}

/// What ammonia makes of HTML that has no tag and no carriage return.
pub(super) fn clean_text(html: &str) -> String {
    let mut safe = String::with_capacity(html.len());
    push_escaped(&mut safe, &decode(html, |_, _| true), false);
    name_hard_spaces(safe)
}

fn name_hard_spaces(html: String) -> String {
    let has_one = memchr_iter(0xC2, html.as_bytes()).any(|at| html[at..].starts_with('\u{A0}'));
    if has_one { html.replace('\u{A0}', "&nbsp;") } else { html }
}

/// How a parser treats an element (HTML, 13.2.6.4.7 to 13.2.6.5).
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Inline,
    Link,
    Player,
    Ruby,
    RubyPart,
    Block,
    Paragraph,
    Pre,
    Heading,
    List,
    Item,
    Definitions,
    Definition,
    Table,
    Caption,
    Columns,
    Column,
    Rows,
    Row,
    Cell,
    Math,
    /// MathML that holds more MathML.
    MathLayout,
    /// MathML in which a start tag is read as HTML.
    MathToken,
}

impl Role {
    /// `None` for an element that is left to ammonia, such as `iframe`, whose content is not read as HTML.
    #[rustfmt::skip]
    pub fn of(name: &str, is_math: bool) -> Option<Role> {
        Some(match name {
            "abbr" | "acronym" | "area" | "b" | "bdi" | "bdo" | "br" | "cite" | "code" | "data" | "del" | "dfn" | "em"
            | "i" | "img" | "ins" | "kbd" | "map" | "mark" | "picture" | "q" | "s" | "samp" | "small" | "source"
            | "span" | "strike" | "strong" | "sub" | "sup" | "time" | "track" | "tt" | "u" | "var" | "wbr" => {
                Role::Inline
            }
            "a" => Role::Link,
            "audio" | "video" => Role::Player,
            "ruby" => Role::Ruby,
            "rp" | "rt" | "rtc" => Role::RubyPart,
            "address" | "article" | "aside" | "blockquote" | "center" | "details" | "div" | "figcaption" | "figure"
            | "footer" | "header" | "hgroup" | "hr" | "nav" | "section" | "summary" => Role::Block,
            "p" => Role::Paragraph,
            "pre" => Role::Pre,
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => Role::Heading,
            "ol" | "ul" => Role::List,
            "li" => Role::Item,
            "dl" => Role::Definitions,
            "dd" | "dt" => Role::Definition,
            "table" => Role::Table,
            "caption" => Role::Caption,
            "colgroup" => Role::Columns,
            "col" => Role::Column,
            "tbody" | "tfoot" | "thead" => Role::Rows,
            "tr" => Role::Row,
            "td" | "th" => Role::Cell,
            "math" => Role::Math,
            "mi" | "mn" | "mo" | "ms" | "mtext" => Role::MathToken,
            _ if is_math => Role::MathLayout,
            _ => return None,
        })
    }

    /// Whether a parser moves any text but white space out of it.
    fn holds_no_text(self) -> bool {
        matches!(self, Role::Table | Role::Columns | Role::Rows | Role::Row)
    }
}

struct Copier<'a> {
    rest: &'a str,
    safe: String,
    open: Vec<Open>,
    policy: &'a Policy,
}

struct Open {
    name: &'static str,
    role: Role,
    /// Of a `tbody`: no tag began it, so the table's end tag ends it.
    is_implied: bool,
}

impl<'a> Copier<'a> {
    /// Copies a tag, or the text up to one.
    fn step(&mut self) -> Option<()> {
        if self.skip("</") {
            self.end_tag()
        } else if self.skip("<x></x>") {
            // It only splits long text.
            (!self.parent().holds_no_text()).then_some(())
        } else if self.skip("<") {
            self.start_tag()
        } else {
            self.text()
        }
    }

    #[inline]
    fn skip(&mut self, start: &str) -> bool {
        self.rest.strip_prefix(start).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn name(&mut self) -> &'a str {
        self.take(self.rest.bytes().take_while(u8::is_ascii_alphanumeric).count())
    }

    fn parent(&self) -> Role {
        self.open.last().map_or(Role::Block, |open| open.role)
    }

    fn text(&mut self) -> Option<()> {
        let text = self.take(memchr(b'<', self.rest.as_bytes()).unwrap_or(self.rest.len()));
        if self.parent().holds_no_text() && !text.trim_ascii().is_empty() {
            return None;
        }
        match memchr2(b'&', b'>', text.as_bytes()) {
            None => self.safe.push_str(text),
            Some(_) => push_escaped(&mut self.safe, &decode(text, |_, _| true), false),
        }
        Some(())
    }

    fn start_tag(&mut self) -> Option<()> {
        let element = self.policy.element(self.name())?;
        let role = element.role?;
        if role == Role::Row && self.parent() == Role::Table {
            self.safe.push_str("<tbody>");
            self.open.push(Open { name: "tbody", role: Role::Rows, is_implied: true });
        }
        if !self.stays_in_place(role) {
            return None;
        }
        self.safe.push('<');
        self.safe.push_str(element.name);
        self.attributes(element)?;
        match role {
            Role::Link => self.safe.extend([" rel=\"", LINK_REL, "\""]),
            Role::Player => self.safe.push_str(" controls=\"\""),
            // A parser drops a first line break. For `&#10`, html5ever goes by whether a semicolon follows.
            Role::Pre if !self.skip("\n") && (self.rest.starts_with("&#") || self.rest.starts_with("&NewLine")) => {
                return None;
            }
            _ => {}
        }
        self.safe.push('>');
        if !element.is_void {
            self.open.push(Open { name: element.name, role, is_implied: false });
        }
        Some(())
    }

    /// Whether a parser would make this element a child of the one that is open, and end or add no other.
    fn stays_in_place(&self, role: Role) -> bool {
        use Role::*;
        let roles = || self.open.iter().rev().map(|open| open.role);
        let is_outside = |outer| !roles().any(|open| open == outer);
        let has_own_list = |list| roles().find(|&open| open == list || open == role) != Some(role);
        match (self.parent(), role) {
            (Table, Caption | Columns | Rows) | (Columns, Column) | (Rows, Row) | (Row, Cell) => true,
            (Math | MathLayout, MathLayout | MathToken) | (Ruby, RubyPart) => true,
            (Table | Columns | Rows | Row | Math | MathLayout | MathToken, _) | (Heading, Heading) => false,
            (_, Caption | Columns | Column | Rows | Row | Cell | MathLayout | MathToken | RubyPart) => false,
            (_, Inline | Player | Ruby | Math) => true,
            (_, Link) => is_outside(Link),
            (_, Block | Paragraph | Pre | Heading | List | Definitions | Table) => is_outside(Paragraph),
            (_, Item) => is_outside(Paragraph) && has_own_list(List),
            (_, Definition) => is_outside(Paragraph) && has_own_list(Definitions),
        }
    }

    /// Copies each ` name="value"`, and takes the `>` after them.
    fn attributes(&mut self, element: &Kept) -> Option<()> {
        let mut seen = 0_u64;
        while !self.skip(">") {
            self.skip(" ").then_some(())?;
            let name = self.name();
            self.skip("=\"").then_some(())?;
            let value = decode_attribute(self.take(memchr(b'"', self.rest.as_bytes())?));
            self.take(1);

            let index = element.attributes.iter().position(|kept| *kept == name)?;
            let bit = 1_u64.checked_shl(u32::try_from(index).ok()?)?;
            // Of two with one name, a parser reads only the first.
            if seen & bit == 0 && self.keeps(name, &value)? {
                self.safe.extend([" ", name, "=\""]);
                push_escaped(&mut self.safe, &value, true);
                self.safe.push('"');
            }
            seen |= bit;
        }
        Some(())
    }

    /// Whether ammonia keeps an attribute that the policy lists; `None` if it may change it, as it does `class`.
    #[rustfmt::skip]
    fn keeps(&self, name: &str, value: &str) -> Option<bool> {
        match name {
            "cite" | "href" | "poster" | "src" => self.keeps_address(value),
            "srcset" => value.split(", ").all(|candidate| self.keeps_candidate(candidate)).then_some(true),
            "align" | "alt" | "char" | "charoff" | "colspan" | "datetime" | "dir" | "headers" | "height" | "hreflang"
            | "id" | "kind" | "label" | "lang" | "media" | "rowspan" | "scope" | "size" | "sizes" | "span" | "srclang"
            | "start" | "summary" | "title" | "type" | "width" => Some(true),
            _ => MATH_ATTRIBUTES.contains(&name).then_some(true),
        }
    }

    fn keeps_address(&self, address: &str) -> Option<bool> {
        match Url::parse(without_path(address)) {
            Ok(url) => Some(self.policy.schemes.contains(&url.scheme())),
            // In removing one of these, ammonia reorders the other attributes.
            Err(ParseError::RelativeUrlWithoutBase) => {
                (self.policy.keeps_relative || address.starts_with('#')).then_some(true)
            }
            Err(_) => Some(false),
        }
    }

    /// Whether this part of a `srcset` is kept, and is spelled as ammonia would spell it.
    fn keeps_candidate(&self, candidate: &str) -> bool {
        let (address, size) = candidate.split_at(candidate.find(' ').unwrap_or(candidate.len()));
        let is_size = match size.as_bytes() {
            [] | [b' ', b'1'..=b'9', b'x'] | [b' ', b'0'..=b'9', b'.', b'1'..=b'9', b'x'] => true,
            [b' ', b'1'..=b'9', digits @ .., b'w'] => digits.len() < 9 && digits.iter().all(u8::is_ascii_digit),
            _ => false,
        };
        let is_whole = !address.starts_with(',') && !address.ends_with(',') && address.bytes().min() > Some(b' ');
        is_size && is_whole && self.keeps_address(address) == Some(true)
    }

    /// Only the innermost element may end.
    fn end_tag(&mut self) -> Option<()> {
        let name = self.name();
        if name == "table" && self.open.last()?.is_implied {
            self.close();
        }
        (self.skip(">") && self.open.last()?.name == name).then(|| self.close())
    }

    fn close(&mut self) {
        if let Some(open) = self.open.pop() {
            self.safe.extend(["</", open.name, ">"]);
        }
    }
}

/// A web address up to the slash after its host, and any other address whole. No path, query or fragment makes a URL
/// invalid (URL Standard, 4.4), and they take most of the time to parse.
fn without_path(address: &str) -> &str {
    let Some(rest) = address.strip_prefix("https://").or_else(|| address.strip_prefix("http://")) else {
        return address;
    };
    // In `https:///a/`, the host comes after the first slash.
    match memchr(b'/', rest.as_bytes()).filter(|_| rest.starts_with(|c: char| c.is_ascii_alphanumeric())) {
        Some(slash) => &address[..=address.len() - rest.len() + slash],
        None => address,
    }
}

#[cfg(test)]
mod tests;
