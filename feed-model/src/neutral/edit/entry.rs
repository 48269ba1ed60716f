//! Changes to one entry, and how each format holds them.

use std::collections::HashSet;
use std::fmt;

use super::bodies::Bodies;
use super::insert::taken_id;
use crate::atom::Text;
use crate::base::value::xml_string::trim;
use crate::convert::{Log, Target};
use crate::neutral::addresses::Walk;
use crate::neutral::sources::{BODY, SUMMARY, TITLE};
use crate::view::{Address, Budget, Of, Part, Scope};
use crate::{AnyEntry, Code, Document, Invalid, Iri, IriRef, Timestamp, Violation, XmlString, atom, rdf, rss, view};

const CHECKED: &str = "a setter takes any value of its own type";

/// The changes to make to one entry, in [`Document::edit_entries`](crate::Document::edit_entries).
///
/// A setter of text takes a string as plain text, [`Text::html`], or a [`view::Text`]. The text is escaped, or reduced
/// to plain text, as the format's field needs. Only a format's own setters, such as [`rss::Item::set_link`], take a
/// [`Nonstandard`](crate::Nonstandard) value.
#[derive(Clone)]
pub struct EntryEdit<'a> {
    entry: Part<'a>,
    /// A copy of the entry, once its HTML has been mapped. The changes are made to that.
    mapped: Option<AnyEntry>,
    changes: Changes,
    rules: &'a Rules,
    budget: Budget,
}

/// Compares what is asked for.
impl PartialEq for EntryEdit<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.mapped == other.mapped && self.changes == other.changes
    }
}

impl Eq for EntryEdit<'_> {}

impl fmt::Debug for EntryEdit<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("EntryEdit").field("changes", &self.changes).finish_non_exhaustive()
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Changes {
    title: Option<Text>,
    link: Option<Iri>,
    summary: Option<Text>,
    content: Option<Text>,
    body: Option<Text>,
    id: Option<XmlString>,
    published: Option<Timestamp>,
    updated: Option<Timestamp>,
    authors: Option<Vec<atom::Person>>,
    categories: Option<Vec<atom::Category>>,
    enclosures: Option<Vec<rss::Enclosure>>,
}

/// What the feed asks of an entry.
pub(super) struct Rules {
    target: Target,
    /// The ids of the other entries, as they are by now.
    ids: HashSet<XmlString>,
    needs_author: bool,
    budget: Budget,
}

impl Rules {
    /// `document` has the other entries, if they are known.
    pub fn new(target: Target, head: &view::Feed<'_>, document: Option<&Document>) -> Self {
        let ids = document.into_iter().flat_map(Document::unique_ids).map(XmlString::from).collect();
        let has_author = matches!(head.head.of, Of::AtomFeed(feed) if !feed.authors().is_empty());
        Rules { target, ids, needs_author: target == Target::Atom && !has_author, budget: Budget::default() }
    }

    /// The entry with the changes that `edit` asks for; `None` if it asks for none.
    pub fn ask<E>(
        &mut self,
        entry: &view::Entry<'_>,
        edit: impl FnOnce(&view::Entry<'_>, &mut EntryEdit<'_>) -> Result<(), E>,
    ) -> Result<Option<AnyEntry>, E> {
        let part = entry.part;
        let old_id = part.of.unique_id().and_then(|id| self.ids.take(&XmlString::from(id)));
        let budget = self.budget.clone();
        let mut asked = EntryEdit { entry: part, mapped: None, changes: Changes::default(), rules: self, budget };
        edit(entry, &mut asked)?;

        let EntryEdit { mapped, changes, budget, .. } = asked;
        self.budget = budget;
        // Atom allows an id twice, for a revision.
        if self.target != Target::Atom {
            self.ids.extend(changes.id.clone().or(old_id));
        }
        if changes == Changes::default() {
            return Ok(mapped);
        }
        Ok(Some(changes.place_body(entry).apply(mapped.unwrap_or_else(|| part.of.to_entry()), part.scope)))
    }

    fn check_id(&self, id: &XmlString) -> Result<(), Invalid> {
        let invalid = |error| Violation::of_value(&error, "RFC 4287, 4.2.6").at("id");
        match self.target {
            _ if id.is_empty() => {
                return Err(Violation::new(Code::MISSING, "`set_id`", "an id cannot be blank").at("id").into());
            }
            Target::Atom => drop(id.parse::<Iri>().map_err(invalid)?),
            Target::Rdf => drop(id.parse::<IriRef>().map_err(invalid)?),
            _ => {}
        }
        if self.ids.contains(id) { Err(taken_id(id)) } else { Ok(()) }
    }
}

impl EntryEdit<'_> {
    /// Sets the title. Outside Atom, HTML is reduced to plain text.
    pub fn set_title(&mut self, title: impl Into<Text>) {
        self.changes.title = Some(title.into());
    }

    /// Sets the address of the web page, which [`link`](view::Entry::link) then gives.
    ///
    /// The id stays, even if it was the old address. An entry without one is known by its link, so it gets a new
    /// [key](view::Entry::key), and readers may show it again.
    pub fn set_link(&mut self, link: Iri) {
        self.changes.link = Some(link);
    }

    /// Sets the summary: in RSS, the `description`. In JSON Feed, HTML is reduced to plain text.
    pub fn set_summary(&mut self, summary: impl Into<Text>) {
        self.changes.summary = Some(summary.into());
    }

    /// Sets the content: in RSS, `content:encoded`.
    pub fn set_content(&mut self, content: impl Into<Text>) {
        self.changes.content = Some(content.into());
    }

    /// Replaces what [`body`](view::Entry::body) gives: the summary if the entry has only that, else the content.
    pub fn set_body(&mut self, body: impl Into<Text>) {
        self.changes.body = Some(body.into());
    }

    /// Sets the id: in RSS 2.0 the `guid`, and in RSS 1.0 `rdf:about`. Readers will show the entry again.
    ///
    /// # Errors
    /// If it is blank, is no IRI where the format needs one, or is another entry's, which only Atom allows.
    pub fn set_id(&mut self, id: impl Into<XmlString>) -> Result<(), Invalid> {
        let id = XmlString::from(trim(&id.into()));
        self.rules.check_id(&id)?;
        self.changes.id = Some(id);
        Ok(())
    }

    /// Sets when the entry first appeared: in RSS 2.0 `pubDate`, to the second, and in RSS 1.0 `dc:date`.
    pub fn set_published(&mut self, date: Timestamp) {
        self.changes.published = Some(date);
    }

    /// Sets when the entry last changed: in RSS 2.0 `atom:updated`, and in RSS 1.0 `dcterms:modified`.
    pub fn set_updated(&mut self, date: Timestamp) {
        self.changes.updated = Some(date);
    }

    /// Replaces the entry's own authors. They go where [a conversion](crate::convert) would put them.
    ///
    /// # Errors
    /// If that leaves an Atom entry with no author, not even its feed's or its source's.
    pub fn set_authors(&mut self, authors: impl IntoIterator<Item = atom::Person>) -> Result<(), Invalid> {
        let authors: Vec<_> = authors.into_iter().collect();
        let source = if let Of::AtomEntry(entry) = self.entry.of { entry.source() } else { None };
        if authors.is_empty() && self.rules.needs_author && source.is_none_or(|source| source.authors().is_empty()) {
            let message = "an Atom entry needs an `author`, since its feed has none";
            return Err(Violation::new(Code::MISSING_AUTHOR, "RFC 4287, 4.1.2", message).at("authors").into());
        }
        self.changes.authors = Some(authors);
        Ok(())
    }

    /// Replaces the categories. RSS 2.0 has no place for a label, and RSS 1.0 and JSON Feed take only the terms.
    pub fn set_categories(&mut self, categories: impl IntoIterator<Item = atom::Category>) {
        self.changes.categories = Some(categories.into_iter().collect());
    }

    /// Replaces the attached files: in Atom the links with `rel="enclosure"`, and in JSON Feed `attachments`.
    pub fn set_enclosures(&mut self, enclosures: impl IntoIterator<Item = rss::Enclosure>) {
        self.changes.enclosures = Some(enclosures.into_iter().collect());
    }

    /// Replaces each body by what `map` makes of its HTML: the summary, the content, and their like in the built-in
    /// extensions, such as `content:encoded`, `itunes:summary` and `media:description`.
    ///
    /// Plain text is given as the HTML that shows it, and stays plain unless it gains a tag. A body that comes back
    /// the same is not touched, and a text that is set is not mapped.
    ///
    /// ```
    /// # use feed_model::{Document, rss};
    /// # let item = rss::Item::builder().description("<b>Advert</b> Rain").content_html("<b>Advert</b> All day").build()?;
    /// # let channel = rss::Channel::builder().title("News").link("https://example.org/").description("");
    /// # let mut document = Document::from(channel.item(item).build()?);
    /// document.edit_entries(|_, edit| edit.map_html(|html| html.replace("<b>Advert</b> ", "")));
    ///
    /// let entry = document.view().entries().next().unwrap();
    /// assert_eq!(entry.summary().unwrap().as_str(), "Rain");
    /// assert_eq!(entry.content().unwrap().as_str(), "All day");
    /// # Ok::<(), feed_model::Invalid>(())
    /// ```
    pub fn map_html(&mut self, mut map: impl FnMut(&str) -> String) {
        let entry = self.mapped.take().unwrap_or_else(|| self.entry.of.to_entry());
        self.mapped = Some(Bodies { map: &mut map }.entry(entry));
    }

    /// Replaces each address in the HTML and XHTML of `entry`, which is the one being edited, by what `map` gives.
    ///
    /// `map` gets every `href`, `src`, `srcset`, `poster` and `cite` but those within the text, such as `#note`. Each
    /// is resolved as far as it can be. With `None`, it stays as it is written. A text that is set is not mapped.
    ///
    /// ```
    /// # use feed_model::{Document, rss};
    /// # let item = rss::Item::builder().description("<IMG src='/a.png' alt=A>").build()?;
    /// # let channel = rss::Channel::builder().title("News").link("https://example.org/").description("");
    /// # let mut document = Document::from(channel.item(item).build()?);
    /// document.try_edit_entries(|entry, edit| {
    ///     edit.map_html_addresses(entry, |address| Some(format!("https://example.net/cache?{address}")))
    /// })?;
    ///
    /// let body = document.view().entries().next().unwrap().body().unwrap();
    /// assert_eq!(body.as_str(), "<IMG src='https://example.net/cache?https://example.org/a.png' alt=A>");
    /// # Ok::<(), feed_model::Invalid>(())
    /// ```
    ///
    /// # Errors
    /// If a long base adds more than 16 MiB to the addresses of all entries.
    pub fn map_html_addresses(
        &mut self,
        entry: &view::Entry<'_>,
        mut map: impl FnMut(&Address<'_>) -> Option<String>,
    ) -> Result<(), Invalid> {
        let budget = &mut self.budget;
        let mut visit = |reference: &str, scope: Scope<'_>| {
            budget.check().ok()?;
            // It would resolve to the address that the feed was fetched from.
            if scope.public().hides(reference) {
                return None;
            }
            let address = scope.resolve(reference)?;
            budget.charge_address(address.len().saturating_sub(reference.len())).ok()?;
            map(&address)
        };
        // A second call maps what the first one gave.
        let of = self.mapped.as_ref().map_or(self.entry.of, Of::any);
        let part = Part { of, markup: of.markup(), scope: entry.part.scope };
        let mapped = Walk { map: &mut visit, is_total: false }.entry(part, Scope::default());
        budget.check()?;
        self.mapped = Some(mapped);
        Ok(())
    }
}

impl Changes {
    /// `entry` with the changes made. `scope` is the one inside it.
    fn apply(mut self, mut entry: AnyEntry, scope: Scope<'_>) -> AnyEntry {
        // What the format has no place for is in each setter's documentation.
        let log = &mut Log::new(entry.target());
        if let Some(date) = self.published {
            entry = entry.with_published(date);
        }
        if let Some(date) = self.updated {
            entry = entry.with_updated(date);
        }
        if let Some(authors) = self.authors.take() {
            entry = entry.with_authors(authors, log);
        }
        if let Some(categories) = self.categories.take() {
            entry = entry.with_categories(categories, log);
        }
        if let Some(enclosures) = self.enclosures.take() {
            entry = entry.with_enclosures(enclosures, log);
        }
        if let Some(link) = &self.link {
            entry = entry.with_copies_of_link(link, scope);
        }
        if self.title.is_some() {
            entry = entry.without_copies_of(&TITLE, |part| part.title());
        }
        if self.summary.is_some() {
            entry = entry.without_copies_of(&SUMMARY, |part| part.summary());
        }
        if self.content.is_some() {
            entry = entry.without_copies_of(&BODY, |part| part.content());
        }
        let id = self.id.take();
        match &mut entry {
            AnyEntry::Atom(entry) => self.apply_to_atom(entry),
            AnyEntry::Rss(item) => self.apply_to_rss(item),
            AnyEntry::Rdf(item) => self.apply_to_rdf(item),
            #[cfg(feature = "json")]
            AnyEntry::Json(item) => self.apply_to_json(item),
        }
        match id {
            Some(id) => entry.with_id(&id, scope),
            None => entry,
        }
    }

    /// Makes a new body the summary or the content.
    fn place_body(mut self, entry: &view::Entry<'_>) -> Self {
        if let Some(body) = self.body.take() {
            let is_summary = self.content.is_none() && entry.content().is_none() && entry.summary().is_some();
            if is_summary {
                self.summary = Some(body);
            } else {
                self.content = Some(body);
            }
        }
        self
    }

    fn apply_to_atom(self, entry: &mut atom::Entry) {
        if let Some(title) = self.title {
            entry.set_title(title);
        }
        if let Some(link) = self.link {
            entry.set_page_link(link);
        }
        if let Some(summary) = self.summary {
            entry.set_summary(summary);
        }
        if let Some(content) = self.content {
            entry.set_content(content);
        }
    }

    fn apply_to_rss(self, item: &mut rss::Item) {
        if let Some(title) = self.title {
            item.set_title(title.to_plain());
        }
        if let Some(link) = self.link {
            item.set_link(link.to_uri()).expect(CHECKED);
        }
        if let Some(summary) = self.summary {
            item.set_description(summary);
        }
        if let Some(content) = self.content {
            item.set_content_html(content);
        }
    }

    fn apply_to_rdf(self, item: &mut rdf::Item) {
        if let Some(title) = self.title {
            item.set_title(title.to_plain());
        }
        if let Some(link) = self.link {
            item.set_link(link.to_uri()).expect(CHECKED);
        }
        if let Some(summary) = self.summary {
            item.set_description(summary);
        }
        if let Some(content) = self.content {
            item.set_content_html(content);
        }
    }

    #[cfg(feature = "json")]
    fn apply_to_json(self, item: &mut crate::json::Item) {
        if let Some(title) = self.title {
            item.set_title(title.to_plain());
        }
        if let Some(link) = self.link {
            item.set_url(link).expect(CHECKED);
        }
        if let Some(summary) = self.summary {
            item.set_summary(summary.to_plain());
        }
        match self.content {
            Some(content) if content.kind() == atom::TextKind::Plain => {
                item.replace_content(None, Some(content.as_str()))
            }
            // The item may offer both forms, and the old text must not outlive the old HTML.
            Some(content) => {
                let text = item.content_text().map(|_| content.to_plain());
                item.replace_content(Some(&rss::Html::from(&content).into_string()), text.as_deref());
            }
            None => {}
        }
    }
}
