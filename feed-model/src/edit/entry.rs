//! Changes to one entry, and how each format holds them.

use crate::atom::Text;
use crate::markup::Markup;
use crate::{Iri, XmlString, atom, html, rdf, rss, view};

const CHECKED: &str = "a setter takes any value of its own type";

/// The changes to make to one entry, in [`Document::edit_entries`](crate::Document::edit_entries).
///
/// A setter of text takes a string as plain text, [`Text::html`], or a [`view::Text`]. The text is escaped, or reduced
/// to plain text, as the format's field needs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EntryEdit {
    title: Option<Text>,
    link: Option<Iri>,
    summary: Option<Text>,
    content: Option<Text>,
    body: Option<Text>,
}

impl EntryEdit {
    /// Sets the title. Outside Atom, HTML is reduced to plain text.
    pub fn set_title(&mut self, title: impl Into<Text>) {
        self.title = Some(title.into());
    }

    /// Sets the address of the web page, which [`link`](view::Entry::link) then gives.
    ///
    /// The id stays, even if it was the old address. An entry without one is known by its link, so it gets a new
    /// [key](view::Entry::key), and readers may show it again.
    pub fn set_link(&mut self, link: Iri) {
        self.link = Some(link);
    }

    /// Sets the summary: in RSS, the `description`. In JSON Feed, HTML is reduced to plain text.
    pub fn set_summary(&mut self, summary: impl Into<Text>) {
        self.summary = Some(summary.into());
    }

    /// Sets the content: in RSS, `content:encoded`.
    pub fn set_content(&mut self, content: impl Into<Text>) {
        self.content = Some(content.into());
    }

    /// Replaces what [`body`](view::Entry::body) gives: the summary if the entry has only that, else the content.
    pub fn set_body(&mut self, body: impl Into<Text>) {
        self.body = Some(body.into());
    }

    pub(super) fn new() -> Self {
        EntryEdit { title: None, link: None, summary: None, content: None, body: None }
    }

    /// Makes a new body the summary or the content.
    pub(super) fn place_body(mut self, entry: &view::Entry<'_>) -> Self {
        if let Some(body) = self.body.take() {
            let is_summary = self.content.is_none() && entry.content().is_none() && entry.summary().is_some();
            *(if is_summary { &mut self.summary } else { &mut self.content }) = Some(body);
        }
        self
    }

    pub(super) fn apply_to_atom(self, entry: &mut atom::Entry) {
        if let Some(title) = self.title {
            entry.set_title(in_place_of(Some(entry.title().markup()), title));
        }
        if let Some(link) = self.link {
            entry.set_page_link(link);
        }
        if let Some(summary) = self.summary {
            entry.set_summary(in_place_of(entry.summary().map(Text::markup), summary));
            entry.refill_content();
        }
        if let Some(content) = self.content {
            entry.set_content(in_place_of(entry.content().map(atom::Content::markup), content));
        }
    }

    pub(super) fn apply_to_rss(self, item: &mut rss::Item) {
        self.title.inspect(|title| item.set_title(rss_title(title)));
        self.link.inspect(|link| item.set_link(link.to_uri()).expect(CHECKED));
        self.summary.inspect(|summary| item.set_description(summary.to_html()));
        self.content.inspect(|content| item.set_content_html(content.to_html()));
    }

    pub(super) fn apply_to_rdf(self, item: &mut rdf::Item) {
        self.title.inspect(|title| item.set_title(rss_title(title)));
        self.link.inspect(|link| item.set_link(link.to_uri()).expect(CHECKED));
        self.summary.inspect(|summary| item.set_description(summary.to_html()));
        self.content.inspect(|content| item.set_content_html(content.to_html()));
    }

    #[cfg(feature = "json")]
    pub(super) fn apply_to_json(self, item: &mut crate::json::Item) {
        self.title.inspect(|title| item.set_title(title.to_plain()));
        self.link.inspect(|link| item.set_url(link).expect(CHECKED));
        if let Some(summary) = self.summary {
            item.set_summary(summary.to_plain());
            item.refill_content();
        }
        match self.content {
            Some(content) if content.kind() == atom::TextKind::Plain => {
                item.replace_content(None, Some(content.as_str()))
            }
            // The item may offer both forms, and the old text must not outlive the old HTML.
            Some(content) => {
                let text = item.content_text().map(|_| content.to_plain());
                item.replace_content(Some(content.as_str()), text.as_deref());
            }
            None => {}
        }
    }
}

/// `new` with the base, language and foreign attributes of the text that it replaces, unless it has its own.
pub(super) fn in_place_of(old: Option<&Markup>, mut new: Text) -> Text {
    if let Some(old) = old.filter(|_| new.markup().is_empty()) {
        let markup = new.markup_mut();
        old.base().inspect(|&base| markup.set_base(Some(base.clone())));
        old.lang().inspect(|&lang| markup.set_lang(Some(lang.clone())));
        if old.cancels_lang() {
            markup.cancel_lang();
        }
        old.attributes().iter().for_each(|attribute| markup.push_attribute(attribute.clone()));
    }
    new
}

pub(super) fn rss_title(title: &Text) -> XmlString {
    html::guessable(title.to_plain().into())
}
