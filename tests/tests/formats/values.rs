//! The edges of the checked values.

use feed_xml::rss::Guid;
use feed_xml::{MediaType, Timestamp, XmlString};

#[test]
fn a_permalink_may_be_any_url_with_a_host() {
    for url in ["ftp://example.org/1", "https://example.org:8443/1", "https://example.org/a%20b#c"] {
        assert!(Guid::builder().value(url).is_permalink(true).build().is_ok(), "{url}");
    }
}

#[test]
fn a_quoted_parameter_ends_at_the_first_quote_that_is_not_escaped() {
    for value in [r#""""#, r#""a""#, r#""ab""#, r#""\"""#, r#""\\""#, r#""a\\\"b""#] {
        assert!(format!("text/plain; a={value}; b=c").parse::<MediaType>().is_ok(), "{value}");
    }
}

#[test]
fn a_day_ends_with_the_last_nanosecond_of_its_leap_second() {
    let last = "2016-12-31T23:59:60.999999999Z";
    assert_eq!(last.parse::<Timestamp>().unwrap().to_rfc3339(), last);
    assert!("2016-12-31T23:59:61Z".parse::<Timestamp>().is_err());
}

#[test]
fn any_number_of_forbidden_characters_is_found_in_long_text() {
    let padding = "a".repeat(100);
    for count in 1..=4 {
        let text = "\u{7}".repeat(count) + &padding;
        assert!(XmlString::try_new(&text).is_err(), "{count}");
        assert_eq!(XmlString::new(&text).as_str(), "\u{FFFD}".repeat(count) + &padding);
    }
}
