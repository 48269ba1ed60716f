//! A note holds only while its field is unchanged.

use feed_xml::markup::SetAside;
use feed_xml::rss::{Channel, Item};

use super::*;

fn channel(item: &str) -> Channel {
    let Document::Rss(channel) = lenient(&rss_item(item)) else { panic!() };
    channel
}

fn edited(channel: Channel, edit: impl FnOnce(Item) -> Item) -> String {
    let mut draft = channel.into_draft();
    draft.items = vec![edit(draft.items.remove(0))];
    as_published(&draft.finish().unwrap())
}

const FAULTS: &str = "<link>/a b</link><author>Example Cook</author><pubDate>soon</pubDate><extra/>";

#[test]
fn an_untouched_draft_keeps_every_note() {
    let xml = edited(channel(FAULTS), |item| item.into_draft().finish().unwrap());
    assert!(xml.contains(FAULTS), "{xml}");
}

#[test]
fn a_setter_voids_the_notes_of_its_own_field() {
    let xml = edited(channel(FAULTS), |mut item| {
        item.set_link("https://example.org/c").unwrap();
        item
    });
    assert!(xml.contains(&FAULTS.replace("/a b", "https://example.org/c")), "{xml}");
}

#[test]
fn a_draft_voids_the_notes_of_what_changed() {
    let xml = edited(channel(FAULTS), |item| {
        let mut draft = item.into_draft();
        (draft.link, draft.pub_date) = (None, Some(DATE.parse().unwrap()));
        draft.markup.retain_elements(|_| false);
        draft.finish().unwrap()
    });
    assert!(xml.contains("</title><pubDate>Sun, 01 Mar 2026 09:30:00 +0000</pubDate><extra/></item>"), "{xml}");
}

#[test]
fn editing_the_stored_form_voids_them_too() {
    let stored = serde_json::to_string(&channel(FAULTS)).unwrap();
    assert!(as_published(&serde_json::from_str::<Channel>(&stored).unwrap()).contains(FAULTS));
    let xml = as_published(&serde_json::from_str::<Channel>(&stored.replace("a%20b", "c")).unwrap());
    assert!(xml.contains(&FAULTS.replace("/a b", "https://example.org/c")), "{xml}");
}

#[test]
fn notes_do_not_count_in_equality_and_are_listed() {
    let noted = channel("<extra>1</extra>2<category extra='3'/><link extra='4'>urn:a</link>");
    assert_eq!(noted, channel("<category/><link>urn:a</link>"));
    let item = &noted.items()[0];
    let texts: Vec<_> = item.set_aside().chain(item.categories()[0].set_aside()).map(SetAside::text).collect();
    assert_eq!(texts, ["1", "2", "4", "3"]);
}
