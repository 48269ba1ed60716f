//! What a document type declaration means for the rest of the document.

use std::collections::HashMap;

#[derive(Debug, Default)]
pub(super) struct Dtd {
    pub entities: HashMap<Box<str>, Entity>,
    /// The replacement texts of the internal entities.
    pub texts: Vec<String>,
    /// By the element's name as written.
    pub attributes: HashMap<Box<str>, AttributeList>,
    /// Whether entities may be declared where we do not look, so that an undeclared one is no error (XML 1.0, 4.1).
    pub is_partial: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Entity {
    /// An index into `texts`.
    Internal(usize),
    External,
    Unparsed,
}

#[derive(Debug, Default)]
pub(super) struct AttributeList {
    /// For each attribute, by prefix and local name, whether its type is other than CDATA.
    pub is_tokenized: HashMap<(Box<str>, Box<str>), bool>,
    /// Names as written, and normalized values.
    pub defaults: Vec<(Box<str>, Box<str>)>,
}
