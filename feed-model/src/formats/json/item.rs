use feed_derive::Model;

use super::{Attachment, Author, Custom, custom};
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;
use crate::formats::argument;
use crate::formats::builder::Set;
use crate::markup::Markup;
use crate::{Code, IntoValue, Iri, LanguageTag, Timestamp, Violation, XmlString};

const SPEC: &str = "JSON Feed 1.1, Items";

/// An item of a feed. It has an id, and content as HTML, as text or both. The [module](super) has an example.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "a JSON Feed item", spec = "JSON Feed 1.1, Items", dialect = Json, check)]
#[model(slots(Body), build_where(State::Body: HasContent))]
pub struct Item {
    /// The permanent identifier, which is not blank and is unique in its feed.
    #[model(checked)]
    id: XmlString,
    /// The address of the item's web page.
    url: Option<Iri>,
    /// The address of a page elsewhere that the item is about.
    external_url: Option<Iri>,
    /// The title, as plain text.
    title: Option<XmlString>,
    /// The content as HTML.
    #[model(meets = Body, html)]
    content_html: Option<XmlString>,
    /// The content as plain text.
    #[model(meets = Body)]
    content_text: Option<XmlString>,
    /// A sentence or two of plain text about the item.
    #[model(copied_to = content_text)]
    summary: Option<XmlString>,
    /// The address of the main picture.
    image: Option<Iri>,
    /// The address of a picture to show above the content.
    banner_image: Option<Iri>,
    /// When the item first appeared.
    date_published: Option<Timestamp>,
    /// When the item last changed.
    date_modified: Option<Timestamp>,
    /// The item's own authors. [`Feed::authors_of`](super::Feed::authors_of) gives inherited ones too.
    #[model(one = author)]
    authors: Vec<Author>,
    /// The subjects.
    #[model(one = tag)]
    tags: Vec<XmlString>,
    /// The language, where it is not the feed's.
    language: Option<LanguageTag>,
    /// The attached files.
    #[model(one = attachment)]
    attachments: Vec<Attachment>,
    /// The custom members, whose names are distinct.
    #[model(one = custom_member, checked)]
    custom_members: Vec<Custom>,
    pub(super) markup: Markup,
}

impl Item {
    /// Sets both forms of the content, of which at least one must be given.
    pub(crate) fn replace_content(&mut self, html: Option<&str>, text: Option<&str>) {
        (self.content_html, self.content_text) = (html.map(XmlString::new), text.map(XmlString::new));
        self.markup.notes_mut().forget(Self::CONTENT_HTML);
        self.markup.notes_mut().forget(Self::CONTENT_TEXT);
    }
}

impl ItemDraft {
    fn check(&mut self, out: &mut Vec<Violation>) {
        if self.id.as_ref().is_some_and(|id| trim(id).is_empty()) {
            out.push(Violation::new(Code::MISSING, SPEC, "a JSON Feed item's `id` cannot be blank").at("id"));
        }
        if self.content_html.is_none() && self.content_text.is_none() {
            let message = "a JSON Feed item needs `content_html` or `content_text`";
            out.push(Violation::new(Code::MISSING_BODY, SPEC, message));
        }
        custom::check_distinct(&self.custom_members, out);
    }
}

/// The violation by an item whose id an earlier one has.
#[cold]
pub(super) fn repeated(id: &str) -> Violation {
    let message = format!("an earlier item has the same `id` ({})", quoted(id));
    Violation::new(Code::REPEATED_ID, SPEC, message).with_remedy("give each its own").at("id")
}

#[diagnostic::on_unimplemented(
    message = "a JSON Feed item needs content",
    label = "call `.content_html(..)` or `.content_text(..)` before this, or use `.dynamic()` to check at run time"
)]
pub trait HasContent {}
#[diagnostic::do_not_recommend]
impl HasContent for Set {}

impl<State: ItemState> ItemBuilder<State> {
    /// Uses the address of the item's web page as both its id and its `url`.
    ///
    /// If the page ever moves, keep the old address as the id, or readers will show the item again.
    pub fn permalink(mut self, address: impl IntoValue<Iri>) -> ItemBuilder<State::WithId>
    where
        State::Id: ItemLacksId,
    {
        let (id, url) = match argument::permalink(address) {
            (None, Err(refusal)) => (Some(Err(refusal.error.into())), None),
            (id, address) => (id.map(argument::exact), Some(address)),
        };
        self.inner.draft.id = self.inner.single(Item::ID, true, id);
        self.inner.draft.url = self.inner.single(Item::URL, false, url);
        self.advance()
    }
}
