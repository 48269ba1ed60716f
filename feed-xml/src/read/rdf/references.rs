//! What an RSS 1.0 channel says of the other elements (RSS 1.0, 5.3.4 to 5.3.6).
//!
//! The model has none of it, since the writer derives it. Here it is checked against the elements themselves.

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::LazyLock;

use feed_model::__private::notes::{Field, PrivateMarkup};
use feed_model::__private::text::{attribute, element, quoted, string, trim};
use feed_model::markup::{Element, Fragment, Markup, Name, SetAside};
use feed_model::rdf::{Channel, ChannelDraft, Item};
use feed_model::{Code, IriRef, XmlString, namespace};

use super::written_out;
use crate::read::{Reader, SET_ASIDE};
use crate::report::{Finding, Span};
use crate::scan::{Event, Vocabulary};
use feed_model::__private::sequence::{Order, SEQUENCE, places_note};

const SPEC: &str = "RSS 1.0, 5.3.5";
const REWRITTEN: &str = "listed the items anew";

#[derive(Clone, Default)]
pub(crate) struct References {
    /// The channel's start tag, once it is read.
    pub channel: Option<Span>,
    image: Option<(Element, Span)>,
    text_input: Option<(Element, Span)>,
    /// The `items` element and each `rdf:li` in it.
    sequence: Option<(Span, Vec<(XmlString, Span)>)>,
    /// The digest of each item's `rdf:about` and, for a stream, which does not keep the items, of all of them.
    abouts: Vec<u64>,
    order: Option<Order>,
}

impl References {
    /// Whether the channel, which holds all of these, starts at or after `offset`.
    pub fn is_after(&self, offset: usize) -> bool {
        self.channel.as_ref().is_some_and(|channel| channel.start >= offset)
    }

    pub fn spans(&self) -> impl Iterator<Item = &Span> {
        let listed =
            self.sequence.iter().flat_map(|(items, listed)| listed.iter().map(|(_, span)| span).chain([items]));
        self.channel.iter().chain(self.image.iter().chain(&self.text_input).map(|(_, span)| span)).chain(listed)
    }

    pub fn count(&mut self, item: &Item, is_stream: bool) {
        self.abouts.push(digest(item.about().as_str()));
        self.order = is_stream.then(|| self.order.unwrap_or_default().and(item.about().as_str()));
    }

    /// Reads the current element: `items`, `image` or `textinput`, in the channel.
    pub(in crate::read) fn read(&mut self, reader: &mut Reader<'_>, markup: &mut Markup) {
        let span = reader.scanner.span();
        match reader.scanner.local() {
            "items" if self.sequence.is_none() => self.sequence = Some((span, read_sequence(reader))),
            "image" if self.image.is_none() => self.image = Some((reader.element(), span)),
            "textinput" if self.text_input.is_none() => self.text_input = Some((reader.element(), span)),
            _ => reader.repeated(Field::NONE, markup),
        }
    }

    /// Reports where the references and the elements disagree, orders the items, and notes what was published.
    pub fn check(self, reader: &mut Reader<'_>, channel: &mut ChannelDraft) {
        if self.channel.is_none() && !reader.state.is_obsolete {
            for field in [SEQUENCE, Field::IMAGE_REFERENCE, Field::TEXT_INPUT_REFERENCE] {
                channel.markup.notes_mut().fill(field);
            }
        }
        let Some(channel_span) = self.channel.clone() else { return };
        let (markup, span) = (&mut channel.markup, &channel_span);
        // Without items the channel becomes RSS 2.0, where both belong inside it.
        let is_moved = !channel.items.is_empty();
        if channel.image.is_none()
            && let Some(inner) = &self.image
            && let Some(image) = written_out::image(reader, &inner.0)
        {
            channel.image = Some(image);
            move_out(reader, inner, is_moved.then_some((Channel::IMAGE, Field::IMAGE_REFERENCE)), markup);
        } else if !reader.state.is_obsolete {
            let about = channel.image.as_ref().map(|image| image.about());
            check_reference(reader, ("image", Field::IMAGE_REFERENCE), self.image, about, span, markup);
        }
        if channel.text_input.is_none()
            && let Some(inner) = &self.text_input
            && let Some(input) = written_out::text_input(reader, &inner.0)
        {
            channel.text_input = Some(input);
            move_out(reader, inner, is_moved.then_some((Channel::TEXT_INPUT, Field::TEXT_INPUT_REFERENCE)), markup);
        } else if !reader.state.is_obsolete {
            let about = channel.text_input.as_ref().map(|input| input.about());
            check_reference(reader, ("textinput", Field::TEXT_INPUT_REFERENCE), self.text_input, about, span, markup);
        }
        if reader.state.is_obsolete {
            return;
        }

        let report = &mut reader.scanner.report;
        let Some((items, listed)) = self.sequence else {
            let message = "an RSS 1.0 channel needs `items`, with an `rdf:Seq` that lists them";
            report.push(Finding::new(Code::MISSING, channel_span, SPEC, message).repaired(REWRITTEN));
            markup.notes_mut().fill(SEQUENCE);
            return;
        };
        let mut differs = false;
        for (index, (resource, span)) in listed.iter().enumerate() {
            if self.abouts.get(index) != Some(&digest(resource)) {
                differs = true;
                let (resource, number) = (quoted(resource), index + 1);
                let message = format!("this `rdf:li` names {resource}, which is not item {number} of the document");
                report.push(Finding::new(Code::SEQ_MISMATCH, span.clone(), SPEC, message).repaired(REWRITTEN));
            }
        }
        if listed.len() < self.abouts.len() {
            let message = format!("the `rdf:Seq` lists {} of the {} items", listed.len(), self.abouts.len());
            report.push(Finding::new(Code::SEQ_MISMATCH, items, SPEC, message).repaired(REWRITTEN));
        }
        if !differs && listed.len() >= self.abouts.len() {
            return;
        }
        let places = follow_sequence(&mut channel.items, &listed);
        let order = self.order.filter(|_| places.is_none()).unwrap_or_else(|| Order::of(&channel.items)).0 as usize;
        if let Some(published) = sequence_element(listed) {
            markup.notes_mut().set_aside_at(SEQUENCE, order, SetAside::Element(published));
        }
        if let Some(places) = places {
            markup.notes_mut().set_aside_at(SEQUENCE, order, places_note(&places));
            reader.state.places.renumber_entries(&places);
        }
    }
}

fn digest(about: &str) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(about)
}

/// Puts the listed items in the order of the list, around the others, which stay. Gives the place that each had,
/// unless none moved.
fn follow_sequence(items: &mut Vec<Item>, listed: &[(XmlString, Span)]) -> Option<Vec<usize>> {
    if items.len() < 2 {
        return None;
    }
    let mut ranks: HashMap<_, _> = listed.iter().enumerate().rev().map(|(rank, (it, _))| (trim(it), rank)).collect();
    // Some lists name the link where `rdf:about` is another address.
    let mut rank = |item: &Item| ranks.remove(item.about().as_str()).or_else(|| ranks.remove(item.link().as_str()));
    let mut ranked: Vec<_> = items.iter().enumerate().filter_map(|(place, item)| Some((rank(item)?, place))).collect();
    if ranked.is_sorted() {
        return None;
    }
    let slots: Vec<_> = ranked.iter().map(|(_, place)| *place).collect();
    ranked.sort_unstable();
    let mut places: Vec<_> = (0..items.len()).collect();
    for (slot, (_, place)) in slots.into_iter().zip(ranked) {
        places[slot] = place;
    }
    let mut stood: Vec<_> = items.drain(..).map(Some).collect();
    items.extend(places.iter().filter_map(|&place| stood[place].take()));
    Some(places)
}

/// Reports that `inner` has become a field. With the `fields` of the value and of the reference to it, notes that it
/// was published in the place of that reference.
fn move_out(reader: &mut Reader<'_>, inner: &(Element, Span), fields: Option<(Field, Field)>, markup: &mut Markup) {
    let (element, span) = inner;
    let message =
        format!("an RSS 1.0 `{}` belongs after the `channel`, which only refers to it", element.name().local());
    reader.fault(Code::MISPLACED, span.clone(), message, "moved");
    if let Some((value, reference)) = fields
        && !reader.state.is_obsolete
    {
        markup.notes_mut().respell(value);
        markup.notes_mut().respell(reference).set_aside(reference, SetAside::Element(element.clone()));
    }
}

fn check_reference(
    reader: &mut Reader<'_>,
    (name, field): (&str, Field),
    reference: Option<(Element, Span)>,
    about: Option<&IriRef>,
    channel: &Span,
    markup: &mut Markup,
) {
    let Some((element, span)) = reference else {
        if about.is_some() {
            let message =
                format!("the channel needs `<{name} rdf:resource=\"…\"/>`, since the document has that element");
            reader.fault(Code::MISSING, channel.clone(), message, "added");
            markup.notes_mut().fill(field);
        }
        return;
    };
    let is_bare =
        element.attributes().len() == 1 && element.content().as_text().is_some_and(|text| trim(text).is_empty());
    let resource = element.attribute(namespace::RDF, "resource");
    let (code, message, repair) = match (resource, about) {
        (Some(resource), Some(about)) if *about == resource && is_bare => return,
        (Some(resource), Some(about)) if *about == resource => {
            (Code::UNKEPT_MARKUP, format!("other markup on the channel's `{name}` is not kept"), SET_ASIDE)
        }
        (Some(_), None) => {
            (Code::WRONG_REFERENCE, format!("the document has no `{name}` for this to refer to"), SET_ASIDE)
        }
        (_, Some(about)) => {
            let message = format!("the channel's `{name}` needs the `rdf:resource` {}", quoted(about.as_str()));
            (Code::WRONG_REFERENCE, message, "corrected")
        }
        (None, None) => {
            let message =
                format!("the channel's `{name}` is only an `rdf:resource`; the element itself follows the channel");
            (Code::WRONG_REFERENCE, message, SET_ASIDE)
        }
    };
    reader.fault(code, span, message, repair);
    markup.notes_mut().respell(field).set_aside(field, SetAside::Element(element));
}

/// Reads `items` for its `rdf:li` elements. Anything else in it is dropped, with a finding.
fn read_sequence(reader: &mut Reader<'_>) -> Vec<(XmlString, Span)> {
    let (depth, items) = (reader.scanner.depth(), reader.scanner.span());
    let (mut listed, mut has_sequence, mut event) = (Vec::new(), false, Event::Start);
    while reader.scanner.depth() >= depth {
        if event == Event::Start {
            let (scanner, span) = (&reader.scanner, reader.scanner.span());
            let is_rdf = scanner.vocabulary() == Vocabulary::Rdf;
            // The specification writes this attribute both with and without its prefix.
            let mut attributes = scanner.attributes().iter();
            let resource = attributes
                .find(|a| a.local == "resource" && matches!(a.vocabulary, Vocabulary::Rdf | Vocabulary::None));
            let mut kept = 0;
            match (scanner.depth() - depth, scanner.local(), resource) {
                (0, ..) => {}
                (1, "Seq", _) if is_rdf && !has_sequence => has_sequence = true,
                (2, "li", Some(resource)) if is_rdf => {
                    listed.push((string(&resource.value), span.clone()));
                    kept = 1;
                }
                _ => {
                    let message = "`items` holds one `rdf:Seq`, and that holds only `<rdf:li rdf:resource=\"…\"/>`";
                    reader
                        .scanner
                        .report
                        .push(Finding::new(Code::WRONG_REFERENCE, span.clone(), SPEC, message).repaired(REWRITTEN));
                    kept = usize::MAX;
                }
            }
            if reader.scanner.attributes().len() > kept {
                reader.fault(Code::UNKEPT_MARKUP, span, "other attributes inside `items` are not kept", "dropped them");
            }
        }
        event = reader.scanner.next();
        if !trim(reader.scanner.text()).is_empty() {
            reader.fault(
                Code::STRAY_TEXT,
                reader.scanner.text_span(),
                "`items` cannot hold text; remove it",
                "dropped",
            );
        }
    }
    if !has_sequence {
        reader
            .scanner
            .report
            .push(Finding::new(Code::MISSING, items, SPEC, "`items` needs an `rdf:Seq`").repaired(REWRITTEN));
    }
    listed
}

fn sequence_element(listed: Vec<(XmlString, Span)>) -> Option<Element> {
    static NAMES: LazyLock<[Option<Name>; 4]> = LazyLock::new(|| {
        let rdf = |name| Name::new(namespace::RDF, name).ok();
        [Name::new(namespace::RSS_1, "items").ok(), rdf("rdf:Seq"), rdf("rdf:li"), rdf("rdf:resource")]
    });
    let [items, sequence, li, resource] = NAMES.clone();
    let (mut content, li, resource) = (Fragment::new(), li?, resource?);
    for (value, _) in listed {
        content.push_element(element(li.clone(), Box::new([attribute(resource.clone(), value)]), Fragment::new()));
    }
    let sequence = Element::with_content(sequence?, content).ok()?;
    Element::with_content(items?, sequence.into()).ok()
}
