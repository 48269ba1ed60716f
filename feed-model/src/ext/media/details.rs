//! The optional elements, which may stand on a channel, an item, a group or a single object.

use std::time::Duration;

use feed_derive::Setters;

use crate::ext::forms::{language, link, seconds};
use crate::extension::Unknown;
use crate::{IriRef, LanguageTag, MediaType, XmlElement, XmlValue};

/// What is known of media objects. The details nearest to an object win.
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Details {
    /// The title.
    pub title: Option<Text>,
    /// A sentence or so about it.
    pub description: Option<Text>,
    /// Words to find it by.
    #[feed(list = ",")]
    pub keywords: Vec<String>,
    /// Pictures that stand for it, the most important first.
    #[feed(rename = "thumbnail")]
    pub thumbnails: Vec<Thumbnail>,
    /// Its categories.
    #[feed(rename = "category")]
    pub categories: Vec<Category>,
    /// Whom it is fit for.
    #[feed(rename = "rating")]
    pub ratings: Vec<Rating>,
    /// Digests of the file.
    #[feed(rename = "hash")]
    pub hashes: Vec<Hash>,
    /// A page that plays it.
    pub player: Option<Player>,
    /// Who had a part in it.
    #[feed(rename = "credit")]
    pub credits: Vec<Credit>,
    /// Its copyright.
    pub copyright: Option<Copyright>,
    /// A transcript, captions or lyrics.
    #[feed(rename = "text")]
    pub captions: Vec<Caption>,
    /// Who may pass it on.
    #[feed(rename = "restriction")]
    pub restrictions: Vec<Restriction>,
    /// How its audience took it.
    pub community: Option<Community>,
    /// Comments on it.
    pub comments: Option<Comments>,
    /// How to embed its player.
    pub embed: Option<Embed>,
    /// Media that answer it.
    pub responses: Option<Responses>,
    /// Pages that link to it.
    pub back_links: Option<BackLinks>,
    /// Whether it is still available.
    pub status: Option<Status>,
    /// What it costs. With none, it is free.
    #[feed(rename = "price")]
    pub prices: Vec<Price>,
    /// Its licences.
    #[feed(rename = "license")]
    pub licenses: Vec<License>,
    /// Files of subtitles, one a language.
    #[feed(rename = "subTitle")]
    pub subtitles: Vec<Resource>,
    /// Peer-to-peer links.
    #[feed(rename = "peerLink")]
    pub peer_links: Vec<Resource>,
    /// The places that it shows.
    #[feed(rename = "location")]
    pub locations: Vec<Location>,
    /// Who made it.
    pub rights: Option<Rights>,
    /// Its scenes.
    pub scenes: Option<Scenes>,
}

/// A title or a description.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Text {
    /// `None` means plain.
    #[feed(attribute, rename = "type")]
    pub kind: Option<TextKind>,
    /// The text.
    #[feed(text)]
    pub text: String,
}

/// How text is to be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, XmlValue)]
#[feed(crate = crate, rename_all = "lowercase", ignore_case)]
#[non_exhaustive]
pub enum TextKind {
    /// As it is.
    #[feed(alias = "text", alias = "text/plain")]
    Plain,
    /// As HTML.
    #[feed(alias = "text/html")]
    Html,
}

/// A picture that stands for a media object.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Thumbnail {
    /// Its address.
    #[feed(attribute, with = link)]
    pub url: IriRef,
    /// Its width in pixels.
    #[feed(attribute)]
    pub width: Option<u32>,
    /// Its height in pixels.
    #[feed(attribute)]
    pub height: Option<u32>,
    /// The moment that it shows.
    #[feed(attribute, with = seconds)]
    pub time: Option<Duration>,
}

/// A category.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Category {
    /// The scheme that it belongs to.
    #[feed(attribute, with = link)]
    pub scheme: Option<IriRef>,
    /// A name for people.
    #[feed(attribute)]
    pub label: Option<String>,
    /// What identifies it.
    #[feed(text)]
    pub text: String,
}

/// Whom a media object is fit for.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Rating {
    /// Such as `urn:mpaa`. `None` means `urn:simple`, which has `adult` and `nonadult`.
    #[feed(attribute, with = link)]
    pub scheme: Option<IriRef>,
    /// The rating in that scheme.
    #[feed(text)]
    pub text: String,
}

/// A digest of a file.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Hash {
    /// `None` means MD5.
    #[feed(attribute, rename = "algo")]
    pub algorithm: Option<HashAlgorithm>,
    /// In hexadecimal.
    #[feed(text)]
    pub digest: String,
}

/// How a digest is made.
#[derive(Clone, Debug, PartialEq, Eq, Hash, XmlValue)]
#[feed(crate = crate, rename_all = "lowercase", ignore_case)]
#[non_exhaustive]
pub enum HashAlgorithm {
    /// MD5.
    Md5,
    /// SHA-1.
    #[feed(rename = "sha-1")]
    Sha1,
    /// A word that Media RSS does not define.
    #[feed(other)]
    Other(String),
}

/// A page that plays a media object.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Player {
    /// Its address.
    #[feed(attribute, with = link)]
    pub url: IriRef,
    /// The width of its window.
    #[feed(attribute)]
    pub width: Option<u32>,
    /// The height of its window.
    #[feed(attribute)]
    pub height: Option<u32>,
}

/// Someone who had a part in a media object.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Credit {
    /// Their part, in lower case.
    #[feed(attribute)]
    pub role: Option<String>,
    /// The list that the role is from. `None` means `urn:ebu`.
    #[feed(attribute, with = link)]
    pub scheme: Option<IriRef>,
    /// Their name.
    #[feed(text)]
    pub name: String,
}

/// A notice of copyright.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Copyright {
    /// The terms of use.
    #[feed(attribute, with = link)]
    pub url: Option<IriRef>,
    /// The notice.
    #[feed(text)]
    pub text: String,
}

/// A transcript, or a timed piece of one.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Caption {
    /// `None` means plain.
    #[feed(attribute, rename = "type")]
    pub kind: Option<TextKind>,
    /// Its language.
    #[feed(attribute, with = language)]
    pub lang: Option<LanguageTag>,
    /// When it begins to apply.
    #[feed(attribute, with = seconds)]
    pub start: Option<Duration>,
    /// When it ceases to.
    #[feed(attribute, with = seconds)]
    pub end: Option<Duration>,
    /// The text.
    #[feed(text)]
    pub text: String,
}

/// Who may, or may not, pass a media object on.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Restriction {
    /// Whether those listed may or may not.
    #[feed(attribute)]
    pub relationship: Relationship,
    /// What is listed.
    #[feed(attribute, rename = "type")]
    pub kind: Option<RestrictionKind>,
    /// Country codes, addresses, or one of `all` and `none`.
    #[feed(text, list)]
    pub values: Vec<String>,
}

/// The sense of a restriction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, XmlValue)]
#[feed(crate = crate, rename_all = "lowercase", ignore_case)]
#[non_exhaustive]
pub enum Relationship {
    /// Only those listed.
    Allow,
    /// All but those listed.
    Deny,
}

/// What a restriction lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, XmlValue)]
#[feed(crate = crate, rename_all = "lowercase", ignore_case)]
#[non_exhaustive]
pub enum RestrictionKind {
    /// Codes of ISO 3166.
    Country,
    /// The addresses of distributors.
    Uri,
    /// Nothing: it is about sharing as such.
    Sharing,
}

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
