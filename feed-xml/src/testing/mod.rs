//! Assertions for your own tests.

#[cfg(feature = "proptest")]
mod check;
mod compare;
mod extension;
mod host;
mod nonstandard;
mod sample;
#[cfg(feature = "proptest")]
pub mod strategy;
mod valid;

use std::fmt::Debug;

use crate::{Root, Writer, from_str};

#[cfg(feature = "proptest")]
pub use check::check_extension;
pub use extension::assert_extension_round_trip;
pub use sample::{assert_covers, assert_reads, assert_same_xml, assert_writes};
pub use valid::assert_valid;

/// Asserts that a document reads back equal, and then writes the same bytes again, in each style of output.
///
/// One with [`Nonstandard`](crate::Nonstandard) parts is no valid feed. It must be well-formed, and give the same
/// markup when it is read leniently and written [as published](Writer::as_published).
///
/// ```
/// # use feed_xml::rss::Channel;
/// let channel = Channel::builder().title("]]>\r").link("https://example.org/").description("<b>").build()?;
/// feed_xml::testing::assert_round_trip(&channel);
/// # Ok::<(), feed_xml::Invalid>(())
/// ```
///
/// # Panics
/// If it does not, with the XML and the first difference.
#[track_caller]
pub fn assert_round_trip<T: Root + PartialEq + Debug>(document: &T) {
    for writer in [Writer::new(), Writer::new().indent(true).cdata(true)] {
        let (xml, is_nonstandard) = writer.to_string_and_kind(document);
        if is_nonstandard {
            nonstandard::assert_passes_through(&xml, writer);
            continue;
        }
        let back: T = match from_str(&xml) {
            Ok(back) => back,
            Err(error) => panic!("what was written does not read back:\n{error}\n\nin:\n{xml}"),
        };
        let differences = || difference(&format!("{document:#?}"), &format!("{back:#?}"));
        assert!(back == *document, "the value changed in the round trip:\n{}\nin:\n{xml}", differences());
        let again = writer.to_string(&back);
        assert!(again == xml, "the second writing differs:\n{}\nin:\n{xml}", difference(&xml, &again));
    }
}

/// The first line at which two texts differ, with a few lines around it.
fn difference(before: &str, after: &str) -> String {
    const CONTEXT: usize = 4;
    let same = before.lines().zip(after.lines()).take_while(|(old, new)| old == new).count();
    let lines = |text: &str, mark: char, from: usize, count: usize| -> String {
        text.lines().skip(from).take(count).map(|line| format!("{mark} {line}\n")).collect()
    };
    let common = lines(before, ' ', same.saturating_sub(CONTEXT), same.min(CONTEXT));
    common + &lines(before, '-', same, CONTEXT) + &lines(after, '+', same, CONTEXT)
}

#[test]
fn shows_the_first_line_that_differs() {
    assert_eq!(difference("a\nb\nc", "a\nx"), "  a\n- b\n- c\n+ x\n");
}
