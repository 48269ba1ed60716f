//! Our side of the task `poll`: a fetch of a feed that has gained its first entry since the last one.

use std::hint::black_box;

use feed_xml::Parser;
use feed_xml::poll::Seen;
use memchr::memmem::find;

use crate::feeds::{Feed, Kind};
use crate::tasks::Job;

/// The job counts the copy of the `Seen`, and succeeds only if it finds one change.
pub fn job(feed: &Feed) -> Option<Job<'_>> {
    let name = if feed.kind == Kind::Atom { "entry" } else { "item" };
    let (bytes, closer) = (&feed.bytes[..], format!("</{name}>"));
    let start = [">", " "].iter().filter_map(|next| find(bytes, format!("<{name}{next}").as_bytes())).min()?;
    let end = start + find(&bytes[start..], closer.as_bytes())? + closer.len();
    let mut before = Seen::new();
    Parser::new().poll([&bytes[..start], &bytes[end..]].concat(), &mut before).ok()?;
    Some(Box::new(move || {
        let mut seen = black_box(&before).clone();
        let poll = Parser::new().poll(black_box(bytes), &mut seen).ok()?;
        black_box(&seen);
        (poll.changes().map(black_box).count() == 1).then_some(feed.entries)
    }))
}
