//! Rewriting every body of an entry as HTML: its summary, its content, and their stand-ins.

use crate::markup::{Attribute, Element, Fragment, Markup, Node};
use crate::namespace::spelling::MEDIA;
use crate::namespace::{ATOM, RSS_1, XHTML, XML};
use crate::neutral::sources::{ATOM_CONTENT, BODY, ENCODED, LONE_SUMMARY, SUMMARY, StandIn, is_bare_content};
use crate::view::{self, Scope, TextKind};
use crate::{AnyEntry, IntoValue, XmlString, atom, html};

pub(super) struct Bodies<'m> {
    pub map: &'m mut dyn FnMut(&str) -> String,
}

impl Bodies<'_> {
    /// `entry` with each body mapped. One that comes back the same is not touched.
    pub fn entry(&mut self, mut entry: AnyEntry) -> AnyEntry {
        match &mut entry {
            AnyEntry::Atom(entry) => self.atom(entry),
            AnyEntry::Rss(item) => {
                if let Some(html) = item.description().and_then(|html| self.html(html)) {
                    item.set_description(html);
                }
            }
            AnyEntry::Rdf(item) => {
                if let Some(html) = item.description().and_then(|html| self.html(html)) {
                    item.set_description(html);
                }
            }
            #[cfg(feature = "json")]
            AnyEntry::Json(item) => self.json(item),
        }
        // The new HTML need not be XML, as that of an `xhtml:body` must. In Atom, `atom:content` is no stand-in.
        let for_xhtml = if matches!(entry, AnyEntry::Atom(_)) { ENCODED } else { ATOM_CONTENT };
        entry.with_markup(|markup| self.stand_ins(markup, for_xhtml))
    }

    /// What replaces `html`, if that is anything else.
    fn html(&mut self, html: &str) -> Option<String> {
        if html.trim_ascii().is_empty() {
            return None;
        }
        Some((self.map)(html)).filter(|new| new != html)
    }

    /// What replaces `text`. Plain text is mapped as the HTML that shows it, and stays plain unless it gains a tag.
    fn text(&mut self, text: &str, kind: TextKind) -> Option<atom::Text> {
        if kind == TextKind::Html {
            return self.html(text).map(atom::Text::html);
        }
        let new = self.html(&html::from_plain(text))?;
        let unbroken = new.replace("<br>\n", "\n");
        if unbroken.contains('<') {
            return Some(atom::Text::html(new));
        }
        Some(atom::Text::plain(html::decode(&unbroken, |_, _| true)))
    }

    fn viewed(&mut self, text: Option<view::Text<'_>>) -> Option<atom::Text> {
        let text = text?;
        self.text(text.as_str(), text.kind())
    }

    fn atom(&mut self, entry: &mut atom::Entry) {
        let summary = entry.summary().and_then(|summary| view::Text::of_atom(summary, Scope::default()));
        if let Some(summary) = self.viewed(summary) {
            entry.set_summary(in_place_of_div(summary, entry.summary()));
        }
        if entry.markup().notes().is_filled(atom::Entry::CONTENT) {
            return;
        }
        let content = entry.content().and_then(|content| view::Text::of_content(content, Scope::default()));
        if let Some(content) = self.viewed(content) {
            entry.set_content(in_place_of_div(content, entry.content().and_then(atom::Content::as_text)));
        }
    }

    #[cfg(feature = "json")]
    fn json(&mut self, item: &mut crate::json::Item) {
        if let Some(summary) = item.summary().and_then(|text| self.text(text, TextKind::Plain)) {
            item.set_summary(summary.to_plain());
        }
        if let Some(html) = item.content_html().and_then(|html| self.html(html)) {
            item.set_content_html(html);
        }
        if !item.markup().notes().is_filled(crate::json::Item::CONTENT_TEXT)
            && let Some(text) = item.content_text().and_then(|text| self.text(text, TextKind::Plain))
        {
            item.set_content_text(text.to_plain());
        }
    }

    fn stand_ins(&mut self, markup: &mut Markup, for_xhtml: StandIn) {
        for element in markup.elements_mut() {
            *element = self.stand_in(element, for_xhtml);
        }
        // A bare `content` is a body too, and is written as published.
        markup.notes_mut().for_each_aside(|element| *element = self.stand_in(element, for_xhtml));
    }

    fn stand_in(&mut self, element: &Element, for_xhtml: StandIn) -> Element {
        if element.means(MEDIA, "group") || element.means(MEDIA, "content") {
            let mut content = Fragment::new();
            for node in element.nodes() {
                match node {
                    Node::Text(text) => content.push_text(text),
                    Node::Element(child) => content.push_element(self.stand_in(child, for_xhtml)),
                }
            }
            return Element::trusted(element.name().clone(), element.attributes().into(), content);
        }
        if ![&SUMMARY, &LONE_SUMMARY, &BODY].iter().any(|sources| sources.has(element)) && !is_bare_content(element) {
            return element.clone();
        }
        match self.viewed(view::Text::of_stand_in(element, Scope::default())) {
            Some(text) => with_text(element, &text, for_xhtml),
            None => element.clone(),
        }
    }
}

/// `new` with the base and the language that `old` has on the `div` around its XHTML.
fn in_place_of_div(mut new: atom::Text, old: Option<&atom::Text>) -> atom::Text {
    let Some((old, div)) = old.and_then(|old| Some((old, old.as_xhtml()?))) else { return new };
    // The setter passes on the markup of `old` only to a text that has none.
    new.markup_mut().take_over(old.markup());
    if div.attribute(XML, "base").is_some()
        && let Some(Ok(base)) = Scope::default().within(old.markup()).inside(div).base().map(IntoValue::into_value)
    {
        new = new.with_base(base);
    }
    if let Some(Ok(language)) = div.attribute(XML, "lang").map(str::parse) {
        new = new.with_lang(language);
    }
    new
}

/// `old` with other text, and with a `type` that says which kind that is, if its vocabulary has one.
fn with_text(old: &Element, text: &atom::Text, for_xhtml: StandIn) -> Element {
    let name = if old.name().namespace() == XHTML { for_xhtml.name() } else { old.name().clone() };
    let mut new = Element::trusted(name, old.attributes().into(), XmlString::from(text.as_str()).into());
    let is_typed = [ATOM, MEDIA, RSS_1, ""].iter().any(|namespace| new.means(namespace, new.name().local()));
    if is_typed && text.kind() == atom::TextKind::Html {
        new.set_attribute(Attribute::plain("type", "html"));
    }
    new
}
