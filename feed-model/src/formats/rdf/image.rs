use feed_derive::Model;

use crate::formats::reserved;
use crate::markup::Markup;
use crate::{IriRef, Uri, XmlString};

/// The picture of a channel (RSS 1.0, 5.4).
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an RSS 1.0 image", spec = "RSS 1.0, 5.4", dialect = Rdf, children(title, url, link), complete)]
#[model(reserved = reserved::part("about"))]
pub struct Image {
    /// The identifier, unique in the document. The builder takes the `url` unless one is given.
    #[model(derived, called = "rdf:about", identifier)]
    about: IriRef,
    /// The text to show in its place.
    title: XmlString,
    /// The address of the picture.
    url: Uri,
    /// Where the picture leads.
    link: Uri,
    markup: Markup,
}

impl ImageDraft {
    fn complete(&mut self) {
        self.about = self.about.take().or_else(|| self.url.clone().map(IriRef::from));
    }
}
