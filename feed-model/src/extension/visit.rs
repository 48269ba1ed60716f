//! The reading of one field: how many values it takes, and what becomes of a bad one.

use super::ExtensionError;
use super::derive::{Field, Reader, Result};
use super::error::Step;
use crate::Code;
use crate::base::value::xml_string::{is_xml_space, trim};

/// How many values a field takes.
#[derive(Clone, Copy)]
pub(super) struct Count {
    pub many: bool,
    pub required: bool,
}

/// Reads one value into a field, and says whether the field then holds anything to write. A false `flag` does not.
pub(super) type Sink<'s> = &'s mut dyn FnMut(&Reader<'_>) -> Result<bool>;

pub(super) struct Visit<'v> {
    field: &'v Field,
    count: Count,
    sink: Sink<'v>,
    seen: usize,
    taken: usize,
    faults: Option<ExtensionError>,
}

impl<'v> Visit<'v> {
    #[inline]
    pub fn new(field: &'v Field, count: Count, sink: Sink<'v>) -> Self {
        Visit { field, count, sink, seen: 0, taken: 0, faults: None }
    }

    /// Reads the value that `step` leads to, and says whether the field holds it.
    ///
    /// A fault is kept for `finish`. The error comes only once there are too many to go on.
    pub fn offer(&mut self, reader: &Reader<'_>, step: &dyn Fn() -> Option<Step>) -> Result<bool> {
        let repeats = self.count.many && self.field.separator.is_none();
        self.seen += 1;
        if self.taken > 0 && !repeats {
            if !reader.lossy {
                self.keep(self.field.repeated().behind(step()))?;
            }
            return Ok(false);
        }
        let outcome = match self.field.separator {
            None => (self.sink)(reader),
            Some(separator) => self.split(reader, separator),
        };
        match outcome {
            Ok(is_held) => {
                self.taken += 1;
                return Ok(is_held);
            }
            Err(_) if reader.lossy => {}
            // Publishers' templates leave an element or attribute empty where they have no value.
            Err(error) if error.is_blank() && !self.count.required => {}
            Err(error) => self.keep(self.field.blame(error, repeats.then_some(self.seen)).behind(step()))?,
        }
        Ok(false)
    }

    #[inline]
    pub fn finish(self) -> Result<()> {
        self.faults.map_or(Ok(()), Err)
    }

    #[cold]
    fn keep(&mut self, error: ExtensionError) -> Result<()> {
        let faults = match self.faults.take() {
            Some(earlier) => earlier.and(error),
            None => error,
        };
        if faults.is_full() {
            return Err(faults);
        }
        self.faults = Some(faults);
        Ok(())
    }

    fn split(&mut self, reader: &Reader<'_>, separator: char) -> Result<bool> {
        let text = reader.text()?;
        let mut is_held = false;
        for item in text.split(|c| separates(separator, c)).map(trim).filter(|item| !item.is_empty()) {
            // The derive cannot tell whether a field that has `list` and `with` holds more than one value.
            if is_held && !self.count.many {
                if reader.lossy {
                    break;
                }
                return Err(ExtensionError::new(
                    Code::REPEATED,
                    "the list has several values, and its field holds one",
                ));
            }
            match (self.sink)(&reader.at_text(item)) {
                Ok(_) => is_held = true,
                Err(_) if reader.lossy => {}
                Err(error) => return Err(error),
            }
        }
        Ok(is_held)
    }
}

/// Whether `c` ends an item of a list.
pub(super) fn separates(separator: char, c: char) -> bool {
    if separator == ' ' { is_xml_space(c) } else { c == separator }
}
