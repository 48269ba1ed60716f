//! Adding an entry of any format.

use super::entries::typed;
use super::lone_entry;
use crate::base::violation::quoted;
use crate::convert::{self, Difference, Log};
use crate::formats::walk::{Container, FieldMut};
use crate::markup::SetAside;
use crate::view::Of;
use crate::{AnyEntry, Code, Document, Invalid, Violation, atom, rdf};

impl Document {
    /// Adds an entry before the one at `index`, converting it if it is of another format, and gives what that loses.
    ///
    /// An entry from the lenient reader comes in its repaired form, and what was set aside in it is a loss. To take an
    /// entry with its base and all that it inherits, use [`merge`](Self::merge).
    ///
    /// ```
    /// # use feed_model::{Document, atom, rss};
    /// let channel = rss::Channel::builder().title("News").link("https://example.org/").description("");
    /// let mut document = Document::from(channel.build()?);
    /// let entry = atom::Entry::builder().permalink("https://example.org/1").title("One").updated("2026-03-01");
    /// let losses = document.insert_entry(0, entry.build()?)?;
    ///
    /// assert!(losses.is_empty());
    /// assert_eq!(document.view().entries().next().unwrap().link().unwrap(), "https://example.org/1");
    /// # Ok::<(), feed_model::Invalid>(())
    /// ```
    ///
    /// # Errors
    /// If `index` is past the end, another entry has the id (which Atom allows, for a revision), an Atom entry would
    /// have no author, or this is an Atom Entry Document. Then nothing changes.
    pub fn insert_entry(&mut self, index: usize, entry: impl Into<AnyEntry>) -> Result<Vec<Difference>, Invalid> {
        let count = self.entry_count();
        if index > count {
            let message = format!("the index {index} is past the end of the feed, which has {count} entries");
            return Err(Violation::new(Code::INVALID_VALUE, "`insert_entry`", message).into());
        }
        let mut log = Log::new(self.entry_target());
        log.entry = Some(index);
        let entry = match entry.into() {
            entry if entry.target() == log.target => entry.repaired(Some(&mut log)),
            entry => convert::entry(&entry, None, self.view().updated(), &mut log).repaired(None),
        };
        if let Some(id) = Of::any(&entry).unique_id().filter(|id| self.unique_ids().any(|taken| taken == *id)) {
            return Err(taken_id(id));
        }
        self.insert_entries(index, vec![entry])?;
        Ok(log.into_losses())
    }

    /// For entries in this format whose ids are free.
    pub(super) fn insert_entries(&mut self, index: usize, entries: Vec<AnyEntry>) -> Result<(), Invalid> {
        if !entries.is_empty()
            && let Some(channel) = rdf::empty::reopen(self)
        {
            *self = rdf::ChannelDraft { items: typed(entries)?, ..channel }.finish()?.into();
            return Ok(());
        }
        match self {
            Document::Atom(feed) => {
                let entries: Vec<atom::Entry> = typed(entries)?;
                if let Some(violation) = entries.iter().find_map(|entry| atom::missing_author(feed.authors(), entry)) {
                    return Err(violation.into());
                }
                feed.entries_mut().splice(index..index, entries);
            }
            Document::AtomEntry(_) => return Err(lone_entry(Code::WRONG_FORMAT, "cannot take another entry")),
            Document::Rss(channel) => drop(channel.items_mut().splice(index..index, typed(entries)?)),
            Document::Rdf(channel) => channel.items_mut().insert_all(index, typed(entries)?),
            #[cfg(feature = "json")]
            Document::Json(feed) => drop(feed.items_mut().splice(index..index, typed(entries)?)),
        }
        Ok(())
    }

    /// The ids that the format wants distinct.
    pub(super) fn unique_ids(&self) -> impl Iterator<Item = &str> {
        Of::entries(self).filter_map(Of::unique_id).chain(self.head_ids())
    }

    /// Those of them that are no entry's: the `rdf:about` of an RSS 1.0 channel, its image and its text input.
    fn head_ids(&self) -> impl Iterator<Item = &str> {
        let ids = match self {
            Document::Rdf(it) => {
                [Some(it.about()), it.image().map(|it| it.about()), it.text_input().map(|it| it.about())]
                    .map(|about| Some(about?.as_str()))
            }
            Document::Rss(it) if rdf::empty::reopen(self).is_some() => rdf::empty::abouts(it),
            _ => [None; 3],
        };
        ids.into_iter().flatten()
    }
}

pub(super) fn taken_id(id: &str) -> Invalid {
    let message = format!("the feed has the id {} already; give each entry its own", quoted(id));
    Violation::new(Code::REPEATED_ID, "the rule of distinct ids", message).at("id").into()
}

impl<'a> Of<'a> {
    /// The entry's id, if its format wants that distinct.
    pub(super) fn unique_id(self) -> Option<&'a str> {
        match self {
            Of::RssItem(item) => item.guid().map(|guid| guid.identity()),
            Of::RdfItem(item) => Some(item.about().as_str()),
            #[cfg(feature = "json")]
            Of::JsonItem(item) => Some(crate::base::value::xml_string::trim(item.id())),
            _ => None,
        }
    }
}

impl AnyEntry {
    /// The entry without the notes on its repairs, which `as_published` would undo: in another feed a missing id
    /// would be filled differently, and a relative link lead elsewhere.
    pub(super) fn repaired(mut self, log: Option<&mut Log>) -> AnyEntry {
        let mut set_aside = Vec::new();
        forget_repairs(self.container_mut(), &mut set_aside);
        if let Some(log) = log {
            for aside in set_aside {
                log.lose("markup", format!("{} breaks a rule, and was set aside", describe(&aside)));
            }
        }
        self
    }
}

/// Drops the reader's notes in all of `container`, and collects what was set aside and has no repaired form.
fn forget_repairs(container: &mut dyn Container, set_aside: &mut Vec<SetAside>) {
    container.edit_fields(&mut |_, field, _| {
        let child: Option<&mut dyn Container> = match field {
            FieldMut::Child(child) => Some(child),
            FieldMut::Text(text) => text.get_mut().map(|text| text as _),
            FieldMut::Content(content) => content.as_mut().map(atom::Content::container_mut),
            _ => None,
        };
        if let Some(child) = child {
            forget_repairs(child, set_aside);
        }
    });
    set_aside.extend(container.own_markup_mut().forget_repairs());
}

fn describe(aside: &SetAside) -> String {
    match aside {
        SetAside::Element(element) => format!("the element {}", quoted(&element.name().to_string())),
        SetAside::Attribute(attribute) => format!("the attribute {}", quoted(&attribute.name().to_string())),
        SetAside::Text(text) => format!("the text {}", quoted(text)),
    }
}
