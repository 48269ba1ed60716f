//! One API for all formats: the view, conversion and edits.

pub mod convert;
pub(crate) mod edit;
pub mod view;
