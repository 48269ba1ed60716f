use feed_derive::Model;

use crate::formats::reserved;
use crate::markup::Markup;
use crate::{Code, MediaType, Uri, Violation};

/// A file attached to an item, such as a podcast's episode.
///
/// ```
/// # use feed_model::rss::Enclosure;
/// let episode = Enclosure::builder().url("https://example.org/1.mp3").length(1337).media_type("audio/mpeg").build()?;
/// assert!(episode.media_type().is("audio/mpeg"));
/// # Ok::<(), feed_model::Invalid>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an RSS enclosure", spec = "RSS 2.0, <enclosure>", dialect = Rss, check)]
#[model(reserved = reserved::part("url length type"))]
pub struct Enclosure {
    /// The `http` or `https` address of the file.
    #[model(checked)]
    url: Uri,
    /// Its size in bytes; 0 if that is unknown.
    length: u64,
    /// Its media type.
    #[model(called = "type")]
    media_type: MediaType,
    markup: Markup,
}

impl EnclosureDraft {
    fn check(&mut self, out: &mut Vec<Violation>) {
        let is_web = |url: &Uri| ["http", "https"].iter().any(|scheme| url.scheme().eq_ignore_ascii_case(scheme));
        if !self.url.as_ref().is_none_or(is_web) && !self.markup.notes().is_meant(Enclosure::URL, &self.url) {
            let message = "an enclosure's `url` must be an `http` or `https` address";
            out.push(Violation::new(Code::INVALID_IRI, "RSS 2.0, <enclosure>", message).at("url"));
        }
    }
}
