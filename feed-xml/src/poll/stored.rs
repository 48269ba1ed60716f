//! The serde form of [`Seen`], which `docs/serde.md` defines: one string of bytes, in Base64 for readable formats.

use std::fmt;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use feed_model::view::Key;
use serde_core::de::{Error, Visitor};
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use super::marks::{Marks, NONE};
use super::seen::{Record, Seen};

type Word = [u8; 8];

/// The first word: a name, and the version of the form.
const MAGIC: Word = *b"seen\0\0\0\x01";
const RECORD_WORDS: usize = 11;
const HAS_ID: u64 = 1;
const IS_DELETED: u64 = 2;

impl Seen {
    fn to_bytes(&self) -> Vec<u8> {
        let mut words = Vec::with_capacity(5 + self.records.len() * RECORD_WORDS);
        words.push(MAGIC);
        words.extend([self.memory, self.widest, self.made].map(u64::to_le_bytes));
        for &Record { id, marks, xml, is_deleted } in &self.records {
            let Marks { handle, has_id, title, body, place, date, print, changed } = marks;
            let flags = (u64::from(has_id) * HAS_ID) | (u64::from(is_deleted) * IS_DELETED);
            words.extend(id.to_bytes().as_chunks::<8>().0);
            words.extend([handle, title, body, place, date, print, changed as u64, xml, flags].map(u64::to_le_bytes));
        }
        words.push(checksum(&words));
        words.into_flattened()
    }

    fn from_bytes(bytes: &[u8]) -> Result<Seen, &'static str> {
        const DAMAGED: &str = "the stored `Seen` is damaged: it was cut short or changed";
        if !bytes.starts_with(b"seen") {
            return Err("this is not a stored `Seen`");
        }
        let (all @ [magic, memory, widest, made, records @ .., sum], []) = bytes.as_chunks::<8>() else {
            return Err(DAMAGED);
        };
        if checksum(&all[..all.len() - 1]) != *sum {
            return Err(DAMAGED);
        }
        if *magic != MAGIC {
            return Err("the stored `Seen` is from a later release");
        }
        let (records, []) = records.as_chunks::<RECORD_WORDS>() else { return Err(DAMAGED) };
        let [memory, widest, made] = [*memory, *widest, *made].map(u64::from_le_bytes);
        Ok(Seen { records: records.iter().map(record).collect(), memory, widest, made })
    }
}

fn record(&[high, low, ref numbers @ ..]: &[Word; RECORD_WORDS]) -> Record {
    let id = u128::from(u64::from_be_bytes(high)) << 64 | u128::from(u64::from_be_bytes(low));
    let [handle, title, body, place, date, print, changed, xml, flags] = numbers.map(u64::from_le_bytes);
    let marks = Marks { handle, has_id: flags & HAS_ID != 0, title, body, place, date, print, changed: changed as i64 };
    let is_deleted = flags & IS_DELETED != 0;
    // An entry that may come back must be read, or it would be new with nothing to show.
    Record { id: Key::from_bytes(id.to_be_bytes()), marks, xml: if is_deleted { NONE } else { xml }, is_deleted }
}

/// Each step can be undone, so a change to one word always shows.
fn checksum(words: &[Word]) -> Word {
    let step =
        |sum: u64, word: &Word| (sum.rotate_left(29) ^ u64::from_le_bytes(*word)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    words.iter().fold(0, step).to_le_bytes()
}

impl Serialize for Seen {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match serializer.is_human_readable() {
            true => serializer.serialize_str(&BASE64.encode(self.to_bytes())),
            false => serializer.serialize_bytes(&self.to_bytes()),
        }
    }
}

impl<'de> Deserialize<'de> for Seen {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match deserializer.is_human_readable() {
            true => deserializer.deserialize_string(Stored),
            false => deserializer.deserialize_byte_buf(Stored),
        }
    }
}

struct Stored;

impl Visitor<'_> for Stored {
    type Value = Seen;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a stored `Seen`")
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<Seen, E> {
        Seen::from_bytes(bytes).map_err(E::custom)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Seen, E> {
        self.visit_bytes(&BASE64.decode(text).map_err(|_| E::custom("the stored `Seen` is damaged: it is not Base64"))?)
    }
}
