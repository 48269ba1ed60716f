//! The sink that decoding, scanning and reading report to.
//!
//! Every stage recovers from a fault and goes on; whether a fault fails the read is the caller's policy. What cannot
//! be recovered from is kept as the one fatal finding, after which the stages wind down as if the input had ended.

use std::borrow::Cow;
use std::ops::Range;

use feed_model::Code;

/// Byte offsets into the decoded document.
pub(crate) type Span = Range<usize>;

/// A diagnostic whose line and column are not worked out yet.
#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub code: Code,
    pub span: Span,
    /// What is wrong and how to mend it. Text from the input goes in through `quoted`.
    pub message: Cow<'static, str>,
    pub spec: &'static str,
    /// What the reader did about it, as in "read as text".
    pub repair: Option<Cow<'static, str>>,
}

impl Finding {
    #[cold]
    pub fn new(code: Code, span: Span, spec: &'static str, message: impl Into<Cow<'static, str>>) -> Self {
        Finding { code, span, message: message.into(), spec, repair: None }
    }

    pub fn repaired(self, repair: impl Into<Cow<'static, str>>) -> Self {
        Finding { repair: Some(repair.into()), ..self }
    }

    /// The input has passed the field `option` of `Limits`, which is `limit`.
    #[cold]
    pub fn limit(span: Span, what: &str, option: &str, limit: usize) -> Self {
        let message = format!("{what} passes the limit of {limit}, which the option `{option}` sets");
        Self::new(Code::LIMIT, span, "the reader's limits", message)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Report {
    pub findings: Vec<Finding>,
    pub fatal: Option<Finding>,
    max: usize,
    /// How many findings were taken from `findings` and still count.
    taken: usize,
}

impl Report {
    pub fn new(max_diagnostics: usize) -> Self {
        Report { findings: Vec::new(), fatal: None, max: max_diagnostics, taken: 0 }
    }

    /// Counts this many findings that are held elsewhere towards the limit.
    pub fn reserve(&mut self, taken: usize) {
        self.taken = taken;
    }

    #[cold]
    pub fn push(&mut self, finding: Finding) {
        if self.findings.len() + self.taken >= self.max {
            self.stop(Finding::limit(finding.span, "the number of faults", "max_diagnostics", self.max));
        } else if self.fatal.is_none() {
            self.findings.push(finding);
        }
    }

    /// Ends the read. The first reason stands.
    #[cold]
    pub fn stop(&mut self, finding: Finding) {
        self.fatal.get_or_insert(finding);
    }
}
