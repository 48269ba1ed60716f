use std::collections::HashSet;

use feed_derive::Model;

use super::Rel;
use crate::base::value::Given;
use crate::formats::argument;
use crate::formats::builder::Errors;
use crate::formats::draft::Draft;
use crate::markup::{Attribute, Markup, SetAside};
use crate::{Code, IntoValue, Iri, IriRef, LanguageTag, MediaType, ValueError, Violation, XmlString};

/// A reference from an entry or feed to a web resource (RFC 4287, 4.2.7).
///
/// ```
/// # use feed_model::atom::{Link, Rel};
/// let link = Link::builder().href("/talks/1.mp3").rel(Rel::ENCLOSURE).media_type("audio/mpeg").length(1337).build()?;
/// assert_eq!(link.length(), Some(1337));
/// # Ok::<(), feed_model::Invalid>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an Atom link", spec = "RFC 4287, 4.2.7", dialect = Atom, text)]
pub struct Link {
    /// The address, which may be relative.
    href: IriRef,
    /// The relation; [`Rel::ALTERNATE`] unless given.
    #[model(default)]
    rel: Rel,
    /// The media type that the resource is expected to have.
    media_type: Option<MediaType>,
    /// The language of the resource.
    hreflang: Option<LanguageTag>,
    /// A title for people.
    title: Option<XmlString>,
    /// The expected size of the resource, in bytes.
    length: Option<u64>,
    markup: Markup,
}

/// [`IntoValue`] for a link, with a compile error of its own.
#[diagnostic::on_unimplemented(
    message = "this setter takes an `atom::Link`, not a `{Self}`",
    label = "expected a `Link`; for the address of the web page, call `.alternate(..)` instead",
    note = "any other link starts with `Link::builder()`, and is finished with `.build()?`"
)]
pub trait IntoLink: IntoValue<Link> {}
#[diagnostic::do_not_recommend]
impl<T: IntoValue<Link>> IntoLink for T {}

impl Link {
    pub(crate) fn plain(rel: Rel, href: impl IntoValue<IriRef>) -> Result<Link, ValueError> {
        let mut markup = Markup::default();
        let href = href.give()?.place(Self::HREF, true, &mut markup).expect("a required field has a stand-in");
        Ok(Link { href, rel, media_type: None, hreflang: None, title: None, length: None, markup })
    }

    /// The `rel="self"` link of a feed of this media type.
    pub(crate) fn to_self(href: impl IntoValue<IriRef>, media_type: &str) -> Result<Link, ValueError> {
        Ok(Link { media_type: Some(media_type.parse()?), ..Link::plain(Rel::SELF, href)? })
    }

    pub(super) fn written_href(&self) -> &str {
        self.markup.notes().meant(Self::HREF).unwrap_or(self.href.as_str())
    }

    pub(crate) fn is_alternate(&self) -> bool {
        self.rel == Rel::ALTERNATE
    }

    /// Makes an alternate link a related one, with a note of what it was.
    pub(super) fn demote(&mut self) {
        let published = std::mem::replace(&mut self.rel, Rel::RELATED);
        if !self.markup.notes().is_replaced(Self::REL) {
            let published = SetAside::Attribute(Attribute::plain("rel", published.as_str()));
            self.markup.notes_mut().respell(Self::REL).set_aside(Self::REL, published);
        }
        self.markup.notes_mut().seal_field(Self::REL, &self.rel);
    }
}

/// Adds an alternate link to the `links` of a builder.
pub(super) fn push_alternate<D: Draft>(links: &mut Vec<Link>, errors: &mut Errors<D>, href: impl IntoValue<IriRef>) {
    let href = errors.take(("links", Some(links.len())), argument::parsed(href));
    links.extend(href.and_then(|href| Link::plain(Rel::ALTERNATE, href).ok()));
}

/// Makes `href` the only self link among `links`, whose container has `markup`. The first one keeps its place.
///
/// `None` leaves no self link.
pub(super) fn set_self_link(links: &mut Vec<Link>, markup: &mut Markup, mut href: Option<Given<IriRef>>) {
    links.retain_mut(|link| {
        if !link.rel.means(&Rel::SELF) {
            return true;
        }
        // To a strict reader, `rel="SELF"` is no self link.
        if link.rel != Rel::SELF {
            link.rel = Rel::SELF;
            link.markup.notes_mut().forget(Link::REL);
        }
        href.take().is_some_and(|href| link.set_href(href).is_ok())
    });
    links.extend(href.and_then(|href| Link::to_self(href, "application/atom+xml").ok()));
    markup.forget_links(&Rel::SELF, |_| true);
}

/// Makes `href` the address of the first alternate link to a web page, which is added if there is none.
pub(super) fn set_page_link(links: &mut Vec<Link>, markup: &mut Markup, href: Iri) {
    let pages = links.iter_mut().filter(|link| {
        link.is_alternate() && link.media_type().is_none_or(|media_type| is_page_type(media_type.as_str()))
    });
    // One whose `rel` was unreadable is alternate only by repair, but a second could not stand beside it.
    match pages.min_by_key(|link| link.markup.notes().is_filled(Link::REL)) {
        Some(link) => {
            link.href = href.into();
            link.markup.notes_mut().forget(Link::HREF);
            link.markup.notes_mut().forget(Link::REL);
        }
        None => links.extend(Link::plain(Rel::ALTERNATE, href)),
    }
    markup.forget_links(&Rel::ALTERNATE, |link| link.attribute("", "type").is_none_or(is_page_type));
}

/// Whether a link's `type`, as published, is that of a web page.
#[inline]
pub(crate) fn is_page_type(media_type: &str) -> bool {
    let essence = media_type.split(';').next().unwrap_or_default().trim_ascii();
    essence.eq_ignore_ascii_case("text/html") || essence.eq_ignore_ascii_case("application/xhtml+xml")
}

/// No two alternate links share a type and a language, in any letter case.
pub(super) fn check_alternates(links: &[Link], spec: &'static str, out: &mut Vec<Violation>) {
    if links.len() < 2 || links.iter().filter(|link| link.is_alternate()).nth(1).is_none() {
        return;
    }
    let mut seen = HashSet::new();
    for (index, link) in links.iter().enumerate().filter(|(_, link)| link.is_alternate()) {
        let media_type = link.media_type().map(|media_type| media_type.as_str().to_ascii_lowercase());
        if !seen.insert((media_type, link.hreflang().map(|lang| lang.as_str().to_ascii_lowercase()))) {
            let message = "an earlier alternate link has the same `type` and `hreflang`";
            let violation = Violation::new(Code::REPEATED_ALTERNATE, spec, message);
            out.push(violation.with_remedy("change one of them, or `rel`").at_index("links", index));
        }
    }
}
