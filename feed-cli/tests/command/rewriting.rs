//! `feed edit` and `feed merge`, and the bound on what is written out.

use super::{CLEAN, feed};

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
