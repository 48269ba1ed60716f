//! Diagnostics for people, editors and CI.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use feed_xml::convert::Converted;
use feed_xml::discover::FeedLink;
use feed_xml::{Code, Diagnostic, Severity, Validation};
use indexmap::IndexMap;

use crate::input::Input;
use crate::runner;
use crate::terminal::{Stream, printable};

/// How many of a page's feeds a hint lists.
const FEEDS_SHOWN: usize = 10;

/// The outcome of checking one input.
pub struct Checked<'a> {
    pub input: &'a Input,
    pub validation: Validation,
    pub has_passed: bool,
}

/// A diagnostic, and the number of those that it stands for.
type Counted<'a> = (&'a Diagnostic, usize);

/// If `input` is no feed, the feeds that it announces.
pub fn announced(input: &Input, diagnostics: &[Diagnostic]) -> Vec<FeedLink> {
    match diagnostics {
        [only] if only.code() == Code::NOT_A_FEED => input.announced(),
        _ => Vec::new(),
    }
}

impl Stream {
    fn render(&self, group: Group<'_>) -> String {
        let renderer = if self.has_color { Renderer::styled() } else { Renderer::plain() };
        // An excerpt is clipped already.
        renderer.term_width(400).render(&[group])
    }

    /// A failure that has no place in an input. `message` is fit for a terminal.
    pub fn error(&mut self, message: &str) -> io::Result<()> {
        let text = self.render(Group::with_title(Level::ERROR.primary_title(message)));
        writeln!(self.out, "{text}")?;
        self.out.flush()
    }

    /// Why an input cannot be read.
    pub fn diagnostics(&mut self, input: &Input, diagnostics: &[Diagnostic]) -> io::Result<()> {
        self.snippets(input, &announced(input, diagnostics), &Vec::from_iter(diagnostics.iter().map(|each| (each, 1))))
    }

    /// Each diagnostic with its source line, as a compiler shows it.
    pub fn snippets(&mut self, input: &Input, announced: &[FeedLink], all: &[Counted<'_>]) -> io::Result<()> {
        let page_hint = page_hint(announced);
        for &(diagnostic, count) in all {
            let level = if diagnostic.severity() == Severity::Error { Level::ERROR } else { Level::WARNING };
            let (excerpt, highlight) = diagnostic.excerpt();
            let annotation = AnnotationKind::Primary.span(highlight).label(diagnostic.spec());
            let snippet = Snippet::source(excerpt).path(&input.name).line_start(diagnostic.line());
            let notes = [
                diagnostic.repair().map(|repair| Level::NOTE.with_name("repair").message(repair)),
                more(count).map(|more| Level::NOTE.message(format!("{more}, which `--no-fold` lists"))),
                limit_hint(diagnostic).map(|hint| Level::HELP.message(hint)),
                page_hint.as_ref().map(|hint| Level::HELP.message(hint)),
            ];
            let title = level.primary_title(diagnostic.message()).id(diagnostic.code().as_str());
            let text = self.render(title.element(snippet.annotation(annotation)).elements(notes.into_iter().flatten()));
            writeln!(self.out, "{}\n", with_column(text, diagnostic.column()))?;
        }
        Ok(())
    }

    /// A diagnostic on one line, as editors read it.
    pub fn line(&mut self, input: &Input, (diagnostic, count): Counted<'_>) -> io::Result<()> {
        writeln!(self.out, "{}:{diagnostic}{}", input.name, more_after(count))
    }

    /// A diagnostic as a workflow command of GitHub Actions.
    pub fn annotation(&mut self, input: &Input, (diagnostic, count): Counted<'_>, is_denied: bool) -> io::Result<()> {
        // Names and messages have no line breaks.
        let data = |text: &str| text.replace('%', "%25");
        let command = format!(
            "{} file={},line={},col={},title={}::{}",
            if is_denied { Severity::Error } else { diagnostic.severity() },
            data(&input.name).replace(':', "%3A").replace(',', "%2C"),
            diagnostic.line(),
            diagnostic.column(),
            diagnostic.code(),
            data(&format!("{} ({}){}", printable(diagnostic.message()), diagnostic.spec(), more_after(count))),
        );
        writeln!(self.out, "::{}", runner::disarmed(&command))
    }

    /// The line that ends the check of one input.
    pub fn verdict(&mut self, Checked { input, validation, has_passed }: &Checked<'_>) -> io::Result<()> {
        let diagnostics = validation.diagnostics();
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.severity() == Severity::Error).count();
        write!(self.out, "{}: {}", input.name, if errors == 0 { "valid" } else { "invalid" })?;
        for (count, noun) in [(errors, "error"), (diagnostics.len() - errors, "warning")] {
            if count > 0 {
                write!(self.out, ", {count} {noun}{}", if count > 1 { "s" } else { "" })?;
            }
        }
        writeln!(self.out, "{}", if errors == 0 && !has_passed { ", which `--deny-warnings` forbids" } else { "" })
    }

    /// A line for each diagnostic that has a repair, which is named if it `is_made`, or that may cost entries.
    pub fn repairs(&mut self, input: &Input, diagnostics: &[Diagnostic], is_made: bool) -> io::Result<()> {
        for diagnostic in diagnostics {
            match diagnostic.repair() {
                Some(repair) if is_made => writeln!(self.out, "{}:{diagnostic}; repair: {repair}", input.name)?,
                Some(_) => writeln!(self.out, "{}:{diagnostic}", input.name)?,
                None if diagnostic.may_cost_entries() => self.loss(input, (diagnostic, 1))?,
                None => {}
            }
        }
        self.out.flush()
    }

    /// A line for each kind of damage that may cost entries, for a subcommand that lists no repairs.
    pub fn damage(&mut self, input: &Input, diagnostics: &[Diagnostic]) -> io::Result<()> {
        let mut kinds: IndexMap<Code, Counted<'_>> = IndexMap::new();
        for diagnostic in diagnostics.iter().filter(|diagnostic| diagnostic.may_cost_entries()) {
            let (_, count) = kinds.entry(diagnostic.code()).or_insert((diagnostic, 0));
            *count += 1;
        }
        kinds.into_values().try_for_each(|counted| self.loss(input, counted))?;
        self.out.flush()
    }

    fn loss(&mut self, input: &Input, (diagnostic, count): Counted<'_>) -> io::Result<()> {
        writeln!(self.out, "{}:{diagnostic}{}; entries may be missing", input.name, more_after(count))
    }

    /// A line for each thing that a conversion lost or filled.
    pub fn differences(&mut self, input: &Input, converted: &Converted) -> io::Result<()> {
        for (kind, differences) in [("lost", converted.losses()), ("filled", converted.fills())] {
            for difference in differences {
                writeln!(self.out, "{}: {kind}: {}", input.name, printable(&difference.to_string()))?;
            }
        }
        self.out.flush()
    }
}

fn more(count: usize) -> Option<String> {
    (count > 1).then(|| format!("and {} more like it", count - 1))
}

fn more_after(count: usize) -> String {
    more(count).map(|more| format!(", {more}")).unwrap_or_default()
}

/// Corrects the `--> name:line:column` on the second line. The renderer counts from the start of the excerpt, which
/// may be anywhere in a long line.
fn with_column(mut text: String, column: usize) -> String {
    let end = text.match_indices('\n').nth(1).map_or(0, |(at, _)| at);
    if let Some(start) = text[..end].rfind(':').map(|colon| colon + 1) {
        let digits = text[start..].bytes().take_while(u8::is_ascii_digit).count();
        text.replace_range(start..start + digits, &column.to_string());
    }
    text
}

/// A limit's message names a field of `Limits`, and each has a flag of that name.
fn limit_hint(diagnostic: &Diagnostic) -> Option<String> {
    let message = (diagnostic.code() == Code::LIMIT).then(|| diagnostic.message())?;
    let option = message.rsplit('`').find(|word| word.starts_with("max_"))?;
    Some(format!("the flag for it is `--{}`", option.replace('_', "-")))
}

fn page_hint(feeds: &[FeedLink]) -> Option<String> {
    let mut hint = String::from("the page announces:");
    for feed in feeds.iter().take(FEEDS_SHOWN) {
        let title = feed.title().map(|title| format!(" ({title})")).unwrap_or_default();
        hint += &format!("\n{}{}", printable(feed.url().as_str()), printable(&title));
    }
    if feeds.len() > FEEDS_SHOWN {
        hint += &format!("\nand {} more, which `feed discover` lists", feeds.len() - FEEDS_SHOWN);
    }
    (!feeds.is_empty()).then_some(hint)
}
