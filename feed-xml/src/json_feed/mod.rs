//! Reading JSON Feed.
//!
//! What is set aside has one of three forms. A string under a name that the format defines is an attribute. Any other
//! member is text: its name and value as JSON. A value dropped from an array is text too, noted on the array's field.

mod object;
mod read;
mod spans;
mod syntax;
#[cfg(test)]
mod tests;
mod values;

pub(crate) use read::read;
pub(crate) use spans::spans;
