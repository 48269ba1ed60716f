//! Enums whose values are written as fixed words.

/// Declares such an enum with `as_str`, `Display`, `FromStr` and serde.
macro_rules! keywords {
    ($(#[$meta:meta])* pub enum $name:ident as $what:literal { $($(#[$doc:meta])* $variant:ident = $word:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $name { $($(#[$doc])* $variant,)* }

        impl $name {
            /// The word that stands for this value.
            pub const fn as_str(self) -> &'static str {
                match self { $($name::$variant => $word,)* }
            }
        }

        impl std::str::FromStr for $name {
            type Err = $crate::ValueError;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                match text {
                    $($word => Ok($name::$variant),)*
                    _ => {
                        let cause = format!("write one of `{}`", [$($word),*].join("`, `"));
                        Err($crate::ValueError::new($crate::Code::INVALID_VALUE, text, $what, cause))
                    }
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl $crate::base::field::Digest for $name {
            fn digest(&self) -> u64 {
                $crate::base::field::digest(self.as_str())
            }
        }

        $crate::base::serial::as_string!($name);
    };
}
pub(crate) use keywords;
