//! The `feed` command, run as a user runs it.

mod check;
mod damage;
mod http;
mod infer;
mod reading;
mod rewriting;
mod state;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const CLEAN: &str = r#"<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom"><channel>
<title>News</title><link>https://example.org/</link><description>All of it</description>
<atom:link rel="self" href="https://example.org/feed"/>
<item><title>First</title><guid>https://example.org/1</guid><description>&lt;p>Hi&lt;/p></description></item>
</channel></rss>"#;
const PAGE: &str = r#"<!DOCTYPE html><link rel="alternate" type="application/atom+xml" title="News" href="/atom">"#;

/// The clean feed with more in its item.
fn with(more: &str) -> String {
    CLEAN.replace("</item>", &format!("{more}</item>"))
}

struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Run {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {}{}", self.out, self.err))
    }
}

/// With an empty environment, so that no proxy or colour setting bears on a test.
fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_feed"));
    command.env_clear().envs(std::env::var_os("SystemRoot").map(|root| ("SystemRoot", root)));
    command.args(args).current_dir(env!("CARGO_TARGET_TMPDIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    // The command may end without reading.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), out, err }
}

fn feed(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    run(&mut command(args), input.as_ref())
}

fn file<'a>(name: &'a str, text: &str) -> &'a str {
    std::fs::write(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name), text).unwrap();
    name
}

/// An empty folder for one test.
fn folder(name: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&path);
    std::fs::create_dir(&path).unwrap();
    path
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = std::fs::read_dir(folder).unwrap();
    let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

fn assert_harmless(run: &Run) {
    let is_control = |c: char| c.is_control() && c != '\n' && c != '\t';
    assert!(!run.out.contains(is_control) && !run.err.contains(is_control), "{:?} {:?}", run.out, run.err);
}

#[test]
fn check_reads_like_a_compiler() {
    let run = feed(&["check", "-"], with("<pubDate>soon</pubDate>"));
    let expected = "\
error[invalid-date]: MESSAGE
 --> <stdin>:4:103
  |
4 | …escription>&lt;p>Hi&lt;/p></description><pubDate>soon</pubDate></item>
  |                                          ^^^^^^^^^ RFC 822, 5
  |
  = repair: set aside

<stdin>: invalid, 1 error
";
    let message = feed(&["check", "--json", "-"], with("<pubDate>soon</pubDate>")).json()["diagnostics"][0].clone();
    assert_eq!((&message["line"], &message["column"]), (&json!(4), &json!(103)));
    assert_eq!((run.status, run.out), (1, expected.replace("MESSAGE", message["message"].as_str().unwrap())));
}

#[test]
fn check_takes_many_inputs_and_gives_the_worst_status() {
    let (good, bad) = (file("good.xml", CLEAN), file("bad.xml", &with("<ttl/>")));
    assert_eq!(feed(&["check", good, good], "").out, "good.xml: valid\ngood.xml: valid\n");
    assert_eq!(feed(&["check", bad, good], "").status, 1);
    let run = feed(&["check", "absent.xml", bad, good], "");
    assert_eq!(run.status, 2);
    assert!(run.err.contains("cannot read absent.xml") && run.out.ends_with("good.xml: valid\n"));
    for args in [&["check", "-", "-"][..], &["check"], &["check", "--base=a", good]] {
        let run = feed(args, "");
        assert_eq!((run.status, run.out.as_str()), (2, ""), "{args:?}");
    }
}

#[test]
fn warnings_leave_a_feed_valid_and_a_profile_may_not() {
    let run = feed(&["check", "--json", "-"], CLEAN.replace("guid>", "link>"));
    assert_eq!((run.status, &run.json()["valid"]), (0, &json!(true)));
    let warning = &run.json()["diagnostics"][0];
    assert_eq!(json!([warning["severity"], warning["code"], warning["repair"]]), json!(["warning", "no-guid", null]));
    let run = feed(&["check", "--profile", "podcast", "-"], CLEAN);
    assert!(run.status == 1 && run.out.contains("error[podcast-required]"));
}

#[test]
fn colour_follows_the_flag_and_the_environment() {
    let is_coloured = |flags: &[&str], variables: &[&str]| {
        let mut command = command(&[&["check", "-"], flags].concat());
        let out = run(command.envs(variables.iter().map(|name| (name, "1"))), with("<pubDate/>").as_bytes()).out;
        assert!(out.contains("<stdin>:4:103"), "{out}");
        out.contains('\x1b')
    };
    assert!(!is_coloured(&[], &[]));
    assert!(is_coloured(&[], &["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&[], &["CLICOLOR_FORCE", "NO_COLOR"]));
    assert!(is_coloured(&["--color=always"], &["NO_COLOR"]));
    assert!(!is_coloured(&["--color=never"], &["CLICOLOR_FORCE"]));
}

#[test]
fn parse_prints_the_view() {
    let more = "<link>/caf\u{e9}</link><author>a@example.org (Example Editor)</author><category>Tea</category>\
        <enclosure url='https://example.org/1.mp3' length='5' type='audio/mpeg'/>\
        <pubDate>Sun, 01 Mar 2026 09:30:00 +0100</pubDate>";
    let latin1: Vec<u8> = with(more).chars().map(|c| c as u8).collect();
    let view = feed(&["parse", "-", "--base", "https://example.org/feed", "--charset", "latin1"], latin1).json();
    assert_eq!((&view["format"], &view["self_link"]), (&json!("rss-2.0"), &json!("https://example.org/feed")));
    let entry = &view["entries"][0];
    assert_eq!(entry["link"], "https://example.org/caf%C3%A9");
    assert_eq!(entry["summary"], json!({"type": "html", "value": "<p>Hi</p>"}));
    assert_eq!(entry["published"], "2026-03-01T09:30:00+01:00");
    assert_eq!(entry["authors"], json!([{"name": "Example Editor", "email": "a@example.org", "uri": null}]));
    assert_eq!(entry["categories"], json!([{"term": "Tea", "scheme": null, "label": null}]));
    assert_eq!(entry["enclosures"], json!([{"url": "https://example.org/1.mp3", "type": "audio/mpeg", "length": 5}]));
    assert_eq!(feed(&["parse", "--compact", "-"], CLEAN).out.lines().count(), 1);
}

#[test]
fn fmt_repairs_and_says_so() {
    let broken = with("<pubDate>2026-03-01</pubDate>");
    let run = feed(&["fmt", "-"], &broken);
    assert!(run.status == 0 && run.out.contains("\n      <pubDate>Sun, 01 Mar 2026"), "{}", run.out);
    assert!(run.err.starts_with("<stdin>:4:103: error[invalid-date]") && run.err.contains("; repair: "));
    assert_eq!(feed(&["check", "-"], &run.out).status, 0);

    let run = feed(&["fmt", "--as-published", "--compact", "--cdata", "--quiet", "-"], &broken);
    assert!(run.out.contains("<pubDate>2026-03-01</pubDate>") && run.out.contains("<![CDATA[<p>Hi</p>]]>"));
    assert_eq!((run.out.contains("\n "), run.err.as_str()), (false, ""));
}

#[test]
fn convert_lists_what_is_lost() {
    for (target, format) in [("atom", "atom-1.0"), ("rss", "rss-2.0"), ("rdf", "rss-1.0"), ("json", "json-1.1")] {
        let run = feed(&["convert", "--to", target, "--self-link=https://example.org/new", "-"], CLEAN);
        let view = feed(&["parse", "-"], &run.out).json();
        assert_eq!((&view["format"], &view["self_link"]), (&json!(format), &json!("https://example.org/new")));
        assert_eq!(feed(&["check", "-"], &run.out).status, 0);
    }
    let run = feed(&["convert", "--to", "atom", "-"], CLEAN.replace("<item>", "<rating>x</rating><item>"));
    assert!(run.err.contains("<stdin>: lost: rating") && run.err.contains("<stdin>: filled: "), "{}", run.err);
    let run = feed(&["convert", "--to", "rdf", "-"], "<rss><channel><title>Empty</title></channel></rss>");
    assert!(run.status == 1 && run.out.is_empty() && run.err.contains("cannot convert"));
}

#[test]
fn a_web_page_is_answered_with_its_feeds() {
    let base = "--base=https://example.org/";
    let feeds = json!([{"url": "https://example.org/atom", "type": "application/atom+xml", "title": "News"}]);
    assert_eq!(feed(&["discover", "--json", base, "-"], PAGE).json(), feeds);
    assert_eq!(feed(&["discover", base, "-"], PAGE).out, "https://example.org/atom\tapplication/atom+xml\tNews\n");
    let none = feed(&["discover", "--json", "-"], "<p>");
    assert_eq!((none.status, none.json()), (0, json!([])));

    assert_eq!(feed(&["check", "--json", base, "-"], PAGE).json()["feeds"], feeds);
    for verb in ["check", "parse", "fmt"] {
        let run = feed(&[verb, base, "-"], PAGE);
        let said = run.out + &run.err;
        assert!(run.status == 1 && said.contains("web page") && said.contains("https://example.org/atom (News)"));
    }
}

#[test]
fn each_limit_names_its_flag() {
    let dense = "<a/>".repeat(50);
    let body = with(&format!("<a xmlns='urn:x' b='&e;' c=''><a><a>{dense}</a></a></a><ttl/><ttl/>"));
    let input = format!("<!DOCTYPE rss [<!ENTITY e 'some words'>]>{body}");
    assert_eq!(feed(&["parse", "-"], &input).status, 0);
    for flag in
        ["--max-bytes", "--max-depth", "--max-attributes", "--max-nodes", "--max-expansion", "--max-diagnostics"]
    {
        let run = feed(&["parse", flag, "1", "-"], &input);
        assert!(run.status == 1 && run.err.contains("error[limit]") && run.err.contains(flag), "{flag}: {}", run.err);
    }
    assert_eq!(feed(&["discover", "--max-bytes=9", "-"], PAGE).status, 1);
    assert_eq!(feed(&["parse", "--max-depth=257", "-"], CLEAN).status, 2);
}

#[test]
fn no_control_character_gets_through() {
    // The view reads most C1 controls as windows-1252, which has no character for this one.
    let input = with("<category>\u{9d}2J\u{7f}</category><pubDate>\u{1b}[2J\u{9b}</pubDate>");
    for args in [&["check", "-"][..], &["check", "--json", "-"], &["parse", "-"], &["convert", "--to=json", "-"]] {
        assert_harmless(&feed(args, &input));
    }
    assert_eq!(feed(&["parse", "-"], &input).json()["entries"][0]["categories"][0]["term"], "\u{9d}2J\u{7f}");
    for args in [&["discover", "-"][..], &["discover", "--json", "-"], &["check", "-"]] {
        assert_harmless(&feed(args, PAGE.replace("News", "\u{9b}2J\u{1b}[2J")));
    }
    for argument in ["absent\u{1b}[2J\u{9b}", "--\u{1b}[2J\u{9b}", "--base=\u{1b}[2J\u{9b}"] {
        let run = feed(&["check", argument, "-"], CLEAN);
        assert_eq!(run.status, 2);
        assert_harmless(&run);
    }
    assert_harmless(&feed(&["check", "--charset=\u{1b}[2J", "-"], CLEAN));
    #[cfg(unix)]
    for verb in ["check", "fmt"] {
        let run = feed(&[verb, file("odd\u{1b}[2J\n.xml", &with("<ttl/>"))], "");
        assert_harmless(&run);
        assert!((run.out + &run.err).contains(r"odd\u{1b}[2J\n.xml:4:"));
    }
}

#[test]
fn a_closed_pipe_keeps_the_verdict_and_makes_no_noise() {
    for (args, status) in [(&["check", "-"][..], 1), (&["parse", "-"], 0), (&["fmt", "-q", "-"], 0)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = run(command(args).stdout(writer), with("<ttl/>").as_bytes());
        assert_eq!((run.status, run.err.as_str()), (status, ""));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let run = run(command(&["fmt", "-"]).stdout(full), CLEAN.as_bytes());
    assert!(run.status == 2 && run.err.contains("cannot write the output"));
}

#[test]
fn help_has_examples_and_the_manual_has_every_flag() {
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/reference/command.md")).unwrap();
    for verb in ["check", "explain", "parse", "fmt", "convert", "edit", "merge", "discover", "completions"] {
        let help = feed(&[verb, "--help"], "").out;
        assert!(help.contains("Examples:\n"), "{verb}");
        for flag in help.split_whitespace().filter(|word| word.starts_with("--")) {
            assert!(manual.contains(flag), "{flag}");
        }
    }
    assert!(feed(&["completions", "bash"], "").out.contains("--as-published"));
}
