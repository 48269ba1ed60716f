use std::cmp::Ordering;
use std::collections::HashSet;

use feed_derive::Model;

use super::{Image, Item, TextInput};
use crate::base::violation::quoted;
use crate::formats::builder::Set;
use crate::formats::draft::{Draft, missing};
use crate::formats::reserved;
use crate::markup::{Host, Markup, Stylesheet};
use crate::{Code, Invalid, IriRef, NonEmpty, Uri, Violation, XmlString};

/// An RSS 1.0 document: the `rdf:RDF` element, its `channel`, and what that refers to (RSS 1.0, 5.3). The
/// [module](super) has an example.
///
/// It has at least one item, and no two `rdf:about` values in it are the same.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an RSS 1.0 channel", spec = "RSS 1.0, 5.3", dialect = Rdf, children(title, link, description), check)]
#[model(slots(Items), build_where(State::Items: HasItems), root)]
#[model(reserved = reserved::part("about"))]
pub struct Channel {
    /// The identifier: the address of this feed, or of the web site.
    #[model(called = "rdf:about", checked, identifier)]
    about: IriRef,
    /// The name of the channel, as plain text.
    #[model(plain)]
    title: XmlString,
    /// The address of the web site.
    link: Uri,
    /// What the channel is about, which readers take for HTML.
    #[model(html)]
    description: XmlString,
    /// The picture.
    #[model(checked)]
    image: Option<Image>,
    /// A form to show with the channel.
    #[model(checked, called = "textinput")]
    text_input: Option<TextInput>,
    /// The `xml-stylesheet` instructions.
    #[model(one = stylesheet)]
    stylesheets: Vec<Stylesheet>,
    /// The foreign markup, `xml:base` and `xml:lang` of the `rdf:RDF` element.
    root_markup: Markup,
    markup: Markup,
    /// The items, in document order.
    #[model(one = item, meets = Items, checked)]
    items: NonEmpty<Item>,
}

impl Channel {
    /// Keeps the items for which `keep` is true.
    ///
    /// # Errors
    /// If that would leave none. Then nothing changes.
    pub fn retain_items(&mut self, keep: impl FnMut(&Item) -> bool) -> Result<(), Invalid> {
        let mut violations = Vec::new();
        if !self.items.retain(keep) {
            missing("items", "RSS 1.0, 5.2", "an RSS 1.0 channel needs at least one `item`", &mut violations);
        }
        Invalid::unless_empty(violations)
    }

    /// Sorts the items, keeping the order of equal ones.
    pub fn sort_items_by(&mut self, compare: impl FnMut(&Item, &Item) -> Ordering) {
        self.items.sort_by(compare);
    }

    /// Keeps the first `count` items.
    ///
    /// # Errors
    /// If `count` is 0. Then nothing changes.
    pub fn truncate_items(&mut self, count: usize) -> Result<(), Invalid> {
        let mut kept = 0..count;
        self.retain_items(|_| kept.next().is_some())
    }

    pub(crate) fn set_self_link(&mut self, href: &str) {
        self.markup.set_self_link(href, "application/rdf+xml");
    }

    /// For edits that keep each `rdf:about` distinct.
    pub(crate) fn items_mut(&mut self) -> &mut NonEmpty<Item> {
        &mut self.items
    }
}

impl ChannelDraft {
    /// The `rdf:RDF` element as a place for markup.
    pub(crate) const ROOT: Host =
        Host { name: "the `rdf:RDF` element", spec: "RSS 1.0, 5.2", children: &[], ..Self::HOST };

    fn check(&mut self, out: &mut Vec<Violation>) {
        Self::ROOT.check("root_markup", &mut self.root_markup, &|_| 0, out);
        let image = self.image.iter().map(|image| (image.about(), ("image", None)));
        let text_input = self.text_input.iter().map(|input| (input.about(), ("text_input", None)));
        let items = self.items.iter().enumerate().map(|(index, item)| (item.about(), ("items", Some(index))));
        let others = image.chain(text_input).chain(items);
        let mut seen = HashSet::with_capacity(self.items.len() + 3);
        seen.extend(&self.about);
        for (about, step) in others.filter(|(about, _)| !seen.insert(*about)) {
            out.push(repeated(about).at_step(step));
        }
    }
}

#[cold]
pub(super) fn repeated(about: &IriRef) -> Violation {
    let message = format!("another element has the same `rdf:about` ({})", quoted(about.as_str()));
    Violation::new(Code::REPEATED_ID, "RSS 1.0, 5.5", message).with_remedy("give each its own").at("about")
}

#[diagnostic::on_unimplemented(
    message = "an RSS 1.0 channel needs at least one item",
    label = "call `.item(..)` before this",
    note = "`.items(..)` takes an iterator, and leaves the count to be checked at run time"
)]
pub trait HasItems {}
#[diagnostic::do_not_recommend]
impl HasItems for Set {}
