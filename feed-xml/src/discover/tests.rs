use super::*;

/// In `page`, `{x}` stands for a link to the feed `x`.
fn found(page: &str, address: Option<&str>) -> Vec<String> {
    let page = page.replace('{', "<link rel=alternate type=application/rss+xml href=\"").replace('}', "\">");
    let address = address.map(|address| address.parse::<Iri>().unwrap());
    feeds(page.as_bytes(), address.as_ref(), None).iter().map(|feed| feed.url().to_string()).collect()
}

#[test]
fn only_links_in_the_head_count() {
    for page in [
        "<head>{a}</head>{b}<body>{x}",
        "{a}{b}<h1>{x}",
        "{a}{b}text{x}",
        "<head>{a}{b}</head><p>{x}<body>",
        "Warning: <b>line 3</b><html><head>{a}<noscript><img src=p></noscript>{b}</head>",
        "<title>{x}</title>{a}<!-- {x} --><script>'<body>{x}'</script><template><p>{x}</template>{b}",
        "<html xmlns='http://www.w3.org/1999/xhtml'><title/><script src='s'/>{a}{b}",
    ] {
        assert_eq!(found(page, None), ["a", "b"], "{page}");
    }
}

#[test]
fn rel_and_type_select() {
    let page = r#"
        <LINK TYPE=" Application/Atom+XML; charset=utf-8" REL="home ALTERNATE" HREF="a" title=" A &amp; B ">
        <link rel=alternate type=application/rdf+xml href="b?c&copy=1" title="">
        <link rel=alternate type=application/json href=/feed.json>
        <link rel=alternate type=application/json href=/api/posts/1 title=JSON>
        <link rel="alternate stylesheet" type=application/rss+xml href=x>
        <link rel=self type=application/rss+xml href=x>
        <link rel=alternate type=application/rss+xml href="">
        <link rel=alternate href=x>"#;
    let feeds = feeds(page.as_bytes(), None, None);
    assert_eq!(
        feeds.iter().map(|feed| (feed.url().as_str(), feed.media_type().as_str(), feed.title())).collect::<Vec<_>>(),
        [
            ("a", "application/atom+xml", Some("A & B")),
            ("b?c&copy=1", "application/rdf+xml", None),
            ("/feed.json", "application/json", None),
        ]
    );
}

#[test]
fn links_are_resolved() {
    let address = Some("https://example.org/a/b");
    assert_eq!(found("{c d}<base><base href=../e/><base href=/x/>", address), ["https://example.org/e/c%20d"]);
    assert_eq!(found("<base href=http://example.org/>{c}", None), ["http://example.org/c"]);
    assert_eq!(found("<base href=javascript:x/>{c}", address), ["https://example.org/a/c"]);
    assert_eq!(found("{Java\nScript:x}{data:,x}{file:///x}{//example.org}", address), ["https://example.org"]);
    assert_eq!(found("{c}", Some("file:///a/b")), ["file:///a/c"]);
}

#[test]
fn the_encoding_comes_from_http_or_the_page() {
    for (start, charset) in [
        ("<meta charset=none><meta charset=koi8-r>", Some("unknown")),
        ("<meta content='text/html; Charset = \"KOI8-R\"' http-equiv=Content-Type>", None),
        ("<?xml version='1.0' encoding='koi8-r'?>", None),
        ("<meta charset=windows-1251>", Some("koi8-r")),
    ] {
        let page = [start.as_bytes(), b"<link rel=alternate type=application/rss+xml href=a title=\xE4\xC1>"].concat();
        assert_eq!(feeds(&page, None, charset)[0].title(), Some("Да"), "{start}");
    }
}

#[test]
fn a_written_link_is_found_again() {
    for format in [Format::Atom1_0, Format::Rss2_0, Format::Rss1_0, Format::Json1_1] {
        let link = FeedLink::new("/é?a='1'&amp;b", format).unwrap().with_title("\"><script>&lt;");
        assert_eq!(feeds(link.to_html().as_bytes(), None, None), std::slice::from_ref(&link));
        assert!(roxmltree::Document::parse(&link.to_html()).is_ok());
    }
    assert!(FeedLink::new("a b", Format::Rss2_0).is_err());
}

fn guessed(page: &str, is_linked: bool) -> Vec<String> {
    let guesses = guesses(page, Some(&"https://example.org/blog/post".parse().unwrap()), None);
    let guesses = guesses.iter().filter(|guess| guess.is_linked() == is_linked);
    guesses.map(|guess| guess.url().as_str().replace("https://example.org", "")).collect()
}

#[test]
fn an_anchor_is_a_guess_by_its_address_type_or_text() {
    for href in ["/feed/", "/a/RSS2", "/all.atom", "/feeds/all.xml", "/?feed=rss2", "https://feeds.example.net/sky"] {
        assert_eq!(guessed(&format!("<a href={href}>Here</a>"), true), [href]);
    }
    for anchor in [
        "<a href=/x type='application/atom+xml'>",
        "<a href=/x> Subscribe via <b>RSS</b> 2.0</a> today",
        "<a href=/x><img alt='Atom feed'></a>",
        "<a href=/x aria-label=RSS><svg><title/></svg></a>",
        "<body><link rel=alternate type=application/rss+xml href=/x>",
    ] {
        assert_eq!(guessed(anchor, true), ["/x"], "{anchor}");
    }
    let unlikely = "<a href=/sitemap.xml>Map</a><a href=/feedback>Feedback</a><a href=/why-rss>Why RSS matters</a>
        <a href='https://example.net/check?url=https://example.org/feed'>Valid RSS</a><a href=#feed>Feed</a>
        <a href=javascript:feed.rss>RSS</a><script>'<a href=/feed>'</script><!-- <a href=/rss> --><a href=/news>News</a>";
    assert_eq!(guessed(unlikely, true), [""; 0]);
}

#[test]
fn guesses_are_ranked_distinct_and_few() {
    let page = "<base href=/x/><a href=list>RSS</a><a href=/feed title=All></a><a href=/feed>Again</a>";
    assert_eq!(guessed(page, true), ["/feed", "/x/list"]);
    assert_eq!(guesses(page, None, None)[0].title(), Some("All"));
    let usual = guessed(page, false);
    assert_eq!((usual.len(), &*usual[0], &*usual[7]), (13, "/blog/feed", "/feed.xml"));
    assert_eq!(guesses("", None, None)[0].url(), "/feed");
    assert_eq!(guessed(&(0..99).map(|tag| format!("<a href=/{tag}/feed>")).collect::<String>(), true).len(), 20);
}
