//! Apple's tags for podcasts, which every podcast directory reads.
//!
//! A builder checks only the rules of RSS. [`check_profile`](rss::Channel::check_profile) checks Apple's, such as that
//! a category is on its list. Call it with one episode at a time to leave out a faulty one and publish the rest:
//!
//! ```
//! # use feed_model as feed_xml;
//! use feed_xml::ext::itunes::{Category, Episode, Image, Show};
//! use feed_xml::rss::{Channel, Enclosure, Item};
//! use feed_xml::{Document, Profile, Severity};
//!
//! let cover = Image::new("https://example.org/cover.jpg".parse()?);
//! let show = Show::default().with_image(cover).with_categories([Category::new("Leisure")]).with_explicit(false);
//! let head = Channel::builder().title("Garden hour").link("https://example.org/").description("A vegetable a week");
//! let head = head.language("en").self_link("https://example.org/feed.xml").extension(&show).build()?;
//!
//! let mut podcast = Document::from(head.clone());
//! let mut publish = |number: u32, title: &str| -> Result<(), Box<dyn std::error::Error>> {
//!     let audio = Enclosure::builder().url(format!("https://example.org/{number}.mp3")).length(28_800_000);
//!     let item = Item::builder().guid(number).title(title).enclosure(audio.media_type("audio/mpeg").build()?);
//!     let item = item.extension(&Episode::default().with_number(number)).build()?;
//!
//!     let violations = head.clone().into_builder().item(item.clone()).build()?.check_profile(Profile::Podcast);
//!     if let Some(error) = violations.iter().find(|violation| violation.severity() == Severity::Error) {
//!         return Err(error.message().into());
//!     }
//!     podcast.insert_entry(0, item)?;
//!     Ok(())
//! };
//! publish(1, "Leeks")?;
//! assert!(publish(0, "Onions").unwrap_err().to_string().contains("itunes:episode"));
//! assert!(publish(1, "Pears").unwrap_err().to_string().contains("has the id `1` already"));
//! assert_eq!(podcast.view().entries().len(), 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::time::Duration;

use feed_derive::Setters;

use super::forms::{link, true_false, whole_seconds};
use crate::with::yes_no;
use crate::{Email, Extension, IriRef, XmlElement, XmlValue, atom, rss};

/// The namespace, usually with the prefix `itunes`.
pub const NAMESPACE: &str = crate::namespace::spelling::ITUNES;

/// What a channel says of its podcast.
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::ext::itunes::{Category, Image, Show};
/// use feed_xml::rss::Channel;
///
/// let show = Show::default()
///     .with_image(Image::new("https://example.org/cover.jpg".parse()?))
///     .with_categories([Category::new("Arts").with_subcategories([Category::new("Food")])])
///     .with_explicit(false);
/// let channel =
///     Channel::builder().title("Soups").link("https://example.org/").description("Talk").extension(&show).build()?;
/// assert_eq!(channel.extension()?, Some(show));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Extension, Setters)]
#[feed(crate = crate, namespace = NAMESPACE, on(atom::Feed, rss::Channel))]
#[non_exhaustive]
pub struct Show {
    /// The title, where it differs from the channel's.
    pub title: Option<String>,
    /// Who makes the show.
    pub author: Option<String>,
    /// The cover.
    pub image: Option<Image>,
    /// Its categories, the most fitting first.
    #[feed(rename = "category")]
    pub categories: Vec<Category>,
    /// Whether it is for adults. `yes`, `no` and `clean` are read too.
    #[feed(with = true_false)]
    pub explicit: Option<bool>,
    /// The order to listen in. `None` means episodic.
    #[feed(rename = "type")]
    pub kind: Option<ShowKind>,
    /// Whom directories write to.
    pub owner: Option<Owner>,
    /// Where the feed has moved.
    #[feed(rename = "new-feed-url", with = link)]
    pub new_feed_url: Option<IriRef>,
    /// Whether directories should hide it.
    #[feed(with = yes_no)]
    pub block: Option<bool>,
    /// Whether it has ended.
    #[feed(with = yes_no)]
    pub complete: Option<bool>,
    /// A line about it.
    pub subtitle: Option<String>,
    /// A longer description.
    pub summary: Option<String>,
    /// Words to find it by.
    #[feed(list = ",")]
    pub keywords: Vec<String>,
}

/// What an item says of its episode.
///
/// ```
/// # use feed_model as feed_xml;
/// use std::time::Duration;
/// use feed_xml::{ext::itunes::Episode, rss::Item};
///
/// let episode = Episode::default().with_number(3).with_duration(Duration::from_secs(1801));
/// let item = Item::builder().title("Leek").extension(&episode).build()?;
/// assert_eq!(item.extension::<Episode>()?.unwrap().number, Some(3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias("ITunesItemExtension", "itunes_ext"))]
#[derive(Clone, Debug, Default, PartialEq, Extension, Setters)]
#[feed(crate = crate, namespace = NAMESPACE, on(atom::Entry, rss::Item))]
#[non_exhaustive]
pub struct Episode {
    /// The title, without the numbers of season and episode.
    pub title: Option<String>,
    /// Who made the episode.
    pub author: Option<String>,
    /// Its own cover.
    pub image: Option<Image>,
    /// Its length, in whole seconds: a fraction is dropped. `1:02:03` is read too.
    #[feed(with = whole_seconds)]
    pub duration: Option<Duration>,
    /// Whether it is for adults. `yes`, `no` and `clean` are read too.
    #[feed(with = true_false)]
    pub explicit: Option<bool>,
    /// Its number, from 1.
    #[feed(rename = "episode")]
    pub number: Option<u32>,
    /// The number of its season, from 1.
    pub season: Option<u32>,
    /// What it is. `None` means a full episode.
    #[feed(rename = "episodeType")]
    pub kind: Option<EpisodeKind>,
    /// Whether directories should hide it.
    #[feed(with = yes_no)]
    pub block: Option<bool>,
    /// Whether a video has captions.
    #[feed(rename = "isClosedCaptioned", with = yes_no)]
    pub closed_captioned: Option<bool>,
    /// Its place in the list, where that is not by date.
    pub order: Option<u32>,
    /// A line about it.
    pub subtitle: Option<String>,
    /// A longer description.
    pub summary: Option<String>,
    /// Words to find it by.
    #[feed(list = ",")]
    pub keywords: Vec<String>,
}

/// A cover: a square JPEG or PNG of 1400 to 3000 pixels.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Image {
    /// Its address.
    #[feed(attribute, with = link)]
    pub href: IriRef,
}

/// One of Apple's categories.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Category {
    /// Its name, such as `Arts`.
    #[feed(attribute)]
    pub text: String,
    /// The narrower categories, such as `Food`.
    #[feed(rename = "category")]
    pub subcategories: Vec<Category>,
}

/// The contact for a show.
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Owner {
    /// Their name.
    pub name: Option<String>,
    /// Their address.
    pub email: Option<Email>,
}

/// The order in which a show is meant to be heard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, XmlValue)]
#[feed(crate = crate, rename_all = "lowercase", ignore_case)]
#[non_exhaustive]
pub enum ShowKind {
    /// Any order; the newest comes first.
    Episodic,
    /// From the first episode on.
    Serial,
}

/// What an episode is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, XmlValue)]
#[feed(crate = crate, rename_all = "lowercase", ignore_case)]
#[non_exhaustive]
pub enum EpisodeKind {
    /// A regular episode.
    Full,
    /// A preview.
    Trailer,
    /// Something extra.
    Bonus,
}
