//! What stops a read.

use super::{scan, scan_in_windows, scan_within};
use crate::Limits;

#[track_caller]
fn refuses(text: &str, limits: &Limits, option: &str) {
    let scan = scan_within(text, limits);
    assert!(scan.fatal.as_ref().is_some_and(|message| message.contains(option)), "{:?}", scan.fatal);
    assert_eq!(scan_in_windows(text, limits, 1 + text.len() / 50), scan);
}

/// Declares `e0` as `first`, `e1` as ten times `e0`, and so on up to `e9`.
fn bomb(kind: &str, sign: &str, first: &str) -> String {
    let levels = (1..10).map(|n| format!("<!ENTITY {kind} e{n} '{}'>", format!("{sign}e{};", n - 1).repeat(10)));
    format!("<!ENTITY {kind} e0 '{first}'>{}", levels.collect::<String>())
}

#[test]
fn expansion() {
    let limits = Limits { max_expansion: 2000, ..Limits::default() };
    let refuses = |subset: &str, content: &str| {
        refuses(&format!("<!DOCTYPE r [{subset}]><r>{content}</r>"), &limits, "max_expansion");
    };
    for first in ["word", "", "<a/>"] {
        refuses(&bomb("", "&", first), "&e9;");
    }
    refuses(&bomb("", "&", ""), "<a b='&e9;'/>");
    refuses(&bomb("", "&", ""), &format!("<a b='&e9;' c='{}'/>", "d".repeat(100)));
    refuses(&(bomb("", "&", "") + "<!ATTLIST a b CDATA '&e9;'>"), "");
    refuses(&(bomb("%", "&#37;", "") + "%e9;"), "");
    refuses("<!ATTLIST a b CDATA ''>", &"<a/>".repeat(500));

    let repeated = |count| format!("<!DOCTYPE r [<!ENTITY e '0123456789'>]><r>{}</r>", "&e;".repeat(count));
    assert_eq!(scan_within(&repeated(200), &limits).fatal, None);
    assert!(scan_within(&repeated(201), &limits).fatal.is_some());
}

#[test]
fn a_long_chain_of_entities_needs_no_stack() {
    let chain: String = (0..2000).map(|n| format!("<!ENTITY e{n} '&e{};'>", n + 1)).collect();
    assert_eq!(scan(&format!("<!DOCTYPE r [{chain}<!ENTITY e2000 'x'>]><r a='&e0;'>&e0;</r>")).tree, "(r a=x|x)");
}

#[test]
fn depth() {
    let nested = |depth| "<a>".repeat(depth) + &"</a>".repeat(depth);
    for (max_depth, most) in [(2, 10), (256, 264), (usize::MAX, 264)] {
        let limits = Limits { max_depth, ..Limits::default() };
        let scan = scan_within(&nested(most), &limits);
        assert_eq!((scan.codes.len(), scan.fatal), (0, None));
        refuses(&nested(most + 1), &limits, "max_depth");
    }
    refuses(&format!("<r><p>{}", nested(1000)), &Limits::default(), "max_depth");
}

#[test]
fn attributes() {
    let limits = Limits { max_attributes: 2, ..Limits::default() };
    assert_eq!(scan_within("<r a='' xmlns=''/>", &limits).fatal, None);
    for text in [
        "<r a='' b='' xmlns=''/>",
        "<r><a ! ! !/></r>",
        "<r><a b='' c= d e/></r>",
        "<!DOCTYPE r [<!ATTLIST r c CDATA ''>]><r a='' b=''/>",
    ] {
        refuses(text, &limits, "max_attributes");
    }
}

#[test]
fn a_stopped_read_closes_its_elements_and_reports_no_more() {
    let limits = Limits { max_diagnostics: 2, ..Limits::default() };
    let text = "<r>&<a>&<b>&<c>&";
    refuses(text, &limits, "max_diagnostics");
    let scan = scan_within(text, &limits);
    assert_eq!((&*scan.tree, scan.codes.len()), ("(r|&(a|&(b|)))", 2));
}
