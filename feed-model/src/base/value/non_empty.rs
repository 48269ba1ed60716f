use std::ops::{Deref, DerefMut};

use serde_core::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Code, ValueError};

/// A list of one or more values. It derefs to a slice.
///
/// ```
/// # use feed_model::NonEmpty;
/// let mut list = NonEmpty::new("leek");
/// list.push("potato");
/// assert_eq!(list, NonEmpty::from(["leek", "potato"]));
/// assert!(NonEmpty::<u8>::try_from(Vec::new()).is_err());
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NonEmpty<T>(Vec<T>);

impl<T> NonEmpty<T> {
    /// A list of one.
    pub fn new(first: T) -> Self {
        NonEmpty(vec![first])
    }

    /// Adds a value at the end.
    pub fn push(&mut self, value: T) {
        self.0.push(value);
    }

    pub(crate) fn insert_all(&mut self, index: usize, values: Vec<T>) {
        self.0.splice(index..index, values);
    }

    /// Keeps the values for which `keep` is true, unless that would leave none. Says whether it did.
    pub(crate) fn retain(&mut self, keep: impl FnMut(&T) -> bool) -> bool {
        let kept: Vec<bool> = self.0.iter().map(keep).collect();
        let any = kept.contains(&true);
        let mut kept = kept.into_iter();
        self.0.retain(|_| !any || kept.next() == Some(true));
        any
    }

    /// The first value.
    pub fn first(&self) -> &T {
        &self.0[0]
    }
}

impl<T> Deref for NonEmpty<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for NonEmpty<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<T> AsRef<[T]> for NonEmpty<T> {
    fn as_ref(&self) -> &[T] {
        &self.0
    }
}

impl<T> Extend<T> for NonEmpty<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, values: I) {
        self.0.extend(values);
    }
}

impl<T, const N: usize> From<[T; N]> for NonEmpty<T> {
    fn from(values: [T; N]) -> Self {
        const { assert!(N > 0, "a `NonEmpty` needs at least one value") };
        NonEmpty(values.into())
    }
}

impl<T> TryFrom<Vec<T>> for NonEmpty<T> {
    type Error = ValueError;

    fn try_from(values: Vec<T>) -> Result<Self, ValueError> {
        if values.is_empty() {
            return Err(ValueError::worded(Code::MISSING, "the list needs at least one value"));
        }
        Ok(NonEmpty(values))
    }
}

impl<T> From<NonEmpty<T>> for Vec<T> {
    fn from(values: NonEmpty<T>) -> Self {
        values.0
    }
}

impl<T> IntoIterator for NonEmpty<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a NonEmpty<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<T: Serialize> Serialize for NonEmpty<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for NonEmpty<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer)?.try_into().map_err(de::Error::custom)
    }
}
