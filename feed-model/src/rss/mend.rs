//! The repairs of RSS 2.0's containers.

use std::collections::HashSet;
use std::fmt::Display;
use std::hash::Hash;

use super::*;
use crate::markup::note::Kind;
use crate::markup::{Attribute, Element, Markup, Name, SetAside};
use crate::repair::{Context, Mend, Mended, SET_ASIDE, fill, fill_empty};
use crate::{Code, IntoValue, MediaType, Uri, Violation, namespace};

impl Mend for CategoryDraft {}
impl Mend for SourceDraft {}

impl Mend for CloudDraft {
    fn mend(&mut self, violation: &Violation, _: &mut Context) -> Option<&'static str> {
        let field = Some(violation.field()).filter(|field| *field == "register_procedure")?;
        Some(fill_empty(&mut self.markup, field, &mut self.register_procedure))
    }
}

impl Mend for EnclosureDraft {
    fn mend(&mut self, violation: &Violation, _: &mut Context) -> Option<&'static str> {
        match violation.field() {
            "length" => {
                fill(&mut self.markup, "length", &mut self.length, 0u64);
                Some("filled with 0, which stands for an unknown length")
            }
            "media_type" => {
                fill(&mut self.markup, "media_type", &mut self.media_type, MediaType::OCTET_STREAM);
                Some("filled with `application/octet-stream`")
            }
            _ => None,
        }
    }
}

impl Mend for GuidDraft {
    fn mend(&mut self, violation: &Violation, _: &mut Context) -> Option<&'static str> {
        if violation.code() != Code::INVALID_PERMALINK {
            return None;
        }
        self.is_permalink = Some(false);
        if self.markup.aside("is_permalink").is_none() {
            self.markup.note_respelled_attribute("is_permalink", "isPermaLink", "true", &false);
        } else {
            self.markup.note("is_permalink", Kind::Respelled);
        }
        Some("set `isPermaLink` to `false`")
    }
}

impl Mend for ImageDraft {
    fn mend(&mut self, violation: &Violation, context: &mut Context) -> Option<&'static str> {
        let markup = &mut self.markup;
        match violation.field() {
            // `<image>https://example.org/logo.png</image>`
            "url" => {
                let Some(SetAside::Text(text)) = markup.aside("url") else { return None };
                self.url = Some(text.trim().into_value().ok()?);
                markup.note("url", Kind::Respelled);
                Some("took the text as the address")
            }
            "title" => Some(fill_empty(markup, "title", &mut self.title)),
            "link" => Some(fill_site(markup, &mut self.link, context.site.clone().or(self.url.clone()))),
            field @ ("width" | "height") => {
                let size = if field == "width" { self.width.take() } else { self.height.take() };
                if !markup.is_replaced(field) {
                    markup.note_first(field, SetAside::Element(element(field, size?, markup.child(field))));
                }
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
            "title" => &mut self.title,
            "description" => &mut self.description,
            "name" => &mut self.name,
            _ => return None,
        };
        Some(fill_empty(&mut self.markup, violation.field(), slot))
    }
}

impl Mend for SkipHoursDraft {
    fn mend(&mut self, _: &Violation, _: &mut Context) -> Option<&'static str> {
        keep_distinct(&mut self.hours, |&hour| hour < 24, "hours", "hour", &mut self.markup)
    }
}

impl Mend for SkipDaysDraft {
    fn mend(&mut self, _: &Violation, _: &mut Context) -> Option<&'static str> {
        keep_distinct(&mut self.days, |_| true, "days", "day", &mut self.markup)
    }
}

/// Mends all violations of a list at once; later calls find nothing left to do.
fn keep_distinct<T: Copy + Eq + Hash + Display>(
    values: &mut Vec<T>,
    is_legal: fn(&T) -> bool,
    field: &'static str,
    name: &str,
    markup: &mut Markup,
) -> Option<&'static str> {
    let mut seen = HashSet::new();
    values.retain(|value| {
        let keep = is_legal(value) && seen.insert(*value);
        if !keep {
            markup.note(field, Kind::Aside(SetAside::Element(element(name, value, None)), seen.len() as u32));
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
            // A guid whose name was misspelled is kept as published already.
            if !self.markup.is_replaced("guid") {
                self.markup.note_first("guid", SetAside::Element(published_guid(&guid)));
            }
        }
    }

    fn mend(&mut self, _: &Violation, _: &mut Context) -> Option<&'static str> {
        fill_empty(&mut self.markup, "title", &mut self.title);
        Some("filled `title` with empty text")
    }
}

impl Mend for ChannelDraft {
    fn mend(&mut self, violation: &Violation, context: &mut Context) -> Option<&'static str> {
        let markup = &mut self.markup;
        match violation.field() {
            "title" => Some(fill_empty(markup, "title", &mut self.title)),
            "description" => Some(fill_empty(markup, "description", &mut self.description)),
            "link" => {
                let links = markup.elements().iter().filter(|element| element.name().is(namespace::ATOM, "link"));
                let mut own =
                    links.filter(|link| matches!(link.attribute("", "rel"), None | Some("alternate" | "self")));
                let site = own.find_map(|link| link.attribute("", "href")?.into_value().ok());
                Some(fill_site(markup, &mut self.link, site.or(context.address.as_ref().map(|iri| iri.to_uri()))))
            }
            _ => None,
        }
    }
}

/// Fills a `link` with the nearest address that the document has, or else `about:blank`.
pub(crate) fn fill_site(markup: &mut Markup, slot: &mut Option<Uri>, nearest: Option<Uri>) -> &'static str {
    let repair = if nearest.is_some() { "filled with the nearest address known" } else { "filled with `about:blank`" };
    fill(markup, "link", slot, nearest.unwrap_or(Uri::BLANK));
    repair
}

fn element(name: &str, text: impl Display, markup: Option<&Markup>) -> Element {
    let mut element = Element::with_text(Name::known("", name), text.to_string());
    markup.into_iter().flat_map(Markup::published_attributes).for_each(|attribute| element.set_attribute(attribute));
    element
}

fn published_guid(guid: &Guid) -> Element {
    let mut element = element("guid", guid.value(), Some(guid.markup()));
    if !guid.is_permalink() && !guid.markup().is_replaced("is_permalink") {
        element.set_attribute(Attribute::plain("isPermaLink", "false"));
    }
    element
}
