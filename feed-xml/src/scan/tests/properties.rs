//! The scanner against roxmltree, and against itself.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::generate::{damaged, well_formed};
use super::{Scan, expanded, scan, scan_in_windows, scan_within, with_scanner};
use crate::Limits;
use crate::scan::Event;

/// The tree as roxmltree reads it.
fn oracle(text: &str) -> Result<String, roxmltree::Error> {
    fn write(node: roxmltree::Node, out: &mut String) {
        if node.is_text() {
            out.push_str(node.text().unwrap());
        } else if node.is_element() {
            *out += &format!("({}", expanded(node.tag_name().namespace().unwrap_or(""), node.tag_name().name()));
            for attribute in node.attributes() {
                let name = expanded(attribute.namespace().unwrap_or(""), attribute.name());
                *out += &format!(" {name}={}", attribute.value());
            }
            out.push('|');
            node.children().for_each(|child| write(child, out));
            out.push(')');
        }
    }
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    // roxmltree keeps a carriage return that stands just before a reference, and wants a space after `<?xml`.
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace("<?xml\n", "<?xml ");
    let mut out = String::new();
    write(roxmltree::Document::parse_with_options(&text, options)?.root_element(), &mut out);
    Ok(out)
}

fn limits() -> impl Strategy<Value = Limits> {
    let tight = Limits { max_depth: 0, max_attributes: 4, max_expansion: 100, max_diagnostics: 3, ..Limits::default() };
    prop_oneof![3 => Just(Limits::default()), 1 => Just(tight)]
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn well_formed_documents_read_as_in_roxmltree(text in well_formed()) {
        let scan = scan(&text);
        prop_assert_eq!((scan.findings, scan.fatal), (vec![], None));
        prop_assert_eq!(Ok(scan.tree), oracle(&text));
    }

    #[test]
    fn what_we_accept_roxmltree_accepts(texts in proptest::collection::vec(damaged(), 4)) {
        for text in texts {
            let scan = scan(&text);
            // roxmltree ignores attribute lists, and takes `p:xmlns` for a declaration.
            if scan.codes.is_empty() && !text.contains("<!ATTLIST") && !text.contains(":xmlns") {
                prop_assert_eq!(Ok(scan.tree), oracle(&text), "{:?}", text);
            }
        }
    }

    #[test]
    fn windows_change_nothing(text in damaged(), limits in limits(), step in 1..40usize) {
        prop_assert_eq!(scan_in_windows(&text, &limits, step), scan_within(&text, &limits));
    }

    #[test]
    fn a_rewind_replays_the_same_events(text in damaged(), ahead in 0..12usize) {
        let replayed = with_scanner(&text, &Limits::default(), |mut scanner| {
            let mut scan = Scan::default();
            loop {
                match scan.step(&mut scanner) {
                    Event::Start => {}
                    Event::End => continue,
                    Event::Eof => return scan.finish(&text, &scanner.report),
                }
                let (mark, depth, budget) = (scanner.mark(), scanner.depth(), scanner.state.budget.left);
                let (mut before, mut after) = (Scan::default(), Scan::default());
                before.start(&mut scanner);
                for _ in 0..ahead {
                    if scanner.depth() >= depth {
                        scanner.next();
                    }
                }
                scanner.rewind(&mark);
                after.start(&mut scanner);
                assert_eq!((after, scanner.state.budget.left), (before, budget));
            }
        });
        prop_assert_eq!(replayed, scan(&text));
    }
}
