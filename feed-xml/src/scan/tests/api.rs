//! What a reader asks of the scanner besides events.

use feed_model::namespace::{ATOM, RDF, RSS_1, XHTML};

use super::{whole, with_scanner};
use crate::Limits;
use crate::report::Report;
use crate::scan::{Event, Scanner, Vocabulary, Window, prolog};

fn at_root(text: &str, test: impl FnOnce(Scanner)) {
    with_scanner(text, &Limits::default(), |mut scanner| {
        assert_eq!(scanner.next(), Event::Start);
        test(scanner);
    });
}

fn next_start(scanner: &mut Scanner) {
    loop {
        match scanner.next() {
            Event::Start => return,
            event => assert_eq!(event, Event::End),
        }
    }
}

#[test]
fn the_prolog_keeps_style_sheets_and_the_doctype() {
    let text = "<?xml-stylesheet  href='a'\r\ntype='b' ?><!DOCTYPE rss><?other?><rss/>";
    let prolog = prolog(whole(text), &Limits::default(), &mut Report::new(0)).unwrap();
    assert_eq!(prolog.stylesheets, ["href='a'\ntype='b' ".parse::<feed_model::markup::Stylesheet>().unwrap()]);
    assert_eq!((prolog.doctype.as_deref(), prolog.root), (Some("rss"), text.find("<rss")));
}

#[test]
fn spans_and_borrowed_text() {
    let text = "<r xmlns:p='u'  a='1'>plain<b><![CDATA[section]]></b>x&lt;y</r>";
    at_root(text, |mut scanner| {
        assert_eq!(scanner.declarations().collect::<Vec<_>>(), [("p", "u")]);
        assert_eq!(&text[scanner.attributes()[0].span.clone()], "a='1'");
        for (written, tag, is_borrowed) in
            [("plain", "<b>", true), ("<![CDATA[section]]>", "</b>", true), ("x&lt;y", "</r>", false)]
        {
            scanner.next();
            assert_eq!((&text[scanner.text_span()], &text[scanner.span()]), (written, tag));
            assert_eq!(text.as_bytes().as_ptr_range().contains(&scanner.text().as_ptr()), is_borrowed);
        }
    });
}

#[test]
fn vocabularies_go_by_exact_namespace() {
    use Vocabulary as V;
    let other = "https://www.w3.org/2005/Atom";
    for (uri, vocabulary) in [(ATOM, V::Atom), (RDF, V::Rdf), (RSS_1, V::Rss1), (XHTML, V::Xhtml), (other, V::Other)] {
        at_root(&format!("<r xmlns='{uri}' xmlns:p='{uri}' a='' p:a='' xml:a=''/>"), |scanner| {
            assert_eq!(scanner.vocabulary(), vocabulary);
            assert!(scanner.attributes().iter().map(|a| a.vocabulary).eq([V::None, vocabulary, V::Xml]));
        });
    }
}

#[test]
fn an_alias_applies_to_elements_from_the_current_one_on() {
    at_root("<p:r xmlns:p='u' p:a='' b=''><c/><q:d xmlns:q='u'/></p:r>", |mut scanner| {
        scanner.alias("u", "");
        scanner.alias("", ATOM);
        assert_eq!(
            (scanner.vocabulary(), scanner.prefix(), scanner.name().to_string()),
            (Vocabulary::None, "", "r".into())
        );
        assert!(scanner.attribute_name(0).is("u", "a") && scanner.attribute_name(1).is("", "b"));
        next_start(&mut scanner);
        assert!(scanner.vocabulary() == Vocabulary::Atom && scanner.name().is(ATOM, "c"));
        next_start(&mut scanner);
        assert_eq!((scanner.namespace(), scanner.prefix()), ("", ""));
    });
}

#[test]
fn names_and_namespaces_are_shared() {
    at_root("<r><p:a xmlns:p='u'/><p:a xmlns:p='u'/><q:b xmlns:q='u'/></r>", |mut scanner| {
        let [first, again, other] = [(); 3].map(|()| {
            next_start(&mut scanner);
            scanner.name()
        });
        assert!(std::ptr::eq(first.local(), again.local()) && std::ptr::eq(first.namespace(), other.namespace()));
    });
}

#[test]
fn namespaces_out_of_scope_are_forgotten_and_those_in_scope_are_not() {
    let entries: String = (0..3000).map(|n| format!("<a xmlns='urn:example:{n}'/>")).collect();
    at_root(&format!("<r xmlns:p='u'>{entries}<z xmlns:q='u' p:a='' q:a=''/></r>"), |mut scanner| {
        next_start(&mut scanner);
        let first = std::sync::Arc::downgrade(&scanner.scope.bindings[scanner.tag.binding].declared.uri);
        while scanner.local() != "z" {
            scanner.name();
            next_start(&mut scanner);
        }
        assert_eq!((first.strong_count(), scanner.attributes().len()), (0, 1));
    });
}

#[test]
fn skipping_and_charging() {
    at_root("<r><a><a/>&</a><b/></r>", |mut scanner| {
        scanner.next();
        let depth = scanner.depth();
        while scanner.depth() >= depth {
            scanner.next();
        }
        assert_eq!((scanner.next(), scanner.local(), scanner.report.findings().len()), (Event::Start, "b", 1));
        let (mark, all) = (scanner.mark(), Limits::default().max_expansion);
        assert!(scanner.charge(all, 0..0));
        scanner.rewind(&mark);
        assert!(scanner.charge(all, 0..0) && !scanner.charge(1, 0..0));
        assert_eq!([(); 3].map(|()| scanner.next()), [Event::End, Event::End, Event::Eof]);
    });
}

#[test]
fn a_well_formed_entry_is_ready_with_its_last_byte() {
    let (text, limits) = ("<r><a b='c'>d&amp;<![CDATA[e]]></a>", Limits::default());
    for end in 3..=text.len() {
        let window = Window { text: &text[..end], offset: 0, complete: false };
        let prolog = prolog(window, &limits, &mut Report::new(0)).unwrap();
        let mut scanner = Scanner::new(window, &prolog, &limits, Report::new(0));
        assert!(scanner.has_next(|_| false) && scanner.next() == Event::Start);
        assert_eq!((scanner.has_next(|_| false), scanner.has_next(|_| true)), (end >= 12, end == text.len()));
    }
}
