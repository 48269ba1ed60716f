//! What counts as an edit of an entry.

use feed_xml::poll::Seen;

use super::polling::story;
use super::{atom_entry, rss_item};

/// Whether the entry that `feed` makes is edited when its `before` becomes `after`. The reader knows the prefixes.
#[track_caller]
fn is_edit(feed: fn(&str) -> String, before: &str, after: &str) -> bool {
    let told = story(Seen::new(), &[feed(before), feed(after)]).remove(1);
    assert!(["", "edited 0 One"].contains(&told.as_str()), "{told}");
    !told.is_empty()
}

fn rss(body: &str) -> String {
    rss_item(&format!("<guid>1</guid>{body}"))
}

fn json(members: &str) -> String {
    format!(r#"{{"version":"https://jsonfeed.org/version/1.1","items":[{{{members},"id":"1","title":"One"}}]}}"#)
}

/// Each template is tried with 1 and then 2 for its `#`.
#[track_caller]
fn assert_edits(feed: fn(&str) -> String, expected: bool, templates: &[&str]) {
    for template in templates {
        assert_eq!(is_edit(feed, &template.replace('#', "1"), &template.replace('#', "2")), expected, "{template}");
    }
}

#[test]
fn any_value_of_the_view_is_an_edit() {
    let in_rss = [
        "<comments>https://example.org/#</comments>",
        "<author>a#@example.org (A)</author>",
        "<category domain='#'>A</category>",
        "<enclosure url='https://example.org/a' length='#' type='audio/mpeg'/>",
        "<enclosure url='https://example.org/a' length='1' type='audio/x-#'/>",
        "<source url='https://example.org/#'>A</source>",
        "<atom:link rel='related' href='https://example.org/#'/>",
        "<image>https://example.org/#.png</image>",
    ];
    assert_edits(rss, true, &in_rss);
    let in_atom = [
        "<rights>#</rights>",
        "<contributor><name>#</name></contributor>",
        "<author><name>A</name><uri>https://example.org/#</uri></author>",
        "<category term='a' label='#'/>",
        "<link rel='related' href='/a' title='#'/>",
        "<content xml:lang='de-190#'>A</content>",
        "<source><title>#</title></source>",
    ];
    assert_edits(atom_entry, true, &in_atom);
    assert!(is_edit(atom_entry, "<summary>&lt;b></summary>", "<summary type='html'>&lt;b></summary>"));
    let attachment =
        r#""attachments":[{"url":"https://example.org/a","mime_type":"audio/mpeg","duration_in_seconds":#}]"#;
    assert_edits(json, true, &[r#""image":"https://example.org/#""#, attachment]);
}

#[test]
fn any_value_of_a_built_in_extension_is_an_edit() {
    let values = [
        "<podcast:transcript url='https://example.org/#' type='text/vtt'/>",
        "<podcast:alternateEnclosure type='a/b'><podcast:source uri='/#'/></podcast:alternateEnclosure>",
        "<itunes:episode>#</itunes:episode>",
        "<season xmlns='https://www.itunes.com/DTDs/Podcast-1.0.dtd'>#</season>",
        "<media:group><media:content url='https://example.org/a' width='#'/></media:group>",
        "<media:content url='https://example.org/a'><media:credit>#</media:credit></media:content>",
        "<media:rating scheme='urn:example:age'>#</media:rating>",
        "<georss:point>1 #</georss:point>",
        "<slash:section>#</slash:section>",
        "<thr:in-reply-to ref='urn:example:#'/>",
        "<dcterms:license>#</dcterms:license>",
    ];
    assert_edits(rss, true, &values);
    assert_edits(atom_entry, true, &values);
    assert!(values.iter().all(|value| is_edit(rss, "", value) && is_edit(rss, value, "")));
}

#[test]
fn counters_and_unknown_markup_are_no_edit() {
    let counters = [
        "<slash:comments>#</slash:comments><slash:hit_parade>#,0</slash:hit_parade><thr:total>#</thr:total>",
        "<media:community><media:starRating average='#'/><media:statistics views='#'/></media:community>",
        "<media:group><media:title>A</media:title><media:community><media:statistics views='#'/></media:community></media:group>",
        "<atom:link rel='replies' href='/a' title='# Comments' thr:count='#' thr:updated='2026-03-0#T00:00:00Z'/>",
        "<x:views>#</x:views><media:content url='/a' x:views='#'><x:views>#</x:views></media:content>",
    ];
    assert_edits(rss, false, &counters);
    assert_edits(atom_entry, false, &counters);
    assert!(!is_edit(rss, "", counters[0]) && !is_edit(rss, "", counters[1]));
}

#[test]
fn the_order_of_categories_and_the_spelling_of_markup_are_no_edit() {
    let swap = |first: &str, second: &str| is_edit(rss, &[first, second].concat(), &[second, first].concat());
    for category in [
        "<category>#</category>",
        "<dc:subject>#</dc:subject>",
        "<atom:category term='#'/>",
        "<media:category>#</media:category>",
    ] {
        assert!(!swap(&category.replace('#', "a"), &category.replace('#', "b")), "{category}");
    }
    assert!(!swap("<itunes:season>1</itunes:season>", "<itunes:episode>2</itunes:episode>"));
    assert!(swap("<podcast:person>A</podcast:person>", "<podcast:person>B</podcast:person>"));
    let respelled = "<m:credit xmlns:m='http://search.yahoo.com/mrss' scheme='s' role='r'>\n <![CDATA[A]]></m:credit>";
    assert!(!is_edit(rss, "<media:credit role='r' scheme='s'>A</media:credit>", respelled));
}

#[test]
fn a_date_is_an_edit_unless_it_moves_forward() {
    let dates = [
        "<pubDate>0# Mar 2026 09:30:00 GMT</pubDate>",
        "<dc:date>2026-03-0#</dc:date>",
        "<dcterms:modified>2026-03-0#</dcterms:modified><pubDate>01 Feb 2026 09:30:00 GMT</pubDate>",
        "<atom:updated>2026-04-01T00:00:00Z</atom:updated><pubDate>0# Mar 2026 09:30:00 GMT</pubDate>",
        "<atom:updated>2026-03-01T00:00:00.#Z</atom:updated>",
    ];
    assert_edits(rss, false, &dates);
    for date in dates {
        let (early, late) = (date.replace('#', "1"), date.replace('#', "2"));
        assert!(is_edit(rss, &late, &early) && is_edit(rss, "", &early) && is_edit(rss, &early, ""), "{date}");
    }
    assert!(!is_edit(rss, "<dc:date>2026-03-01T10:00:00+01:00</dc:date>", "<dc:date>2026-03-01T09:00:00Z</dc:date>"));
    assert_edits(atom_entry, false, &["<source><updated>2026-03-0#T00:00:00Z</updated></source>"]);
}
