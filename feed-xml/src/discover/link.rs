use feed_model::{Format, IntoValue, IriRef, MediaType, ValueError, XmlString, escape_html};

/// A page's announcement of a feed.
///
/// ```
/// use feed_xml::{Format, discover::FeedLink};
///
/// let link = FeedLink::new("/news.atom", Format::Atom1_0)?.with_title("Q&A");
/// assert_eq!(link.to_html(), r#"<link rel="alternate" type="application/atom+xml" href="/news.atom" title="Q&amp;A" />"#);
/// # Ok::<(), feed_xml::ValueError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FeedLink {
    url: IriRef,
    media_type: MediaType,
    title: Option<XmlString>,
}

impl FeedLink {
    /// Announces the feed at `url`, which may be relative to the page.
    ///
    /// # Errors
    /// If `url` is no IRI reference.
    pub fn new(url: impl IntoValue<IriRef>, format: Format) -> Result<Self, ValueError> {
        Ok(FeedLink { url: url.into_value()?, media_type: format.media_type().parse()?, title: None })
    }

    /// Sets the title, by which people choose among the feeds of a page.
    #[must_use]
    pub fn with_title(self, title: impl Into<XmlString>) -> Self {
        FeedLink { title: Some(title.into()), ..self }
    }

    /// The address of the feed.
    pub fn url(&self) -> &IriRef {
        &self.url
    }

    /// The media type, in lower case and without parameters.
    pub fn media_type(&self) -> &MediaType {
        &self.media_type
    }

    /// The title, as plain text.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// The `<link>` element for the head of an HTML or XHTML page.
    pub fn to_html(&self) -> String {
        let href = escape_html(self.url.as_str());
        let title = self.title().map(|title| format!(r#" title="{}""#, escape_html(title))).unwrap_or_default();
        format!(r#"<link rel="alternate" type="{}" href="{href}"{title} />"#, self.media_type)
    }
}
