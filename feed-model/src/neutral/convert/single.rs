//! Converting one entry, for a document that exists.

use super::ids::Ids;
use super::{Log, Target, gather, to_atom, to_rdf, to_rss};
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
        if matches!(log.target, Target::Rdf | Target::Json) {
            node.source = None;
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
