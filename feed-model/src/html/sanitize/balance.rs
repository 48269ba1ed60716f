//! Writes HTML that an HTML parser reads in linear time and into a tree of bounded size.
//!
//! A parser takes quadratic time on deep nesting and on many attributes, and copies an unclosed formatting element into
//! every block that follows.

use std::ops::Range;

use super::policy::is_math;
use crate::html::is_void;
use crate::html::tokens::is_block;
use crate::markup::escape::push_escaped;

pub(super) const MAX_DEPTH: usize = 100;
pub(super) const MAX_ATTRIBUTES: usize = 64;
/// html5ever takes quadratic time to write a text or an attribute value that has many characters to escape.
pub(super) const MAX_RUN: usize = 16 << 10;
/// The elements and attributes of one text. The parser's tree takes hundreds of bytes for each `<br>`.
pub(super) const MAX_NODES: usize = 500_000;
/// The most bytes of formatting tags that the parser may copy, however long the text is.
const MAX_COPIED: usize = 4 << 20;

pub(super) struct Balancer {
    pub html: String,
    open: Vec<Open>,
    /// The bytes of formatting tags that the parser may still copy. Once it is spent, they are left out.
    budget: usize,
    /// The bytes of text since it was last split.
    run: usize,
    /// The elements and attributes so far.
    nodes: usize,
    /// Whether a tag that parts words has been left out since the last text or tag.
    owes_space: bool,
}

struct Open {
    name: &'static str,
    /// The length of the formatting tags that are open, up to this element.
    formatting: usize,
    /// Whether it is a list that the input lacks, around items that it has.
    is_implied: bool,
    /// Whether a parser reads the tags in it as MathML. In `mi` and the like, it reads them as HTML.
    holds_math: bool,
}

const HEADINGS: [&str; 6] = ["h1", "h2", "h3", "h4", "h5", "h6"];

fn is_table_part(name: &str) -> bool {
    matches!(name, "caption" | "col" | "colgroup" | "tbody" | "td" | "tfoot" | "th" | "thead" | "tr")
}

fn parts_words(name: &str) -> bool {
    is_block(name) || matches!(name, "br" | "td" | "th")
}

/// HTML, 13.2.4.3.
fn is_formatting(name: &str) -> bool {
    matches!(name, "a" | "b" | "code" | "em" | "i" | "s" | "small" | "strike" | "strong" | "tt" | "u")
}

/// The lists that can hold an item, the usual one first.
fn lists_of(name: &str) -> &'static [&'static str] {
    match name {
        "li" => &["ul", "ol"],
        "dd" | "dt" => &["dl"],
        _ => &[],
    }
}

impl Balancer {
    /// For an input of `size` bytes.
    pub fn new(size: usize) -> Self {
        let budget = size.saturating_mul(16).saturating_add(1 << 16).min(MAX_COPIED);
        Balancer { html: String::with_capacity(size), open: Vec::new(), budget, run: 0, nodes: 0, owes_space: false }
    }

    fn formatting(&self) -> usize {
        self.open.last().map_or(0, |open| open.formatting)
    }

    fn is_open(&self, name: &str) -> bool {
        self.open.iter().any(|open| open.name == name)
    }

    fn expects_math(&self) -> bool {
        self.open.last().is_some_and(|open| open.holds_math)
    }

    /// Notes a tag that is not written, so that `<legend>one</legend>two` stays two words.
    pub fn leave_out(&mut self, name: &str) {
        self.owes_space |= parts_words(name);
    }

    /// Writes the space that is owed, unless what follows `is_apart` already.
    fn settle_space(&mut self, is_apart: bool) {
        let follows_word = || self.html.as_bytes().last().is_some_and(|byte| !byte.is_ascii_whitespace());
        if self.owes_space && !is_apart && follows_word() {
            self.html.push(' ');
        }
        self.owes_space = false;
    }

    /// Text whose references are still to be read.
    pub fn text(&mut self, text: &str) {
        if !text.trim_ascii().is_empty() {
            self.leave_implied_list(&[]);
        }
        if let Some(first) = text.bytes().next() {
            self.settle_space(first.is_ascii_whitespace());
        }
        if self.run + text.len() < MAX_RUN && memchr::memchr(b'<', text.as_bytes()).is_none() {
            self.run += text.len();
            return self.html.push_str(text);
        }
        for c in text.chars() {
            // An unknown element splits the text outside any reference, and ammonia removes it again.
            if self.run >= MAX_RUN && (c == '&' || !c.is_ascii()) {
                self.html.push_str("<x></x>");
                self.run = 0;
            }
            self.run += c.len_utf8();
            if c == '<' { self.html.push_str("&lt;") } else { self.html.push(c) }
        }
    }

    /// Begins a start tag and gives its place, unless the element is out of place or past a bound.
    pub fn begin_tag(&mut self, name: &str) -> Option<usize> {
        self.close_implied(name);
        self.leave_implied_list(lists_of(name));
        self.budget = self.budget.saturating_sub(self.formatting());
        if self.budget == 0 {
            self.close_from(self.open.partition_point(|open| open.formatting == 0));
        }
        // ammonia removes HTML in MathML's place, and the reverse, with its text: `<math><a>`, `<p><mi>`.
        let needs_math = is_math(name) && name != "math";
        if (needs_math && !self.expects_math()) || (is_table_part(name) && !self.is_open("table")) {
            self.leave_out(name);
            return None;
        }
        while self.expects_math() && !is_math(name) {
            self.close_from(self.open.len() - 1);
        }
        let is_full = self.nodes >= MAX_NODES;
        if !is_full {
            self.imply_list(lists_of(name));
        }
        let is_too_deep = self.open.len() == MAX_DEPTH && !is_void(name);
        if is_full || is_too_deep || (self.budget == 0 && is_formatting(name)) {
            self.leave_out(name);
            return None;
        }
        self.settle_space(parts_words(name));
        self.nodes += 1;
        let start = self.html.len();
        self.html.extend(["<", name]);
        Some(start)
    }

    /// Writes an attribute whose references have been read, unless it is too long, and gives its place.
    pub fn attribute(&mut self, name: &str, value: &str) -> Range<usize> {
        let start = self.html.len();
        if value.len() <= MAX_RUN {
            self.nodes += 1;
            self.html.extend([" ", name, "=\""]);
            push_escaped(&mut self.html, value, true);
            self.html.push('"');
        }
        start..self.html.len()
    }

    /// Ends the start tag that began at `start`.
    pub fn finish_tag(&mut self, name: &'static str, start: usize) {
        self.html.push('>');
        if !is_void(name) {
            let formatting = self.formatting() + if is_formatting(name) { self.html.len() - start } else { 0 };
            let holds_math = is_math(name) && !matches!(name, "mi" | "mn" | "mo" | "ms" | "mtext");
            self.open.push(Open { name, formatting, is_implied: false, holds_math });
        }
    }

    /// Opens the first of `lists`, unless one is open. A bare `li` would end the item that it stands in on the page.
    fn imply_list(&mut self, lists: &[&'static str]) {
        let Some(&name) = lists.first() else { return };
        if self.open.len() < MAX_DEPTH && !lists.iter().any(|list| self.is_open(list)) {
            self.html.extend(["<", name, ">"]);
            self.open.push(Open { name, formatting: self.formatting(), is_implied: true, holds_math: false });
        }
    }

    /// Ends an implied list after its last item, unless it is one of `lists`.
    fn leave_implied_list(&mut self, lists: &[&str]) {
        if self.open.last().is_some_and(|open| open.is_implied && !lists.contains(&open.name)) {
            self.close_from(self.open.len() - 1);
        }
    }

    /// Ends the elements whose end tag may be left out before `name` (HTML, 13.1.2.4).
    fn close_implied(&mut self, name: &str) {
        match name {
            "a" => self.close(&["a"], &["table"]),
            "li" => self.close(&["li"], &["table", "ul", "ol"]),
            "dd" | "dt" => self.close(&["dd", "dt"], &["table", "dl"]),
            "rp" | "rt" => self.close(&["rp", "rt"], &["table", "ruby"]),
            "td" | "th" => self.close_inside(&["tr", "tbody", "tfoot", "thead", "table"]),
            "tr" => self.close_inside(&["tbody", "tfoot", "thead", "table"]),
            "col" => self.close_inside(&["colgroup", "table"]),
            "caption" | "colgroup" | "tbody" | "tfoot" | "thead" => self.close_inside(&["table"]),
            "table" => self.close(&["table"], &["caption", "td", "th"]),
            _ => {}
        }
        if is_block(name) {
            self.close(&["p"], &["table"]);
        }
    }

    pub fn end(&mut self, name: &str) {
        let depth = self.open.len();
        // HTML ends an `h2` at `</h3>` too.
        self.close(if HEADINGS.contains(&name) { &HEADINGS } else { std::slice::from_ref(&name) }, &["table"]);
        if self.open.len() == depth {
            self.leave_out(name);
        }
    }

    /// Closes the innermost of `names`, unless one of `barriers` lies within it.
    #[inline]
    fn close(&mut self, names: &[&str], barriers: &[&str]) {
        let found = self.open.iter().rposition(|open| names.contains(&open.name) || barriers.contains(&open.name));
        if let Some(depth) = found.filter(|&depth| names.contains(&self.open[depth].name)) {
            self.close_from(depth);
        }
    }

    /// Closes all that is open in the innermost of `parents`, which are parts of a table.
    fn close_inside(&mut self, parents: &[&str]) {
        if let Some(depth) = self.open.iter().rposition(|open| parents.contains(&open.name)) {
            self.close_from(depth + 1);
        }
    }

    fn close_from(&mut self, depth: usize) {
        for open in self.open.drain(depth..).rev() {
            self.html.extend(["</", open.name, ">"]);
        }
    }
}
