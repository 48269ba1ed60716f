//! The formats' own small types as fields.
//!
//! Each is read and written through a derived form, which says only where its values stand. The values then go into
//! the container's draft, whose `finish` has the rules.

use crate::atom::{Rel, TextKind};
use crate::extension::derive::{Claim, Query, Reader, Result, SitsOn, Spaces, Writer};
use crate::extension::{ExtensionError, XmlElement};
use crate::markup::note::Notes;
use crate::markup::{Attribute, Element, Field, Fragment, Markup, Name, Node, SetAside};
use crate::{Code, Email, Invalid, Iri, IriRef, LanguageTag, MediaType, Uri, XmlString, atom, namespace, rss};

/// Implements `XmlElement` for a type through its form, which has `of` and `finish`.
macro_rules! through {
    ($($type:ty: $form:ty),*) => {$(
        impl<H> SitsOn<H> for $type {}

        impl XmlElement for $type {
            fn __read(reader: &Reader<'_>) -> Result<Self> {
                <$form>::__read(reader)?.finish()
            }

            fn __write(this: &Self, writer: &mut Writer) -> Result<()> {
                <$form>::__write(&<$form>::of(this), writer)
            }

            fn __claim(query: &Query<'_>) -> Claim {
                <$form>::__claim(query)
            }

            fn __spaces(spaces: &mut Spaces) {
                <$form>::__spaces(spaces);
            }
        }
    )*};
}
through!(atom::Link: Link, atom::Person: Person, atom::Category: AtomCategory, atom::Text: Text);
through!(rss::Enclosure: Enclosure, rss::Category: RssCategory, rss::Guid: Guid);

fn broken(invalid: Invalid) -> ExtensionError {
    let first = &invalid.violations()[0];
    ExtensionError::new(first.code(), first.message())
}

/// All that the other fields leave, as a container's foreign markup.
struct Foreign(Markup);

impl<H> SitsOn<H> for Foreign {}

impl XmlElement for Foreign {
    fn __read(reader: &Reader<'_>) -> Result<Self> {
        let mut markup = Markup::default();
        let gets = |query| reader.gets(&query, Self::__claim);
        for attribute in reader.attributes().iter().filter(|a| gets(reader.scope.attribute(a.name()))) {
            if attribute.name().namespace() == namespace::XML {
                markup.set_attribute(attribute.clone())?;
            } else {
                markup.push_attribute(attribute.clone());
            }
        }
        for node in reader.element().into_iter().flat_map(Element::nodes) {
            match node {
                Node::Element(child) if gets(reader.scope.element(child.name())) => markup.push_element(child.clone()),
                Node::Text(text) if gets(reader.scope.text()) => markup.push_text(text.into()),
                _ => {}
            }
        }
        Ok(Foreign(markup))
    }

    fn __write(Foreign(markup): &Self, writer: &mut Writer) -> Result<()> {
        let lang = markup.lang().map(LanguageTag::as_str).or(markup.cancels_lang().then_some(""));
        for (local, value) in [("base", markup.base().map(IriRef::as_str)), ("lang", lang)] {
            if let Some(value) = value {
                writer.push_attribute(Attribute::new(Name::known(namespace::XML, local), value)?);
            }
        }
        markup.attributes().iter().for_each(|attribute| writer.push_attribute(attribute.clone()));
        if markup.notes().has_meant() {
            write_meant(markup.notes(), writer)?;
        }
        writer.text(markup.text())?;
        markup.elements().iter().try_for_each(|element| writer.push_element(element.clone()))
    }

    fn __claim(query: &Query<'_>) -> Claim {
        query.unknown().max(query.text().min(Claim::UNKNOWN))
    }
}

/// Writes what is nonstandard, in the place of the attributes that the form wrote for it.
#[cold]
fn write_meant(notes: Notes<'_>, writer: &mut Writer) -> Result<()> {
    for (field, namespace, local) in [
        (Field::BASE, namespace::XML, "base"),
        (Field::LANG, namespace::XML, "lang"),
        (atom::Link::HREF, "", "href"),
        (atom::Link::HREFLANG, "", "hreflang"),
        (atom::Link::MEDIA_TYPE, "", "type"),
        (atom::Category::SCHEME, "", "scheme"),
        (rss::Enclosure::URL, "", "url"),
    ] {
        if let Some(text) = notes.meant(field) {
            writer.retain_attributes(|attribute| !attribute.name().is(namespace, local));
            writer.push_attribute(Attribute::new(Name::known(namespace, local), text)?);
        }
    }
    for (field, local) in [(atom::Person::URI, "uri"), (atom::Person::EMAIL, "email")] {
        if let Some(text) = notes.meant(field) {
            writer.push_element(Element::with_text(Name::known(namespace::ATOM, local), text))?;
        }
    }
    notes.meant_markup().try_for_each(|meant| match meant {
        SetAside::Attribute(attribute) => {
            writer.push_attribute(attribute.clone());
            Ok(())
        }
        SetAside::Element(element) => writer.push_element(element.clone()),
        SetAside::Text(_) => Ok(()),
    })
}

#[derive(crate::XmlElement)]
#[feed(crate = crate)]
struct Link {
    #[feed(attribute)]
    href: Option<IriRef>,
    #[feed(attribute, from_str)]
    rel: Option<Rel>,
    #[feed(attribute, rename = "type")]
    media_type: Option<MediaType>,
    #[feed(attribute)]
    hreflang: Option<LanguageTag>,
    #[feed(attribute)]
    title: Option<XmlString>,
    #[feed(attribute)]
    length: Option<u64>,
    #[feed(flatten)]
    foreign: Foreign,
}

impl Link {
    fn of(link: &atom::Link) -> Self {
        let atom::LinkDraft { href, rel, media_type, hreflang, title, length, markup } = link.clone().into_draft();
        Link { href, rel, media_type, hreflang, title, length, foreign: Foreign(markup) }
    }

    fn finish(self) -> Result<atom::Link> {
        let Link { href, rel, media_type, hreflang, title, length, foreign: Foreign(markup) } = self;
        atom::LinkDraft { href, rel, media_type, hreflang, title, length, markup }.finish().map_err(broken)
    }
}

#[derive(crate::XmlElement)]
#[feed(crate = crate, namespace = namespace::ATOM)]
struct Person {
    name: Option<Simple<XmlString>>,
    uri: Option<Simple<IriRef>>,
    email: Option<Simple<Email>>,
    #[feed(flatten)]
    foreign: Foreign,
}

/// A child that holds one value, and may have attributes.
#[derive(crate::XmlElement)]
#[feed(crate = crate)]
struct Simple<T> {
    #[feed(text)]
    value: T,
    #[feed(flatten)]
    foreign: Foreign,
}

impl<T> Simple<T> {
    fn of(value: Option<T>, parent: &Markup, field: &str) -> Option<Self> {
        Some(Simple { value: value?, foreign: Foreign(parent.child(field).cloned().unwrap_or_default()) })
    }

    fn finish(self, parent: &mut Markup, field: &str) -> T {
        if !self.foreign.0.is_empty() {
            *parent.child_mut(field) = self.foreign.0;
        }
        self.value
    }
}

impl Person {
    fn of(person: &atom::Person) -> Self {
        let atom::PersonDraft { name, uri, email, markup } = person.clone().into_draft();
        let uri = uri.filter(|_| markup.notes().meant(atom::Person::URI).is_none());
        let email = email.filter(|_| markup.notes().meant(atom::Person::EMAIL).is_none());
        Person {
            name: Simple::of(name, &markup, "name"),
            uri: Simple::of(uri, &markup, "uri"),
            email: Simple::of(email, &markup, "email"),
            foreign: Foreign(markup),
        }
    }

    fn finish(self) -> Result<atom::Person> {
        let mut markup = self.foreign.0;
        let name = self.name.map(|name| name.finish(&mut markup, "name"));
        let uri = self.uri.map(|uri| uri.finish(&mut markup, "uri"));
        let email = self.email.map(|email| email.finish(&mut markup, "email"));
        atom::PersonDraft { name, uri, email, markup }.finish().map_err(broken)
    }
}

#[derive(crate::XmlElement)]
#[feed(crate = crate)]
struct AtomCategory {
    #[feed(attribute)]
    term: Option<XmlString>,
    #[feed(attribute)]
    scheme: Option<Iri>,
    #[feed(attribute)]
    label: Option<XmlString>,
    #[feed(flatten)]
    foreign: Foreign,
}

impl AtomCategory {
    fn of(category: &atom::Category) -> Self {
        let atom::CategoryDraft { term, scheme, label, markup } = category.clone().into_draft();
        AtomCategory { term, scheme, label, foreign: Foreign(markup) }
    }

    fn finish(self) -> Result<atom::Category> {
        let AtomCategory { term, scheme, label, foreign: Foreign(markup) } = self;
        atom::CategoryDraft { term, scheme, label, markup }.finish().map_err(broken)
    }
}

#[derive(crate::XmlElement)]
#[feed(crate = crate)]
struct Text {
    #[feed(attribute, rename = "type", from_str)]
    kind: Option<TextKind>,
    #[feed(flatten)]
    body: Fragment,
    #[feed(flatten)]
    foreign: Foreign,
}

impl Text {
    fn of(text: &atom::Text) -> Self {
        Text {
            kind: Some(text.kind()).filter(|kind| *kind != TextKind::Plain),
            body: text.as_xhtml().map_or_else(|| XmlString::from(text.as_str()).into(), |div| div.clone().into()),
            foreign: Foreign(text.markup().clone()),
        }
    }

    fn finish(self) -> Result<atom::Text> {
        let text = match (self.kind.unwrap_or(TextKind::Plain), self.body.as_text()) {
            (TextKind::Plain, Some(text)) => atom::Text::plain(text),
            (TextKind::Html, Some(html)) => atom::Text::html(html),
            (TextKind::Xhtml, _) => match self.body.only_element() {
                Some(div) => atom::Text::xhtml(div.clone())?,
                None => return Err(ExtensionError::new(Code::INVALID_XHTML, "text of type `xhtml` is a single `div`")),
            },
            (kind, None) => {
                let message = format!("text of type `{kind}` cannot hold elements; write each `<` as `&lt;`");
                return Err(ExtensionError::new(Code::UNESCAPED_MARKUP, message));
            }
        };
        text.with_markup(self.foreign.0).map_err(broken)
    }
}

#[derive(crate::XmlElement)]
#[feed(crate = crate)]
struct Enclosure {
    #[feed(attribute)]
    url: Option<Uri>,
    #[feed(attribute)]
    length: Option<u64>,
    #[feed(attribute, rename = "type")]
    media_type: Option<MediaType>,
    #[feed(flatten)]
    foreign: Foreign,
}

impl Enclosure {
    fn of(enclosure: &rss::Enclosure) -> Self {
        let rss::EnclosureDraft { url, length, media_type, markup } = enclosure.clone().into_draft();
        Enclosure { url, length, media_type, foreign: Foreign(markup) }
    }

    fn finish(self) -> Result<rss::Enclosure> {
        let Enclosure { url, length, media_type, foreign: Foreign(markup) } = self;
        rss::EnclosureDraft { url, length, media_type, markup }.finish().map_err(broken)
    }
}

#[derive(crate::XmlElement)]
#[feed(crate = crate)]
struct RssCategory {
    #[feed(attribute)]
    domain: Option<XmlString>,
    #[feed(text)]
    term: XmlString,
    #[feed(flatten)]
    foreign: Foreign,
}

impl RssCategory {
    fn of(category: &rss::Category) -> Self {
        let rss::CategoryDraft { term, domain, markup } = category.clone().into_draft();
        RssCategory { domain, term: term.unwrap_or_default(), foreign: Foreign(markup) }
    }

    fn finish(self) -> Result<rss::Category> {
        let RssCategory { domain, term, foreign: Foreign(markup) } = self;
        rss::CategoryDraft { term: Some(term), domain, markup }.finish().map_err(broken)
    }
}

#[derive(crate::XmlElement)]
#[feed(crate = crate)]
struct Guid {
    /// Absent, it is true.
    #[feed(attribute, rename = "isPermaLink", from_str)]
    is_permalink: Option<bool>,
    #[feed(text)]
    value: XmlString,
    #[feed(flatten)]
    foreign: Foreign,
}

impl Guid {
    fn of(guid: &rss::Guid) -> Self {
        let is_bare = guid.is_permalink() || guid.markup().notes().meant(rss::Guid::VALUE).is_some();
        let is_permalink = (!is_bare).then_some(false);
        Guid { is_permalink, value: guid.value().into(), foreign: Foreign(guid.markup().clone()) }
    }

    fn finish(self) -> Result<rss::Guid> {
        let Guid { is_permalink, value, foreign: Foreign(markup) } = self;
        rss::GuidDraft { value: Some(value), is_permalink: is_permalink.or(Some(true)), markup }
            .finish()
            .map_err(broken)
    }
}
