//! Reading and writing JSON Feed.
//!
//! What is set aside has one of three forms. A string under a name that the format defines is an attribute. Any other
//! member is text: its name and value as JSON. A value dropped from an array is text too, noted on the array's field.

mod object;
mod read;
mod syntax;
#[cfg(test)]
mod tests;
mod values;
mod write;

use feed_model::__private::Field;
pub(crate) use read::read;
pub(crate) use write::write;

/// The two names for authors. A note on either says that it was used where the version would not have it written.
const AUTHOR: Field = Field::new("author");
const AUTHORS: Field = feed_model::json::Item::AUTHORS;
