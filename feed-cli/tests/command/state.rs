//! The state file of `feed poll`: its lock, links to it, and what a run leaves behind.

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;
use std::process::Child;

use crate::{CLEAN, PAGE, command, feed, folder, names_in, run};

/// More changes than a pipe holds.
const ENTRIES: usize = 2000;

fn write_long_feed(folder: &Path) {
    let items: String = (0..ENTRIES).map(|id| format!("<item><guid>{id}</guid></item>")).collect();
    fs::write(folder.join("feed.xml"), format!("<rss><channel>{items}</channel></rss>")).unwrap();
}

fn start(folder: &Path, state: &str) -> Child {
    command(&["poll", "feed.xml", "--state", state]).current_dir(folder).spawn().unwrap()
}

/// A run that has begun to print, and cannot end until its output is read.
fn start_stalled(folder: &Path, state: &str) -> Child {
    let mut child = start(folder, state);
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    child
}

fn changes(child: Child) -> usize {
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    output.stdout.lines().count()
}

#[test]
fn a_second_run_waits_and_sees_what_the_first_has_seen() {
    let folder = folder("waiting");
    write_long_feed(&folder);
    let first = start_stalled(&folder, "seen");
    let mut second = start(&folder, "seen");
    let notice = BufReader::new(second.stderr.take().unwrap()).lines().next().unwrap().unwrap();
    assert!(notice.starts_with("waiting"), "{notice}");
    assert_eq!(changes(start(&folder, "other")), ENTRIES);
    assert_eq!([changes(first), changes(second)], [ENTRIES, 0]);
    assert_eq!(names_in(&folder), ["feed.xml", "other", "seen"]);
}

#[test]
fn runs_that_start_together_print_each_change_once() {
    let folder = folder("together");
    fs::write(folder.join("feed.xml"), CLEAN).unwrap();
    let runs: Vec<_> = (0..8).map(|_| start(&folder, "seen")).collect();
    assert_eq!(runs.into_iter().map(changes).sum::<usize>(), 1);
}

#[test]
fn a_killed_run_loses_nothing_and_leaves_no_other_file() {
    let folder = folder("killed");
    write_long_feed(&folder);
    let mut killed = start_stalled(&folder, "seen");
    killed.kill().unwrap();
    killed.wait().unwrap();
    assert_eq!(names_in(&folder), ["feed.xml", "seen"]);
    assert_eq!(changes(start(&folder, "seen")), ENTRIES);
}

#[cfg(target_os = "linux")]
#[test]
fn a_run_that_is_killed_while_it_saves_leaves_no_other_file() {
    use std::os::unix::process::ExitStatusExt;

    let folder = folder("killed-saving");
    write_long_feed(&folder);
    // The signal for passing this limit on a file's size ends the run in the middle of its write.
    let script = r#"ulimit -c 0; ulimit -f 1; exec "$0" poll feed.xml --state seen"#;
    let mut shell = std::process::Command::new("sh");
    let output = shell.args(["-c", script, env!("CARGO_BIN_EXE_feed")]).current_dir(&folder).output().unwrap();
    assert!(output.status.signal().is_some(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(names_in(&folder), ["feed.xml", "seen"]);
    assert_eq!(changes(start(&folder, "seen")), ENTRIES);
}

#[test]
fn a_first_run_that_fails_leaves_nothing() {
    let folder = folder("failed");
    assert_eq!(feed(&["poll", "-", "--state", "failed/seen"], PAGE).status, 1);
    let run = feed(&["poll", "-", "--state", "failed/absent/seen"], CLEAN);
    assert_eq!((run.status, run.out.as_str()), (2, ""));
    assert!(names_in(&folder).is_empty());
}

#[cfg(unix)]
#[test]
fn links_are_followed_to_a_file_that_is_not_there_yet() {
    use std::os::unix::fs::symlink;

    let folder = folder("linked");
    fs::create_dir(folder.join("store")).unwrap();
    symlink("store/link", folder.join("seen")).unwrap();
    symlink("real", folder.join("store/link")).unwrap();
    symlink("loop", folder.join("loop")).unwrap();
    for state in ["linked/loop", "linked/seen/"] {
        assert_eq!(feed(&["poll", "-", "--state", state], CLEAN).status, 2);
    }
    assert_eq!(feed(&["poll", "-", "--state", "linked/seen"], CLEAN).out.lines().count(), 1);
    assert_eq!(feed(&["poll", "-", "--state", "linked/store/real"], CLEAN).out, "");
    assert!(folder.join("seen").is_symlink() && folder.join("store/link").is_symlink());
}

#[cfg(unix)]
#[test]
fn the_manuals_script_keeps_the_state_only_if_the_consumer_succeeds() {
    use std::process::{Command, Stdio};

    let manual = fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/command.md")).unwrap();
    let section = manual.split_once("## Polling").unwrap().1;
    let script = section.split_once("```sh\n").unwrap().1.split_once("```").unwrap().0;
    let script = script.replace("https://example.org/feed.xml", "-");
    let folder = folder("script");
    let consumed = |status: u8| {
        let functions = format!("feed() {{ \"$0\" \"$@\"; }}; deliver() {{ cat; return {status}; }}\n");
        let mut shell = Command::new("sh");
        shell.args(["-c", &(functions + &script), env!("CARGO_BIN_EXE_feed")]).current_dir(&folder);
        run(shell.stdin(Stdio::piped()).stdout(Stdio::piped()), CLEAN.as_bytes()).out.lines().count()
    };
    assert_eq!([1, 1, 0, 0].map(consumed), [1, 1, 1, 0]);
}
