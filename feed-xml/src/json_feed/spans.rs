//! Where in the text a part of a JSON Feed stands. Only the validator asks, so the reader keeps no places.

use std::collections::HashMap;

use feed_model::__private::read::Step;
use feed_model::__private::text::trim;
use feed_model::json::Feed;

use super::syntax::{Json, Root};
use crate::nodes::Nodes;
use crate::read::json_start;
use crate::report::Span;

/// The place that each of `paths` leads to: a member of the feed or of an item, or else the nearest object around it.
/// `feed` was read from `text`.
pub(crate) fn spans<'s>(text: &str, feed: &Feed, paths: impl Iterator<Item = &'s [Step]>) -> Vec<Span> {
    let start = json_start(text).unwrap_or_default();
    // The text has been read within the limit.
    let root = Root::new(&text[start..], Nodes::new(usize::MAX)).ok();
    let head: Vec<_> = root.iter().flat_map(|root| root.json().members()).collect();
    let written = member(&head, "items").and_then(Json::elements).unwrap_or_default();
    let is_whole = written.len() == feed.items().len();
    let mut written = written.into_iter().map(|item| (item, Vec::from_iter(item.members())));
    // Where the reader has set items aside, the others are told by their ids.
    let has_id = |pairs: &[_], id| {
        member(pairs, "id").is_some_and(|own| trim(&own.string().unwrap_or(own.0.into())) == trim(id))
    };
    let items: Vec<_> =
        feed.items().iter().map_while(|item| written.find(|(_, pairs)| is_whole || has_id(pairs, item.id()))).collect();
    // An object may have very many members, and as many faults in one of them.
    let mut known = HashMap::new();
    let mut find = |item, pairs, name| *known.entry((item, name)).or_insert_with(|| member(pairs, name));
    let span = |steps: &[Step]| {
        let value = match *steps {
            [("items", Some(index)), ref inner @ ..] => items.get(index).map(|(item, pairs)| {
                inner.first().and_then(|&(name, _)| find(Some(index), pairs, name)).unwrap_or(*item)
            }),
            [(name, _), ..] => find(None, &head, name),
            [] => None,
        };
        value.map_or(start..start + 1, |value| {
            let start = value.0.as_ptr().addr() - text.as_ptr().addr();
            start..start + value.0.len()
        })
    };
    paths.map(span).collect()
}

fn member<'a>(pairs: &[(Json<'a>, Json<'a>)], name: &str) -> Option<Json<'a>> {
    pairs.iter().find(|(own, _)| own.string().is_some_and(|own| own == name)).map(|(_, value)| *value)
}
