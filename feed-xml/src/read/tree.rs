//! Reading an element as generic markup.

use feed_model::__private::{attribute, element, string};
use feed_model::markup::{Attribute, Element, Fragment};

use super::Reader;
use crate::report::Finding;
use crate::scan::{Event, Mark};

impl Reader<'_> {
    /// The element whose start tag is the current one.
    #[inline]
    pub(crate) fn element(&mut self) -> Element {
        self.element_within(self.state.max_depth)
    }

    /// The content of the element whose start tag is the current one.
    pub(super) fn fragment(&mut self) -> Fragment {
        self.fragment_within(self.state.max_depth)
    }

    /// The element at `mark` once more, with nothing reported twice.
    #[cold]
    pub(super) fn element_again(&mut self, mark: &Mark) -> Element {
        let findings = std::mem::take(&mut self.scanner.report.findings);
        self.scanner.rewind(mark);
        self.state.is_interrupted = false;
        let element = self.element();
        self.scanner.report.findings = findings;
        element
    }

    /// An attribute of the current start tag.
    #[inline]
    pub(super) fn raw_attribute(&mut self, index: usize) -> Attribute {
        attribute(self.scanner.attribute_name(index), string(&self.scanner.attributes()[index].value))
    }

    fn element_within(&mut self, levels: usize) -> Element {
        if levels == 0 {
            let limit = Finding::limit(self.scanner.span(), "the nesting", "max_depth", self.state.max_depth);
            self.scanner.report.stop(limit);
        }
        let name = self.scanner.name();
        let attributes = (0..self.scanner.attributes().len()).map(|index| self.raw_attribute(index)).collect();
        element(name, attributes, self.fragment_within(levels.saturating_sub(1)))
    }

    #[inline]
    fn fragment_within(&mut self, levels: usize) -> Fragment {
        let mut event = self.scanner.next();
        let mut content = Fragment::from(string(self.scanner.text()));
        while event == Event::Start {
            content.push_element(self.element_within(levels));
            event = self.scanner.next();
            content.push_text(string(self.scanner.text()));
        }
        content
    }
}
