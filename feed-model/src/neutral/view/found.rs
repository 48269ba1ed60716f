//! Values with the places that state them. The public view drops the places; a conversion and an edit need them.

use super::Text;
use super::address::Address;
use super::fields::{date, picture};
use super::part::Part;
use super::raw::token;
use crate::Timestamp;
use crate::markup::{Element, Markup};
use crate::neutral::sources::{Role, Sources};

/// One value of a list, such as an author.
pub(crate) struct Found<'a, T> {
    pub value: T,
    first: Mention<'a>,
    /// For a person who is given twice.
    others: Vec<Mention<'a>>,
}

/// A place that states a value.
#[derive(Clone, Copy)]
pub(crate) enum Mention<'a> {
    /// A field with no markup of its own.
    Field,
    /// A container or a simple child of the format's own, by its markup.
    Own(&'a Markup),
    /// A stand-in, or an element that was set aside.
    Element(&'a Element),
    #[cfg(feature = "json")]
    Attachment(&'a crate::json::Attachment),
}

impl<'a> Mention<'a> {
    pub fn element(self) -> Option<&'a Element> {
        if let Mention::Element(element) = self { Some(element) } else { None }
    }

    /// `value` as stated here.
    #[inline]
    pub fn of<T>(self, value: T) -> Found<'a, T> {
        Found { value, first: self, others: Vec::new() }
    }
}

impl<'a, T> Found<'a, T> {
    pub fn mentions(&self) -> impl Iterator<Item = Mention<'a>> {
        [self.first].into_iter().chain(self.others.iter().copied())
    }

    pub fn map<U>(self, map: impl FnOnce(T) -> U) -> Found<'a, U> {
        Found { value: map(self.value), first: self.first, others: self.others }
    }

    /// Takes over the mentions of `other`, and gives its value.
    pub fn join(&mut self, other: Self) -> T {
        self.others.extend(other.mentions());
        other.value
    }
}

/// The stand-ins that say no more than a single value does, whether or not it came from them.
impl<'a> Part<'a> {
    pub fn restating_text(&self, sources: &Sources, text: Option<&Text<'_>>) -> Vec<&'a Element> {
        let Some(text) = text else { return Vec::new() };
        self.lent(sources, |element| {
            Text::of_foreign(element, self.scope).is_some_and(|it| it.as_str() == text.as_str())
        })
    }

    pub fn restating_date(&self, sources: &Sources, value: Option<Timestamp>) -> Vec<&'a Element> {
        self.lent(sources, |element| is_only_text(element) && value.is_some() && date(element) == value)
    }

    pub fn restating_word(&self, sources: &Sources, word: Option<&str>) -> Vec<&'a Element> {
        self.lent(sources, |element| is_only_text(element) && word.is_some() && token(element) == word)
    }

    pub fn restating_picture(&self, sources: &Sources, address: Option<Address<'_>>) -> Vec<&'a Element> {
        self.lent(sources, |element| address.is_some() && picture(element, self.scope) == address)
    }

    fn lent(&self, sources: &Sources, says_it: impl Fn(&'a Element) -> bool) -> Vec<&'a Element> {
        let lent = sources.read.iter().filter(|stand_in| stand_in.role == Role::Lent);
        lent.flat_map(|stand_in| stand_in.all(self.markup)).filter(|element| says_it(element)).collect()
    }
}

fn is_only_text(element: &Element) -> bool {
    element.content().as_text().is_some()
}
