//! A note holds only while its field is unchanged.

use feed_xml::atom::{Content, ExternalContent, Feed, InlineContent, PersonDraft, Text};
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

fn feed(xml: &str) -> Feed {
    let Document::Atom(feed) = lenient(xml) else { panic!() };
    feed
}

#[test]
fn a_repeated_content_is_kept_until_the_first_one_changes() {
    let inline = |body| Content::Inline(InlineContent::builder().media_type("text/csv").body(body).build().unwrap());
    let external = |src| Content::External(ExternalContent::builder().src(src).build().unwrap());
    let xhtml = feed_xml::parse_xhtml("a").unwrap();
    for (published, same, others) in [
        ("<content>a</content>", Content::plain("a"), vec![Content::plain("b"), Content::html("a"), xhtml.into()]),
        ("<content type='text/csv'>a</content>", inline("a"), vec![inline("b")]),
        ("<content src='a'/>", external("a"), vec![external("b")]),
    ] {
        let feed = feed(&atom_entry(&format!("<summary/>{published}<content>Second</content>")));
        let set_aside = |content: Content| {
            let mut draft = feed.entries()[0].clone().into_draft();
            draft.content = Some(content);
            draft.finish().unwrap().set_aside().count()
        };
        assert_eq!(set_aside(same), 1, "{published}");
        assert!(others.into_iter().all(|other| set_aside(other) == 0), "{published}");
    }
}

#[test]
fn a_change_of_kind_alone_voids_the_notes_on_a_text() {
    for text in ["a", "b", "c", "d", "e", "f", "g", "h"] {
        let mut draft = feed(&atom_feed(&format!("<rights>{text}</rights><rights/>"), "")).into_draft();
        draft.rights = Some(Text::html(text));
        assert_eq!(draft.finish().unwrap().set_aside().count(), 0, "{text}");
    }
}

#[test]
fn a_filled_author_is_published_once_anything_of_it_is_real() {
    let authorless = |author: &str| atom_entry("<content/>").replace("<name>Example Editor</name>", author);
    let is_published = |edit: fn(&mut PersonDraft)| {
        let mut draft = feed(&authorless("").replace("<author></author>", "")).into_draft();
        let mut author = draft.authors.remove(0).into_draft();
        edit(&mut author);
        draft.authors.push(author.finish().unwrap());
        as_published(&draft.finish().unwrap()).contains("<author")
    };
    assert!(!is_published(|_| {}));
    assert!(is_published(|author| author.name = Some("A".into())));
    assert!(is_published(|author| author.uri = Some("/a".parse().unwrap())));
    assert!(is_published(|author| author.email = Some("a@example.org".parse().unwrap())));
    assert!(is_published(|author| author.markup.set_lang(Some("en".parse().unwrap()))));
    assert!(as_published(&feed(&authorless("<extra/>"))).contains("<author><extra/></author>"));
}

#[test]
fn an_attribute_that_was_set_aside_gives_way_to_a_field_of_its_name() {
    let mut draft = feed(&atom_feed("<link href='/a' rel='via'/><category term='a' href='/b'/>", "")).into_draft();
    let mut link = draft.links.remove(0).into_draft();
    link.markup = draft.categories.remove(0).markup().clone();
    draft.links.push(link.finish().unwrap());
    let xml = as_published(&draft.finish().unwrap());
    assert!(xml.contains(r#"<link href="/a" rel="via"/>"#), "{xml}");
}

#[test]
fn text_around_unescaped_markup_is_published_with_its_spaces() {
    let generator = "<generator> a <x:b>c</x:b> d </generator>";
    assert!(as_published(&feed(&atom_feed(generator, ""))).contains(generator));
}

#[test]
fn a_note_on_a_container_lasts_only_while_that_container_does() {
    let twice = "<guid isPermaLink='false'>first</guid><guid isPermaLink='false'>second</guid>";
    let stored = serde_json::to_string(&channel(twice)).unwrap();
    // Format 1 gave every container the digest 1.
    let (before, digest) = stored.split_once("\"digest\":").unwrap();
    let old = format!("{before}\"digest\":1{}", digest.trim_start_matches(|c: char| c.is_ascii_digit()));
    assert_ne!(old, stored);

    for read in [channel(twice), serde_json::from_str(&stored).unwrap(), serde_json::from_str(&old).unwrap()] {
        assert!(edited(read.clone(), |item| item.into_draft().finish().unwrap()).contains(">second<"));
        let xml = edited(read, |item| {
            let mut draft = item.into_draft();
            draft.guid = Some(feed_xml::rss::Guid::new("third"));
            draft.finish().unwrap()
        });
        assert!(xml.contains(">third<") && !xml.contains(">second<"), "{xml}");
    }
}

#[test]
fn a_wrong_reference_goes_with_the_image_that_it_was_for() {
    let image = |id| {
        let fields = "<title>Logo</title><url>https://example.org/a.png</url><link>https://example.org/</link>";
        format!("<image rdf:about='urn:example:{id}'>{fields}</image>{}", rdf_item(1))
    };
    let head = format!("<image rdf:resource='urn:example:wrong'/>{}", rdf_sequence(&[1]));
    let read = |id| match lenient(&rdf_document(&head, &image(id))) {
        Document::Rdf(channel) => channel.into_draft(),
        _ => panic!(),
    };
    let mut draft = read("old");
    assert!(as_published(&draft.clone().finish().unwrap()).contains("urn:example:wrong"));
    draft.image = read("new").image;
    let xml = as_published(&draft.finish().unwrap());
    assert!(xml.contains(r#"rdf:resource="urn:example:new""#) && !xml.contains("wrong"), "{xml}");
}
