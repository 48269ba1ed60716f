//! From a builder's draft that breaks rules to a valid value, for `build_lossy`.
//!
//! Unlike the reader's repairs, this fills nothing and leaves no notes, since nothing was published.

use super::Mend;
use crate::formats::draft::{check, finish};
use crate::{Code, Violation};

/// The draft without what is wrong in it, if it can do without. `found` are the rules that it breaks.
///
/// `derive` renews the values that depend on what stays.
pub(crate) fn salvage<D: Mend>(
    mut draft: D,
    found: &mut Vec<Violation>,
    derive: impl FnOnce(&mut D),
) -> Option<D::Model> {
    draft.salvage(found);
    let markup = draft.markup_mut();
    markup.retain_elements(|element| D::HOST.check_element(element.name()).is_none());
    markup.retain_attributes(|attribute| D::HOST.check_attribute(attribute.name()).is_none());
    // If no entry has an author by now, it is the feed that lacks one.
    let wrong = check(&mut draft).into_iter().filter(|violation| violation.code() != Code::MISSING_AUTHOR);
    draft.leave_out(&wrong.filter_map(|violation| violation.steps().first().copied()).collect());
    derive(&mut draft);
    finish(draft).ok()
}
