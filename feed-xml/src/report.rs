//! The sink that decoding, scanning and reading report to.
//!
//! Every stage recovers from a fault and goes on; whether a fault fails the read is the caller's policy. What cannot
//! be recovered from is kept as the one fatal finding, after which the stages wind down as if the input had ended.

use std::borrow::Cow;
use std::ops::{Deref, Range};
use std::sync::Arc;

use feed_model::__private::read::{PrivateViolation, into_message};
use feed_model::{Code, ValueError, Violation};

/// Byte offsets into the decoded document.
pub(crate) type Span = Range<usize>;

/// A diagnostic whose line and column are not worked out yet.
#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub code: Code,
    pub span: Span,
    /// Findings that read alike share this, since a broken template makes the same few in every entry.
    pub wording: Arc<Wording>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Wording {
    /// What is wrong and how to mend it. Text from the input goes in through `quoted`.
    pub message: Cow<'static, str>,
    pub code: Code,
    pub spec: &'static str,
    /// Tells apart the faults that have one code and may stand at one place, such as the fields that are missing.
    pub topic: &'static str,
    /// What the reader did about it, as in "read as text".
    pub repair: Option<Cow<'static, str>>,
    /// Whether what the reader set aside or read as text for it seems to be an entry, or to hold one.
    passes_over_entries: bool,
}

impl Wording {
    /// Whether the input may have entries that the reader did not give.
    pub fn may_cost_entries(&self) -> bool {
        match self.code {
            // After these, where an entry begins and ends is the reader's guess.
            Code::TRUNCATED | Code::MALFORMED_MARKUP | Code::MISMATCHED_TAG => true,
            // These leave text unread.
            Code::OUTSIDE_ROOT | Code::HIDDEN_ENTRIES | Code::EXTERNAL_ENTITY | Code::LIMIT => true,
            Code::FOREIGN_ENTRY => true,
            _ => self.passes_over_entries,
        }
    }
}

impl Deref for Finding {
    type Target = Wording;

    fn deref(&self) -> &Wording {
        &self.wording
    }
}

impl Finding {
    #[cold]
    pub fn new(code: Code, span: Span, spec: &'static str, message: impl Into<Cow<'static, str>>) -> Self {
        Finding {
            code,
            span,
            wording: Arc::new(Wording {
                code,
                message: message.into(),
                spec,
                topic: "",
                repair: None,
                passes_over_entries: false,
            }),
        }
    }

    /// A rule of the model that is broken at `span`.
    #[cold]
    pub fn of_violation(violation: &Violation, span: Span) -> Self {
        let field = violation.steps().last().map_or("", |(field, _)| field);
        Self::new(violation.code(), span, violation.spec(), violation.message().to_owned()).about(field)
    }

    pub fn about(mut self, topic: &'static str) -> Self {
        Arc::make_mut(&mut self.wording).topic = topic;
        self
    }

    pub fn repaired(mut self, repair: impl Into<Cow<'static, str>>) -> Self {
        Arc::make_mut(&mut self.wording).repair = Some(repair.into());
        self
    }

    /// The input has passed the field `option` of `Limits`, which is `limit`.
    #[cold]
    pub fn limit(span: Span, what: &str, option: &str, limit: usize) -> Self {
        let message = format!("{what} passes the limit of {limit}, which the option `{option}` sets");
        Self::new(Code::LIMIT, span, "the reader's limits", message)
    }
}

/// Why a piece of XML or JSON is not the value that its place needs. The caller knows the place.
pub(crate) struct BadValue {
    pub code: Code,
    pub message: String,
}

impl From<ValueError> for BadValue {
    #[cold]
    fn from(error: ValueError) -> Self {
        BadValue { code: error.code(), message: into_message(error) }
    }
}

/// What the caller takes the input for, and is told that it is not.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Expected {
    Feed,
    #[cfg(feature = "opml")]
    Opml,
}

/// The findings of one read. Each comes in through [`push`](Self::push), so the limit on their number holds.
#[derive(Clone, Debug)]
pub(crate) struct Report {
    findings: Vec<Finding>,
    pub fatal: Option<Finding>,
    pub expected: Expected,
    /// `None` for a report that keeps only the fatal finding.
    max: Option<usize>,
    /// How many findings were taken from `findings` and still count.
    taken: usize,
}

/// A moment in a report, which also names the finding that is pushed next.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Checkpoint(usize);

impl Checkpoint {
    /// How many findings lie between `earlier` and this.
    pub fn after(self, earlier: Checkpoint) -> usize {
        self.0.saturating_sub(earlier.0)
    }
}

impl Report {
    pub fn new(max_diagnostics: usize) -> Self {
        Report { findings: Vec::new(), fatal: None, expected: Expected::Feed, max: Some(max_diagnostics), taken: 0 }
    }

    /// A report for reading ahead or over again, whose findings are made at another time.
    pub fn muted() -> Self {
        Report { max: None, ..Self::new(0) }
    }

    /// Lifts the limit, for findings about a document that has been read within it.
    pub fn unlimited(&mut self) -> &mut Self {
        self.max = Some(usize::MAX);
        self
    }

    /// Counts this many findings that are held elsewhere towards the limit.
    pub fn reserve(&mut self, taken: usize) {
        self.taken = taken;
    }

    /// Keeps a finding. One too many stops the read.
    #[cold]
    pub fn push(&mut self, mut finding: Finding) {
        let Some(max) = self.max else { return };
        if self.findings.len() + self.taken >= max {
            self.stop(Finding::limit(finding.span.clone(), "the number of faults", "max_diagnostics", max));
        }
        if self.fatal.is_some() {
            return;
        }
        if let Some(alike) = self.findings.iter().rev().take(8).find(|earlier| earlier.wording == finding.wording) {
            finding.wording = Arc::clone(&alike.wording);
        }
        self.findings.push(finding);
    }

    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.findings.len())
    }

    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    pub fn since(&self, checkpoint: Checkpoint) -> &[Finding] {
        self.findings.get(checkpoint.0..).unwrap_or_default()
    }

    /// Takes out the findings made since `checkpoint`.
    pub fn take_since(&mut self, checkpoint: Checkpoint) -> Vec<Finding> {
        self.findings.split_off(checkpoint.0.min(self.findings.len()))
    }

    /// Drops the findings made since `checkpoint`.
    pub fn drop_since(&mut self, checkpoint: Checkpoint) {
        self.findings.truncate(checkpoint.0);
    }

    /// Takes out all findings.
    pub fn take(&mut self) -> Vec<Finding> {
        std::mem::take(&mut self.findings)
    }

    /// Says what came of the finding that was pushed at `checkpoint`, once that is known.
    pub fn amend(&mut self, checkpoint: Checkpoint, repair: impl Into<Cow<'static, str>>) {
        if let Some(finding) = self.findings.get_mut(checkpoint.0) {
            Arc::make_mut(&mut finding.wording).repair = Some(repair.into());
        }
    }

    /// Says that the finding that was pushed at `checkpoint` has cost what seems to be entries.
    pub fn blame_for_entries(&mut self, checkpoint: Checkpoint) {
        if let Some(finding) = self.findings.get_mut(checkpoint.0) {
            Arc::make_mut(&mut finding.wording).passes_over_entries = true;
        }
    }

    /// Takes back the last findings since `checkpoint`, as far as they start in `span`.
    pub fn retract(&mut self, checkpoint: Checkpoint, span: &Span) {
        let is_inside = |finding: &&Finding| span.contains(&finding.span.start);
        let count = self.since(checkpoint).iter().rev().take_while(is_inside).count();
        self.findings.truncate(self.findings.len() - count);
    }

    /// Ends the read. The first reason stands.
    #[cold]
    pub fn stop(&mut self, finding: Finding) {
        self.fatal.get_or_insert(finding);
    }
}
