//! For the readers.

pub use crate::base::value::timestamp::lenient::{LooseDate, parse_loose_date};
pub use crate::base::value::timestamp::rfc822::read as read_rfc822;
pub use crate::base::violation::Step;
pub use crate::formats::draft::Draft;
pub use crate::formats::repair::respell;
pub use crate::formats::repair::{Context, Mend, Mended, SET_ASIDE, mend, repair};
pub use crate::html::{is_element as is_html_element, mixed_html, text_with_type_parameters, to_html};
use crate::markup::Markup;
pub use crate::markup::host::{Dialect, Host};
use crate::{ValueError, Violation, atom, rdf, rss};

/// An empty RSS 1.0 feed, which is held as RSS 2.0.
pub mod empty_rdf {
    pub use crate::formats::rdf::empty::{into_rss, is_held_as_rss, to_publish_as_rss};
}

/// The hosts that are no containers.
impl Host {
    pub const ATOM_TEXT: Host = atom::Text::HOST;
    pub const RSS_ROOT: Host = rss::ChannelDraft::ROOT;
    pub const RDF_ROOT: Host = rdf::ChannelDraft::ROOT;
}

expose!(PrivateViolation for Violation { ref { fn steps() -> &[Step]; } });
expose!(PrivateText for atom::Text { mut { fn markup_mut() -> &mut Markup; } });
expose!(PrivateGuidDraft for rss::GuidDraft { mut { fn note_written_mark(); } });
expose!(PrivateFeedDraft for atom::FeedDraft { ref { fn introduce(context: &mut Context) -> (); } });
expose!(PrivateChannelDraft for rdf::ChannelDraft {
    mut { fn introduce(context: &mut Context, out: &mut Vec<Mended>); }
});

pub fn into_message(error: ValueError) -> String {
    error.into_message()
}

pub fn decode_base64(text: &str) -> Option<Vec<u8>> {
    atom::decode_base64(text)
}

pub fn missing_author(feed_authors: &[atom::Person], entry: &atom::Entry) -> Option<Violation> {
    atom::missing_author(feed_authors, entry)
}

pub fn into_authored(entry: atom::Entry, out: &mut Vec<Mended>) -> Option<atom::AuthoredEntry> {
    entry.into_authored(out)
}

pub fn resolve_text(base: &str, reference: &str) -> String {
    crate::base::value::resolve_text(base, reference)
}
