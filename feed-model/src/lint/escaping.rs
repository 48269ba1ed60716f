//! The mistakes of escaping HTML once too often or too seldom, and of putting a whole page in a feed.

use std::collections::BTreeSet;

use super::linter::Linter;
use super::values::PRACTICE;
use crate::Code;
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;
use crate::html::{self, Part};

/// The elements of HTML, present or past, that are too rare to tell HTML from text.
const RARE_ELEMENTS: &str = "applet basefont bgsound canvas colgroup datalist frame frameset head image isindex \
    keygen listing map menuitem meter multicol noembed noframes optgroup output plaintext progress rb rtc search select \
    slot spacer template textarea title";

/// The tags and the prose of some HTML.
#[derive(Default)]
pub(super) struct Outline {
    starts: BTreeSet<String>,
    ends: BTreeSet<String>,
    /// The text that is not shown as code, with its references read and a space in the place of each tag.
    prose: String,
}

impl Outline {
    fn of(text: &str) -> Self {
        let mut outline = Outline::default();
        html::inspect(text, &mut |part| outline.add(&part));
        outline
    }

    /// Takes in the next part of the HTML.
    pub fn add(&mut self, part: &Part<'_>) {
        let (names, name) = match *part {
            Part::Start(name) => (&mut self.starts, name),
            Part::End(name) => (&mut self.ends, name),
            Part::Prose(run) => return self.prose.push_str(&html::decode(run, |_, _| true)),
            Part::Script(_) | Part::Address(_) => return,
        };
        if !names.contains(name) {
            names.insert(name.into());
        }
        // `<td>MAÇÃ</td><td>€2</td>` has no `Ã€`.
        self.prose.push(' ');
    }

    fn has(&self, name: &str) -> bool {
        self.starts.contains(name)
    }

    /// A tag that was meant as text, as in `Vec<T>` or `<ann@example.org>`.
    fn unknown_tag(&self) -> Option<&str> {
        // These have vocabularies of their own.
        if self.has("svg") || self.has("math") {
            return None;
        }
        let is_known = |name: &str| html::is_element(name) || RARE_ELEMENTS.split(' ').any(|rare| rare == name);
        // A custom element has a hyphen, and Word writes `<o:p>`. One with an end tag is meant as markup too.
        let is_markup = |name: &str| {
            self.ends.contains(name) || name.contains(['-', ':']) && !name.contains(['@', '/']) && !name.ends_with(':')
        };
        self.starts.iter().map(String::as_str).find(|name| !is_markup(name) && !is_known(name))
    }

    /// Whether readers show tags that were meant as markup. A post about HTML shows some on purpose, but in `<code>`,
    /// or a few within its sentences.
    fn shows_tags(&self) -> bool {
        // A generator may have wrapped the escaped text in paragraphs.
        if !self.starts.iter().all(|name| matches!(name.as_str(), "p" | "div" | "br")) || !html::has_tags(&self.prose) {
            return false;
        }
        let shown = Outline::of(&self.prose);
        let prose = trim(&self.prose);
        let is_enclosed = prose.starts_with('<') && (prose.ends_with('>') || shown.ends.contains("p"));
        let has_link = ["href=\"http", "href='http", "src=\"http", "src='http"].iter().any(|link| prose.contains(link));
        is_enclosed || self.starts.is_empty() && has_link
    }

    /// A reference that readers show within a word, as in `it&#8217;s`. A post about HTML shows one on its own.
    fn shown_reference(&self) -> Option<&str> {
        self.prose.match_indices('&').find_map(|(at, _)| {
            let (before, rest) = self.prose.split_at(at);
            let length = 1 + rest[1..].find(|c: char| !c.is_ascii_alphanumeric() && c != '#')?;
            let (reference, after) = (rest.get(..=length)?, rest.get(length + 1..)?);
            let is_reference =
                reference.ends_with(';') && html::decode(reference, |it, _| it.ends_with(';')) != reference;
            // In an address that is shown as text, `?a=1&amp;b=2` does no harm.
            let is_in_word = before.ends_with(char::is_alphabetic) && after.starts_with(char::is_alphabetic);
            (is_reference && is_in_word && reference != "&amp;").then_some(reference)
        })
    }
}

impl Linter<'_> {
    /// Checks how the current value, which is HTML, was put in the feed.
    pub fn escaping(&mut self, text: &str, outline: &Outline) {
        self.garbled(&outline.prose);
        if self.cdata_markers(text) || self.cdata_markers(&outline.prose) {
            return;
        }
        if let Some(frame) =
            ["html", "head", "body"].into_iter().find(|name| outline.has(name) && outline.ends.contains(*name))
        {
            let message = format!("this HTML is a whole page, with `<{frame}>`; give only what stands in its body");
            self.advise(Code::WHOLE_PAGE, "RFC 4287, 3.1.1.2", message);
        }
        if outline.shows_tags() {
            let message = format!("readers show the tags in {}; escape HTML only once", quoted(trim(&outline.prose)));
            self.advise(Code::ESCAPED_TWICE, PRACTICE, message);
        } else if let Some(reference) = outline.shown_reference() {
            let message = format!("readers show {} as it is written; escape HTML only once", quoted(reference));
            self.advise(Code::ESCAPED_TWICE, PRACTICE, message);
        }
        if let Some(name) = outline.unknown_tag() {
            let tag = quoted(&format!("<{name}>"));
            let message =
                format!("{tag} is no tag of HTML, so readers drop it; if it is text, escape it as HTML first");
            self.advise(Code::UNKNOWN_TAG, "RSS Profile, description", message);
        }
    }

    /// Warns if `text` stands between the markers of a CDATA section, and tells whether it does.
    pub fn cdata_markers(&mut self, text: &str) -> bool {
        let text = trim(text);
        let has_markers = text.starts_with("<![CDATA[") && text.ends_with("]]>");
        if has_markers {
            let message =
                format!("{} has CDATA markers as part of its text; use them or escape, not both", quoted(text));
            self.advise(Code::ESCAPED_CDATA, "XML 1.0, 2.7", message);
        }
        has_markers
    }
}
