//! What only generated code, feed-xml and the command need, by who uses it. It may change in any release.
//!
//! Each item forwards to a crate-private one, which has the documentation.
#![allow(missing_docs)]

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

pub mod read;
pub mod text;

/// For the code of the public derives.
pub mod derive {
    pub use crate::extension::derive::*;
}

/// For the searches of the decoder, the scanner and the writer.
pub mod bytes {
    pub use crate::base::bytes::*;
}

/// For the scanner.
pub mod scan {
    pub use crate::base::value::xml_string::is_xml_char;
    pub use crate::html::{entity as html_entity, is_void as is_void_html};
    pub use crate::markup::name::{is_name_char, is_name_start};
    pub use crate::namespace::spelling::usual_namespace;
}

/// For the readers, which leave notes, and the writer, which obeys them.
pub mod notes {
    use crate::XmlString;
    pub use crate::base::field::Field;
    pub use crate::markup::foreign::Origin;
    pub use crate::markup::note::{Notes, NotesMut};
    use crate::markup::{Attribute, Element, Markup};

    expose!(PrivateMarkup for Markup {
        ref {
            fn is_bare() -> bool;
            fn has_children() -> bool;
            fn has_more_than_elements() -> bool;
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
            fn drop_child(field: Field);
            fn extend_elements(elements: impl ExactSizeIterator<Item = Element>);
        }
    });
}

/// For the reader and the writer of values that use a prefix.
pub mod value_prefixes {
    pub use crate::base::namespace::spelling::is_built_in;
    pub use crate::markup::value_prefixes::{InScope, Prefixes, prefixes_in};
    use crate::markup::{Attribute, Element, Name};

    expose!(PrivateName for Name { ref { fn value_prefixes() -> impl Iterator<Item = (&str, &str)>; } });
    expose!(PrivateAttribute for Attribute { mut { fn keep_value_prefixes(in_scope: InScope<'_>); } });
    expose!(PrivateElement for Element {
        ref { fn value_prefixes() -> impl Iterator<Item = (&str, &str)>; }
        mut { fn keep_value_prefixes(in_scope: InScope<'_>); }
    });
}

/// For the reader and the writer of RSS 1.0.
pub mod sequence {
    pub use crate::rdf::sequence::*;
}

/// For the writer.
pub mod write {
    pub use crate::formats::borrowed::Borrowed;
    use crate::markup::{Element, Fragment};
    use crate::{Timestamp, Violation, XmlString, atom, rss};

    expose!(PrivateFragment for Fragment { ref { fn first_text() -> &str; fn children() -> &[(Element, XmlString)]; } });
    expose!(PrivatePerson for atom::Person { ref { fn is_filled() -> bool; } });
    expose!(PrivateGuid for rss::Guid { ref { fn identity() -> &str; } });

    pub fn repeated_guid(guid: &rss::Guid) -> Violation {
        rss::repeated_guid(guid)
    }

    pub fn push_rfc3339(date: Timestamp, out: &mut String) {
        date.push_rfc3339(out);
    }

    pub fn push_rfc822(date: Timestamp, out: &mut String) {
        date.push_rfc822(out);
    }
}

/// For the reader of JSON Feed.
#[cfg(feature = "json")]
pub mod json {
    pub use crate::json::custom::compact as compact_json;
    pub use crate::json::write::{AUTHOR, author_names};
}

/// For the validator.
pub use crate::lint::review;

/// For the test kit and `feed infer`.
pub mod hosts {
    pub use crate::formats::hosts::*;
}

/// For the reader of typed feeds, and the test kit, which list each fault of an extension.
pub mod typed {
    pub use crate::extension::error::{Misfit, Step, misfits};
    pub use crate::typed::{Fault, read};
}

/// For a poll, which holds entries apart from any document.
pub mod poll {
    pub use crate::view::tombstones::tombstones;
    use crate::view::{Entry, Feed, Key};
    use crate::{AnyEntry, Invalid};

    pub fn built_in_namespace(spelling: &str) -> Option<&'static str> {
        crate::namespace::spelling::canonical(spelling)
    }

    pub fn view_as_written(entry: &AnyEntry) -> Entry<'_> {
        Entry::as_written(entry)
    }

    pub fn keys_of(entries: &[AnyEntry]) -> Vec<Key> {
        Key::of_each(entries)
    }

    pub fn view_with_key<'a>(feed: &Feed<'a>, entry: &'a AnyEntry, key: Key) -> Entry<'a> {
        feed.view_of(entry).with_key(key)
    }

    pub fn check_expansion<'a>(
        feed: &Feed<'a>,
        entries: impl Iterator<Item = Entry<'a>>,
        limit: usize,
    ) -> Result<(), Invalid> {
        feed.check_expansion_of(entries, limit)
    }
}

/// For OPML.
pub mod opml {
    pub use crate::base::value::Given;
    use crate::view::{Address, Scope};
    use crate::{Code, Iri, Violation};

    /// `text` by the view's rules for an address: `None` if it is blank or would run code.
    pub fn address<'a>(base: Option<&'a Iri>, text: &'a str) -> Option<Address<'a>> {
        Scope::default().with(base.map(Iri::as_str)).resolve(text)
    }

    pub fn violation(code: Code, field: &'static str, message: String) -> Violation {
        Violation::new(code, "OPML 2.0", message).at(field)
    }
}
