//! An extension on its host: reading, setting, adding and removing it.

use super::Extension;
use super::derive::{Claim, Query, Reader, Result, Writer};
use super::field::Scope;
use super::restyle;
use crate::markup::{Attribute, Element, Host, Markup, Name, Named, SetAside};
use crate::{Code, Invalid, Violation, namespace};

/// What an extension puts directly on its host.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Names {
    /// The attributes.
    pub attributes: Vec<Attribute>,
    /// The elements, in document order.
    pub elements: Vec<Element>,
}

/// What the code here needs of a type, so that it is compiled once.
#[derive(Clone, Copy)]
struct Type {
    claim: fn(&Query<'_>) -> Claim,
    is_nonstandard: bool,
}

impl Type {
    fn of<T: Extension>() -> Self {
        Type { claim: T::__claim_host, is_nonstandard: T::__NONSTANDARD }
    }

    fn claim(self, named: Named<'_>) -> Claim {
        (self.claim)(&match named {
            Named::Attribute(name) => Scope::HOST.attribute(name),
            Named::Element(name) => Scope::HOST.element(name),
        })
    }

    /// Copies of the names in `markup` that the type declares.
    fn claimed(self, markup: &Markup) -> Names {
        let notes = Some(markup.notes()).filter(|_| self.is_nonstandard).unwrap_or_default();
        let attributes = markup.attributes().iter().chain(notes.unqualified_attributes());
        let elements = markup.elements().iter().chain(notes.unqualified_elements());
        // The reader moves a channel's `author`, which RSS does not have, to `dc:creator`.
        let moved = notes.loose().flatten().filter(|from| self.claim(Named::Element(from.name())) == Claim::Named);
        Names {
            attributes: attributes.filter(|a| self.claim(Named::Attribute(a.name())) != Claim::None).cloned().collect(),
            elements: elements
                .filter(|e| self.claim(Named::Element(e.name())) != Claim::None)
                .chain(moved)
                .cloned()
                .collect(),
        }
    }

    /// Refuses the names that the type cannot put on `host`.
    fn check(self, written: Result<Names>, host: &Host) -> std::result::Result<Names, Invalid> {
        let spec = host.dialect.extension_spec();
        let names = written.map_err(|error| Violation::new(error.code(), spec, error.to_string()).at("markup"))?;
        let is_meant = |name| self.is_nonstandard && host.is_nonstandard(name);
        let on_attributes = names.attributes.iter().filter_map(|attribute| match is_meant(attribute.name()) {
            true => host.check_nonstandard(&SetAside::Attribute(attribute.clone())),
            false => reserved(attribute.name()).or_else(|| host.check_given_attribute(attribute.name())),
        });
        let on_elements = names.elements.iter().filter_map(|element| match is_meant(element.name()) {
            true => host.check_nonstandard(&SetAside::Element(Element::new(element.name().clone()))),
            false => reserved(element.name()).or_else(|| host.check_element(element.name())),
        });
        Invalid::unless_empty(on_attributes.chain(on_elements).map(|violation| violation.at("markup")).collect())?;
        Ok(names)
    }

    fn replace(self, markup: &mut Markup, Names { attributes, elements }: Names, host: &Host) {
        let is_old = |named: Named<'_>| self.claim(named) != Claim::None;
        markup.replace(&is_old, attributes, elements, self.is_nonstandard.then_some(host));
    }
}

fn reserved(name: &Name) -> Option<Violation> {
    (name.namespace() == namespace::XML).then(|| {
        let message = format!("`xml:{}` belongs to XML, so an extension cannot set it on its host", name.local());
        Violation::new(Code::INVALID_NAME, "Namespaces in XML 1.0, 3", message)
    })
}

#[inline]
fn read<T: Extension>(markup: &Markup, lossy: bool) -> Result<Option<T>> {
    if !T::__NONSTANDARD {
        return T::__read_host(&Reader::of_names(markup.attributes(), markup.elements()).lossy(lossy));
    }
    let names = Type::of::<T>().claimed(markup);
    T::__read_host(&Reader::of_names(&names.attributes, &names.elements).lossy(lossy))
}

pub(crate) fn write<T: Extension>(value: &T) -> Result<Names> {
    let mut writer = Writer::of_host();
    T::__write_host(value, &mut writer)?;
    writer.into_host().map(|(attributes, elements)| Names { attributes, elements })
}

#[inline]
pub(crate) fn get<T: Extension>(markup: &Markup) -> Result<Option<T>> {
    read(markup, false)
}

#[inline]
pub(crate) fn get_lossy<T: Extension>(markup: &Markup) -> Option<T> {
    read(markup, true).ok().flatten()
}

/// Replaces the names that `T` declares, in their places and with their prefixes. On an error `markup` is unchanged.
pub(crate) fn set<T: Extension>(markup: &mut Markup, value: &T, host: &Host) -> std::result::Result<(), Invalid> {
    let of = Type::of::<T>();
    let new = of.check(write(value), host)?;
    let rewrite =
        |names: &Names| write(&T::__read_host(&Reader::of_names(&names.attributes, &names.elements)).ok()??).ok();
    let old = of.claimed(markup);
    // A type may itself write one name in two namespaces, as `a:id` beside `b:id`.
    let new = if restyle::is_mixed(&old) && !restyle::is_mixed(&new) {
        of.replace(markup, Names::default(), host);
        new
    } else {
        restyle::like(new, &old, &rewrite)
    };
    of.replace(markup, new, host);
    Ok(())
}

/// Adds one more element after those that are there. On an error `markup` is unchanged.
pub(crate) fn add<T: Extension>(markup: &mut Markup, value: &T, host: &Host) -> std::result::Result<(), Invalid> {
    let of = Type { claim: |_| Claim::None, ..Type::of::<T>() };
    of.replace(markup, of.check(write(value), host)?, host);
    Ok(())
}

pub(crate) fn remove<T: Extension>(markup: &mut Markup, host: &Host) {
    Type::of::<T>().replace(markup, Names::default(), host);
}
