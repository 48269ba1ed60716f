//! The details that version 1.5 added: audience, embedding, prices, licences and scenes.

use std::time::Duration;

use feed_derive::Setters;

use crate::ext::forms::{language, link, seconds};
use crate::extension::Unknown;
use crate::{IriRef, LanguageTag, MediaType, XmlElement, XmlValue};

/// How the audience took a media object.
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Community {
    /// Their ratings.
    pub star_rating: Option<StarRating>,
    /// Their numbers.
    pub statistics: Option<Statistics>,
    /// Their tags, each with an optional weight, as in `soup: 5`.
    #[feed(list = ",")]
    pub tags: Vec<String>,
}

/// A summary of ratings.
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct StarRating {
    /// The mean.
    #[feed(attribute)]
    pub average: Option<f64>,
    /// How many there are.
    #[feed(attribute)]
    pub count: Option<u64>,
    /// The lowest.
    #[feed(attribute)]
    pub min: Option<f64>,
    /// The highest.
    #[feed(attribute)]
    pub max: Option<f64>,
}

/// The size of an audience.
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Statistics {
    /// How often it was seen.
    #[feed(attribute)]
    pub views: Option<u64>,
    /// How often it was marked as a favourite.
    #[feed(attribute)]
    pub favorites: Option<u64>,
}

/// Comments on a media object.
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Comments {
    /// The text of each.
    #[feed(rename = "comment")]
    pub comments: Vec<String>,
}

/// How to embed a player.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Embed {
    /// Its address.
    #[feed(attribute, with = link)]
    pub url: IriRef,
    /// Its width in pixels.
    #[feed(attribute)]
    pub width: Option<u32>,
    /// Its height in pixels.
    #[feed(attribute)]
    pub height: Option<u32>,
    /// Its parameters.
    #[feed(rename = "param")]
    pub params: Vec<Param>,
}

/// A parameter of an embedded player.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Param {
    /// Its name.
    #[feed(attribute)]
    pub name: String,
    /// Its value.
    #[feed(text)]
    pub value: String,
}

/// Media that answer a media object.
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Responses {
    /// Each answer, usually as an address.
    #[feed(rename = "response")]
    pub responses: Vec<String>,
}

/// Pages that link to a media object.
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct BackLinks {
    /// Their addresses.
    #[feed(rename = "backLink", with = link)]
    pub links: Vec<IriRef>,
}

/// Whether a media object is available.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Status {
    /// Its state.
    #[feed(attribute)]
    pub state: State,
    /// Why, as text or an address.
    #[feed(attribute)]
    pub reason: Option<String>,
}

/// The state of a media object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, XmlValue)]
#[feed(crate = crate, rename_all = "lowercase", ignore_case)]
#[non_exhaustive]
pub enum State {
    /// It is available.
    Active,
    /// The publisher has blocked it.
    Blocked,
    /// The publisher has removed it.
    Deleted,
}

/// One way to pay for a media object.
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Price {
    /// What is bought.
    #[feed(attribute, rename = "type")]
    pub kind: Option<PriceKind>,
    /// The amount.
    #[feed(attribute)]
    pub price: Option<f64>,
    /// A code of ISO 4217.
    #[feed(attribute)]
    pub currency: Option<String>,
    /// A page about the package or subscription.
    #[feed(attribute, with = link)]
    pub info: Option<IriRef>,
}

/// What a price buys.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, XmlValue)]
#[feed(crate = crate, rename_all = "lowercase", ignore_case)]
#[non_exhaustive]
pub enum PriceKind {
    /// Use for a time.
    Rent,
    /// Use for good.
    Purchase,
    /// Several objects.
    Package,
    /// All objects for a time.
    Subscription,
}

/// A licence.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct License {
    /// The type of what `href` gives.
    #[feed(attribute, rename = "type")]
    pub media_type: Option<MediaType>,
    /// Its terms.
    #[feed(attribute, with = link)]
    pub href: Option<IriRef>,
    /// Its name.
    #[feed(text)]
    pub name: String,
}

/// A file that goes with a media object.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Resource {
    /// Its address.
    #[feed(attribute, with = link)]
    pub href: IriRef,
    /// Its type.
    #[feed(attribute, rename = "type")]
    pub media_type: Option<MediaType>,
    /// Its language.
    #[feed(attribute, with = language)]
    pub lang: Option<LanguageTag>,
}

/// A place that a media object shows.
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Location {
    /// Its name.
    #[feed(attribute)]
    pub description: Option<String>,
    /// When it comes in.
    #[feed(attribute, with = seconds)]
    pub start: Option<Duration>,
    /// When it goes out.
    #[feed(attribute, with = seconds)]
    pub end: Option<Duration>,
    /// Its `georss:where`.
    #[feed(flatten)]
    pub geometry: Unknown,
}

/// Who made a media object.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Rights {
    /// The publisher, or a user.
    #[feed(attribute)]
    pub status: RightsStatus,
}

/// The maker of a media object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, XmlValue)]
#[feed(crate = crate, rename_all = "lowercase", ignore_case)]
#[non_exhaustive]
pub enum RightsStatus {
    /// A user of the publisher's site.
    #[feed(rename = "userCreated")]
    UserCreated,
    /// The publisher.
    Official,
}

/// The scenes of a media object.
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Scenes {
    /// Each scene.
    #[feed(rename = "scene")]
    pub scenes: Vec<Scene>,
}

/// A scene.
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Scene {
    /// Its title.
    #[feed(rename = "sceneTitle")]
    pub title: Option<String>,
    /// What happens in it.
    #[feed(rename = "sceneDescription")]
    pub description: Option<String>,
    /// When it begins.
    #[feed(rename = "sceneStartTime", with = seconds)]
    pub start: Option<Duration>,
    /// When it ends.
    #[feed(rename = "sceneEndTime", with = seconds)]
    pub end: Option<Duration>,
}
