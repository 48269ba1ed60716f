use feed_derive::Model;

use crate::formats::reserved;
use crate::markup::Markup;
use crate::rss::Html;
use crate::{IntoValue, IriRef, Nonstandard, Uri, XmlString};

/// A story in a channel (RSS 1.0, 5.5).
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an RSS 1.0 item", spec = "RSS 1.0, 5.5", dialect = Rdf, children(title, link, description), complete)]
#[model(reserved = reserved::part("about"))]
pub struct Item {
    /// The identifier, unique in the document. The builder takes the link unless one is given.
    #[model(derived, called = "rdf:about", identifier)]
    about: IriRef,
    /// The title, as plain text. Do not escape it.
    #[model(plain)]
    title: XmlString,
    /// The address of the item's web page.
    link: Uri,
    /// A summary, which readers take for HTML. Give plain text as [`Text::plain`](crate::atom::Text::plain).
    #[model(html)]
    description: Option<XmlString>,
    markup: Markup,
}

impl Item {
    /// Sets `content:encoded`: the whole story as HTML.
    pub fn set_content_html(&mut self, html: impl Into<Html>) {
        self.markup.set_encoded_content(html.into().into_string());
    }
}

impl ItemDraft {
    fn complete(&mut self) {
        // What stands in for a nonstandard link would be the same in every item.
        let meant = || {
            Nonstandard(self.markup.notes().meant(Item::LINK)?).give().ok()?.place(
                Item::ABOUT,
                true,
                &mut Markup::default(),
            )
        };
        self.about = self.about.clone().or_else(meant).or_else(|| self.link.clone().map(IriRef::from));
    }
}

impl<State> ItemBuilder<State> {
    /// Sets `content:encoded`: the whole story as HTML.
    pub fn content_html(mut self, html: impl Into<Html>) -> Self {
        self.inner.draft.markup.set_encoded_content(html.into().into_string());
        self
    }

    /// Like [`content_html`](Self::content_html), from an `Option`.
    pub fn maybe_content_html(self, html: Option<impl Into<Html>>) -> Self {
        html.into_iter().fold(self, Self::content_html)
    }
}
