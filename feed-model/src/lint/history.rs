//! What RFC 5005 says of complete, paged and archived feeds.

use super::address::comparable;
use super::linter::Linter;
use crate::Code;
use crate::atom::Rel;
use crate::base::value::scheme_of;
use crate::markup::Markup;
use crate::namespace::spelling::HISTORY;

/// A link of a feed or an entry: its index among the links or in the markup, its relation and its address.
pub(super) type Link<'a> = (usize, &'a str, &'a str);

/// Checks the head of a feed, whose `links` are in `field`.
pub(super) fn head(linter: &mut Linter, markup: &Markup, field: &'static str, links: &[Link<'_>]) {
    let flag = |local| markup.elements().iter().position(|element| element.means(HISTORY, local));
    let link = |rel| links.iter().find(|(_, own, _)| Rel::shorten(own) == rel);
    let mut advise = |field, index, spec, message: &str| {
        linter.nth(field, index, |linter| linter.advise(Code::HISTORY_MISMATCH, spec, message));
    };
    // A feed with the newest entries may link to itself as the current one.
    let is_elsewhere = |current: &&Link<'_>| link("self").is_some_and(|own| are_distinct(own.2, current.2));
    let sign_of_archive = link("next-archive").or(link("prev-archive").and(link("current").filter(is_elsewhere)));
    match (flag("archive"), sign_of_archive) {
        (Some(index), _) if link("current").is_none() => {
            advise("markup", index, "RFC 5005, 4", "link from an archive to the feed itself, with `rel=\"current\"`");
        }
        (None, Some(&(index, ..))) => {
            advise(field, index, "RFC 5005, 4", "this link makes the document an archive; say so with `fh:archive`");
        }
        _ => {}
    }
    let is_partial = flag("archive").is_some()
        || ["next", "previous", "prev-archive", "next-archive"].into_iter().any(|rel| link(rel).is_some());
    if let Some(index) = flag("complete").filter(|_| is_partial) {
        let message =
            "`fh:complete` has readers drop every entry that is not here; remove it from a page or an archive";
        advise("markup", index, "RFC 5005, 2", message);
    }
}

/// Whether two references evidently lead to different places. `/feed` may be `https://example.org/feed`.
fn are_distinct(one: &str, other: &str) -> bool {
    scheme_of(one).is_some() == scheme_of(other).is_some() && comparable(one) != comparable(other)
}

/// Checks the links of an entry.
pub(super) fn entry<'a>(linter: &mut Linter, field: &'static str, links: impl Iterator<Item = Link<'a>>) {
    for (index, ..) in links.filter(|(_, rel, _)| matches!(Rel::shorten(rel), "prev-archive" | "next-archive")) {
        let message = "a link to an archive means nothing in an entry; put it in the channel or feed";
        linter.nth(field, index, |linter| linter.advise(Code::HISTORY_MISMATCH, "RFC 5005, 4", message));
    }
}
