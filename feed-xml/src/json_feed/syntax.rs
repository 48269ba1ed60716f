//! JSON taken apart into slices of the document, by one pass of serde_json. A slice also knows its place.
//!
//! Strings and numbers stay as they are written. serde_json would refuse some that JSON allows, such as half a
//! surrogate pair and `1e999`, and what is set aside must keep its spelling.

use std::borrow::Cow;
use std::fmt;

use serde_core::de::{
    Deserialize, DeserializeSeed, Deserializer, Error as _, IgnoredAny, MapAccess, SeqAccess, Visitor,
};
use serde_json::value::RawValue;

use crate::nodes::Nodes;

/// How deep a feed's own values lie: in an author in an array in an item in an array in the feed. serde_json passes
/// over what is deeper without recursion.
const LEVELS: usize = 5;

/// A valid value, and then the names and values within it in the order in which they start.
pub(super) struct Root<'a>(Vec<&'a str>);

/// Why a text gives no [`Root`].
#[derive(Debug)]
pub(super) enum Refusal {
    Invalid(serde_json::Error),
    /// The value at this offset is past the limit on nodes.
    TooMany(usize),
}

impl<'a> Root<'a> {
    /// The value that `text` starts with. Whatever follows it is not looked at.
    pub fn new(text: &'a str, nodes: Nodes) -> Result<Self, Refusal> {
        let mut list = List { text, slices: Vec::new(), end: 0, depth: 0, nodes, too_many: None };
        match DeserializeSeed::deserialize(&mut list, &mut serde_json::Deserializer::from_str(text)) {
            Ok(()) => Ok(Root(list.slices)),
            Err(error) => Err(list.too_many.map_or(Refusal::Invalid(error), Refusal::TooMany)),
        }
    }

    pub fn json(&self) -> Json<'_> {
        Json(self.0[0], &self.0[1..])
    }
}

/// One valid JSON value, without white space around it, and the names and values within it down to [`LEVELS`].
#[derive(Clone, Copy)]
pub(super) struct Json<'a>(pub &'a str, &'a [&'a str]);

/// The one value that `text` is, without those within it.
pub(super) fn whole(text: &str) -> Result<Json<'_>, serde_json::Error> {
    serde_json::from_str::<IgnoredAny>(text).map(|_| Json(text.trim_ascii(), &[]))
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

    /// The names and values of an object, in order. Any other value has none.
    pub fn members(self) -> impl Iterator<Item = (Json<'a>, Json<'a>)> {
        let mut parts = parts(if self.0.starts_with('{') { self.1 } else { &[] });
        std::iter::from_fn(move || Some((parts.next()?, parts.next()?)))
    }

    pub fn elements(self) -> Option<Vec<Json<'a>>> {
        self.0.starts_with('[').then(|| parts(self.1).collect())
    }

    /// The text of a string. Half a surrogate pair is U+FFFF, which the model's text cannot hold either.
    pub fn string(self) -> Option<Cow<'a, str>> {
        let inside = self.0.strip_prefix('"')?.strip_suffix('"')?;
        if !inside.contains('\\') {
            return Some(inside.into());
        }
        serde_json::Deserializer::from_str(self.0).deserialize_bytes(Unescaped).ok().map(Cow::Owned)
    }
}

/// The outermost of the values in `slices`.
fn parts<'a>(mut slices: &'a [&'a str]) -> impl Iterator<Item = Json<'a>> {
    std::iter::from_fn(move || {
        let (part, rest) = slices.split_first()?;
        let end = part.as_bytes().as_ptr_range().end;
        let (within, after) = rest.split_at(rest.iter().take_while(|later| later.as_ptr() < end).count());
        slices = after;
        Some(Json(part, within))
    })
}

/// Lists the names and values of `text` while serde_json reads it.
struct List<'a> {
    text: &'a str,
    slices: Vec<&'a str>,
    /// Where the last name, value or bracket ends.
    end: usize,
    /// How many objects and arrays are open.
    depth: usize,
    nodes: Nodes,
    /// Where the value starts that passed the limit on nodes.
    too_many: Option<usize>,
}

impl<'a> List<'a> {
    /// Lists a name, or a value that is not taken apart.
    fn push(&mut self, start: usize, whole: &'a RawValue) {
        self.slices.push(whole.get());
        self.end = start + whole.get().len();
    }

    /// Where the next name, value or bracket starts. serde_json has checked what stands before it.
    fn next_start(&self) -> usize {
        let between = self.text[self.end..].bytes().take_while(|byte| b" \t\r\n,:".contains(byte));
        self.end + between.count()
    }

    /// Counts the value that starts at `start`, and tells whether the read is still within the limit.
    fn count(&mut self, start: usize) -> bool {
        // Which of the feed's arrays has the items is not known yet.
        let may_be_item = self.depth == 2 && self.text[start..].starts_with('{');
        let is_within = self.nodes.add(if may_be_item { 1 + Nodes::MORE_FOR_ENTRY } else { 1 }, start);
        if !is_within {
            self.too_many = Some(start);
        }
        is_within
    }
}

impl<'a> DeserializeSeed<'a> for &mut List<'a> {
    type Value = ();

    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<(), D::Error> {
        let start = self.next_start();
        if !self.count(start) {
            return Err(D::Error::custom("too many values"));
        }
        if self.depth == LEVELS || !self.text[start..].starts_with(['{', '[']) {
            self.push(start, Deserialize::deserialize(deserializer)?);
            return Ok(());
        }
        // It goes ahead of what it holds, and its end is known only after that.
        let index = self.slices.len();
        self.slices.push("");
        self.end = start + 1;
        self.depth += 1;
        deserializer.deserialize_any(&mut *self)?;
        self.depth -= 1;
        self.end = self.next_start() + 1;
        self.slices[index] = &self.text[start..self.end];
        Ok(())
    }
}

impl<'a> Visitor<'a> for &mut List<'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object or an array")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut members: A) -> Result<(), A::Error> {
        while let Some(name) = members.next_key()? {
            self.push(self.next_start(), name);
            members.next_value_seed(&mut *self)?;
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut elements: A) -> Result<(), A::Error> {
        while elements.next_element_seed(&mut *self)?.is_some() {}
        Ok(())
    }
}

/// Reads a string as bytes, in which serde_json lets half a surrogate pair stand as if it were a character.
struct Unescaped;

impl Visitor<'_> for Unescaped {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<String, E> {
        if let Ok(text) = simdutf8::basic::from_utf8(bytes) {
            return Ok(text.into());
        }
        let mut text = String::new();
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            // Each of a surrogate's three bytes is a chunk, and this is the first.
            if chunk.invalid() == [0xED] {
                text.push('\u{FFFF}');
            }
        }
        Ok(text)
    }
}
