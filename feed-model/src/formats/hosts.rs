//! The containers of a document as hosts of extensions, for the test kit and `feed infer`.

pub use crate::extension::access::{HostMut, Names};
use crate::extension::derive::Result;
pub use crate::extension::order::interleaved;
use crate::extension::{Extension, HostRef};
use crate::formats::draft::Draft;
use crate::formats::walk::Container;
use crate::markup::{Element, Fragment, Host, Markup, Name, SetAside};
use crate::namespace::spelling;
use crate::{Document, Invalid, atom};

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
    /// Refuses a value that such a host does not take.
    pub fn check<T: Extension>(&self, value: &T) -> std::result::Result<(), Invalid> {
        // Only an entry has content as well as markup.
        if self.type_name == atom::Entry::host_type().type_name {
            return atom::EntryDraft::default().host_mut().set(value);
        }
        HostMut::new(&mut Markup::default(), self.rules).set(value)
    }

    /// `names` without those that have no namespace and are the format's own on such a host, as `title` is on an item.
    #[must_use]
    pub fn without_own(&self, mut names: Names) -> Names {
        let is_free = |name: &Name, markup: SetAside| {
            !name.namespace().is_empty() || self.rules.check_nonstandard(&markup).is_none()
        };
        names.attributes.retain(|it| is_free(it.name(), SetAside::Attribute(it.clone())));
        names.elements.retain(|it| is_free(it.name(), SetAside::Element(Element::new(it.name().clone()))));
        names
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
    /// It, for an extension to be read from.
    fn host(&self) -> HostRef<'_>;
    /// It, for an extension to be written to.
    fn host_mut(&mut self) -> HostMut<'_>;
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
    container: HostRef<'a>,
}

impl Place<'_> {
    /// The names that an extension can read and write there, those that only a `nonstandard` one can included.
    pub fn names(&self) -> Names {
        let HostRef { markup, content } = self.container;
        let notes = markup.notes();
        let is_free = |markup: SetAside| self.host.rules.check_nonstandard(&markup).is_none();
        let attributes = notes.unqualified_attributes().filter(|&a| is_free(SetAside::Attribute(a.clone())));
        // The reader moves a channel's `author`, which RSS does not have, to `dc:creator`.
        let elements = notes.unqualified_elements().chain(notes.loose().flatten());
        let elements = elements.filter(|e| is_free(SetAside::Element(Element::new(e.name().clone()))));
        Names {
            attributes: markup.attributes().iter().chain(attributes).cloned().collect(),
            elements: markup.elements().iter().chain(elements).cloned().collect(),
            content: content.into_iter().flat_map(Fragment::elements).cloned().collect(),
        }
    }

    /// Reads an extension, as the container's own `extension` does.
    pub fn read<T: Extension>(&self) -> Result<Option<T>> {
        self.container.get()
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
        match container.as_host() {
            Some((host, container)) if !markup.is_bare() || container.content.is_some() => {
                self.places.push(Place { host, path: path.into(), container });
            }
            None if !markup.is_bare() => self.others.push((path.into(), markup)),
            _ => {}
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
