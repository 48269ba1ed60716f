//! Links within one text, such as those to its footnotes.
//!
//! Whether a link has its target in the text is known only at the end, so the places of both are noted as they are
//! written. Only targets get an id, and it holds nothing that the publisher chose.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

use crate::base::value::percent_decode;

#[derive(Default)]
pub(super) struct Anchors<'a> {
    /// Each name, with the place in its element's start tag where an id can go.
    targets: Vec<(Cow<'a, str>, usize)>,
    /// Each fragment, with the place of the `href` that serves if it has no target here.
    links: Vec<(String, Range<usize>)>,
}

impl<'a> Anchors<'a> {
    pub fn target(&mut self, name: Cow<'a, str>, place: usize) {
        self.targets.push((name, place));
    }

    pub fn link(&mut self, fragment: &str, place: Range<usize>) {
        self.links.push((fragment.to_owned(), place));
    }

    /// `html` with its links joined to their targets. The ids come from a digest of it and of its `page`, so that the
    /// first footnotes of two entries can stand on one page.
    pub fn join(self, html: String, page: &str) -> String {
        if self.links.is_empty() || self.targets.is_empty() {
            return html;
        }
        // The first element of a name is its target.
        let places: HashMap<&str, usize> = self.targets.iter().rev().map(|(name, place)| (&**name, *place)).collect();
        let mut digest = sha1_smol::Sha1::from(page);
        digest.update(html.as_bytes());
        let digest = &digest.digest().to_string()[..12];

        let mut edits = Vec::new();
        let mut named = HashSet::new();
        for (fragment, href) in self.links {
            // HTML, 7.4.6.4.
            let Some(&place) = places.get(&*fragment).or_else(|| places.get(&*percent_decode(&fragment))) else {
                continue;
            };
            edits.push((href, format!(r##" href="#feed-{digest}-{place}""##)));
            if named.insert(place) {
                edits.push((place..place, format!(r#" id="feed-{digest}-{place}""#)));
            }
        }
        edits.sort_by_key(|(range, _)| (range.start, range.end));

        let mut joined = String::with_capacity(html.len());
        let mut done = 0;
        for (range, attribute) in edits {
            joined.extend([&html[done..range.start], &attribute]);
            done = range.end;
        }
        joined + &html[done..]
    }
}
