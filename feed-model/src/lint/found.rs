//! What tells one kind of warning from another, where many share a code.

use std::panic::Location;

use crate::Violation;

/// A violation with its kind.
pub(super) struct Found {
    pub violation: Violation,
    pub kind: Kind,
}

/// One check, failed by one name. Its repeats are folded.
///
/// A check is known by its place in our code, so each function between it and [`Kind::of`] is `#[track_caller]`.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Kind {
    check: &'static Location<'static>,
    name: String,
}

impl Kind {
    /// `name` is that of the element or attribute, where a check serves several.
    #[track_caller]
    pub fn of(name: impl Into<String>) -> Self {
        Kind { check: Location::caller(), name: name.into() }
    }
}
