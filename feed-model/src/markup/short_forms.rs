//! The few foreign elements that RSS cannot do without, and that its builders and repairs therefore write.

use super::{Attribute, Element, Markup, Name};
use crate::ext::spelling::{self, CONTENT, DC};
use crate::{Uri, XmlString, namespace};

impl Name {
    /// A name that is known to be legal, with its namespace's usual prefix.
    pub(crate) fn known(namespace: &'static str, local: &str) -> Self {
        Name::trusted(namespace.into(), spelling::usual_prefix(namespace).unwrap_or_default(), local)
    }
}

impl Attribute {
    /// An attribute without a namespace, whose name is known to be legal.
    pub(crate) fn plain(local: &str, value: impl Into<XmlString>) -> Self {
        Attribute::trusted(Name::known("", local), value.into())
    }
}

impl Markup {
    /// Sets `content:encoded`.
    pub(crate) fn set_encoded_content(&mut self, html: XmlString) {
        let is_content = |name: &Name| name.local() == "encoded" && spelling::is(name.namespace(), CONTENT);
        self.retain_elements(|element| !is_content(element.name()));
        self.push_element(Element::with_text(Name::known(CONTENT, "encoded"), html));
    }

    /// Sets `<atom:link rel="self">` for a feed of this media type.
    pub(crate) fn set_self_link(&mut self, href: &Uri, media_type: &str) {
        self.retain_elements(|element| {
            let is_self =
                |rel: &str| rel.trim().parse().is_ok_and(|rel: crate::atom::Rel| rel == crate::atom::Rel::SELF);
            !(element.name().is(namespace::ATOM, "link") && element.attribute("", "rel").is_some_and(is_self))
        });
        let attributes = [("href", href.as_str()), ("rel", "self"), ("type", media_type)];
        let attributes = attributes.map(|(name, value)| Attribute::plain(name, value));
        self.push_element(Element::trusted(
            Name::known(namespace::ATOM, "link"),
            attributes.into(),
            Default::default(),
        ));
    }

    /// Adds a `dc:creator` in the place of an element that needed an e-mail address.
    pub(crate) fn move_to_creator(&mut self, published: Element, name: &str) {
        self.note_move(published, Element::with_text(Name::known(DC, "creator"), name));
    }
}
