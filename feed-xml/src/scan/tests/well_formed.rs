//! What XML allows, and what it means.

use super::{check, check_content, check_subset};

#[test]
fn tags_in_every_legal_form() {
    check_content("<a/><b />x<c\n></c\t><é·-1.></é·-1.><_𐀀/>", "(a|)(b|)x(c|)(é·-1.|)(_𐀀|)", "");
    check_content("<a b='\"' c = \"'>\"\né=''/>", "(a b=\" c='> é=|)", "");
    check_content("<a b=' c=' d='x/'/>", "(a b= c= d=x/|)", "");
}

#[test]
fn text_is_merged_across_all_that_is_no_tag() {
    check_content("a<!-- <b> -->b<?p <c>?>c<![CDATA[<&amp;]]]>d<![CDATA[]]><!----><?q?>", "abc<&amp;]d", "");
    check_content("&lt;&gt;&amp;lt;&quot;&apos;&#65;&#x1F6A2;&#x00e9;&#151;", "<>&lt;\"'A🚢é\u{97}", "");
    check_content("] ]] ]> ]]&gt; ]]<!---->> >", "] ]] ]> ]]> ]]> >", "");
}

#[test]
fn references_are_found_at_every_offset() {
    for filler in ["a", "é", "港", "🚢"] {
        for count in 0..35 {
            let run = filler.repeat(count);
            check_content(&format!("{run}&lt;{run}&gt;{run}]\r{run}"), &format!("{run}<{run}>{run}]\n{run}"), "");
        }
    }
}

#[test]
fn line_ends_and_values_are_normalized() {
    check_content("a\r\nb\rc\r\r\n&#13;\n<![CDATA[d\r\ne\r]]>\n", "a\nb\nc\n\n\r\nd\ne\n\n", "");
    check_content("<a b=' c\r\nd\te\n&#9;&#10;&#13;&lt;]]> '/>", "(a b= c d e \t\n\r<]]> |)", "");
}

#[test]
fn prologs_and_epilogues() {
    for prolog in [
        "<?xml version='1.0'?>",
        "<?xml version = \"1.1\"\nencoding='x_y.1-2' standalone='no' ?>\n<!-- a --><?xmlish?>",
        "\n<!DOCTYPE r><?p?>",
        "<!DOCTYPE r SYSTEM 'a\">[b' [ ] >",
        "<!DOCTYPE p:r PUBLIC \"-//A'//EN\" ''[]>",
    ] {
        check(&format!("{prolog}<r/>\n<!-- b --><?q r?> "), "(r|)", "");
    }
}

#[test]
fn namespaces_have_scopes() {
    check_content("<a xmlns:p='u' p:xmlns='v'/>", "(a {u}xmlns=v|)", "");
    check_content(
        "<a xmlns='u' b='1' p:b='2' xmlns:p='u'><p:c xmlns:p='v'/><p:c/><d xmlns=''/><e xml:lang='en'/></a><f/>",
        "({u}a b=1 {u}b=2|({v}c|)({u}c|)(d|)({u}e {http://www.w3.org/XML/1998/namespace}lang=en|))(f|)",
        "",
    );
    check_content(
        "<a xmlns:xml='http://www.w3.org/XML/1998/namespace' xmlns:xmlx='u&amp;'><xmlx:b/></a>",
        "(a|({u&}b|))",
        "",
    );
}

#[test]
fn scopes_hold_among_many_declarations() {
    let many: String = (0..100).map(|n| format!(" xmlns:p{n}='u{n}'")).collect();
    check_content(
        &format!("<a{many}><b xmlns:p0='v' xmlns:p99='w' xmlns='d'><p0:c/><p99:c/></b><p0:c/><p99:c/><e/></a><p99:c/>"),
        "(a|({d}b|({v}c|)({w}c|))({u0}c|)({u99}c|)(e|))({urn:x-undeclared-prefix:p99}c|)",
        "undeclared-prefix",
    );
}

#[test]
fn entities_expand_with_their_markup() {
    check_subset("<!ENTITY a '1&b;3'><!ENTITY b '2'><!ENTITY b 'x'>", "&a;<c d='&a;&a;'/>", "123(c d=123123|)", "");
    check_subset(
        "<!ENTITY a 'x<p:b c=\"&d;\">y</p:b>z'><!ENTITY d ''>",
        "<e xmlns:p='u'>0&a;1</e>",
        "(e|0x({u}b c=|y)z1)",
        "",
    );
    check_subset("<!ENTITY a '&#60;b/>&#38;#60;&amp;'><!ENTITY lt '&#38;#60;'>", "&a;&lt;", "(b|)<&<", "");
    check_subset("<!ENTITY a '\r\n&#13;&#10;\"'>", "&a;<b c=\"&a;\"/>", "\n\r\n\"(b c=   \"|)", "");
    check_subset("<!ENTITY unused '<a>&missing;'><!ENTITY nbsp '_'>", "&nbsp;", "_", "");
}

#[test]
fn parameter_entities_hold_declarations() {
    check_subset("<!ENTITY % a '<!ENTITY b \"c\"><!-- -->'><!ENTITY % d '&#37;a; &#37;a;'> %d;", "&b;", "c", "");
    check_subset(
        "<!ENTITY % a SYSTEM 'a'><!ENTITY b 'c'>%a;<!ENTITY d 'e'>",
        "&b;&eacute;&d;",
        "cé&d;",
        "external-entity",
    );
}

#[test]
fn an_external_subset_may_declare_html_entities() {
    let document = "<!DOCTYPE r PUBLIC '-//Example//EN' 'r.dtd'><r a='&copy;'>&eacute;</r>";
    check(document, "(r a=©|é)", "");
    check(
        &format!("<?xml version='1.0' standalone='yes'?>{document}"),
        "(r a=©|é)",
        "undeclared-entity undeclared-entity",
    );
}

#[test]
fn attribute_lists_give_defaults_and_types() {
    let list = "<!ENTITY e 'v'><!ATTLIST a b CDATA ' &e; ' c NMTOKENS ' 1  2 ' d ID #IMPLIED><!ATTLIST a b ID 'w'>";
    check_subset(list, "<a/><a b=' x ' d=' y&#32;&#9; '/>", "(a b= v  c=1 2|)(a b= x  d=y \t c=1 2|)", "");
    check_subset("<!ATTLIST p:a xmlns:p CDATA #FIXED 'u' p:b (1|c) '1'>", "<p:a/>", "({u}a {u}b=1|)", "");
}

#[test]
fn every_form_of_declaration() {
    for subset in [
        "<!ELEMENT a EMPTY><!ELEMENT b ANY ><!ELEMENT c (#PCDATA)><!ELEMENT d ( #PCDATA )*>",
        "<!ELEMENT a (#PCDATA | b|p:c)*><!ELEMENT b (a)><!ELEMENT c ( (a|b)+ , c? , (d,(e))* )?>",
        "<!ATTLIST a><!ATTLIST a b NOTATION ( n | m ) #REQUIRED c IDREFS #IMPLIED d ENTITY #IMPLIED >",
        "<!NOTATION n PUBLIC 'p'><!NOTATION m PUBLIC 'p' 's' ><!NOTATION o SYSTEM 's'>",
        "<!ENTITY a SYSTEM 's' NDATA n><!ENTITY b PUBLIC 'p' 's' ><!ENTITY % c SYSTEM 's'><?p ]>?><!-- ]> -->",
    ] {
        check_subset(subset, "", "", "");
    }
    check_subset(&format!("<!ELEMENT a {}b{}>", "(".repeat(20_000), ")".repeat(20_000)), "", "", "");
}
