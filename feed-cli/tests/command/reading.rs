//! `feed poll`, `feed subscriptions` and guesses: what a feed reader needs.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::{CLEAN, PAGE, assert_harmless, command, feed, file};

fn absent(name: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_file(&path);
    path
}

#[test]
fn poll_prints_each_change_once() {
    absent("once.seen");
    let poll = |xml: &str| {
        let run = feed(&["poll", "-", "--state", "once.seen"], xml);
        (run.status, run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect::<Vec<Value>>())
    };
    let entry = &feed(&["parse", "-"], CLEAN).json()["entries"][0];
    assert_eq!(poll(CLEAN), (0, vec![json!({"change": "new", "id": entry["key"], "entry": entry})]));
    assert_eq!([poll(PAGE), poll(CLEAN)], [(1, vec![]), (0, vec![])]);
    assert_eq!(poll(&CLEAN.replace("First", "Last")).1[0]["change"], "edited");
    let gone = "<rss><channel><at:deleted-entry ref='https://example.org/1'/></channel></rss>";
    assert_eq!(poll(gone), (0, vec![json!({"change": "deleted", "id": entry["key"], "entry": null})]));
}

#[test]
fn a_damaged_state_is_an_error_and_is_left_alone() {
    let path = absent("damaged.seen");
    feed(&["poll", "-", "--state", "damaged.seen"], CLEAN);
    let whole = fs::read_to_string(&path).unwrap();
    for damaged in ["", "{}", "\u{1b}[2J", &whole[..40], &whole.replacen("AAAA", "AAAB", 1), &whole.repeat(2)] {
        let run = feed(&["poll", "-", "--state", file("damaged.seen", damaged)], CLEAN);
        assert_eq!((run.status, &*run.out, &*fs::read_to_string(&path).unwrap()), (2, "", damaged));
        assert!(run.err.contains("damaged.seen: it is damaged"), "{}", run.err);
        assert_harmless(&run);
    }
}

#[test]
fn changes_that_no_one_took_come_again() {
    let path = absent("closed.seen");
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    // So many that the run cannot end while another test's child still holds the pipe open.
    let items: String = (0..1000).map(|id| format!("<item><guid>{id}</guid></item>")).collect();
    let args =
        ["poll", file("closed.xml", &format!("<rss><channel>{items}</channel></rss>")), "--state", "closed.seen"];
    assert!(command(&args).stdout(writer).status().unwrap().success() && !path.exists());
    assert_eq!(feed(&args, "").out.lines().count(), 1000);
}

#[test]
fn subscriptions_are_listed() {
    let opml = "<opml version='2.0'><head><title> Mine </title></head><body><outline text='Sea'><outline text=''>
        <outline text='Tides\u{9b}' type='rss' xmlUrl='https://example.org/feed' htmlUrl=''/></outline></outline></body></opml>";
    let listed =
        json!({"url": "https://example.org/feed", "title": "Tides\u{9b}", "site": null, "folders": ["Sea", null]});
    assert_eq!(
        feed(&["subscriptions", "--json", "-"], opml).json(),
        json!({"title": "Mine", "subscriptions": [listed]})
    );
    let run = feed(&["subscriptions", "-"], opml);
    assert!(run.out.starts_with("https://example.org/feed\tTides") && run.out.ends_with("\tSea/\n"), "{}", run.out);
    assert_harmless(&run);
    assert_eq!(feed(&["subscriptions", "-"], CLEAN).status, 1);
}

#[test]
fn no_cell_is_an_option_or_a_formula() {
    let listed = |address: &str, text: &str| {
        let outline = format!("<outline text='{text}'><outline text='{text}' xmlUrl='{address}'/></outline>");
        feed(&["subscriptions", "-"], format!("<opml><body>{outline}</body></opml>")).out
    };
    for (address, cell) in [
        ("--version", "./--version"),
        ("-", "./-"),
        ("=A1", "./=A1"),
        ("\"-o\"", "%22-o%22"),
        ("https://example.org/ -o", "https://example.org/%20-o"),
        ("https://example.org/-a?b=é", "https://example.org/-a?b=é"),
    ] {
        assert_eq!(listed(address, "C++ - a=b"), format!("{cell}\tC++ - a=b\tC++ - a=b\n"));
    }
    for text in ["=1+1", "+1", "-1", "@A1", "\"=1\"", "＝1"] {
        assert_eq!(listed("/a", text), format!("/a\t'{text}\t'{text}\n"));
    }
    let page = PAGE.replace("News", "=1+1").replace("/atom\"", "-o\"");
    assert_eq!(feed(&["discover", "-"], &page).out, "./-o\tapplication/atom+xml\t'=1+1\n");
    assert_eq!(feed(&["discover", "--json", "-"], &page).json()[0]["title"], "=1+1");
    let guesses = feed(&["discover", "--guess", "-"], "<a href=-all.rss>@All</a>").out;
    assert!(guesses.starts_with("./-all.rss\tguess\t'@All\n"), "{guesses}");
}

#[test]
fn guesses_are_marked_and_only_for_a_page_that_announces_nothing() {
    let args = ["discover", "--json", "--base", "https://example.org/?tags[]=a", "-", "--guess"];
    let guesses = feed(&args, "<a href=all.rss>All</a>").json();
    assert_eq!(
        guesses[0],
        json!({"url": "https://example.org/all.rss", "type": null, "title": "All", "guess": "link"})
    );
    assert_eq!(guesses[1]["guess"], "path");
    assert_eq!(feed(&args[..5], "<a href=all.rss>All</a>").json(), json!([]));
    assert_eq!(feed(&args, PAGE).json(), feed(&args[..5], PAGE).json());
}

#[test]
fn what_would_be_printed_many_times_is_limited() {
    let long = "a".repeat(3000);
    let opml = format!("<opml><body><outline text='{long}'>{}", "<outline xmlUrl='a:1'/>".repeat(9));
    let atom = format!("<feed><rights>{long}</rights><entry><id>1</id></entry><entry><id>2</id></entry></feed>");
    absent("limited.seen");
    for (args, input) in [(&["subscriptions", "-"][..], opml), (&["poll", "-", "--state", "limited.seen"], atom)] {
        let run = feed(&[args, &["--max-expansion", "1000"]].concat(), &input);
        assert!(run.status == 1 && run.out.is_empty() && run.err.contains("--max-expansion"), "{}", run.err);
        assert!(!feed(args, &input).out.is_empty());
    }
}
