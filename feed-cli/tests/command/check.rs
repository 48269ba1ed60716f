//! `feed check` in a site's CI, and `feed explain`.

use serde_json::{Value, json};

use crate::{CLEAN, assert_harmless, feed, file, with};

/// So many more items, each with a bad date and no guid.
fn repeating(count: usize) -> String {
    let items = (0..count).map(|n| format!("<item><title>A</title><pubDate>day {n}</pubDate></item>\n"));
    CLEAN.replace("</channel>", &format!("{}</channel>", String::from_iter(items)))
}

#[test]
fn repeats_fold_unless_asked_otherwise() {
    let out = |flags: &[&str]| feed(&[&["check", "-"], flags].concat(), repeating(50)).out;
    let folded = out(&[]);
    assert_eq!(folded.matches("and 49 more like it").count(), 2, "{folded}");
    assert!(folded.lines().count() < 25 && folded.ends_with("<stdin>: invalid, 50 errors, 50 warnings\n"), "{folded}");
    let short = out(&["--format=short"]);
    assert!(short.lines().count() == 2 && short.starts_with("<stdin>:5:1: warning[no-guid]: "), "{short}");
    assert_eq!(out(&["--format=short", "--no-fold"]).lines().count(), 100);
    assert_eq!(out(&["--json"]).matches("\"code\"").count(), 53);
    assert_eq!(out(&["--json", "--no-fold"]).matches("\"code\"").count(), 100);
}

#[test]
fn warnings_can_be_denied_allowed_and_silenced() {
    let warned = CLEAN.replace("guid>", "link>");
    for (flags, status, is_shown) in [
        ("", 0, true),
        ("--quiet", 0, false),
        ("--deny-warnings", 1, true),
        ("--deny-warnings -q", 1, true),
        ("--deny-warnings --allow zero-ttl,no-guid", 0, false),
        ("--deny-warnings --allow zero-ttl", 1, true),
        ("--allow no-gid", 2, false),
    ] {
        let run = feed(&Vec::from_iter(["check", "-"].into_iter().chain(flags.split_whitespace())), &warned);
        assert_eq!((run.status, run.out.contains("[no-guid]")), (status, is_shown), "{flags}");
    }
    assert_eq!(feed(&["check", "-q", "-"], &warned).out, "");
    let quiet = feed(&["check", "-q", "-"], repeating(1));
    assert!(quiet.status == 1 && quiet.out.contains("[invalid-date]") && !quiet.out.contains("[no-guid]"));
    let denied = feed(&["check", "--json", "--deny-warnings", "-"], &warned).json();
    assert_eq!(json!([denied["valid"], denied["passed"]]), json!([true, false]));
    assert_eq!(feed(&["check", "--allow=not-a-feed", "-"], "<html>").status, 1);
}

#[test]
fn an_annotation_is_one_command_whatever_the_feed_says() {
    let name = file("a,b%0A.xml", &with("<pubDate>100%0A\n::error::a ##[error]b</pubDate>"));
    let run = feed(&["check", "--format=github", name], "");
    assert_harmless(&run);
    assert!(run.out.starts_with("::error file=a%2Cb%250A.xml,line=4,col=103,title=invalid-date::"), "{}", run.out);
    assert!(run.status == 1 && run.out.lines().count() == 1 && run.out.contains(r"100%250A\n::error::a #\#[error]b"));
    let warned = CLEAN.replace("guid>", "link>");
    assert!(feed(&["check", "--format=github", "-"], &warned).out.starts_with("::warning "));
    assert!(feed(&["check", "--format=github", "--deny-warnings", "-"], &warned).out.starts_with("::error "));
}

#[test]
fn no_message_is_a_command_to_the_runner() {
    let page = "<html><link rel=alternate type=application/atom+xml href=/a title='##[error]a'> ##[error]b";
    let current = file("current.xml", CLEAN);
    let redirect = format!("{}/command", crate::http::serve());
    let cut = CLEAN.replace("</rss>", "");
    let mut cases = vec![
        vec!["--previous", file("commands.html", page), current],
        vec!["--previous", file("##[error]a.xml", &cut), current],
        vec!["absent##[error]a"],
        vec!["--##[error]a"],
        vec!["--cacert=##[error]a", &redirect],
        vec![&redirect],
    ];
    if cfg!(unix) {
        cases.push(vec!["--previous", file(" ::error::a.xml", &cut), current]);
    }
    for args in cases {
        let run = feed(&[&["check", "--format=github"], &args[..]].concat(), "");
        assert!(run.err.contains(r"#\#[error]") || run.err.contains(r":\:error"), "{args:?}: {}", run.err);
        let is_command = |line: &str| line.contains("##[") || line.trim_start().starts_with("::");
        assert!(!run.err.lines().any(is_command), "{args:?}: {}", run.err);
    }
}

#[test]
fn json_has_a_line_for_each_of_several_inputs() {
    let run = feed(&["check", "--json", file("first.xml", CLEAN), "absent.xml", "-"], repeating(1));
    let lines = run.out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let verdicts: Vec<_> = lines.map(|line| json!([line["input"], line["valid"]])).collect();
    assert_eq!((run.status, verdicts), (2, vec![json!(["first.xml", true]), json!(["<stdin>", false])]));
}

#[test]
fn the_clock_and_the_previous_feed_are_given_to_the_check() {
    assert!(feed(&["check", "-"], with("<pubDate>01 Mar 2999 09:30 GMT</pubDate>")).out.contains("[future-date]"));
    let previous = file("previous.xml", CLEAN);
    let run = feed(&["check", "--previous", previous, "-"], CLEAN.replace("org/1", "org/first"));
    assert!(run.status == 0 && run.out.contains("[changed-id]"), "{}", run.out);
    for args in [&[file("page.html", "<html>"), "-"][..], &["absent.xml", "-"], &["-", "-"], &[previous, previous, "-"]]
    {
        assert_eq!(feed(&[&["check", "--previous"], args].concat(), CLEAN).status, 2, "{args:?}");
    }
}

#[test]
fn explain_gives_the_reason_and_suggests_a_code() {
    let run = feed(&["explain", "no-guid"], "");
    assert!(run.status == 0 && run.out.starts_with("warning[no-guid]: ") && run.out.contains("never changes"));
    let run = feed(&["explain", "no-gid"], "");
    assert!(run.status == 2 && run.err.contains("'no-guid'"), "{}", run.err);
    assert_eq!(feed(&["explain"], "").out.lines().count(), feed_xml::Code::all().count());
}
