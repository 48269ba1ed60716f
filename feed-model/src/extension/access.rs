//! An extension on its host: reading, setting, adding, updating and removing it.

use super::claim::Claimant;
use super::derive::{Claim, Declared, Query, Reader, Result, Space, Writer};
use super::field::Scope;
use super::source::{Children, Parts};
use super::trace::Trace;
use super::update::Merge;
use super::{Extension, ExtensionError, restyle};
use crate::markup::{Attribute, Element, Fragment, Host, Markup, Name, Named, Node, SetAside};
use crate::{Code, Invalid, Violation, namespace};

/// What an extension puts directly on its host.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Names {
    /// The attributes.
    pub attributes: Vec<Attribute>,
    /// The elements, in document order.
    pub elements: Vec<Element>,
    /// The elements in the content of an Atom entry.
    pub content: Vec<Element>,
}

impl Names {
    /// What `value` writes, whatever host it goes on.
    pub fn of<T: Extension>(value: &T) -> Result<Self> {
        let mut writer = Writer::of_host();
        T::__write_host(value, &mut writer)?;
        writer.into_host(T::__claim_host)
    }

    /// Whether there is no name.
    pub fn is_empty(&self) -> bool {
        self.attributes.is_empty() && self.elements.is_empty() && self.content.is_empty()
    }

    /// Reads an extension from these names.
    pub fn read<T: Extension>(&self) -> Result<Option<T>> {
        T::__read_host(&Reader::of_host(&self.parts()))
    }

    /// These names without the values that `T` reads from them. What is left, `T` must write back, or it is dropped.
    pub fn without_values_of<T: Extension>(&self) -> Result<Names> {
        let trace = Trace::default();
        T::__read_host(&Reader::of_host(&self.parts()).traced(&trace))?;
        Ok(trace.without_values(self))
    }

    /// Keeps the names that `T` declares, and the others of its namespaces.
    #[must_use]
    pub fn concerning<T: Extension>(mut self) -> Self {
        let Declared { on_host, in_content, .. } = Declared::by::<T>();
        let is_kept = |spaces: &[&Space], name: &Name, query: Query<'_>| {
            spaces.iter().any(|space| space.has(name)) || T::__claim_host(&query) != Claim::NONE
        };
        self.attributes.retain(|it| is_kept(&on_host, it.name(), Scope::HOST.attribute(it.name())));
        self.elements.retain(|it| is_kept(&on_host, it.name(), Scope::HOST.element(it.name())));
        self.content.retain(|it| is_kept(&in_content, it.name(), Scope::HOST.content_element(it.name())));
        self
    }

    fn parts(&self) -> Parts<'_> {
        Parts { attributes: &self.attributes, elements: &self.elements, content: Children::loose(&self.content) }
    }
}

/// A container, for an extension to be read from.
#[derive(Clone, Copy, Debug)]
pub struct HostRef<'a> {
    pub(crate) markup: &'a Markup,
    /// The content of an Atom entry, if that is XML.
    pub(crate) content: Option<&'a Fragment>,
}

impl<'a> HostRef<'a> {
    #[inline]
    pub(crate) fn new(markup: &'a Markup) -> Self {
        HostRef { markup, content: None }
    }

    /// `None` if none of its names is there.
    #[inline]
    pub fn get<T: Extension>(self) -> Result<Option<T>> {
        self.read(Type::of::<T>(), T::__read_host)
    }

    #[inline]
    pub(crate) fn get_lossy<T: Extension>(self) -> Option<T> {
        self.read(Type::of::<T>(), |reader| T::__read_host(&reader.lossy(true))).ok().flatten()
    }

    /// Reads it as a field of type `T` is read.
    #[inline]
    pub(crate) fn require<T: Extension>(self) -> Result<T> {
        self.read(Type::of::<T>(), T::__require_host)
    }

    #[inline]
    fn read<R>(self, of: Type, read: impl FnOnce(&Reader<'_>) -> R) -> R {
        let content = self.content.map(Children::of).unwrap_or_default();
        if !self.markup.notes().is_empty() && !of.claimed_in_notes(self.markup).is_empty() {
            return read(&Reader::of_host(&Parts { content, ..of.claimed(HostRef::new(self.markup)).parts() }));
        }
        read(&Reader::of_host(&Parts {
            attributes: self.markup.attributes(),
            elements: self.markup.elements(),
            content,
        }))
    }
}

/// The content of an Atom entry, as a place for extensions.
pub(crate) trait XmlContent {
    /// The content, if it is of an XML type.
    fn xml(&self) -> Option<&Fragment>;
    /// Makes `body` the content. `notes` is the markup of the entry.
    fn set_xml(&mut self, body: Fragment, notes: &mut Markup);
    fn remove(&mut self, notes: &mut Markup);
}

/// A container or its draft, for an extension to be written to. A call that fails changes nothing.
#[allow(missing_debug_implementations)]
pub struct HostMut<'a> {
    markup: &'a mut Markup,
    rules: Host,
    content: Option<&'a mut dyn XmlContent>,
    /// The entry has no alternate link, so it must keep some content.
    needs_content: bool,
}

impl<'a> HostMut<'a> {
    pub(crate) fn new(markup: &'a mut Markup, rules: Host) -> Self {
        HostMut { markup, rules, content: None, needs_content: false }
    }

    pub(crate) fn with_content(self, content: &'a mut dyn XmlContent, needs_content: bool) -> Self {
        HostMut { content: Some(content), needs_content, ..self }
    }

    fn as_ref(&self) -> HostRef<'_> {
        HostRef { markup: self.markup, content: self.content.as_ref().and_then(|content| content.xml()) }
    }

    /// Replaces the names that `T` declares, in their places and with their prefixes.
    pub fn set<T: Extension>(mut self, value: &T) -> std::result::Result<(), Invalid> {
        let of = Type::of::<T>();
        let new = self.check(of, Names::of(value))?;
        let rewrite = |names: &Names| Names::of(&names.read::<T>().ok()??).ok();
        let old = of.claimed(self.as_ref());
        // A type may itself write one name in two namespaces, as `a:id` beside `b:id`.
        let new = if restyle::is_mixed(&old) && !restyle::is_mixed(&new) {
            self.replace_markup(of, Vec::new(), Vec::new());
            new
        } else {
            restyle::like(new, &old, &rewrite)
        };
        self.replace(of, new);
        Ok(())
    }

    /// Adds one more element after those that are there.
    pub(crate) fn add<T: Extension>(mut self, value: &T) -> std::result::Result<(), Invalid> {
        let new = self.check(Type::of::<T>(), Names::of(value))?;
        for element in new.elements {
            self.markup.add_element(element, &self.rules);
        }
        self.replace_content(Type::of::<()>(), new.content);
        Ok(())
    }

    /// Reads `T` as far as it can be read, and writes what `change` changes in it.
    pub(crate) fn update<T: Extension>(mut self, change: impl FnOnce(&mut T)) -> std::result::Result<(), Invalid> {
        let of = Type::of::<T>();
        let old = of.claimed(self.as_ref());
        let trace = Trace::default();
        let mut value = T::__require_host(&Reader::of_host(&old.parts()).lossy(true).traced(&trace))
            // A lossy read calls a required value missing when it is bad.
            .or_else(|lossy| T::__require_host(&Reader::of_host(&old.parts())).and(Err(lossy)))
            .map_err(|error| self.refusal(&error))?;
        let before = Names::of(&value).map_err(|error| self.refusal(&error))?;
        change(&mut value);
        let after = Names::of(&value).map_err(|error| self.refusal(&error))?;
        if after == before {
            return Ok(());
        }

        let rewrite = |names: &Names| Names::of(&T::__require_host(&Reader::of_host(&names.parts()).lossy(true))?);
        let expected = rewrite(&after);
        // Markup that was passed over may be in the way of the new value, as an unknown child is in that of text.
        let reads_right =
            |new: &Names| rewrite(new) == expected && (new.read::<T>().is_ok() || old.read::<T>().is_err());
        let merged = Merge::each_way(&trace).map(|merge| merge.names(&old, &before, &after)).find(reads_right);
        let new = merged.unwrap_or(after);
        let new = self.check(of, Ok(new))?;
        self.replace(of, new);
        Ok(())
    }

    pub(crate) fn remove<T: Extension>(mut self) {
        self.replace(Type::of::<T>(), Names::default());
    }

    fn refusal(&self, error: &ExtensionError) -> Invalid {
        Violation::new(error.code(), self.rules.dialect.extension_spec(), error.to_string()).at("markup").into()
    }

    /// Refuses the names that the type cannot put here.
    fn check(&self, of: Type, written: Result<Names>) -> std::result::Result<Names, Invalid> {
        let host = &self.rules;
        let names = written.map_err(|error| self.refusal(&error))?;
        if self.content.is_none()
            && let Some(element) = names.content.first()
        {
            let message =
                format!("`{}` is the content of an Atom entry, and cannot go on {}", element.name(), host.name);
            return Err(self.refusal(&ExtensionError::new(Code::UNKNOWN_ELEMENT, message)));
        }
        let on_attributes = names.attributes.iter().filter_map(|attribute| {
            let name = attribute.name();
            if host.is_nonstandard(name) && of.claim(Named::Attribute(name)).is_nonstandard() {
                return host.check_nonstandard(&SetAside::Attribute(attribute.clone()));
            }
            reserved(name).or_else(|| host.check_given_attribute(name))
        });
        let on_elements = names.elements.iter().map(Element::name).filter_map(|name| {
            if host.is_nonstandard(name) && of.claim(Named::Element(name)).is_nonstandard() {
                return host.check_nonstandard(&SetAside::Element(Element::new(name.clone())));
            }
            reserved(name).or_else(|| host.check_element(name))
        });
        Invalid::unless_empty(on_attributes.chain(on_elements).map(|violation| violation.at("markup")).collect())?;
        Ok(names)
    }

    fn replace(&mut self, of: Type, names: Names) {
        self.replace_markup(of, names.attributes, names.elements);
        self.replace_content(of, names.content);
    }

    fn replace_markup(&mut self, of: Type, attributes: Vec<Attribute>, elements: Vec<Element>) {
        let is_old = |named: Named<'_>| of.claim(named) != Claim::NONE;
        let is_old_in_notes = |named: Named<'_>| of.claim(named).is_nonstandard();
        self.markup.replace(&is_old, &is_old_in_notes, attributes, elements, &self.rules);
    }

    /// Each new element takes the place of an old one, and the rest follow. Content that is no XML gives way.
    fn replace_content(&mut self, of: Type, new: Vec<Element>) {
        let Some(content) = &mut self.content else { return };
        let old = content.xml();
        if new.is_empty() && !old.is_some_and(|old| old.elements().any(|element| of.takes_content(element))) {
            return;
        }
        let mut new = new.into_iter();
        let mut body = Fragment::new();
        for node in old.into_iter().flat_map(Fragment::nodes) {
            match node {
                Node::Text(text) => body.push_text(text),
                Node::Element(element) if !of.takes_content(element) => body.push_element(element.clone()),
                Node::Element(_) => {
                    if let Some(element) = new.next() {
                        body.push_element(element);
                    }
                }
            }
        }
        new.for_each(|element| body.push_element(element));
        if body.as_text().is_some_and(|text| text.trim_ascii().is_empty()) && !self.needs_content {
            content.remove(self.markup);
        } else {
            content.set_xml(body, self.markup);
        }
    }
}

/// What the code here needs of a type, so that it is compiled once.
#[derive(Clone, Copy)]
struct Type {
    claim: Claimant,
}

impl Type {
    #[inline]
    fn of<T: Extension>() -> Self {
        Type { claim: T::__claim_host }
    }

    fn claim(self, named: Named<'_>) -> Claim {
        (self.claim)(&match named {
            Named::Attribute(name) => Scope::HOST.attribute(name),
            Named::Element(name) => Scope::HOST.element(name),
        })
    }

    fn takes_content(self, element: &Element) -> bool {
        (self.claim)(&Scope::HOST.content_element(element.name())) != Claim::NONE
    }

    /// Copies of the host's names that the type declares.
    fn claimed(self, HostRef { markup, content }: HostRef<'_>) -> Names {
        let in_notes = self.claimed_in_notes(markup);
        let attributes = markup.attributes().iter().filter(|it| self.claim(Named::Attribute(it.name())) != Claim::NONE);
        let elements = markup.elements().iter().filter(|it| self.claim(Named::Element(it.name())) != Claim::NONE);
        let content = content.into_iter().flat_map(Fragment::elements);
        Names {
            attributes: attributes.cloned().chain(in_notes.attributes).collect(),
            elements: elements.cloned().chain(in_notes.elements).collect(),
            content: content.filter(|element| self.takes_content(element)).cloned().collect(),
        }
    }

    /// Those of them that have no namespace. A host keeps these in notes, and only a `nonstandard` part gets them.
    fn claimed_in_notes(self, markup: &Markup) -> Names {
        let notes = markup.notes();
        let attributes =
            notes.unqualified_attributes().filter(|it| self.claim(Named::Attribute(it.name())).is_nonstandard());
        let elements = notes.unqualified_elements().filter(|it| self.claim(Named::Element(it.name())).is_nonstandard());
        // The reader moves a channel's `author`, which RSS does not have, to `dc:creator`.
        let moved = notes.loose().flatten().filter(|from| {
            let claim = self.claim(Named::Element(from.name()));
            claim.is_nonstandard() && claim >= Claim::NAMED
        });
        Names {
            attributes: attributes.cloned().collect(),
            elements: elements.chain(moved).cloned().collect(),
            content: Vec::new(),
        }
    }
}

fn reserved(name: &Name) -> Option<Violation> {
    (name.namespace() == namespace::XML).then(|| {
        let message = format!("`xml:{}` belongs to XML, so an extension cannot set it on its host", name.local());
        Violation::new(Code::INVALID_NAME, "Namespaces in XML 1.0, 3", message)
    })
}
