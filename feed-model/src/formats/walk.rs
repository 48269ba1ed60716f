//! The one walk over a document. `#[derive(Model)]` writes each container's part of it, so it misses no field.
//!
//! A container lends only its own fields. Whoever walks calls itself on each child, and so keeps what it needs on the
//! way down, such as a path or a base.

use super::hosts::HostType;
use super::setter::Slot;
use crate::base::violation::Step;
use crate::extension::HostRef;
#[cfg(feature = "json")]
use crate::json;
use crate::markup::{Field, Host, Markup};
use crate::{AnyEntry, Document, Iri, IriRef, Uri, XmlString, atom, rdf, rss};

/// A container of any format, or Atom's text.
pub(crate) trait Container {
    fn concrete(&self) -> Concrete<'_>;

    /// What markup it may hold.
    fn rules(&self) -> &'static Host;

    /// Its type and its foreign markup, if it takes extensions.
    fn as_host(&self) -> Option<(HostType, HostRef<'_>)>;

    fn own_markup(&self) -> &Markup;

    fn own_markup_mut(&mut self) -> &mut Markup;

    /// Visits the containers directly inside it, in the order of its fields.
    fn for_each_child<'a>(&'a self, visit: &mut dyn FnMut(Child<'a>));

    /// Lends each field that holds markup, HTML or an address that is no identifier, and then ties the notes to the
    /// new values.
    ///
    /// A new address that breaks a rule is taken back: another base may give an enclosure a scheme that it cannot have.
    /// Any other edit must keep the rules itself.
    fn edit_fields(&mut self, edit: &mut EditField<'_>);
}

/// A container within another.
#[derive(Clone, Copy)]
pub(crate) struct Child<'a> {
    pub field: Field,
    /// Its place, if the field is repeated.
    pub index: Option<usize>,
    /// The name of its element.
    pub element: &'static str,
    pub container: &'a dyn Container,
}

impl Child<'_> {
    pub fn step(&self) -> Step {
        (self.field.name(), self.index)
    }
}

/// Changes a field. The markup is that of the field's container, and has the notes on it.
pub(crate) type EditField<'e> = dyn FnMut(Field, FieldMut<'_>, &mut Markup) + 'e;

/// A field, or one value of a repeated field, to change.
pub(crate) enum FieldMut<'a> {
    Child(&'a mut dyn Container),
    Text(&'a mut dyn Slot<atom::Text>),
    Content(&'a mut Option<atom::Content>),
    Html(&'a mut dyn Slot<XmlString>),
    #[cfg_attr(not(feature = "json"), allow(dead_code))] // In the XML formats, only ids are of this type.
    Iri(&'a mut dyn Slot<Iri>),
    IriRef(&'a mut dyn Slot<IriRef>),
    Uri(&'a mut dyn Slot<Uri>),
    /// The markup of the `rss` or `rdf:RDF` around a channel.
    Root(&'a mut Markup),
}

/// A container as its own type.
#[derive(Clone, Copy)]
#[allow(dead_code)] // Some have nothing to check yet.
pub(crate) enum Concrete<'a> {
    AtomFeed(&'a atom::Feed),
    AtomEntry(&'a atom::Entry),
    AtomSource(&'a atom::Source),
    AtomPerson(&'a atom::Person),
    AtomLink(&'a atom::Link),
    AtomCategory(&'a atom::Category),
    AtomGenerator(&'a atom::Generator),
    AtomText(&'a atom::Text),
    AtomInlineContent(&'a atom::InlineContent),
    AtomExternalContent(&'a atom::ExternalContent),
    RssChannel(&'a rss::Channel),
    RssItem(&'a rss::Item),
    RssCategory(&'a rss::Category),
    RssCloud(&'a rss::Cloud),
    RssEnclosure(&'a rss::Enclosure),
    RssGuid(&'a rss::Guid),
    RssImage(&'a rss::Image),
    RssSource(&'a rss::Source),
    RssTextInput(&'a rss::TextInput),
    RssSkipHours(&'a rss::SkipHours),
    RssSkipDays(&'a rss::SkipDays),
    RdfChannel(&'a rdf::Channel),
    RdfItem(&'a rdf::Item),
    RdfImage(&'a rdf::Image),
    RdfTextInput(&'a rdf::TextInput),
    #[cfg(feature = "json")]
    JsonFeed(&'a json::Feed),
    #[cfg(feature = "json")]
    JsonItem(&'a json::Item),
    #[cfg(feature = "json")]
    JsonAuthor(&'a json::Author),
    #[cfg(feature = "json")]
    JsonAttachment(&'a json::Attachment),
    #[cfg(feature = "json")]
    JsonHub(&'a json::Hub),
}

impl Container for atom::Text {
    fn concrete(&self) -> Concrete<'_> {
        Concrete::AtomText(self)
    }

    fn rules(&self) -> &'static Host {
        &atom::Text::HOST
    }

    fn as_host(&self) -> Option<(HostType, HostRef<'_>)> {
        None
    }

    fn own_markup(&self) -> &Markup {
        self.markup()
    }

    fn own_markup_mut(&mut self) -> &mut Markup {
        self.markup_mut()
    }

    fn for_each_child<'a>(&'a self, _: &mut dyn FnMut(Child<'a>)) {}

    fn edit_fields(&mut self, _: &mut EditField<'_>) {}
}

impl atom::Content {
    pub(crate) fn container(&self) -> &dyn Container {
        match self {
            atom::Content::Text(text) => text,
            atom::Content::Inline(content) => content,
            atom::Content::External(content) => content,
        }
    }

    pub(crate) fn container_mut(&mut self) -> &mut dyn Container {
        match self {
            atom::Content::Text(text) => text,
            atom::Content::Inline(content) => content,
            atom::Content::External(content) => content,
        }
    }
}

impl AnyEntry {
    pub(crate) fn container_mut(&mut self) -> &mut dyn Container {
        match self {
            AnyEntry::Atom(entry) => entry,
            AnyEntry::Rss(item) => item,
            AnyEntry::Rdf(item) => item,
            #[cfg(feature = "json")]
            AnyEntry::Json(item) => item,
        }
    }
}

impl Document {
    /// The feed, channel or lone entry.
    pub(crate) fn container(&self) -> &dyn Container {
        match self {
            Document::Atom(feed) => feed,
            Document::AtomEntry(entry) => &**entry,
            Document::Rss(channel) => channel,
            Document::Rdf(channel) => channel,
            #[cfg(feature = "json")]
            Document::Json(feed) => feed,
        }
    }

    pub(crate) fn container_mut(&mut self) -> &mut dyn Container {
        match self {
            Document::Atom(feed) => feed,
            Document::AtomEntry(entry) => entry.entry_mut(),
            Document::Rss(channel) => channel,
            Document::Rdf(channel) => channel,
            #[cfg(feature = "json")]
            Document::Json(feed) => feed,
        }
    }
}
