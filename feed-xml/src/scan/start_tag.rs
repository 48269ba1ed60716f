//! Start tags and empty-element tags (XML 1.0, 3.1).

use std::collections::HashSet;

use super::attribute::ends_value;
use super::dtd::AttributeList;
use super::fault::IllFormed;
use super::scanner::Open;
use super::syntax::{QName, collapse_spaces, is_space, name_at, pasted_space, skip_any_spaces, skip_spaces};
use super::{Event, Scanner};
use crate::report::Finding;

/// How a tag ends.
#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Open,
    Empty,
    /// The source ends first.
    Unfinished,
}

impl<'a> Scanner<'a> {
    /// Reads the start tag at `at`. Gives no event if it is none, which is never so for the root.
    pub(super) fn start_tag(&mut self, at: usize) -> Option<Event> {
        let name = QName::plain(self.source, at + 1);
        self.any_start_tag(at, name.map_or_else(|| QName::split(name_at(self.source, at + 1)), |(name, _)| name))
    }

    /// Reads the start tag at `at`, which is only `name`, if nothing is unusual about its place.
    #[inline(always)]
    pub(super) fn bare_start_tag(&mut self, at: usize, name: QName<'a>) -> bool {
        let is_usual = self.depth() < self.state.max_depth && !self.is_inner_entry(name.local);
        if is_usual {
            self.attributes.clear();
            self.at = at + name.written.len() + "<>".len();
            self.open_element(name, at);
        }
        is_usual
    }

    #[inline(never)]
    pub(super) fn any_start_tag(&mut self, at: usize, name: QName<'a>) -> Option<Event> {
        self.attributes.clear();
        let findings = self.report.checkpoint();
        let budget = self.state.budget;
        let is_root = self.depth() == 0;
        let after = at + 1 + name.written.len();
        let is_delimited = match self.source.as_bytes()[after..] {
            [] | [b'>', ..] | [b'/'] | [b'/', b'>', ..] => true,
            [byte, ..] if is_space(byte) => true,
            _ => self.has_pasted_space_at(after) && ends_value(self.source.as_bytes(), after),
        };
        // `<editor@example.org>` and `<https://example.org/>` are text.
        let ending = if name.written.is_empty() || !(is_delimited || is_root) { None } else { self.tag_body(at, name) };
        let Some(ending) = ending else {
            self.report.drop_since(findings);
            self.bare_less_than(at);
            return None;
        };
        self.ran_out |= ending == Ending::Unfinished && !self.in_entity();
        if ending == Ending::Unfinished && !is_root {
            self.report.drop_since(findings);
            self.unfinished_markup(at);
            return None;
        }
        let unclosed = if self.is_inner_entry(name.local) { self.follows_unclosed_element(name, at) } else { None };
        if unclosed.is_some() || self.depth() >= self.state.max_depth {
            // The tag is read again once the elements before it are closed.
            let span = self.origin.span(at..self.at);
            self.report.drop_since(findings);
            self.at = at;
            self.state.budget = budget;
            return Some(match unclosed {
                Some(fault) => self.close_before(span, self.state.floor, fault),
                None => self.make_room(span),
            });
        }
        if !name.is_valid() && ending != Ending::Unfinished {
            self.tag_fault(IllFormed::InvalidQualifiedName, at + 1..after, name.written);
        }
        self.open_element(name, at);
        match ending {
            Ending::Open => {}
            Ending::Empty => self.state.close_to = self.depth() - 1,
            Ending::Unfinished => {
                self.report.drop_since(findings);
                self.cut();
            }
        }
        Some(Event::Start)
    }

    /// Reads the attributes and the end of the tag at `start`. Gives `None` if it is text after all.
    #[inline(always)]
    fn tag_body(&mut self, start: usize, name: QName) -> Option<Ending> {
        let bytes = self.source.as_bytes();
        let (mut after, mut count) = (start + 1 + name.written.len(), 0);
        let (ending, end) = loop {
            let mut at = skip_spaces(bytes, after);
            if self.has_pasted_space_at(at) && ends_value(bytes, at) {
                let end = skip_any_spaces(bytes, at);
                self.tag_fault(IllFormed::PastedSpace, at..end, "");
                at = end;
            }
            match bytes[at..] {
                [b'>', ..] => break (Ending::Open, at + 1),
                [b'/', b'>', ..] => break (Ending::Empty, at + 2),
                [] | [b'/'] => break (Ending::Unfinished, bytes.len()),
                [byte, ..] if byte != b'<' && count == self.state.max_attributes => {
                    self.too_many_attributes(start, after);
                    break (Ending::Open, after);
                }
                _ => {}
            }
            let plain = if at > after { self.plain_attribute(at) } else { None };
            after = match plain {
                Some(end) => end,
                None if count == 0 && self.depth() > 0 && self.is_prose(at) => return None,
                None if bytes[at] == b'<' => {
                    self.tag_fault(IllFormed::UnclosedTag, start..after, name.written);
                    break (if bytes[after - 1] == b'/' { Ending::Empty } else { Ending::Open }, at);
                }
                None => self.any_attribute(at, at > after, name.written),
            };
            count += 1;
        };
        self.at = end;
        Some(ending)
    }

    #[inline(always)]
    fn has_pasted_space_at(&self, at: usize) -> bool {
        pasted_space(&self.source.as_bytes()[at..]).is_some()
    }

    /// Whether what follows a name, as in `a <b and c</title>`, reaches a `<` without looking like the rest of a tag.
    #[cold]
    fn is_prose(&mut self, at: usize) -> bool {
        let rest = &self.source.as_bytes()[at..];
        let starts_value = |at: usize| matches!(rest.get(skip_spaces(rest, at)), Some(b'"' | b'\''));
        let mark = memchr::memchr3_iter(b'<', b'>', b'=', rest).find(|&at| rest[at] != b'=' || starts_value(at + 1));
        self.ran_out |= mark.is_none() && !self.in_entity();
        mark.is_some_and(|at| rest[at] == b'<')
    }

    #[cold]
    fn too_many_attributes(&mut self, start: usize, end: usize) {
        let (span, limit) = (self.origin.span(start..end), self.state.max_attributes);
        self.report.stop(Finding::limit(span, "the number of attributes", "max_attributes", limit));
        self.attributes.clear();
    }

    /// Opens the element whose tag stands between `start` and the current offset.
    #[inline(always)]
    fn open_element(&mut self, name: QName<'a>, start: usize) {
        (self.tag.prefix, self.tag.local, self.tag.start) = (name.prefix, name.local, start);
        self.tag.span = self.origin.span(start..self.at);
        let bindings = self.scope.bindings.len();
        self.state.open.push(Open { name: name.written.into(), bindings });
        if self.in_entity() || !self.dtd.attributes.is_empty() {
            self.apply_dtd(name.written);
        }
        if !self.is_probe {
            self.count_nodes(1 + self.attributes.len());
            self.resolve_names();
        }
    }

    #[cold]
    fn apply_dtd(&mut self, element: &str) {
        // A mark copies the open entities.
        self.charge(self.state.entities.len(), self.span());
        if let Some(list) = self.dtd.attributes.get(element) {
            self.apply_attribute_list(list);
        }
    }

    /// Normalizes values by their types, and adds the defaults (XML 1.0, 3.3.2 and 3.3.3).
    fn apply_attribute_list(&mut self, list: &'a AttributeList) {
        let mut given = HashSet::new();
        for attribute in &mut self.attributes {
            given.insert((attribute.prefix, attribute.local));
            if list.is_tokenized.get(&(attribute.prefix.into(), attribute.local.into())) == Some(&true) {
                attribute.value = collapse_spaces(&attribute.value);
            }
        }
        for (name, value) in &list.defaults {
            let name = QName::split(name);
            if given.contains(&(name.prefix, name.local)) {
                continue;
            }
            if !self.charge(name.written.len() + value.len() + r#" ="""#.len(), self.span()) {
                return;
            }
            if self.attributes.len() >= self.state.max_attributes {
                return self.too_many_attributes(self.tag.start, self.at);
            }
            self.push_attribute(name, (**value).into(), self.span());
        }
    }
}
