//! The namespaces that a program declares on a root.

use super::name::is_ncname;
use super::note::{Kind, Note};
use super::{Dialect, Markup};
use crate::base::violation::quoted;
use crate::{Code, Violation, XmlString, namespace};

impl Markup {
    /// Has the root declare `prefix`, if this is its markup. Saying so twice is harmless.
    pub(crate) fn declare(&mut self, prefix: &str, uri: &str, dialect: Dialect) -> Result<(), Violation> {
        let own = (dialect == Dialect::Rdf).then_some(("rdf", namespace::RDF));
        let earlier = self.notes().declarations().chain(own).find(|(taken, _)| *taken == prefix);
        let cause = match earlier {
            Some((_, earlier)) if earlier == uri => return Ok(()),
            Some((_, earlier)) => format!("it stands for {} already; choose another prefix", quoted(earlier)),
            None if prefix.is_empty() => "the default namespace is the format's; choose a prefix".into(),
            None if !is_ncname(prefix) => "a prefix is a word without a colon, such as `ex`".into(),
            None if matches!(prefix, "xml" | "xmlns") || [namespace::XML, namespace::XMLNS].contains(&uri) => {
                "XML declares its own prefixes and namespaces; remove this call".into()
            }
            None if uri.is_empty() => "a prefix needs a namespace".into(),
            None => match XmlString::try_new(uri) {
                Ok(uri) => {
                    let kind = Kind::Namespace(Box::new((prefix.into(), uri)));
                    self.inner_mut().notes.push(Note { field: XmlString::default(), kind, digest: 0 });
                    return Ok(());
                }
                Err(error) => error.to_string(),
            },
        };
        let message = format!("{} cannot be the prefix of {}: {cause}", quoted(prefix), quoted(uri));
        Err(Violation::new(Code::INVALID_NAMESPACE, "Namespaces in XML 1.0, 3", message))
    }
}
