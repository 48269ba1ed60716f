//! Derive macros for typed feed extensions. Use them through `feed-xml`.
