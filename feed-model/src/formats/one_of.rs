//! Enums that hold a container of any format.

use crate::markup::Host;
use crate::{Code, Invalid, Violation};

/// Gives such an enum `From`, `TryFrom` and serde. Each variant has its number and label in the serde form, its type,
/// and the draft by whose name messages speak of it.
macro_rules! one_of {
    ($name:ident { $($(#[$meta:meta])* $index:literal $label:literal => $variant:ident($type:ty) as $draft:ty,)* }) => {
        impl $name {
            pub(crate) fn host(&self) -> $crate::markup::Host {
                match self { $($(#[$meta])* $name::$variant(_) => <$draft as $crate::formats::draft::Draft>::HOST,)* }
            }
        }

        $(
            $(#[$meta])*
            impl From<$type> for $name {
                fn from(value: $type) -> Self {
                    $name::$variant(value)
                }
            }

            $(#[$meta])*
            impl TryFrom<$name> for $type {
                type Error = $crate::Invalid;

                fn try_from(any: $name) -> Result<Self, $crate::Invalid> {
                    match any {
                        $name::$variant(value) => Ok(value),
                        other => Err($crate::formats::one_of::wrong_format(other.host(), <$draft as $crate::formats::draft::Draft>::HOST)),
                    }
                }
            }
        )*

        $crate::base::serial::variants!($name { $($(#[$meta])* $index $label => $variant,)* });
    };
}
pub(crate) use one_of;

#[cold]
pub(crate) fn wrong_format(found: Host, wanted: Host) -> Invalid {
    let message = format!("this is {}, not {}; `Document::convert` changes the format", found.name, wanted.name);
    Violation::new(Code::WRONG_FORMAT, wanted.spec, message).into()
}
