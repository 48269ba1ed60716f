//! One JSON object on its way to a container: its members are taken by name, and what is left over is accounted for.

use std::borrow::Cow;
use std::collections::HashSet;

use feed_model::__private::json::compact_json;
use feed_model::__private::notes::{Field, PrivateMarkup};
pub(super) use feed_model::__private::read::SET_ASIDE;
use feed_model::__private::read::{Context, Mend, PrivateViolation};
use feed_model::__private::text::{quoted, same};
use feed_model::json::Custom;
use feed_model::json::Feed;
use feed_model::markup::{Markup, SetAside};
use feed_model::{Code, Iri};

use super::syntax::Json;
use super::values::unkept_character;
use crate::report::{BadValue, Checkpoint, Finding, Report, Span};

const EXTENSIONS: &str = "JSON Feed 1.1, Extensions";

/// What the whole read shares.
pub(super) struct Reader<'a> {
    pub text: &'a str,
    pub report: &'a mut Report,
    pub context: Context,
    /// What relative links are resolved against.
    pub base: Option<Iri>,
    /// The bytes that resolved links have added, and the most that they may.
    pub expansion: usize,
    pub max_expansion: usize,
}

impl Reader<'_> {
    /// The place of a slice of the document.
    pub fn span(&self, part: &str) -> Span {
        let start = part.as_ptr().addr() - self.text.as_ptr().addr();
        start..start + part.len()
    }
}

/// A value, and what was wrong with its spelling; or why there is none.
pub(super) type Reading<T> = Result<(T, Option<(BadValue, &'static str)>), BadValue>;

struct Member<'a> {
    key: &'a str,
    name: Cow<'a, str>,
    value: Json<'a>,
    /// The field that it was taken for.
    field: Option<Field>,
    /// The finding by which it was set aside.
    finding: Option<Checkpoint>,
}

pub(super) struct Object<'r, 'a> {
    pub reader: &'r mut Reader<'a>,
    pub markup: Markup,
    whole: Json<'a>,
    spec: &'static str,
    members: Vec<Member<'a>>,
}

impl<'r, 'a> Object<'r, 'a> {
    pub fn new(reader: &'r mut Reader<'a>, whole: Json<'a>, spec: &'static str) -> Self {
        let member = |(key, value): (Json<'a>, Json<'a>)| Member {
            key: key.0,
            name: key.string().unwrap_or_default(),
            value,
            field: None,
            finding: None,
        };
        Object { reader, markup: Markup::default(), whole, spec, members: whole.members().map(member).collect() }
    }

    /// The value of the first member of this name, which is not taken by this.
    pub fn peek(&self, name: &str) -> Option<Json<'a>> {
        self.position(name).map(|index| self.members[index].value)
    }

    fn position(&self, name: &str) -> Option<usize> {
        let exact = self.members.iter().position(|member| same(&member.name, name));
        exact.or_else(|| self.members.iter().position(|member| member.name.eq_ignore_ascii_case(name)))
    }

    /// Takes the members of this name: the first, and its repetitions.
    fn take(&mut self, name: &'static str, field: Field) -> Option<(usize, Vec<usize>)> {
        let first = self.position(name)?;
        if !same(&self.members[first].name, name) {
            let message = format!("write {} as `{name}`", quoted(&self.members[first].name));
            self.report(first, BadValue { code: Code::MISSPELLED_NAME, message }, "respelled");
        }
        self.members[first].field = Some(field);
        let later = (first + 1..self.members.len()).filter(|&index| same(&self.members[index].name, name));
        let later: Vec<_> = later.collect();
        later.iter().for_each(|&index| self.members[index].field = Some(Field::NONE));
        Some((first, later))
    }

    /// Reads the member `name`, which is the container's `field`.
    pub fn renamed<T>(
        &mut self,
        name: &'static str,
        field: Field,
        read: impl FnOnce(&mut Reader<'a>, Json<'a>) -> Reading<T>,
    ) -> Option<T> {
        let (index, later) = self.take(name, field)?;
        let value = match read(self.reader, self.members[index].value) {
            Ok((value, None)) => Some(value),
            Ok((value, Some((fault, repair)))) => {
                self.report(index, fault, repair);
                self.markup.notes_mut().respell(field);
                self.keep(index, field);
                Some(value)
            }
            Err(fault) => {
                self.members[index].finding = Some(self.reader.report.checkpoint());
                self.set_aside(index, field, fault);
                None
            }
        };
        later.into_iter().for_each(|index| self.set_aside_repeated(index, field));
        value
    }

    pub fn get<T>(&mut self, field: Field, read: impl FnOnce(&mut Reader<'a>, Json<'a>) -> Reading<T>) -> Option<T> {
        self.renamed(field.name(), field, read)
    }

    /// Reads an array. `read` gives `Ok(None)` for a value that it has itself reported as beyond repair.
    pub fn list<T>(
        &mut self,
        field: Field,
        mut read: impl FnMut(&mut Reader<'a>, Json<'a>) -> Reading<Option<T>>,
    ) -> Vec<T> {
        let Some((index, later)) = self.take(field.name(), field) else { return Vec::new() };
        let whole = self.members[index].value;
        let elements = whole.elements().unwrap_or_else(|| {
            let fault = wrong_type(whole, "an array");
            if may_be_element(whole) {
                self.report(index, fault, "read as an array of one");
                return vec![whole];
            }
            self.set_aside(index, Field::NONE, fault);
            Vec::new()
        });
        let mut values = Vec::with_capacity(elements.len().min(1024));
        for element in elements {
            if self.reader.report.fatal.is_some() {
                break;
            }
            let (value, fault) = read(self.reader, element).unwrap_or_else(|fault| (None, Some((fault, SET_ASIDE))));
            let checkpoint = self.reader.report.checkpoint();
            if let Some((BadValue { code, message }, repair)) = fault {
                let finding = Finding::new(code, self.reader.span(element.0), self.spec, message);
                self.reader.report.push(finding.repaired(repair));
            }
            match value {
                Some(value) => values.push(value),
                None => {
                    if field == Feed::ITEMS {
                        self.reader.report.blame_for_entries(checkpoint);
                    }
                    let published = SetAside::Text(compact_json(element.0));
                    self.markup.notes_mut().set_aside_at(field, values.len(), published);
                }
            }
        }
        later.into_iter().for_each(|index| self.set_aside_repeated(index, Field::NONE));
        values
    }

    /// The custom members. Whatever else has not been taken is set aside.
    pub fn rest(&mut self) -> Vec<Custom> {
        let (mut customs, mut seen) = (Vec::new(), HashSet::new());
        self.spec = EXTENSIONS;
        for index in 0..self.members.len() {
            let Member { name, value, field: None, .. } = &self.members[index] else { continue };
            if !name.starts_with('_') {
                let message = format!("JSON Feed has no member {} here; start a custom one with `_`", quoted(name));
                self.set_aside(index, Field::NONE, BadValue { code: Code::UNKNOWN_MEMBER, message });
                continue;
            }
            if let Some(fault) = unkept_character(name) {
                self.set_aside(index, Field::NONE, fault);
                continue;
            }
            match Custom::from_json(name, value.0) {
                Ok(custom) if seen.insert(name.clone()) => customs.push(custom),
                Ok(_) => self.set_aside_repeated(index, Field::NONE),
                Err(error) => self.set_aside(index, Field::NONE, error.into()),
            }
        }
        customs
    }

    /// Reports a fault of the object as a whole.
    pub fn report_whole(&mut self, code: Code, message: &'static str, repair: &'static str) {
        let finding = Finding::new(code, self.opening(), self.spec, message);
        self.reader.report.push(finding.repaired(repair));
    }

    /// Gives the draft its notes and repairs it. `dropped` is the repair if nothing else helps.
    pub fn finish<D: Mend>(mut self, mut draft: D, dropped: &'static str) -> Option<D::Model> {
        *draft.markup_mut() = std::mem::take(&mut self.markup);
        let mut mended = Vec::new();
        let model = feed_model::__private::read::repair(draft, &mut self.reader.context, &mut mended);
        for (violation, repair) in mended {
            let repair = repair.filter(|_| model.is_some()).unwrap_or(dropped);
            let field = violation.steps().first().map(|step| Field::new(step.0));
            let member = self.members.iter().find(|member| field.is_some() && member.field == field);
            // A required member whose value was refused is not reported as absent too.
            if let Some(earlier) = member.and_then(|member| member.finding) {
                self.reader.report.amend(earlier, repair);
                continue;
            }
            let span = member.map_or(self.opening(), |member| self.span(member));
            self.reader.report.push(Finding::of_violation(&violation, span).repaired(repair));
        }
        model
    }

    fn opening(&self) -> Span {
        let start = self.reader.span(self.whole.0).start;
        start..start + 1
    }

    fn span(&self, member: &Member<'_>) -> Span {
        self.reader.span(member.key).start..self.reader.span(member.value.0).end
    }

    fn report(&mut self, index: usize, BadValue { code, message }: BadValue, repair: &'static str) {
        let finding = Finding::new(code, self.span(&self.members[index]), self.spec, message);
        self.reader.report.push(finding.repaired(repair));
    }

    fn set_aside(&mut self, index: usize, field: Field, fault: BadValue) {
        let checkpoint = self.reader.report.checkpoint();
        self.report(index, fault, SET_ASIDE);
        let Member { name, value, .. } = &self.members[index];
        // `"items": null` holds none.
        if ["items", "entries"].iter().any(|it| it.eq_ignore_ascii_case(name)) && value.0.contains('"') {
            self.reader.report.blame_for_entries(checkpoint);
        }
        self.keep(index, field);
    }

    fn set_aside_repeated(&mut self, index: usize, field: Field) {
        let message = format!("there is already a member {}; keep one", quoted(&self.members[index].name));
        self.set_aside(index, field, BadValue { code: Code::REPEATED, message });
    }

    /// Keeps a member as it was published.
    fn keep(&mut self, index: usize, field: Field) {
        let Member { key, name, value, .. } = &self.members[index];
        let text = value
            .string()
            .filter(|text| field != Field::NONE && feed_model::__private::text::find_forbidden(text).is_none());
        let published = match text {
            Some(text) => SetAside::Attribute(feed_model::__private::text::attribute(
                feed_model::__private::text::name("".into(), "", name),
                text.into(),
            )),
            None => SetAside::Text(compact_json(&format!("{}:{}", key, value.0))),
        };
        self.markup.notes_mut().set_aside(field, published);
    }
}

/// Whether a value may be the one element of an array that it lacks. An object of objects is none: PHP writes an array
/// with gaps as `{"1": {..}, "3": {..}}`.
fn may_be_element(value: Json<'_>) -> bool {
    match value.0.as_bytes() {
        [b'"', ..] => value.0 != "\"\"",
        _ => value.members().any(|(_, member)| !member.0.starts_with('{')),
    }
}

pub(super) fn wrong_type(found: Json<'_>, expected: &str) -> BadValue {
    let remedy = if found.0 == "null" { "; leave out what has no value" } else { "" };
    BadValue { code: Code::INVALID_JSON, message: format!("this must be {expected}, not {}{remedy}", found.kind()) }
}
