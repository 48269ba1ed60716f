//! The tags that describe a show or an episode.

use std::fmt;
use std::str::FromStr;

use feed_derive::Setters;

use crate::ext::Date;
use crate::ext::forms::{link, true_false};
use crate::with::yes_no;
use crate::{Code, Email, IriRef, ValueError, XmlElement, XmlValue};

/// The UUID of a podcast.
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::ext::podcast::Guid;
///
/// let guid = Guid::of_feed("https://example.org/soups.rss");
/// assert_eq!(guid, "c9bf5631-a816-5327-a645-e0dbf1ce3607".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, XmlValue)]
#[feed(crate = crate, from_str)]
pub struct Guid(u128);

impl Guid {
    /// The id of the podcast whose feed is first published at `url`. Keep it when the feed moves.
    pub fn of_feed(url: &str) -> Self {
        const PODCASTS: u128 = 0xead4c236_bf58_58c6_a2c6_a6b28d128cb6;
        let name = url.split_once("://").map_or(url, |(_, rest)| rest).trim_end_matches('/');
        Guid(u128::from_be_bytes(crate::formats::repair::uuid(PODCASTS.to_be_bytes(), &[name])))
    }
}

impl FromStr for Guid {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let mut digits = text.chars().filter(|&c| c != '-');
        let value = digits.try_fold(0_u128, |sum, c| Some(sum << 4 | u128::from(c.to_digit(16)?)));
        value.filter(|_| text.split('-').map(str::len).eq([8, 4, 4, 4, 12])).map(Guid).ok_or_else(|| {
            ValueError::new(Code::INVALID_VALUE, text, "a UUID", "write groups of 8, 4, 4, 4 and 12 hexadecimal digits")
        })
    }
}

impl fmt::Display for Guid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hex = format!("{:032x}", self.0);
        f.pad(&[&hex[..8], &hex[8..12], &hex[12..16], &hex[16..20], &hex[20..]].join("-"))
    }
}

impl fmt::Debug for Guid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Whether other hosts may import a feed.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Locked {
    /// `true` if they may not.
    #[feed(text, with = yes_no)]
    pub locked: bool,
    /// Who can confirm a move.
    #[feed(attribute)]
    pub owner: Option<Email>,
}

/// What a feed is.
#[derive(Clone, Debug, PartialEq, Eq, Hash, XmlValue)]
#[feed(crate = crate, rename_all = "lowercase", ignore_case)]
#[non_exhaustive]
pub enum Medium {
    /// A podcast.
    Podcast,
    /// An album.
    Music,
    /// A video channel.
    Video,
    /// A film.
    Film,
    /// A book.
    Audiobook,
    /// Edited articles.
    Newsletter,
    /// Informal articles.
    Blog,
    /// The feeds of a publisher.
    Publisher,
    /// Lessons.
    Course,
    /// A list of items of several mediums.
    Mixed,
    /// Any other word, such as `musicL` for a list of music.
    #[feed(other)]
    Other(String),
}

/// Where to give money.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Funding {
    /// The page.
    #[feed(attribute, with = link)]
    pub url: IriRef,
    /// The words for the link.
    #[feed(text)]
    pub text: Option<String>,
}

/// Someone on a show or an episode.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Person {
    /// Their name.
    #[feed(text)]
    pub name: String,
    /// Their part. `None` means `host`.
    #[feed(attribute)]
    pub role: Option<String>,
    /// The group of that role. `None` means `cast`.
    #[feed(attribute)]
    pub group: Option<String>,
    /// A picture of them.
    #[feed(attribute, rename = "img", with = link)]
    pub image: Option<IriRef>,
    /// A page about them.
    #[feed(attribute, with = link)]
    pub href: Option<IriRef>,
}

/// A place.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Location {
    /// Its name for people.
    #[feed(text)]
    pub name: String,
    /// What it has to do with the show. `None` means its subject.
    #[feed(attribute)]
    pub rel: Option<LocationRel>,
    /// Its `geo:` URI.
    #[feed(attribute, with = link)]
    pub geo: Option<IriRef>,
    /// Its id in OpenStreetMap.
    #[feed(attribute)]
    pub osm: Option<String>,
    /// Its country, by two letters of ISO 3166.
    #[feed(attribute)]
    pub country: Option<String>,
}

/// What a place has to do with a show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, XmlValue)]
#[feed(crate = crate, rename_all = "lowercase", ignore_case)]
#[non_exhaustive]
pub enum LocationRel {
    /// The show is about it.
    Subject,
    /// The show is made there.
    Creator,
}

/// The season of an episode.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Season {
    /// Its number.
    #[feed(text)]
    pub number: u32,
    /// Its name.
    #[feed(attribute)]
    pub name: Option<String>,
}

/// The number of an episode.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct EpisodeNumber {
    /// The number, which may lie between two whole ones.
    #[feed(text)]
    pub number: f64,
    /// What to show in its place.
    #[feed(attribute)]
    pub display: Option<String>,
}

/// A licence.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct License {
    /// Its identifier, such as `cc-by-4.0`.
    #[feed(text)]
    pub name: String,
    /// Its terms, which a custom licence must give.
    #[feed(attribute, with = link)]
    pub url: Option<IriRef>,
}

/// The root of a discussion.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate, rename_all = "camelCase")]
#[non_exhaustive]
pub struct SocialInteract {
    /// Such as `activitypub`, or `disabled` to ask for no comments.
    #[feed(attribute)]
    pub protocol: String,
    /// The root post, which only `disabled` goes without. It is text, since `at://did:plc:...` is no IRI.
    #[feed(attribute)]
    pub uri: Option<String>,
    /// The account that posted it.
    #[feed(attribute)]
    pub account_id: Option<String>,
    /// That account's page.
    #[feed(attribute, with = link)]
    pub account_url: Option<IriRef>,
    /// Its rank among several, the lowest first.
    #[feed(attribute)]
    pub priority: Option<u32>,
}

/// A chat room.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Chat {
    /// The name of the server.
    #[feed(attribute)]
    pub server: String,
    /// Such as `irc` or `matrix`.
    #[feed(attribute)]
    pub protocol: String,
    /// The podcaster's account.
    #[feed(attribute)]
    pub account_id: Option<String>,
    /// The room.
    #[feed(attribute)]
    pub space: Option<String>,
}

/// Whether a platform may list a show.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Block {
    /// `true` if it may not.
    #[feed(text, with = yes_no)]
    pub blocked: bool,
    /// The platform's slug. `None` means all.
    #[feed(attribute, rename = "id")]
    pub platform: Option<String>,
}

/// Free text for a service.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Txt {
    /// The text.
    #[feed(text)]
    pub text: String,
    /// What it is for, such as `verify`.
    #[feed(attribute)]
    pub purpose: Option<String>,
}

/// Another feed, or an item in one.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate, rename_all = "camelCase")]
#[non_exhaustive]
pub struct RemoteItem {
    /// The id of the feed.
    #[feed(attribute)]
    pub feed_guid: Guid,
    /// Its address.
    #[feed(attribute, with = link)]
    pub feed_url: Option<IriRef>,
    /// The `guid` of the item.
    #[feed(attribute)]
    pub item_guid: Option<String>,
    /// What the feed is.
    #[feed(attribute)]
    pub medium: Option<Medium>,
    /// A title to show.
    #[feed(attribute)]
    pub title: Option<String>,
}

/// The podcasts that a show recommends.
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Podroll {
    /// Their feeds. There must be at least one.
    #[feed(rename = "remoteItem")]
    pub items: Vec<RemoteItem>,
}

/// The publisher of a show.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Publisher {
    /// The feed that lists the publisher's shows.
    #[feed(rename = "remoteItem")]
    pub feed: RemoteItem,
}

/// A show's schedule.
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct UpdateFrequency {
    /// The schedule in words.
    #[feed(text)]
    pub text: Option<String>,
    /// Whether the show has ended.
    #[feed(attribute, with = true_false)]
    pub complete: Option<bool>,
    /// When the rule begins.
    #[feed(attribute, rename = "dtstart")]
    pub start: Option<Date>,
    /// A recurrence rule of RFC 5545.
    #[feed(attribute, rename = "rrule")]
    pub rule: Option<String>,
}

/// Says that changes to a feed are announced by Podping.
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Podping {
    /// `None` means that they are.
    #[feed(attribute, rename = "usesPodping", with = true_false)]
    pub uses_podping: Option<bool>,
}
