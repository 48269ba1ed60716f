//! What setters take.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use feed_xml::{atom, json, rss};

use super::*;

#[test]
fn text_comes_in_any_holder() {
    let shared: Arc<str> = "https://example.org/1".into();
    let cow = Cow::Borrowed("en");
    let entry = atom::Entry::builder().id(&shared).title(Box::<str>::from("One")).updated(Rc::<str>::from(DATE));
    let mut entry = entry.alternate(shared.clone()).author(&shared).xml_lang(&cow).build().unwrap();
    entry.set_summary(&shared);
    assert_eq!([entry.id().as_str(), entry.summary().unwrap().as_str(), entry.authors()[0].name()], [&*shared; 3]);
    let item = rss::Item::builder().title(&shared).content_html(shared.clone()).guid(shared.clone()).build().unwrap();
    assert_eq!([item.title().unwrap(), item.guid().unwrap().value()], [&*shared; 2]);
}

#[test]
fn numbers_urls_and_uuids_identify() {
    fn guid(value: impl feed_xml::IntoValue<rss::Guid>) -> String {
        rss::Item::builder().title("").guid(value).build().unwrap().guid().unwrap().value().into()
    }
    const UUID: &str = "00000000-0000-0000-0000-000000000001";
    let uuid = uuid::Uuid::from_u128(1);
    assert_eq!([guid(7), guid(-7_i64), guid(u64::MAX), guid(uuid)], ["7", "-7", "18446744073709551615", UUID]);
    assert_eq!(json::Item::builder().id(uuid).content_text("").build().unwrap().id(), UUID);

    let url = url::Url::parse("https://example.org/a|b?c[]=^%").unwrap();
    let entry = atom::Entry::builder().id(uuid).title("").updated(DATE).alternate(&url).build().unwrap();
    assert_eq!(entry.id().as_str(), format!("urn:uuid:{UUID}"));
    assert_eq!(entry.links()[0].href(), "https://example.org/a%7Cb?c%5B%5D=%5E%25");
}

#[test]
fn a_date_is_refused_in_the_terms_of_the_form_that_it_has() {
    let date = |text| rss::Item::builder().title("").pub_date(text).build().map(|item| item.pub_date().unwrap());
    for text in ["Sun, 01 Mar 2026 09:30:00 GMT", "1 Mar 2026 09:30 +0000", "Sun,  1 Mar 2026 09:30:00 -0000 (UTC)"] {
        assert_eq!(date(text).unwrap().to_rfc3339(), DATE);
    }
    assert_eq!(broken(date("Mon, 01 Mar 2026 09:30:00 GMT")), only("pub_date", Code::WRONG_WEEKDAY));
    assert!(date("2026-03-01 09:30").unwrap_err().to_string().contains("3339"));
    assert!(date("1 March").unwrap_err().to_string().contains("Sun, 01 Mar 2026"));
}

#[test]
fn a_refused_link_names_the_character_and_the_way_out() {
    let refusal = |link| rss::Item::builder().title("").link(link).build().unwrap_err().to_string();
    for (link, character) in [
        ("https://example.org/a b", "' ' as `%20`"),
        ("https://example.org/?a[]=1", "'[' as `%5B`"),
        ("https://[::1]/a]", "']' as `%5D`"),
        ("https://example.org/100%", "'%' as `%25`"),
        ("https://example.org/#a#b", "'#' as `%23`"),
    ] {
        let message = refusal(link);
        assert!(message.starts_with("link: ") && message.contains(character), "{message}");
        assert!(message.contains("`IriRef::escape`"), "{message}");
    }
    assert!(!refusal("/relative").contains("escape"));
}
