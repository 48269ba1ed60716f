//! What a valid value can still get wrong: its format's advice, the rules of the built-in extensions, and profiles.

mod address;
mod atom;
mod entries;
mod escaping;
mod extensions;
mod found;
mod history;
mod id;
#[cfg(feature = "json")]
mod json;
mod linter;
mod mojibake;
mod namespaces;
mod rdf;
pub mod review;
mod rss;
mod template;
mod values;

use self::linter::Linter;
use self::review::Review;
use crate::Violation;
use crate::base::keywords::keywords;

keywords! {
    /// Rules that a kind of feed follows on top of its format's.
    #[non_exhaustive]
    pub enum Profile as "a profile" {
        /// PSP-1, the Podcast Standards Project's profile of RSS 2.0: what podcast apps and directories ask of a feed,
        /// such as a cover, one of Apple's categories and an enclosure on each item.
        Podcast = "podcast",
    }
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
        let review = Review { profile: Some(profile), ..Review::default() };
        Linter::run(review, self.markup(), |linter| linter.visit(self))
    }
}
