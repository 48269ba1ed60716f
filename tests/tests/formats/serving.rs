//! Answers to HTTP requests.

use feed_xml::http::{respond, respond_modified_at};
use feed_xml::{Writer, atom};
use http::header::{CONTENT_TYPE, ETAG, LAST_MODIFIED};
use http::{HeaderMap, HeaderName};

use super::*;

fn headers(lines: &[(&str, &str)]) -> HeaderMap {
    lines.iter().map(|(name, value)| (name.parse::<HeaderName>().unwrap(), value.parse().unwrap())).collect()
}

#[test]
fn conditions_are_weighed_in_the_order_of_rfc_9110() {
    const THEN: &str = "Sun, 01 Mar 2026 09:30:00 GMT";
    const BEFORE: &str = "Sun, 01 Mar 2026 09:29:59 GMT";
    let feed: atom::Feed = strict(&atom_feed("", ""));
    let modified = "2026-03-01T09:30:00.75Z".parse().unwrap();
    let whole = respond(&HeaderMap::new(), &feed);
    assert_eq!(*whole.body(), feed_xml::to_string(&feed));
    let tag = whole.headers()[ETAG].to_str().unwrap();
    let weak = format!("W/{tag}");
    let listed = format!(r#""a,b" , {weak},"c""#);
    for (lines, status) in [
        (&[("if-none-match", tag)][..], 304),
        (&[("if-none-match", &weak)], 304),
        (&[("if-none-match", &listed)], 304),
        (&[("if-none-match", "\"a\""), ("if-none-match", tag)], 304),
        (&[("if-none-match", "*")], 304),
        (&[("if-none-match", "\"a,*,b\"")], 200),
        (&[("if-none-match", "\"a\""), ("if-modified-since", THEN)], 200),
        (&[("if-none-match", tag), ("if-modified-since", BEFORE)], 304),
        (&[("if-modified-since", THEN)], 304),
        (&[("if-modified-since", "Sunday, 01-Mar-26 09:30:00 GMT")], 304),
        (&[("if-modified-since", "Mon Mar  2 00:00:00 2026")], 304),
        (&[("if-modified-since", BEFORE)], 200),
        (&[("if-modified-since", "tomorrow")], 200),
        (&[("if-modified-since", THEN), ("if-modified-since", THEN)], 200),
        (&[("if-match", tag), ("if-unmodified-since", BEFORE)], 200),
        (&[("if-match", &weak), ("if-none-match", tag)], 412),
        (&[("if-unmodified-since", BEFORE)], 412),
        (&[("if-unmodified-since", THEN)], 200),
    ] {
        let answer = respond_modified_at(&headers(lines), &feed, modified);
        assert_eq!(answer.status(), status, "{lines:?}");
        assert_eq!(answer.headers()[ETAG], tag);
        assert_eq!(answer.body().is_empty(), status != 200);
        assert_eq!(answer.headers().contains_key(CONTENT_TYPE), status == 200);
    }
    assert_eq!(Writer::new().indent(true).respond(&headers(&[("if-none-match", tag)]), &feed).status(), 200);
}

#[test]
fn only_the_program_says_when_a_feed_changed() {
    let feed = lenient(&atom_feed("", ""));
    let answer = respond(&headers(&[("if-modified-since", "Mon, 02 Mar 2026 09:30:00 GMT")]), &feed);
    assert_eq!((answer.status().as_u16(), answer.headers().get(LAST_MODIFIED)), (200, None));

    for (time, header) in [
        ("2026-03-02T00:30:00+01:00", Some("Sun, 01 Mar 2026 23:30:00 GMT")),
        ("1969-12-31T00:00:00Z", None),
        ("9999-12-31T23:00:00-02:00", None),
    ] {
        let answer = respond_modified_at(&HeaderMap::new(), &feed, time.parse().unwrap());
        assert_eq!(answer.headers().get(LAST_MODIFIED).map(|date| date.to_str().unwrap()), header);
    }
}

#[test]
fn each_format_has_its_media_type() {
    for (text, expected) in [
        (&*rss_item(""), "application/rss+xml; charset=utf-8"),
        (&rdf_document("", &rdf_item(1)), "application/rdf+xml; charset=utf-8"),
        ("<entry xmlns='http://www.w3.org/2005/Atom'/>", "application/atom+xml; type=entry; charset=utf-8"),
        (r#"{"version": "https://jsonfeed.org/version/1.1", "title": "", "items": []}"#, "application/feed+json"),
    ] {
        assert_eq!(respond(&HeaderMap::new(), &lenient(text)).headers()[CONTENT_TYPE], expected);
    }
}
