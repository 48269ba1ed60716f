//! Replacing the addresses of a head or an entry: those in its HTML, or all that are relative.

mod trees;

use std::borrow::Cow;

use crate::base::value::scheme_of;
use crate::formats::change::change;
use crate::formats::setter::Slot;
use crate::formats::walk::{Concrete, Container, FieldMut};
use crate::markup::{Digest, Element, Field, Markup};
use crate::view::{Address, Budget, Of, Part, Scope, raw};
use crate::{AnyEntry, Document, IntoValue, IriRef, Nonstandard, atom, html, rss};

/// Whether foreign markup has what may be a relative address, which no walk replaces in an unknown vocabulary.
pub(super) fn has_relative_address(element: &Element) -> bool {
    let mut addresses = ["href", "url", "src"].into_iter().filter_map(|name| raw::attribute(element, name));
    addresses.any(|address| scheme_of(address).is_none()) || element.children().any(has_relative_address)
}

/// What replaces an address, which is given as written and with its bases.
pub(super) type Map<'m> = dyn FnMut(&str, Scope<'_>) -> Option<String> + 'm;

/// Goes through the addresses of a head or an entry.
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

/// The bases in force at a container.
#[derive(Clone, Copy)]
struct Bases<'a> {
    around: Scope<'a>,
    inside: Scope<'a>,
    /// For its HTML, where an entry's own page may serve.
    in_html: Scope<'a>,
}

impl Walk<'_, '_> {
    /// `part` is the head of `document` as it was, and `outer` the scope around its root.
    pub fn head(&mut self, part: Part<'_>, outer: Scope<'_>, mut document: Document) -> Document {
        // An Atom Entry Document has no head.
        if !matches!(document, Document::AtomEntry(_)) {
            self.container(document.container_mut(), Bases { around: outer, inside: part.scope, in_html: part.scope });
        }
        document
    }

    /// A copy of the entry, with its addresses replaced. `outer` serves where the view knows no absolute base.
    pub fn entry<'a>(&mut self, part: Part<'a>, outer: Scope<'a>) -> AnyEntry {
        let inside = part.inside(outer).scope;
        let html_base = part.html_base();
        let in_html = if html_base.is_some() { outer.with(html_base.as_deref()) } else { inside };
        let mut entry = part.of.to_entry();
        self.container(entry.container_mut(), Bases { around: outer, inside, in_html });
        // A `guid` such as `/7` may be the only link. It is an id and stays, so the link is written beside it.
        if matches!(&entry, AnyEntry::Rss(item) if item.link().is_none())
            && let Some(page) = Part::new(Of::any(&entry), Scope::default()).link()
            && let Some(Ok(link)) = self.address(&page, inside).map(|link| IriRef::escape(&link))
            && let (Some(link), AnyEntry::Rss(item)) = (link.to_iri(), &mut entry)
        {
            item.set_link(link.to_uri()).expect("a setter takes any value of its own type");
        }
        entry
    }

    fn container(&mut self, container: &mut dyn Container, bases: Bases<'_>) {
        // The bases and the published addresses are read from a copy, since the walk changes them.
        let old = container.own_markup().clone();
        container.edit_fields(&mut |field, value, markup| {
            let scope = bases.inside.within(old.child(field.name()));
            match value {
                // Each entry has bases that only the view knows.
                FieldMut::Child(_) if [atom::Feed::ENTRIES, rss::Channel::ITEMS].contains(&field) => {}
                FieldMut::Child(child) => self.child(child, bases.inside),
                FieldMut::Text(slot) => {
                    let new = slot.get().map(|text| self.atom_text(text, bases.in_html));
                    set(markup, field, slot, new);
                }
                FieldMut::Content(slot) => {
                    let new = slot.as_ref().map(|content| self.content(content, bases));
                    set(markup, field, slot, new);
                }
                FieldMut::Html(slot) => {
                    let scope = bases.in_html.within(old.child(field.name()));
                    let new = slot.get().map(|html| self.html(html, scope).into());
                    set(markup, field, slot, new);
                }
                FieldMut::IriRef(slot) => self.reference(&old, markup, field, slot, scope),
                FieldMut::Iri(slot) => self.absolute(&old, markup, field, slot, scope),
                FieldMut::Uri(slot) => self.absolute(&old, markup, field, slot, scope),
                FieldMut::Root(root) => {
                    let old_root = root.clone();
                    self.markup(root, bases.around.within(&old_root), bases.inside);
                }
            }
        });
        self.markup(container.own_markup_mut(), bases.inside, bases.in_html);
    }

    fn child(&mut self, child: &mut dyn Container, around: Scope<'_>) {
        // The HTML in a source is another feed's, and not the entry's.
        if !self.is_total && matches!(child.concrete(), Concrete::AtomSource(_)) {
            return;
        }
        let old = child.own_markup().clone();
        let inside = around.within(&old);
        self.container(child, Bases { around, inside, in_html: inside });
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
        slot: &mut dyn Slot<IriRef>,
        scope: Scope<'_>,
    ) {
        if let Some(text) = old.notes().meant(field) {
            return self.nonstandard(text, markup, field, slot, scope);
        }
        let new = slot.get().and_then(|reference| self.address(reference.as_str(), scope));
        set(markup, field, slot, new.and_then(|new| IriRef::escape(&new).ok()));
    }

    /// A field that is relative only as it was published. The reader has resolved it, or else set it aside.
    fn absolute<T>(&mut self, old: &Markup, markup: &mut Markup, field: Field, slot: &mut dyn Slot<T>, scope: Scope<'_>)
    where
        T: Digest,
        for<'a> Address<'a>: IntoValue<T>,
        Nonstandard<String>: IntoValue<T>,
    {
        if let Some(text) = old.notes().meant(field) {
            return self.nonstandard(text, markup, field, slot, scope);
        }
        let Some(published) = raw::original(old, field, slot.get().is_some()) else { return };
        if !self.is_total || scheme_of(published).is_some() {
            return;
        }
        if slot.get().is_none() || old.notes().is_filled(field) {
            let address = self.address(published, scope);
            let address = address.as_deref().and_then(|address| Scope::default().resolve(address));
            let Some(Ok(value)) = address.map(IntoValue::into_value) else { return };
            slot.put(Some(value));
        }
        markup.notes_mut().supersede(field, slot);
    }

    /// A field whose text is written as it was given, so that a template keeps its braces.
    fn nonstandard<T>(
        &mut self,
        text: &str,
        markup: &mut Markup,
        field: Field,
        slot: &mut dyn Slot<T>,
        scope: Scope<'_>,
    ) where
        T: Digest,
        Nonstandard<String>: IntoValue<T>,
    {
        if let Some(Ok(given)) = self.address(text, scope).map(|new| Nonstandard(new).give()) {
            slot.put(given.place(field, slot.get().is_some(), markup));
        }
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

    fn content(&mut self, content: &atom::Content, bases: Bases<'_>) -> atom::Content {
        match content {
            atom::Content::Text(text) => self.atom_text(text, bases.in_html).into(),
            atom::Content::Inline(old)
                if old.media_type().is("text/html") || old.media_type().is("application/xhtml+xml") =>
            {
                let scope = bases.in_html.within(old.markup());
                let body = self.fragment(old.body(), scope, old.media_type().is("text/html"));
                atom::Content::Inline(change!(old.clone(), |draft| draft.body = Some(body)))
            }
            atom::Content::Inline(_) => content.clone(),
            atom::Content::External(old) => {
                let mut new = old.clone();
                self.child(&mut new, bases.inside);
                atom::Content::External(new)
            }
        }
    }
}

/// Gives a field a new value, if there is one and it differs.
fn set<T: PartialEq>(markup: &mut Markup, field: Field, slot: &mut dyn Slot<T>, new: Option<T>) {
    if new.is_none() || new.as_ref() == slot.get() {
        return;
    }
    slot.put(new);
    // What was published has the old addresses. A copy that a repair made stays one.
    if markup.notes().is_replaced(field) && !markup.notes().is_filled(field) {
        markup.notes_mut().supersede(field, slot);
    }
}
