//! The Dublin Core Metadata Element Set, 1.1.

use feed_derive::Setters;

use super::Date;
use super::forms::language;
use crate::{Extension, LanguageTag};

/// The namespace, usually with the prefix `dc`.
pub const NAMESPACE: &str = crate::namespace::spelling::DC;

/// The fifteen elements, each of which may repeat.
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::{ext::dc::DublinCore, rss::Item};
///
/// let about = DublinCore::default().with_creators(["Example Editor"]).with_dates(["2026-03".parse()?]);
/// let item = Item::builder().title("Soup").extension(&about).build()?;
/// assert_eq!(item.extension::<DublinCore>()?.unwrap().creators, ["Example Editor"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias("DublinCoreExtension", "dublin_core_ext"))]
#[derive(Clone, Debug, Default, PartialEq, Extension, Setters)]
#[feed(crate = crate, namespace = NAMESPACE)]
#[non_exhaustive]
pub struct DublinCore {
    /// Its names.
    #[feed(rename = "title")]
    pub titles: Vec<String>,
    /// Who made it.
    #[feed(rename = "creator")]
    pub creators: Vec<String>,
    /// Its topics.
    #[feed(rename = "subject")]
    pub subjects: Vec<String>,
    /// Accounts of it.
    #[feed(rename = "description")]
    pub descriptions: Vec<String>,
    /// Who makes it available.
    #[feed(rename = "publisher")]
    pub publishers: Vec<String>,
    /// Who added to it.
    #[feed(rename = "contributor")]
    pub contributors: Vec<String>,
    /// Dates in its life, most often that of publication.
    #[feed(rename = "date")]
    pub dates: Vec<Date>,
    /// Its nature or genre.
    #[feed(rename = "type")]
    pub types: Vec<String>,
    /// Its media type, medium or size.
    #[feed(rename = "format")]
    pub formats: Vec<String>,
    /// What identifies it, such as a DOI.
    #[feed(rename = "identifier")]
    pub identifiers: Vec<String>,
    /// What it derives from.
    #[feed(rename = "source")]
    pub sources: Vec<String>,
    /// Its languages.
    #[feed(rename = "language", with = language)]
    pub languages: Vec<LanguageTag>,
    /// What it is related to.
    #[feed(rename = "relation")]
    pub relations: Vec<String>,
    /// The places and times that it is about.
    #[feed(rename = "coverage")]
    pub coverages: Vec<String>,
    /// Statements of the rights in it.
    pub rights: Vec<String>,
}
