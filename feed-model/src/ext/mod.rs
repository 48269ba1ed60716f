//! The built-in extensions, one module a namespace.

pub(crate) mod spelling;
