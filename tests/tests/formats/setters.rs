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
fn a_refused_id_names_the_character_and_the_way_out() {
    let refusal = |id| atom::Source::builder().id(id).build().unwrap_err().to_string();
    for (link, character) in [
        ("https://example.org/a b", "' ' as `%20`"),
        ("https://example.org/?a[]=1", "'[' as `%5B`"),
        ("https://[::1]/a]", "']' as `%5D`"),
        ("https://example.org/100%", "'%' as `%25`"),
        ("https://example.org/#a#b", "'#' as `%23`"),
    ] {
        let message = refusal(link);
        assert!(message.starts_with("id: ") && message.contains(character), "{message}");
        assert!(message.contains("`IriRef::escape`"), "{message}");
    }
    assert!(!refusal("/relative").contains("escape"));
}

#[test]
fn a_setter_refuses_what_would_break_a_rule_of_its_container() {
    let text = rss_channel("<item><title>One</title><guid isPermaLink='false'>1</guid></item>");
    let mut channel: rss::Channel = strict(&text);
    let item = channel.items()[0].clone();
    assert_eq!(broken(channel.set_items([item.clone(), item.clone()])), only("items[1].guid", Code::REPEATED_ID));
    assert_eq!(channel, strict(&text));

    let mut guid = item.guid().unwrap().clone();
    assert_eq!(broken(guid.set_is_permalink(true)), only("", Code::INVALID_PERMALINK));
    let mut hours = rss::SkipHours::builder().hour(1).build().unwrap();
    assert_eq!(broken(hours.set_hours([24])), only("hours[0]", Code::INVALID_NUMBER));
    let mut cloud = rss::Cloud::builder()
        .domain("example.org")
        .port(80)
        .path("/")
        .register_procedure("")
        .protocol("soap")
        .build()
        .unwrap();
    assert_eq!(broken(cloud.set_port(0)), only("port", Code::INVALID_NUMBER));
    let file = rss::Enclosure::builder().url("https://example.org/1.mp3").length(1).media_type("audio/mpeg");
    assert_eq!(broken(file.build().unwrap().set_url("ftp://example.org/")), only("url", Code::INVALID_IRI));

    channel.set_items([]).unwrap();
    channel.set_pub_date("2026-03-01T09:30:00.5Z").unwrap();
    assert_eq!((channel.items().len(), channel.pub_date().unwrap().to_rfc3339()), (0, DATE.into()));
}

#[test]
fn a_new_contact_replaces_only_what_the_reader_made_of_the_old_one() {
    const NEW: &str = "new@example.org (New)";
    let creator = "<creator xmlns='http://purl.org/dc/elements/1.1/'>Old</creator>";
    let text = rss_channel(&format!(
        "<managingEditor>Former</managingEditor><author>Other</author><webMaster x:id='7'>a@example.org</webMaster>\
         <item><title>One</title>{creator}<author>Old</author></item>"
    ));
    let old = rss::Channel::try_from(lenient(&text)).unwrap();
    let (mut channel, mut item) = (old.clone(), old.items()[0].clone());

    item.set_author(NEW).unwrap();
    assert_eq!(item, old.items()[0].clone().into_builder().author(NEW).build().unwrap());
    assert_eq!(item.markup().elements().len(), 1);

    channel.set_managing_editor(NEW).unwrap();
    channel.set_web_master(NEW).unwrap();
    assert_eq!(channel, old.into_builder().managing_editor(NEW).web_master(NEW).build().unwrap());
    for written in [as_published(&channel), feed_xml::to_string(&channel)] {
        assert!(!written.contains("Former") && !written.contains("x:id") && written.contains("Other"), "{written}");
    }
}

#[test]
fn new_text_keeps_the_base_and_language_of_the_old_and_a_filled_copy_follows() {
    let feed = atom::Feed::try_from(lenient(&atom_entry("<summary xml:lang='fr' x:a='1'>Old</summary>"))).unwrap();
    let mut entry = feed.entries()[0].clone();
    let built = entry.clone().into_builder().summary("New").build().unwrap();
    entry.set_summary("New");
    assert_eq!(entry, built);
    let summary = entry.summary().unwrap();
    assert_eq!((summary.markup().lang().unwrap().as_str(), summary.markup().attribute(X, "a")), ("fr", Some("1")));
    assert_eq!(entry.content().unwrap().as_text(), Some(summary));

    entry.set_summary(atom::Text::plain("Neu").with_lang("de".parse().unwrap()));
    assert_eq!(entry.summary().unwrap().markup().lang().unwrap(), "de");

    let text =
        r#"{"version": "https://jsonfeed.org/version/1.1", "title": "", "items": [{"id": "1", "summary": "Old"}]}"#;
    let mut item = json::Feed::try_from(lenient(text)).unwrap().items()[0].clone();
    item.set_summary("New");
    assert_eq!(item.content_text(), Some("New"));
}

#[test]
fn new_content_keeps_a_nonstandard_language_of_its_own() {
    let feed: atom::Feed = strict(&atom_entry("<content xml:lang='fr'>Old</content>"));
    let new = atom::InlineContent::builder().media_type("text/csv").body("a").xml_lang(feed_xml::Nonstandard("?"));
    let entry = feed.entries()[0].clone().into_builder().author("A").content(new.build().unwrap());
    let written = feed_xml::to_string(&entry.build_authored().unwrap());
    assert!(written.contains(r#"xml:lang="?""#), "{written}");
}

fn json_feed(members: &str) -> json::Feed {
    lenient(&format!(r#"{{"version": "https://jsonfeed.org/version/1", "title": "", {members}}}"#)).try_into().unwrap()
}

/// Most readers of JSON take the last of two members that have one name.
#[test]
fn a_new_list_in_json_is_not_followed_by_the_member_that_it_replaces() {
    let item = json::Item::builder().id("1").content_text("").build().unwrap();
    let custom = json::Custom::new("_a", &1).unwrap();
    let old = json_feed(r#""author": {}, "items": null, "_a": {"a.b": 1}, "other": 1"#);
    let added = old.clone().into_builder().author("New").items([&item]).custom_member(&custom).build().unwrap();
    let expected = format!(r#"{},"other":1}}"#, feed_xml::to_string(&added).strip_suffix('}').unwrap());
    assert_eq!(as_published(&added), expected);

    let repeated = json_feed(
        r#""authors": [{"name": "Old"}], "author": {"name": "Older"}, "items": [], "it\u0065ms": [],
        "_a": 2, "_a": 3, "_b": 4, "_b": 5, "other": 1"#,
    );
    for mut feed in [old, repeated] {
        feed.set_authors([json::Author::new("New")]);
        feed.set_items([item.clone()]).unwrap();
        feed.set_custom_members([custom.clone()]).unwrap();
        assert_eq!(as_published(&feed), expected);
    }
}

#[test]
fn an_edit_of_a_list_in_json_is_not_followed_by_the_member_that_it_replaces() {
    let item = r#"{"id": "1", "content_text": "", "author": {}, "tags": null, "attachments": null}"#;
    let mut document = feed_xml::Document::from(json_feed(&format!(r#""items": [{item}]"#)));
    let file = rss::Enclosure::builder().url("https://example.org/a.mp3").length(1).media_type("audio/mpeg");
    let (file, category) = (file.build().unwrap(), atom::Category::builder().term("New").build().unwrap());
    document.edit_entries(|_, edit| {
        edit.set_authors([atom::Person::new("New")]).unwrap();
        edit.set_categories([category.clone()]);
        edit.set_enclosures([file.clone()]);
    });
    assert_eq!(as_published(&document), feed_xml::to_string(&document));
}

#[test]
fn adding_to_a_list_in_json_keeps_what_it_does_not_replace() {
    let feed = json_feed(r#""hubs": null, "authors": [{"name": "A"}], "authors": [7], "_a": 1, "_a": 2, "items": []"#);
    let custom = json::Custom::new("_b", &1).unwrap();
    let feed = feed.into_builder().hubs(None::<json::Hub>).author("B").custom_member(custom).build().unwrap();
    assert_eq!(feed.set_aside().count(), 3);
}
