//! The containers of a document as hosts of extensions, for the test kit and `feed infer`.

use crate::extension::Extension;
pub use crate::extension::access::Names;
use crate::extension::derive::{Claim, Query, Reader, Result};
use crate::extension::field::Scope;
use crate::formats::walk::Container;
use crate::markup::{Element, Host, Markup, Name, SetAside};
use crate::namespace::spelling;
use crate::{Document, Invalid};

/// A type of container that takes extensions.
#[derive(Clone, Copy, Debug)]
pub struct HostType {
    /// Its module, as in `rss`.
    pub module: &'static str,
    /// Its name in that module.
    pub name: &'static str,
    /// Its `type_name`, as [`Declared`](crate::extension::derive::Declared) has it.
    pub type_name: &'static str,
    pub(super) rules: Host,
}

impl HostType {
    /// The markup of such a host with nothing but `value` on it.
    pub fn markup_with<T: Extension>(&self, value: &T) -> std::result::Result<Markup, Invalid> {
        let mut markup = Markup::default();
        crate::extension::set(&mut markup, value, &self.rules).map(|()| markup)
    }
}

impl std::fmt::Display for HostType {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}::{}", self.module, self.name)
    }
}

/// A container that takes extensions. `#[derive(Model)]` implements it.
pub trait Hosting {
    /// Which it is.
    fn host_type() -> HostType;
    /// Its foreign markup.
    fn foreign(&self) -> &Markup;
    /// The container with other foreign markup.
    fn with_foreign(self, markup: Markup) -> std::result::Result<Self, Invalid>
    where
        Self: Sized;
}

impl Names {
    /// What `value` writes, whatever host it goes on.
    pub fn of<T: Extension>(value: &T) -> Result<Self> {
        crate::extension::access::write(value)
    }

    /// Whether there is no name.
    pub fn is_empty(&self) -> bool {
        self.attributes.is_empty() && self.elements.is_empty()
    }

    /// Reads an extension from these names.
    pub fn read<T: Extension>(&self) -> Result<Option<T>> {
        T::__read_host(&Reader::of_names(&self.attributes, &self.elements))
    }

    /// Keeps the names that `T` declares, and the others of its namespace.
    #[must_use]
    pub fn concerning<T: Extension>(mut self) -> Self {
        let space = T::__declared().space;
        let is_kept = |name: &Name, query: Query<'_>| space.has(name) || T::__claim_host(&query) != Claim::None;
        self.attributes.retain(|a| is_kept(a.name(), Scope::HOST.attribute(a.name())));
        self.elements.retain(|e| is_kept(e.name(), Scope::HOST.element(e.name())));
        self
    }
}

/// The built-in namespace that this is a spelling of.
pub fn built_in(namespace: &str) -> Option<&'static str> {
    spelling::canonical(namespace)
}

/// One container of a document.
#[derive(Clone, Debug)]
pub struct Place<'a> {
    /// Its type.
    pub host: HostType,
    /// The elements that lead to it, as in XPath: `channel/item[2]`.
    pub path: String,
    markup: &'a Markup,
}

impl Place<'_> {
    /// The names that an extension can read and write there, those that only a `nonstandard` one can included.
    pub fn names(&self) -> Names {
        let notes = self.markup.notes();
        let is_free = |markup: SetAside| self.host.rules.check_nonstandard(&markup).is_none();
        let attributes = notes.unqualified_attributes().filter(|&a| is_free(SetAside::Attribute(a.clone())));
        // The reader moves a channel's `author`, which RSS does not have, to `dc:creator`.
        let elements = notes.unqualified_elements().chain(notes.loose().flatten());
        let elements = elements.filter(|e| is_free(SetAside::Element(Element::new(e.name().clone()))));
        Names {
            attributes: self.markup.attributes().iter().chain(attributes).cloned().collect(),
            elements: self.markup.elements().iter().chain(elements).cloned().collect(),
        }
    }

    /// Reads an extension, as the container's own `extension` does.
    pub fn read<T: Extension>(&self) -> Result<Option<T>> {
        crate::extension::get(self.markup)
    }
}

/// Each container of `document` that may have foreign markup, a parent before its children.
pub fn places(document: &Document) -> Vec<Place<'_>> {
    Survey::of(document).places
}

/// Each foreign name that stands where no extension can be read, with the path to that element.
pub fn out_of_reach(document: &Document) -> Vec<(String, &Name)> {
    let root = match document {
        Document::Rss(channel) => Some(("rss".into(), channel.root_markup())),
        Document::Rdf(channel) => Some(("rdf:RDF".into(), channel.root_markup())),
        _ => None,
    };
    let mut found = Vec::new();
    for (path, markup) in root.into_iter().chain(Survey::of(document).others) {
        let names = markup.attributes().iter().map(|it| it.name()).chain(markup.elements().iter().map(Element::name));
        found.extend(names.map(|name| (path.clone(), name)));
    }
    found
}

/// Where a document has foreign markup.
#[derive(Default)]
struct Survey<'a> {
    places: Vec<Place<'a>>,
    /// The markup of Atom's text constructs and of simple children, which are no hosts.
    others: Vec<(String, &'a Markup)>,
}

impl<'a> Survey<'a> {
    fn of(document: &'a Document) -> Self {
        let mut survey = Survey::default();
        let root = match document {
            Document::Atom(_) => "feed",
            Document::AtomEntry(_) => "entry",
            Document::Rss(_) | Document::Rdf(_) => "channel",
            #[cfg(feature = "json")]
            Document::Json(_) => return survey,
        };
        survey.visit(root, document.container());
        survey
    }

    fn visit(&mut self, path: &str, container: &'a dyn Container) {
        let markup = container.own_markup();
        if !markup.is_bare() {
            match container.as_host() {
                Some(host) => self.places.push(Place { host, path: path.into(), markup }),
                None => self.others.push((path.into(), markup)),
            }
        }
        for field in container.rules().children {
            self.others.extend(markup.child(field).map(|child| (format!("{path}/{field}"), child)));
        }
        container.for_each_child(&mut |child| {
            let position = child.index.map(|index| format!("[{}]", index + 1)).unwrap_or_default();
            self.visit(&format!("{path}/{}{position}", child.element), child.container);
        });
    }
}
