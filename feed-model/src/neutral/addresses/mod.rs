//! Replacing the addresses of a head or an entry: those in its HTML, or all that are relative.

mod trees;

use std::borrow::Cow;

use crate::base::value::scheme_of;
use crate::formats::change::{change, change_entry};
use crate::formats::draft::seal;
use crate::markup::{Digest, Field, Markup};
use crate::view::{Address, Budget, Of, Part, Scope, raw};
use crate::{AnyEntry, Document, IriRef, Nonstandard, XmlString, atom, html, rdf, rss};

/// What replaces an address, which is given as written and with its bases.
pub(super) type Map<'m> = dyn FnMut(&str, Scope<'_>) -> Option<String> + 'm;

/// A walk reads the bases from a container, and changes a copy of it. Where it changes a child that is a container,
/// it seals the notes anew, or a repeated `image` that was set aside would be lost in storage.
pub(super) struct Walk<'w, 'm> {
    pub map: &'w mut Map<'m>,
    /// Whether addresses outside HTML count too.
    pub is_total: bool,
}

/// Gives the address of a relative reference, for as long as `budget` lasts.
///
/// A reference to the document itself, such as `#top`, would give away the address that it was fetched from, so
/// `outer` serves for that one.
pub(super) fn resolver(budget: &mut Budget, outer: Scope<'_>) -> impl FnMut(&str, Scope<'_>) -> Option<String> {
    move |reference, scope| {
        if budget.check().is_err() || scheme_of(reference.trim_ascii()).is_some() {
            return None;
        }
        let scope = if scope.public().hides(reference) { outer } else { scope };
        let address = scope.resolve_or_base(reference).filter(|address| scheme_of(address).is_some())?;
        budget.charge_address(address.len().saturating_sub(reference.len())).ok()?;
        Some(address.into())
    }
}

/// The fields that a feed and a source share.
macro_rules! atom_head {
    ($walk:ident, $old:ident, $draft:ident, $scope:expr) => {
        $walk.text(&mut $draft.markup, atom::Feed::TITLE, &mut $draft.title, $scope);
        $walk.text(&mut $draft.markup, atom::Feed::SUBTITLE, &mut $draft.subtitle, $scope);
        $walk.text(&mut $draft.markup, atom::Feed::RIGHTS, &mut $draft.rights, $scope);
        $walk.reference($old.markup(), &mut $draft.markup, atom::Feed::ICON, &mut $draft.icon, $scope);
        $walk.reference($old.markup(), &mut $draft.markup, atom::Feed::LOGO, &mut $draft.logo, $scope);
        $walk.links(&mut $draft.links, [&mut $draft.authors, &mut $draft.contributors], $scope);
        $draft.generator = $old.generator().map(|old| {
            change!(old.clone(), |it| {
                $walk.reference(
                    old.markup(),
                    &mut it.markup,
                    atom::Generator::URI,
                    &mut it.uri,
                    $scope.within(old.markup()),
                )
            })
        });
        seal(&mut $draft);
    };
}

/// Resolves these fields of the container `$old` in its `$draft`. They take only absolute addresses.
macro_rules! absolute {
    ($walk:ident, $old:expr, $draft:ident, $scope:expr, $($field:ident),+) => {{
        $($walk.absolute($old.markup(), &mut $draft.markup, Field::new(stringify!($field)), &mut $draft.$field, $scope);)+
    }};
}

/// A copy of the container `$old`, with these fields resolved.
macro_rules! resolved {
    ($walk:ident, $old:expr, $outer:expr, $($field:ident),+) => {
        change!($old.clone(), |draft| {
            let scope = $outer.within($old.markup());
            absolute!($walk, $old, draft, scope, $($field),+);
            $walk.markup(&mut draft.markup, scope, scope);
        })
    };
}

impl Walk<'_, '_> {
    /// `part` is the head of `document` as it was, and `outer` the scope around its root.
    pub fn head(&mut self, part: Part<'_>, outer: Scope<'_>, document: Document) -> Document {
        let scope = part.scope;
        macro_rules! channel {
            ($old:ident, $channel:ident, $($more:ident)?) => {
                change!($channel, |draft| {
                    absolute!(self, $old, draft, scope, link $(, $more)?);
                    self.string($old.markup(), &mut draft.markup, rss::Item::DESCRIPTION, &mut draft.description, scope);
                    draft.image = $old.image().map(|image| resolved!(self, image, scope, url, link));
                    draft.text_input = $old.text_input().map(|input| resolved!(self, input, scope, link));
                    self.markup(&mut draft.markup, scope, scope);
                    self.markup(&mut draft.root_markup, outer.within($old.root_markup()), scope);
                    seal(&mut draft);
                })
                .into()
            };
        }
        match (part.of, document) {
            (Of::AtomFeed(old), Document::Atom(feed)) => change!(feed, |draft| {
                atom_head!(self, old, draft, scope);
                self.markup(&mut draft.markup, scope, scope);
            })
            .into(),
            (Of::RssChannel(old), Document::Rss(channel)) => channel!(old, channel, docs),
            (Of::RdfChannel(old), Document::Rdf(channel)) => channel!(old, channel,),
            #[cfg(feature = "json")]
            (Of::JsonFeed(old), Document::Json(feed)) => change!(feed, |draft| {
                absolute!(self, old, draft, scope, home_page_url, icon, favicon);
                // The two must differ, and resolving may make them the same.
                let pages = (draft.feed_url.clone(), draft.next_url.clone(), draft.markup.clone());
                absolute!(self, old, draft, scope, feed_url, next_url);
                if draft.feed_url.is_some() && draft.feed_url == draft.next_url {
                    (draft.feed_url, draft.next_url, draft.markup) = pages;
                }
                draft.authors = old.authors().iter().map(|it| resolved!(self, it, scope, url, avatar)).collect();
                draft.hubs = old.hubs().iter().map(|it| resolved!(self, it, scope, url)).collect();
            })
            .into(),
            (_, document) => document,
        }
    }

    /// A copy of the entry, with its addresses replaced. `outer` serves where the view knows no absolute base.
    pub fn entry<'a>(&mut self, part: Part<'a>, outer: Scope<'a>) -> AnyEntry {
        let scope = part.inside(outer).scope;
        let html_base = part.html_base();
        let in_html = if html_base.is_some() { outer.with(html_base.as_deref()) } else { scope };
        let entry = match part.of {
            Of::AtomEntry(old) => change!(old.clone(), |draft| {
                self.text(&mut draft.markup, atom::Entry::TITLE, &mut draft.title, in_html);
                self.text(&mut draft.markup, atom::Entry::SUMMARY, &mut draft.summary, in_html);
                self.text(&mut draft.markup, atom::Entry::RIGHTS, &mut draft.rights, in_html);
                let content = old.content().map(|content| self.content(content, scope, in_html));
                set(&mut draft.markup, atom::Entry::CONTENT, &mut draft.content, content);
                self.links(&mut draft.links, [&mut draft.authors, &mut draft.contributors], scope);
                if let Some(old) = old.source().filter(|_| self.is_total) {
                    draft.source = Some(Box::new(change!(old.clone(), |source| {
                        atom_head!(self, old, source, scope.within(old.markup()));
                        self.markup(&mut source.markup, scope.within(old.markup()), scope.within(old.markup()));
                    })));
                    seal(&mut draft);
                }
            })
            .into(),
            Of::RssItem(old) => change!(old.clone(), |draft| {
                absolute!(self, old, draft, scope, link, comments);
                self.string(old.markup(), &mut draft.markup, rss::Item::DESCRIPTION, &mut draft.description, in_html);
                let files = old.enclosures().iter().map(|old| (old, resolved!(self, old, scope, url)));
                // Another base may give a scheme that an enclosure cannot have.
                draft.enclosures =
                    files.map(|(old, new)| new.into_draft().finish().unwrap_or_else(|_| old.clone())).collect();
                draft.source = old.source().map(|source| Box::new(resolved!(self, source, scope, url)));
                seal(&mut draft);
            })
            .into(),
            Of::RdfItem(old) => change!(old.clone(), |draft| {
                absolute!(self, old, draft, scope, link);
                self.string(old.markup(), &mut draft.markup, rdf::Item::DESCRIPTION, &mut draft.description, in_html);
            })
            .into(),
            #[cfg(feature = "json")]
            Of::JsonItem(old) => change!(old.clone(), |draft| {
                absolute!(self, old, draft, scope, url, external_url, image, banner_image);
                let field = crate::json::Item::CONTENT_HTML;
                self.string(old.markup(), &mut draft.markup, field, &mut draft.content_html, in_html);
                draft.authors = old.authors().iter().map(|it| resolved!(self, it, scope, url, avatar)).collect();
                draft.attachments = old.attachments().iter().map(|it| resolved!(self, it, scope, url)).collect();
            })
            .into(),
            _ => unreachable!("an entry's view is never made of a head"),
        };
        change_entry!(entry, |draft| self.markup(&mut draft.markup, scope, in_html))
    }

    /// An address outside HTML.
    fn address(&mut self, reference: &str, scope: Scope<'_>) -> Option<String> {
        self.is_total.then(|| (self.map)(reference, scope))?
    }

    fn in_html(&mut self, reference: &str, scope: Scope<'_>) -> Option<String> {
        (!reference.starts_with('#')).then(|| (self.map)(reference, scope))?
    }

    fn html<'h>(&mut self, html: &'h str, scope: Scope<'_>) -> Cow<'h, str> {
        html::map_addresses(html, |reference| self.in_html(reference, scope))
    }

    /// A field that may be relative.
    fn reference(
        &mut self,
        old: &Markup,
        markup: &mut Markup,
        field: Field,
        slot: &mut Option<IriRef>,
        scope: Scope<'_>,
    ) {
        let scope = scope.within(old.child(field.name()));
        if let Some(text) = old.notes().meant(field) {
            return self.nonstandard(text, markup, field, slot, scope);
        }
        let new = slot.as_ref().and_then(|reference| self.address(reference.as_str(), scope));
        set(markup, field, slot, new.and_then(|new| IriRef::escape(&new).ok()));
    }

    /// A field that is relative only as it was published. The reader has resolved it, or else set it aside.
    fn absolute<T>(&mut self, old: &Markup, markup: &mut Markup, field: Field, slot: &mut Option<T>, scope: Scope<'_>)
    where
        T: AsRef<str> + Digest,
        for<'a> Address<'a>: crate::IntoValue<T>,
        Nonstandard<String>: crate::IntoValue<T>,
    {
        if let Some(text) = old.notes().meant(field) {
            return self.nonstandard(text, markup, field, slot, scope.within(old.child(field.name())));
        }
        let published = raw::original(old, field, slot.is_some());
        let Some(published) = published.filter(|it| self.is_total && scheme_of(it).is_none()) else { return };
        if slot.is_none() || old.notes().is_filled(field) {
            let address = self.address(published, scope.within(old.child(field.name())));
            let address = address.as_deref().and_then(|address| Scope::default().resolve(address));
            let Some(Ok(value)) = address.map(crate::IntoValue::into_value) else { return };
            *slot = Some(value);
        }
        markup.notes_mut().supersede(field, slot);
    }

    /// A field whose text is written as it was given, so that a template keeps its braces.
    fn nonstandard<T: Digest>(
        &mut self,
        text: &str,
        markup: &mut Markup,
        field: Field,
        slot: &mut Option<T>,
        scope: Scope<'_>,
    ) where
        Nonstandard<String>: crate::IntoValue<T>,
    {
        if let Some(Ok(given)) = self.address(text, scope).map(|new| crate::IntoValue::give(Nonstandard(new))) {
            *slot = given.place(field, slot.is_some(), markup);
        }
    }

    /// A string that is HTML.
    fn string(
        &mut self,
        old: &Markup,
        markup: &mut Markup,
        field: Field,
        slot: &mut Option<XmlString>,
        scope: Scope<'_>,
    ) {
        let new = slot.as_ref().map(|html| self.html(html, scope.within(old.child(field.name()))).into());
        set(markup, field, slot, new);
    }

    fn text(&mut self, markup: &mut Markup, field: Field, slot: &mut Option<atom::Text>, scope: Scope<'_>) {
        let new = slot.as_ref().map(|text| self.atom_text(text, scope));
        set(markup, field, slot, new);
    }

    fn atom_text(&mut self, text: &atom::Text, outer: Scope<'_>) -> atom::Text {
        let scope = outer.within(text.markup());
        let mut new = match text.as_xhtml() {
            Some(div) => atom::Text::xhtml(self.tag(div, scope)).expect("the `div` keeps its name"),
            None if text.kind() == atom::TextKind::Html => atom::Text::html(self.html(text.as_str(), scope)),
            None => return text.clone(),
        };
        *new.markup_mut() = text.markup().clone();
        self.markup(new.markup_mut(), scope, scope);
        new
    }

    fn content(&mut self, content: &atom::Content, outer: Scope<'_>, in_html: Scope<'_>) -> atom::Content {
        let scope = in_html.within(content.markup());
        match content {
            atom::Content::Text(text) => self.atom_text(text, in_html).into(),
            atom::Content::Inline(old)
                if old.media_type().is("text/html") || old.media_type().is("application/xhtml+xml") =>
            {
                let body = self.fragment(old.body(), scope, old.media_type().is("text/html"));
                atom::Content::Inline(change!(old.clone(), |draft| draft.body = Some(body)))
            }
            atom::Content::Inline(_) => content.clone(),
            atom::Content::External(old) => atom::Content::External(change!(old.clone(), |draft| {
                let scope = outer.within(old.markup());
                self.reference(old.markup(), &mut draft.markup, atom::ExternalContent::SRC, &mut draft.src, scope);
            })),
        }
    }

    fn links(&mut self, links: &mut [atom::Link], people: [&mut Vec<atom::Person>; 2], outer: Scope<'_>) {
        macro_rules! each {
            ($values:expr, $field:ident) => {
                for value in $values {
                    let scope = outer.within(value.markup());
                    *value = change!(value.clone(), |draft| {
                        self.reference(
                            value.markup(),
                            &mut draft.markup,
                            Field::new(stringify!($field)),
                            &mut draft.$field,
                            scope,
                        );
                        self.markup(&mut draft.markup, scope, scope);
                    });
                }
            };
        }
        if self.is_total {
            each!(links, href);
            each!(people.into_iter().flatten(), uri);
        }
    }
}

/// Gives a field a new value, if there is one and it differs. A copy that a repair made stays one.
fn set<T: PartialEq + Digest>(markup: &mut Markup, field: Field, slot: &mut Option<T>, new: Option<T>) {
    if new.is_some() && new != *slot {
        *slot = new;
        let notes = markup.notes();
        match notes.is_replaced(field) && !notes.is_filled(field) {
            true => markup.notes_mut().supersede(field, slot),
            false => markup.notes_mut().seal_field(field, slot),
        }
    }
}
