//! Turns a scan into text that tests can compare.

mod api;
mod generate;
mod limits;
mod properties;
mod recovery;
mod well_formed;

use std::fmt::Write;

use feed_model::__private::text::{find_forbidden, is_ncname};
use feed_model::markup::Name;

use super::{Event, Scanner, Window, prolog};
use crate::Limits;
use crate::report::{Finding, Report};

fn whole(text: &str) -> Window<'_> {
    Window { text, offset: 0, complete: true }
}

/// Calls `test` with a scanner that stands before the root of `text`.
fn with_scanner<T>(text: &str, limits: &Limits, test: impl FnOnce(Scanner) -> T) -> T {
    let mut report = Report::new(limits.max_diagnostics);
    let prolog = prolog(whole(text), limits, &mut report).expect("the window is complete");
    test(Scanner::new(whole(text), &prolog, limits, report))
}

fn expanded(namespace: &str, local: &str) -> String {
    if namespace.is_empty() { local.into() } else { format!("{{{namespace}}}{local}") }
}

/// What a scan gave.
#[derive(Debug, Default, PartialEq)]
struct Scan {
    /// Each element as `(name attribute=value|content)`.
    tree: String,
    /// The spans, depths and prefixes of the events.
    places: String,
    findings: Vec<String>,
    codes: Vec<&'static str>,
    fatal: Option<String>,
}

impl Scan {
    /// Takes one event, and checks what is promised of every event.
    fn step(&mut self, scanner: &mut Scanner) -> Event {
        let (depth, event) = (scanner.depth(), scanner.next());
        assert_eq!(find_forbidden(scanner.text()), None);
        assert!(depth > 0 || scanner.text().is_empty());
        self.tree.push_str(scanner.text());
        match event {
            Event::Start => {
                assert_eq!(scanner.depth(), depth + 1);
                self.start(scanner);
            }
            Event::End => {
                assert_eq!(scanner.depth() + 1, depth);
                self.tree.push(')');
            }
            Event::Eof => assert_eq!((depth, scanner.depth()), (0, 0)),
        }
        assert!(scanner.text_span().start <= scanner.text_span().end);
        write!(self.places, "{:?} {:?} {} ", scanner.text_span(), scanner.span(), scanner.is_cut()).unwrap();
        event
    }

    fn start(&mut self, scanner: &mut Scanner) {
        let checked = |name: Name| {
            assert!(is_ncname(name.local()));
            assert_eq!(Name::new(name.namespace(), &name.to_string()).as_ref(), Ok(&name));
            name
        };
        let name = checked(scanner.name());
        assert_eq!((name.namespace(), name.local()), (scanner.namespace(), scanner.local()));
        assert_eq!(name.prefix().unwrap_or(""), scanner.prefix());
        write!(self.tree, "({}", expanded(name.namespace(), name.local())).unwrap();
        write!(self.places, "{name} {:?} {:?}", scanner.span(), scanner.declarations().collect::<Vec<_>>()).unwrap();
        let mut names = std::collections::HashSet::new();
        for index in 0..scanner.attributes().len() {
            let name = checked(scanner.attribute_name(index));
            let attribute = &scanner.attributes()[index];
            assert_eq!(find_forbidden(&attribute.value), None);
            assert!(!name.is("", "xmlns"));
            write!(self.tree, " {}={}", expanded(name.namespace(), name.local()), attribute.value).unwrap();
            write!(self.places, "{name} {:?}", attribute.span).unwrap();
            assert!(names.insert(name));
        }
        self.tree.push('|');
    }

    fn finish(mut self, text: &str, report: &Report) -> Self {
        let describe = |finding: &Finding| {
            let source = text.get(finding.span.clone()).expect("a span lies on characters of the input");
            format!("{:?} {source:.20}: {}", finding.span, finding.message)
        };
        let findings = report.clone().take();
        assert!(findings.iter().all(|finding| finding.repair.is_some()));
        self.findings = findings.iter().map(describe).collect();
        self.codes = report.findings().iter().map(|finding| finding.code.as_str()).collect();
        self.fatal = report.fatal.as_ref().map(describe);
        self
    }
}

fn scan_within(text: &str, limits: &Limits) -> Scan {
    with_scanner(text, limits, |mut scanner| {
        let mut scan = Scan::default();
        while scan.step(&mut scanner) != Event::Eof {}
        scan.finish(text, &scanner.report)
    })
}

fn scan(text: &str) -> Scan {
    scan_within(text, &Limits::default())
}

/// Scans as a stream does, with a window that grows by `step` bytes and drops what is behind.
///
/// Each child of the root is asked for as a whole.
fn scan_in_windows(text: &str, limits: &Limits, step: usize) -> Scan {
    let grow = |end: usize| (end + step..text.len()).find(|&end| text.is_char_boundary(end)).unwrap_or(text.len() + 1);
    let window = |offset: usize, end: usize| Window {
        text: &text[offset..end.min(text.len())],
        offset,
        complete: end > text.len(),
    };
    let (mut end, mut report) = (0, Report::new(limits.max_diagnostics));
    let prolog = loop {
        match prolog(window(0, end), limits, &mut report) {
            Some(prolog) => break prolog,
            None => assert!(report.findings().is_empty() && report.fatal.is_none()),
        }
        end = grow(end);
    };
    let (mut scan, mut scanner) = (Scan::default(), Scanner::new(window(0, end), &prolog, limits, report));
    loop {
        let depth = scanner.depth();
        let is_ready = depth > 1 || scanner.has_next(|_| depth == 1);
        if !is_ready {
            end = grow(end);
        } else if scan.step(&mut scanner) == Event::Eof {
            return scan.finish(text, &scanner.report);
        }
        let position = scanner.position();
        scanner = Scanner::resume(scanner.suspend(), window(position, end), &prolog);
    }
}

/// Asserts the tree and the codes, which are separated by spaces, however the input is windowed.
#[track_caller]
fn check(text: &str, tree: &str, codes: &str) {
    let scan = scan(text);
    assert_eq!((&*scan.tree, &*scan.codes.join(" "), &scan.fatal), (tree, codes, &None), "{text}\n{:?}", scan.findings);
    assert_eq!(scan_in_windows(text, &Limits::default(), 1 + text.len() / 500), scan, "{text}");
}

/// As `check`, for the content of an element.
#[track_caller]
fn check_content(content: &str, tree: &str, codes: &str) {
    check(&format!("<r>{content}</r>"), &format!("(r|{tree})"), codes);
}

/// As `check_content`, with an internal subset.
#[track_caller]
fn check_subset(subset: &str, content: &str, tree: &str, codes: &str) {
    check(&format!("<!DOCTYPE r [{subset}]><r>{content}</r>"), &format!("(r|{tree})"), codes);
}
