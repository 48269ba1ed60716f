//! The addresses in foreign markup and in XHTML.

use super::Walk;
use crate::markup::{Attribute, Element, Fragment, Markup, Node};
use crate::namespace::spelling::{self, CONTENT, DC, ENC, ITUNES, MEDIA, WFW};
use crate::namespace::{ATOM, RSS_1, XHTML, XML};
use crate::neutral::sources::is_bare_content;
use crate::view::{self, Scope, raw};
use crate::{IriRef, XmlString, html};

impl Walk<'_, '_> {
    /// The foreign elements, those that were set aside, and `xml:base`. The scopes are those inside the container.
    pub fn markup(&mut self, markup: &mut Markup, scope: Scope<'_>, in_html: Scope<'_>) {
        for element in markup.elements_mut() {
            *element = self.foreign(element, scope, in_html);
        }
        markup.notes_mut().for_each_aside(|element| {
            if self.is_total || is_bare_content(element) {
                *element = self.foreign(element, scope, in_html);
            }
        });
        if markup.base().is_some_and(|base| base.to_iri().is_none())
            && let Some(Ok(base)) = self.address("", scope).map(|base| IriRef::escape(&base))
        {
            markup.set_base(Some(base));
        }
    }

    fn foreign(&mut self, element: &Element, outer: Scope<'_>, in_html: Scope<'_>) -> Element {
        let (name, scope) = (element.name(), outer.inside(element));
        let namespace = match name.namespace() {
            own @ ("" | RSS_1 | XHTML) => own,
            // What looks like an address in an unknown vocabulary may be none.
            other => match spelling::canonical(other) {
                Some(known) => known,
                None => return element.clone(),
            },
        };
        // By its `type`, or by its looks.
        let is_html = || {
            let texts = [view::Text::of_stand_in(element, outer), view::Text::of_foreign(element, outer)];
            texts.iter().flatten().any(|text| text.kind() == view::TextKind::Html)
        };
        let content = match (namespace, name.local()) {
            (XHTML, _) => return self.tag(element, in_html),
            (CONTENT, "encoded")
            | (DC | MEDIA, "description")
            | (ITUNES, "summary")
            | (ATOM, "content" | "summary" | "subtitle")
            | (DC | ATOM, "rights")
            | ("" | RSS_1, "content")
                if is_html() =>
            {
                self.fragment(element.content(), in_html.inside(element), true)
            }
            (ATOM, "icon" | "logo" | "uri") | (WFW, _) | ("" | RSS_1, "link" | "url" | "comments") => {
                self.as_address(element, scope)
            }
            // The view takes a picture's address from its text too.
            (ITUNES | ATOM | RSS_1 | "", "image") | (MEDIA, "thumbnail")
                if element.content().as_text().is_some() && !view::is_caption(element) =>
            {
                self.as_address(element, scope)
            }
            _ => map_children(element.content(), |child| self.foreign(child, scope, in_html.inside(element))),
        };
        with(element, content, |attribute| match (attribute.name().namespace(), attribute.name().local()) {
            (XML, "base") => self.address(attribute.value(), outer),
            ("", "href" | "url" | "src") if !attribute.value().is_empty() => self.address(attribute.value(), scope),
            (_, "url" | "resource") if namespace == ENC => self.address(attribute.value(), scope),
            _ => None,
        })
    }

    /// The content of an element whose text is an address.
    fn as_address(&mut self, element: &Element, scope: Scope<'_>) -> Fragment {
        let new = element.content().as_text().and_then(raw::present).and_then(|text| self.address(text, scope));
        new.map_or_else(|| element.content().clone(), |new| XmlString::from(new).into())
    }

    /// An element of HTML or XHTML.
    pub(super) fn tag(&mut self, element: &Element, outer: Scope<'_>) -> Element {
        let scope = outer.inside(element);
        let content = self.fragment(element.content(), scope, false);
        with(element, content, |attribute| {
            let map = |reference: &str| self.in_html(reference, scope);
            html::map_attribute(element.name().local(), attribute.name().local(), attribute.value(), map)
        })
    }

    /// Tags, with text between them that `is_escaped` HTML or is only text.
    pub(super) fn fragment(&mut self, content: &Fragment, scope: Scope<'_>, is_escaped: bool) -> Fragment {
        let mut mapped = Fragment::new();
        for node in content.nodes() {
            match node {
                Node::Text(text) if is_escaped => mapped.push_text(self.html(text, scope)),
                Node::Text(text) => mapped.push_text(text),
                Node::Element(element) => mapped.push_element(self.tag(element, scope)),
            }
        }
        mapped
    }
}

fn map_children(content: &Fragment, mut map: impl FnMut(&Element) -> Element) -> Fragment {
    let mut mapped = Fragment::new();
    content.nodes().for_each(|node| match node {
        Node::Text(text) => mapped.push_text(text),
        Node::Element(element) => mapped.push_element(map(element)),
    });
    mapped
}

/// `element` with other content, and with the values that `map` gives for its attributes.
fn with(element: &Element, content: Fragment, mut map: impl FnMut(&Attribute) -> Option<String>) -> Element {
    let attributes = element.attributes().iter().map(|old| match map(old) {
        Some(value) => Attribute::trusted(old.name().clone(), value.into()),
        None => old.clone(),
    });
    Element::trusted(element.name().clone(), attributes.collect(), content)
}
