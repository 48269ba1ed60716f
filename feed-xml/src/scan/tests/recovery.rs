//! Each rule of well-formedness: that breaking it is reported, and what is read instead.

use super::{check, check_content, check_subset, scan};

#[test]
fn declarations_out_of_place_or_shape() {
    check("\n <?xml version='1.0'?><r/>", "(r|)", "invalid-declaration");
    check("<?xml version='1.0'?><?xml version='1.0'?><r/>", "(r|)", "invalid-declaration");
    check("<r>a<?xml version='1.0'?>b</r><?xml version='1.0'?>", "(r|ab)", "invalid-declaration invalid-declaration");
    for declaration in [
        "<?xml?>",
        "<?XML version='1.0'?>",
        "<?xml version='2.0'?>",
        "<?xml version='1.'?>",
        "<?xml version=1.0?>",
        "<?xml version='1.0'>",
        "<?xml version='1.0'",
        "<?xml version='1.0\"?>",
        "<?xml encoding='a' version='1.0'?>",
        "<?xml version='1.0'encoding='a'?>",
        "<?xml version='1.0' encoding='8bit'?>",
        "<?xml version='1.0' encoding='a b'?>",
        "<?xml version='1.0' standalone='YES'?>",
        "<?xml version='1.0' standalone='no' encoding='a'?>",
    ] {
        check(&format!("{declaration}<r a='1'><?p?></r>"), "(r a=1|)", "invalid-declaration");
    }
}

#[test]
fn junk_around_the_root() {
    let warning = "<br />\n<b>Warning</b>: no value in <b>feed.php</b><br />\n";
    check(&format!("{warning}<?xml version='1.0'?><r/>"), "(r|)", "outside-root invalid-declaration");
    check(&format!("<?xml version='1.0'?>{warning}{warning}<rss/>"), "(rss|)", "outside-root");
    check(&format!("{warning}<r:RDF xmlns:r='u'/>"), "({u}RDF|)", "outside-root");
    check("Error in <module>: 1 < 2 <feed/>", "(feed|)", "outside-root");
    check("\u{FEFF}</p><![CDATA[]]>&amp;<r/>", "(r|)", "outside-root");
    for junk in ["a", "<r/>", "</r>", "&#32;", "<![CDATA[]]>", "<!DOCTYPE r>", "<!-- a -->é<b>", "<!-"] {
        check(&format!("<r/>\n{junk}"), "(r|)", "outside-root");
    }
    check("", "", "truncated");
    check("words", "", "outside-root truncated");
}

#[test]
fn other_documents_keep_their_root() {
    check("<html><p><rss/></p></html>", "(html|(p|(rss|)))", "");
    check("<!DOCTYPE html><p><rss/></p>", "(p|(rss|))", "");
    check("<br/>Notice<html><feed/></html>", "(html|(feed|))", "outside-root");
    check("<envelope><feed/></envelope>", "(envelope|(feed|))", "");
    check("<p>a</p>", "(p|a)", "");
    check(&format!("<br/>{}<rss/>", " ".repeat(70_000)), "(br|)", "outside-root");
}

#[test]
fn characters_that_needed_escaping() {
    for text in ["a & b && c", "?a=1&section=2&reg=3&amp", "&;&#;&#x;&#1a;& b;", "1 < 2 <3 <> <= </ <? <!", "a]]>b]]]>"]
    {
        check_content(text, text, "unescaped-character");
    }
    for text in ["<editor@example.org>", "<https://example.org/>", "if a <b and c=d", "<![endif]>", "<!DOCTYPE html>"] {
        check_content(text, text, "unescaped-character");
    }
    check_content("& <<a/>&", "& <(a|)&", "unescaped-character unescaped-character unescaped-character");
    check_content("<a b='?c&copy=1&d'/>", "(a b=?c&copy=1&d|)", "unescaped-character");
    check_content(
        "<a b='1 < 2' c='3'/><a b='<i>c</i>'/>",
        "(a b=1 < 2 c=3|)(a b=<i>c</i>|)",
        "unescaped-character unescaped-character",
    );
}

#[test]
fn references_that_xml_does_not_have() {
    check_content("&eacute;&nbsp;&NotEqualTilde;", "é\u{A0}\u{2242}\u{338}", "undeclared-entity");
    check_content("&nothing;&a:b;", "&nothing;&a:b;", "undeclared-entity");
    check_content("&#xFFFE;&#xD800;&#xDC00 &#x110000;", "��&#xDC00 �", "invalid-character unescaped-character");
    check_content("a&#0;&#27;b&#12;c", "ab c", "invalid-character");
    check_content("&#4294967361;&#99999999999999999999;", "��", "invalid-character");
    check_content("&#55357;&#xDEA2;<a b='&#55357;&#56994;'/>", "🚢(a b=🚢|)", "invalid-reference invalid-reference");
    check_content("&#X41;", "A", "invalid-reference");
}

#[test]
fn entities_that_cannot_be_expanded() {
    let twice = |code: &str| format!("{code} {code}");
    let uses = "&a;<b c='&a;'/>";
    check_subset("<!ENTITY a SYSTEM 'a.txt'>", uses, "&a;(b c=&a;|)", &twice("external-entity"));
    check_subset("<!ENTITY a SYSTEM 'a' NDATA n>", uses, "&a;(b c=&a;|)", &twice("invalid-reference"));
    check_subset("<!ENTITY a '1&d;'><!ENTITY d '2&a;'>", uses, "12&a;(b c=12&a;|)", &twice("invalid-reference"));
    check_subset("<!ENTITY a '&#60;'>", uses, "<(b c=<|)", &twice("unescaped-character"));
    check_subset("<!ENTITY a '&#38;'>", "&a;amp;", "&amp;", "unescaped-character");
    check_subset("<!ENTITY a 'b & c'>", "&a;", "b & c", "unescaped-character");
    check_subset("<!ENTITY % a '&#37;a;'>%a;", "", "", "invalid-reference");
    check_subset("<!ATTLIST r b CDATA #IMPLIED><!ATTLIST b c CDATA '&a;'><!ENTITY a ''>", "", "", "undeclared-entity");
    let alone = "<?xml version='1.0' standalone='yes'?><!DOCTYPE r";
    check(&format!("{alone} [%a;]><r/>"), "(r|)", "undeclared-entity");
    check(&format!("{alone} [<!ENTITY % a '<!ENTITY b \"\">'>%a;]><r>&b;</r>"), "(r|&b;)", "undeclared-entity");
}

#[test]
fn markup_cannot_cross_the_end_of_an_entity() {
    check_subset("<!ENTITY a '<b>'>", "&a;c</b>", "(b|c)", "mismatched-tag");
    check_subset("<!ENTITY a '</r>'>", "&a;c", "c", "mismatched-tag");
    check_subset("<!ENTITY a '<b'>", "&a;/>", "<b/>", "unescaped-character");
    check_subset("<!ENTITY a '<!--'>", "&a;-->", "-->", "malformed-markup");
    check_subset("<!ENTITY a '<![CDATA[b'>", "&a;c", "bc", "malformed-markup");
    check_subset("<!ENTITY % a '<!ELEMENT a '>%a;", "", "", "invalid-doctype");
}

#[test]
fn malformed_document_types() {
    for doctype in [
        "<!doctype r>",
        "<!DOCTYPE>",
        "<!DOCTYPEr>",
        "<!DOCTYPE r",
        "<!DOCTYPE r [",
        "<!DOCTYPE r []",
        "<!DOCTYPE r [] a>",
        "<!DOCTYPE r SYSTEM>",
        "<!DOCTYPE r SYSTEM 'a>",
        "<!DOCTYPE r PUBLIC 'a'>",
        "<!DOCTYPE r PUBLIC 'a''b'>",
        "<!DOCTYPE r PUBLIC '{' 'b'>",
        "<!DOCTYPE r><!DOCTYPE r>",
    ] {
        check(&format!("{doctype}<r/>"), "(r|)", "invalid-doctype");
    }
    for declaration in [
        "text",
        "%a",
        "<![INCLUDE[]]>",
        "<!entity a ''>",
        "<!ENTITY a>",
        "<!ENTITY a:b ''>",
        "<!ENTITY %a ''>",
        "<!ENTITY a '' b>",
        "<!ENTITY a '%b;'>",
        "<!ENTITY % a SYSTEM 's' NDATA n>",
        "<!ENTITY a SYSTEM 's'NDATA n>",
        "<!ELEMENT a>",
        "<!ELEMENT a %b;>",
        "<!ELEMENT a ()>",
        "<!ELEMENT a (b|c,d)>",
        "<!ELEMENT a (b,)>",
        "<!ELEMENT a ((b)>",
        "<!ELEMENT a (b *)>",
        "<!ELEMENT a (b) *>",
        "<!ELEMENT a (#PCDATA|b)>",
        "<!ELEMENT a (b|#PCDATA)*>",
        "<!ELEMENT a:b:c ANY>",
        "<!ATTLIST a b CDATA>",
        "<!ATTLIST a b TEXT ''>",
        "<!ATTLIST a b (c,d) ''>",
        "<!ATTLIST a b CDATA #FIXED''>",
        "<!ATTLIST a b CDATA ''c CDATA ''>",
        "<!ATTLIST a b NOTATION (1) ''>",
        "<!NOTATION a>",
    ] {
        check_subset(&format!("{declaration}<!ENTITY e 'kept'>"), "&e;", "kept", "invalid-doctype");
    }
    check_subset("<!ATTLIST a b CDATA '<'>", "<a/>", "(a b=<|)", "unescaped-character");
}

#[test]
fn malformed_comments_instructions_and_sections() {
    for aside in ["<!-- a -- b -->", "<!-- a --->", "<!-- a ->", "<?p a>", "<?p=a?>", "<?xml:namespace prefix = o />"] {
        check_content(&format!("1{aside}2"), "12", "malformed-markup");
        check(&format!("{aside}<r/>"), "(r|)", "malformed-markup");
        check(&format!("<r/>{aside}"), "(r|)", "malformed-markup");
    }
    check_content("<a>1<!-- 2</a><b/>", "(a|1)(b|)", "malformed-markup");
    check_content("<a><![CDATA[<p>1</p></a><b/>", "(a|<p>1</p>)(b|)", "malformed-markup");
    check_content("<![cdata[<a>]]>", "<a>", "malformed-markup");
    check("<r><?xml-stylesheet href='a'?></r><?xml-stylesheet href='a'?>", "(r|)", "unkept-markup unkept-markup");
}

#[test]
fn malformed_attributes() {
    for (tag, attributes) in [
        ("<a b=1 c='2'/>", "b=1 c=2"),
        ("<a c='2' b=x/y?z=1/ />", "c=2 b=x/y?z=1/"),
        ("<a b=“1” c='2'/>", "b=1 c=2"),
        ("<a b=\\\"1\\\" c='2'/>", "b=1 c=2"),
        ("<a b c='2'/>", "b= c=2"),
        ("<a b= c='2'/>", "b= c=2"),
        ("<a b='1'c='2'/>", "b=1 c=2"),
        ("<a b='1 c='2'/>", "b=1 c=2"),
        ("<a b=1' c='2'/>", "b=1 c=2"),
        ("<a c='2' b='1/>", "c=2 b=1"),
        ("<a c='2' b='1\"/>", "c=2 b=1"),
        ("<a b='it's 'so'' c='2'/>", "b=it's 'so' c=2"),
    ] {
        check_content(&format!("{tag}<d e='f'/>"), &format!("(a {attributes}|)(d e=f|)"), "malformed-attribute");
    }
    check_content("<a b=/c/>d</a><e f=1/>", "(a b=/c/|d)(e f=1|)", "malformed-attribute malformed-attribute");
    check_content("<a b='c>it's</a>", "(a b=c|it's)", "malformed-attribute");
    check_content("<a b='c>d</a>5' tall", "(a b=c|d)5' tall", "malformed-attribute");
}

#[test]
fn malformed_tags() {
    check_content("<a @b='1' c='2'/>", "(a c=2|)", "malformed-markup");
    check_content("<a b='1', c='2'/>", "(a b=1 c=2|)", "malformed-markup");
    check_content("<a b='1'</a>", "(a b=1|)", "malformed-markup");
    check_content("<a></a b='1'><c></c<d/>", "(a|)(c|)(d|)", "malformed-markup malformed-markup");
    check("<r@ a='1'/>", "(r a=1|)", "malformed-markup");
}

#[test]
fn repeated_attributes() {
    check_content("<a b='1' c='2' b='3'/>", "(a b=1 c=2|)", "repeated-attribute");
    check_content("<a xmlns:p='u' xmlns:q='u' p:b='1' q:b='2'/>", "(a {u}b=1|)", "repeated-attribute");
    check_content(
        "<a xmlns='u' xmlns='v'/><p:a xmlns:p='u' xmlns:p='u'/>",
        "({u}a|)({u}a|)",
        "repeated-attribute repeated-attribute",
    );
    let many: String = (0..50).map(|n| format!(" a{n}=''")).collect();
    check_content(&format!("<a{many} a7='x'/>"), &format!("(a{}|)", many.replace('\'', "")), "repeated-attribute");
}

#[test]
fn names_and_namespaces() {
    check_content(
        "<dc:a><dc:b/></dc:a>",
        "({http://purl.org/dc/elements/1.1/}a|({http://purl.org/dc/elements/1.1/}b|))",
        "undeclared-prefix",
    );
    check_content("<a p:b='1'/>", "(a {urn:x-undeclared-prefix:p}b=1|)", "undeclared-prefix");
    check_content("<p:b:c xmlns:p='u'></p:b:c>", "({u}c|)", "invalid-name");
    check_content("<a: b:1='2'/><xmlns:c/>", "(a b=2|)(c|)", "invalid-name invalid-name invalid-name");
    for declaration in [
        "xmlns:p=''",
        "xmlns:xml='u'",
        "xmlns:xmlns='u'",
        "xmlns:p='http://www.w3.org/XML/1998/namespace'",
        "xmlns='http://www.w3.org/XML/1998/namespace'",
        "xmlns:p='http://www.w3.org/2000/xmlns/'",
        "xmlns='http://www.w3.org/2000/xmlns/'",
    ] {
        check_content(&format!("<a {declaration}/>"), "(a|)", "invalid-namespace");
    }
}

#[test]
fn end_tags_that_do_not_match() {
    check_content("<a>1<br>2<p>3</a><b/>", "(a|1(br|2(p|3)))(b|)", "mismatched-tag");
    check_content("<pubDate>1</pubdate>2", "(pubDate|1)2", "mismatched-tag");
    check_content("1</p>2</rr>3", "123", "mismatched-tag");
    check_content("<b><i>1</b>2</i>", "(b|(i|1))2", "mismatched-tag mismatched-tag");
}

#[test]
fn raw_html_does_not_reach_the_depth_limit() {
    for html in ["x<br>", "<P>x", "<li><a href='b'><img src='c'>x</a>", "<p><b><i>x</i></b>", "<li><font>x"] {
        let scan = scan(&format!("<r><d>{}</d><e/></r>", html.repeat(1000)));
        assert_eq!((scan.fatal, scan.tree.matches('x').count()), (None, 1000), "{html}");
        assert!(scan.tree.starts_with("(r|(d|") && scan.tree.ends_with(")(e|))"), "{html}");
        assert!(scan.codes.iter().all(|&code| code == "mismatched-tag"));
    }
}

#[test]
fn a_download_cut_anywhere_has_one_fault() {
    let text =
        "<r xmlns:p='u' p:a='b'><p:c d=\"e&amp;\" f = 'g'/>é&lt;&#233;<!-- <h> --><![CDATA[<i>]]><?j k?><l>m</l ></r>";
    for end in (2..text.len()).filter(|&end| text.is_char_boundary(end)) {
        assert_eq!(scan(&text[..end]).codes, ["truncated"], "{}", &text[..end]);
    }
    check("<r><a>1<![CDATA[<p>2</p>", "(r|(a|1<p>2</p>))", "truncated");
    check("<r><a>1<b c='d", "(r|(a|1))", "truncated");
    check("<r><a>1<!-- <b/>", "(r|(a|1))", "truncated");
    check("<r a='1' b='2", "(r a=1|)", "truncated");
}

#[test]
fn a_finding_points_at_its_cause() {
    assert_eq!(
        scan("<!DOCTYPE r [<!ENTITY e '&bad;'>]><r a='é&b'>&e;</R>").findings,
        [
            "42..43 &: `&` starts no reference; write `&amp;`",
            "46..49 &e;: the entity `&bad;` is not declared; if it is text, write its `&` as `&amp;`",
            "49..53 </R>: the end tag of `r` is in another letter case",
        ]
    );
}
