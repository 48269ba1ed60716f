//! The containers of a document as hosts of extensions, for the test kit and `feed infer`.

use crate::extension::Extension;
pub use crate::extension::access::Names;
use crate::extension::derive::{Claim, Query, Reader, Result};
use crate::extension::field::Scope;
use crate::formats::draft::Draft;
use crate::markup::{Element, Host, Markup, Name, SetAside};
use crate::namespace::spelling;
use crate::{Document, Invalid, atom, rdf, rss};

/// A type of container that takes extensions.
#[derive(Clone, Copy, Debug)]
pub struct HostType {
    /// Its module, as in `rss`.
    pub module: &'static str,
    /// Its name in that module.
    pub name: &'static str,
    /// Its `type_name`, as [`Declared`](crate::extension::derive::Declared) has it.
    pub type_name: &'static str,
    rules: Host,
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

/// A container that takes extensions.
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

macro_rules! hosting {
    ($($module:ident { $($name:ident $draft:ident),* })*) => {$($(
        impl Hosting for $module::$name {
            fn host_type() -> HostType {
                HostType {
                    module: stringify!($module),
                    name: stringify!($name),
                    type_name: std::any::type_name::<Self>(),
                    rules: <$module::$draft as Draft>::HOST,
                }
            }

            fn foreign(&self) -> &Markup {
                self.markup()
            }

            fn with_foreign(self, markup: Markup) -> std::result::Result<Self, Invalid> {
                $module::$draft { markup, ..self.into_draft() }.finish()
            }
        }
    )*)*};
}

hosting! {
    atom {
        Feed FeedDraft, Entry EntryDraft, Source SourceDraft, Person PersonDraft, Link LinkDraft,
        Category CategoryDraft, Generator GeneratorDraft, InlineContent InlineContentDraft,
        ExternalContent ExternalContentDraft
    }
    rss {
        Channel ChannelDraft, Item ItemDraft, Category CategoryDraft, Cloud CloudDraft, Enclosure EnclosureDraft,
        Guid GuidDraft, Image ImageDraft, Source SourceDraft, TextInput TextInputDraft, SkipHours SkipHoursDraft,
        SkipDays SkipDaysDraft
    }
    rdf { Channel ChannelDraft, Item ItemDraft, Image ImageDraft, TextInput TextInputDraft }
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
    walk(document).found
}

/// Each foreign name that stands where no extension can be read, with the path to that element.
pub fn out_of_reach(document: &Document) -> Vec<(String, &Name)> {
    let root = match document {
        Document::Rss(channel) => Some(("rss".into(), channel.root_markup())),
        Document::Rdf(channel) => Some(("rdf:RDF".into(), channel.root_markup())),
        _ => None,
    };
    let mut found = Vec::new();
    for (path, markup) in root.into_iter().chain(walk(document).others) {
        let names = markup.attributes().iter().map(|it| it.name()).chain(markup.elements().iter().map(Element::name));
        found.extend(names.map(|name| (path.clone(), name)));
    }
    found
}

fn walk(document: &Document) -> Walk<'_> {
    let mut walk = Walk::default();
    match document {
        Document::Atom(feed) => walk.within("feed", feed, Walk::feed),
        Document::AtomEntry(entry) => walk.within("entry", &**entry, Walk::entry),
        Document::Rss(channel) => walk.within("channel", channel, Walk::channel),
        Document::Rdf(channel) => walk.within("channel", channel, |walk, channel| {
            walk.one("image", channel.image());
            walk.one("textinput", channel.text_input());
            walk.each("item", channel.items(), |_, _| {});
        }),
        #[cfg(feature = "json")]
        Document::Json(_) => {}
    }
    walk
}

#[derive(Default)]
struct Walk<'a> {
    path: String,
    found: Vec<Place<'a>>,
    /// The markup of Atom's text constructs and of simple children, which are no hosts.
    others: Vec<(String, &'a Markup)>,
}

/// Visits what a feed, a source and an entry all have.
macro_rules! metadata {
    ($walk:ident, $container:ident) => {
        $walk.text("title", $container.title());
        $walk.text("rights", $container.rights());
        $walk.each("author", $container.authors(), |_, _| {});
        $walk.each("contributor", $container.contributors(), |_, _| {});
        $walk.each("link", $container.links(), |_, _| {});
        $walk.each("category", $container.categories(), |_, _| {});
    };
}

impl<'a> Walk<'a> {
    fn within<H: Hosting>(&mut self, step: &str, host: &'a H, inside: fn(&mut Self, &'a H)) {
        let length = self.path.len();
        self.path.extend([if length == 0 { "" } else { "/" }, step]);
        if !host.foreign().is_bare() {
            self.found.push(Place { host: H::host_type(), path: self.path.clone(), markup: host.foreign() });
        }
        for field in H::host_type().rules.children {
            self.other(field, host.foreign().child(field));
        }
        inside(self, host);
        self.path.truncate(length);
    }

    fn other(&mut self, name: &str, markup: Option<&'a Markup>) {
        if let Some(markup) = markup.filter(|markup| !markup.is_bare()) {
            self.others.push((format!("{}/{name}", self.path), markup));
        }
    }

    fn text(&mut self, name: &str, text: impl Into<Option<&'a atom::Text>>) {
        self.other(name, text.into().map(atom::Text::markup));
    }

    fn one<H: Hosting>(&mut self, name: &str, host: Option<&'a H>) {
        if let Some(host) = host {
            self.within(name, host, |_, _| {});
        }
    }

    fn each<H: Hosting>(&mut self, name: &str, hosts: &'a [H], inside: fn(&mut Self, &'a H)) {
        for (index, host) in hosts.iter().enumerate() {
            self.within(&format!("{name}[{}]", index + 1), host, inside);
        }
    }

    fn feed(&mut self, feed: &'a atom::Feed) {
        metadata!(self, feed);
        self.text("subtitle", feed.subtitle());
        self.one("generator", feed.generator());
        self.each("entry", feed.entries(), Self::entry);
    }

    fn entry(&mut self, entry: &'a atom::Entry) {
        metadata!(self, entry);
        self.text("summary", entry.summary());
        match entry.content() {
            Some(atom::Content::Inline(content)) => self.one("content", Some(content)),
            Some(atom::Content::External(content)) => self.one("content", Some(content)),
            Some(atom::Content::Text(text)) => self.text("content", text),
            None => {}
        }
        if let Some(source) = entry.source() {
            self.within("source", source, |walk, source| {
                metadata!(walk, source);
                walk.text("subtitle", source.subtitle());
                walk.one("generator", source.generator());
            });
        }
    }

    fn channel(&mut self, channel: &'a rss::Channel) {
        self.each("category", channel.categories(), |_, _| {});
        self.one("cloud", channel.cloud());
        self.one("image", channel.image());
        self.one("textInput", channel.text_input());
        self.one("skipHours", channel.skip_hours());
        self.one("skipDays", channel.skip_days());
        self.each("item", channel.items(), |walk, item| {
            walk.each("category", item.categories(), |_, _| {});
            walk.each("enclosure", item.enclosures(), |_, _| {});
            walk.one("guid", item.guid());
            walk.one("source", item.source());
        });
    }
}
