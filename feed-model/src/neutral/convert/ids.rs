//! The id that each entry gets in a format that needs one.

use std::collections::HashSet;
use std::str::FromStr;

use super::log::Log;
use super::neutral::{Node, absolute};
use crate::base::violation::quoted;
use crate::formats::repair::Context;
use crate::markup::{Field, Markup};
use crate::{Iri, ValueError};

/// The ids in use. The repairs for a repeated or missing id would go by an entry's place, which changes as a feed grows.
pub(super) struct Ids(HashSet<String>);

impl Ids {
    pub fn new(entries: &[Node]) -> Self {
        Ids(entries.iter().filter_map(|entry| entry.id.clone()).collect())
    }

    /// The entry's own id if it is a `T` and no earlier entry's. Otherwise one is filled, with a note on `field`.
    ///
    /// Even Atom gets distinct ids, since a repeated one makes an entry a revision of another (RFC 4287, 4.1.1).
    pub fn choose<T: FromStr<Err = ValueError> + From<Iri>>(
        &mut self,
        node: &Node,
        (markup, field): (&mut Markup, Field),
        context: &Context,
        log: &mut Log,
    ) -> T {
        let id = match (node.id.as_deref(), &node.key) {
            (Some(id), None) => match log.parse("id", Some(id)) {
                Some(id) => return id,
                None => context.entry_id(&[id]),
            },
            (id, key) => {
                if let Some(id) = id {
                    log.lose("id", format!("an earlier entry has the id {} too", quoted(id)));
                }
                // Readers know an entry without an id by its link.
                let link = absolute(node.link.as_ref()).filter(|link| id.is_none() && self.0.insert(link.to_string()));
                link.unwrap_or_else(|| context.entry_id(&[key.as_deref().unwrap_or_default()]))
            }
        };
        log.fill("id", format!("an entry needs an id: filled with {}", quoted(id.as_str())));
        markup.notes_mut().fill(field);
        id.into()
    }
}
