use crate::base::keywords::keywords;

keywords! {
    /// The format and version that a document was read from.
    #[non_exhaustive]
    pub enum Format as "a feed format" {
        /// Atom 1.0.
        Atom1_0 = "atom-1.0",
        /// Atom 0.3, which is read as Atom 1.0.
        Atom0_3 = "atom-0.3",
        /// RSS 2.0.
        Rss2_0 = "rss-2.0",
        /// RSS 0.92.
        Rss0_92 = "rss-0.92",
        /// RSS 0.91.
        Rss0_91 = "rss-0.91",
        /// RSS 1.0.
        Rss1_0 = "rss-1.0",
        /// RSS 0.90, which is read as RSS 1.0.
        Rss0_90 = "rss-0.90",
        /// JSON Feed 1.1.
        Json1_1 = "json-1.1",
        /// JSON Feed 1.0.
        Json1_0 = "json-1.0",
    }
}

impl Format {
    /// The media type to serve a document of this format as, and to announce it by.
    ///
    /// ```
    /// # use feed_model::Format;
    /// assert_eq!(Format::Rss2_0.media_type(), "application/rss+xml");
    /// ```
    pub const fn media_type(self) -> &'static str {
        match self {
            Format::Atom1_0 | Format::Atom0_3 => "application/atom+xml",
            Format::Rss2_0 | Format::Rss0_92 | Format::Rss0_91 => "application/rss+xml",
            Format::Rss1_0 | Format::Rss0_90 => "application/rdf+xml",
            Format::Json1_1 => "application/feed+json",
            // Version 1.1 brought a type of its own.
            Format::Json1_0 => "application/json",
        }
    }
}
