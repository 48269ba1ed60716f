//! JSON taken apart one level at a time, into slices of the document.
//!
//! serde_json passes over a raw value without recursion, and a feed has five levels, so any nesting costs linear time
//! and no stack. A slice also knows its place.

use std::borrow::Cow;
use std::fmt;

use serde_core::de::{Deserializer, IgnoredAny, MapAccess, Visitor};
use serde_json::value::RawValue;

/// One valid JSON value, without white space around it.
#[derive(Clone, Copy)]
pub(super) struct Json<'a>(pub &'a str);

/// The names and values of an object, in order.
pub(super) type Pairs<'a> = Vec<(Json<'a>, Json<'a>)>;

/// The members of the object that `text` starts with. Whatever follows it is not looked at.
pub(super) fn leading_object(text: &str) -> Result<Pairs<'_>, serde_json::Error> {
    serde_json::Deserializer::from_str(text).deserialize_map(Members)
}

pub(super) fn check(text: &str) -> Result<(), serde_json::Error> {
    serde_json::from_str::<IgnoredAny>(text).map(drop)
}

impl<'a> Json<'a> {
    pub fn is_number(self) -> bool {
        self.0.starts_with(|c: char| c == '-' || c.is_ascii_digit())
    }

    /// How messages speak of its type.
    pub fn kind(self) -> &'static str {
        match self.0.as_bytes().first() {
            Some(b'"') => "a string",
            Some(b'{') => "an object",
            Some(b'[') => "an array",
            Some(b't' | b'f') => "a boolean",
            Some(b'n') => "`null`",
            _ => "a number",
        }
    }

    pub fn members(self) -> Option<Pairs<'a>> {
        self.0.starts_with('{').then(|| leading_object(self.0).ok())?
    }

    pub fn elements(self) -> Option<Vec<Json<'a>>> {
        let elements: Vec<&RawValue> = self.0.starts_with('[').then(|| serde_json::from_str(self.0).ok())??;
        Some(elements.into_iter().map(|raw| Json(raw.get())).collect())
    }

    /// The text of a string. Half a surrogate pair is U+FFFF, which XML text cannot hold either.
    pub fn string(self) -> Option<Cow<'a, str>> {
        let inside = self.0.strip_prefix('"')?.strip_suffix('"')?;
        if !inside.contains('\\') {
            return Some(inside.into());
        }
        serde_json::Deserializer::from_str(self.0).deserialize_bytes(Wtf8).ok().map(Cow::Owned)
    }
}

struct Members;

impl<'de> Visitor<'de> for Members {
    type Value = Pairs<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut pairs = Vec::new();
        while let Some((name, value)) = map.next_entry::<&RawValue, &RawValue>()? {
            pairs.push((Json(name.get()), Json(value.get())));
        }
        Ok(pairs)
    }
}

/// Asked for bytes, serde_json gives a lone surrogate as three that start with 0xED, where it would refuse a string.
struct Wtf8;

impl Visitor<'_> for Wtf8 {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<String, E> {
        if let Ok(text) = str::from_utf8(bytes) {
            return Ok(text.into());
        }
        let parts = bytes
            .utf8_chunks()
            .flat_map(|chunk| [chunk.valid(), if chunk.invalid().starts_with(&[0xED]) { "\u{FFFF}" } else { "" }]);
        Ok(parts.collect())
    }
}
