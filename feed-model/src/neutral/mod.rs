//! One API for all formats: the view, conversion and edits.

mod addresses;
pub mod convert;
pub(crate) mod edit;
pub(crate) mod sources;
pub mod view;
