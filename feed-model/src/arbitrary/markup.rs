//! Foreign markup. Names come from small pools, so that prefixes collide and the formats' own names turn up.

use super::dice::Dice;
use super::value::{iri_ref, language_tag, media_type, text, varied};
use crate::extension::Unknown;
use crate::markup::{Attribute, Element, Fragment, Markup, Name, Stylesheet};
use crate::namespace::{ATOM, RDF, RSS_1, XHTML, XML};

arbitrary! {
    Name = |dice| name(dice, &[]);
    Attribute = |dice| attribute(dice, &[]).unwrap_or_else(|| Attribute::plain("a", ""));
    Element = |dice| element(dice, &["", ATOM, RSS_1], 3);
    Fragment = |dice| fragment(dice, 2);
    Stylesheet = stylesheet;
    Unknown = |dice| Unknown {
        attributes: dice.maybe(|dice| attribute(dice, &[])).flatten().into_iter().collect(),
        elements: dice.some(|dice| element(dice, &[], 1)),
    };
}

#[rustfmt::skip]
const NAMESPACES: &[&str] = &[
    "https://example.org/ns/a", "https://example.org/ns/b", "", "urn:example:\t<\"&é> ", ATOM, RSS_1, RDF, XHTML, XML,
    "http://purl.org/dc/elements/1.1/", "http://purl.org/rss/1.0/modules/content/", "http://purl.org/atom/ns#",
    "http://www.w3.org/2000/svg",
];
const PREFIXES: &[&str] = &["", "", "", "a:", "b:", "ns1:", "ns2:", "rdf:", "dc:", "xml:", "xmlns:", "é:"];
#[rustfmt::skip]
const LOCALS: &[&str] = &[
    "a", "b", "é-1.·", "title", "link", "entry", "item", "channel", "div", "br", "encoded", "creator", "about", "type",
    "lang", "xmlns",
];

/// What a container lets its markup hold.
#[derive(Clone, Copy)]
pub(super) struct Room {
    /// The namespaces that a foreign element cannot have.
    pub own: &'static [&'static str],
    pub has_elements: bool,
    /// The fields that are simple children.
    pub children: &'static [&'static str],
}

impl Room {
    pub const ATOM: Room = Room { own: &[ATOM], has_elements: true, children: &[] };
    pub const RSS: Room = Room { own: &[""], ..Room::ATOM };
    pub const RDF: Room = Room { own: &["", RSS_1], ..Room::ATOM };

    pub const fn leaf(self) -> Room {
        Room { has_elements: false, children: &[], ..self }
    }

    pub const fn with(self, children: &'static [&'static str]) -> Room {
        Room { children, ..self }
    }
}

pub(super) fn markup(dice: &mut Dice, room: Room) -> Markup {
    dice.sometimes(35, |dice| filled(dice, room)).unwrap_or_default()
}

fn filled(dice: &mut Dice, room: Room) -> Markup {
    let mut markup = Markup::default();
    markup.set_base(dice.sometimes(30, iri_ref));
    markup.set_lang(dice.sometimes(30, language_tag));
    let no_language = dice.sometimes(10, |_| Attribute::new(Name::new(XML, "xml:lang").ok()?, "").ok()).flatten();
    for attribute in dice.some(|dice| attribute(dice, &[""])).into_iter().flatten().chain(no_language) {
        if !(room.own.contains(&RSS_1) && attribute.name().is(RDF, "about")) {
            // An `xml:lang` that is no language tag is refused.
            let _ = markup.set_attribute(attribute);
        }
    }
    if room.has_elements {
        dice.some(|dice| element(dice, room.own, 2)).into_iter().for_each(|element| markup.push_element(element));
    }
    for field in room.children {
        dice.sometimes(30, |dice| *markup.child_mut(field) = filled(dice, room.leaf()));
    }
    markup
}

fn name(dice: &mut Dice, except: &[&str]) -> Name {
    let namespace =
        Some(dice.pick(NAMESPACES)).filter(|namespace| !except.contains(namespace)).unwrap_or(NAMESPACES[0]);
    let unusual = dice.sometimes(5, |dice| format!("urn:example:{}", text(dice).repeat(dice.pick(&[1, 40]))));
    let local = dice.pick(LOCALS);
    name_in(dice, unusual.as_deref().unwrap_or(namespace), local)
}

fn name_in(dice: &mut Dice, namespace: &str, local: &str) -> Name {
    let prefix = if namespace.is_empty() { "" } else { dice.pick(PREFIXES) };
    Name::new(namespace, &[prefix, local].concat()).expect("the pools hold legal names")
}

/// `None` for a plain `xmlns`.
fn attribute(dice: &mut Dice, except: &[&str]) -> Option<Attribute> {
    Attribute::new(name(dice, except), text(dice)).ok()
}

fn element(dice: &mut Dice, except: &[&str], levels: u8) -> Element {
    let name = name(dice, except);
    named(dice, name, levels)
}

fn named(dice: &mut Dice, name: Name, levels: u8) -> Element {
    let mut element = Element::with_content(name, fragment(dice, levels)).expect("a few levels are within the limit");
    dice.list(35, |dice| attribute(dice, &[])).into_iter().flatten().for_each(|found| element.set_attribute(found));
    element
}

pub(super) fn fragment(dice: &mut Dice, levels: u8) -> Fragment {
    let mut fragment = Fragment::from(text(dice));
    if let Some(levels) = levels.checked_sub(1) {
        dice.list(40, |dice| {
            fragment.push_element(element(dice, &[], levels));
            fragment.push_text(text(dice));
        });
    }
    fragment
}

pub(super) fn div(dice: &mut Dice) -> Element {
    let name = name_in(dice, XHTML, "div");
    named(dice, name, 2)
}

pub(super) fn stylesheets(dice: &mut Dice) -> Vec<Stylesheet> {
    dice.list(25, stylesheet)
}

fn stylesheet(dice: &mut Dice) -> Stylesheet {
    match dice.flip() {
        false => Stylesheet::new(&iri_ref(dice), &media_type(dice)),
        true => varied(dice, &["href='a.css'\n\ttitle='<é>' ", "", "?"]),
    }
}
