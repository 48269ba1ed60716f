use std::collections::{BTreeMap, HashSet};

use serde_core::Serialize;
use serde_core::de::{DeserializeOwned, IgnoredAny};

use crate::base::serial::{record, stored_as};
use crate::base::value::xml_string::{is_xml_char, is_xml_space};
use crate::base::violation::quoted;
use crate::{Code, ValueError, Violation, XmlString};

/// A custom member, by which JSON Feed is extended: a name such as `_example`, and any JSON value.
///
/// The value is kept as JSON text without white space, which is what `==` compares.
///
/// ```
/// # use feed_model::json::Custom;
/// # use std::collections::BTreeMap;
/// let custom = Custom::from_json("_example", r#"{ "stars": 4 }"#)?;
/// assert_eq!(custom.as_json(), r#"{"stars":4}"#);
/// assert_eq!(custom.value::<BTreeMap<String, u8>>()?["stars"], 4);
/// assert!(Custom::new("example", &true).is_err());
/// # Ok::<(), feed_model::ValueError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Custom {
    name: XmlString,
    json: XmlString,
}

impl Custom {
    /// A member that holds `value`.
    ///
    /// # Errors
    /// As for [`from_json`](Self::from_json), and if `value` has no form in JSON.
    pub fn new<T: Serialize + ?Sized>(name: &str, value: &T) -> Result<Self, ValueError> {
        let json = serde_json::to_string(value)
            .map_err(|error| ValueError::new(Code::INVALID_JSON, name, "a custom member", cause(&error)))?;
        Self::from_json(name, &json)
    }

    /// A member whose value is the JSON text `json`.
    ///
    /// # Errors
    /// If the name does not start with `_` and a letter, if it or a key of the value has a `.`, or if `json` is not JSON.
    pub fn from_json(name: &str, json: &str) -> Result<Self, ValueError> {
        let bad_name = |name, cause| ValueError::new(Code::INVALID_NAME, name, "a name for a custom member", cause);
        if !name.strip_prefix('_').is_some_and(|rest| rest.starts_with(char::is_alphabetic)) {
            return Err(bad_name(name, "start it with `_` and a letter"));
        }
        // serde_json passes over an ignored value without recursion, so any depth is safe.
        serde_json::from_str::<IgnoredAny>(json)
            .map_err(|error| ValueError::new(Code::INVALID_JSON, json, "JSON", cause(&error)))?;
        let keys = serde_json::from_str::<BTreeMap<String, IgnoredAny>>(json).unwrap_or_default();
        if let Some(dotted) = [name].into_iter().chain(keys.keys().map(String::as_str)).find(|key| key.contains('.')) {
            return Err(bad_name(dotted, "leave out the `.`"));
        }
        Ok(Custom { name: XmlString::try_new(name)?, json: compact(json) })
    }

    /// The name, with its `_`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The value as JSON text.
    pub fn as_json(&self) -> &str {
        &self.json
    }

    /// Reads the value as a `T`.
    ///
    /// # Errors
    /// If it does not fit `T`.
    pub fn value<T: DeserializeOwned>(&self) -> Result<T, ValueError> {
        serde_json::from_str(&self.json)
            .map_err(|error| ValueError::new(Code::INVALID_JSON, &self.json, "of the type asked for", cause(&error)))
    }
}

/// serde's messages repeat the input.
fn cause(error: &serde_json::Error) -> String {
    quoted(&error.to_string())
}

/// Valid JSON text without the white space between its tokens, and with escapes for what XML text cannot hold.
pub fn compact(json: &str) -> XmlString {
    let (mut out, mut in_string, mut escaped) = (String::with_capacity(json.len()), false, false);
    for c in json.chars() {
        in_string ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        if !is_xml_char(c) {
            out.push_str(&format!("\\u{:04x}", c as u32));
        } else if in_string || !is_xml_space(c) {
            out.push(c);
        }
    }
    out.into()
}

pub(super) fn check_distinct(members: &[Custom], out: &mut Vec<Violation>) {
    let mut seen = HashSet::new();
    for (index, member) in members.iter().enumerate().filter(|(_, member)| !seen.insert(member.name())) {
        let message = format!("there is already a member {}", quoted(member.name()));
        out.push(
            Violation::new(Code::REPEATED, "JSON Feed 1.1, Extensions", message).at_index("custom_members", index),
        );
    }
}

crate::base::value::into_value!(Custom);

record!(struct Stored as "Custom" { name: XmlString, json: XmlString });
stored_as!(Custom, Stored);

impl crate::markup::Digest for Custom {
    fn digest(&self) -> u64 {
        crate::markup::digest_all(&[self.name.digest(), self.json.digest()])
    }
}

impl From<&Custom> for Stored {
    fn from(custom: &Custom) -> Self {
        Stored { name: custom.name.clone(), json: custom.json.clone() }
    }
}

impl TryFrom<Stored> for Custom {
    type Error = ValueError;

    fn try_from(stored: Stored) -> Result<Self, ValueError> {
        Custom::from_json(&stored.name, &stored.json)
    }
}
