//! The repairs of Atom's containers.

use std::borrow::Cow;

use super::*;
use crate::base::value::xml_string::trim;
use crate::formats::repair::{Context, Mend, Mended, fill, fill_date, fill_empty};
use crate::markup::{Markup, SetAside};
use crate::{Code, Timestamp, Violation};

impl Mend for CategoryDraft {}
impl Mend for GeneratorDraft {}
impl Mend for InlineContentDraft {}
impl Mend for ExternalContentDraft {}

impl Mend for LinkDraft {
    /// The default that stands for an unreadable `rel` is not the publisher's.
    #[inline]
    fn admit(&mut self, _: &mut Context, _: &mut Vec<Mended>) {
        if self.rel.is_none() && self.markup.notes().aside(Link::REL).is_some() {
            fill(&mut self.markup, Link::REL, &mut self.rel, Rel::ALTERNATE);
        }
    }

    /// `<link>https://example.org/</link>`, as RSS has it.
    fn mend(&mut self, _: &Violation, _: &mut Context) -> Option<&'static str> {
        let text =
            Some(trim(self.markup.text())).filter(|text| !text.is_empty() && !text.contains(char::is_whitespace))?;
        self.href = Some(crate::IriRef::escape(text).ok()?);
        self.markup.notes_mut().respell(Link::HREF);
        Some("took the text as the address")
    }
}

impl Mend for PersonDraft {
    fn mend(&mut self, _: &Violation, _: &mut Context) -> Option<&'static str> {
        // `<author>Example Editor</author>`
        if let Some(SetAside::Text(text)) = self.markup.notes().aside(Person::NAME) {
            self.name = Some(trim(text).into());
            self.markup.notes_mut().respell(Person::NAME);
            return Some("took the text as the name");
        }
        let address = self.email.as_ref().map(|email| email.as_str()).or(self.uri.as_ref().map(|uri| uri.as_str()));
        if address.is_none() && self.markup.is_empty() && self.markup.set_aside().next().is_none() {
            return None;
        }
        fill(&mut self.markup, Person::NAME, &mut self.name, address.unwrap_or_default());
        Some("filled with the person's address, if any")
    }
}

impl Mend for SourceDraft {
    fn salvage(&mut self, found: &mut Vec<Violation>) {
        make_related(&mut self.links, found);
    }

    fn mend(&mut self, violation: &Violation, _: &mut Context) -> Option<&'static str> {
        demote(&mut self.links, violation)
    }
}

impl Mend for EntryDraft {
    fn salvage(&mut self, found: &mut Vec<Violation>) {
        make_related(&mut self.links, found);
    }

    #[inline]
    fn admit(&mut self, context: &mut Context, _: &mut Vec<Mended>) {
        context.latest = context.latest.max(self.updated.or(self.published));
    }

    fn mend(&mut self, violation: &Violation, context: &mut Context) -> Option<&'static str> {
        let markup = &mut self.markup;
        Some(match (violation.code(), violation.field()) {
            (Code::MISSING, Entry::ID) => {
                let id = match identity(markup, &self.links) {
                    Some(name) => context.entry_id(&[&name]),
                    None => {
                        let content = self.content.as_ref().and_then(Content::as_text);
                        let [title, summary, content] = [self.title.as_ref(), self.summary.as_ref(), content]
                            .map(|text| text.map_or("", Text::as_str));
                        let date = self.published.or(self.updated).map(|date| date.to_rfc3339());
                        context.entry_id(&[title, summary, content, &date.unwrap_or_default()])
                    }
                };
                fill(markup, Entry::ID, &mut self.id, id);
                "filled with a UUID named after the feed and the entry"
            }
            (Code::MISSING, Entry::TITLE) => fill_empty(markup, Entry::TITLE, &mut self.title),
            (Code::MISSING, Entry::UPDATED) => {
                let candidates =
                    [(self.published, "filled from `published`"), (context.updated, "filled from the feed's")];
                fill_date(markup, Entry::UPDATED, &mut self.updated, &candidates)
            }
            (Code::MISSING_BODY, _) => match self.summary.clone() {
                Some(summary) => {
                    fill(markup, Entry::CONTENT, &mut self.content, summary);
                    "filled `content` from `summary`"
                }
                None => fill_empty(markup, Entry::CONTENT, &mut self.content),
            },
            (Code::MISSING_SUMMARY, _) => fill_empty(markup, Entry::SUMMARY, &mut self.summary),
            _ => demote(&mut self.links, violation)?,
        })
    }
}

impl Mend for FeedDraft {
    fn salvage(&mut self, found: &mut Vec<Violation>) {
        make_related(&mut self.links, found);
        // Where other entries have an author, one without is the fault of that entry, and not of the feed.
        let has_author = |entry: &Entry| !entry.nearest_authors().is_empty();
        if self.authors.is_empty() && self.entries.iter().any(has_author) {
            let entries = self.entries.iter().enumerate();
            let lacking =
                entries.filter_map(|(index, entry)| Some(missing_author(&[], entry)?.at_index("entries", index)));
            // The check has reported the first.
            found.extend(lacking.skip(1));
            self.entries.retain(has_author);
        }
    }

    fn mend(&mut self, violation: &Violation, context: &mut Context) -> Option<&'static str> {
        let markup = &mut self.markup;
        let title = self.title.as_ref().map_or(Cow::Borrowed(""), Text::to_plain);
        Some(match (violation.code(), violation.field()) {
            (Code::MISSING, Feed::ID) => {
                let id = Context::feed_id(&[&identity(markup, &self.links).unwrap_or(title)]);
                fill(markup, Feed::ID, &mut self.id, id);
                "filled with a UUID named after the feed"
            }
            (Code::MISSING, Feed::TITLE) => fill_empty(markup, Feed::TITLE, &mut self.title),
            (Code::MISSING, Feed::UPDATED) => {
                // One wording for both, since a poll reports this too, and has not read the entries that it skips.
                fill(markup, Feed::UPDATED, &mut self.updated, context.latest.unwrap_or(Timestamp::UNIX_EPOCH));
                "filled from the latest entry, or else with the Unix epoch"
            }
            (Code::MISSING_AUTHOR, _) => {
                self.authors.push(Person::filled(trim(&title)));
                "gave the feed an author named after its title"
            }
            _ => demote(&mut self.links, violation)?,
        })
    }
}

impl FeedDraft {
    /// Tells `context` what the entries that follow may be repaired from.
    pub(crate) fn introduce(&self, context: &mut Context) {
        context.updated = self.updated;
        let id = self.id.as_ref().map(|id| id.as_str().into()).or_else(|| identity(&self.markup, &self.links));
        context.name_feed(&id.unwrap_or(self.title.as_ref().map_or("", Text::as_str).into()));
    }
}

impl Entry {
    /// The entry as a document, with an empty author if it needs one.
    pub(crate) fn into_authored(self, out: &mut Vec<Mended>) -> Option<AuthoredEntry> {
        let Err(invalid) = AuthoredEntry::try_from(self.clone()) else { return self.try_into().ok() };
        out.extend(
            invalid.violations().iter().map(|violation| (violation.clone(), Some("added an author with no name"))),
        );
        let mut draft = self.into_draft();
        draft.authors.push(Person::filled(""));
        draft.finish().ok()?.try_into().ok()
    }
}

/// What best stands for an id that is absent or no IRI: that id as published, else the alternate or first link.
fn identity<'a>(markup: &'a Markup, links: &'a [Link]) -> Option<Cow<'a, str>> {
    let published = markup.notes().aside(Entry::ID).map(|id| trim(&id.text()).to_owned()).filter(|id| !id.is_empty());
    let link = || links.iter().find(|link| link.is_alternate()).or(links.first());
    published.map(Cow::Owned).or_else(|| Some(link()?.href().as_str().into()))
}

fn demote(links: &mut [Link], violation: &Violation) -> Option<&'static str> {
    let [("links", Some(index))] = *violation.steps() else { return None };
    links.get_mut(index)?.demote();
    Some("changed `rel` to `related`")
}

/// Like [`demote`], for each repeated alternate link, with no note.
fn make_related(links: &mut [Link], found: &[Violation]) {
    for violation in found {
        if let [("links", Some(index))] = *violation.steps() {
            links[index].set_rel(Rel::RELATED).expect("a setter takes any value of its own type");
        }
    }
}
