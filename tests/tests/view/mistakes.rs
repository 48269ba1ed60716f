//! Publishers' mistakes that the view sees through, and the look-alikes that it must leave.

use super::*;

fn only(document: &Document) -> Entry<'_> {
    document.view().entries().next().unwrap()
}

fn plain(text: Option<Text<'_>>) -> Option<String> {
    text.map(|text| text.to_string())
}

#[test]
fn atoms_names_serve_in_rss_without_their_namespace() {
    let children = "<content><![CDATA[<p>All of it</p>]]></content><published>2026-03-01T09:30:00Z</published>\
        <updated>2 March 2026</updated>";
    for document in [item(children), read(&rdf(&format!("<channel/><item>{children}</item>")))] {
        let entry = only(&document);
        assert_eq!(plain(entry.content()).unwrap(), "All of it");
        assert_eq!(entry.published().unwrap().to_rfc3339(), "2026-03-01T09:30:00Z");
        assert_eq!(entry.updated().unwrap().to_rfc3339(), "2026-03-02T00:00:00Z");
    }
    let others = item("<x:content>12 cups</x:content><content type='video/mp4'>a</content><published>1</published>");
    assert_eq!((only(&others).content(), only(&others).published()), (None, None));
}

#[test]
fn escaped_cdata_markers_around_a_whole_text_are_no_part_of_it() {
    let wrapped = "&lt;![CDATA[ Pears ]]&gt;";
    let in_rss =
        item(&format!("<title>{wrapped}</title><dc:creator>{wrapped}</dc:creator><category>{wrapped}</category>"));
    let children =
        format!("<title>{wrapped}</title><author><name>{wrapped}</name></author><category term='{wrapped}'/>");
    for document in [in_rss, read(&atom("", &format!("<entry>{children}</entry>")))] {
        let entry = only(&document);
        assert_eq!(plain(entry.title()).unwrap(), "Pears");
        assert_eq!(entry.authors().next().unwrap().name().unwrap(), "Pears");
        assert_eq!(entry.categories().next().unwrap().term(), "Pears");
    }
    for title in ["Why <![CDATA[ ends in ]]>", "<![CDATA[a]]> and <![CDATA[b]]>"] {
        let document = item(&format!("<title>{}</title>", feed_xml::escape_html(title)));
        assert_eq!(plain(only(&document).title()).unwrap(), title);
    }
}

#[test]
fn a_link_that_starts_with_a_host_is_no_path() {
    for (href, link) in [
        ("example.org/1", "https://example.org/1"),
        ("www.example.net/1", "http://www.example.net/1"),
        ("example.net/1", "https://example.org/feeds/example.net/1"),
        ("www.html", "https://example.org/feeds/www.html"),
        ("./example.org/1", "https://example.org/feeds/example.org/1"),
    ] {
        let document =
            read_at("https://example.org/feeds/a", &atom("", &format!("<entry><link href='{href}'/></entry>")));
        assert_eq!(only(&document).link().unwrap(), link);
    }
}

#[test]
fn a_title_is_one_line_and_may_stand_in_a_media_group() {
    let document = item("<media:group><media:title>A long\n    title</media:title></media:group>");
    assert_eq!(plain(only(&document).title()).unwrap(), "A long title");
    let document = read(&atom("", "<entry><title>A  long\n\t title</title><summary>Two\nlines</summary></entry>"));
    assert_eq!(plain(only(&document).title()).unwrap(), "A  long title");
    assert_eq!(plain(only(&document).summary()).unwrap(), "Two\nlines");
}

#[test]
fn references_to_c1_controls_mean_what_they_do_in_html() {
    let document =
        item("<title>It&#146;s</title><description>&#x93;Tea&#x94;</description><category>&#128;5</category>");
    let entry = only(&document);
    assert_eq!(plain(entry.title()).unwrap(), "It’s");
    assert_eq!(entry.summary().unwrap().to_safe_html(), "“Tea”");
    assert_eq!(entry.categories().next().unwrap().term(), "€5");
    assert!(feed_xml::to_string(&document).contains("It&#146;s"));
}
