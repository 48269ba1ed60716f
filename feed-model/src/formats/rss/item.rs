use feed_derive::Model;

use super::{Category, Contact, Enclosure, Guid, Html, Source};
use crate::formats::argument;
use crate::formats::builder::Set;
use crate::formats::reserved;
use crate::markup::Markup;
use crate::{Code, IntoValue, Timestamp, Uri, Violation, XmlString};

/// A story in a channel. It has a title or a description. The [module](super) has an example.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an RSS item", spec = "RSS 2.0, Elements of <item>", dialect = Rss, check)]
#[model(children(title, link, description, author, comments, pub_date))]
#[model(slots(Text), build_where(State::Text: HasText))]
#[model(reserved = reserved::ITEM)]
pub struct Item {
    /// The title, as plain text. Do not escape it.
    #[model(plain, meets = Text)]
    title: Option<XmlString>,
    /// The address of the item's web page.
    link: Option<Uri>,
    /// A summary or the whole story, as HTML. Give plain text as [`Text::plain`](crate::atom::Text::plain).
    #[model(meets = Text, html)]
    description: Option<XmlString>,
    /// The author's e-mail address. For a name alone, use Dublin Core's `creator`.
    author: Option<Contact>,
    /// The subjects.
    #[model(one = category)]
    categories: Vec<Category>,
    /// The address of a page of comments.
    comments: Option<Uri>,
    /// The attached files. Many readers look only at the first.
    #[model(one = enclosure)]
    enclosures: Vec<Enclosure>,
    /// The identifier, by which readers tell whether they have seen the item.
    #[model(given = super::guid::not_blank)]
    guid: Option<Guid>,
    /// When the item was published, to the second.
    #[model(given = super::to_the_second)]
    pub_date: Option<Timestamp>,
    /// The channel that the item was copied from.
    #[model(custom)]
    source: Option<Box<Source>>,
    markup: Markup,
}

impl Item {
    /// Sets `content:encoded`: the whole story as HTML, beside a description that sums it up.
    pub fn set_content_html(&mut self, html: impl Into<Html>) {
        self.markup.set_encoded_content(html.into().into_string());
    }
}

impl ItemDraft {
    fn check(&mut self, out: &mut Vec<Violation>) {
        self.pub_date = self.pub_date.map(Timestamp::whole_seconds);
        if self.title.is_none() && self.description.is_none() {
            let message = "an RSS item needs a `title` or a `description`";
            out.push(Violation::new(Code::MISSING_BODY, "RSS 2.0, Elements of <item>", message));
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "an RSS item needs a title or a description",
    label = "call `.title(..)` or `.description(..)` before this, or use `.dynamic()` to check at run time"
)]
pub trait HasText {}
#[diagnostic::do_not_recommend]
impl HasText for Set {}

impl<State> ItemBuilder<State> {
    /// Uses the address of the item's web page as both its link and its guid.
    ///
    /// Where text must be escaped to be a link, the guid has it as it was given, and so is no permalink.
    ///
    /// If the page ever moves, keep the old address as the guid, or readers will show the item again.
    pub fn permalink(mut self, address: impl IntoValue<Uri>) -> Self {
        let (id, address) = argument::permalink(address);
        let guid = id.map(|id| argument::exact(Guid::of_address(id)));
        self.inner.draft.guid = self.inner.single(Item::GUID, false, guid);
        self.inner.draft.link = self.inner.single(Item::LINK, false, Some(address));
        self
    }

    /// Sets `content:encoded`: the whole story as HTML, beside a description that sums it up.
    pub fn content_html(mut self, html: impl Into<Html>) -> Self {
        self.inner.draft.markup.set_encoded_content(html.into().into_string());
        self
    }

    /// Like [`content_html`](Self::content_html), from an `Option`.
    pub fn maybe_content_html(self, html: Option<impl Into<Html>>) -> Self {
        html.into_iter().fold(self, Self::content_html)
    }

    /// The channel that the item was copied from.
    pub fn source(self, source: Source) -> Self {
        self.maybe_source(Some(source))
    }

    /// Like [`source`](Self::source), from an `Option`.
    pub fn maybe_source(mut self, source: Option<Source>) -> Self {
        self.inner.draft.markup.notes_mut().forget(Item::SOURCE);
        self.inner.draft.source = source.map(Box::new);
        self
    }
}
