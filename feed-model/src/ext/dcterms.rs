//! DCMI Metadata Terms, the refinements of Dublin Core.

use feed_derive::Setters;

use super::Date;
use super::forms::{language, link};
use crate::{Extension, IriRef, LanguageTag, XmlElement, namespace};

/// The namespace, usually with the prefix `dcterms`.
pub const NAMESPACE: &str = crate::namespace::spelling::DCTERMS;

/// The terms that describe a single resource. Each field has the name of its term.
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::ext::dcterms::{Term, Terms};
/// use feed_xml::rss::Item;
///
/// let license = Term::default().with_resource("https://example.org/license".parse()?);
/// let terms = Terms::default().with_modified("2026-03-01".parse()?).with_license([license]);
/// let item = Item::builder().title("Soup").extension(&terms).build()?;
/// assert_eq!(item.extension()?, Some(terms));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Extension, Setters)]
#[feed(crate = crate, namespace = NAMESPACE, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Terms {
    /// Its names.
    pub title: Vec<Term>,
    /// Other names for it.
    pub alternative: Vec<Term>,
    /// Who made it.
    pub creator: Vec<Term>,
    /// Who added to it.
    pub contributor: Vec<Term>,
    /// Who makes it available.
    pub publisher: Vec<Term>,
    /// Its topics.
    pub subject: Vec<Term>,
    /// Accounts of it.
    pub description: Vec<Term>,
    /// Summaries of it.
    pub r#abstract: Vec<Term>,
    /// Lists of its parts.
    pub table_of_contents: Vec<Term>,
    /// Dates in its life.
    pub date: Vec<Date>,
    /// When it was made.
    pub created: Option<Date>,
    /// When it was published.
    pub issued: Option<Date>,
    /// When it last changed.
    pub modified: Option<Date>,
    /// When it was accepted.
    pub date_accepted: Option<Date>,
    /// The date of its copyright.
    pub date_copyrighted: Option<Date>,
    /// When it was submitted.
    pub date_submitted: Option<Date>,
    /// When it is available: a date or a period.
    pub available: Vec<Term>,
    /// When it holds: a date or a period.
    pub valid: Vec<Term>,
    /// Its nature or genre.
    pub r#type: Vec<Term>,
    /// Its media type, medium or size.
    pub format: Vec<Term>,
    /// Its size or duration.
    pub extent: Vec<Term>,
    /// What carries it.
    pub medium: Vec<Term>,
    /// What identifies it.
    pub identifier: Vec<Term>,
    /// How to cite it.
    pub bibliographic_citation: Vec<Term>,
    /// Its languages.
    #[feed(with = language)]
    pub language: Vec<LanguageTag>,
    /// What it derives from.
    pub source: Vec<Term>,
    /// What it is related to.
    pub relation: Vec<Term>,
    /// The standards that it follows.
    pub conforms_to: Vec<Term>,
    /// The same in other formats.
    pub has_format: Vec<Term>,
    /// What it is another format of.
    pub is_format_of: Vec<Term>,
    /// What it includes.
    pub has_part: Vec<Term>,
    /// What includes it.
    pub is_part_of: Vec<Term>,
    /// Its editions and adaptations.
    pub has_version: Vec<Term>,
    /// What it is an edition or adaptation of.
    pub is_version_of: Vec<Term>,
    /// What it cites.
    pub references: Vec<Term>,
    /// What cites it.
    pub is_referenced_by: Vec<Term>,
    /// What it supersedes.
    pub replaces: Vec<Term>,
    /// What supersedes it.
    pub is_replaced_by: Vec<Term>,
    /// What it needs.
    pub requires: Vec<Term>,
    /// What needs it.
    pub is_required_by: Vec<Term>,
    /// The places and times that it is about.
    pub coverage: Vec<Term>,
    /// The places that it is about.
    pub spatial: Vec<Term>,
    /// The times that it is about.
    pub temporal: Vec<Term>,
    /// Statements of the rights in it.
    pub rights: Vec<Term>,
    /// Who may see it.
    pub access_rights: Vec<Term>,
    /// Its licences.
    pub license: Vec<Term>,
    /// Who holds the rights in it.
    pub rights_holder: Vec<Term>,
    /// Who has owned or kept it.
    pub provenance: Vec<Term>,
    /// Whom it is for.
    pub audience: Vec<Term>,
    /// The schooling that it is meant for.
    pub education_level: Vec<Term>,
    /// Who gives access to it.
    pub mediator: Vec<Term>,
    /// The way of teaching that it supports.
    pub instructional_method: Vec<Term>,
    /// How a collection gains items.
    pub accrual_method: Vec<Term>,
    /// How often a collection gains items.
    pub accrual_periodicity: Vec<Term>,
    /// Which items a collection takes.
    pub accrual_policy: Vec<Term>,
}

/// The value of a term: text, or the address of what it stands for.
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Term {
    /// The `rdf:resource`.
    #[feed(attribute, namespace = namespace::RDF, with = link)]
    pub resource: Option<IriRef>,
    /// The text.
    #[feed(text)]
    pub text: Option<String>,
}

impl From<&str> for Term {
    fn from(text: &str) -> Self {
        Term { resource: None, text: (!text.is_empty()).then(|| text.into()) }
    }
}
