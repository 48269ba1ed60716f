//! Where in the text a part of a JSON Feed stands. Only the validator asks, so the reader keeps no places.

use feed_model::__private::read::Step;
use feed_model::__private::text::trim;
use feed_model::json::Feed;

use super::syntax::{Json, Pairs, leading_object};
use crate::read::json_start;
use crate::report::Span;

pub(crate) struct Spans<'a> {
    text: &'a str,
    start: usize,
    head: Pairs<'a>,
    /// Of each item of the model, as far as they are found.
    items: Vec<(Json<'a>, Pairs<'a>)>,
}

impl<'a> Spans<'a> {
    /// `feed` was read from `text`.
    pub fn new(text: &'a str, feed: &Feed) -> Self {
        let start = json_start(text).unwrap_or_default();
        let head = leading_object(&text[start..]).unwrap_or_default();
        let written = member(&head, "items").and_then(Json::elements).unwrap_or_default();
        let is_whole = written.len() == feed.items().len();
        let mut written = written.into_iter().map(|item| (item, item.members().unwrap_or_default()));
        // Where the reader has set items aside, the others are told by their ids.
        let has_id = |pairs: &Pairs<'_>, id| {
            member(pairs, "id").is_some_and(|own| trim(&own.string().unwrap_or(own.0.into())) == trim(id))
        };
        let items =
            feed.items().iter().map_while(|item| written.find(|(_, pairs)| is_whole || has_id(pairs, item.id())));
        Spans { text, start, head, items: items.collect() }
    }

    /// The member that `steps` lead to, in the feed or in an item, or else the nearest object around it.
    pub fn find(&self, steps: &[Step]) -> Span {
        let value = match *steps {
            [("items", Some(index)), ref inner @ ..] => self
                .items
                .get(index)
                .map(|(item, pairs)| inner.first().and_then(|(name, _)| member(pairs, name)).unwrap_or(*item)),
            [(name, _), ..] => member(&self.head, name),
            [] => None,
        };
        value.map_or(self.start..self.start + 1, |value| {
            let start = value.0.as_ptr().addr() - self.text.as_ptr().addr();
            start..start + value.0.len()
        })
    }
}

fn member<'a>(pairs: &Pairs<'a>, name: &str) -> Option<Json<'a>> {
    pairs.iter().find(|(own, _)| own.string().is_some_and(|own| own == name)).map(|(_, value)| *value)
}
