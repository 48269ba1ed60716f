use std::fmt;

use super::note::Note;
use super::{Attribute, Element, Field, element};
use crate::base::value::xml_string::same;
use crate::{Format, Iri, IriRef, LanguageTag, ValueError, XmlString, namespace};

/// What a container holds beyond its format's own fields: foreign elements and attributes, `xml:base` and `xml:lang`.
///
/// Read it with `markup()` on any container. To change it, use the builder, `set_extension`, or the `markup` field of
/// the draft, whose `finish` refuses names that belong to the format.
///
/// The notes of the lenient reader travel here too. `==` ignores them.
#[doc(alias("ExtensionMap", "extensions"))]
#[derive(Clone, Default)]
pub struct Markup(pub(super) Option<Box<Inner>>);

#[derive(Clone, Default)]
pub(super) struct Inner {
    pub elements: Vec<Element>,
    pub notes: Vec<Note>,
    pub rare: Option<Box<Rare>>,
}

#[derive(Clone, Default)]
pub(super) struct Rare {
    pub attributes: Vec<Attribute>,
    pub base: Option<IriRef>,
    /// `Some(None)` is `xml:lang=""`.
    pub lang: Option<Option<LanguageTag>>,
    pub text: XmlString,
    /// The markup of simple children, by the name of their field.
    pub children: Vec<(XmlString, Markup)>,
    pub origin: Option<Origin>,
}

/// What is known of the document that a root container was read from.
#[derive(Clone, Debug, Default)]
pub struct Origin {
    /// The address of the document.
    pub base: Option<Iri>,
    /// The format, where the type does not tell it.
    pub format: Option<Format>,
    /// The prefixes that the root declared, with their namespaces. Text may name them, as in `xsi:type="a:b"`.
    pub prefixes: Vec<(XmlString, XmlString)>,
}

impl Markup {
    /// The foreign child elements, in document order.
    #[inline]
    pub fn elements(&self) -> &[Element] {
        self.0.as_ref().map_or(&[], |inner| &inner.elements)
    }

    /// The first foreign child element of this name.
    pub fn element(&self, namespace: &str, local: &str) -> Option<&Element> {
        self.elements().iter().find(|element| element.name().is(namespace, local))
    }

    /// The foreign attributes, other than `xml:base` and `xml:lang`.
    #[inline]
    pub fn attributes(&self) -> &[Attribute] {
        self.rare().map_or(&[], |rare| &rare.attributes)
    }

    /// The value of a foreign attribute.
    pub fn attribute(&self, namespace: &str, local: &str) -> Option<&str> {
        element::find(self.attributes(), namespace, local)
    }

    /// The `xml:base` on this very element.
    #[inline]
    pub fn base(&self) -> Option<&IriRef> {
        self.rare()?.base.as_ref()
    }

    /// The `xml:lang` on this very element.
    #[inline]
    pub fn lang(&self) -> Option<&LanguageTag> {
        self.rare()?.lang.as_ref()?.as_ref()
    }

    /// Whether this element has `xml:lang=""`, which says that it does not inherit a language.
    pub fn cancels_lang(&self) -> bool {
        self.rare().is_some_and(|rare| rare.lang == Some(None))
    }

    /// The text inside an Atom link or category, which the format allows and gives no meaning.
    #[inline]
    pub fn text(&self) -> &str {
        self.rare().map_or("", |rare| &rare.text)
    }

    /// The markup on a simple child such as `<id>` or `<pubDate>`, by the name of its getter: `"id"`, `"pub_date"`.
    ///
    /// That is also its name in the serde form and in a violation's path. Any other name gives `None`.
    #[inline]
    pub fn child(&self, field: &str) -> Option<&Markup> {
        self.children().iter().find(|(name, _)| name == field).map(|(_, markup)| markup)
    }

    /// Whether there is nothing to write.
    pub fn is_empty(&self) -> bool {
        self.is_bare() || *self == Markup(None)
    }

    /// Adds an element after the others.
    #[inline]
    pub fn push_element(&mut self, element: Element) {
        self.inner_mut().elements.push(element);
    }

    /// Keeps the elements for which `keep` is true.
    pub fn retain_elements(&mut self, keep: impl FnMut(&Element) -> bool) {
        if let Some(inner) = &mut self.0 {
            inner.elements.retain(keep);
            self.notes_mut().drop_void_moves();
        }
    }

    /// Adds an attribute, or replaces the one of the same name.
    ///
    /// # Errors
    /// If it is an `xml:base` or `xml:lang` with an invalid value.
    pub fn set_attribute(&mut self, attribute: Attribute) -> Result<(), ValueError> {
        let (name, value) = (attribute.name(), attribute.value());
        if name.is(namespace::XML, "base") {
            self.set_base(Some(value.parse()?));
        } else if name.is(namespace::XML, "lang") {
            if value.is_empty() { self.cancel_lang() } else { self.set_lang(Some(value.parse()?)) }
        } else {
            element::set(&mut self.rare_mut().attributes, attribute);
        }
        Ok(())
    }

    /// Keeps the attributes for which `keep` is true.
    pub fn retain_attributes(&mut self, keep: impl FnMut(&Attribute) -> bool) {
        if self.rare().is_some() {
            self.rare_mut().attributes.retain(keep);
        }
    }

    /// Sets or removes `xml:base`.
    pub fn set_base(&mut self, base: Option<IriRef>) {
        self.notes_mut().forget(Field::BASE);
        self.rare_mut().base = base;
    }

    /// Sets or removes `xml:lang`.
    pub fn set_lang(&mut self, lang: Option<LanguageTag>) {
        self.notes_mut().forget(Field::LANG);
        self.rare_mut().lang = lang.map(Some);
    }

    /// The markup on a simple child, to change. `finish` drops it if the child is absent, and refuses a name that
    /// is no simple child of the container.
    pub fn child_mut(&mut self, field: &str) -> &mut Markup {
        let children = &mut self.rare_mut().children;
        let index = children.iter().position(|(name, _)| name == field).unwrap_or_else(|| {
            children.push((field.into(), Markup::default()));
            children.len() - 1
        });
        &mut children[index].1
    }

    /// Whether there is nothing at all, not even a note. Most containers are so.
    #[inline]
    pub(crate) fn is_bare(&self) -> bool {
        self.0.is_none()
    }

    /// False if there are no notes, and at most foreign elements.
    #[inline]
    pub(crate) fn has_more_than_elements(&self) -> bool {
        self.0.as_ref().is_some_and(|inner| inner.rare.is_some() || !inner.notes.is_empty())
    }

    /// The markup of a container that is not there.
    pub(crate) fn none() -> &'static Markup {
        static NONE: Markup = Markup(None);
        &NONE
    }

    pub(crate) fn origin(&self) -> Option<&Origin> {
        self.rare()?.origin.as_ref()
    }

    /// The address that the document was fetched from, if this is the markup of its head.
    pub(crate) fn address(&self) -> Option<&Iri> {
        self.origin()?.base.as_ref()
    }

    pub(crate) fn origin_mut(&mut self) -> &mut Origin {
        self.rare_mut().origin.get_or_insert_default()
    }

    /// Drops the markup of a simple child that is gone.
    pub(crate) fn drop_child(&mut self, field: Field) {
        if let Some(rare) = self.0.as_mut().and_then(|inner| inner.rare.as_mut()) {
            rare.children.retain(|(name, _)| name != field.name());
        }
    }

    /// Sets `xml:lang=""`.
    pub(crate) fn cancel_lang(&mut self) {
        self.notes_mut().forget(Field::LANG);
        self.rare_mut().lang = Some(None);
    }

    /// For an attribute whose name is new here, and is not `xml:base` or `xml:lang`.
    pub(crate) fn push_attribute(&mut self, attribute: Attribute) {
        self.rare_mut().attributes.push(attribute);
    }

    pub(crate) fn push_text(&mut self, text: XmlString) {
        self.rare_mut().text.append(text);
    }

    pub(crate) fn into_elements(self) -> Vec<Element> {
        self.0.map_or_else(Vec::new, |inner| inner.elements)
    }

    /// Adds several elements, with no room to spare if they are the first.
    pub(crate) fn extend_elements(&mut self, elements: impl ExactSizeIterator<Item = Element>) {
        let all = &mut self.inner_mut().elements;
        if all.is_empty() {
            all.reserve_exact(elements.len());
        }
        all.extend(elements);
    }

    /// Whether [`child`](Self::child) may find anything.
    #[inline]
    pub(crate) fn has_children(&self) -> bool {
        !self.children().is_empty()
    }

    #[inline]
    pub(super) fn children(&self) -> &[(XmlString, Markup)] {
        self.rare().map_or(&[], |rare| &rare.children)
    }

    #[inline]
    pub(super) fn inner_mut(&mut self) -> &mut Inner {
        self.0.get_or_insert_default()
    }

    #[inline]
    pub(super) fn rare(&self) -> Option<&Rare> {
        self.0.as_ref()?.rare.as_deref()
    }

    pub(super) fn rare_mut(&mut self) -> &mut Rare {
        self.inner_mut().rare.get_or_insert_default()
    }
}

impl PartialEq for Markup {
    fn eq(&self, other: &Self) -> bool {
        let covers = |a: &Markup, b: &Markup| {
            a.children().iter().all(|(field, child)| child == b.child(field).unwrap_or(&Markup(None)))
        };
        self.elements() == other.elements()
            && element::same(self.attributes(), other.attributes())
            && (self.base(), self.lang(), self.cancels_lang()) == (other.base(), other.lang(), other.cancels_lang())
            && same(self.text(), other.text())
            && covers(self, other)
            && covers(other, self)
    }
}

impl Eq for Markup {}

/// Shows what `==` compares.
impl fmt::Debug for Markup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = f.debug_struct("Markup");
        let mut field = |name: &str, present: bool, value: &dyn fmt::Debug| {
            if present {
                shown.field(name, value);
            }
        };
        field("base", self.base().is_some(), &self.base());
        field("lang", self.lang().is_some() || self.cancels_lang(), &self.lang());
        field("attributes", !self.attributes().is_empty(), &self.attributes());
        field("text", !self.text().is_empty(), &self.text());
        field("elements", !self.elements().is_empty(), &self.elements());
        for (name, child) in self.children() {
            field(name, !child.is_empty(), child);
        }
        shown.finish()
    }
}
