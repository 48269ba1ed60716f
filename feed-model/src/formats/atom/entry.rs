use feed_derive::Model;

use super::link::{check_alternates, push_alternate, set_page_link, set_self_link};
use super::{AuthoredEntry, Category, Content, ExternalContent, Link, Person, Rel, Source, Text};
use crate::base::value::Given;
use crate::formats::argument;
use crate::formats::builder::{Set, Unset};
use crate::markup::Markup;
use crate::{Code, IntoValue, Invalid, Iri, IriRef, Timestamp, Violation};

const SPEC: &str = "RFC 4287, 4.1.2";

/// An entry of a feed (RFC 4287, 4.1.2).
///
/// It has an id, a title, a date of update, and content or an alternate link. Its author may be its feed's; one that
/// stands alone is an [`AuthoredEntry`].
///
/// ```
/// # use feed_model::atom::{Entry, Text};
/// let entry = Entry::builder()
///     .id("tag:example.org,2026:posts/1")
///     .title("First post")
///     .updated("2026-03-01")
///     .alternate("https://example.org/posts/1")
///     .summary(Text::html("<p>Hello</p>"))
///     .category("news")
///     .build()?;
/// assert_eq!(entry.links()[0].href(), "https://example.org/posts/1");
/// # Ok::<(), feed_model::Invalid>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an Atom entry", spec = "RFC 4287, 4.1.2", dialect = Atom, children(id, updated, published), check)]
#[model(slots(Author, Body, External, Summary), root)]
#[model(build_where(State::Body: HasBody, (State::External, State::Summary): HasSummary))]
pub struct Entry {
    /// The permanent, unique identifier. Changing it makes the entry a new one.
    #[model(identifier)]
    id: Iri,
    /// The title.
    title: Text,
    /// When the entry last changed in a way that matters.
    updated: Timestamp,
    /// When the entry first appeared.
    published: Option<Timestamp>,
    /// The entry's own authors. [`Feed::authors_of`](super::Feed::authors_of) gives inherited ones too.
    #[model(one = author, meets = Author)]
    authors: Vec<Person>,
    /// Others who contributed.
    #[model(one = contributor)]
    contributors: Vec<Person>,
    /// The links. No two alternate ones have the same type and language.
    #[model(one = link, plural_meets = Body, checked)]
    links: Vec<Link>,
    /// The subjects.
    #[model(one = category)]
    categories: Vec<Category>,
    /// The entry's own statement of rights. [`Feed::rights_of`](super::Feed::rights_of) gives an inherited one too.
    rights: Option<Text>,
    /// The feed that the entry was copied from.
    #[model(custom)]
    source: Option<Box<Source>>,
    /// A summary or excerpt, which external and Base64 content need.
    #[model(meets = Summary, copied_to = content)]
    summary: Option<Text>,
    /// The content.
    #[model(meets = Body, checked, setter = try_set_content)]
    content: Option<Content>,
    markup: Markup,
}

impl Entry {
    /// Sets the content to text, which no rule forbids. [`try_set_content`](Self::try_set_content) takes any kind.
    pub fn set_content(&mut self, content: impl Into<Text>) {
        self.content = Some(Content::Text(content.into()).in_place_of(self.content.as_ref()));
        self.markup.notes_mut().forget(Self::CONTENT);
    }

    pub(crate) fn set_page_link(&mut self, href: Iri) {
        set_page_link(&mut self.links, &mut self.markup, href);
    }

    pub(crate) fn set_self_link(&mut self, href: Given<IriRef>) {
        set_self_link(&mut self.links, &mut self.markup, Some(href));
    }

    /// The entry's own authors, or else its source's.
    pub(crate) fn nearest_authors(&self) -> &[Person] {
        match &self.source {
            Some(source) if self.authors.is_empty() => source.authors(),
            _ => &self.authors,
        }
    }
}

impl EntryDraft {
    fn check(&mut self, out: &mut Vec<Violation>) {
        check_alternates(&self.links, SPEC, out);
        match &self.content {
            None if !self.links.iter().any(Link::is_alternate) => {
                out.push(Violation::new(
                    Code::MISSING_BODY,
                    SPEC,
                    "an Atom entry needs `content` or an alternate `link`",
                ));
            }
            Some(content) if self.summary.is_none() && content.needs_summary() => {
                let message = "an Atom entry with external or Base64 content needs a `summary`";
                out.push(Violation::new(Code::MISSING_SUMMARY, SPEC, message).at("summary"));
            }
            _ => {}
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "an Atom entry needs content or an alternate link",
    label = "call `.content(..)` or `.alternate(..)` before this",
    note = "`.link(..)` does not count, so that it works in a loop; `.links(..)` and `.dynamic()` check at run time",
    note = "an extension with the key `content` does not count either; call `.dynamic()` before `.build()`"
)]
pub trait HasBody {}
#[diagnostic::do_not_recommend]
impl HasBody for Set {}

#[diagnostic::on_unimplemented(
    message = "an Atom entry with external content needs a summary",
    label = "call `.summary(..)` before this"
)]
pub trait HasSummary {}
#[diagnostic::do_not_recommend]
impl<Summary> HasSummary for (Unset, Summary) {}
#[diagnostic::do_not_recommend]
impl HasSummary for (Set, Set) {}

#[diagnostic::on_unimplemented(
    message = "an Atom entry that stands alone needs an author",
    label = "call `.author(..)`, or `.source(..)` with an author, before this",
    note = "for a feed that has an author of its own, `.build()` will do"
)]
pub trait HasAuthor {}
#[diagnostic::do_not_recommend]
impl HasAuthor for Set {}

/// The state after a setter that gives an entry its body and something else.
type AndBody<State> = <State as EntryState>::WithBody;

impl<State: EntryState> EntryBuilder<State> {
    /// Adds an alternate link: the entry's web page.
    pub fn alternate(mut self, href: impl IntoValue<IriRef>) -> EntryBuilder<State::WithBody> {
        push_alternate(&mut self.inner.draft.links, &mut self.inner.errors, href);
        self.inner.meets_rule(Entry::LINKS);
        self.advance()
    }

    /// Uses the address of the entry's web page as both its id and its alternate link.
    ///
    /// The link replaces an alternate link to the old id, and no other.
    ///
    /// An id is never adjusted, so text that is no IRI is refused; [`Iri::escape`] makes one of it.
    ///
    /// If the page ever moves, keep the old address as the id, or readers will show the entry again.
    pub fn permalink(mut self, address: impl IntoValue<Iri>) -> EntryBuilder<AndBody<State::WithId>>
    where
        State::Id: EntryLacksId,
    {
        // A dynamic builder may have a permalink already, which this one replaces.
        let draft = &mut self.inner.draft;
        let old = draft.markup.notes().meant(Entry::ID).or(draft.id.as_ref().map(Iri::as_str));
        draft.links.retain(|link| !link.is_alternate() || Some(link.written_href()) != old);

        let address = argument::exact(address);
        let link =
            address.as_ref().ok().and_then(|address| Link::plain(Rel::ALTERNATE, address.cast::<IriRef>().ok()?).ok());
        self.inner.draft.links.extend(link);
        self.inner.draft.id = self.inner.single(Entry::ID, true, Some(address));
        self.inner.meets_rule(Entry::ID);
        self.advance()
    }

    /// Content held elsewhere. The entry then needs a summary.
    pub fn external_content(self, content: ExternalContent) -> EntryBuilder<AndBody<State::WithExternal>> {
        self.content(Content::External(content)).advance()
    }

    /// The feed that the entry was copied from. Its authors serve if the entry names none.
    pub fn source(self, source: Source) -> EntryBuilder<State::WithAuthor> {
        self.maybe_source(Some(source))
    }

    /// Like [`source`](Self::source), from an `Option`.
    pub fn maybe_source(mut self, source: Option<Source>) -> EntryBuilder<State::WithAuthor> {
        self.inner.draft.markup.notes_mut().forget(Entry::SOURCE);
        self.inner.draft.source = source.map(Box::new);
        self.advance()
    }

    /// Builds an entry that needs no author from a feed: an Entry Document, or one for a feed without an author.
    ///
    /// # Errors
    /// As for `build`, and if neither the entry nor its source has an author.
    pub fn build_authored(self) -> Result<AuthoredEntry, Invalid>
    where
        State::Id: EntryHasId,
        State::Title: EntryHasTitle,
        State::Updated: EntryHasUpdated,
        State::Author: HasAuthor,
        State::Body: HasBody,
        (State::External, State::Summary): HasSummary,
    {
        self.build()?.try_into()
    }
}
