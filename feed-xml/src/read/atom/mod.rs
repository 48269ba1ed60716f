//! The XML of Atom 1.0, and of 0.3 where it differs.

mod person;
mod text;
mod xml_content;

use feed_model::__private::notes::Field;
use feed_model::atom::*;

use super::container::{AttributeRule, ChildRule, Shape, attributes, children};
use super::field::readable;
use super::{Reader, repeated};

readable!(Entry: EntryDraft, Source: SourceDraft, Person: PersonDraft, Link: LinkDraft);
readable!(Category: CategoryDraft, Generator: GeneratorDraft);

/// A feed and a source have the same children, entries aside, which `document.rs` reads.
macro_rules! feed_shape {
    ($($draft:ty),*) => {$(
        impl Shape for $draft {
            const CHILDREN: &[ChildRule<Self>] = children! {
                "id" => value(id),
                "title" => text(title),
                "link" => many(links),
                "updated" => value(updated),
                "author" => many(authors),
                "subtitle" => text(subtitle),
                "category" => many(categories),
                "contributor" => many(contributors),
                "generator" => one(generator),
                "icon" => value(icon),
                "logo" => value(logo),
                "rights" => text(rights),
            };
            const RENAMED: &[(&str, &str)] = &[("tagline", "subtitle"), ("modified", "updated"), ("copyright", "rights")];
        }
    )*};
}
feed_shape!(FeedDraft, SourceDraft);

impl Shape for EntryDraft {
    const CHILDREN: &[ChildRule<Self>] = children! {
        "link" => many(links),
        "category" => many(categories),
        "id" => value(id),
        "title" => text(title),
        "updated" => value(updated),
        "published" => value(published),
        "author" => many(authors),
        "content" => content(content),
        "summary" => text(summary),
        "contributor" => many(contributors),
        "rights" => text(rights),
        "source" => boxed(source),
    };
    const RENAMED: &[(&str, &str)] = &[("modified", "updated"), ("issued", "published"), ("copyright", "rights")];
    const ENTRY: Option<&str> = Some("entry");
}

impl Shape for PersonDraft {
    const CHILDREN: &[ChildRule<Self>] = &[
        ("name", |reader, person| reader.name_of(person)),
        ("uri", |reader, person| reader.value(&mut person.uri, Person::URI, &mut person.markup)),
        ("email", |reader, person| reader.value(&mut person.email, Person::EMAIL, &mut person.markup)),
    ];
    const RENAMED: &[(&str, &str)] = &[("url", "uri"), ("homepage", "uri")];
    const STRAY: Field = Person::NAME;

    fn content(&mut self, reader: &mut Reader<'_>) -> Option<()> {
        reader.person(self);
        Some(())
    }
}

impl Shape for LinkDraft {
    const ATTRIBUTES: &[AttributeRule<Self>] = attributes! {
        "href" => href, "rel" => rel, "type" => media_type, "title" => title, "hreflang" => hreflang, "length" => length,
    };
}

impl Shape for CategoryDraft {
    const ATTRIBUTES: &[AttributeRule<Self>] = attributes!("term" => term, "scheme" => scheme, "label" => label);
}

impl Shape for GeneratorDraft {
    const ATTRIBUTES: &[AttributeRule<Self>] = attributes!("uri" => uri, "version" => version);
    const RENAMED: &[(&str, &str)] = &[("url", "uri")];

    fn content(&mut self, reader: &mut Reader<'_>) -> Option<()> {
        reader.leaf_text(&mut self.name, Generator::NAME, &mut self.markup)
    }

    fn is_blank(generator: &Generator) -> bool {
        repeated::is_blank(generator.name()) && generator.uri().is_none()
    }
}

impl Shape for ExternalContentDraft {
    const ATTRIBUTES: &[AttributeRule<Self>] = attributes!("src" => src, "type" => media_type);
}

impl Shape for InlineContentDraft {
    const ATTRIBUTES: &[AttributeRule<Self>] = attributes!("type" => media_type);

    fn content(&mut self, reader: &mut Reader<'_>) -> Option<()> {
        self.body = Some(reader.fragment());
        Some(())
    }
}
