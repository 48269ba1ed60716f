//! What every conversion passes through: a feed's values, chosen and checked, in no format's terms.

use super::log::Log;
use crate::atom::{self, Link, Rel};
use crate::base::violation::quoted;
use crate::formats::repair::Context;
use crate::markup::Markup;
use crate::markup::Origin;
use crate::{Email, Iri, IriRef, LanguageTag, Timestamp, Uri, XmlString, html, rss};

#[derive(Default)]
pub(super) struct Feed {
    pub head: Node,
    pub entries: Vec<Node>,
    /// What the UUIDs for missing ids are named after.
    pub name: String,
    pub origin: Origin,
    /// Whether this is an Atom Entry Document.
    pub is_lone_entry: bool,
    /// Whether entries that name no author have the feed's.
    pub passes_on_authors: bool,
    /// The foreign markup of an element around the channel.
    pub root: Markup,
    pub generator: Option<atom::Generator>,
    pub icon: Option<IriRef>,
    /// What RSS says about the feed's image beside its address.
    pub picture: Picture,
    pub text_input: Option<rss::TextInputDraft>,
}

#[derive(Default)]
pub(super) struct Picture {
    pub title: Option<XmlString>,
    pub link: Option<Uri>,
    pub markup: Markup,
}

/// A feed's head or an entry, without what it inherits.
#[derive(Default)]
pub(super) struct Node {
    pub id: Option<String>,
    /// The view's key, for an entry that has no id or repeats an earlier one.
    pub key: Option<String>,
    pub title: Option<Text>,
    pub summary: Option<Text>,
    pub content: Option<Text>,
    pub rights: Option<Text>,
    pub published: Option<Timestamp>,
    pub updated: Option<Timestamp>,
    /// `Some(None)` cancels the feed's.
    pub language: Option<Option<LanguageTag>>,
    pub authors: Vec<Person>,
    pub contributors: Vec<Person>,
    pub categories: Vec<Category>,
    /// The web page, which is also among `links`.
    pub link: Option<IriRef>,
    /// All links but the enclosures. A page of comments is a `replies` link to HTML.
    pub links: Vec<Link>,
    pub enclosures: Vec<Link>,
    /// The place among them of the one that `itunes:duration` is about.
    #[cfg(feature = "json")]
    pub episode: Option<usize>,
    pub image: Option<IriRef>,
    /// Whether `image` came from a field or a bare element, and so from no extension that goes along.
    pub has_own_image: bool,
    pub source: Option<atom::Source>,
    /// The foreign markup that no value above was taken from, with the `xml:base` that it needs.
    pub markup: Markup,
}

pub(super) struct Text {
    pub value: XmlString,
    pub kind: TextKind,
    /// The base of HTML that has relative addresses.
    pub base: Option<IriRef>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum TextKind {
    Plain,
    Html,
}

#[derive(Clone)]
pub(super) struct Person {
    pub name: Option<XmlString>,
    pub email: Option<Email>,
    pub uri: Option<IriRef>,
    pub markup: Markup,
}

pub(super) struct Category {
    pub term: XmlString,
    pub scheme: Option<XmlString>,
    pub label: Option<XmlString>,
    pub markup: Markup,
}

impl Feed {
    pub fn drop_self_links(&mut self, log: &mut Log) {
        let (node, entry) = match self.entries.first_mut() {
            Some(entry) if self.is_lone_entry => (entry, Some(0)),
            _ => (&mut self.head, None),
        };
        log.entry = entry;
        for link in node.links.extract_if(.., |link| link.rel().means(&Rel::SELF)) {
            log.lose(
                "self_link",
                format!("{} is the source's address, not the result's", quoted(link.href().as_str())),
            );
        }
    }

    /// What the repairs of the result start from.
    pub fn context(&self) -> Context {
        let mut context = Context::default();
        context.name_feed(&self.name);
        context.site = absolute(self.head.link.as_ref()).map(|link| link.to_uri());
        context.address = self.origin.base.clone().or_else(|| absolute(self.entries.first()?.link.as_ref()));
        context.updated = self.head.updated.or(self.head.published);
        context
    }
}

impl Picture {
    /// For a format that knows only the image's address.
    pub fn shed(&self, head: &Node, log: &mut Log) {
        let is_other_title = self.title.is_some() && self.title.as_ref() != head.title.as_ref().map(|it| &it.value);
        let is_other_link = self.link.is_some() && self.link.clone().map(IriRef::from) != head.link;
        log.no_place_if(is_other_title || is_other_link, "image", "a title and a link of the image's own");
        log.shed("image", &self.markup);
    }
}

impl Node {
    /// Takes the first link that `is_it`, if that says no more than a format's bare field for it would.
    pub fn take_plain_link(&mut self, is_it: impl Fn(&Link) -> bool) {
        let is_plain = |link: &Link| link.media_type().is_none_or(|kind| kind.is("text/html")) && !has_details(link);
        if let Some(index) = self.links.iter().position(is_it).filter(|&index| is_plain(&self.links[index])) {
            self.links.remove(index);
        }
    }

    /// The web page, for a field that takes only an absolute address.
    pub fn take_page(&mut self) -> Option<Iri> {
        let page = absolute(self.link.as_ref())?;
        self.take_plain_link(|link| link.is_alternate() && link.href().as_str() == page.as_str());
        Some(page)
    }
}

/// Whether a link says more than its address, relation and type.
pub(super) fn has_details(link: &Link) -> bool {
    link.title().is_some() || link.hreflang().is_some() || link.length().is_some() || !link.markup().is_empty()
}

pub(super) fn absolute(address: Option<&IriRef>) -> Option<Iri> {
    address?.to_iri()
}

impl Category {
    /// For a format that knows only the term.
    pub fn into_term(self, log: &mut Log) -> XmlString {
        if self.scheme.is_some() || self.label.is_some_and(|label| label != self.term) {
            log.no_place("categories", &format!("the scheme or label of {}", quoted(&self.term)));
        }
        log.shed("categories", &self.markup);
        self.term
    }
}

impl Text {
    pub fn into_html(self) -> XmlString {
        match self.kind {
            TextKind::Html => self.value,
            TextKind::Plain => html::from_plain(&self.value).into(),
        }
    }

    /// For a field that takes no HTML.
    pub fn into_plain(self, field: &'static str, log: &mut Log) -> XmlString {
        if self.kind != TextKind::Html {
            return self.value;
        }
        let has_tag = |pair: &[u8]| pair[0] == b'<' && pair[1].is_ascii_alphabetic();
        log.no_place_if(self.value.as_bytes().windows(2).any(has_tag), field, "HTML here, so only its text is kept");
        html::to_plain(&self.value).into()
    }
}
