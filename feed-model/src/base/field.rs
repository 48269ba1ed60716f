//! The keys that notes go by, and the digests that tie a note to its field's value.

/// A field of a container. `#[derive(Model)]` makes a constant for each, such as `Item::PUB_DATE`.
///
/// Its name is that of the getter, and is what the stored form holds. Fields of one name are one key, so code that
/// serves several containers may take the constant of any.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field(&'static str);

impl Field {
    /// For a note on the container as a whole.
    pub const NONE: Field = Field("");
    /// `xml:base`.
    pub const BASE: Field = Field("xml:base");
    /// `xml:lang`.
    pub const LANG: Field = Field("xml:lang");
    /// An RSS 1.0 channel's reference to its image. The model has no field for it, so its notes last while the
    /// image does.
    pub const IMAGE_REFERENCE: Field = Field("image_reference");
    /// Likewise for the text input.
    pub const TEXT_INPUT_REFERENCE: Field = Field("text_input_reference");

    /// For macros, whose names the compiler checks, and for the parts of a document that have no field.
    pub const fn new(name: &'static str) -> Self {
        Field(name)
    }

    /// The name.
    #[inline]
    pub const fn name(self) -> &'static str {
        self.0
    }
}

/// A value's fingerprint, which is stored in notes and so must never change.
pub trait Digest {
    /// Never 0, which stands for no value.
    fn digest(&self) -> u64;
}

/// What a list digests to, so that its notes outlast any change to it. In stored format 1, every container did too.
pub(crate) const ANY: u64 = 1;

/// FNV-1a, cut to fit a JavaScript number.
pub fn digest(text: &str) -> u64 {
    let hash =
        text.bytes().fold(0xCBF2_9CE4_8422_2325_u64, |hash, b| (hash ^ u64::from(b)).wrapping_mul(0x100_0000_01B3));
    (hash >> 16 ^ hash & 0xFFFF) | 1
}

/// The digest of a container, from those of its fields.
pub(crate) fn digest_all(parts: &[u64]) -> u64 {
    parts.iter().fold(digest(""), |sum, part| digest(&format!("{sum} {part}")))
}

impl<T: Digest> Digest for Box<T> {
    fn digest(&self) -> u64 {
        T::digest(self)
    }
}

impl<T: Digest> Digest for Option<T> {
    fn digest(&self) -> u64 {
        self.as_ref().map_or(0, T::digest)
    }
}

impl<T: Digest> Digest for [T] {
    fn digest(&self) -> u64 {
        digest_all(&self.iter().map(T::digest).collect::<Vec<_>>())
    }
}

macro_rules! digest_as_text {
    ($($type:ty),*) => {$(
        impl Digest for $type {
            fn digest(&self) -> u64 {
                digest(&self.to_string())
            }
        }
    )*};
}

impl Digest for bool {
    fn digest(&self) -> u64 {
        digest(if *self { "true" } else { "false" })
    }
}

digest_as_text!(u8, u16, u32, u64, f64);
