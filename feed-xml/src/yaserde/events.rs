//! Between the markup tree and the events of the `xml` crate, which yaserde is built on.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::io::{Read, Write};

use feed_model::markup::{Attribute, Element, MAX_DEPTH, Name, Node};
use feed_model::namespace::XML;
use xml::escape::{escape_str_attribute, escape_str_pcdata};
use xml::name::OwnedName;
use xml::namespace::Namespace;
use xml::reader::XmlEvent as Input;
use xml::writer::XmlEvent as Output;
use yaserde::de::Deserializer;
use yaserde::ser::Serializer;
use yaserde::{Error, Result};

/// Reads the next element, under the name `renamed` if there is one. By yaserde's custom, its end is left unread.
pub fn read_root<R: Read>(reader: &mut Deserializer<R>, mut renamed: Option<Name>) -> Result<Element> {
    let mut open: Vec<Element> = Vec::new();
    loop {
        if matches!(reader.peek()?, Input::EndElement { .. })
            && open.len() == 1
            && let Some(root) = open.pop()
        {
            return Ok(root);
        }
        match reader.next_event()? {
            Input::StartElement { .. } if open.len() == MAX_DEPTH => {
                return Err(Error::custom(format!("elements nest past the limit of {MAX_DEPTH} levels")));
            }
            Input::StartElement { name, attributes, .. } => {
                let mut element = Element::new(renamed.take().map_or_else(|| to_name(&name), Ok)?);
                for attribute in attributes {
                    element.set_attribute(
                        Attribute::new(to_name(&attribute.name)?, attribute.value).map_err(Error::custom)?,
                    );
                }
                open.push(element);
            }
            Input::EndElement { .. } => match (open.pop(), open.last_mut()) {
                (Some(child), Some(parent)) => parent.push_element(child).map_err(Error::custom)?,
                _ => return Err(Error::custom("expected an element")),
            },
            Input::Characters(text) | Input::CData(text) | Input::Whitespace(text) => {
                open.last_mut().into_iter().for_each(|element| element.push_text(&text));
            }
            Input::EndDocument => return Err(Error::custom("expected an element")),
            _ => {}
        }
    }
}

fn to_name(name: &OwnedName) -> Result<Name> {
    Name::new(name.namespace.as_deref().unwrap_or_default(), &name.borrow().to_repr()).map_err(Error::custom)
}

/// Writes an element, or its content under `label`: a name whose prefix the document around it has declared.
///
/// The content goes out as raw text and declarations as plain attributes. Left to itself, the `xml` crate would indent
/// inside values, leave carriage returns bare, and drop `xmlns=""` and any declaration that an ancestor has, even one
/// that is shadowed since.
pub fn write_root<W: Write>(root: &Element, label: Option<&str>, writer: &mut Serializer<W>) -> Result<()> {
    let (around, mut content) = (HashMap::new(), String::new());
    let (name, tag) = Tag::new(root, label, &around);
    push_content(root, &tag.scope, &mut content);
    let attributes = tag.attributes.iter().map(|(name, value)| xml::attribute::Attribute::new((&**name).into(), value));
    let namespace = Cow::Owned(Namespace::empty());
    writer.write(Output::StartElement { name: (&*name).into(), attributes: attributes.collect(), namespace })?;
    writer.write(Output::RawCharacters(&content))?;
    Ok(writer.write(Output::EndElement { name: None })?)
}

/// The element as a document.
pub fn to_text(root: &Element) -> String {
    let mut text = String::new();
    push_element(root, &HashMap::new(), &mut text);
    text
}

/// The namespace of each prefix.
type Scope<'a> = HashMap<String, &'a str>;

fn push_element<'a>(element: &'a Element, around: &Scope<'a>, out: &mut String) {
    let (name, tag) = Tag::new(element, None, around);
    out.extend(["<", &name]);
    for (name, value) in &tag.attributes {
        out.extend([" ", name, "=\"", &escape_str_attribute(value).replace('\t', "&#9;"), "\""]);
    }
    out.push('>');
    push_content(element, &tag.scope, out);
    out.extend(["</", &name, ">"]);
}

fn push_content<'a>(element: &'a Element, scope: &Scope<'a>, out: &mut String) {
    for node in element.nodes() {
        match node {
            Node::Text(text) => out.push_str(&escape_str_pcdata(text).replace('\r', "&#13;")),
            Node::Element(child) => push_element(child, scope, out),
        }
    }
}

/// The attributes of a start tag, with the declarations that it needs.
struct Tag<'a, 's> {
    scope: Cow<'s, Scope<'a>>,
    /// The prefixes that this tag has used, and so cannot bind anew.
    used: HashSet<String>,
    attributes: Vec<(String, &'a str)>,
}

impl<'a, 's> Tag<'a, 's> {
    /// The tag's name, and the rest of it.
    fn new(element: &'a Element, label: Option<&str>, around: &'s Scope<'a>) -> (String, Self) {
        let mut tag = Tag { scope: Cow::Borrowed(around), used: HashSet::new(), attributes: Vec::new() };
        tag.used.extend(label.and_then(|label| label.split_once(':')).map(|(prefix, _)| prefix.to_owned()));
        let name = label.map_or_else(|| tag.spell(element.name(), true), String::from);
        for attribute in element.attributes() {
            let name = tag.spell(attribute.name(), false);
            tag.attributes.push((name, attribute.value()));
        }
        (name, tag)
    }

    /// Spells `name` with its own prefix if that is free, and declares it if need be.
    fn spell(&mut self, name: &'a Name, is_element: bool) -> String {
        let (namespace, local) = (name.namespace(), name.local());
        if namespace == XML {
            return format!("xml:{local}");
        } else if namespace.is_empty() && !is_element {
            return local.into();
        }
        let wish = name.prefix().filter(|prefix| !prefix.starts_with("xml"));
        let (mut prefix, mut number) = (wish.unwrap_or(if is_element { "" } else { "ns" }).to_owned(), self.used.len());
        while self.used.contains(&prefix) && self.scope.get(&prefix) != Some(&namespace) {
            (prefix, number) = (format!("ns{number}"), number + 1);
        }
        if self.scope.get(&prefix) != Some(&namespace) {
            self.attributes
                .push((if prefix.is_empty() { "xmlns".into() } else { format!("xmlns:{prefix}") }, namespace));
            self.scope.to_mut().insert(prefix.clone(), namespace);
        }
        let spelled = if prefix.is_empty() { local.into() } else { format!("{prefix}:{local}") };
        self.used.insert(prefix);
        spelled
    }
}
