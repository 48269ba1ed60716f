//! From text to events: XML 1.0 (fifth edition) and Namespaces in XML 1.0.
//!
//! The scanner checks well-formedness in full, reports each fault and recovers from it. Whatever the input, its events
//! are balanced, its names valid, its attributes distinct and its text legal. It opens nothing outside the document.
//!
//! The input has no forbidden characters and no byte order mark. Its line ends are as they were published.

mod aside;
mod attribute;
mod damage;
mod declaration;
mod dtd;
mod end_tag;
mod fault;
mod leap;
mod namespace;
mod prolog;
mod reference;
mod scanner;
mod scope;
mod search;
mod start_tag;
mod stream;
mod subset;
mod syntax;
#[cfg(test)]
mod tests;
mod text;
mod unescape;

use std::borrow::Cow;

pub(crate) use namespace::MADE_UP;
pub(crate) use prolog::{Prolog, prolog, streamed_prolog};
pub(crate) use scanner::{Mark, Scanner};
pub(crate) use scope::Vocabulary;
pub(crate) use search::REACH;
pub(crate) use stream::Suspended;

use crate::report::Span;

/// The part of the document that is at hand.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Window<'a> {
    pub text: &'a str,
    /// Where `text` starts in the document.
    pub offset: usize,
    /// Whether no more input follows.
    pub complete: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Start,
    End,
    Eof,
}

/// An attribute of the last start tag, with its value normalized.
#[derive(Debug)]
pub(crate) struct RawAttribute<'a> {
    /// Empty for none.
    pub prefix: &'a str,
    pub local: &'a str,
    pub value: Cow<'a, str>,
    pub span: Span,
    pub vocabulary: Vocabulary,
    /// The index in the scope of the binding that gives its namespace.
    binding: usize,
}
