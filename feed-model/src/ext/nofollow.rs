//! A publisher's wishes about what a link leads to (draft-snell-atompub-feed-nofollow-04).

use feed_derive::Setters;

use crate::{Extension, XmlValue, atom};

/// The namespace of the three attributes.
pub const NAMESPACE: &str = crate::namespace::spelling::NOFOLLOW;

/// Whether software may follow, index and archive the target of a link, or of content with a `src`.
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::atom::Link;
/// use feed_xml::ext::nofollow::{NoFollow, Permission};
///
/// let wishes = NoFollow::default().with_follow(Permission::No);
/// let link = Link::builder().href("https://example.org/talk.mp3").extension(&wishes).build()?;
///
/// let read: NoFollow = link.extension()?.unwrap_or_default();
/// assert_eq!((read.follow, read.index), (Some(Permission::No), None));
/// assert!(read.may_archive());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Extension, Setters)]
#[feed(crate = crate, namespace = NAMESPACE, on(atom::Link, atom::ExternalContent))]
#[non_exhaustive]
pub struct NoFollow {
    /// Whether to fetch the target without being asked. `None` leaves it open.
    #[feed(attribute)]
    pub follow: Option<Permission>,
    /// Whether to index the target for search. `None` leaves it open.
    #[feed(attribute)]
    pub index: Option<Permission>,
    /// Whether to keep a copy of the target for the record. `None` means yes.
    #[feed(attribute)]
    pub archive: Option<Permission>,
}

impl NoFollow {
    /// Whether the target may be archived, as it may unless the publisher says no.
    pub fn may_archive(&self) -> bool {
        self.archive != Some(Permission::No)
    }
}

/// A publisher's answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, XmlValue)]
#[feed(crate = crate, rename_all = "lowercase", ignore_case)]
pub enum Permission {
    /// `yes`
    Yes,
    /// `no`
    No,
}
