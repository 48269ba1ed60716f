//! Reading an element as generic markup.

use feed_model::__private::text::{attribute, element, string};
use feed_model::__private::value_prefixes::{PrivateAttribute, PrivateElement};
use feed_model::markup::{Attribute, Element, Fragment};
use feed_model::{Code, atom, rss};

use super::Reader;
use super::container::Shape;
use crate::report::{Checkpoint, Finding};
use crate::scan::{Event, Mark};

impl Reader<'_> {
    /// The element whose start tag is the current one.
    #[inline]
    pub(crate) fn element(&mut self) -> Element {
        self.within_limit(Self::element_within)
    }

    /// The content of the element whose start tag is the current one.
    pub(super) fn fragment(&mut self) -> Fragment {
        self.within_limit(Self::fragment_within)
    }

    /// The current element without the entries in it, which are held.
    #[cold]
    pub(super) fn element_without_entries(&mut self) -> Element {
        self.within_limit(Self::without_entries)
    }

    fn without_entries(&mut self, levels: usize) -> Element {
        let name = self.scanner.name();
        let attributes = (0..self.scanner.attributes().len()).map(|index| self.raw_attribute(index)).collect();
        let mut content = Fragment::new();
        while self.scanner.next() == Event::Start {
            content.push_text(string(self.scanner.text()));
            let mark = self.scanner.mark();
            if self.is_entry() {
                if self.hold_entry().is_none() {
                    continue;
                }
                self.scanner.rewind(&mark);
            }
            match levels - 1 {
                0 => self.flatten(&mut content),
                levels if self.is_wrapper() => content.push_element(self.without_entries(levels)),
                levels => content.push_element(self.element_within(levels)),
            }
        }
        content.push_text(string(self.scanner.text()));
        element(name, attributes, content)
    }

    /// The element at `mark` once more, with nothing reported twice.
    #[cold]
    pub(super) fn element_again(&mut self, mark: &Mark) -> Element {
        let findings = self.scanner.report.take_since(mark.findings);
        self.scanner.rewind(mark);
        let element = self.element();
        self.scanner.report.drop_since(mark.findings);
        findings.into_iter().for_each(|finding| self.scanner.report.push(finding));
        element
    }

    /// An attribute of the current start tag.
    #[inline]
    pub(crate) fn raw_attribute(&mut self, index: usize) -> Attribute {
        let mut attribute =
            attribute(self.scanner.attribute_name(index), string(&self.scanner.attributes()[index].value));
        attribute.keep_value_prefixes(&|prefix| self.scanner.namespace_of(prefix));
        attribute
    }

    /// Runs `read`, and stops the whole read if it met more nesting than the limit allows.
    ///
    /// Raw HTML with hundreds of unclosed `<br>` or `<p>` only seems to nest. The scanner says so, at some point before
    /// the tree ends, and then the flattened tree stands.
    #[inline(always)]
    fn within_limit<T>(&mut self, read: impl FnOnce(&mut Self, usize) -> T) -> T {
        let findings = self.scanner.report.checkpoint();
        let tree = read(self, self.state.max_depth);
        if self.state.too_deep.is_some() {
            self.judge_depth(findings);
        }
        tree
    }

    #[cold]
    fn judge_depth(&mut self, findings: Checkpoint) {
        if let Some(span) = self.state.too_deep.take()
            && !self.scanner.report.since(findings).iter().any(|finding| finding.code == Code::MISMATCHED_TAG)
        {
            self.scanner.report.stop(Finding::limit(span, "the nesting", "max_depth", self.state.max_depth));
        }
    }

    /// `levels` counts this element, and is at least 1.
    #[inline]
    fn element_within(&mut self, levels: usize) -> Element {
        let name = self.scanner.name();
        let attributes = match self.scanner.attributes().len() {
            0 => Box::default(),
            count => (0..count).map(|index| self.raw_attribute(index)).collect(),
        };
        if !self.scanner.text_may_use_prefixes() {
            return element(name, attributes, self.fragment_within(levels - 1));
        }
        // By the time that its text is known, the element's own declarations are out of scope.
        let own = self.scanner.declared_prefixes();
        let mut element = element(name, attributes, self.fragment_within(levels - 1));
        element.keep_value_prefixes(&|prefix| own.get(prefix).cloned().or_else(|| self.scanner.namespace_of(prefix)));
        element
    }

    #[inline(always)]
    fn fragment_within(&mut self, levels: usize) -> Fragment {
        match self.scanner.next() {
            Event::Start => self.fragment_with_elements(levels),
            _ => string(self.scanner.text()).into(),
        }
    }

    /// The content, after the start tag of its first child.
    #[inline(never)]
    fn fragment_with_elements(&mut self, levels: usize) -> Fragment {
        let mut content = Fragment::from(string(self.scanner.text()));
        let mut event = Event::Start;
        while event == Event::Start && !self.ends_unclosed_parent() {
            match levels {
                0 => self.flatten(&mut content),
                _ => content.push_element(self.element_within(levels)),
            }
            event = self.scanner.next();
            if !self.scanner.text().is_empty() {
                content.push_text(string(self.scanner.text()));
            }
        }
        content
    }

    /// Whether the current element is the feed's own, and is inside another only because that one lacks its end tag or
    /// the slash of `/>`. If so, that one ends here.
    #[inline]
    pub(super) fn ends_unclosed_parent(&mut self) -> bool {
        self.scanner.vocabulary() == self.state.core
            && is_feed_name(self.scanner.local())
            && self.scanner.end_parent_if_unclosed()
    }

    /// Keeps the text of an element that is too deep to keep, with a space for each tag.
    #[cold]
    fn flatten(&mut self, content: &mut Fragment) {
        self.state.too_deep.get_or_insert(self.scanner.span());
        let depth = self.scanner.depth();
        while self.scanner.depth() >= depth {
            self.scanner.next();
            content.push_text(string(" "));
            content.push_text(string(self.scanner.text()));
        }
    }
}

#[cold]
pub(crate) fn is_feed_name(local: &str) -> bool {
    fn has<D: Shape>(local: &str) -> bool {
        D::ENTRY == Some(local) || D::CHILDREN.iter().any(|(name, _)| *name == local)
    }
    [has::<rss::ItemDraft>, has::<rss::ChannelDraft>, has::<atom::EntryDraft>, has::<atom::FeedDraft>]
        .iter()
        .any(|has| has(local))
}
