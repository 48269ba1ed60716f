//! A `bool` that is written as an empty element.

use super::ExtensionError;
use super::derive::{Codec, Reader, Result, Slot, XSI, with};
use crate::Code;
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;

/// What the element of a `flag` says.
#[derive(Debug)]
pub struct Flag(bool);

impl Slot<Flag> for bool {
    fn none() -> Option<Self> {
        Some(false)
    }
    fn add(slot: &mut Option<Self>, flag: Flag) {
        *slot = Some(flag.0);
    }
    fn values(&self) -> &[Flag] {
        if *self { &[Flag(true)] } else { &[] }
    }
}

/// An element that is true by being there, unless it says otherwise.
#[inline]
pub fn flag() -> Codec<bool, Flag> {
    with(read, |_, _| Ok(()))
}

fn read(reader: &Reader<'_>) -> Result<Flag> {
    let text = reader.text()?;
    let text = trim(&text);
    if !text.is_empty() {
        let unknown = || ExtensionError::expected(text, Code::INVALID_VALUE, "`true`, `false` or an empty element");
        return truth(text).map(Flag).ok_or_else(unknown);
    }
    for attribute in reader.attributes() {
        let says = truth(trim(attribute.value()));
        if attribute.name().is(XSI, "nil") {
            if says == Some(true) {
                return Ok(Flag(false));
            }
        } else if says == Some(false) {
            // In `<adult value="false"/>` it denies the flag, and in `<lent overdue="false"/>` it does not.
            let name = quoted(attribute.name().local());
            let message = format!("a flag cannot tell what the attribute {name} denies; read it with a struct");
            return Err(ExtensionError::new(Code::INVALID_VALUE, message));
        }
    }
    Ok(Flag(true))
}

fn truth(text: &str) -> Option<bool> {
    match text.to_ascii_lowercase().as_str() {
        "true" | "yes" | "1" => Some(true),
        "false" | "no" | "0" => Some(false),
        _ => None,
    }
}
