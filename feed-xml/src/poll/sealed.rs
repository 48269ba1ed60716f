//! The serde form of a `Seen` and of a `Poller`: one string of 8-byte words, in Base64 for readable formats.
//!
//! The first word has a name and a version, and the last a checksum.

use std::fmt;
use std::marker::PhantomData;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use serde_core::de::{Error, Visitor};
use serde_core::{Deserializer, Serializer};

pub(crate) type Word = [u8; 8];

pub(crate) trait Sealed: Sized {
    /// The type, as messages name it.
    const NAME: &str;
    /// The first word, up to the version.
    const MAGIC: [u8; 7];
    const VERSION: u8;

    fn write(&self, words: &mut Vec<Word>);

    /// `None` if the words make no value.
    fn read(version: u8, words: &[Word]) -> Option<Self>;

    fn to_words(&self) -> Vec<Word> {
        let mut first = [Self::VERSION; 8];
        first[..7].copy_from_slice(&Self::MAGIC);
        let mut words = vec![first];
        self.write(&mut words);
        words.push(checksum(&words));
        words
    }

    fn from_bytes(bytes: &[u8]) -> Result<Self, String> {
        let name = Self::NAME;
        let damaged = || format!("the stored `{name}` is damaged: it was cut short or changed");
        if !bytes.starts_with(&Self::MAGIC[..4]) {
            return Err(format!("this is not a stored `{name}`"));
        }
        let (all @ [[.., version], words @ .., sum], []) = bytes.as_chunks::<8>() else { return Err(damaged()) };
        if !bytes.starts_with(&Self::MAGIC) || checksum(&all[..all.len() - 1]) != *sum {
            return Err(damaged());
        }
        if *version > Self::VERSION {
            return Err(format!("the stored `{name}` is from a later release"));
        }
        Self::read(*version, words).ok_or_else(damaged)
    }
}

/// Each step can be undone, so a change to one word always shows.
fn checksum(words: &[Word]) -> Word {
    let step =
        |sum: u64, word: &Word| (sum.rotate_left(29) ^ u64::from_le_bytes(*word)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    words.iter().fold(0, step).to_le_bytes()
}

pub(crate) fn serialize<S: Serializer>(value: &impl Sealed, serializer: S) -> Result<S::Ok, S::Error> {
    let bytes = value.to_words().into_flattened();
    if serializer.is_human_readable() {
        serializer.serialize_str(&BASE64.encode(bytes))
    } else {
        serializer.serialize_bytes(&bytes)
    }
}

pub(crate) fn deserialize<'de, T: Sealed, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    if deserializer.is_human_readable() {
        deserializer.deserialize_string(Stored(PhantomData))
    } else {
        deserializer.deserialize_byte_buf(Stored(PhantomData))
    }
}

struct Stored<T>(PhantomData<T>);

impl<T: Sealed> Visitor<'_> for Stored<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a stored `{}`", T::NAME)
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<T, E> {
        T::from_bytes(bytes).map_err(E::custom)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<T, E> {
        let not_base64 = |_| E::custom(format!("the stored `{}` is damaged: it is not Base64", T::NAME));
        self.visit_bytes(&BASE64.decode(text).map_err(not_base64)?)
    }
}
