//! What everything else is made of: checked values, violations, namespaces, the keys of fields, and the serde macros.

pub(crate) mod budget;
pub(crate) mod bytes;
pub(crate) mod field;
pub(crate) mod format;
pub(crate) mod keywords;
pub mod namespace;
pub(crate) mod serial;
pub(crate) mod value;
pub(crate) mod violation;
