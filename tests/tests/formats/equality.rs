//! The round-trip properties rest on `==`, so it must tell apart all that a document says, and nothing else.

use super::*;

#[test]
fn every_difference_in_meaning_counts() {
    let xhtml =
        |inner: &str| format!("<rights type='xhtml'><div xmlns='http://www.w3.org/1999/xhtml'>{inner}</div></rights>");
    let heads = [
        "",
        "<rights>a</rights>",
        "<rights>a </rights>",
        "<rights type='html'>a</rights>",
        &xhtml("a"),
        &xhtml("b"),
        &xhtml("<b>a</b>"),
        "<rights xml:lang='en'>a</rights>",
        "<rights xml:lang=''>a</rights>",
        "<rights xml:base='a'>a</rights>",
        "<rights x:a='1'>a</rights>",
        "<rights x:a='2'>a</rights>",
        "<icon>a</icon>",
        "<icon x:a='1'>a</icon>",
        "<link href='a'/>",
        "<link href='a' rel='via'/>",
        "<link href='a'>text</link>",
        "<x:a/>",
        "<x:b/>",
        "<x:a xmlns:x='urn:other'/>",
        "<x:a b=''/>",
        "<x:a>b<x:c/></x:a>",
        "<x:a><x:c/>b</x:a>",
        "<x:a/><x:b/>",
        "<x:b/><x:a/>",
    ];
    let feeds = heads.map(|head| strict::<Document>(&atom_feed(head, "")));
    for (a, b) in (0..heads.len()).flat_map(|a| (0..heads.len()).map(move |b| (a, b))) {
        assert_eq!(feeds[a] == feeds[b], a == b, "{} and {}", heads[a], heads[b]);
    }
}

#[test]
fn spelling_does_not() {
    let read = |head: &str| strict::<Document>(&atom_feed(head, ""));
    for (one, other) in [
        ("<x:a b='1' c='2'>&lt;</x:a>", &*format!("<a xmlns='{X}' c='2' b='1'><![CDATA[<]]><!-- --></a>")),
        ("<link href='a'/>", "<link rel='http://www.iana.org/assignments/relation/alternate' href='a'> </link>"),
        ("<icon x:a=''>a</icon><logo x:a=''>b</logo>", "<logo x:a=''>b</logo>\n<icon x:a=''>a</icon>"),
    ] {
        assert_eq!(read(one), read(other));
    }
}
