//! The tags that point to files.

use std::time::Duration;

use feed_derive::Setters;

use crate::ext::RssDate;
use crate::ext::forms::{language, link, seconds, true_false};
use crate::{IriRef, LanguageTag, MediaType, XmlElement, XmlValue};

/// A transcript, or captions.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Transcript {
    /// Its address.
    #[feed(attribute, with = link)]
    pub url: IriRef,
    /// Its type, such as `text/vtt`.
    #[feed(attribute, rename = "type")]
    pub media_type: MediaType,
    /// Its language. `None` means the channel's.
    #[feed(attribute, with = language)]
    pub language: Option<LanguageTag>,
    /// `captions` if it has time codes to show it by.
    #[feed(attribute)]
    pub rel: Option<String>,
}

/// A file of chapters.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Chapters {
    /// Its address.
    #[feed(attribute, with = link)]
    pub url: IriRef,
    /// Its type, usually `application/json+chapters`.
    #[feed(attribute, rename = "type")]
    pub media_type: MediaType,
}

/// A highlight of an episode.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Soundbite {
    /// Where it begins.
    #[feed(attribute, rename = "startTime", with = seconds)]
    pub start: Duration,
    /// How long it is.
    #[feed(attribute, with = seconds)]
    pub duration: Duration,
    /// Its title.
    #[feed(text)]
    pub title: Option<String>,
}

/// A preview of a show or a season.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Trailer {
    /// Its title.
    #[feed(text)]
    pub title: String,
    /// The address of the file.
    #[feed(attribute, with = link)]
    pub url: IriRef,
    /// When it came out.
    #[feed(attribute, rename = "pubdate")]
    pub published: RssDate,
    /// Its size in bytes.
    #[feed(attribute)]
    pub length: Option<u64>,
    /// Its type.
    #[feed(attribute, rename = "type")]
    pub media_type: Option<MediaType>,
    /// The season that it is for.
    #[feed(attribute)]
    pub season: Option<u32>,
}

/// Another rendition of an episode.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct AlternateEnclosure {
    /// Its type.
    #[feed(attribute, rename = "type")]
    pub media_type: MediaType,
    /// Its size in bytes.
    #[feed(attribute)]
    pub length: Option<u64>,
    /// Bits a second.
    #[feed(attribute)]
    pub bitrate: Option<f64>,
    /// A video's height in pixels.
    #[feed(attribute)]
    pub height: Option<u32>,
    /// Its language.
    #[feed(attribute, with = language)]
    pub lang: Option<LanguageTag>,
    /// A short name for people.
    #[feed(attribute)]
    pub title: Option<String>,
    /// The group of renditions that it is in.
    #[feed(attribute)]
    pub rel: Option<String>,
    /// Its codecs, as in RFC 6381.
    #[feed(attribute)]
    pub codecs: Option<String>,
    /// Whether it is the file of the item's enclosure.
    #[feed(attribute, rename = "default", with = true_false)]
    pub is_default: Option<bool>,
    /// Where to get it. There must be at least one.
    #[feed(rename = "source")]
    pub sources: Vec<Source>,
    /// How to verify it.
    pub integrity: Option<Integrity>,
}

/// One place to get a rendition.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Source {
    /// Its address.
    #[feed(attribute, with = link)]
    pub uri: IriRef,
    /// The type of what the address gives, as for a torrent.
    #[feed(attribute, rename = "contentType")]
    pub content_type: Option<MediaType>,
}

/// How to verify a rendition.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Integrity {
    /// The method.
    #[feed(attribute, rename = "type")]
    pub kind: IntegrityKind,
    /// The digest or signature.
    #[feed(attribute)]
    pub value: String,
}

/// A method to verify a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, XmlValue)]
#[feed(crate = crate, rename_all = "lowercase", ignore_case)]
#[non_exhaustive]
pub enum IntegrityKind {
    /// Subresource Integrity.
    Sri,
    /// A PGP signature in Base64.
    #[feed(rename = "pgp-signature")]
    PgpSignature,
}

/// Another place that carries an episode.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct ContentLink {
    /// Its address.
    #[feed(attribute, with = link)]
    pub href: IriRef,
    /// What it is.
    #[feed(text)]
    pub text: Option<String>,
}

/// A piece of artwork.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Image {
    /// Its address.
    #[feed(attribute, with = link)]
    pub href: IriRef,
    /// Text to stand in for it.
    #[feed(attribute)]
    pub alt: Option<String>,
    /// As in CSS: `16/9`.
    #[feed(attribute, rename = "aspect-ratio")]
    pub aspect_ratio: Option<String>,
    /// Its width in pixels.
    #[feed(attribute)]
    pub width: Option<u32>,
    /// Its height in pixels.
    #[feed(attribute)]
    pub height: Option<u32>,
    /// Its type.
    #[feed(attribute, rename = "type")]
    pub media_type: Option<MediaType>,
    /// What it is for, such as `artwork` or `banner`.
    #[feed(attribute, rename = "purpose", list)]
    pub purposes: Vec<String>,
}

/// One picture in several sizes.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct ImageSet {
    /// The addresses with their widths, as in HTML.
    #[feed(attribute)]
    pub srcset: String,
}
