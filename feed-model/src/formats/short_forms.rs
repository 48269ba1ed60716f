//! The few foreign elements that RSS cannot do without, and that its builders and repairs therefore write.

use crate::atom::Rel;
use crate::markup::{Attribute, Element, Field, Markup, Name};
use crate::namespace::spelling::{CONTENT, DC};
use crate::{XmlString, html, namespace};

impl Markup {
    /// Says that `text`, which `field` was just given, is plain, if readers might guess that it is HTML.
    pub(crate) fn note_plain(&mut self, field: Field, text: Option<&XmlString>) {
        if let Some(text) = text.filter(|text| html::looks_like_html(text)) {
            self.notes_mut().declare_plain(field).seal_field(field, text);
        }
    }

    /// Sets `content:encoded`.
    pub(crate) fn set_encoded_content(&mut self, html: XmlString) {
        let content = Element::with_text(Name::known(CONTENT, "encoded"), html);
        self.replace_elements(|element| element.means(CONTENT, "encoded"), vec![content]);
    }

    /// Sets `<atom:link rel="self">` for a feed of this media type. Of one that is there, only the address changes.
    pub(crate) fn set_self_link(&mut self, href: &str, media_type: &str) {
        let mut link = self.elements().iter().find(|element| is_self(element)).cloned().unwrap_or_else(|| {
            let attributes = [("href", ""), ("rel", "self"), ("type", media_type)];
            let attributes = attributes.map(|(name, value)| Attribute::plain(name, value));
            Element::trusted(Name::known(namespace::ATOM, "link"), attributes.into(), Default::default())
        });
        link.set_attribute(Attribute::plain("href", href));
        self.replace_elements(is_self, vec![link]);
    }

    /// Removes each `<atom:link rel="self">`.
    pub(crate) fn remove_self_link(&mut self) {
        self.retain_elements(|element| !is_self(element));
    }

    /// Drops the links that were set aside from an Atom feed or entry, if they have this relation and `is_meant`.
    pub(crate) fn forget_links(&mut self, rel: &Rel, is_meant: fn(&Element) -> bool) {
        let is_link = |link: &Element| link.name().local() == "link" && has_rel(link, rel) && is_meant(link);
        self.notes_mut().forget_asides(is_link);
    }

    /// Adds a `dc:creator` in the place of an element that needed an e-mail address.
    pub(crate) fn move_to_creator(&mut self, published: Element, name: &str) {
        static CREATOR: std::sync::LazyLock<Name> = std::sync::LazyLock::new(|| Name::known(DC, "creator"));
        self.notes_mut().move_element(published, Element::with_text(CREATOR.clone(), name));
    }
}

fn is_self(element: &Element) -> bool {
    element.means(namespace::ATOM, "link") && has_rel(element, &Rel::SELF)
}

fn has_rel(link: &Element, wanted: &Rel) -> bool {
    let rel = link.attribute("", "rel").map(str::trim).filter(|rel| !rel.is_empty());
    rel.map_or(Ok(Rel::ALTERNATE), str::parse).is_ok_and(|rel| rel.means(wanted))
}
