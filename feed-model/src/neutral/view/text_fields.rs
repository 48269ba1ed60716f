//! The sources of the values that are text for people.

use super::part::{Of, Part};
use super::raw::{present, unfilled};
use super::{Text, TextKind};
#[cfg(feature = "json")]
use crate::json;
use crate::markup::Field;
use crate::neutral::sources::{BODY, LONE_SUMMARY, RIGHTS, SUMMARY, TITLE};
use crate::{atom, rdf, rss};

impl<'a> Part<'a> {
    #[inline]
    fn atom_text(&self, field: Field, text: Option<&'a atom::Text>) -> Option<Text<'a>> {
        Text::of_atom(unfilled(self.markup, field, text?)?, self.scope)
    }

    /// A field that is a string, of `kind` or else guessed.
    #[inline]
    fn string(&self, field: Field, kind: Option<TextKind>, value: Option<&'a str>) -> Option<Text<'a>> {
        let (value, scope) =
            (present(unfilled(self.markup, field, value?)?)?, self.scope.within(self.markup.child(field.name())));
        kind.map_or_else(|| Text::of_loose(self.markup, field, value, scope), |kind| Text::new(kind, value, scope))
    }

    #[inline]
    pub fn title(&self) -> Option<Text<'a>> {
        let own = match self.of {
            Of::Nothing => None,
            Of::AtomFeed(feed) => self.atom_text(atom::Feed::TITLE, Some(feed.title())),
            Of::AtomEntry(entry) => self.atom_text(atom::Entry::TITLE, Some(entry.title())),
            Of::RssChannel(channel) => self.string(rss::Channel::TITLE, None, Some(channel.title())),
            Of::RssItem(item) => self.string(rss::Item::TITLE, None, item.title()),
            Of::RdfChannel(channel) => self.string(rdf::Channel::TITLE, None, Some(channel.title())),
            Of::RdfItem(item) => self.string(rdf::Item::TITLE, None, Some(item.title())),
            #[cfg(feature = "json")]
            Of::JsonFeed(feed) => self.string(json::Feed::TITLE, PLAIN, Some(feed.title())),
            #[cfg(feature = "json")]
            Of::JsonItem(item) => self.string(json::Item::TITLE, PLAIN, item.title()),
        };
        own.or_else(|| self.first(&TITLE, Text::of_stand_in)).map(|title| title.within(self.of).into_title())
    }

    /// A feed's description or an entry's summary.
    #[inline]
    pub fn summary(&self) -> Option<Text<'a>> {
        let own = match self.of {
            Of::Nothing => None,
            Of::AtomFeed(feed) => self.atom_text(atom::Feed::SUBTITLE, feed.subtitle()),
            Of::AtomEntry(entry) => self.atom_text(atom::Entry::SUMMARY, entry.summary()),
            Of::RssChannel(channel) => self.string(rss::Channel::DESCRIPTION, HTML, Some(channel.description())),
            Of::RssItem(item) => self.string(rss::Item::DESCRIPTION, HTML, item.description()),
            Of::RdfChannel(channel) => self.string(rdf::Channel::DESCRIPTION, HTML, Some(channel.description())),
            Of::RdfItem(item) => self.string(rdf::Item::DESCRIPTION, HTML, item.description()),
            #[cfg(feature = "json")]
            Of::JsonFeed(feed) => self.string(json::Feed::DESCRIPTION, PLAIN, feed.description()),
            #[cfg(feature = "json")]
            Of::JsonItem(item) => self.string(json::Item::SUMMARY, PLAIN, item.summary()),
        };
        let lone = || {
            let text = self.first(&LONE_SUMMARY, Text::of_stand_in)?;
            self.content().is_none().then_some(text)
        };
        own.or_else(|| self.first(&SUMMARY, Text::of_stand_in)).or_else(lone).map(|text| text.within(self.of))
    }

    #[inline]
    pub fn content(&self) -> Option<Text<'a>> {
        let own = match self.of {
            Of::AtomEntry(entry) => {
                let content = entry.content().and_then(|content| unfilled(self.markup, atom::Entry::CONTENT, content));
                content.and_then(|content| Text::of_content(content, self.scope))
            }
            Of::Nothing | Of::RssItem(_) | Of::RdfItem(_) => None,
            #[cfg(feature = "json")]
            Of::JsonItem(item) => self
                .string(json::Item::CONTENT_HTML, HTML, item.content_html())
                .or_else(|| self.string(json::Item::CONTENT_TEXT, PLAIN, item.content_text())),
            _ => return None,
        };
        own.or_else(|| self.first(&BODY, Text::of_stand_in)).map(|text| text.within(self.of))
    }

    pub fn rights(&self) -> Option<Text<'a>> {
        self.rights_with(|| self.rights_element())
    }

    pub(super) fn rights_element(&self) -> Option<usize> {
        self.place_of(&RIGHTS, |element| Text::of_foreign(element, self.scope))
    }

    /// The rights, given the place of the foreign element that states them.
    pub(super) fn rights_with(&self, element: impl FnOnce() -> Option<usize>) -> Option<Text<'a>> {
        let of_atom = |rights: Option<&'a atom::Text>, scope| Text::of_atom(rights?, scope);
        let own = match self.of {
            Of::AtomFeed(feed) => of_atom(feed.rights(), self.scope),
            Of::AtomEntry(entry) => of_atom(entry.rights(), self.scope).or_else(|| {
                let source = entry.source()?;
                of_atom(source.rights(), self.scope.within(source.markup()))
            }),
            Of::RssChannel(channel) => self.string(rss::Channel::COPYRIGHT, None, channel.copyright()),
            _ => None,
        };
        own.or_else(|| Text::of_foreign(&self.markup.elements()[element()?], self.scope))
            .map(|text| text.within(self.of))
    }
}

const HTML: Option<TextKind> = Some(TextKind::Html);
#[cfg(feature = "json")]
const PLAIN: Option<TextKind> = Some(TextKind::Plain);
