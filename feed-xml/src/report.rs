//! The sink that decoding, scanning and reading report to.
//!
//! Every stage recovers from a fault and goes on; whether a fault fails the read is the caller's policy. What cannot
//! be recovered from is kept as the one fatal finding, after which the stages wind down as if the input had ended.

use std::borrow::Cow;
use std::ops::{Deref, Range};
use std::sync::Arc;

use feed_model::__private::read::into_message;
use feed_model::{Code, ValueError};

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
    pub code: Code,
    /// What is wrong and how to mend it. Text from the input goes in through `quoted`.
    pub message: Cow<'static, str>,
    pub spec: &'static str,
    /// What the reader did about it, as in "read as text".
    pub repair: Option<Cow<'static, str>>,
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
        Finding { code, span, wording: Arc::new(Wording { code, message: message.into(), spec, repair: None }) }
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

/// The bytes of words that a report keeps in one buffer. Past them, findings that read alike share their words.
const MOST_JOTTED: usize = 256 << 10;

/// A finding while it is in a report.
#[derive(Clone, Debug)]
pub(crate) struct Filed {
    pub code: Code,
    pub span: Span,
    words: Words,
}

#[derive(Clone, Debug)]
enum Words {
    Own(Arc<Wording>),
    /// An index into the report's jottings.
    Jotted(usize),
}

/// A [`Wording`] whose texts are in the report's buffer.
#[derive(Clone, Debug)]
struct Jotting {
    spec: &'static str,
    message: Range<usize>,
    repair: Range<usize>,
}

/// The findings of one read. Each comes in through [`has_room`](Self::has_room), so the limit on their number holds.
#[derive(Clone, Debug)]
pub(crate) struct Report {
    findings: Vec<Filed>,
    jottings: Vec<Jotting>,
    jotted: String,
    pub fatal: Option<Finding>,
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
        Report {
            findings: Vec::new(),
            jottings: Vec::new(),
            jotted: String::new(),
            fatal: None,
            max: Some(max_diagnostics),
            taken: 0,
        }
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

    /// Whether a finding at `span` is to be kept. One too many stops the read.
    fn has_room(&mut self, span: &Span) -> bool {
        let Some(max) = self.max else { return false };
        if self.findings.len() + self.taken >= max {
            self.stop(Finding::limit(span.clone(), "the number of faults", "max_diagnostics", max));
        }
        self.fatal.is_none()
    }

    #[cold]
    pub fn push(&mut self, Finding { code, span, wording }: Finding) {
        if self.has_room(&span) {
            let alike = self.findings.iter().rev().take(8).find_map(|earlier| match &earlier.words {
                Words::Own(earlier) if *earlier == wording => Some(Arc::clone(earlier)),
                _ => None,
            });
            self.findings.push(Filed { code, span, words: Words::Own(alike.unwrap_or(wording)) });
        }
    }

    /// Like [`push`](Self::push), for a fault that a feed may have in every entry. `message` appends to a buffer, and
    /// the finding takes no allocation unless it is taken out.
    pub fn jot(&mut self, code: Code, span: Span, spec: &'static str, message: &dyn Fn(&mut String), repair: &str) {
        if !self.has_room(&span) {
            return;
        }
        if self.jotted.len() >= MOST_JOTTED {
            let mut words = String::new();
            message(&mut words);
            return self.push(Finding::new(code, span, spec, words).repaired(repair.to_owned()));
        }
        if self.jottings.is_empty() {
            self.jotted.reserve(4096);
            self.jottings.reserve(32);
            self.findings.reserve(32);
        }
        let start = self.jotted.len();
        message(&mut self.jotted);
        let middle = self.jotted.len();
        self.jotted.push_str(repair);
        self.findings.push(Filed { code, span, words: Words::Jotted(self.jottings.len()) });
        self.jottings.push(Jotting { spec, message: start..middle, repair: middle..self.jotted.len() });
    }

    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.findings.len())
    }

    pub fn findings(&self) -> &[Filed] {
        &self.findings
    }

    pub fn since(&self, checkpoint: Checkpoint) -> &[Filed] {
        self.findings.get(checkpoint.0..).unwrap_or_default()
    }

    /// Takes out the findings made since `checkpoint`.
    pub fn take_since(&mut self, checkpoint: Checkpoint) -> Vec<Finding> {
        let spelled_out = |Filed { code, span, words }| {
            let wording = match words {
                Words::Own(wording) => wording,
                Words::Jotted(index) => {
                    let Jotting { spec, message, repair } = self.jottings[index].clone();
                    let text = |range: Range<usize>| Cow::Owned(self.jotted[range].to_owned());
                    Arc::new(Wording { code, message: text(message), spec, repair: Some(text(repair)) })
                }
            };
            Finding { code, span, wording }
        };
        // All of them are converted in place.
        let taken = match checkpoint.0.min(self.findings.len()) {
            0 => std::mem::take(&mut self.findings),
            start => self.findings.split_off(start),
        };
        taken.into_iter().map(spelled_out).collect()
    }

    /// Drops the findings made since `checkpoint`.
    pub fn drop_since(&mut self, checkpoint: Checkpoint) {
        self.findings.truncate(checkpoint.0);
    }

    /// Takes out all findings.
    pub fn take(&mut self) -> Vec<Finding> {
        self.take_since(Checkpoint::default())
    }

    /// Says what came of the finding that was pushed at `checkpoint`, once that is known.
    pub fn amend(&mut self, checkpoint: Checkpoint, repair: impl Into<Cow<'static, str>>) {
        match self.findings.get_mut(checkpoint.0).map(|finding| &mut finding.words) {
            Some(Words::Own(wording)) => Arc::make_mut(wording).repair = Some(repair.into()),
            Some(Words::Jotted(index)) => {
                let start = self.jotted.len();
                self.jotted.push_str(&repair.into());
                self.jottings[*index].repair = start..self.jotted.len();
            }
            None => {}
        }
    }

    /// Takes back the last findings since `checkpoint`, as far as they start in `span`.
    pub fn retract(&mut self, checkpoint: Checkpoint, span: &Span) {
        let is_inside = |finding: &&Filed| span.contains(&finding.span.start);
        let count = self.since(checkpoint).iter().rev().take_while(is_inside).count();
        self.findings.truncate(self.findings.len() - count);
    }

    /// Ends the read. The first reason stands.
    #[cold]
    pub fn stop(&mut self, finding: Finding) {
        self.fatal.get_or_insert(finding);
    }
}

#[test]
fn findings_read_the_same_within_and_past_the_buffer() {
    let mut report = Report::new(usize::MAX);
    let message = |number: usize| format!("fault {number:0>200}");
    let count = 2 * MOST_JOTTED / 200;
    for number in 0..count {
        let checkpoint = report.checkpoint();
        report.jot(Code::MISSING, number..number, "spec", &|out| out.push_str(&message(number)), "filled");
        if number % 2 == 1 {
            report.amend(checkpoint, "amended");
        }
    }
    assert!(report.jotted.len() < MOST_JOTTED + 300);
    let findings = report.take();
    assert_eq!(findings.len(), count);
    for (number, finding) in findings.iter().enumerate() {
        assert_eq!((finding.span.start, &*finding.message, finding.spec), (number, &*message(number), "spec"));
        assert_eq!(finding.repair.as_deref(), Some(["filled", "amended"][number % 2]));
    }
}
