//! Reading a piece of XML that is no feed.

use feed_model::atom::Text;
use feed_model::markup::Element;
use feed_model::{Code, namespace};

use crate::decode::{Syntax, clean};
use crate::diagnostic::Locator;
use crate::read::{Places, Reader, State};
use crate::report::{Finding, Report};
use crate::scan::{Event, Scanner, Window, prolog};
use crate::{Error, Limits};

/// Reads one element, to use as foreign markup or as XML content.
///
/// ```
/// let price = feed_xml::parse_element(r#"<s:price xmlns:s="https://example.org/ns/shop" unit="EUR">4</s:price>"#)?;
/// assert_eq!(price.attribute("", "unit"), Some("EUR"));
/// # Ok::<(), feed_xml::Error>(())
/// ```
///
/// # Errors
/// If the text is not a well-formed XML document, or passes one of the default [`Limits`].
pub fn parse_element(xml: &str) -> Result<Element, Error> {
    read("", xml, "")
}

/// Makes XHTML text from what goes inside its `div`.
///
/// ```
/// let text = feed_xml::parse_xhtml("Fish &amp; <em>chips</em><br/>")?;
/// assert_eq!(text.as_str(), "Fish &amp; <em>chips</em><br>");
/// # Ok::<(), feed_xml::Error>(())
/// ```
///
/// # Errors
/// If the text is not well-formed XML content, or passes one of the default [`Limits`].
pub fn parse_xhtml(content: &str) -> Result<Text, Error> {
    let div = read(&format!("<div xmlns='{}'>", namespace::XHTML), content, "</div>")?;
    Ok(Text::xhtml(div).expect("the wrapper is an XHTML `div`"))
}

/// Reads `xml` between two wrappers, and reports places as in `xml` alone.
fn read(before: &str, xml: &str, after: &str) -> Result<Element, Error> {
    let (limits, whole) = (Limits::default(), [before, xml, after].concat());
    let mut report = Report::new(limits.max_diagnostics);
    let text = clean(Syntax::Xml, &whole, &mut report);
    let window = Window { text: &text, offset: 0, complete: true };
    let mut element = None;
    if let Some(prolog) = prolog(window, &limits, &mut report) {
        let (scanner, state) =
            (Scanner::new(window, &prolog, &limits, report), State::new(None, &limits, Places::default()));
        let mut reader = Reader { scanner, state };
        element = (reader.scanner.next() == Event::Start).then(|| reader.element());
        reader.scanner.next();
        report = reader.scanner.report;
    }
    let mut findings: Vec<_> = report.take().into_iter().chain(report.fatal).collect();
    match element {
        Some(element) if findings.is_empty() => return Ok(element),
        Some(_) => {}
        None => findings.push(Finding::new(Code::MISSING, 0..0, "XML 1.0, 2.1", "the text has no element")),
    }
    for Finding { span, wording, .. } in &mut findings {
        *span = span.start.saturating_sub(before.len())..span.end.saturating_sub(before.len());
        std::sync::Arc::make_mut(wording).repair = None;
    }
    let text = &text[before.len()..text.len() - after.len()];
    Err(Error::new(Locator::new().locate(findings, Window { text, ..window })))
}
