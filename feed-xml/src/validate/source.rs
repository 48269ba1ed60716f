//! The advice that is about the text of a document as a whole, which the model does not keep.

use feed_model::__private::read::{Draft, Step};
use feed_model::{Code, rss};

use crate::report::{Finding, Span};

/// Finds the first of a channel's own elements that stands after an item.
pub(super) fn field_after_items(channel: &rss::Channel, span: impl Fn(&[Step]) -> Span) -> Option<Finding> {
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

/// `text` is what `bytes` were decoded to.
pub(super) fn podcast_encoding(bytes: &[u8], text: &str) -> Option<Finding> {
    // `<?xml-stylesheet` is no declaration.
    let rest = text.strip_prefix("<?xml").filter(|rest| rest.starts_with(char::is_whitespace));
    let (declaration, _) = rest.and_then(|rest| rest.split_once("?>")).unwrap_or_default();
    let declared = declaration.split_once("encoding").and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    let is_other =
        declared.is_some_and(|name| !["utf-8", "utf8", "us-ascii"].iter().any(|own| own.eq_ignore_ascii_case(name)));
    let message = "a podcast's feed must be in UTF-8, and name no other encoding; `feed fmt` converts it";
    (is_other || str::from_utf8(bytes).is_err()).then(|| Finding::new(Code::PODCAST_REQUIRED, 0..0, "PSP-1", message))
}
