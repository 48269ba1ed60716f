//! Damage that may cost entries is told, whichever subcommand reads it.

use crate::{CLEAN, feed, file, folder, with};

/// What each subcommand says of `input` on standard error.
fn messages(name: &str, input: &str) -> Vec<(&'static str, String)> {
    let state = folder(name).join("seen");
    let poll = ["poll", "-", "--state", state.to_str().unwrap()];
    let current = format!("{name}/current.xml");
    let commands = [
        &["edit", "-"][..],
        &poll,
        // Now its entries are known, and are not read again.
        &poll,
        &["parse", "-"],
        &["infer", "-"],
        &["check", "--previous", "-", file(&current, CLEAN)],
        &["fmt", "-"],
        &["convert", "--to=rss", "-"],
        &["merge", "--to=rss", "--title=All", "--self-link=https://example.net/all", "-"],
    ];
    let verbs = ["edit", "poll", "poll", "parse", "infer", "check", "fmt", "convert", "merge"];
    let runs = commands.map(|args| feed(args, input));
    assert!(runs.iter().all(|run| run.status == 0), "{input}");
    verbs.into_iter().zip(runs.map(|run| run.err)).collect()
}

#[test]
fn damage_that_may_cost_entries_is_told() {
    let after = |more: &str| CLEAN.replace("</channel>", &format!("{more}</channel>"));
    let json = |more: &str| format!(r#"{{"version": "https://jsonfeed.org/version/1.1", "title": "News", {more}}}"#);
    for (code, input) in [
        ("truncated", CLEAN.replace("</channel></rss>", "<item><title>Sec")),
        ("outside-root", CLEAN.repeat(2)),
        ("hidden-entries", after("<item><title><![CDATA[A</title></item><item><title><![CDATA[B]]></title></item>")),
        ("malformed-markup", after("<!-- <item><title>A</title></item>")),
        ("mismatched-tag", after("<title>A</title></item>")),
        ("external-entity", format!("<!DOCTYPE rss [<!ENTITY more SYSTEM 'more.xml'>]>{}", after("&more;"))),
        ("unknown-element", after("<entry><title>A</title></entry>")),
        ("unknown-element", after("<posts><page><item><title>A</title></item></page></posts>")),
        ("unknown-element", after("<items><entry><title>A</title></entry></items>")),
        ("foreign-entry", after("<item xmlns='urn:example:other'><title>A</title></item>")),
        ("foreign-entry", after("<atom:entry><atom:title>A</atom:title></atom:entry>")),
        ("foreign-entry", "<feed xmlns='http://www.w3.org/2005/Atom'><entry xmlns='urn:example:other'/></feed>".into()),
        ("repeated", after("<title><item><title>A</title></item></title>")),
        ("unescaped-markup", after("<copyright><item><title>A</title></item></copyright>")),
        ("outside-root", json(r#""items": []"#).repeat(2)),
        ("repeated", json(r#""items": [], "items": [{"id": "1"}]"#)),
        ("unknown-member", json(r#""entries": [{"id": "1"}]"#)),
        ("invalid-json", json(r#""items": [[{"id": "1"}]]"#)),
    ] {
        for (verb, message) in messages("damaged", &input) {
            assert!(message.contains(&format!("[{code}]")), "{verb} on {input}: {message}");
        }
    }
}

#[test]
fn other_faults_are_told_only_where_repairs_are_listed() {
    let input = with("<pubDate>soon</pubDate><category>A & <b>B</b>&nbsp;</category><mood/><title>Again</title>");
    let own_item = "<shop:item xmlns:shop='urn:example:shop' sku='1'/>";
    let input = input.replace("<item>", &format!("{own_item}<items><item>")).replace("</item>", "</item></items>");
    for (verb, message) in messages("faulty", &input) {
        assert_eq!(message.is_empty(), !["fmt", "convert", "merge"].contains(&verb), "{verb}: {message}");
    }
}

#[test]
fn repeated_damage_takes_one_line() {
    let run = feed(&["edit", "-"], with(&"<category>A</a></category>".repeat(50)));
    assert!(run.err.lines().count() == 1 && run.err.contains("and 49 more like it"), "{}", run.err);
}
