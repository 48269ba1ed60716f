//! Build, read and rewrite Atom and RSS.

mod decode;
mod diagnostic;
#[cfg(feature = "discover")]
pub mod discover;
mod fragment;
#[cfg(feature = "json")]
mod json_feed;
mod limits;
mod locate;
mod parser;
mod rdf_notes;
mod read;
mod report;
mod root;
mod scan;
mod stream;
pub mod testing;
mod validate;
mod write;
#[cfg(feature = "yaserde")]
pub mod yaserde;

pub use diagnostic::{Diagnostic, Error};
pub use feed_model::*;
pub use fragment::{parse_element, parse_xhtml};
pub use limits::Limits;
pub use parser::{Parsed, Parser, from_reader, from_slice, from_str, parse};
pub use root::Root;
pub use stream::{Stream, stream};
pub use validate::{Validation, validate};
pub use write::{EntryWriter, StreamEntry, Writer, to_string, to_writer};
