//! Reading foreign elements and the reader's notes in place.

use std::borrow::Cow;

use crate::base::value::xml_string::trim;
use crate::ext::nofollow::{self, NoFollow, Permission};
use crate::markup::{Attribute, Element, Field, Markup, Node, SetAside};
use crate::{XmlString, XmlValue, html, namespace};

/// `text` trimmed, unless it is blank.
#[inline]
pub fn present(text: &str) -> Option<&str> {
    Some(trim(text)).filter(|text| !text.is_empty())
}

/// Like [`present`], for text that may be owned.
#[inline]
pub fn present_cow(text: Cow<'_, str>) -> Option<Cow<'_, str>> {
    match text {
        Cow::Borrowed(text) => present(text).map(Cow::Borrowed),
        Cow::Owned(text) => present(&text).map(|text| text.to_owned().into()),
    }
}

pub fn attribute<'a>(element: &'a Element, local: &str) -> Option<&'a str> {
    present(element.attribute("", local)?)
}

/// The first text in an element that should hold one word, such as an id or a date.
pub fn token(element: &Element) -> Option<&str> {
    element.nodes().find_map(|node| match node {
        Node::Text(text) => present(text),
        Node::Element(child) => token(child),
    })
}

/// The token of the first child of this name that has one, in the element's own namespace.
pub fn child<'a>(element: &'a Element, local: &str) -> Option<&'a str> {
    element.children().filter(|child| child.name().is(element.name().namespace(), local)).find_map(token)
}

/// The text of a Dublin Core element, or of each member of the RDF container in it.
pub fn values(element: &Element) -> impl Iterator<Item = Cow<'_, str>> {
    let members = element.children().flat_map(Element::children).filter(|li| li.name().is(namespace::RDF, "li"));
    or_else(members, move || [element]).filter_map(|element| present_cow(element.text()))
}

/// The value of `field`, unless a repair filled it.
#[inline]
pub fn unfilled<T>(markup: &Markup, field: Field, value: T) -> Option<T> {
    (!markup.notes().is_filled(field)).then_some(value)
}

/// What was published for `field`, if the model holds something else or nothing.
#[inline]
pub fn original(markup: &Markup, field: Field, has_value: bool) -> Option<&str> {
    if let Some(text) = markup.notes().meant(field) {
        return present(text);
    }
    match markup.notes().aside(field).filter(|_| !has_value || markup.notes().is_replaced(field))? {
        SetAside::Element(element) => token(element),
        SetAside::Attribute(attribute) => present(attribute.value()),
        // JSON that is no string, or text that stood in the place of a child.
        SetAside::Text(_) => None,
    }
}

/// The text of `field` as it was published, where the model holds `value`.
#[inline]
pub fn published<'a>(markup: &'a Markup, field: Field, value: Option<&'a str>) -> Option<&'a str> {
    original(markup, field, value.is_some()).or_else(|| present(unfilled(markup, field, value?)?))
}

/// The text of a media type or language: as given if it is nonstandard, and otherwise the model's, unless it is filled.
#[inline]
pub fn given<'a>(markup: &'a Markup, field: Field, value: Option<&'a impl AsRef<str>>) -> Option<&'a str> {
    match markup.notes().meant(field) {
        Some(text) => present(text),
        None => unfilled(markup, field, value?.as_ref()),
    }
}

/// The elements set aside for `field`.
#[inline]
pub fn set_aside(markup: &Markup, field: Field) -> impl Iterator<Item = &Element> {
    markup.notes().asides(field).filter_map(|(published, _)| element(published))
}

/// The repetitions of a field that takes one value.
pub fn repeated(markup: &Markup, field: Field) -> impl Iterator<Item = &Element> {
    set_aside(markup, field).skip(usize::from(markup.notes().is_replaced(field)))
}

fn element(published: &SetAside) -> Option<&Element> {
    if let SetAside::Element(element) = published { Some(element) } else { None }
}

/// A value of a repeated field.
pub enum Listed<'a, T> {
    /// One that the model holds.
    Kept(&'a T),
    /// One that was set aside, or a stand-in.
    Element(&'a Element),
}

/// The values of a repeated field, in their published order.
#[inline]
pub fn in_order<'a, T>(kept: &'a [T], markup: &'a Markup, field: Field) -> impl Iterator<Item = Listed<'a, T>> {
    markup.notes().in_order(field, kept).filter_map(|value| match value {
        Ok(kept) => Some(Listed::Kept(kept)),
        Err(published) => element(published).map(Listed::Element),
    })
}

/// What these attributes ask of robots. A value other than `yes` or `no` is absent.
pub fn nofollow(attributes: &[Attribute]) -> NoFollow {
    let get = |local| {
        let attribute = attributes.iter().find(|attribute| attribute.name().is(nofollow::NAMESPACE, local))?;
        Permission::from_xml(trim(attribute.value())).ok()
    };
    NoFollow { follow: get("follow"), index: get("index"), archive: get("archive") }
}

/// The text inside `<![CDATA[` and `]]>`, where a generator has escaped those along with it.
pub fn without_cdata_markers(text: &str) -> &str {
    let inside = text.trim_ascii().strip_prefix("<![CDATA[").and_then(|text| text.strip_suffix("]]>"));
    inside.filter(|inside| !inside.contains("]]>")).map_or(text, trim)
}

/// `text` with its complete character references read, for a name or a term that was escaped twice.
pub fn unescaped(text: Cow<'_, str>) -> Cow<'_, str> {
    let text = apply(text, |text| present(without_cdata_markers(text)).unwrap_or(text).into());
    let text = apply(text, html::without_c1_controls);
    // Whatever wrote `&amp;` would have escaped a bare `&` too, so text with both means what it says.
    let is_bare = |after: &str| !after.starts_with(|c: char| c == '#' || c.is_ascii_alphanumeric());
    if text.contains("&amp;") && text.split('&').skip(1).any(is_bare) {
        return text;
    }
    match html::decode(&text, |reference, _| reference.ends_with(';')) {
        Cow::Owned(decoded) => present(&decoded).map_or(text, |decoded| XmlString::new(decoded).to_string().into()),
        Cow::Borrowed(_) => text,
    }
}

/// The items of `first`, or if there are none, those of `second`.
pub fn or_else<T, J: IntoIterator<Item = T>>(
    first: impl Iterator<Item = T>,
    second: impl FnOnce() -> J,
) -> impl Iterator<Item = T> {
    let mut first = first.peekable();
    let second = first.peek().is_none().then(second);
    first.chain(second.into_iter().flatten())
}

/// What `change` makes of `text`, which stays borrowed if it can.
pub fn apply<'a>(text: Cow<'a, str>, change: fn(&str) -> Cow<'_, str>) -> Cow<'a, str> {
    match text {
        Cow::Borrowed(text) => change(text),
        Cow::Owned(text) => change(&text).into_owned().into(),
    }
}
