//! The account of what a conversion loses and fills.

use std::collections::HashSet;
use std::str::FromStr;

use super::{Converted, Difference, Target};
use crate::base::violation::quoted;
use crate::formats::draft::Draft;
use crate::formats::repair::{Context, Mend, repair};
use crate::markup::{Host, Markup, Name, SetAside};
use crate::neutral::addresses::has_relative_address;
use crate::{Code, Document, ValueError};

pub(crate) struct Log {
    /// The entry that is being worked on; `None` for the feed.
    pub entry: Option<usize>,
    pub target: Target,
    losses: Vec<Difference>,
    fills: Vec<Difference>,
}

impl Log {
    pub fn new(target: Target) -> Self {
        Log { entry: None, target, losses: Vec::new(), fills: Vec::new() }
    }

    pub fn finish(self, document: Document) -> Converted {
        let Log { mut losses, mut fills, .. } = self;
        losses.sort_by_key(|loss| loss.entry);
        fills.sort_by_key(|fill| fill.entry);
        Converted { document, losses, fills }
    }

    pub fn into_losses(self) -> Vec<Difference> {
        self.losses
    }

    pub fn lose(&mut self, field: &'static str, message: impl Into<String>) {
        self.losses.push(Difference { entry: self.entry, field, message: message.into() });
    }

    pub fn fill(&mut self, field: &'static str, message: impl Into<String>) {
        self.fills.push(Difference { entry: self.entry, field, message: message.into() });
    }

    /// Records that the target has no place for `what`.
    pub fn no_place(&mut self, field: &'static str, what: &str) {
        let format = match self.target {
            Target::Atom => "Atom",
            Target::Rss => "RSS 2.0",
            Target::Rdf => "RSS 1.0",
            Target::Json => "JSON Feed",
        };
        self.lose(field, format!("{format} has no place for {what}"));
    }

    pub fn no_place_if(&mut self, is_there: bool, field: &'static str, what: &str) {
        if is_there {
            self.no_place(field, what);
        }
    }

    /// `text` as a checked value. It is lost if it is none.
    pub fn parse<T: FromStr<Err = ValueError>>(&mut self, field: &'static str, text: Option<&str>) -> Option<T> {
        text?.parse().map_err(|error: ValueError| self.lose(field, error.to_string())).ok()
    }

    /// The foreign elements and attributes that `host` takes. The others are lost.
    pub fn carry(&mut self, field: &'static str, mut markup: Markup, host: &Host) -> Markup {
        let mut told = HashSet::new();
        let mut keep = |kind: &'static str, name: &Name, fits: bool| {
            if !fits && told.insert((kind, name.to_string())) {
                self.no_place(field, &format!("the {kind} {}", quoted(&name.to_string())));
            }
            fits
        };
        markup.retain_attributes(|it| keep("attribute", it.name(), host.dialect.admits_attribute(it.name())));
        markup.retain_elements(|it| {
            keep("element", it.name(), host.elements && host.dialect.admits_element(it.name().namespace()))
        });
        markup
    }

    /// Loses the foreign elements and attributes of something that becomes a plain value.
    pub fn shed(&mut self, field: &'static str, markup: &Markup) {
        if !markup.elements().is_empty() || !markup.attributes().is_empty() {
            let nowhere = Host { dialect: crate::markup::Dialect::Json, ..crate::atom::EntryDraft::HOST };
            self.carry(field, markup.clone(), &nowhere);
        }
    }

    /// Loses the nonstandard elements and attributes, which were meant for the consumers of one format.
    pub fn shed_nonstandard(&mut self, field: &'static str, markup: &Markup) {
        for meant in markup.notes().meant_markup() {
            let name = match meant {
                SetAside::Element(element) => element.name(),
                SetAside::Attribute(attribute) => attribute.name(),
                SetAside::Text(_) => continue,
            };
            self.no_place(field, &format!("the nonstandard name {}", quoted(name.local())));
        }
    }

    /// Loses the base of what may be relative addresses in `markup`.
    pub fn shed_base(&mut self, markup: &Markup) {
        for element in markup.elements().iter().filter(|element| has_relative_address(element)) {
            let name = quoted(&element.name().to_string());
            self.lose("xml:base", format!("what may be a relative address in {name} is left without a base"));
        }
    }

    /// Makes a draft valid as the lenient reader would, and records how. `within` is the field that the draft is in.
    ///
    /// # Panics
    /// If the draft lacks a value that no repair fills.
    pub fn repair<D: Mend>(&mut self, within: Option<&'static str>, draft: D, context: &mut Context) -> D::Model {
        let mut mended = Vec::new();
        let model = repair(draft, context, &mut mended);
        for (violation, repair) in mended {
            let message = format!("{}: {}", violation.rule(), repair.unwrap_or_default());
            let field = match (violation.code(), violation.field().name()) {
                (Code::MISSING_AUTHOR, _) => "authors",
                (Code::MISSING_BODY, _) => "content",
                (_, "guid" | "about") if within.is_none() => "id",
                (_, field) => within.unwrap_or(field),
            };
            match violation.code() {
                Code::REPEATED_ID | Code::REPEATED_ALTERNATE => self.lose(field, message),
                _ => self.fill(field, message),
            }
        }
        model.expect("each draft of a conversion has the values that cannot be filled")
    }
}
