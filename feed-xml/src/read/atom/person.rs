//! The names of people that are not one `name` element (RFC 4287, 3.2.1).

use feed_model::__private::notes::{Field, PrivateMarkup};
use feed_model::__private::read::is_html_element;
use feed_model::__private::text::{string, trim};
use feed_model::Code;
use feed_model::atom::{Person, PersonDraft};
use feed_model::markup::{Element, Node};

use super::xml_content::may_be_html;
use crate::read::Reader;
use crate::read::repeated::LONGEST_COMPARED;
use crate::scan::Mark;

impl Reader<'_> {
    /// Reads the children of an `author` or a `contributor`.
    pub(super) fn person(&mut self, person: &mut PersonDraft) {
        let (mark, span) = (self.scanner.mark(), self.scanner.span());
        self.children(person);
        if person.name.is_none()
            && let Some(name) = self.name_in_html(&mark)
        {
            self.fault(Code::MISSING, span, "an Atom person needs a `name`", "took the text as the name");
            person.name = Some(string(&name));
            person.markup.notes_mut().respell(Person::NAME);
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

    /// The words of `<author><b>Ann</b> Example</author>`, which starts at `mark`. `None` if it has no such markup.
    #[cold]
    fn name_in_html(&mut self, mark: &Mark) -> Option<String> {
        let person = self.element_again(mark);
        if !person.children().any(is_html) {
            return None;
        }
        let mut words = String::new();
        for node in person.nodes() {
            match node {
                Node::Text(text) => words.push_str(text),
                Node::Element(child) if is_html(child) && !child.content().is_empty() => words.push_str(&child.text()),
                Node::Element(_) => words.push(' '),
            }
        }
        let name = words.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
        (!name.is_empty()).then_some(name)
    }
}

fn is_html(element: &Element) -> bool {
    may_be_html(element) && is_html_element(&element.name().local().to_ascii_lowercase())
}
