//! The mistakes of sites' generators, and shortening a report.

use feed_xml::{Code, Parser, Validator, validate};

use crate::{GUID, UPDATED, assert_each, assert_none, atom, found, rdf, rss};

/// The one item's `members` stand on line 2.
fn json(members: &str) -> String {
    format!(
        "{{\"version\": \"https://jsonfeed.org/version/1.1\", \"title\": \"News\", \"items\": [{{\"id\": \"1\", \
         \"content_text\": \"Hello\",\n{members}}}]}}"
    )
}

/// The same HTML in each place that holds some, with its line.
fn in_each_format(html: &str) -> [(String, usize); 5] {
    [
        (atom("", &format!("<content type='html'><![CDATA[{html}]]></content>")), 4),
        (rss("", &format!("<description><![CDATA[{html}]]></description>")), 4),
        (rss("", &format!("<description/>\n<content:encoded><![CDATA[{html}]]></content:encoded>")), 5),
        (rdf("", &format!("<description><![CDATA[{html}]]></description>")), 4),
        (json(&format!("\"content_html\": \"{html}\"")), 2),
    ]
}

#[test]
fn mistakes_in_html() {
    for (html, code) in [
        ("<SCRIPT src='https://example.org/a.js'></SCRIPT>", Code::SCRIPT_IN_CONTENT),
        ("<p onClick='go()'>", Code::SCRIPT_IN_CONTENT),
        ("<a href=' JavaScript:go()'>", Code::SCRIPT_IN_CONTENT),
        ("<img srcset='https://example.org/a 1x, /b 2x'>", Code::RELATIVE_REFERENCE),
        ("<video poster=a.png>", Code::RELATIVE_REFERENCE),
        ("<img src='http://127.0.0.1:4000/a.png'>", Code::LOCAL_ADDRESS),
        ("<a href='htps://example.org/'>", Code::MISTYPED_ADDRESS),
        ("<a href='{{ site.url }}/a'>", Code::TEMPLATE_SYNTAX),
        ("<code>a</code> {% include b.html %}", Code::TEMPLATE_SYNTAX),
        ("<a href='https://example.org/https://example.org/a'>", Code::MISTYPED_ADDRESS),
        ("&lt;p&gt;Fired &lt;b&gt;overnight&lt;/b&gt;&lt;/p&gt;", Code::ESCAPED_TWICE),
        ("<p>&lt;p&gt;Fired&lt;/p&gt;</p>", Code::ESCAPED_TWICE),
        ("See &lt;a href='https://example.org/'&gt;this&lt;/a&gt;.", Code::ESCAPED_TWICE),
        ("<b>It&amp;#8217;s hot</b>", Code::ESCAPED_TWICE),
        ("&lt;![CDATA[Fired]]&gt;", Code::ESCAPED_CDATA),
        ("<p>Caf&Atilde;&copy;</p>", Code::ENCODED_TWICE),
        ("Why Vec<T> is fast", Code::UNKNOWN_TAG),
        ("Ask <ann@my-site.example.org>", Code::UNKNOWN_TAG),
        ("See <https://example.org/>", Code::UNKNOWN_TAG),
        ("<html><head><title>A</title></head><body>B</body></html>", Code::WHOLE_PAGE),
    ] {
        assert_each(&in_each_format(html).map(|(xml, line)| (xml, code, line)));
    }
    let fine = "<pre><b>{{ title }}</b> &lt;script></pre><script type='math/tex'>a</script> http://localhost \
        <a href='#1'><img src='//example.org/a'><a href='&#109;ailto:a@example.org'><!-- <script> -->";
    assert_none(&in_each_format(fine).map(|(xml, _)| xml));
}

#[test]
fn a_post_may_show_markup() {
    for html in [
        "<pre>&lt;p&gt;Label&lt;/p&gt; it&amp;#8217;s CafÃ©</pre>",
        "Use &lt;b&gt;bold&lt;/b&gt; with care, and write &amp;nbsp; for a space.",
        "&lt;br&gt; breaks a line, and &lt;![CDATA[ starts a section.",
        "Write<br>&amp;nbsp;<br>for a space",
        "<table><tr><td>MAÇÃ</td><td>€2</td></tr></table>",
        "<my-player/><o:p/><aside>A</aside><note>B</note><svg><path/></svg>",
    ] {
        assert_none(&in_each_format(html).map(|(xml, _)| xml));
    }
}

#[test]
fn an_extension_may_show_code() {
    let xhtml = |html: &str| rss("", &format!("<body xmlns='http://www.w3.org/1999/xhtml'>{html}</body>"));
    let escaped = |html: &str| rss("", &format!("<itunes:summary><![CDATA[{html}]]></itunes:summary>"));
    for (text, code) in [("{{ title }}", Code::TEMPLATE_SYNTAX), ("CafÃ©", Code::ENCODED_TWICE)] {
        let prose = format!("<p>{text}</p>");
        assert_each(&[(xhtml(&prose), code, 4), (escaped(&prose), code, 4)]);
        for shown in [format!("<code>{text}</code>"), format!("<pre><b>{text}</b></pre>")] {
            assert_none(&[xhtml(&shown), escaped(&shown)]);
        }
    }
}

#[test]
fn a_preview_links_to_itself_and_may_still_have_a_typo() {
    let html = "<a href='http://localhost/a'>a</a> <a href='htps://example.org/'>b</a>";
    let xml = rss("", &format!("<description><![CDATA[{html}]]></description>"));
    let preview = Parser::new().base("http://localhost/feed".parse().unwrap());
    let validation = preview.validate(xml.replace("https://example.org/feed", "http://localhost/feed"));
    assert_eq!(found(&validation), [(Code::MISTYPED_ADDRESS, 4)]);
}

#[test]
fn a_relative_base_is_no_base() {
    let encoded = |base: &str| {
        rss("", &format!("<description/><content:encoded xml:base='{base}'>&lt;img src=a></content:encoded>"))
    };
    let xhtml = |base: &str| {
        let div = format!("<div xmlns='http://www.w3.org/1999/xhtml'><img xml:base='{base}' src='a'/></div>");
        atom("", &format!("<content type='xhtml'>{div}</content>"))
    };
    assert_each(&[encoded("b/"), xhtml("b/")].map(|xml| (xml, Code::RELATIVE_REFERENCE, 4)));
    assert_none(&[encoded("https://example.org/"), xhtml("https://example.org/")]);
}

#[test]
fn a_year_or_a_month_of_1970_is_a_true_date() {
    assert_none(&["1970", "1970-01"].map(|date| rdf("", &format!("<dc:date>{date}</dc:date>"))));
}

#[test]
fn mistakes_of_one_format() {
    const XHTML: &str = "http://www.w3.org/1999/xhtml";
    let xhtml = |div: String| atom("", &format!("<content type='xhtml'>{div}</content>"));
    let published = |date| atom("", &format!("<published>{date}</published>"));
    let linked =
        |link| rdf("", "").replace("<link>https://example.org/1", &format!("<link>https://example.org/{link}"));
    assert_each(&[
        (xhtml(format!("<x:div xmlns:x='{XHTML}'><x:p><b>A</b></x:p></x:div>")), Code::NOT_XHTML, 4),
        (xhtml(format!("<div xmlns='{XHTML}'><p xmlns=''>A</p></div>")), Code::NOT_XHTML, 4),
        (published("2026-03-01T09:30:00.5+02:00"), Code::ODD_DATE, 4),
        (published("2026-03-01T09:30:00.000-08:00"), Code::ODD_DATE, 4),
        (linked("12"), Code::ABOUT_MISMATCH, 3),
    ]);
    assert_none(&[
        xhtml(format!("<div xmlns='{XHTML}'><svg xmlns='http://www.w3.org/2000/svg'><a/></svg></div>")),
        published("2026-03-01T09:30:00.5+00:00"),
        published("2026-03-01T09:30:00+02:00"),
        linked("1?from=rss"),
        rss("", "<pubDate>Wed, 21 Jan 1970 00:00:00 GMT</pubDate>"),
    ]);
    for xml in [rss("", "<content>A</content>"), rdf("", "<content>A</content>")] {
        assert!(validate(&xml).diagnostics()[0].message().contains("`content:encoded`"));
    }
}

#[test]
fn mistakes_in_values() {
    assert_each(&[
        (rss("", "<pubDate>Wed, 21 Jan 1970 03:38:00 GMT</pubDate>"), Code::EPOCH_DATE, 4),
        (rss("", "").replace("First", "&lt;![CDATA[First]]&gt;"), Code::ESCAPED_CDATA, 3),
        (rss("", "<description>&lt;![CDATA[&lt;p>A&lt;/p>]]&gt;</description>"), Code::ESCAPED_CDATA, 4),
        (atom("", "").replace("First", "Itâ€™s"), Code::ENCODED_TWICE, 3),
        (rss("", "<dc:creator>RenÃ©</dc:creator>"), Code::ENCODED_TWICE, 4),
        (rss("", "<link>http://localhost:1313/a</link>"), Code::LOCAL_ADDRESS, 4),
        (rss("", "<itunes:image href='http://localhost/a.png'/>"), Code::LOCAL_ADDRESS, 4),
        (atom("", "").replace("urn:example:1", "http://localhost/1"), Code::LOCAL_ADDRESS, 3),
        (json(r#""url": "http://[::1]/a""#), Code::LOCAL_ADDRESS, 2),
        (rss("", "<comments>https:/example.org/a</comments>"), Code::MISTYPED_ADDRESS, 4),
        (atom("<icon>ttp://example.org/a</icon>", ""), Code::MISTYPED_ADDRESS, 2),
        (rss("", "").replace("First", "{{ post.title }}"), Code::TEMPLATE_SYNTAX, 3),
        (rss("", "<link>https://example.org/%7B%7Bslug%7D%7D</link>"), Code::TEMPLATE_SYNTAX, 4),
        (rss("", "<dc:creator>&lt;no value></dc:creator>"), Code::TEMPLATE_SYNTAX, 4),
        (json(r#""summary": "[object Object]""#), Code::TEMPLATE_SYNTAX, 2),
        (rss("", "<pubDate>Wed, 31 Dec 1969 19:00:00 -0500</pubDate>"), Code::EPOCH_DATE, 4),
        (rss("", "<pubDate>Mon, 01 Jan 0001 00:00:00 +0000</pubDate>"), Code::EPOCH_DATE, 4),
        (atom("", "<published>1970-01-01T00:00:00+01:00</published>"), Code::EPOCH_DATE, 4),
        (rdf("", "<dc:date>1970-01-01</dc:date>"), Code::EPOCH_DATE, 4),
        (json(r#""date_modified": "1970-01-01T00:00:00Z""#), Code::EPOCH_DATE, 2),
    ]);
    let preview = Parser::new().base("http://localhost/feed".parse().unwrap());
    assert_eq!(found(&preview.validate(rss("", "").replace("https://example.org", "http://localhost"))), []);
}

#[test]
fn a_json_item_is_found_after_one_that_is_set_aside() {
    let feed = json(r#""url": "http://localhost/""#).replace("[{", "[7, {");
    assert_eq!(found(&validate(feed)), [(Code::INVALID_JSON, 1), (Code::LOCAL_ADDRESS, 2)]);
}

#[test]
fn the_faults_of_a_json_member_are_at_that_member_of_their_own_item() {
    let attachment = r#"{"url": "http://localhost/a.mp3", "mime_type": "audio/mpeg"}"#;
    let members = format!("\"attachments\": [{attachment}],\n\"url\": \"http://localhost/\"");
    let feed = json(&format!("{members}}}, {{\"id\": \"2\", \"content_text\": \"Again\",\n{members}"));
    let validation = Validator::new().all_warnings(true).validate(feed);
    assert_eq!(found(&validation), [2, 3, 4, 5].map(|line| (Code::LOCAL_ADDRESS, line)));
}

#[test]
fn a_date_is_in_the_future_only_with_a_present() {
    let at = |now: &str, xml: &str| found(&Validator::new().now(now.parse().unwrap()).validate(xml));
    let xml = rss("", "<pubDate>Sun, 01 Mar 2026 10:30:00 +0100</pubDate>");
    assert_eq!(at("2026-03-01T09:24:59Z", &xml), [(Code::FUTURE_DATE, 4)]);
    assert_eq!(at("2026-03-01T09:25:00Z", &xml), []);
    let xml = rdf("", "<dc:date>2026-03-02</dc:date>");
    assert_eq!(at("2026-03-01T09:00:00Z", &xml), [(Code::FUTURE_DATE, 4)]);
    assert_eq!(at("2026-03-01T20:00:00Z", &xml), []);
    assert_none(&[rss("", "<pubDate>01 Mar 2999 09:30 GMT</pubDate>")]);
}

/// An item for each guid, title and day of March, a line each from line 2.
fn items(all: &[(&str, &str, u8)]) -> String {
    let item = |&(guid, title, day): &(&str, &str, u8)| {
        format!(
            "<item><title>{title}</title><link>https://example.org/today</link><description>Day {day}</description>\
             <guid isPermaLink='false'>{guid}</guid><pubDate>{day} Mar 2026 09:30 GMT</pubDate></item>\n"
        )
    };
    rss(&String::from_iter(all.iter().map(item)), "").replace(&format!("<item><title>First</title>{GUID}\n</item>"), "")
}

#[test]
fn three_entries_with_one_date_are_suspect() {
    assert_each(&[(items(&[("1", "A", 1), ("2", "B", 1), ("3", "C", 1)]), Code::SAME_DATE, 2)]);
    let entry = |n| {
        format!(
            "<entry><id>urn:example:{n}</id><title>A</title>{UPDATED}<published>202{n}-01-01T00:00:00Z</published><content>A</content></entry>"
        )
    };
    assert_each(&[(atom(&(entry(2) + &entry(3)), ""), Code::SAME_DATE, 2)]);
    assert_none(&[items(&[("1", "A", 1), ("2", "B", 1)]), items(&[("1", "A", 1), ("2", "B", 1), ("3", "C", 2)])]);
}

#[test]
fn only_a_date_without_a_time_may_be_shared() {
    const DCTERMS: &str = "xmlns='http://purl.org/dc/terms/'";
    let item = |n| {
        format!(
            "<item><title>A</title><guid>https://example.org/{n}</guid><modified {DCTERMS}>2026-03-01</modified></item>"
        )
    };
    assert_none(&[
        rss(&(item(2) + &item(3)), "").replace(GUID, &format!("{GUID}<modified {DCTERMS}>2026-03-01</modified>"))
    ]);

    // The year of a book is not the time at which its entry was updated.
    let issued = |n| format!("<issued {DCTERMS}>199{n}</issued>");
    let entry = |n| {
        format!("<entry><id>urn:example:{n}</id><title>A</title>{UPDATED}<content>A</content>{}</entry>", issued(n))
    };
    assert_each(&[(atom(&(entry(2) + &entry(3)), &issued(1)), Code::SAME_DATE, 2)]);
}

#[test]
fn a_new_id_for_an_old_entry_is_told_from_a_new_entry() {
    let old = items(&[("1", "Weather", 1), ("2", "Tides", 2)]);
    let previous = feed_xml::parse(&old).unwrap().into_document();
    let since = |new: &str| found(&Validator::new().previous(&previous).validate(new));
    let renamed = items(&[("1", "Weather", 1), ("b", "Tides", 2)]);
    for new in
        [&renamed, &renamed.replace("/today", "/moved").replace("Day", "On day"), &renamed.replace("09:30", "10:30")]
    {
        assert_eq!(since(new), [(Code::CHANGED_ID, 3)], "{new}");
    }
    // Tomorrow's report, an edit, and a second copy beside the first.
    for new in [&[("3", "Weather", 3)][..], &[("1", "Rain", 1)], &[("2", "Tides", 2), ("b", "Tides", 2)]] {
        assert_eq!(since(&items(new)), []);
    }
    let without_guids = |xml: &str| xml.replace("'2.0'", "'0.92'").replace("<guid isPermaLink='false'>1</guid>", "");
    let old = without_guids(&items(&[("1", "Weather", 1)]));
    let previous = feed_xml::parse(&old).unwrap().into_document();
    let validation = Validator::new().previous(&previous).validate(old.replace("/today", "/moved"));
    assert_eq!(found(&validation), [(Code::CHANGED_ID, 2)]);
}

#[test]
fn repeats_fold_whatever_their_values_and_other_faults_do_not() {
    let item = |n: u32| {
        let word = ["soon", "later"][n as usize % 2];
        format!(
            "<item><title>{n}</title><link>/{n}</link><comments>/{n}</comments><pubDate>{word}</pubDate>\
             <itunes:duration>{n} min</itunes:duration><podcast:chapters/></item>\n"
        )
    };
    let xml = rss(&String::from_iter((0..20).map(item)), "");
    let validation = Validator::new().all_warnings(true).validate(&xml);
    let folded: Vec<_> =
        validation.folded().into_iter().map(|(first, count)| (first.code(), first.line(), count)).collect();
    let (link, extension) = (Code::INVALID_IRI, Code::INVALID_EXTENSION);
    let codes = [Code::NO_GUID, link, link, Code::INVALID_DATE, extension, extension, extension];
    assert_eq!(folded, codes.map(|code| (code, 2, 20)));
    assert_eq!(validation.to_string().matches("and 19 more like it").count(), codes.len());

    let validation = validation.allow([link, extension, Code::INVALID_DATE]);
    assert!(validation.is_valid() && !validation.is_clean());
    assert!(validation.allow([Code::NO_GUID]).is_clean());
    assert!(!validate("<html>").allow(Code::all()).is_valid());
}

#[test]
#[should_panic = "<pubDate>soon</pubDate></item></channel></rss>\n    ^^^^^^^^^\n"]
fn assert_valid_shows_the_source_line() {
    feed_xml::testing::assert_valid(rss("", "<pubDate>soon</pubDate>"));
}

#[test]
fn a_json_feed_is_read_after_a_comment() {
    let feed = json(r#""content_html": "<p>A</p>", "url": "http://localhost/""#);
    for comment in ["<!-- cached -->\n", "// cached\n", "/* a */ # b\r\n"] {
        assert_eq!(found(&validate(format!("{comment}{feed}"))), [(Code::OUTSIDE_ROOT, 1), (Code::LOCAL_ADDRESS, 3)]);
        assert_eq!(
            found(&validate(format!("{comment}{}", feed.replace("\"url\":", "url")))),
            [(Code::INVALID_JSON, 3)]
        );
    }
}

#[test]
fn what_different_entries_lack_does_not_fold() {
    let entries = ["<id>urn:example:1</id>", "<title>Two</title>", "<title>Three</title>"]
        .map(|given| format!("<entry>{given}<updated>2026-03-01T09:30:00Z</updated><content>Text</content></entry>\n"));
    let validation =
        feed_xml::validate(format!("<feed xmlns='http://www.w3.org/2005/Atom'>\n{}</feed>", entries.concat()));
    let missing =
        validation.folded().into_iter().filter(|(first, _)| first.code() == Code::MISSING && first.line() > 1);
    assert_eq!(Vec::from_iter(missing.map(|(first, count)| (first.line(), count))), [(2, 1), (3, 2)]);
}
