//! The serde form of the model's types.
//!
//! serde's derive does not serve here: a human-readable format leaves out what is blank, while one that is not
//! self-describing needs every field, and `skip_serializing_if` cannot tell the two apart.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use serde_core::Deserializer;
use serde_core::de::{self, DeserializeSeed, Visitor};

use crate::XmlString;

/// Stores a type as its `Display` text and reads it with `FromStr`.
macro_rules! as_string {
    ($name:ty) => {
        impl serde_core::Serialize for $name {
            fn serialize<S: serde_core::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> serde_core::Deserialize<'de> for $name {
            fn deserialize<D: serde_core::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                // With `deserialize_str`, ciborium takes only what fits its buffer of 4 KB.
                deserializer.deserialize_string($crate::base::serial::Parse(std::marker::PhantomData))
            }
        }
    };
}

/// Serializes a struct. Each field names the test that leaves it out of human-readable formats.
macro_rules! serialize_record {
    ($name:ty, $label:expr, { $($field:ident: $omit:expr),* $(,)? }) => {
        impl serde_core::Serialize for $name {
            fn serialize<S: serde_core::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                use serde_core::ser::{SerializeMap, SerializeStruct};
                if !serializer.is_human_readable() {
                    let mut record = serializer.serialize_struct($label, [$(stringify!($field)),*].len())?;
                    $(record.serialize_field(stringify!($field), &self.$field)?;)*
                    return record.end();
                }
                // rmp-serde writes a struct without its names even when it is readable, so one with gaps is a map.
                let mut map = serializer.serialize_map(Some(0 $(+ usize::from(!$omit(&self.$field)))*))?;
                $(if !$omit(&self.$field) {
                    map.serialize_entry(stringify!($field), &self.$field)?;
                })*
                map.end()
            }
        }
    };
}

/// Deserializes a struct by filling a default `$draft` and giving it to `$finish`. Each field names the function
/// from its stored value to the draft's.
macro_rules! deserialize_record {
    ($name:ty, $label:expr, $draft:ty, $finish:expr, { $($field:ident: $wrap:expr),* $(,)? }) => {
        impl<'de> serde_core::Deserialize<'de> for $name {
            fn deserialize<D: serde_core::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                use serde_core::de::{Error, MapAccess, SeqAccess, Visitor};
                const FIELDS: &[&str] = &[$(stringify!($field)),*];
                struct Fields;
                impl<'de> Visitor<'de> for Fields {
                    type Value = $draft;

                    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(f, "struct {}", $label)
                    }

                    /// RON's `()`, a struct with every field left out.
                    fn visit_unit<E: Error>(self) -> Result<$draft, E> {
                        Ok(<$draft>::default())
                    }

                    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<$draft, A::Error> {
                        let mut draft = <$draft>::default();
                        $(draft.$field = $wrap(seq.next_element()?.ok_or_else(|| Error::missing_field(stringify!($field)))?);)*
                        Ok(draft)
                    }

                    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<$draft, A::Error> {
                        let (mut draft, mut seen) = (<$draft>::default(), 0);
                        while let Some(key) = map.next_key_seed($crate::base::serial::Key { fields: FIELDS, seen: &mut seen })? {
                            $(if key == stringify!($field) {
                                draft.$field = $wrap(map.next_value()?);
                            })*
                        }
                        Ok(draft)
                    }
                }
                let draft = if deserializer.is_human_readable() {
                    // RON tells a map from the struct of stored formats 1 and 2.
                    deserializer.deserialize_any(Fields)?
                } else {
                    deserializer.deserialize_struct($label, FIELDS, Fields)?
                };
                $finish(draft).map_err(Error::custom)
            }
        }
    };
}

/// Declares a plain struct that is the stored form of something else. Blank fields may be left out.
macro_rules! record {
    ($(#[$meta:meta])* $vis:vis struct $name:ident as $label:literal { $($field:ident: $type:ty),* $(,)? }) => {
        $(#[$meta])*
        #[derive(Default)]
        $vis struct $name { $($vis $field: $type),* }

        $crate::base::serial::serialize_record!($name, $label, { $($field: $crate::base::serial::Blank::is_blank),* });
        $crate::base::serial::deserialize_record!($name, $label, $name, Ok::<_, std::convert::Infallible>, {
            $($field: std::convert::identity),*
        });
    };
}

/// Stores `$name` as `$stored`, through `From<&$name>` one way and `TryFrom<$stored>` the other.
macro_rules! stored_as {
    ($name:ty, $stored:ty) => {
        impl serde_core::Serialize for $name {
            fn serialize<S: serde_core::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                <$stored>::from(self).serialize(serializer)
            }
        }

        impl<'de> serde_core::Deserialize<'de> for $name {
            fn deserialize<D: serde_core::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                <$name>::try_from(<$stored>::deserialize(deserializer)?).map_err(serde_core::de::Error::custom)
            }
        }
    };
}

/// Stores an enum whose variants each hold one value, in serde's usual form. The numbers are part of that form.
macro_rules! variants {
    ($name:ident { $($(#[$meta:meta])* $index:literal $label:literal => $variant:ident),* $(,)? }) => {
        impl serde_core::Serialize for $name {
            fn serialize<S: serde_core::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                match self {
                    $($(#[$meta])* $name::$variant(value) => {
                        serializer.serialize_newtype_variant(stringify!($name), $index, $label, value)
                    })*
                }
            }
        }

        impl<'de> serde_core::Deserialize<'de> for $name {
            fn deserialize<D: serde_core::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                use serde_core::de::{EnumAccess, Error, VariantAccess, Visitor};
                const VARIANTS: &[&str] = &[$($label),*];
                struct Variants;
                impl<'de> Visitor<'de> for Variants {
                    type Value = $name;

                    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(f, "enum {}", stringify!($name))
                    }

                    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<$name, A::Error> {
                        match data.variant_seed($crate::base::serial::Key { fields: VARIANTS, seen: &mut 0 })? {
                            $($(#[$meta])* ($label, value) => value.newtype_variant().map($name::$variant),)*
                            (label, _) => Err(Error::custom(format_args!("`{label}` needs a cargo feature that is off"))),
                        }
                    }
                }
                deserializer.deserialize_enum(stringify!($name), VARIANTS, Variants)
            }
        }
    };
}

pub(crate) use {as_string, deserialize_record, record, serialize_record, stored_as, variants};

/// A value that says nothing, and equals its type's default.
pub(crate) trait Blank {
    fn is_blank(&self) -> bool;
}

impl<T> Blank for Option<T> {
    fn is_blank(&self) -> bool {
        self.is_none()
    }
}

impl<T> Blank for Vec<T> {
    fn is_blank(&self) -> bool {
        self.is_empty()
    }
}

impl Blank for XmlString {
    fn is_blank(&self) -> bool {
        self.is_empty()
    }
}

impl Blank for u64 {
    fn is_blank(&self) -> bool {
        *self == 0
    }
}

/// The test for a field that is always stored.
pub(crate) fn never<T>(_: &T) -> bool {
    false
}

pub(crate) struct Parse<T>(pub PhantomData<T>);

impl<T: FromStr<Err: fmt::Display>> Visitor<'_> for Parse<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        text.parse().map_err(E::custom)
    }
}

/// Reads the name of a field or variant, and refuses one that is unknown or repeated.
pub(crate) struct Key<'a> {
    pub fields: &'static [&'static str],
    /// A bit for each of `fields`.
    pub seen: &'a mut u64,
}

impl<'de> DeserializeSeed<'de> for Key<'_> {
    type Value = &'static str;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_identifier(self)
    }
}

impl Visitor<'_> for Key<'_> {
    type Value = &'static str;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "one of {:?}", self.fields)
    }

    fn visit_u64<E: de::Error>(self, index: u64) -> Result<Self::Value, E> {
        let Some(&field) = usize::try_from(index).ok().and_then(|index| self.fields.get(index)) else {
            return Err(E::invalid_value(de::Unexpected::Unsigned(index), &self));
        };
        if *self.seen & (1 << index) != 0 {
            return Err(E::duplicate_field(field));
        }
        *self.seen |= 1 << index;
        Ok(field)
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Self::Value, E> {
        match self.fields.iter().position(|field| *field == name) {
            Some(index) => self.visit_u64(index as u64),
            None => Err(E::unknown_field(name, self.fields)),
        }
    }

    fn visit_bytes<E: de::Error>(self, name: &[u8]) -> Result<Self::Value, E> {
        self.visit_str(&String::from_utf8_lossy(name))
    }
}
