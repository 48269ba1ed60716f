//! Generated code passes strict lints, and names nothing that a user can shadow.

#![deny(warnings, clippy::pedantic, clippy::nursery, unused_qualifications, unused_results, rust_2018_idioms)]

mod facade {
    pub use feed_xml as feeds;
}

#[allow(dead_code, non_camel_case_types)]
#[no_implicit_prelude]
mod shadowed {
    use ::std::prelude::v1::derive;

    struct Result;
    struct String;
    struct Default;
    struct Ok;
    struct Err;
    struct Some;
    struct None;
    struct Box;
    struct Ord;
    struct str;
    struct usize;
    mod core {}
    mod std {}

    #[derive(::feed_xml::Extension)]
    #[feed(crate = super::facade::feeds, element = "all", namespace = "urn:example", validate = check)]
    pub struct All<T, const N: u8> {
        #[feed(attribute, default)]
        pub attribute: u8,
        #[feed(text, list)]
        pub text: ::std::vec::Vec<Word>,
        #[feed(flatten)]
        pub choice: ::std::option::Option<Choice<T>>,
        #[feed(from_str)]
        pub parsed: T,
        #[feed(with = length)]
        pub with: ::std::primitive::usize,
        #[feed(skip)]
        pub skipped: ::std::marker::PhantomData<T>,
        #[feed(flag)]
        pub flag: bool,
    }

    const fn check<T, const N: u8>(all: &All<T, N>) -> ::std::result::Result<(), u8> {
        if all.attribute <= N { ::std::result::Result::Ok(()) } else { ::std::result::Result::Err(N) }
    }

    mod length {
        pub fn from_xml(text: &str) -> ::std::result::Result<usize, ::std::num::ParseIntError> {
            text.parse()
        }

        pub fn to_xml<T: ::std::fmt::Display>(length: &T) -> ::std::string::String {
            ::std::format!("{length}")
        }
    }

    #[derive(::feed_xml::XmlElement)]
    pub enum Choice<T> {
        Unit,
        Newtype(T),
        Struct { field: Unit },
    }

    #[derive(::feed_xml::XmlElement)]
    pub struct Unit;

    #[derive(::feed_xml::XmlValue)]
    pub enum Word {
        One,
        #[feed(other)]
        Other(u8),
    }
}

/// The types arrive as invisible groups, and the names with the hygiene of the macro's caller.
macro_rules! declare {
    ($name:ident { $field:ident: $type:ty }) => {
        #[derive(Debug, PartialEq, Eq, feed_xml::Extension)]
        #[feed(namespace = crate::NS)]
        struct $name {
            #[feed(from_str)]
            $field: $type,
        }
    };
}
declare!(Declared { size: Option<u8> });

#[test]
fn derives_work_among_shadowed_names_and_inside_a_macro() {
    let all: shadowed::All<u8, 1> =
        crate::read(r#"<all xmlns="urn:example">One 2<parsed>3</parsed><with>4</with><Unit/></all>"#);
    assert!(matches!(all.text[..], [shadowed::Word::One, shadowed::Word::Other(2)]));
    assert!(matches!((all.choice, all.parsed, all.with), (Some(shadowed::Choice::Unit), 3, 4)));
    crate::assert_maps(&Declared { size: Some(1) }, "<x:size>1</x:size>");
}
