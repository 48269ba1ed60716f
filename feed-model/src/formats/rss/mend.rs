//! The repairs of RSS 2.0's containers.

use std::collections::HashSet;
use std::fmt::Display;
use std::hash::Hash;

use super::*;
use crate::formats::repair::{Context, Mend, Mended, SET_ASIDE, fill, fill_empty};
use crate::markup::{Attribute, Element, Field, Markup, Name, SetAside};
use crate::{Code, IntoValue, Iri, MediaType, Uri, Violation, namespace};

impl Mend for CategoryDraft {}
impl Mend for SourceDraft {}

impl Mend for CloudDraft {
    fn mend(&mut self, violation: &Violation, _: &mut Context) -> Option<&'static str> {
        let field = Some(violation.field()).filter(|field| *field == Cloud::REGISTER_PROCEDURE)?;
        Some(fill_empty(&mut self.markup, field, &mut self.register_procedure))
    }
}

impl Mend for EnclosureDraft {
    fn mend(&mut self, violation: &Violation, _: &mut Context) -> Option<&'static str> {
        match violation.field() {
            Enclosure::LENGTH => {
                fill(&mut self.markup, Enclosure::LENGTH, &mut self.length, 0u64);
                Some("filled with 0, which stands for an unknown length")
            }
            Enclosure::MEDIA_TYPE => {
                fill(&mut self.markup, Enclosure::MEDIA_TYPE, &mut self.media_type, MediaType::OCTET_STREAM);
                Some("filled with `application/octet-stream`")
            }
            _ => None,
        }
    }
}

impl Mend for GuidDraft {
    fn salvage(&mut self, found: &mut Vec<Violation>) {
        if found.iter().any(|violation| violation.code() == Code::INVALID_PERMALINK) {
            self.is_permalink = Some(false);
        }
    }

    fn mend(&mut self, violation: &Violation, _: &mut Context) -> Option<&'static str> {
        if violation.code() != Code::INVALID_PERMALINK {
            return None;
        }
        self.is_permalink = Some(false);
        // As published it has the attribute that was set aside, or none.
        self.markup.notes_mut().respell(Guid::IS_PERMALINK);
        Some("set `isPermaLink` to `false`")
    }
}

impl Mend for ImageDraft {
    fn mend(&mut self, violation: &Violation, context: &mut Context) -> Option<&'static str> {
        let markup = &mut self.markup;
        match violation.field() {
            // `<image>https://example.org/logo.png</image>`
            Image::URL => {
                let Some(SetAside::Text(text)) = markup.notes().aside(Image::URL) else { return None };
                self.url = Some(text.trim().into_value().ok()?);
                markup.notes_mut().respell(Image::URL);
                Some("took the text as the address")
            }
            Image::TITLE => Some(fill_empty(markup, Image::TITLE, &mut self.title)),
            Image::LINK => Some(fill_site(markup, &mut self.link, context.site.clone().or(self.url.clone()))),
            field @ (Image::WIDTH | Image::HEIGHT) => {
                let size = if field == Image::WIDTH { self.width.take() } else { self.height.take() };
                let published = element(field.name(), size?, markup.child(field.name()));
                markup.notes_mut().take_back(field, SetAside::Element(published));
                markup.drop_child(field);
                Some(SET_ASIDE)
            }
            _ => None,
        }
    }
}

impl Mend for TextInputDraft {
    fn mend(&mut self, violation: &Violation, _: &mut Context) -> Option<&'static str> {
        let slot = match violation.field() {
            TextInput::TITLE => &mut self.title,
            TextInput::DESCRIPTION => &mut self.description,
            TextInput::NAME => &mut self.name,
            _ => return None,
        };
        Some(fill_empty(&mut self.markup, violation.field(), slot))
    }
}

impl Mend for SkipHoursDraft {
    fn mend(&mut self, _: &Violation, _: &mut Context) -> Option<&'static str> {
        keep_distinct(&mut self.hours, |&hour| hour < 24, SkipHours::HOURS, "hour", &mut self.markup)
    }
}

impl Mend for SkipDaysDraft {
    fn mend(&mut self, _: &Violation, _: &mut Context) -> Option<&'static str> {
        keep_distinct(&mut self.days, |_| true, SkipDays::DAYS, "day", &mut self.markup)
    }
}

/// Mends all violations of a list at once; later calls find nothing left to do.
fn keep_distinct<T: Copy + Eq + Hash + Display>(
    values: &mut Vec<T>,
    is_legal: fn(&T) -> bool,
    field: Field,
    name: &str,
    markup: &mut Markup,
) -> Option<&'static str> {
    let mut seen = HashSet::new();
    values.retain(|value| {
        let keep = is_legal(value) && seen.insert(*value);
        if !keep {
            markup.notes_mut().set_aside_at(field, seen.len(), SetAside::Element(element(name, value, None)));
        }
        keep
    });
    Some(SET_ASIDE)
}

impl Mend for ItemDraft {
    #[inline]
    fn admit(&mut self, context: &mut Context, out: &mut Vec<Mended>) {
        if let Some(guid) = self.guid.take_if(|guid| !context.is_new(guid.identity())) {
            out.push((repeated_guid(&guid), Some(SET_ASIDE)));
            self.markup.notes_mut().take_back(Item::GUID, SetAside::Element(published_guid(&guid)));
        }
    }

    fn mend(&mut self, _: &Violation, _: &mut Context) -> Option<&'static str> {
        fill_empty(&mut self.markup, Item::TITLE, &mut self.title);
        Some("filled `title` with an empty string")
    }
}

impl Mend for ChannelDraft {
    fn mend(&mut self, violation: &Violation, context: &mut Context) -> Option<&'static str> {
        let markup = &mut self.markup;
        match violation.field() {
            Channel::TITLE => Some(fill_empty(markup, Channel::TITLE, &mut self.title)),
            Channel::DESCRIPTION => Some(fill_empty(markup, Channel::DESCRIPTION, &mut self.description)),
            Channel::LINK => {
                let links = markup.elements().iter().filter(|element| element.name().is(namespace::ATOM, "link"));
                let mut own =
                    links.filter(|link| matches!(link.attribute("", "rel"), None | Some("alternate" | "self")));
                let site = own.find_map(|link| link.attribute("", "href")?.into_value().ok());
                Some(fill_site(markup, &mut self.link, site.or(context.address.as_ref().and_then(site_of))))
            }
            _ => None,
        }
    }
}

/// The root of the server that has `address`, whose own path or query may hold a token.
fn site_of(address: &Iri) -> Option<Uri> {
    Some(address.resolve(&"/".parse().ok()?).to_uri()).filter(|site| Uri::is_locator(site.as_str()))
}

/// Fills a `link` with the nearest address that the document has, or else `about:blank`.
pub(crate) fn fill_site(markup: &mut Markup, slot: &mut Option<Uri>, nearest: Option<Uri>) -> &'static str {
    let repair = if nearest.is_some() { "filled with the nearest address known" } else { "filled with `about:blank`" };
    fill(markup, Channel::LINK, slot, nearest.unwrap_or(Uri::BLANK));
    repair
}

fn element(name: &str, text: impl Display, markup: Option<&Markup>) -> Element {
    let mut element = Element::with_text(Name::known("", name), text.to_string());
    markup.into_iter().flat_map(Markup::published_attributes).for_each(|attribute| element.set_attribute(attribute));
    element
}

fn published_guid(guid: &Guid) -> Element {
    let mut element = element("guid", guid.value(), Some(guid.markup()));
    if !guid.is_permalink() && !guid.markup().notes().is_replaced(Guid::IS_PERMALINK) {
        element.set_attribute(Attribute::plain("isPermaLink", "false"));
    }
    element
}
