//! The model's crate-private operations that the XML reader and writer use. Each is documented where it is defined.
#![allow(missing_docs)]

use crate::__private::{Host, Mended, Notes, NotesMut, Origin, Step};

use crate::markup::{Attribute, Element, Fragment, Markup, Name};
use crate::{Timestamp, ValueError, Violation, XmlString, atom, rdf, rss};

/// Declares a trait whose methods forward to the crate-private ones of the same names.
macro_rules! expose {
    ($name:ident for $type:ty {
        $(ref { $(fn $get:ident($($argument:ident: $input:ty),*) -> $output:ty;)* })?
        $(mut { $(fn $set:ident($($parameter:ident: $taken:ty),*) $(-> $result:ty)?;)* })?
    }) => {
        pub trait $name {
            $($(fn $get(&self, $($argument: $input),*) -> $output;)*)?
            $($(fn $set(&mut self, $($parameter: $taken),*) $(-> $result)?;)*)?
        }

        impl $name for $type {
            $($(#[inline] fn $get(&self, $($argument: $input),*) -> $output { <$type>::$get(self, $($argument),*) })*)?
            $($(#[inline] fn $set(&mut self, $($parameter: $taken),*) $(-> $result)? { <$type>::$set(self, $($parameter),*) })*)?
        }
    };
}

expose!(PrivateMarkup for Markup {
    ref {
        fn is_bare() -> bool;
        fn has_children() -> bool;
        fn notes() -> Notes<'_>;
        fn origin() -> Option<&Origin>;
        fn published_elements() -> impl Iterator<Item = &Element>;
    }
    mut {
        fn notes_mut() -> NotesMut<'_>;
        fn move_to_creator(published: Element, name: &str);
        fn origin_mut() -> &mut Origin;
        fn push_attribute(attribute: Attribute);
        fn push_text(text: XmlString);
        fn cancel_lang();
        fn extend_elements(elements: impl ExactSizeIterator<Item = Element>);
    }
});

expose!(PrivateHost for Host {
    ref {
        fn check_attribute(name: &Name) -> Option<Violation>;
    }
});

expose!(PrivateViolation for Violation { ref { fn steps() -> &[Step]; } mut { fn take_message() -> String; } });

pub fn into_message(error: ValueError) -> String {
    error.into_message()
}

expose!(PrivatePerson for atom::Person { ref { fn is_filled() -> bool; } });
expose!(PrivateGuid for rss::Guid { ref { fn identity() -> &str; } });
expose!(PrivateText for atom::Text { mut { fn markup_mut() -> &mut Markup; } });
expose!(PrivateFeedDraft for atom::FeedDraft { ref { fn introduce(context: &mut super::Context) -> (); } });
expose!(PrivateChannelDraft for rdf::ChannelDraft {
    mut { fn introduce(context: &mut super::Context, out: &mut Vec<Mended>); }
});

pub const TEXT_HOST: Host = atom::Text::HOST;
pub const RSS_ROOT_HOST: Host = rss::ChannelDraft::ROOT;
pub const RDF_ROOT_HOST: Host = rdf::ChannelDraft::ROOT;

#[inline]
pub fn attribute(name: Name, value: XmlString) -> Attribute {
    Attribute::trusted(name, value)
}

#[inline]
pub fn element(name: Name, attributes: Box<[Attribute]>, content: Fragment) -> Element {
    Element::trusted(name, attributes, content)
}

pub fn decode_base64(text: &str) -> Option<Vec<u8>> {
    atom::decode_base64(text)
}

pub fn missing_author(feed_authors: &[atom::Person], entry: &atom::Entry) -> Option<Violation> {
    atom::missing_author(feed_authors, entry)
}

pub fn repeated_guid(guid: &rss::Guid) -> Violation {
    rss::repeated_guid(guid)
}

pub fn into_authored(entry: atom::Entry, out: &mut Vec<Mended>) -> Option<atom::AuthoredEntry> {
    entry.into_authored(out)
}

pub fn into_rss(channel: rdf::ChannelDraft) -> rss::ChannelDraft {
    channel.into_rss()
}

pub fn resolve_text(base: &str, reference: &str) -> String {
    crate::value::resolve_text(base, reference)
}

pub fn push_rfc3339(date: Timestamp, out: &mut String) {
    date.push_rfc3339(out);
}

pub fn push_rfc822(date: Timestamp, out: &mut String) {
    date.push_rfc822(out);
}
