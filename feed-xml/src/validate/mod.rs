//! The validator: the lenient reader's findings, and then the model's review of what was read.

mod source;
mod validation;

use feed_model::__private::read::{PrivateViolation, Step};
use feed_model::__private::review::{Review, Written};
use feed_model::{Document, Profile, Timestamp};

pub use self::validation::Validation;
use crate::read::Places;
use crate::report::Finding;
use crate::root::Unfit;
use crate::{Parser, Root};

/// Checks a feed of any format: errors for what its specification requires, warnings for what it advises, and the
/// rules of the built-in extensions. [`Validator`] has the options.
///
/// Of one kind of advice the first three warnings are given, and the third says how many more there are.
///
/// ```
/// use feed_xml::Code;
///
/// let validation = feed_xml::validate(
///     "<rss version='2.0' xmlns:slash='http://purl.org/rss/1.0/modules/slash/'><channel>
///        <title>News</title><link>https://example.org/</link><description>All of it</description>
///        <item><title>First</title><slash:comments>many</slash:comments></item>
///      </channel></rss>",
/// );
/// assert!(!validation.is_valid());
/// assert!(validation.diagnostics().iter().any(|d| (d.line(), d.code()) == (3, Code::INVALID_EXTENSION)));
/// ```
pub fn validate(bytes: impl AsRef<[u8]>) -> Validation {
    Validator::new().validate(bytes)
}

impl Parser {
    /// Checks a feed, as [`validate`] does. The base URL is taken for the feed's own address.
    pub fn validate(&self, bytes: impl AsRef<[u8]>) -> Validation {
        Validator::new().parser(self.clone()).validate(bytes)
    }

    /// Checks a feed, and holds it to a profile too. For a channel that you built, see
    /// [`check_profile`](feed_model::rss::Channel::check_profile).
    ///
    /// ```
    /// use feed_xml::{Parser, Profile};
    ///
    /// let xml = "<rss version='2.0'><channel>
    ///   <title>News</title><link>https://example.org/</link><description>All of it</description>
    /// </channel></rss>";
    /// assert!(Parser::new().validate(xml).is_valid());
    /// assert!(!Parser::new().validate_profile(xml, Profile::Podcast).is_valid());
    /// ```
    pub fn validate_profile(&self, bytes: impl AsRef<[u8]>, profile: Profile) -> Validation {
        Validator::new().parser(self.clone()).profile(profile).validate(bytes)
    }
}

/// A check with more options than [`validate`] has.
///
/// ```
/// use feed_xml::{Code, Validator};
///
/// let feed = |guid: &str| format!(
///     "<rss version='2.0'><channel>
///        <title>News</title><link>https://example.org/</link><description>All of it</description>
///        <item><title>First</title><guid>{guid}</guid><pubDate>Sun, 01 Mar 2026 09:30:00 GMT</pubDate></item>
///      </channel></rss>"
/// );
/// let published = feed_xml::parse(feed("https://example.org/1"))?.into_document();
/// let validator = Validator::new().now("2026-02-01T00:00:00Z".parse()?).previous(&published);
/// let validation = validator.validate(feed("https://example.org/first")).allow([Code::NO_SELF_LINK]);
/// let codes: Vec<_> = validation.diagnostics().iter().map(|diagnostic| diagnostic.code()).collect();
/// assert_eq!(codes, [Code::CHANGED_ID, Code::FUTURE_DATE]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Validator<'a> {
    parser: Parser,
    profile: Option<Profile>,
    now: Option<Timestamp>,
    previous: Option<&'a Document>,
    gives_all_warnings: bool,
    typed: Option<fn(Document) -> Option<Unfit>>,
}

impl<'a> Validator<'a> {
    /// A validator that checks as [`validate`] does.
    pub fn new() -> Self {
        Self::default()
    }

    /// How to read the feed. The base URL is taken for the feed's own address.
    pub fn parser(self, parser: Parser) -> Self {
        Validator { parser, ..self }
    }

    /// A profile to hold the feed to as well.
    pub fn profile(self, profile: Profile) -> Self {
        Validator { profile: Some(profile), ..self }
    }

    /// Holds the feed to a [`Typed`](crate::Typed) as well: its format, and each fault against its extensions.
    pub fn typed<T: Root>(self) -> Self {
        Validator { typed: Some(|document| T::from_document(document).err()), ..self }
    }

    /// The present time, so that a date more than five minutes after it gets a warning. The library has no clock.
    pub fn now(self, now: Timestamp) -> Self {
        Validator { now: Some(now), ..self }
    }

    /// The feed as subscribers have it, in any format, so that an entry whose id has changed gets a warning.
    pub fn previous(self, previous: &'a Document) -> Self {
        Validator { previous: Some(previous), ..self }
    }

    /// Whether to give every repeat of a warning, up to `max_diagnostics` of a kind, and not just the first three.
    pub fn all_warnings(self, gives_all_warnings: bool) -> Self {
        Validator { gives_all_warnings, ..self }
    }

    /// Checks a feed of any format.
    pub fn validate(&self, bytes: impl AsRef<[u8]>) -> Validation {
        let bytes = bytes.as_ref();
        let mut outcome = self.parser.read_bytes(bytes, Places::keeping_all());
        if let (Some(document), None) = (&outcome.document, &outcome.report.fatal) {
            let mut findings = self.review(document, &outcome.text, &outcome.places);
            if self.profile == Some(Profile::Podcast) {
                findings.extend(source::podcast_encoding(bytes, &outcome.text));
            }
            if let Some(unfit) = self.typed.and_then(|check| check(document.clone())) {
                findings.extend(self.parser.findings(unfit, &outcome.text, &outcome.places));
            }
            let report = outcome.report.unlimited();
            findings.into_iter().for_each(|finding| report.push(finding));
        }
        match outcome.diagnostics() {
            Ok(diagnostics) => Validation { diagnostics, is_read: true },
            Err(error) => Validation { diagnostics: error.diagnostics().to_vec(), is_read: false },
        }
    }

    fn review(&self, document: &Document, text: &str, places: &Places) -> Vec<Finding> {
        let mut review = Review { profile: self.profile, now: self.now, previous: self.previous, ..Review::default() };
        if self.gives_all_warnings {
            review.shown = review.shown.max(self.parser.limits.max_diagnostics);
        }
        #[cfg(feature = "json")]
        if let Document::Json(feed) = document {
            let violations = review.run(document);
            let spans = crate::json_feed::spans(text, feed, violations.iter().map(PrivateViolation::steps));
            return violations
                .iter()
                .zip(spans)
                .map(|(violation, span)| Finding::of_violation(violation, span))
                .collect();
        }
        let index = places.index(0, usize::MAX);
        let span = |steps: &[Step]| if steps.is_empty() { places.root() } else { index.span(steps) };
        let written = |steps: &[Step]| {
            // What has no place is given that of the element around it.
            let tag =
                Some(span(steps)).filter(|tag| steps.split_last().is_some_and(|(_, outer)| span(outer) != *tag))?;
            Some(Written { offset: tag.start, content: text.get(tag.end..)? })
        };
        let violations = Review { source: &written, ..review }.run(document);
        let mut findings: Vec<_> =
            violations.iter().map(|violation| Finding::of_violation(violation, span(violation.steps()))).collect();
        if let Document::Rss(channel) = document {
            findings.extend(source::field_after_items(channel, span));
        }
        findings
    }
}
