//! The repairs of JSON Feed's containers.

use super::*;
use crate::base::value::xml_string::trim;
use crate::formats::repair::{Context, Mend, Mended, fill, fill_empty};
use crate::markup::{Attribute, Field, Markup, SetAside};
use crate::{Code, MediaType, Violation, XmlString};

impl Mend for AuthorDraft {}
impl Mend for HubDraft {}

impl Mend for AttachmentDraft {
    fn mend(&mut self, violation: &Violation, _: &mut Context) -> Option<&'static str> {
        (violation.field() == Attachment::MIME_TYPE).then(|| {
            fill(&mut self.markup, Attachment::MIME_TYPE, &mut self.mime_type, MediaType::OCTET_STREAM);
            "filled with `application/octet-stream`"
        })
    }
}

impl Mend for ItemDraft {
    fn admit(&mut self, context: &mut Context, out: &mut Vec<Mended>) {
        if let Some(id) = self.id.take_if(|id| !trim(id).is_empty() && !context.is_new(trim(id))) {
            keep(&mut self.markup, Item::ID, id.clone());
            out.push((item::repeated(trim(&id)), Some(self.fill_id(trim(&id), context))));
        }
    }

    fn mend(&mut self, violation: &Violation, context: &mut Context) -> Option<&'static str> {
        match (violation.code(), violation.field()) {
            (Code::MISSING, Item::ID) => {
                if let Some(blank) = self.id.take() {
                    keep(&mut self.markup, Item::ID, blank);
                }
                Some(self.fill_id("", context))
            }
            (Code::MISSING_BODY, _) => {
                let text = self.summary.clone().unwrap_or_default();
                fill(&mut self.markup, Item::CONTENT_TEXT, &mut self.content_text, text);
                Some("filled `content_text` from `summary`, if any")
            }
            _ => None,
        }
    }
}

impl ItemDraft {
    fn fill_id(&mut self, published: &str, context: &mut Context) -> &'static str {
        let mut id = match &self.url {
            Some(url) => context.entry_id(&[published, url.as_str()]),
            None => {
                let [title, html, text] =
                    [&self.title, &self.content_html, &self.content_text].map(|text| text.as_deref().unwrap_or(""));
                let date = self.date_published.map(|date| date.to_rfc3339()).unwrap_or_default();
                context.entry_id(&[published, title, html, text, &date])
            }
        };
        // Items that are alike in all of that are told apart by their place.
        while !context.is_new(id.as_str()) {
            id = context.entry_id(&[id.as_str(), &context.ids_seen().to_string()]);
        }
        self.id = Some(id.into());
        self.markup.notes_mut().fill(Item::ID);
        "filled with a UUID named after the feed and the item"
    }
}

impl Mend for FeedDraft {
    fn mend(&mut self, violation: &Violation, _: &mut Context) -> Option<&'static str> {
        match violation.field() {
            Feed::TITLE => Some(fill_empty(&mut self.markup, Feed::TITLE, &mut self.title)),
            Feed::NEXT_URL => {
                keep(&mut self.markup, Feed::NEXT_URL, self.next_url.take()?.into());
                Some("set aside")
            }
            _ => None,
        }
    }
}

/// Keeps a member that is replaced or dropped.
fn keep(markup: &mut Markup, field: Field, value: XmlString) {
    markup.notes_mut().take_back(field, SetAside::Attribute(Attribute::plain(field.name(), value)));
}
