//! The validator: the lenient reader's findings, and then the model's review of what was read.

use feed_model::__private::{Draft, PrivateViolation, Step, review};
use feed_model::{Code, Document, Profile, Severity, Violation, rss};

use crate::read::Places;
use crate::report::{Finding, Span};
use crate::{Diagnostic, Parser};

/// Checks a feed of any format: errors for what its specification requires, warnings for what it advises, and the
/// rules of the built-in extensions. [`Parser::validate`] has the options.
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
    Parser::new().validate(bytes)
}

impl Parser {
    /// Checks a feed, as [`validate`] does. The base URL is taken for the feed's own address.
    pub fn validate(&self, bytes: impl AsRef<[u8]>) -> Validation {
        self.validation(bytes.as_ref(), None)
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
        self.validation(bytes.as_ref(), Some(profile))
    }

    fn validation(&self, bytes: &[u8], profile: Option<Profile>) -> Validation {
        let mut outcome = self.read_bytes(bytes, Places::keeping_all());
        if let (Some(document), None) = (&outcome.document, &outcome.report.fatal) {
            let violations = review(document, profile);
            let index = outcome.places.index(0, usize::MAX);
            // A JSON Feed has no places, and its violations no steps.
            let span = |steps: &[Step]| if steps.is_empty() { outcome.places.root() } else { index.span(steps) };
            let placed = |v: &Violation| Finding::new(v.code(), span(v.steps()), v.spec(), v.message().to_owned());
            let late = if let Document::Rss(channel) = document { field_after_items(channel, span) } else { None };
            let report = outcome.report.unlimited();
            violations.iter().map(placed).chain(late).for_each(|finding| report.push(finding));
        }
        let diagnostics = outcome.lenient().map_or_else(|error| error.diagnostics().to_vec(), |read| read.diagnostics);
        Validation { diagnostics }
    }
}

/// The one piece of advice that is about the order of the XML, which the model does not keep.
fn field_after_items(channel: &rss::Channel, span: impl Fn(&[Step]) -> Span) -> Option<Finding> {
    let first_item = span(&[("items", Some(0))]);
    // What has no place is given the channel's.
    if first_item == span(&[]) {
        return None;
    }
    let single =
        rss::ChannelDraft::HOST.children.iter().chain(&["cloud", "image", "text_input", "skip_hours", "skip_days"]);
    let repeated = [("categories", channel.categories().len()), ("markup", channel.markup().elements().len())];
    let repeated = repeated.into_iter().flat_map(|(field, count)| (0..count).map(move |index| (field, Some(index))));
    let spans = single.map(|field| (*field, None)).chain(repeated).map(|step| span(&[step]));
    let late = spans.filter(|span| span.start > first_item.start).min_by_key(|span| span.start)?;
    let message =
        "put the channel's other elements before its items, since a reader may stop at the last item it needs";
    Some(Finding::new(Code::FIELD_AFTER_ITEMS, late, "RSS Profile, channel", message))
}

/// The verdict on a feed. Input that is no feed, or passes a limit, is invalid and has that one diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Validation {
    diagnostics: Vec<Diagnostic>,
}

impl Validation {
    /// Whether there is no error. A valid feed may have warnings.
    pub fn is_valid(&self) -> bool {
        self.diagnostics.iter().all(|diagnostic| diagnostic.severity() != Severity::Error)
    }

    /// The errors and warnings, in document order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}
