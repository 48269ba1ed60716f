//! Media RSS 1.5.1: images, audio and video, in several renditions and with their details.

mod details;
mod extras;

use std::time::Duration;

pub use details::*;
pub use extras::*;
use feed_derive::Setters;

use super::forms::{language, link, seconds, true_false};
use crate::{Extension, IriRef, LanguageTag, MediaType, XmlElement, XmlValue};

/// The namespace, usually with the prefix `media`.
pub const NAMESPACE: &str = crate::namespace::spelling::MEDIA;

/// The media of an item. A channel has only details, which hold for all its items.
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::ext::media::{Content, Details, Media, Thumbnail};
/// use feed_xml::rss::Item;
///
/// let still = Thumbnail::new("https://example.org/soup.jpg".parse()?);
/// let video = Content::default()
///     .with_url("https://example.org/soup.mp4".parse()?)
///     .with_details(Details::default().with_thumbnails([still]));
/// let item = Item::builder().title("Soup").extension(&Media::default().with_contents([video])).build()?;
///
/// let media: Media = item.extension()?.unwrap();
/// assert_eq!(media.all_contents().count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Extension, Setters)]
#[feed(crate = crate, namespace = NAMESPACE)]
#[non_exhaustive]
pub struct Media {
    /// The objects that come in several renditions.
    #[feed(rename = "group")]
    pub groups: Vec<Group>,
    /// The objects that come in one.
    #[feed(rename = "content")]
    pub contents: Vec<Content>,
    /// What holds for all of them, unless they say otherwise.
    #[feed(flatten)]
    pub details: Details,
}

impl Media {
    /// Every rendition: those in groups, then the others.
    pub fn all_contents(&self) -> impl Iterator<Item = &Content> {
        self.groups.iter().flat_map(|group| &group.contents).chain(&self.contents)
    }
}

/// Renditions of the same thing.
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Group {
    /// The renditions.
    #[feed(rename = "content")]
    pub contents: Vec<Content>,
    /// What holds for all of them, unless they say otherwise.
    #[feed(flatten)]
    pub details: Details,
}

/// One file or stream.
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Content {
    /// Its address. Without one, `details` names a player.
    #[feed(attribute, with = link)]
    pub url: Option<IriRef>,
    /// Its size in bytes.
    #[feed(attribute)]
    pub file_size: Option<u64>,
    /// Its type.
    #[feed(attribute, rename = "type")]
    pub media_type: Option<MediaType>,
    /// What kind of thing it is.
    #[feed(attribute)]
    pub medium: Option<Medium>,
    /// Whether it is the one of its group to use.
    #[feed(attribute, with = true_false)]
    pub is_default: Option<bool>,
    /// Whether it is the whole. `None` means that it is.
    #[feed(attribute)]
    pub expression: Option<Expression>,
    /// Kilobits a second.
    #[feed(attribute)]
    pub bitrate: Option<f64>,
    /// Frames a second.
    #[feed(attribute)]
    pub framerate: Option<f64>,
    /// Thousands of samples a second.
    #[feed(attribute, rename = "samplingrate")]
    pub sampling_rate: Option<f64>,
    /// How many audio channels it has.
    #[feed(attribute)]
    pub channels: Option<u32>,
    /// How long it plays.
    #[feed(attribute, with = seconds)]
    pub duration: Option<Duration>,
    /// Its height in pixels.
    #[feed(attribute)]
    pub height: Option<u32>,
    /// Its width in pixels.
    #[feed(attribute)]
    pub width: Option<u32>,
    /// Its main language.
    #[feed(attribute, with = language)]
    pub lang: Option<LanguageTag>,
    /// Its details.
    #[feed(flatten)]
    pub details: Details,
}

/// The kind of a media object.
#[derive(Clone, Debug, PartialEq, Eq, Hash, XmlValue)]
#[feed(crate = crate, rename_all = "lowercase", ignore_case)]
#[non_exhaustive]
pub enum Medium {
    /// A picture.
    Image,
    /// Sound.
    Audio,
    /// Moving pictures.
    Video,
    /// Something to read.
    Document,
    /// A program.
    Executable,
    /// A word that Media RSS does not define.
    #[feed(other)]
    Other(String),
}

/// How much of a work a media object is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, XmlValue)]
#[feed(crate = crate, rename_all = "lowercase", ignore_case)]
#[non_exhaustive]
pub enum Expression {
    /// A part.
    Sample,
    /// The whole.
    Full,
    /// A stream without an end.
    Nonstop,
}
