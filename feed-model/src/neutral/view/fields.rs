//! The sources of the single values that have no type of their own.

use std::time::Duration;

use super::address::{Address, Scope};
use super::part::{Of, Part};
use super::raw::{self, present, published, token, unfilled};
use crate::base::value::timestamp::lenient::parse_loose_date;
use crate::ext::syndication::{Period, Syndication};
#[cfg(feature = "json")]
use crate::json;
use crate::markup::{Element, Field, Markup};
use crate::namespace::RDF;
use crate::namespace::spelling::SY;
use crate::neutral::sources::{BARE_IMAGE, GENERATOR, ICON, ID, IMAGE, LANGUAGE, PUBLISHED, UPDATED};
use crate::{IriRef, LanguageTag, Timestamp, Uri, XmlValue, atom, rdf, rss};

/// A feed keeps this, since each of its entries asks for its language.
#[derive(Clone, Copy)]
pub(super) struct LanguageSearch {
    /// The place of the foreign element that states one.
    pub element: Option<usize>,
    may_be_nonstandard: bool,
}

impl<'a> Part<'a> {
    #[inline]
    pub fn id(&self) -> Option<&'a str> {
        let about = || present(self.markup.attribute(RDF, "about")?);
        match self.of {
            Of::AtomFeed(feed) => published(self.markup, atom::Feed::ID, Some(feed.id().as_str())),
            Of::AtomEntry(entry) => published(self.markup, atom::Entry::ID, Some(entry.id().as_str())),
            Of::RssChannel(_) => about().or_else(|| self.first(&ID, |id, _| token(id))),
            Of::RssItem(item) => {
                published(self.markup, rss::Item::GUID, item.guid().map(|guid| guid.value())).or_else(about)
            }
            Of::RdfChannel(channel) => published(self.markup, rdf::Channel::ABOUT, Some(channel.about().as_str())),
            Of::RdfItem(item) => published(self.markup, rdf::Item::ABOUT, Some(item.about().as_str())),
            #[cfg(feature = "json")]
            Of::JsonItem(item) => published(self.markup, json::Item::ID, Some(item.id())),
            _ => None,
        }
    }

    #[inline]
    pub fn published(&self) -> Option<Timestamp> {
        let own = match self.of {
            Of::AtomEntry(entry) => entry.published(),
            Of::RssChannel(channel) => channel.pub_date(),
            Of::RssItem(item) => item.pub_date(),
            #[cfg(feature = "json")]
            Of::JsonItem(item) => item.date_published(),
            _ => None,
        };
        own.filter(is_real).or_else(|| self.first(&PUBLISHED, |element, _| date(element)))
    }

    #[inline]
    pub fn updated(&self) -> Option<Timestamp> {
        let own = match self.of {
            Of::AtomFeed(feed) => unfilled(self.markup, atom::Feed::UPDATED, feed.updated()),
            Of::AtomEntry(entry) => unfilled(self.markup, atom::Entry::UPDATED, entry.updated()),
            Of::RssChannel(channel) => channel.last_build_date(),
            #[cfg(feature = "json")]
            Of::JsonItem(item) => item.date_modified(),
            _ => None,
        };
        own.filter(is_real).or_else(|| self.first(&UPDATED, |element, _| date(element)))
    }

    /// `Some(None)` where `xml:lang=""` says that the language is unknown, and so not inherited.
    pub fn language(&self) -> Option<Option<&'a str>> {
        self.language_with(self.language_search())
    }

    /// What takes a search through the markup to know of the language.
    pub(super) fn language_search(&self) -> LanguageSearch {
        let markups = [Some(self.markup), self.other_language_markup()];
        LanguageSearch {
            element: self.place_of(&LANGUAGE, token),
            may_be_nonstandard: markups.into_iter().flatten().any(|markup| markup.notes().has_meant()),
        }
    }

    /// The markup whose `xml:lang` counts if the part's own has none.
    fn other_language_markup(&self) -> Option<&'a Markup> {
        match self.of {
            Of::AtomEntry(entry) => entry.content().map(|content| content.markup()),
            Of::RssChannel(channel) => Some(channel.root_markup()),
            Of::RdfChannel(channel) => Some(channel.root_markup()),
            _ => None,
        }
    }

    /// The language, given the outcome of that search.
    pub(super) fn language_with(&self, search: LanguageSearch) -> Option<Option<&'a str>> {
        let own = match self.of {
            Of::RssChannel(channel) => channel.language(),
            #[cfg(feature = "json")]
            Of::JsonFeed(feed) => feed.language(),
            #[cfg(feature = "json")]
            Of::JsonItem(item) => item.language(),
            _ => None,
        };
        let given = |markup: &'a Markup, field, tag: Option<&'a LanguageTag>| {
            if search.may_be_nonstandard { raw::given(markup, field, tag) } else { tag.map(LanguageTag::as_str) }
        };
        let xml_lang = |markup: &'a Markup| {
            let lang = given(markup, Field::LANG, markup.lang());
            (lang.is_some() || markup.cancels_lang()).then_some(lang)
        };
        let stated = given(self.markup, crate::rss::Channel::LANGUAGE, own)
            .or_else(|| token(&self.markup.elements()[search.element?]));
        stated.map(Some).or_else(|| xml_lang(self.markup)).or_else(|| xml_lang(self.other_language_markup()?))
    }

    pub fn generator(&self) -> Option<&'a str> {
        let own = match self.of {
            Of::AtomFeed(feed) => feed.generator().map(|generator| generator.name()),
            Of::RssChannel(channel) => channel.generator(),
            _ => None,
        };
        own.and_then(present).or_else(|| self.first(&GENERATOR, |element, _| token(element).or(resource(element))))
    }

    pub fn icon(&self) -> Option<Address<'a>> {
        match self.of {
            Of::AtomFeed(feed) => self.reference(atom::Feed::ICON, feed.icon()),
            #[cfg(feature = "json")]
            Of::JsonFeed(feed) => self.address(json::Feed::FAVICON, feed.favicon()),
            _ => self.first(&ICON, picture),
        }
    }

    pub fn image(&self) -> Option<Address<'a>> {
        self.standard_image().or_else(|| {
            let mut bare = BARE_IMAGE.all(self.markup).filter(|image| !is_caption(image));
            bare.find_map(|image| picture(image, self.scope))
        })
    }

    /// The picture in a field or in an extension.
    pub fn standard_image(&self) -> Option<Address<'a>> {
        let url = |markup, url: &'a Uri| {
            self.scope.within(markup).absolute_field(markup, rss::Image::URL, Some(url.as_str()))
        };
        let own = match self.of {
            Of::AtomFeed(feed) => self.reference(atom::Feed::LOGO, feed.logo()),
            Of::RssChannel(channel) => channel.image().and_then(|image| url(image.markup(), image.url())),
            Of::RdfChannel(channel) => channel.image().and_then(|image| url(image.markup(), image.url())),
            #[cfg(feature = "json")]
            Of::JsonFeed(feed) => return self.address(json::Feed::ICON, feed.icon()),
            #[cfg(feature = "json")]
            Of::JsonItem(item) => {
                return self
                    .address(json::Item::IMAGE, item.image())
                    .or_else(|| self.address(json::Item::BANNER_IMAGE, item.banner_image()));
            }
            _ => None,
        };
        let mut set_aside = raw::set_aside(self.markup, rss::Channel::IMAGE);
        own.or_else(|| set_aside.find_map(|image| picture(image, self.scope)))
            .or_else(|| self.first(&IMAGE, picture))
            .or_else(|| self.media_image())
    }

    pub fn refresh_interval(&self) -> Option<Duration> {
        if let Of::RssChannel(channel) = self.of
            && let Some(minutes @ 1..) = channel.ttl()
        {
            return Some(Duration::from_secs(u64::from(minutes) * 60));
        }
        let words = |local| self.markup.elements().iter().filter(move |it| it.means(SY, local)).filter_map(token);
        let period = words("updatePeriod").next().map(Period::from_xml).transpose().ok()?;
        let frequency = words("updateFrequency").find_map(|word| word.parse().ok());
        (period.is_some() || frequency.is_some()).then(|| Syndication { period, frequency, base: None }.interval())
    }

    /// The address in a simple child that may be relative.
    fn reference(&self, field: Field, value: Option<&'a IriRef>) -> Option<Address<'a>> {
        self.scope.within(self.markup.child(field.name())).resolve(published(
            self.markup,
            field,
            value.map(IriRef::as_str),
        )?)
    }
}

pub(super) fn date(element: &Element) -> Option<Timestamp> {
    let text = token(element)?;
    Timestamp::parse_rfc3339(text).ok().or_else(|| Some(parse_loose_date(text).ok()?.date)).filter(is_real)
}

/// Whether it is more than a generator's zero for no date: the start of year 1 in any zone, or that of Unix time.
fn is_real(date: &Timestamp) -> bool {
    const SECOND_DAY_OF_YEAR_1: i64 = -62_135_510_400;
    date.unix_seconds() >= SECOND_DAY_OF_YEAR_1 && date.unix_seconds() != 0
}

fn resource(element: &Element) -> Option<&str> {
    present(element.attribute(RDF, "resource")?)
}

/// The address of a picture, wherever in its element the publisher put it.
pub(super) fn picture<'a>(element: &'a Element, outer: Scope<'a>) -> Option<Address<'a>> {
    let attribute = ["href", "url", "src"].iter().find_map(|name| raw::attribute(element, name));
    let address = attribute.or_else(|| raw::child(element, "url")).or_else(|| element.content().as_text())?;
    outer.inside(element).resolve(address)
}

/// Whether an element that no specification defines has text that is no address, such as `none`, a caption or HTML.
pub(crate) fn is_caption(image: &Element) -> bool {
    let text = image.content().as_text().and_then(present);
    text.is_some_and(|text| !text.contains(['/', '.']) || text.contains([' ', '<']) && !text.starts_with("http"))
}
