//! Making every address of a document absolute.

use crate::neutral::addresses::{Walk, resolver};
use crate::view::{Budget, Scope};
use crate::{Document, Invalid, Iri};

impl Document {
    /// Makes each relative address absolute, so that the feed can be served from another place.
    ///
    /// That covers links, enclosures and pictures, the addresses in HTML, and those of the built-in extensions. Ids
    /// stay as they are, and so do style sheets and a link within a text, such as `#note`. The base is that of the
    /// [view](crate::view), so read the feed with its address. With none, its self link or web site serves, so call this
    /// before [`set_self_link`](Self::set_self_link). An address that has no base at all stays relative.
    ///
    /// ```
    /// # use feed_model::{Document, rss};
    /// let item = rss::Item::builder().link("https://example.org/pears/").description("<img src='ripe.jpg'>").build()?;
    /// let channel = rss::Channel::builder().title("Orchard").link("https://example.org/").description("");
    /// let mut document = Document::from(channel.item(item).build()?);
    /// document.make_links_absolute()?;
    ///
    /// let body = document.view().entries().next().unwrap().body().unwrap();
    /// assert_eq!(body.as_str(), "<img src='https://example.org/pears/ripe.jpg'>");
    /// # Ok::<(), feed_model::Invalid>(())
    /// ```
    ///
    /// # Errors
    /// If a long base would add more than 16 MiB. Then nothing changes.
    pub fn make_links_absolute(&mut self) -> Result<(), Invalid> {
        let mut budget = Budget::default();
        let mut absolute = self.clone();
        {
            let view = self.view();
            let anchor = view.anchor();
            let outer = Scope::default().with(anchor.as_ref().map(Iri::as_str));
            let mut resolver = resolver(&mut budget, outer);
            let mut walk = Walk { map: &mut resolver, is_total: true };
            for (index, entry) in view.entries().enumerate() {
                absolute.put_entry(index, walk.entry(entry.part, outer));
            }
            absolute = walk.head(view.head.inside(outer), Scope::around(self).inside_of(outer), absolute);
        }
        budget.check()?;
        *self = absolute;
        Ok(())
    }
}
