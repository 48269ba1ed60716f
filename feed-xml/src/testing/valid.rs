//! Holding a feed to what `feed check` asks.

use crate::Validator;

/// Asserts that a feed, as text or bytes, has no error. It may have warnings.
///
/// To deny warnings too, or to allow some, assert on a [`Validation`](crate::Validation), which displays the same
/// report.
///
/// ```
/// # use feed_xml::rss::Channel;
/// let channel = Channel::builder().title("News").link("https://example.org/").description("All of it").build()?;
/// let xml = feed_xml::to_string(&channel);
/// feed_xml::testing::assert_valid(&xml);
///
/// let validation = feed_xml::validate(&xml).allow([feed_xml::Code::NO_SELF_LINK]);
/// assert!(validation.is_clean(), "{validation}");
/// # Ok::<(), feed_xml::Invalid>(())
/// ```
///
/// # Panics
/// If it has an error, with each fault and its source line.
#[track_caller]
pub fn assert_valid(feed: impl AsRef<[u8]>) {
    let validation = Validator::new().all_warnings(true).validate(feed);
    assert!(validation.is_valid(), "the feed is invalid:\n{validation}");
}
