//! The namespaces of XML and of the core formats. Each extension in [`ext`](crate::ext) names its own.

pub(crate) mod spelling;

/// Atom 1.0.
pub const ATOM: &str = "http://www.w3.org/2005/Atom";
/// The RDF syntax, which frames RSS 1.0.
pub const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
/// RSS 1.0. RSS 2.0 has no namespace.
pub const RSS_1: &str = "http://purl.org/rss/1.0/";
/// XHTML.
pub const XHTML: &str = "http://www.w3.org/1999/xhtml";
/// The namespace of the `xml` prefix.
pub const XML: &str = "http://www.w3.org/XML/1998/namespace";

/// The namespace of declarations, which no name may have.
pub(crate) const XMLNS: &str = "http://www.w3.org/2000/xmlns/";
