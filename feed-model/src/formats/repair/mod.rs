//! From a draft that breaks rules to a valid value, for the lenient reader and for conversion.
//!
//! The rules are not repeated here: a draft is checked as `finish` checks it, and each violation is handed to its
//! container's [`Mend`], which lives in the format's `mend` module.

mod context;
pub mod respell;
mod salvage;

pub use context::Context;
pub(crate) use context::uuid;
pub(crate) use salvage::salvage;

use crate::formats::draft::{Draft, seal};
use crate::markup::{Field, Markup};
use crate::{Timestamp, Violation};

/// The repair that takes markup out of the model, and keeps it in a note.
pub const SET_ASIDE: &str = "set aside";

/// A violation and what was done about it; `None` if the container could not be kept.
pub type Mended = (Violation, Option<&'static str>);

/// How a container's violations are mended. The default is that they cannot be.
pub trait Mend: Draft {
    /// Runs once before the check, for rules over the containers that came before.
    fn admit(&mut self, _context: &mut Context, _out: &mut Vec<Mended>) {}

    /// Changes the draft so that `violation` no longer holds, leaves notes, and says what it did.
    ///
    /// It must not shift the values of a repeated field that later violations point into.
    fn mend(&mut self, _violation: &Violation, _context: &mut Context) -> Option<&'static str> {
        None
    }

    /// For `build_lossy`: mends what is `found` and need not be left out, with no note. It may add to `found`.
    fn salvage(&mut self, _found: &mut Vec<Violation>) {}
}

/// The valid value closest to `draft`, if there is one. Its markup must be legal for it already.
#[inline]
pub fn repair<D: Mend>(mut draft: D, context: &mut Context, out: &mut Vec<Mended>) -> Option<D::Model> {
    mend(&mut draft, context, out)?;
    draft.assemble()
}

/// Like [`repair`], and leaves it to the caller to assemble the draft where the value is to stay.
#[inline]
pub fn mend<D: Mend>(draft: &mut D, context: &mut Context, out: &mut Vec<Mended>) -> Option<()> {
    draft.admit(context, out);
    let mut violations = Vec::new();
    draft.check_fields(&mut violations);
    if !violations.is_empty() {
        mend_all(draft, violations, context, out)?;
    }
    seal(draft);
    Some(())
}

#[cold]
fn mend_all<D: Mend>(
    draft: &mut D,
    mut violations: Vec<Violation>,
    context: &mut Context,
    out: &mut Vec<Mended>,
) -> Option<()> {
    // One repair may call for another, as a filled `rdf:about` may be a repeated one.
    const ROUNDS: usize = 3;
    for _ in 0..ROUNDS {
        let start = out.len();
        for violation in violations.drain(..) {
            let repair = draft.mend(&violation, context);
            out.push((violation, repair));
        }
        if out[start..].iter().any(|(_, repair)| repair.is_none()) {
            return None;
        }
        draft.check_fields(&mut violations);
        if violations.is_empty() {
            return Some(());
        }
    }
    None
}

/// Puts a value that is not the publisher's in a field, with a note.
pub(crate) fn fill<T>(markup: &mut Markup, field: Field, slot: &mut Option<T>, value: impl Into<T>) {
    *slot = Some(value.into());
    markup.notes_mut().fill(field);
}

/// Fills a field with an empty string, the last resort for a title or description.
pub(crate) fn fill_empty<T: From<&'static str>>(
    markup: &mut Markup,
    field: Field,
    slot: &mut Option<T>,
) -> &'static str {
    fill(markup, field, slot, "");
    "filled with an empty string"
}

/// Fills a date with the first candidate that has one, or else the Unix epoch.
pub(crate) fn fill_date(
    markup: &mut Markup,
    field: Field,
    slot: &mut Option<Timestamp>,
    candidates: &[(Option<Timestamp>, &'static str)],
) -> &'static str {
    let found = candidates.iter().find_map(|&(date, repair)| Some((date?, repair)));
    let (date, repair) = found.unwrap_or((Timestamp::UNIX_EPOCH, "filled with the Unix epoch"));
    fill(markup, field, slot, date);
    repair
}
