//! `feed edit` and `feed merge`, and the bound on what is written out.

use std::fs;

use super::{CLEAN, feed, file, folder, names_in};

#[test]
fn edit_prints_the_input_with_only_its_changes() {
    let item = |title| format!("<item><title>{title}</title><link>/a</link></item>\n");
    let input = CLEAN.replace("<item>", &format!("{}{}<item>", item("Sponsored\n post"), item("Rain")));
    assert_eq!(feed(&["edit", "-"], &input).out, input);

    let flags = ["edit", "-", "--drop", "Sponsored post", "--keep", "1", "--title", "A < B", "--absolute"];
    let head = CLEAN[..CLEAN.find("<item>").unwrap()].replace("News", "A &lt; B");
    let kept = item("Rain").replace("/a<", "https://example.org/a<");
    assert_eq!(feed(&flags, &input).out, format!("{head}{kept}</channel></rss>"));
}

#[test]
fn a_failed_edit_prints_nothing_and_says_why() {
    let run = feed(&["edit", "-", "--title", "New"], "<entry xmlns='http://www.w3.org/2005/Atom'/>");
    assert!((run.status, run.out.as_str()) == (1, "") && run.err.contains("has no feed"), "{}", run.err);
}

#[test]
fn absolute_links_need_a_base() {
    let rss = |item: &str| format!("<rss><channel><title>News</title><item>{item}</item></channel></rss>");
    let atom = |more: &str| format!("<feed xmlns='http://www.w3.org/2005/Atom'>{more}</feed>");
    for input in [
        rss("<link>/a</link>"),
        rss("<enclosure url='/a' length='1' type='audio/mpeg'/>"),
        rss("<description>&lt;img src='/a'></description>"),
        atom("<entry><link href='/a'/></entry>"),
        atom("<entry xml:base='/'><link href='a'/></entry>"),
        atom("<link rel='self' href='/a'/>"),
        atom("<logo>/a</logo>"),
        "<entry xmlns='http://www.w3.org/2005/Atom'><link href='/a'/></entry>".into(),
        r#"{"version": "https://jsonfeed.org/version/1.1", "items": [{"id": "1", "url": "/a"}]}"#.into(),
    ] {
        let run = feed(&["edit", "-", "--absolute"], &input);
        assert!((run.status, run.out.as_str()) == (1, "") && run.err.contains("`--base`"), "{input}: {}", run.err);
        let run = feed(&["edit", "-", "--absolute", "--base=https://example.org/"], &input);
        assert!(run.out.contains("https://example.org/a"), "{input}: {}{}", run.out, run.err);
    }
    let moved = ["edit", "-", "--absolute", "--self-link=https://example.net/feed"];
    assert_eq!(feed(&moved, rss("<link>/a</link>")).status, 1);
    for input in [
        rss("<link>https://example.org/a</link><guid>7</guid><description>&lt;a href='#note'></description>"),
        rss("<link/>"),
        atom("<entry xml:base='https://example.org/'><link href='a'/></entry>"),
        atom("<link rel='self' href='/a'/>"),
    ] {
        assert_eq!(feed(&moved, &input).status, 0, "{input}");
    }
}

#[test]
fn in_place_replaces_the_file_whole_or_not_at_all() {
    let folder = folder("in-place");
    let name = file("in-place/feed.xml", CLEAN);
    let run = feed(&["edit", name, "--in-place", "--title=Olds"], "");
    assert_eq!((run.status, run.out.as_str(), run.err.as_str()), (0, "", ""));
    assert_eq!(fs::read_to_string(folder.join("feed.xml")).unwrap(), CLEAN.replace("News", "Olds"));

    let two_documents = r#"{"version": "https://jsonfeed.org/version/1.1", "items": []}"#.repeat(2);
    for refused in ["<html>", "<entry xmlns='http://www.w3.org/2005/Atom'/>", &two_documents] {
        assert_eq!(feed(&["edit", file(name, refused), "--in-place", "--title=Olds"], "").status, 1, "{refused}");
        assert_eq!(fs::read_to_string(folder.join("feed.xml")).unwrap(), refused);
    }
    // Here the second document stays.
    assert_eq!(feed(&["edit", file(name, &CLEAN.repeat(2)), "--in-place", "--title=Olds"], "").status, 0);
    assert_eq!(fs::read_to_string(folder.join("feed.xml")).unwrap(), CLEAN.replace("News", "Olds") + CLEAN);
    assert_eq!(names_in(&folder), ["feed.xml"]);
}

#[test]
fn in_place_needs_a_file() {
    for input in ["-", &format!("{}/GZIP", crate::http::serve()), "."] {
        let run = feed(&["edit", input, "--in-place"], CLEAN);
        assert!(run.status == 2 && run.err.contains("needs a file"), "{input}: {}", run.err);
    }
}

#[cfg(unix)]
#[test]
fn in_place_keeps_links_and_permissions() {
    use std::io::read_to_string;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = folder("in-place-linked");
    let real = folder.join("real.xml");
    fs::write(&real, CLEAN).unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real.xml", folder.join("link.xml")).unwrap();
    let being_served = fs::File::open(&real).unwrap();

    assert_eq!(feed(&["edit", "in-place-linked/link.xml", "--in-place", "--title=Olds"], "").status, 0);
    assert!(folder.join("link.xml").is_symlink() && fs::read_to_string(&real).unwrap().contains("Olds"));
    assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(read_to_string(being_served).unwrap(), CLEAN);
}

#[test]
fn merge_gives_one_valid_feed_with_the_newest_first() {
    let item =
        |day| format!("<item><title>{day}</title><guid>{day}</guid><pubDate>{day} Mar 2026 00:00 GMT</pubDate></item>");
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/merged.xml");
    std::fs::write(path, CLEAN.replace("<item>", &format!("{}{}<item>", item(1), item(3)))).unwrap();
    let other = CLEAN.replace("example.org", "example.com").replace("<item>", &format!("{}<item>", item(2)));
    for format in ["atom", "rss", "rdf", "json"] {
        let flags = ["--to", format, "--title", "All", "--self-link", "https://example.net/all", "--keep", "3"];
        let run = feed(&[&["merge", path, path, "-"], &flags[..]].concat(), &other);
        assert!(run.err.contains("lost: entries[0].id"), "{}", run.err);
        assert_eq!(feed(&["check", "-"], &run.out).status, 0, "{}", run.out);
        let merged = feed(&["parse", "-"], &run.out).json();
        let titles: Vec<_> = merged["entries"].as_array().unwrap().iter().map(|it| &it["title"]["value"]).collect();
        assert_eq!(titles, ["3", "2", "1"]);
        assert_eq!(merged["self_link"], "https://example.net/all");

        let none = feed(&[&["merge", path], &flags[..7], &["0"]].concat(), "");
        assert_eq!((none.status, none.err.contains("cannot be empty")), (i32::from(format == "rdf"), format == "rdf"));
        assert_eq!(run.out.contains("<rdf:RDF"), format == "rdf");
    }
}

#[test]
fn parse_refuses_to_repeat_long_rights_without_bound() {
    let input = format!("<feed><rights>{}</rights>{}</feed>", "a".repeat(100_000), "<entry/>".repeat(200));
    let run = feed(&["parse", "-"], &input);
    assert!((run.status, run.out.as_str()) == (1, "") && run.err.contains("--max-expansion"), "{}", run.err);
}
