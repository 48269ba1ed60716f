//! Converting one entry, or a few of its values, for a document that exists.

use super::ids::Ids;
use super::neutral::{Category, Node, Person, Text, TextKind};
use super::{Log, Target, gather, to_atom, to_rdf, to_rss};
use crate::formats::repair::Context;
use crate::view::{Of, Part, Scope};
use crate::{AnyEntry, Iri, LanguageTag, Timestamp, atom};

/// `entry` in the target's format, with `id` if that is given. Without a date, an Atom entry gets `date`.
pub(crate) fn entry(entry: &AnyEntry, id: Option<&Iri>, date: Option<Timestamp>, log: &mut Log) -> AnyEntry {
    let mut node = gather::entry(Part::new(Of::any(entry), Scope::default()), log);
    if let Some(id) = id {
        node.id = Some(id.to_string());
        node.key = None;
        // A merge records it in its own way.
        node.source.take_if(|_| matches!(log.target, Target::Rdf | Target::Json));
    }
    finish(node, date, log)
}

/// Values of an entry, for which the formats have different places.
#[derive(Default)]
pub(crate) struct Values {
    pub authors: Vec<atom::Person>,
    pub categories: Vec<atom::Category>,
    pub enclosures: Vec<atom::Link>,
    pub rights: Option<atom::Text>,
    /// `Some(None)` cancels the feed's.
    pub language: Option<Option<LanguageTag>>,
}

impl Values {
    /// An entry in the target's format that has these values, each where a conversion would put it.
    pub fn into_entry(self, log: &mut Log) -> AnyEntry {
        // Only Atom needs a name, even an empty one.
        let is_atom = log.target == Target::Atom;
        let person = |person: atom::Person| {
            let atom::PersonDraft { name, email, uri, markup } = person.into_draft();
            Person { name: name.filter(|name| is_atom || !name.is_empty()), email, uri, markup: gather::copy(&markup) }
        };
        let category = |category: atom::Category| {
            let atom::CategoryDraft { term, scheme, label, markup } = category.into_draft();
            Category {
                term: term.unwrap_or_default(),
                scheme: scheme.map(Into::into),
                label,
                markup: gather::copy(&markup),
            }
        };
        let text = |text: atom::Text| {
            let kind = if text.kind() == atom::TextKind::Plain { TextKind::Plain } else { TextKind::Html };
            Text { value: text.as_str().into(), kind, base: text.markup().base().cloned() }
        };
        let node = Node {
            authors: self.authors.into_iter().map(person).collect(),
            categories: self.categories.into_iter().map(category).collect(),
            enclosures: self.enclosures,
            rights: self.rights.map(text),
            language: self.language,
            ..Node::default()
        };
        finish(node, None, log)
    }
}

fn finish(node: Node, date: Option<Timestamp>, log: &mut Log) -> AnyEntry {
    let mut context = Context::default();
    context.updated = date;
    let ids = &mut Ids::new(&[]);
    match log.target {
        Target::Rss => to_rss::item(node, &mut context, log).into(),
        Target::Rdf => to_rdf::item(node, ids, &mut context, log).into(),
        #[cfg(feature = "json")]
        Target::Json => super::to_json::item(node, ids, &mut context, log).into(),
        _ => to_atom::entry(node, ids, &mut context, log).into(),
    }
}
