use std::cmp::Ordering;
use std::collections::HashSet;

use feed_derive::Model;

use super::{Category, Cloud, Contact, Image, Item, SkipDays, SkipHours, TextInput, guid};
use crate::base::keywords::keywords;
use crate::base::value::into_value;
use crate::formats::argument;
use crate::formats::draft::Draft;
use crate::formats::reserved;
use crate::markup::{Field, Host, Markup, Stylesheet};
use crate::{IntoValue, LanguageTag, Timestamp, Uri, Violation, XmlString};

/// An RSS document: the `rss` element and its one `channel`. The [module](super) has an example.
///
/// It has a title, a link and a description, and no two of its items have the same guid.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an RSS channel", spec = "RSS 2.0, Required channel elements", dialect = Rss, check)]
#[model(children(title, link, description, language, copyright, managing_editor, web_master, pub_date))]
#[model(children(last_build_date, generator, docs, ttl, rating), root)]
#[model(reserved = reserved::CHANNEL)]
pub struct Channel {
    /// The version that the document declares; 2.0 unless given.
    #[model(default, copy)]
    version: Version,
    /// The name of the channel, as plain text.
    #[model(plain)]
    title: XmlString,
    /// The address of the web site.
    link: Uri,
    /// What the channel is about, which readers take for HTML.
    #[model(html)]
    description: XmlString,
    /// The language that the channel is written in.
    language: Option<LanguageTag>,
    /// The copyright notice, as plain text.
    #[model(plain)]
    copyright: Option<XmlString>,
    /// Who answers for the content.
    managing_editor: Option<Contact>,
    /// Who answers for technical matters.
    web_master: Option<Contact>,
    /// When the content was published, to the second.
    #[model(given = super::to_the_second)]
    pub_date: Option<Timestamp>,
    /// When the content last changed, to the second.
    #[model(given = super::to_the_second)]
    last_build_date: Option<Timestamp>,
    /// The subjects.
    #[model(one = category)]
    categories: Vec<Category>,
    /// The program that made the channel.
    generator: Option<XmlString>,
    /// The address of the format's documentation.
    docs: Option<Uri>,
    /// A service that tells of updates.
    cloud: Option<Cloud>,
    /// For how many minutes the channel may be cached.
    ttl: Option<u32>,
    /// The picture.
    image: Option<Image>,
    /// The PICS rating.
    rating: Option<XmlString>,
    /// A form to show with the channel.
    #[model(called = "textInput")]
    text_input: Option<TextInput>,
    /// The hours in which readers need not poll.
    #[model(called = "skipHours")]
    skip_hours: Option<SkipHours>,
    /// The days on which readers need not poll.
    #[model(called = "skipDays")]
    skip_days: Option<SkipDays>,
    /// The `xml-stylesheet` instructions.
    #[model(one = stylesheet)]
    stylesheets: Vec<Stylesheet>,
    /// The foreign markup, `xml:base` and `xml:lang` of the `rss` element.
    root_markup: Markup,
    markup: Markup,
    /// The items, in document order.
    #[model(one = item, checked)]
    items: Vec<Item>,
}

keywords! {
    /// The version that an RSS document declares. The rules of 2.0 apply to all of them.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Version as "a version of RSS" {
        /// RSS 0.91.
        V0_91 = "0.91",
        /// RSS 0.92.
        V0_92 = "0.92",
        /// RSS 2.0.
        #[default]
        V2_0 = "2.0",
    }
}

into_value!(Version);
into_value!(Version, text, |text| text.parse());

impl Channel {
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

    pub(crate) fn set_self_link(&mut self, href: &str) {
        self.markup.set_self_link(href, "application/rss+xml");
    }

    /// For edits that keep the guids distinct.
    pub(crate) fn items_mut(&mut self) -> &mut Vec<Item> {
        &mut self.items
    }
}

impl ChannelDraft {
    /// The `rss` element as a place for markup.
    pub(crate) const ROOT: Host =
        Host { name: "the `rss` element", children: &[], reserved: reserved::part("version"), ..Self::HOST };

    fn check(&mut self, out: &mut Vec<Violation>) {
        self.pub_date = self.pub_date.map(Timestamp::whole_seconds);
        self.last_build_date = self.last_build_date.map(Timestamp::whole_seconds);
        Self::ROOT.check("root_markup", &mut self.root_markup, &|_| 0, out);
        let mut seen = HashSet::with_capacity(self.items.len());
        for (index, item) in self.items.iter().enumerate() {
            if let Some(guid) = item.guid().filter(|guid| !seen.insert(guid.identity())) {
                out.push(guid::repeated(guid).at_index("items", index));
            }
        }
    }
}

impl<State> ChannelBuilder<State> {
    /// Sets `<atom:link rel="self">`: where this feed is published.
    pub fn self_link(mut self, href: impl IntoValue<Uri>) -> Self {
        let href = self.inner.errors.single("self_link", Some(argument::parsed(href)));
        // An extension that sets other Atom links, now or later, must not displace it.
        self.inner.at_last(Field::NONE, move |channel, _| match &href {
            Some(href) => channel.markup.set_self_link(href.text(), "application/rss+xml"),
            None => channel.markup.remove_self_link(),
        });
        self
    }
}
