use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::value_prefixes::Prefixes;
use crate::base::value::xml_string::same;
use crate::namespace::spelling;
use crate::{Code, ValueError, XmlString, namespace};

/// The name of an element or attribute: a namespace and a local name.
///
/// The prefix is only a wish for the writer, and `==` ignores it. Cloning is cheap.
///
/// ```
/// # use feed_model::markup::Name;
/// let name = Name::new("https://example.org/ns/shop", "s:price")?;
/// assert_eq!((name.prefix(), name.local()), (Some("s"), "price"));
/// assert_eq!(name, Name::new("https://example.org/ns/shop", "price")?);
/// # Ok::<(), feed_model::ValueError>(())
/// ```
#[derive(Clone)]
pub struct Name(Arc<Parts>);

#[derive(Clone)]
struct Parts {
    namespace: Arc<str>,
    prefix: XmlString,
    local: XmlString,
    /// Another wish for the writer. Here it takes no room in each element.
    is_around_cdata: bool,
    /// A third: the declarations that the attribute's value or the element's text uses.
    value_prefixes: Box<[(XmlString, Arc<str>)]>,
}

impl Name {
    /// A name from its namespace (empty for none) and `local` or `prefix:local`.
    ///
    /// Without a prefix, an element is written with its namespace as the default, unless that is one of the
    /// [built-in ones](crate::ext), whose names get their usual prefixes.
    ///
    /// # Errors
    /// If XML does not allow the name, or there is a prefix without a namespace.
    pub fn new(namespace: &str, name: &str) -> Result<Self, ValueError> {
        let mut name = Self::as_spelled(namespace, name)?;
        if let Some(usual) = namespace::spelling::usual_prefix(namespace).filter(|_| name.prefix().is_none()) {
            Arc::make_mut(&mut name.0).prefix = XmlString::literal(usual);
        }
        Ok(name)
    }

    /// Like [`new`](Self::new), for a name from a document, which keeps its lack of a prefix.
    pub(crate) fn as_spelled(namespace: &str, name: &str) -> Result<Self, ValueError> {
        let invalid = |cause| Err(ValueError::new(Code::INVALID_NAME, name, "an XML name", cause));
        let (prefix, local) = name.split_once(':').map_or((None, name), |(prefix, local)| (Some(prefix), local));
        XmlString::try_new(namespace)?;
        if !is_ncname(local) || !prefix.is_none_or(is_ncname) {
            invalid("start with a letter or `_`, and go on with those, digits, `-` and `.`")
        } else if namespace == namespace::XMLNS {
            invalid("namespace declarations are the writer's job")
        } else if namespace.is_empty() && prefix.is_some() {
            invalid("a prefix needs a namespace")
        } else {
            Ok(Self::trusted(namespace.into(), prefix.unwrap_or_default(), local))
        }
    }

    /// For parts that are already checked. An empty prefix is none.
    pub(crate) fn trusted(namespace: Arc<str>, prefix: &str, local: &str) -> Self {
        let prefix = XmlString::trusted(prefix);
        let local = XmlString::trusted(local);
        Name(Arc::new(Parts { namespace, prefix, local, is_around_cdata: false, value_prefixes: Box::default() }))
    }

    /// The prefixes, with their namespaces, that the value under this name uses.
    #[inline]
    pub(crate) fn value_prefixes(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.value_prefixes.iter().map(|(prefix, namespace)| (prefix.as_str(), &**namespace))
    }

    #[inline]
    pub(super) fn set_value_prefixes(&mut self, used: Prefixes) {
        Arc::make_mut(&mut self.0).value_prefixes = used.into_iter().collect();
    }

    /// The same name, for an element whose text is to be written as CDATA.
    pub(crate) fn around_cdata(&self) -> Self {
        Name(Arc::new(Parts { is_around_cdata: true, ..Parts::clone(&self.0) }))
    }

    #[doc(hidden)]
    #[inline]
    pub fn __is_around_cdata(&self) -> bool {
        self.0.is_around_cdata
    }

    /// The namespace, empty for none.
    #[inline]
    pub fn namespace(&self) -> &str {
        &self.0.namespace
    }

    /// The name within the namespace.
    #[inline]
    pub fn local(&self) -> &str {
        &self.0.local
    }

    /// The prefix that it was read with or given.
    #[inline]
    pub fn prefix(&self) -> Option<&str> {
        Some(self.0.prefix.as_str()).filter(|prefix| !prefix.is_empty())
    }

    /// This name with the prefix of `model`, or its lack of one.
    pub(crate) fn spelled_like(&self, model: &Name) -> Self {
        let prefix = model.0.prefix.clone();
        Name(Arc::new(Parts { prefix, ..Parts::clone(&self.0) }))
    }

    /// Whether this is `local` in `namespace`.
    #[inline]
    pub fn is(&self, namespace: &str, local: &str) -> bool {
        same(self.local(), local) && same(self.namespace(), namespace)
    }

    /// A name that is known to be legal, with its namespace's usual prefix.
    pub(crate) fn known(namespace: &'static str, local: &str) -> Self {
        Name::trusted(namespace.into(), spelling::usual_prefix(namespace).unwrap_or_default(), local)
    }
}

/// Whether a name may start with `c` (XML 1.0, 2.3), leaving out the colon.
#[inline]
pub const fn is_name_start(c: char) -> bool {
    matches!(c, 'a'..='z' | 'A'..='Z' | '_' | '\u{C0}'..='\u{D6}' | '\u{D8}'..='\u{F6}' | '\u{F8}'..='\u{2FF}'
        | '\u{370}'..='\u{37D}' | '\u{37F}'..='\u{1FFF}' | '\u{200C}' | '\u{200D}' | '\u{2070}'..='\u{218F}'
        | '\u{2C00}'..='\u{2FEF}' | '\u{3001}'..='\u{D7FF}' | '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFFD}'
        | '\u{10000}'..='\u{EFFFF}')
}

/// Whether a name may go on with `c` (XML 1.0, 2.3), leaving out the colon.
#[inline]
pub const fn is_name_char(c: char) -> bool {
    is_name_start(c) || matches!(c, '0'..='9' | '-' | '.' | '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}' | '\u{2040}')
}

/// Whether `text` is a name without a colon.
pub fn is_ncname(text: &str) -> bool {
    let mut chars = text.chars();
    chars.next().is_some_and(is_name_start) && chars.all(is_name_char)
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.0.namespace, &other.0.namespace);
        self.local() == other.local() && (Arc::ptr_eq(ours, theirs) || ours == theirs)
    }
}

impl Eq for Name {}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.namespace(), self.local()).hash(state);
    }
}

/// Writes `prefix:local`, or `local` alone.
impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.prefix() {
            Some(prefix) => write!(f, "{prefix}:{}", self.local()),
            None => f.write_str(self.local()),
        }
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{}}}{}", self.namespace().escape_debug(), self.local())
    }
}

#[test]
fn refuses_what_xml_cannot_write() {
    for (namespace, name) in [
        ("a:", ""),
        ("a:", "1a"),
        ("a:", "a b"),
        ("a:", "a:b:c"),
        ("a:", ":b"),
        ("", "p:a"),
        ("\0", "a"),
        (namespace::XMLNS, "a"),
    ] {
        assert!(Name::new(namespace, name).is_err(), "{name}");
    }
    assert!(Name::new("", "é-1.·").is_ok());
}
