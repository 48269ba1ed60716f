//! Builders for data that is known only at run time.

use feed_xml::{Dynamic, atom, json, rdf, rss};

use super::*;

#[test]
fn a_dynamic_builder_keeps_its_type_and_checks_at_run_time() {
    let mut entry: atom::EntryBuilder<Dynamic> = atom::Entry::builder().id("not an id").dynamic();
    for n in 1..=2 {
        entry = entry.title(format!("Take {n}")).permalink(format!("https://example.org/{n}")).author("A");
    }
    assert_eq!(broken(entry.clone().build()), only("updated", Code::MISSING));
    let entry = entry.updated(DATE).build_authored().unwrap();
    assert_eq!((entry.title().as_str(), entry.links().len()), ("Take 2", 1));
    assert_eq!(entry.links()[0].href(), "https://example.org/2");

    let anonymous = atom::Entry::builder().id("urn:a").title("").updated(DATE).content("").build().unwrap();
    let feed = atom::Feed::builder().dynamic().id("urn:a").title("").updated_from_entries().entry(anonymous);
    assert_eq!(broken(feed.clone().build()), only("entries[0]", Code::MISSING_AUTHOR));
    let feed = feed.author("A");
    assert_eq!(feed.clone().build().unwrap().updated().to_rfc3339(), DATE);
    assert_eq!(feed.updated("2020-01-01").build().unwrap().updated().to_rfc3339(), "2020-01-01T00:00:00Z");

    assert_eq!(broken(rdf::Channel::builder().dynamic().build()).len(), 5);
    assert_eq!(broken(json::Item::builder().dynamic().id("1").build()), only("", Code::MISSING_BODY));
}

/// Two `impl` blocks with a `build` each would make such a path ambiguous.
#[test]
fn a_method_of_a_builder_is_still_a_path() {
    let builders = ["One"].map(|title| rss::ItemBuilder::title(rss::Item::builder(), title));
    assert!(builders.map(rss::ItemBuilder::build)[0].is_ok());
}

#[test]
fn a_builder_from_a_value_keeps_its_markup_and_the_notes_on_what_it_leaves() {
    let item = "<item><link>https://example.org/a b</link><pubDate>2026-03-01</pubDate><x:a>1</x:a></item>";
    let Document::Rss(channel) = lenient(&rss_channel(item)) else { unreachable!() };
    assert_eq!(channel.clone().into_builder().build().unwrap(), channel);
    let mut draft = channel.into_draft();
    // The empty title is the one that the repair filled in, but now it is the publisher's.
    let item = draft.items.remove(0).into_builder().title("").link("https://example.org/b").build().unwrap();
    let xml = as_published(&draft.finish().unwrap().into_builder().item(item).build().unwrap());
    let expected = "<title></title><link>https://example.org/b</link><pubDate>2026-03-01</pubDate><x:a>1</x:a>";
    assert!(xml.contains(expected), "{xml}");
}

#[test]
fn a_new_permalink_replaces_only_the_old_one() {
    let link = |href: &str| atom::Link::builder().href(format!("https://example.org/{href}"));
    let entry = atom::Entry::builder().dynamic().title("").updated(DATE).permalink("https://example.org/1");
    let entry = entry.link(link("de").hreflang("de").build().unwrap()).link(link("1").rel("related").build().unwrap());
    let entry = entry.permalink("https://example.org/2").build().unwrap();
    let hrefs: Vec<_> = entry.links().iter().map(|link| link.href().as_str()).collect();
    assert_eq!(hrefs, ["https://example.org/de", "https://example.org/1", "https://example.org/2"]);
}

#[test]
fn a_date_from_the_entries_replaces_all_that_stood_for_the_old_one() {
    for old in ["", "<updated>soon</updated>"] {
        let text = atom_entry("<content/>").replacen(&format!("<updated>{DATE}</updated>"), old, 1);
        let feed = atom::Feed::try_from(lenient(&text)).unwrap().into_builder();
        let expected = feed.clone().updated(DATE).build().unwrap();
        assert_eq!(as_published(&feed.clone().updated_from_entries().build().unwrap()), as_published(&expected));
        assert_eq!(feed.updated("soon").updated_from_entries().build(), Ok(expected));
    }
    let empty = strict::<atom::Feed>(&atom_feed("", "")).into_builder();
    assert_eq!(broken(empty.updated_from_entries().build()), only("updated", Code::MISSING));
}

#[test]
fn a_builder_sets_the_self_link_as_a_document_does() {
    const NEW: &str = "https://example.org/new";
    for old in [
        "<link rel='SELF' href='https://example.org/old'/>",
        "<link rel='self' href='https://exa mple.org/old'/>",
        "<link rel='self' title='Kept' href='https://example.org/old'/><link href='https://example.org/'/>",
    ] {
        let mut document = lenient(&atom_feed(old, ""));
        let built = atom::Feed::try_from(document.clone()).unwrap().into_builder().self_link(NEW).build().unwrap();
        document.set_self_link(NEW).unwrap();
        assert_eq!(as_published(&built), as_published(&document));
        assert!(!as_published(&built).contains("/old") && as_published(&built).contains(r#"rel="self""#));
    }
}

#[test]
fn a_refused_self_link_takes_the_place_of_an_earlier_one() {
    const OLD: &str = "https://example.org/old";
    let channel = strict::<rss::Channel>(&rss_channel(""));
    let linked = channel.clone().into_builder().self_link(OLD);
    for builder in [linked.clone().build().unwrap().into_builder(), linked] {
        assert_eq!(builder.self_link("no link yet").build_lossy().unwrap().0, channel);
    }
    let feed = strict::<atom::Feed>(&atom_feed("", ""));
    assert_eq!(feed.clone().into_builder().self_link(OLD).self_link("no link yet").build_lossy().unwrap().0, feed);
}
