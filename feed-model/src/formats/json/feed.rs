use std::cmp::Ordering;
use std::collections::HashSet;

use feed_derive::Model;

use super::{Author, Custom, Hub, Item, custom, item};
use crate::base::keywords::keywords;
use crate::base::value::into_value;
use crate::base::value::xml_string::trim;
use crate::markup::Markup;
use crate::{Code, Iri, LanguageTag, Violation, XmlString};

/// A JSON Feed. The [module](super) has an example.
///
/// It has a title, and no two of its items have the same id.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "a JSON Feed", spec = "JSON Feed 1.1, Top-level", dialect = Json, check)]
pub struct Feed {
    /// The version that the document declares; 1.1 unless given.
    #[model(default, copy)]
    version: Version,
    /// The name of the feed, as plain text.
    title: XmlString,
    /// The address of the web site.
    home_page_url: Option<Iri>,
    /// Where this feed is published, which also identifies it.
    #[model(checked)]
    feed_url: Option<Iri>,
    /// What the feed is about, as plain text.
    description: Option<XmlString>,
    /// A word for people who look at the raw JSON.
    user_comment: Option<XmlString>,
    /// The address of the next page of items, which is not `feed_url`.
    #[model(checked)]
    next_url: Option<Iri>,
    /// The address of a large square picture.
    icon: Option<Iri>,
    /// The address of a small square picture.
    favicon: Option<Iri>,
    /// The authors, who also serve for each item that names none. Version 1.0 calls the first `author`.
    #[model(one = author)]
    authors: Vec<Author>,
    /// The main language.
    language: Option<LanguageTag>,
    /// Whether the feed will never change again.
    expired: Option<bool>,
    /// The services that tell of updates.
    #[model(one = hub)]
    hubs: Vec<Hub>,
    /// The custom members, whose names are distinct.
    #[model(one = custom_member, checked)]
    custom_members: Vec<Custom>,
    pub(super) markup: Markup,
    /// The items, in document order.
    #[model(one = item, checked)]
    items: Vec<Item>,
}

keywords! {
    /// The version that a JSON Feed declares. The rules of 1.1 apply to both.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Version as "a version of JSON Feed" {
        /// JSON Feed 1.0.
        V1_0 = "https://jsonfeed.org/version/1",
        /// JSON Feed 1.1.
        #[default]
        V1_1 = "https://jsonfeed.org/version/1.1",
    }
}

into_value!(Version);
into_value!(Version, text, |text| text.parse());

impl Feed {
    /// The authors of an item of this feed: its own, else the feed's.
    pub fn authors_of<'a>(&'a self, item: &'a Item) -> &'a [Author] {
        Some(item.authors()).filter(|authors| !authors.is_empty()).unwrap_or(&self.authors)
    }

    /// Keeps the items for which `keep` is true.
    pub fn retain_items(&mut self, keep: impl FnMut(&Item) -> bool) {
        self.items.retain(keep);
    }

    /// Sorts the items, keeping the order of equal ones.
    pub fn sort_items_by(&mut self, compare: impl FnMut(&Item, &Item) -> Ordering) {
        self.items.sort_by(compare);
    }

    /// Keeps the first `count` items.
    pub fn truncate_items(&mut self, count: usize) {
        self.items.truncate(count);
    }

    /// For edits that keep the ids distinct.
    pub(crate) fn items_mut(&mut self) -> &mut Vec<Item> {
        &mut self.items
    }
}

impl FeedDraft {
    fn check(&mut self, out: &mut Vec<Violation>) {
        if self.next_url.is_some() && self.next_url == self.feed_url {
            let rule = "`next_url` cannot be the same as `feed_url`";
            let violation = Violation::new(Code::INVALID_VALUE, "JSON Feed 1.1, Top-level", rule);
            out.push(violation.with_remedy("leave it out on the last page").at("next_url"));
        }
        custom::check_distinct(&self.custom_members, out);
        let mut seen = HashSet::with_capacity(self.items.len());
        for (index, id) in self.items.iter().map(|item| trim(item.id())).enumerate() {
            if !seen.insert(id) {
                out.push(item::repeated(id).at_index("items", index));
            }
        }
    }
}
