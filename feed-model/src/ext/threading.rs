//! Replies and what they answer (RFC 4685).

use feed_derive::Setters;

use super::forms::{instant, link};
use crate::{Extension, Iri, IriRef, MediaType, Timestamp, XmlElement, atom};

/// The namespace, usually with the prefix `thr`.
pub const NAMESPACE: &str = crate::namespace::spelling::THR;

/// An entry's place in a discussion.
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::ext::threading::{InReplyTo, Thread};
/// use feed_xml::rss::Item;
///
/// let thread = Thread::default().with_in_reply_to([InReplyTo::new("tag:example.org,2026:soup".parse()?)]);
/// let item = Item::builder().title("Too salty").extension(&thread).build()?;
/// assert_eq!(item.extension::<Thread>()?.unwrap().in_reply_to[0].id, "tag:example.org,2026:soup");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Extension, Setters)]
#[feed(crate = crate, namespace = NAMESPACE, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Thread {
    /// What it answers.
    pub in_reply_to: Vec<InReplyTo>,
    /// How many replies it has.
    pub total: Option<u64>,
}

/// Something that an entry answers (RFC 4685, 3).
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct InReplyTo {
    /// Its permanent id.
    #[feed(attribute, rename = "ref")]
    pub id: Iri,
    /// Where to get it.
    #[feed(attribute, with = link)]
    pub href: Option<IriRef>,
    /// The type of what `href` gives.
    #[feed(attribute, rename = "type")]
    pub media_type: Option<MediaType>,
    /// The feed that holds it.
    #[feed(attribute, with = link)]
    pub source: Option<IriRef>,
}

/// What a link whose `rel` is `replies` says of its target (RFC 4685, 4).
#[derive(Clone, Debug, Default, PartialEq, Extension, Setters)]
#[feed(crate = crate, namespace = NAMESPACE, on(atom::Link))]
#[non_exhaustive]
pub struct Replies {
    /// How many replies it holds.
    #[feed(attribute)]
    pub count: Option<u64>,
    /// When the latest of them changed.
    #[feed(attribute, with = instant)]
    pub updated: Option<Timestamp>,
}
