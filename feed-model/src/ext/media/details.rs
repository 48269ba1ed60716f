//! The optional elements, which may stand on a channel, an item, a group or a single object.

use std::time::Duration;

use feed_derive::Setters;

use super::{
    BackLinks, Comments, Community, Embed, License, Location, Price, Resource, Responses, Rights, Scenes, Status,
};
use crate::ext::forms::{language, link, seconds};
use crate::{IriRef, LanguageTag, XmlElement, XmlValue};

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
