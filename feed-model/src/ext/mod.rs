//! The built-in extensions, one module a namespace.
