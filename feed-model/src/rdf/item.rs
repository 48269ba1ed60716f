use feed_derive::Model;

use crate::markup::Markup;
use crate::{IriRef, Uri, XmlString};

/// A story in a channel (RSS 1.0, 5.5).
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an RSS 1.0 item", spec = "RSS 1.0, 5.5", dialect = Rdf, children(title, link, description), complete)]
pub struct Item {
    /// The identifier, unique in the document. The builder takes the link unless one is given.
    #[model(derived, called = "rdf:about")]
    about: IriRef,
    /// The title.
    #[model(set)]
    title: XmlString,
    /// The address of the item's web page.
    #[model(set)]
    link: Uri,
    /// A summary.
    #[model(set)]
    description: Option<XmlString>,
    markup: Markup,
}

impl Item {
    /// Sets `content:encoded`: the whole story as HTML.
    pub fn set_content(&mut self, html: impl Into<XmlString>) {
        self.markup.set_encoded_content(html.into());
    }
}

impl ItemDraft {
    fn complete(&mut self) {
        self.about = self.about.take().or_else(|| self.link.clone().map(IriRef::from));
    }
}

impl<State> ItemBuilder<State> {
    /// Sets `content:encoded`: the whole story as HTML.
    pub fn content(mut self, html: impl Into<XmlString>) -> Self {
        self.inner.draft.markup.set_encoded_content(html.into());
        self
    }
}
