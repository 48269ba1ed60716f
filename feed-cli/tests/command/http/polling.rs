//! `feed poll` on a URL: conditional requests, and `--when-due`.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use super::{head, listen};
use crate::{CLEAN, Run, feed, folder};

/// A server that gives the answers that a test asks for, and a state file.
struct Site {
    host: String,
    state: PathBuf,
    /// Those that are still to be given, the last first.
    answers: Arc<Mutex<Vec<String>>>,
    /// The path of each request, with its conditions.
    requests: Arc<Mutex<Vec<String>>>,
}

impl Site {
    fn new(name: &str) -> Self {
        let answers = Arc::new(Mutex::new(Vec::<String>::new()));
        let requests = Arc::new(Mutex::new(Vec::new()));
        let (to_give, asked) = (answers.clone(), requests.clone());
        let host = listen(move |mut stream| {
            let request = head(&mut stream);
            let mut words = vec![request[0].split(' ').nth(1).unwrap()];
            words.extend(request.iter().filter(|line| line.starts_with("if-")).map(String::as_str));
            asked.lock().unwrap().push(words.join(" "));
            stream.write_all(to_give.lock().unwrap().pop().unwrap().as_bytes())
        });
        Site { host, state: folder(name).join("seen"), answers, requests }
    }

    /// Gives the run, and its requests. An answer is a status, its headers and a body.
    fn poll(&self, path: &str, flags: &[&str], answers: &[(&str, &str)]) -> (Run, Vec<String>) {
        let whole = |(head, body): &(&str, &str)| format!("HTTP/1.1 {head}\r\nConnection: close\r\n\r\n{body}");
        *self.answers.lock().unwrap() = answers.iter().rev().map(whole).collect();
        let url = format!("http://user:sesame@{}{path}", self.host);
        let run = feed(&[&["poll", &url, "--state", self.state.to_str().unwrap()], flags].concat(), "");
        (run, std::mem::take(&mut self.requests.lock().unwrap()))
    }
}

const TAGGED: (&str, &str) = ("200 OK\r\nETag: W/\"7\"", CLEAN);
const UNCHANGED: (&str, &str) = ("304 Not Modified", "");
const DUE: &[&str] = &["--when-due"];

#[test]
fn a_later_fetch_is_conditional_and_waits_only_if_asked_to() {
    let site = Site::new("conditional");
    assert_eq!(site.poll("/a", DUE, &[TAGGED]).0.out.lines().count(), 1);
    let (early, requests) = site.poll("/a", DUE, &[]);
    assert_eq!((early.status, early.out + &early.err, requests), (0, String::new(), vec![]));
    let (run, requests) = site.poll("/a", &[], &[UNCHANGED]);
    assert_eq!((run.status, run.out + &run.err), (0, String::new()));
    assert_eq!(requests, ["/a if-none-match: W/\"7\""]);

    // Another address is due and has no validators, but its entries are known.
    let (run, requests) = site.poll("/b", DUE, &[TAGGED]);
    assert_eq!((run.status, run.out.as_str(), requests), (0, "", vec!["/b".to_owned()]));
    let stored: feed_xml::http::Poller = serde_json::from_slice(&fs::read(&site.state).unwrap()).unwrap();
    assert!(!stored.request().headers().contains_key("authorization"));
    assert_eq!(feed(&["poll", "-", "--when-due", "--state", site.state.to_str().unwrap()], CLEAN).out, "");
}

#[test]
fn validators_go_to_the_address_that_gave_them() {
    let site = Site::new("redirected");
    let to_b = ("302 Found\r\nLocation: /b", "");
    site.poll("/a", &[], &[to_b, TAGGED]);
    assert_eq!(site.poll("/a", &[], &[to_b, UNCHANGED]).1, ["/a", "/b if-none-match: W/\"7\""]);
    assert_eq!(site.poll("/a", &[], &[("302 Found\r\nLocation: /c", ""), TAGGED]).1, ["/a", "/c"]);
}

#[test]
fn a_failure_puts_off_the_next_fetch_and_keeps_no_validators() {
    for (name, answer, status) in [
        ("busy", ("429 Slow Down\r\nRetry-After: 600\r\nETag: \"1\"", ""), 2),
        ("no-feed", ("200 OK\r\nETag: \"1\"", "<html/>"), 1),
        ("broken-off", ("200 OK\r\nETag: \"1\"\r\nContent-Length: 9999", CLEAN), 2),
        ("gone", ("410 Gone", ""), 2),
    ] {
        let site = Site::new(name);
        let (failed, _) = site.poll("/a", &[], &[answer]);
        assert!(failed.status == status && !failed.err.contains("sesame"), "{name}: {}", failed.err);
        let (early, requests) = site.poll("/a", DUE, &[]);
        assert_eq!((early.status, early.err.contains("is gone"), requests), (0, name == "gone", vec![]), "{name}");
        let (run, requests) = site.poll("/a", &[], &[TAGGED]);
        assert_eq!((run.out.lines().count(), requests), (1, vec!["/a".to_owned()]), "{name}");
    }
}

#[test]
fn changes_that_were_not_printed_come_again() {
    let site = Site::new("unprinted");
    let relative = CLEAN.replace("</item>", "<media:thumbnail url='a.png'/></item>");
    let answer = (TAGGED.0, relative.as_str());
    let base = format!("--base=https://example.org/{}/", "a".repeat(4000));
    let (refused, _) = site.poll("/a", &["--max-expansion=1", &base], &[answer]);
    assert!(refused.status == 1 && refused.err.contains("cannot print"), "{}", refused.err);
    let (early, requests) = site.poll("/a", DUE, &[]);
    assert_eq!((early.status, requests), (0, vec![]));
    let (run, requests) = site.poll("/a", &[], &[answer]);
    assert_eq!((run.out.lines().count(), requests), (1, vec!["/a".to_owned()]));
}

#[test]
fn a_state_file_of_version_1_serves_for_a_url() {
    let site = Site::new("upgraded");
    let frozen =
        |name| fs::read_to_string(format!("{}/../tests/frozen/v2/seen/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    fs::write(&site.state, frozen("serde.json")).unwrap();
    let (run, requests) = site.poll("/a", DUE, &[("200 OK", &frozen("first.xml"))]);
    assert_eq!((run.status, run.out.as_str(), requests.len()), (0, "", 1));
    let (run, _) = site.poll("/a", &[], &[("200 OK", &frozen("later.xml"))]);
    let line = |line| {
        let change: serde_json::Value = serde_json::from_str(line).unwrap();
        format!("{} {}\n", change["change"].as_str().unwrap(), change["id"].as_str().unwrap())
    };
    assert_eq!(run.out.lines().map(line).collect::<String>(), frozen("changes.txt"));
}
