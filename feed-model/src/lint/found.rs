//! What tells one kind of warning from another, where many share a code.

use std::panic::Location;

use crate::Violation;

/// A violation with its kind.
pub(super) struct Found {
    pub violation: Violation,
    pub kind: Kind,
}

/// One check, failed by one name or value. Its repeats are folded.
///
/// A check is known by its place in our code, so each function between it and [`Kind::of`] is `#[track_caller]`.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Kind {
    check: &'static Location<'static>,
    subject: String,
}

impl Kind {
    /// `subject` is the element, attribute or value, where a check serves several.
    #[track_caller]
    pub fn of(subject: impl Into<String>) -> Self {
        Kind { check: Location::caller(), subject: subject.into() }
    }
}
