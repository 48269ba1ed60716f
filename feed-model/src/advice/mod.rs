//! What a valid value can still get wrong: its format's advice, the rules of the built-in extensions, and profiles.

mod atom;
mod id;
mod rdf;
mod rss;
mod walk;

use self::walk::Walk;
use crate::keywords::keywords;
use crate::{Code, Document, Violation};

keywords! {
    /// Rules that a kind of feed follows on top of its format's.
    #[non_exhaustive]
    pub enum Profile as "a profile" {
        /// PSP-1, the Podcast Standards Project's profile of RSS 2.0.
        Podcast = "podcast",
    }
}

/// Every rule that `document` breaks, although the model admits it.
pub fn review(document: &Document, profile: Option<Profile>) -> Vec<Violation> {
    let mut found = match document {
        Document::Rss(channel) => return review_rss(channel, profile),
        Document::Atom(feed) => Walk::run(feed.markup(), |walk| atom::feed(walk, feed)),
        Document::AtomEntry(entry) => Walk::run(entry.markup(), |walk| atom::entry(walk, entry)),
        Document::Rdf(channel) => Walk::run(channel.markup(), |walk| rdf::channel(walk, channel)),
        #[cfg(feature = "json")]
        Document::Json(_) => Vec::new(),
    };
    if profile == Some(Profile::Podcast) {
        let message = format!("a podcast is RSS 2.0, and this is `{}`; convert it", document.format());
        found.push(Violation::new(Code::PODCAST_REQUIRED, "PSP-1", message));
    }
    found
}

fn review_rss(channel: &crate::rss::Channel, profile: Option<Profile>) -> Vec<Violation> {
    let is_podcast = profile == Some(Profile::Podcast);
    Walk::run(channel.markup(), |walk| {
        if is_podcast {
            walk.adopt(|out| crate::ext::podcast_profile(channel, out));
        }
        rss::channel(walk, channel, is_podcast);
    })
}

impl crate::rss::Channel {
    /// Holds the channel to a profile, to the rules of the built-in extensions and to the advice on RSS.
    ///
    /// The channel meets the profile if no violation is an error. Of one kind of warning the first three are given, and the
    /// third says how many more there are.
    ///
    /// ```
    /// # use feed_model as feed_xml;
    /// use feed_xml::{Code, Profile, rss};
    ///
    /// let episode = rss::Item::builder().title("Pilot").permalink("https://example.org/1").build()?;
    /// let show = rss::Channel::builder().title("Show").link("https://example.org/").description("Talk").item(episode);
    /// let violations = show.build()?.check_profile(Profile::Podcast);
    /// assert!(violations.iter().any(|v| v.code() == Code::PODCAST_REQUIRED && v.path() == "items[0]"));
    /// # Ok::<(), feed_xml::Invalid>(())
    /// ```
    pub fn check_profile(&self, profile: Profile) -> Vec<Violation> {
        review_rss(self, Some(profile))
    }
}
