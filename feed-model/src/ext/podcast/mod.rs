//! The Podcasting 2.0 namespace.

mod media;
mod tags;
mod value;

use feed_derive::Setters;
pub use media::*;
pub use tags::*;
pub use value::*;

use super::forms::instant;
use crate::extension::Unknown;
use crate::{Extension, Timestamp, XmlElement, XmlValue, atom, rss};

/// The namespace, usually with the prefix `podcast`.
pub const NAMESPACE: &str = crate::namespace::spelling::PODCAST;

/// What a channel says of its podcast.
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::ext::podcast::{Guid, Locked, Show};
/// use feed_xml::rss::Channel;
///
/// let show = Show::default().with_guid(Guid::of_feed("https://example.org/soups.rss")).with_locked(Locked::new(true));
/// let channel =
///     Channel::builder().title("Soups").link("https://example.org/").description("Talk").extension(&show).build()?;
/// assert_eq!(channel.extension()?, Some(show));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Extension, Setters)]
#[feed(crate = crate, namespace = NAMESPACE, rename_all = "camelCase", on(atom::Feed, rss::Channel))]
#[non_exhaustive]
pub struct Show {
    /// The id that follows the podcast from host to host.
    pub guid: Option<Guid>,
    /// Whether other hosts may import the feed.
    pub locked: Option<Locked>,
    /// What the feed is. `None` means a podcast.
    pub medium: Option<Medium>,
    /// Where to give money.
    pub funding: Vec<Funding>,
    /// Its regular people.
    #[feed(rename = "person")]
    pub people: Vec<Person>,
    /// Where it is made, or what it is about.
    #[feed(rename = "location")]
    pub locations: Vec<Location>,
    /// Its previews.
    #[feed(rename = "trailer")]
    pub trailers: Vec<Trailer>,
    /// Its licence.
    pub license: Option<License>,
    /// How to pay while listening.
    #[feed(rename = "value")]
    pub values: Vec<Value>,
    /// Its artwork.
    #[feed(rename = "image")]
    pub images: Vec<Image>,
    /// Its artwork, in the form that `images` has replaced.
    #[feed(rename = "images")]
    pub image_set: Option<ImageSet>,
    /// Its live streams.
    #[feed(rename = "liveItem")]
    pub live_items: Vec<LiveItem>,
    /// Where it is discussed.
    #[feed(rename = "socialInteract")]
    pub social_interacts: Vec<SocialInteract>,
    /// Its chat room.
    pub chat: Option<Chat>,
    /// Which platforms may list it.
    #[feed(rename = "block")]
    pub blocks: Vec<Block>,
    /// Free text for services.
    #[feed(rename = "txt")]
    pub texts: Vec<Txt>,
    /// The entries of a list.
    #[feed(rename = "remoteItem")]
    pub remote_items: Vec<RemoteItem>,
    /// The podcasts that it recommends.
    pub podroll: Option<Podroll>,
    /// The feed of its publisher.
    pub publisher: Option<Publisher>,
    /// Its schedule.
    pub update_frequency: Option<UpdateFrequency>,
    /// That changes are announced by Podping.
    pub podping: Option<Podping>,
}

/// What an item says of its episode.
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::ext::podcast::{Episode, Transcript};
/// use feed_xml::rss::Item;
///
/// let transcript = Transcript::new("https://example.org/1.vtt".parse()?, "text/vtt".parse()?);
/// let item = Item::builder().title("Leek").extension(&Episode::default().with_transcripts([transcript])).build()?;
/// assert_eq!(item.extension::<Episode>()?.unwrap().transcripts[0].media_type, "text/vtt");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Extension, Setters)]
#[feed(crate = crate, namespace = NAMESPACE, rename_all = "camelCase", on(atom::Entry, rss::Item))]
#[non_exhaustive]
pub struct Episode {
    /// Its transcripts and captions.
    #[feed(rename = "transcript")]
    pub transcripts: Vec<Transcript>,
    /// Its chapters.
    pub chapters: Option<Chapters>,
    /// Its highlights.
    #[feed(rename = "soundbite")]
    pub soundbites: Vec<Soundbite>,
    /// Its people, in place of the show's.
    #[feed(rename = "person")]
    pub people: Vec<Person>,
    /// Where it was made, or what it is about.
    #[feed(rename = "location")]
    pub locations: Vec<Location>,
    /// Its season.
    pub season: Option<Season>,
    /// Its number.
    #[feed(rename = "episode")]
    pub number: Option<EpisodeNumber>,
    /// Its licence.
    pub license: Option<License>,
    /// Its other renditions.
    #[feed(rename = "alternateEnclosure")]
    pub alternate_enclosures: Vec<AlternateEnclosure>,
    /// Other places that carry it.
    #[feed(rename = "contentLink")]
    pub content_links: Vec<ContentLink>,
    /// Where to give money.
    pub funding: Vec<Funding>,
    /// How to pay while listening, in place of the show's.
    #[feed(rename = "value")]
    pub values: Vec<Value>,
    /// Its artwork.
    #[feed(rename = "image")]
    pub images: Vec<Image>,
    /// Its artwork, in the form that `images` has replaced.
    #[feed(rename = "images")]
    pub image_set: Option<ImageSet>,
    /// Where it is discussed.
    #[feed(rename = "socialInteract")]
    pub social_interacts: Vec<SocialInteract>,
    /// Its chat room.
    pub chat: Option<Chat>,
    /// Free text for services.
    #[feed(rename = "txt")]
    pub texts: Vec<Txt>,
}

/// A live stream, which holds what an item does.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct LiveItem {
    /// Whether it is on.
    #[feed(attribute)]
    pub status: LiveStatus,
    /// When it is meant to begin.
    #[feed(attribute, with = instant)]
    pub start: Timestamp,
    /// When it is meant to end.
    #[feed(attribute, with = instant)]
    pub end: Option<Timestamp>,
    /// The elements of this namespace.
    #[feed(flatten)]
    pub episode: Episode,
    /// The others, such as `title`, `guid` and `enclosure`.
    #[feed(flatten)]
    pub item: Unknown,
}

/// The state of a live stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, XmlValue)]
#[feed(crate = crate, rename_all = "lowercase", ignore_case)]
#[non_exhaustive]
pub enum LiveStatus {
    /// It has not begun.
    Pending,
    /// It is on.
    Live,
    /// It is over.
    Ended,
}
