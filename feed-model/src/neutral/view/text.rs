//! Text for people.

use std::borrow::Cow;
use std::fmt;
#[cfg(feature = "sanitize")]
use std::sync::LazyLock;

use super::address::{Address, MAX_BASE, Scope};
use super::part::{Of, Part};
use super::raw::{self, apply, without_cdata_markers};
#[cfg(feature = "sanitize")]
use crate::Sanitizer;
use crate::base::budget::Budget;
use crate::base::value::{into_value, scheme_of};
use crate::markup::{Element, Field, Markup};
use crate::namespace::spelling::MEDIA;
use crate::namespace::{ATOM, XHTML};
use crate::{atom, html};

/// Text that knows whether it is plain or HTML. It is trimmed, and never empty.
///
/// It displays as [`to_plain`](Self::to_plain). A setter of [`atom::Text`] takes it with its kind; for a field that is
/// a string, choose [`to_plain`](Self::to_plain) or [`to_html`](Self::to_html).
///
/// ```
/// # use feed_model::{Document, rss, view::TextKind};
/// let channel = rss::Channel::builder().title("1 < 2").link("https://example.org/").description("<p>Tea &amp; buns");
/// let document = Document::from(channel.build()?);
/// let (title, about) = (document.view().title().unwrap(), document.view().description().unwrap());
/// assert_eq!((title.kind(), &*title.to_html()), (TextKind::Plain, "1 &lt; 2"));
/// assert_eq!((about.kind(), &*about.to_plain()), (TextKind::Html, "Tea & buns"));
/// # Ok::<(), feed_model::Invalid>(())
/// ```
#[derive(Clone)]
pub struct Text<'a> {
    kind: TextKind,
    value: Cow<'a, str>,
    pub(super) scope: Scope<'a>,
    /// The entry that it is a text of, whose link may serve as its base.
    of: Of<'a>,
    /// Whether a line break in the source is one that the publisher means to show.
    has_lines: bool,
}

/// Whether a [`Text`] is plain or HTML.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TextKind {
    /// Plain text, in which `<` and `&` are just characters.
    Plain,
    /// HTML. XHTML is given as HTML, without its wrapping `div`.
    Html,
}

impl<'a> Text<'a> {
    /// Whether it is plain or HTML.
    #[inline]
    pub fn kind(&self) -> TextKind {
        self.kind
    }

    /// The text as published, in its own [kind](Self::kind).
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.value
    }

    /// The text that a person would see, with no tags and no character references. A paragraph and a `br` start a
    /// new line. A plain title is on one line.
    pub fn to_plain(&self) -> Cow<'a, str> {
        match self.kind {
            TextKind::Plain if self.has_lines => self.shown(),
            TextKind::Plain => apply(self.shown(), on_one_line),
            TextKind::Html => apply(self.to_html(), html::to_plain),
        }
    }

    /// The text as HTML: escaped if it is plain, and otherwise as published.
    ///
    /// Each line break of plain text becomes a `br`, except in a title. So does one in RSS's HTML that has no tag at
    /// all, as in the notes of many podcasts.
    ///
    /// Published HTML may hold scripts. To show it, use `to_safe_html`, which the feature `sanitize` adds.
    pub fn to_html(&self) -> Cow<'a, str> {
        let value = self.shown();
        match (self.kind, self.has_lines) {
            (TextKind::Plain, true) => apply(value, html::from_plain),
            (TextKind::Plain, false) => apply(value, html::escape),
            (TextKind::Html, true) if self.is_rss() => apply(value, html::with_breaks),
            (TextKind::Html, _) => value,
        }
    }

    /// HTML that is safe to put in a page: only harmless elements, attributes and URL schemes.
    ///
    /// Relative addresses are resolved against [`base`](Self::base), or removed if there is none. An embed becomes a
    /// link, footnotes keep working, MathML stays, and audio and video have controls. A [`Sanitizer`] has settings.
    ///
    /// Headings, links and images stay, so for a title escape its [plain text](Self::to_plain) instead.
    ///
    /// Needs the feature `sanitize`.
    ///
    /// ```
    /// # use feed_model::{Document, escape_html, rss};
    /// # let item = rss::Item::builder().title("Tea & buns").link("https://example.org/1");
    /// # let item = item.description("<p onclick='steal()'>At four</p>").build()?;
    /// # let channel = rss::Channel::builder().title("News").link("https://example.org/").description("");
    /// # let document = Document::from(channel.item(item).build()?);
    /// let entry = document.view().entries().next().unwrap();
    /// let mut page = escape_html(&entry.title().map(|title| title.to_plain()).unwrap_or_default()).into_owned();
    /// if let Some(link) = entry.link().filter(|link| link.is_web()) {
    ///     page = format!(r#"<a href="{}">{page}</a>"#, escape_html(&link));
    /// }
    /// page.extend(entry.body().map(|body| body.to_safe_html()));
    /// assert_eq!(page, r#"<a href="https://example.org/1">Tea &amp; buns</a><p>At four</p>"#);
    /// # Ok::<(), feed_model::Invalid>(())
    /// ```
    #[doc(alias("sanitize", "sanitize_content"))]
    #[cfg(feature = "sanitize")]
    pub fn to_safe_html(&self) -> String {
        static DEFAULT: LazyLock<Sanitizer> = LazyLock::new(Sanitizer::new);
        DEFAULT.clean(self)
    }

    /// What relative addresses in the HTML are relative to.
    ///
    /// That is `xml:base` and the document's address. In RSS with no `xml:base`, and in JSON Feed, the entry's link
    /// comes before the document's address; in Atom it is the last resort.
    pub fn base(&self) -> Option<Address<'a>> {
        if let Some(page) = self.page_as_base() {
            return Some(page);
        }
        let stated = self.scope.base();
        if stated.as_deref().and_then(scheme_of).is_some() {
            return stated;
        }
        match (self.page(), stated) {
            (Some(page), Some(stated)) => Scope::default().with(Some(&page)).resolve(&stated).map(Address::into_owned),
            (page, stated) => page.or(stated),
        }
    }

    fn shown(&self) -> Cow<'a, str> {
        apply(self.value.clone(), html::without_c1_controls)
    }

    /// The HTML for another document, and the base that it needs there.
    ///
    /// The address that the feed was fetched from must not be written as a base, so what is relative to that is
    /// resolved here, for as long as `budget` lasts.
    pub(crate) fn to_portable_html(&self, budget: &mut Budget) -> (Cow<'a, str>, Option<Address<'a>>) {
        let html = self.to_html();
        if !html::has_relative_address(&html) {
            return (html, None);
        }
        let text = Text { scope: self.scope.public(), ..self.clone() };
        if !text.scope.is_fetched() || text.page_as_base().is_some() {
            return (html, text.base());
        }
        (text.scope.resolve_in_html(&html, budget).into(), None)
    }

    /// The web page of its entry, where that comes before the bases of the document.
    fn page_as_base(&self) -> Option<Address<'a>> {
        if self.scope.has_xml_base || matches!(self.of, Of::AtomEntry(_)) { None } else { self.page() }
    }

    /// The web page of its entry.
    fn page(&self) -> Option<Address<'a>> {
        let entry = Part { of: self.of, markup: self.of.markup(), scope: self.scope };
        let page = match self.of {
            Of::AtomEntry(_) | Of::RssItem(_) | Of::RdfItem(_) => entry.link(),
            // `external_url` is someone else's page.
            #[cfg(feature = "json")]
            Of::JsonItem(_) => entry.page(),
            _ => None,
        };
        page.filter(|page| page.is_web() && page.len() <= MAX_BASE)
    }

    /// Whether it comes from a format in which plain text stands where HTML is expected.
    fn is_rss(&self) -> bool {
        matches!(self.of, Of::RssChannel(_) | Of::RssItem(_) | Of::RdfChannel(_) | Of::RdfItem(_))
    }

    #[inline]
    pub(super) fn new(kind: TextKind, value: impl Into<Cow<'a, str>>, scope: Scope<'a>) -> Option<Self> {
        Some(Text { kind, value: raw::present_cow(value.into())?, scope, of: Of::Nothing, has_lines: true })
    }

    /// For a `field` of RSS that should be plain text, and in which publishers put HTML too.
    pub(super) fn of_loose(markup: &Markup, field: Field, value: &'a str, scope: Scope<'a>) -> Option<Self> {
        if markup.notes().is_plain(field) {
            Text::new(TextKind::Plain, value, scope)
        } else {
            Text::guessed(value, scope)
        }
    }

    /// For text of which nothing says which kind it is.
    #[inline]
    fn guessed(value: &'a str, scope: Scope<'a>) -> Option<Self> {
        let value = without_cdata_markers(value);
        Text::new(if html::looks_like_html(value) { TextKind::Html } else { TextKind::Plain }, value, scope)
    }

    #[inline]
    pub(crate) fn of_atom(text: &'a atom::Text, outer: Scope<'a>) -> Option<Self> {
        let kind = if text.kind() == atom::TextKind::Plain { TextKind::Plain } else { TextKind::Html };
        let scope = outer.within(text.markup());
        let value = if kind == TextKind::Plain { without_cdata_markers(text.as_str()) } else { text.as_str() };
        Text::new(kind, value, text.as_xhtml().map_or(scope, |div| scope.inside(div)))
    }

    pub(crate) fn of_content(content: &'a atom::Content, outer: Scope<'a>) -> Option<Self> {
        let inline = match content {
            atom::Content::Text(text) => return Text::of_atom(text, outer),
            atom::Content::Inline(inline) => inline,
            atom::Content::External(_) => return None,
        };
        let (media_type, body, scope) = (inline.media_type(), inline.body(), outer.within(inline.markup()));
        match body.as_text() {
            Some(html) if media_type.is("text/html") => Text::new(TextKind::Html, html, scope),
            _ if media_type.is("application/xhtml+xml") => Text::new(TextKind::Html, html::to_html(body), scope),
            Some(text) if media_type.is_kind("text") && !media_type.is_xml() => Text::new(TextKind::Plain, text, scope),
            _ => None,
        }
    }

    /// The content of a foreign element. Child elements make it HTML; text alone is of `kind`, or is guessed.
    #[inline]
    fn of_element(element: &'a Element, kind: Option<TextKind>, outer: Scope<'a>) -> Option<Self> {
        let scope = outer.inside(element);
        match (element.content().as_text(), kind) {
            (Some(text), Some(kind)) => Text::new(kind, text, scope),
            (Some(text), None) => Text::guessed(text, scope),
            (None, _) => Text::new(TextKind::Html, html::mixed_html(element.content()), scope),
        }
    }

    /// An element whose `type` says what it holds, as in Atom and Media RSS.
    fn of_typed(element: &'a Element, outer: Scope<'a>) -> Option<Self> {
        let div = element.children().next().filter(|div| div.name().is(XHTML, "div"));
        match (raw::attribute(element, "type"), div) {
            (Some("xhtml"), Some(div)) => Text::of_xhtml(div, outer.inside(element)),
            (Some("html" | "xhtml" | "text/html"), _) => Text::of_element(element, Some(TextKind::Html), outer),
            (None | Some("text" | "plain" | "text/plain"), _) => {
                Text::of_element(element, Some(TextKind::Plain), outer)
            }
            _ => None,
        }
    }

    /// A foreign element that stands in for a field, by the rule of its vocabulary.
    pub(crate) fn of_foreign(element: &'a Element, outer: Scope<'a>) -> Option<Self> {
        match element.name().local() {
            "body" => Text::of_xhtml(element, outer),
            "encoded" => Text::of_element(element, Some(TextKind::Html), outer),
            local if element.means(ATOM, local) => Text::of_typed(element, outer),
            _ => Text::of_element(element, None, outer),
        }
    }

    /// Like [`of_foreign`](Self::of_foreign), for any stand-in.
    pub(crate) fn of_stand_in(element: &'a Element, outer: Scope<'a>) -> Option<Self> {
        let local = element.name().local();
        match local {
            // Atom's `content` without its namespace, in RSS, where text with no type is HTML.
            "content" if !element.means(ATOM, local) && raw::attribute(element, "type").is_none() => {
                Text::of_element(element, Some(TextKind::Html), outer)
            }
            "content" => Text::of_typed(element, outer),
            _ if element.means(MEDIA, local) => Text::of_typed(element, outer),
            _ => Text::of_foreign(element, outer),
        }
    }

    /// The same, as a text of the container `of`.
    pub(super) fn within(self, of: Of<'a>) -> Self {
        Text { of, ..self }
    }

    /// The same, with `outer` around its outermost base.
    pub(crate) fn inside(self, outer: Scope<'a>) -> Self {
        Text { scope: self.scope.inside_of(outer), ..self }
    }

    /// The same, as a title, in which a line break is only the layout of its source.
    pub(super) fn into_title(self) -> Self {
        Text { has_lines: false, ..self }
    }

    fn of_xhtml(wrapper: &'a Element, outer: Scope<'a>) -> Option<Self> {
        Text::new(TextKind::Html, html::to_html(wrapper.content()), outer.inside(wrapper))
    }
}

/// `text` with a space for each line break and the indentation around it.
fn on_one_line(text: &str) -> Cow<'_, str> {
    if !text.contains(['\n', '\r']) {
        return text.into();
    }
    let lines = text.split(['\n', '\r']).map(str::trim_ascii).filter(|line| !line.is_empty());
    lines.collect::<Vec<_>>().join(" ").into()
}

#[cfg(feature = "sanitize")]
impl Sanitizer {
    /// `text` as HTML that is safe to put in a page.
    pub fn clean(&self, text: &Text<'_>) -> String {
        let html = text.to_html();
        if text.kind == TextKind::Plain {
            return html.into_owned();
        }
        Sanitizer::clean_text(&html)
            .unwrap_or_else(|| self.clean_html(&html, text.base().as_deref(), text.page().as_deref()))
    }
}

by_getters!(Text, [kind, as_str]);

/// Writes [`to_plain`](Text::to_plain), which must be escaped before it goes into a page.
impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.to_plain())
    }
}

/// Keeps the kind. HTML with relative addresses gets an absolute [base](Text::base), or has them resolved if that
/// base is the address that the feed was fetched from.
impl From<Text<'_>> for atom::Text {
    fn from(text: Text<'_>) -> Self {
        if text.kind == TextKind::Plain {
            return atom::Text::plain(text.value);
        }
        let (html, base) = text.to_portable_html(&mut Budget::default());
        match base.and_then(|base| base.to_iri().ok()) {
            Some(base) => atom::Text::html(html).with_base(base.into()),
            None => atom::Text::html(html),
        }
    }
}

into_value!(atom::Text, from Text<'_>, |text| Ok(text.into()));
into_value!(atom::Content, from Text<'_>, |text| Ok(text.into()));
into_value!(crate::rss::Html, from Text<'_>, |text| Ok(text.into()));

impl From<Text<'_>> for crate::rss::Html {
    fn from(text: Text<'_>) -> Self {
        atom::Text::from(text).into()
    }
}

impl<'a> Part<'a> {
    /// The [base](Text::base) of a text here that has none of its own, unless that is the address that the feed was
    /// fetched from.
    pub fn html_base(&self) -> Option<Address<'a>> {
        let scope = self.scope.public();
        let text = Text { kind: TextKind::Html, value: "".into(), scope, of: self.of, has_lines: false };
        if scope.is_fetched() { text.page_as_base() } else { text.base() }
    }
}
