//! Converting one entry, for a document that exists.

use super::ids::Ids;
use super::{Log, Target, gather, neutral, to_atom, to_rdf, to_rss};
use crate::atom::{self, Rel};
use crate::formats::repair::Context;
use crate::view::{Of, Part, Scope};
use crate::{AnyEntry, Iri, Timestamp};

/// `entry` in the target's format, with `id` if that is given. Without a date, an Atom entry gets `date`.
pub(crate) fn entry(entry: &AnyEntry, id: Option<&Iri>, date: Option<Timestamp>, log: &mut Log) -> AnyEntry {
    let mut node = gather::entry(Part::new(Of::any(entry), Scope::default()), log);
    if let Some(id) = id {
        node.id = Some(id.to_string());
        node.key = None;
        // A merge records it in its own way.
        if matches!(log.target, Target::Rdf | Target::Json)
            && let Some(source) = node.source.take()
        {
            log.no_place_if(has_details(&source, log.target), "source", "the details of a source");
        }
    }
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

/// Whether `source` says more than a merge records. Its authors and rights go on the entry.
fn has_details(source: &atom::Source, target: Target) -> bool {
    let is_recorded = |link: &atom::Link| link.is_alternate() || link.rel().means(&Rel::SELF);
    source.links().iter().any(|link| !is_recorded(link) || neutral::has_details(link))
        || source.subtitle().is_some()
        || source.generator().is_some()
        || source.icon().or(source.logo()).is_some()
        || !source.contributors().is_empty()
        || !source.categories().is_empty()
        || !source.markup().elements().is_empty()
        || !source.markup().attributes().is_empty()
        || (target == Target::Json && source.updated().is_some())
}
