//! The feeds of an OPML file, as a flat list.

use feed_model::__private::opml::address;
use feed_model::view::Address;

use super::{Opml, Outline};

/// A feed that an OPML file lists.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subscription<'a> {
    url: Address<'a>,
    site: Option<Address<'a>>,
    folders: Vec<&'a Outline>,
    outline: &'a Outline,
}

impl Opml {
    /// Each outline that has an `xmlUrl`, whatever its `type`, in document order. A feed in two folders comes twice.
    ///
    /// An outline that is commented out is left out, with all that it holds.
    pub fn subscriptions(&self) -> impl Iterator<Item = Subscription<'_>> {
        let mut levels = vec![self.outlines.iter()];
        let mut folders = Vec::new();
        std::iter::from_fn(move || {
            loop {
                let Some(outline) = levels.last_mut()?.find(|outline| outline.is_comment() != Some(true)) else {
                    levels.pop();
                    folders.pop();
                    continue;
                };
                let address = |name| address(self.base.0.as_ref(), outline.field(name)?);
                let found = address("xmlUrl").map(|url| Subscription {
                    url,
                    site: address("htmlUrl"),
                    folders: folders.clone(),
                    outline,
                });
                levels.push(outline.outlines.iter());
                folders.push(outline);
                if found.is_some() {
                    return found;
                }
            }
        })
    }
}

impl<'a> Subscription<'a> {
    /// The address of the feed, as written and resolved against the file's own. Fetch it only if it
    /// [is on the web](Address::is_web).
    pub fn url(&self) -> Address<'a> {
        self.url.clone()
    }

    /// What the user calls the feed: the outline's [`label`](Outline::label).
    pub fn title(&self) -> Option<&'a str> {
        self.outline.label()
    }

    /// The address of the feed's web site.
    pub fn site(&self) -> Option<Address<'a>> {
        self.site.clone()
    }

    /// The outlines around it, the outermost first.
    pub fn folders(&self) -> &[&'a Outline] {
        &self.folders
    }

    /// Its own outline, with all its attributes.
    pub fn outline(&self) -> &'a Outline {
        self.outline
    }
}
