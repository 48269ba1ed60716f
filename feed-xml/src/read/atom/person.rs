//! The names of people that are not one `name` element (RFC 4287, 3.2.1).

use std::borrow::Cow;

use feed_model::__private::notes::{Field, PrivateMarkup};
use feed_model::__private::read::is_html_element;
use feed_model::__private::text::{string, trim};
use feed_model::Code;
use feed_model::atom::{Person, PersonDraft};
use feed_model::markup::{Element, Node};

use super::xml_content::may_be_html;
use crate::read::Reader;
use crate::read::repeated::LONGEST_COMPARED;
use crate::report::Span;
use crate::scan::Mark;

impl Reader<'_> {
    /// Reads the children of an `author` or a `contributor`.
    pub(super) fn person(&mut self, person: &mut PersonDraft) {
        let (mark, span) = (self.scanner.mark(), self.scanner.span());
        self.children(person);
        if person.name.is_none() {
            self.name_from_words(person, &mark, span);
        }
    }

    /// Names a person such as `<author><b>Ann</b> Example</author>`, whose start tag is `span`, by its words.
    #[cold]
    fn name_from_words(&mut self, person: &mut PersonDraft, mark: &Mark, span: Span) {
        let element = self.element_again(mark);
        let pieces: Vec<_> = element.nodes().map(words_of).collect();
        let count = pieces.iter().filter(|piece| !trim(piece).is_empty()).count();
        // One run of text is for the model's repair.
        if count == 0 || count == 1 && !element.children().any(is_html) {
            return;
        }
        self.fault(Code::MISSING, span, "an Atom person needs a `name`", "took the text as the name");
        person.name = Some(string(&pieces.concat().split_ascii_whitespace().collect::<Vec<_>>().join(" ")));
        if count == 1 {
            person.markup.notes_mut().respell(Person::NAME);
        } else {
            // Notes keep neither the order of the pieces nor the spaces between them, so it is published as a `name`.
            person.markup.notes_mut().forget(Person::NAME);
        }
    }

    /// Reads a person's `name`.
    pub(super) fn name_of(&mut self, person: &mut PersonDraft) {
        // The view takes each `name` that is set aside for one more person, which the same name again is not.
        if let Some(first) = person.name.as_deref()
            && first.len() <= LONGEST_COMPARED
            && self.on_trial(&|reader| trim(&reader.element().text()) == trim(first))
        {
            return self.repeated(Field::NONE, &mut person.markup);
        }
        self.value(&mut person.name, Person::NAME, &mut person.markup);
    }
}

/// What a part of a person adds to its name. An element that is empty, or no HTML, only parts two words.
fn words_of(node: Node<'_>) -> Cow<'_, str> {
    match node {
        Node::Text(text) => Cow::Borrowed(text),
        Node::Element(child) if is_html(child) && !child.content().is_empty() => child.text(),
        Node::Element(_) => Cow::Borrowed(" "),
    }
}

fn is_html(element: &Element) -> bool {
    may_be_html(element) && is_html_element(&element.name().local().to_ascii_lowercase())
}
