//! The serde form of markup. A tree is a flat list in document order, since serde_json refuses deep nesting.

use std::collections::{BTreeMap, HashSet};

use super::foreign::{Inner, Origin, Rare};
use super::note::{Kind, Note};
use super::value_prefixes::{Prefixes, declared_prefix};
use super::{Attribute, Element, Fragment, MAX_DEPTH, Markup, Name, SetAside};
use crate::base::serial::{Blank, record, stored_as, variants};
use crate::{Code, Format, Iri, IriRef, ValueError, XmlString, namespace};

fn invalid(message: &str) -> ValueError {
    ValueError::worded(Code::INVALID_VALUE, message)
}

record!(struct StoredAttribute as "Attribute" { namespace: XmlString, name: XmlString, value: XmlString });
stored_as!(Attribute, StoredAttribute);

impl From<&Attribute> for StoredAttribute {
    fn from(attribute: &Attribute) -> Self {
        let name = attribute.name();
        Self { namespace: name.namespace().into(), name: name.to_string().into(), value: attribute.value().into() }
    }
}

impl TryFrom<StoredAttribute> for Attribute {
    type Error = ValueError;

    fn try_from(stored: StoredAttribute) -> Result<Self, ValueError> {
        Attribute::new(Name::as_spelled(&stored.namespace, &stored.name)?, stored.value)
    }
}

/// A list of attributes, followed by the declarations that values use. Those have the names that XML gives them.
fn store_attributes<'a>(
    attributes: &[Attribute],
    used: impl Iterator<Item = (&'a str, &'a str)>,
) -> Vec<StoredAttribute> {
    let declarations = BTreeMap::from_iter(used).into_iter().map(|(prefix, uri)| StoredAttribute {
        namespace: namespace::XMLNS.into(),
        name: if prefix.is_empty() { "xmlns".into() } else { XmlString::joined("xmlns:", prefix) },
        value: uri.into(),
    });
    attributes.iter().map(StoredAttribute::from).chain(declarations).collect()
}

/// Undoes [`store_attributes`].
fn open_attributes(stored: Vec<StoredAttribute>) -> Result<(Vec<Attribute>, Prefixes), ValueError> {
    let mut attributes = Vec::new();
    let mut declared = Prefixes::new();
    for one in stored {
        if one.namespace == namespace::XMLNS {
            declared.insert(declared_prefix(&one.name, &one.value)?.into(), one.value.as_str().into());
        } else {
            attributes.push(Attribute::try_from(one)?);
        }
    }
    for attribute in &mut attributes {
        attribute.keep_value_prefixes(&|prefix| declared.get(prefix).cloned());
    }
    Ok((distinct(attributes)?, declared))
}

fn distinct(attributes: Vec<Attribute>) -> Result<Vec<Attribute>, ValueError> {
    let mut seen = HashSet::new();
    match attributes.iter().find(|attribute| !seen.insert(attribute.name())) {
        Some(repeated) => Err(invalid(&format!("the attribute `{}` is repeated", repeated.name()))),
        None => Ok(attributes),
    }
}

record!(
    /// An element with the text before its first child and the text after its end tag.
    struct Row as "Element" {
        depth: u64,
        namespace: XmlString,
        name: XmlString,
        attributes: Vec<StoredAttribute>,
        text: XmlString,
        tail: XmlString,
    }
);

fn flatten(element: &Element, tail: XmlString, depth: u64, rows: &mut Vec<Row>) {
    let (name, content) = (element.name(), element.content());
    let (namespace, name) = (name.namespace().into(), name.to_string().into());
    rows.push(Row {
        depth,
        namespace,
        name,
        attributes: store_attributes(element.attributes(), element.value_prefixes()),
        text: content.text.clone(),
        tail,
    });
    for (child, tail) in content.children() {
        flatten(child, tail.clone(), depth + 1, rows);
    }
}

/// Builds the elements of `rows` that stand at `depth` into `content`.
fn nest(
    rows: &mut std::iter::Peekable<std::vec::IntoIter<Row>>,
    depth: u64,
    content: &mut Fragment,
) -> Result<(), ValueError> {
    while let Some(row) = rows.next_if(|row| row.depth >= depth) {
        if row.depth > depth {
            return Err(invalid("an element's `depth` skips a level"));
        } else if depth >= MAX_DEPTH as u64 {
            return Err(ValueError::worded(Code::LIMIT, format!("elements nest past the limit of {MAX_DEPTH} levels")));
        }
        let mut inner = Fragment::from(row.text);
        nest(rows, depth + 1, &mut inner)?;
        let name = Name::as_spelled(&row.namespace, &row.name)?;
        let (attributes, declared) = open_attributes(row.attributes)?;
        let mut element = Element::trusted(name, attributes.into(), inner);
        element.keep_value_prefixes(&|prefix| declared.get(prefix).cloned());
        content.push_element(element);
        content.push_text(row.tail);
    }
    Ok(())
}

record!(struct StoredFragment as "Fragment" { text: XmlString, elements: Vec<Row> });
stored_as!(Fragment, StoredFragment);

impl From<&Fragment> for StoredFragment {
    fn from(fragment: &Fragment) -> Self {
        let mut elements = Vec::new();
        fragment.children().iter().for_each(|(element, tail)| flatten(element, tail.clone(), 0, &mut elements));
        Self { text: fragment.text.clone(), elements }
    }
}

impl TryFrom<StoredFragment> for Fragment {
    type Error = ValueError;

    fn try_from(stored: StoredFragment) -> Result<Self, ValueError> {
        let mut fragment = Fragment::from(stored.text);
        nest(&mut stored.elements.into_iter().peekable(), 0, &mut fragment)?;
        Ok(fragment)
    }
}

impl serde_core::Serialize for Element {
    fn serialize<S: serde_core::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut rows = Vec::new();
        flatten(self, XmlString::default(), 0, &mut rows);
        rows.serialize(serializer)
    }
}

impl<'de> serde_core::Deserialize<'de> for Element {
    fn deserialize<D: serde_core::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        use serde_core::de::Error;
        let stored = StoredFragment { text: XmlString::default(), elements: Vec::deserialize(deserializer)? };
        match Fragment::try_from(stored).map_err(Error::custom)?.children() {
            [(element, tail)] if tail.is_empty() => Ok(element.clone()),
            _ => Err(Error::custom("an element's list needs exactly one row of depth 0, with no `tail`")),
        }
    }
}

variants!(SetAside { 0 "element" => Element, 1 "attribute" => Attribute, 2 "text" => Text });

record!(struct StoredNote as "Note" {
    kind: XmlString,
    field: XmlString,
    digest: u64,
    position: u64,
    published: Option<SetAside>,
});
stored_as!(Note, StoredNote);

impl From<&Note> for StoredNote {
    fn from(note: &Note) -> Self {
        let (kind, position, published) = match &note.kind {
            Kind::Filled => ("filled", 0, None),
            Kind::Respelled => ("respelled", 0, None),
            Kind::Plain => ("plain", 0, None),
            Kind::Aside(published, position) => ("set_aside", (*position).into(), Some(*published.clone())),
            Kind::Feed(element) => ("feed", 0, Some(SetAside::Element(*element.clone()))),
            Kind::Moved(element) => ("moved", 0, Some(SetAside::Element(*element.clone()))),
            Kind::Nonstandard(meant) => ("nonstandard", 0, Some(*meant.clone())),
            Kind::Namespace(both) => ("namespace", 0, Some(SetAside::Attribute(Attribute::plain(&both.0, &both.1)))),
        };
        Self { kind: kind.into(), field: note.field.clone(), digest: note.digest, position, published }
    }
}

impl TryFrom<StoredNote> for Note {
    type Error = ValueError;

    fn try_from(stored: StoredNote) -> Result<Self, ValueError> {
        let kind = match (stored.kind.as_str(), stored.published) {
            ("filled", None) => Kind::Filled,
            ("respelled", None) => Kind::Respelled,
            ("plain", None) => Kind::Plain,
            ("set_aside", Some(published)) => {
                Kind::Aside(published.into(), stored.position.try_into().unwrap_or(u32::MAX))
            }
            ("moved", Some(SetAside::Element(element))) => Kind::Moved(element.into()),
            ("feed", Some(SetAside::Element(element))) => Kind::Feed(element.into()),
            ("nonstandard", Some(meant)) => Kind::Nonstandard(meant.into()),
            ("namespace", Some(SetAside::Attribute(both))) => {
                Kind::Namespace(Box::new((both.name().local().into(), both.value().into())))
            }
            _ => return Err(invalid("a note's `kind` is unknown, or does not fit its `published`")),
        };
        Ok(Note { field: stored.field, kind, digest: stored.digest })
    }
}

record!(struct StoredOrigin as "Origin" {
    base: Option<Iri>,
    format: Option<Format>,
    prefixes: Vec<(XmlString, XmlString)>,
});

record!(
    /// A simple child has no children in turn, which keeps the form from being recursive.
    struct StoredChild as "Child" {
        field: XmlString,
        base: Option<IriRef>,
        lang: Option<XmlString>,
        attributes: Vec<StoredAttribute>,
        notes: Vec<Note>,
    }
);

record!(struct StoredMarkup as "Markup" {
    base: Option<IriRef>,
    lang: Option<XmlString>,
    attributes: Vec<StoredAttribute>,
    text: XmlString,
    elements: Vec<Element>,
    children: Vec<StoredChild>,
    notes: Vec<Note>,
    origin: Option<StoredOrigin>,
});
stored_as!(Markup, StoredMarkup);

impl Blank for Markup {
    fn is_blank(&self) -> bool {
        self.is_empty() && self.origin().is_none() && self.notes().is_empty() && self.set_aside().next().is_none()
    }
}

impl Blank for Fragment {
    fn is_blank(&self) -> bool {
        self.is_empty()
    }
}

impl From<&Markup> for StoredMarkup {
    fn from(markup: &Markup) -> Self {
        let Some(inner) = markup.0.as_deref().cloned() else { return Self::default() };
        let Inner { elements, notes, rare } = inner;
        let Rare { attributes, base, lang, text, children, origin } = rare.map(|rare| *rare).unwrap_or_default();
        let child = |(field, markup): (XmlString, Markup)| {
            let StoredMarkup { base, lang, attributes, notes, .. } = StoredMarkup::from(&markup);
            StoredChild { field, base, lang, attributes, notes }
        };
        Self {
            base,
            lang: lang.map(|lang| lang.map(XmlString::from).unwrap_or_default()),
            attributes: store_attributes(&attributes, attributes.iter().flat_map(|it| it.name().value_prefixes())),
            text,
            elements,
            children: children.into_iter().map(child).collect(),
            notes,
            origin: origin.map(|Origin { base, format, prefixes }| StoredOrigin { base, format, prefixes }),
        }
    }
}

impl TryFrom<StoredMarkup> for Markup {
    type Error = ValueError;

    fn try_from(stored: StoredMarkup) -> Result<Self, ValueError> {
        let StoredMarkup { base, lang, attributes, text, elements, children, notes, origin } = stored;
        let (attributes, _) = open_attributes(attributes)?;
        if attributes.iter().any(|a| a.name().is(namespace::XML, "base") || a.name().is(namespace::XML, "lang")) {
            return Err(invalid("`xml:base` and `xml:lang` go in the fields `base` and `lang`"));
        }
        let mut fields = HashSet::new();
        if !children.iter().all(|child| fields.insert(&child.field)) {
            return Err(invalid("a field is repeated in `children`"));
        }
        let child = |StoredChild { field, base, lang, attributes, notes }| {
            Ok((field, StoredMarkup { base, lang, attributes, notes, ..Default::default() }.try_into()?))
        };
        let children: Vec<_> = children.into_iter().map(child).collect::<Result<_, ValueError>>()?;
        let origin = origin.map(|StoredOrigin { base, format, prefixes }| Origin { base, format, prefixes });
        let lang = lang.map(|lang| (!lang.is_empty()).then(|| lang.parse()).transpose()).transpose()?;
        let is_plain =
            attributes.is_empty() && base.is_none() && lang.is_none() && text.is_empty() && children.is_empty();
        let rare = Rare { attributes, base, lang, text, children, origin };
        let inner = Inner { elements, notes, rare: (!is_plain || rare.origin.is_some()).then(|| Box::new(rare)) };
        let markup = Markup(Some(Box::new(inner)));
        Ok(if markup.is_blank() { Markup(None) } else { markup })
    }
}
