//! What happens to a feed between two fetches, and what a poll makes of it.

use feed_tests::promises::{any_stored_seen_works, polls_the_same};
use feed_xml::poll::Seen;
use feed_xml::{Code, Limits, Parser};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::{atom_feed, rss_channel};

/// RSS of items such as `id|title|body|link|day`, where any part may be empty or left off.
pub(super) fn rss(items: &[&str]) -> String {
    let element = |(name, value): (&str, &str)| match name {
        _ if value.is_empty() => String::new(),
        "link" => format!("<link>https://example.org/{value}</link>"),
        "pubDate" => format!("<pubDate>{value} Mar 2026 09:30:00 GMT</pubDate>"),
        _ => format!("<{name}>{value}</{name}>"),
    };
    let names = ["guid", "title", "description", "link", "pubDate"];
    let item = |item: &&str| {
        format!("\n<item>{}</item>", names.into_iter().zip(item.split('|')).map(element).collect::<String>())
    };
    rss_channel(&items.iter().map(item).collect::<String>())
}

/// The changes of each fetch, as in `new 0 Rain, edited 1 Fog`, where the number stands for the id.
pub(super) fn story(mut seen: Seen, fetches: &[impl AsRef<[u8]>]) -> Vec<String> {
    polls_the_same(&Parser::new(), fetches);
    let mut ids = Vec::new();
    let tell = |fetch| {
        let poll = Parser::new().poll(fetch, &mut seen).unwrap();
        let line = |change: feed_xml::poll::Change| {
            ids.extend(Some(change.id()).filter(|id| !ids.contains(id)));
            let number = ids.iter().position(|id| *id == change.id()).unwrap();
            let title = change.entry().and_then(|entry| entry.title()).map(|title| format!(" {title}"));
            format!("{} {number}{}", change.kind(), title.unwrap_or_default())
        };
        poll.changes().map(line).collect::<Vec<_>>().join(", ")
    };
    fetches.iter().map(tell).collect()
}

#[track_caller]
fn assert_change(before: &[&str], after: &[&str], expected: &str) {
    assert_eq!(story(Seen::new(), &[rss(before), rss(after)])[1], expected);
}

#[test]
fn an_entry_goes_by_its_id_or_else_its_address() {
    assert_change(&["1|Rain|Wet|a|1"], &["1|Hail|Hard|b|2"], "edited 0 Hail");
    assert_change(&["1|Rain|Wet|a|1"], &["1|Rain|Wet|a|2"], "");
    assert_change(&["|Rain|Wet|a|1"], &["|Hail|Hard|a|1"], "edited 0 Hail");
    assert_change(&["|Rain|Wet|a"], &["|Hail|Hard|a"], "edited 0 Hail");
    assert_change(&["|Rain|Wet|a|1"], &["|Rain|Wet|a|2"], "");
    assert_change(&["|Rain|Wet||1"], &["|Rain|Very wet||1"], "edited 0 Rain");
    let episode = |title| rss_channel(&format!("<item><title>{title}</title><enclosure url='/1.mp3'/></item>"));
    assert_eq!(story(Seen::new(), &[episode("Rain"), episode("Hail")])[1], "edited 0 Hail");
}

#[test]
fn where_several_share_one_their_text_decides() {
    assert_change(&["1|Rain"], &["1|Fog", "1|Rain"], "new 1 Fog");
    assert_change(&["1|Fog", "1|Rain"], &["1|Rain"], "");
    assert_change(&["1|Fog", "1|Rain"], &["1|Sun", "1|Fog"], "new 2 Sun");
    assert_change(&["1|Fog|Grey", "1|Rain|Wet"], &["1|Mist|Grey", "1|Rain|Damp"], "edited 0 Mist, edited 1 Rain");
    assert_change(&["1|Fog||a", "1|Rain||b"], &["1|Hail||b", "1|Fog||a"], "edited 1 Hail");
    assert_change(&["|Fog||a|1", "|Rain||a|1"], &["|Fog||a|2", "|Rain||a|2"], "");
    assert_change(&["1|Today|Fog", "1|Today|Rain"], &["1|Today|Sun", "1|Today|Fog"], "new 2 Today");
    assert_change(&["|Calm||a|2", "|Calm||a|1"], &["|Calm||a|3", "|Calm||a|2"], "new 2 Calm");
    // The repeated guid is set aside, and is still the later item's link.
    for link in ["https://example.org/1", "gemini://example.org/1"] {
        assert_change(&[&format!("{link}|Rain")], &[&format!("{link}|Fog"), &format!("{link}|Rain")], "new 1 Fog");
    }
}

#[test]
fn identical_twins_are_one_entry() {
    assert_change(&[], &["1|Rain|||1", "1|Rain|||2", "|Fog", "|Fog"], "new 0 Rain, new 1 Fog");
    assert_change(&["1|Rain"], &["1|Rain", "1|Rain"], "");
}

#[test]
fn entries_without_ids_that_differ_only_in_an_extension_are_not_twins() {
    for text in ["<title>Photo</title>", "<title>Photo</title><description>Sky</description><link>/a</link>"] {
        let photo = |number: &u8| format!("<item>{text}<media:content url='https://example.org/{number}'/></item>");
        let fetches = [&[2, 1, 1][..], &[3, 2, 1], &[4, 3], &[6, 5], &[1, 6]];
        let told = story(Seen::new(), &fetches.map(|all| rss_channel(&all.iter().map(photo).collect::<String>())));
        assert_eq!(told, ["new 0 Photo, new 1 Photo", "new 2 Photo", "new 3 Photo", "new 4 Photo, new 5 Photo", ""]);
        assert_eq!(story(Seen::new(), &[1, 2].map(|only| rss_channel(&photo(&only))))[1], "edited 0 Photo");
    }
}

#[test]
fn a_forecast_under_one_link_is_news_each_time_that_it_changes() {
    for (rain, fog) in [("Rain|Wet", "Fog|Grey"), ("Rain|", "Fog|"), ("|Wet", "|Grey")] {
        let days = [rain, fog, rain, rain, fog, rain].into_iter().zip(1..);
        let fetches: Vec<_> = days.map(|(text, day)| rss(&[&format!("|{text}|a|{day}")])).collect();
        let told = story(Seen::new(), &fetches).join(",").replace(" Rain", "").replace(" Fog", "");
        // On the fourth day, only the date moves.
        assert_eq!(told, "new 0,new 1,new 2,,new 3,new 4", "{rain}");
    }
    assert_change(&["|||a|1"], &["|||a|2"], "");
}

#[test]
fn an_alert_without_an_id_that_comes_again_is_news() {
    let fetches = [
        ["|Up||a|2", "|Down||a|1"],
        ["|Slow||a|3", "|Up||a|2"],
        ["|Down||a|4", "|Slow||a|3"],
        ["|Up||a|5", "|Down||a|4"],
        ["|Down||a|6", "|Up||a|5"],
    ];
    let told = story(Seen::new(), &fetches.map(|items| rss(&items)));
    assert_eq!(told[2..], ["new 3 Down", "new 4 Up", "new 5 Down"]);

    let archive = rss(&["|Down||a|1"]).replace("<channel>", "<channel><fh:archive/>");
    assert_eq!(story(Seen::new(), &[rss(&["|Down||a|3", "|Up||a|2"]), archive])[1], "new 2 Down");
    // With a link of its own, it is an entry that comes back.
    assert_eq!(story(Seen::new(), &[rss(&["|Down||a|1"]), rss(&["|Up||b|2"]), rss(&["|Down||a|3"])])[2], "");
}

#[test]
fn a_new_id_alone_is_no_news() {
    for rest in ["Rain|Wet|a|1", "Rain|Wet|a", "Rain|Wet||1", "Rain|Wet", "Rain"] {
        let fetches = ["1", "2", "", "3"].map(|id| rss(&[&format!("{id}|{rest}")]));
        assert_eq!(story(Seen::new(), &fetches), ["new 0 Rain", "", "", ""], "{rest}");
    }
    assert_change(&["1|Rain|Wet|a|1"], &["2|Hail|Wet|a|1"], "edited 0 Hail");
    assert_change(&["1|Rain|Wet|a|1"], &["2|Rain|Damp|a|1"], "edited 0 Rain");
    assert_change(&["1|||a|1"], &["2|||a|1"], "");
    let fetches = [rss(&["1|Rain|Wet"]), rss(&["2|Rain|Wet"]), rss(&["2|Hail|Hard"])];
    assert_eq!(story(Seen::new(), &fetches)[2], "edited 0 Hail");
}

#[test]
fn one_shared_value_is_news() {
    assert_change(&["1|Today|Wet|a|1"], &["2|Today|Dry|a|2"], "new 1 Today");
    assert_change(&["1|Today|Wet|a|1"], &["2|Today|Wet|b|2"], "new 1 Today");
    assert_change(&["1|Today||a"], &["2|Today||b"], "new 1 Today");
    assert_change(&["|Today|Wet"], &["|Today|Dry"], "new 1 Today");
    assert_change(&["1|Rain||a"], &["2|Fog||a"], "new 1 Fog");
    assert_change(&["|Rain|Wet|a|1"], &["|Fog|Grey|a|2"], "new 1 Fog");
    assert_change(&["1"], &["2"], "new 1");
    assert_change(&["1|Rain|Wet|a"], &["2|Rain|Damp|a"], "new 1 Rain");
    assert_change(&["1||Wet|a|1"], &["2||Dry|a|1"], "new 1");
    assert_change(&["1|Rain||a|1"], &["2|Fog||a|1"], "new 1 Fog");
}

#[test]
fn an_alert_that_comes_again_is_news() {
    let days = ["1|Down|Sorry|a|1", "2|Down|Sorry|a|2", "3|Down|Sorry|a|3"].map(|item| rss(&[item]));
    assert_eq!(story(Seen::new(), &days), ["new 0 Down", "new 1 Down", "new 2 Down"]);
    assert_change(&["1|Down|Sorry|a|1"], &["2|Down|Sorry|b|1"], "new 1 Down");
    // The first is still in the feed.
    assert_change(&["1|Down|Sorry|a|1"], &["2|Down|Sorry|a|1", "1|Down|Sorry|a|1"], "new 1 Down");
    // Half of the last fetch is not most of it.
    let before = ["1|Down|Sorry|a|1", "2|Up|Fine|a|1", "8|X", "9|Y"];
    assert_change(&before, &["3|Down|Sorry|a|2", "4|Up|Fine|a|2", "8|X", "9|Y"], "new 4 Down, new 5 Up");
    // What left the feed long ago does not show that the last fetch's ids have changed.
    let fetches = [&before[..2], &before[2..], &["3|Down|Sorry|a|2", "4|Up|Fine|a|2"]].map(rss);
    assert_eq!(story(Seen::new(), &fetches)[2], "new 4 Down, new 5 Up");
}

#[test]
fn a_feed_that_changes_its_ids_gives_only_its_news() {
    let before = ["1|Rain|Wet|a|1", "2|Fog|Grey|b|2"];
    assert_change(&before, &["3|Rain|Wet|a|3", "4|Fog|Grey|b|3"], "");
    assert_change(
        &before,
        &["5|Sun|Hot|e|3", "3|Rain|Damp|c|1", "4|Fog|Grey|d|3"],
        "new 2 Sun, edited 0 Rain, edited 1 Fog",
    );
    // An entry that differs only in its id is evidence too.
    assert_change(&before, &["3|Rain|Wet|a|1", "4|Fog|Grey|d|2"], "edited 1 Fog");
    assert_change(&["|Rain|Wet|a", "|Fog|Grey|b"], &["|Rain|Wet|c", "|Fog|Grey|d"], "edited 0 Rain, edited 1 Fog");
    assert_change(&["1||Wet|a|1", "2||Grey|b|2"], &["3||Wet|c|1", "4||Grey|d|2"], "edited 0, edited 1");
    // Entries of one text keep their own ids.
    let alerts = ["1|Down|Sorry|a|1", "2|Down|Sorry|b|2"];
    assert_change(
        &alerts,
        &["5|Down|Sorry|e|3", "4|Down|Sorry|d|2", "3|Down|Sorry|c|1"],
        "new 2 Down, edited 1 Down, edited 0 Down",
    );

    assert_change(&before, &["3|Rain|Damp|c|3", "4|Fog|Thick|d|3"], "new 2 Rain, new 3 Fog");
    assert_change(&["1|Dawn||a|1", "2|Dusk||b|1"], &["3|Dawn||c|2", "4|Dusk||d|2"], "new 2 Dawn, new 3 Dusk");
}

#[test]
fn a_cut_download_does_not_judge_whether_the_ids_have_changed() {
    let told = |before: &[&str], after: &[&str], end: &str| {
        let whole = rss(after);
        story(Seen::new(), &[&rss(before), &whole[..whole.find(end).unwrap()], &whole])[1..].join("; ")
    };
    let before = ["1|Down|Sorry|a|1", "2|Up|Fine|b|1"];
    assert_eq!(told(&before, &["3|Down|Sorry|a|2", "4|Up|Fine|b|2"], "Fine"), "; ");
    let again = ["3|Down|Sorry|a|2", "4|Up|Fine|b|2", before[0], before[1]];
    assert_eq!(told(&before, &again, "<guid>1"), "; new 2 Down, new 3 Up");
}

#[test]
fn the_same_cut_download_again_gives_nothing() {
    let whole = rss(&["4|Slow|Wait|c|3", "3|Down|Sorry|a|2"]);
    let cut = &whole[..whole.find("</channel>").unwrap()];
    assert_eq!(story(Seen::new(), &[&rss(&["1|Down|Sorry|a|1"]), cut, cut])[1..], ["new 1 Slow, new 2 Down", ""]);
}

#[test]
fn a_later_page_only_adds_entries() {
    let link = |rel| format!("<link xmlns='http://www.w3.org/2005/Atom' rel='{rel}' href='https://example.org/1'/>");
    let archive = "<archive xmlns='http://purl.org/syndication/history/1.0'/>".to_owned();
    let gone = |id| format!("<deleted-entry xmlns='http://purl.org/atompub/tombstones/1.0' ref='{id}'/>");
    let with = |head: &str, items: &[&str]| rss(items).replace("<channel>", &format!("<channel>{head}"));
    for mark in [archive, link("previous"), link("prev"), link("next-archive")] {
        let first = with(&gone(3), &["1|Rain", "2|Fog"]);
        let page = with(&(mark + &gone(2)), &["1|Rian", "3|Deleted", "4|Older"]);
        let told = story(Seen::new(), &[&rss(&["3|Deleted"]), &first, &page, &first, &page]);
        assert_eq!(told[2..], ["new 3 Older", "", ""]);
    }
    for mark in [link("next"), link("prev-archive"), link("first")] {
        assert_eq!(story(Seen::new(), &[rss(&["1|Rian"]), with(&mark, &["1|Rain"])])[1], "edited 0 Rain");
    }
    // The page is not the last fetch, and does not push the first page out of the memory.
    let page = with(&link("previous"), &["5|A", "6|B", "7|C"]);
    let fetches = [rss(&["1|Rain|Wet|a|1", "2|Fog|Grey|b|1"]), page, rss(&["3|Rain|Wet|a|2", "4|Fog|Grey|b|2"])];
    assert_eq!(story(Seen::new().max_past_entries(0), &fetches)[2], "");
}

#[test]
fn a_poll_lists_the_ids_that_are_still_in_the_feed() {
    let mut seen = Seen::new();
    let first = Parser::new().poll(rss(&["1|Rain", "2|Fog", "2|Fog", "3|Sun"]), &mut seen).unwrap();
    let ids: Vec<_> = first.changes().map(|change| change.id()).collect();
    assert_eq!(first.current_ids(), ids);
    let mut current = |feed: &str| Parser::new().poll(feed, &mut seen).unwrap().current_ids().to_vec();
    let later = rss(&["9|Sun", "2|Fog"]);
    assert_eq!(current(&later), [ids[2], ids[1]]);
    assert_eq!(current(&later[..later.find("Fog").unwrap()]), [ids[2], ids[1]]);
    let with = |feed: String, head: &str| feed.replace("<channel>", &format!("<channel>{head}"));
    assert_eq!(current(&with(rss(&["1|Rain"]), "<fh:archive/>")), [ids[0], ids[2], ids[1]]);
    assert_eq!(current(&with(later, "<at:deleted-entry ref='2'/>")), [ids[2]]);
}

#[test]
fn each_poll_tells_of_damage_that_may_cost_entries() {
    let feed = rss(&["1|Fish & chips", "2|Fog</b>"]);
    let mut seen = Seen::new();
    for _ in 0..2 {
        let poll = Parser::new().poll(&feed, &mut seen).unwrap();
        let found: Vec<_> = poll.damage().iter().map(|fault| (fault.line(), fault.code())).collect();
        assert_eq!(found, [(3, Code::MISMATCHED_TAG)]);
    }
}

#[test]
fn a_feed_that_moves_is_unchanged() {
    let feed =
        "<rss><channel><link>http://example.com/</link><item><title>Rain</title><link>/a</link><enclosure url='a.mp3'/>
        <comments>c</comments><source url='s'>S</source><itunes:image href='i'/><atom:link href='r' rel='related'/>
        </item></channel></rss>";
    let mut seen = Seen::new();
    let mut changes = |parser: Parser| parser.poll(feed, &mut seen).unwrap().changes().len();
    let at = |address: &str| Parser::new().base(address.parse().unwrap());
    assert_eq!([at("http://example.org/"), at("https://example.net/"), Parser::new()].map(&mut changes), [1, 0, 0]);
}

#[test]
fn a_tombstone_is_a_deletion() {
    let entry =
        |day| format!("<entry><id>urn:x:1</id><title>Rain</title><updated>2026-03-0{day}T00:00:00Z</updated></entry>");
    let at = "at:deleted-entry xmlns:at='http://purl.org/atompub/tombstones/1.0'";
    let gone = |day| format!("<{at} ref='urn:x:1' when='2026-03-0{day}T00:00:00Z'/>");
    let fetches = [entry(1), gone(2), gone(2), entry(1) + &gone(2), gone(2) + &entry(3), gone(2), entry(3) + &gone(3)];
    let told = story(Seen::new(), &fetches.map(|entries| atom_feed("", &entries)));
    assert_eq!(told, ["new 0 Rain", "deleted 0", "", "", "new 0 Rain", "", "deleted 0"]);

    let within_a_second = |written: &str, deleted: &str| {
        let both = entry(1).replace("00Z", written) + &gone(1).replace("00Z", deleted);
        story(Seen::new(), &[atom_feed("", &both)]).remove(0)
    };
    assert_eq!([within_a_second("00.8Z", "00.2Z"), within_a_second("00.2Z", "00.8Z")], ["new 0 Rain", ""]);
    assert_eq!(within_a_second("00+00:00", "00-00:00"), "");

    let whole = atom_feed("", &(entry(1) + &gone(2)));
    assert_eq!(story(Seen::new(), &[&whole, &whole[..whole.find("<at:").unwrap()]]), ["", ""]);
    assert_eq!(story(Seen::new(), &[rss(&["7|Fog"]), rss_channel(&format!("<{at} ref=' 7 '/>"))])[1], "deleted 0");
}

#[test]
fn a_download_cut_anywhere_gives_each_entry_once_and_whole() {
    let rdf =
        "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='http://purl.org/rss/1.0/'><channel/>
        <item rdf:about='a:1'><title>Café</title></item><item rdf:about='a:2'><title>Thé</title></item></rdf:RDF>";
    let atom = "<feed><entry><title>Café</title><id>1</id></entry><entry><title>Thé</title><id>2</id></entry></feed>";
    let json = r#"{"version":"https://jsonfeed.org/version/1.1","items":[{"id":"1","title":"Café"},{"id":"2","title":"Thé"}]}"#;
    let rss = rss(&["1|Café|<![CDATA[<p>&amp;</item>]]>|a", "2|Thé|a &amp; b|b"]);
    for (whole, count) in
        [(&*rss, 2), (rdf, 2), (atom, 2), (json, 2), ("<entry><title>Café</title><id>1</id></entry>", 1)]
    {
        for length in 0..whole.len() {
            let mut seen = Seen::new();
            let mut told = Vec::new();
            for fetch in [&whole.as_bytes()[..length], whole.as_bytes(), &whole.as_bytes()[..length]] {
                let Ok(poll) = Parser::new().poll(fetch, &mut seen) else { continue };
                assert_eq!(poll.is_truncated(), fetch.len() < whole.len(), "{length} of {whole}");
                told.extend(
                    poll.changes()
                        .map(|change| format!("{} {}", change.kind(), change.entry().unwrap().title().unwrap())),
                );
            }
            assert_eq!(told, ["new Café", "new Thé"][..count], "{length} of {whole}");
        }
    }
}

#[test]
fn the_entries_longest_out_of_the_feed_are_forgotten() {
    let fetches = [&["1|A", "2|B"][..], &["3|C", "1|A"], &["4|D"], &[], &["1|A", "2|B", "3|C"]].map(rss);
    assert_eq!(story(Seen::new().max_past_entries(1), &fetches)[4], "new 1 B");
    assert_eq!(story(Seen::new(), &fetches)[4], "");
}

#[test]
fn an_entry_is_as_a_whole_read_gives_it() {
    let entry = |id, title| format!("<entry><id>urn:x:{id}</id><title>{title}</title><link href='{title}'/></entry>");
    let parser = Parser::new().base("https://example.org/".parse().unwrap());
    let mut seen = Seen::new();
    parser.poll(atom_feed("", &entry(1, "a")), &mut seen).unwrap();
    let feed = atom_feed("", &[entry(2, "c"), entry(3, "b"), entry(3, "b"), entry(1, "a")].concat());
    let (poll, parsed) = (parser.poll(&feed, &mut seen).unwrap(), parser.parse(&feed).unwrap());
    let expected: Vec<_> = parsed.document().view().entries().take(2).map(|entry| (entry.key(), Some(entry))).collect();
    assert_eq!(poll.changes().map(|change| (change.id(), change.entry())).collect::<Vec<_>>(), expected);
    assert_eq!((poll.head().title().unwrap().as_str(), poll.head().entries().len()), ("Feed", 0));
}

#[test]
fn the_same_xml_in_another_context_is_read_again() {
    let feed = |prolog: &str, uri: &str| {
        format!(
            "{prolog}<rss xmlns:d='{uri}'><channel><item><guid>1</guid><d:title>&t;</d:title></item></channel></rss>"
        )
    };
    let entity = |text| format!("<!DOCTYPE rss [<!ENTITY t '{text}'>]>");
    let dc = "http://purl.org/dc/elements/1.1/";
    let fetches = [feed("", "urn:x"), feed("", dc), feed(&entity("Fog"), dc), feed(&entity("Sun"), dc)];
    assert_eq!(story(Seen::new(), &fetches), ["new 0", "edited 0 &t;", "edited 0 Fog", "edited 0 Sun"]);

    // Where this section ends depends on what follows its entry.
    let open = "1|<![CDATA[Fog";
    story(Seen::new(), &[rss(&[open]), rss(&[open, "2|<![CDATA[Sun]]>"])]);
}

/// The faults of an entry count towards the limit only if it is read.
#[test]
fn an_entry_that_is_as_before_is_not_read() {
    let mut limits = Limits::default();
    limits.max_diagnostics = 5;
    let strict = Parser::new().limits(limits);
    let items: Vec<_> = (0..30).map(|id| format!("{id}|Fish & chips")).collect();
    let mut items: Vec<_> = items.iter().map(String::as_str).collect();
    let mut seen = Seen::new();
    assert!(strict.poll(rss(&items), &mut seen).is_err() && seen.is_empty());
    Parser::new().poll(rss(&items[1..]), &mut seen).unwrap();
    items.reverse();
    assert_eq!(strict.poll(rss(&items), &mut seen).unwrap().changes().len(), 1);

    // Under a long namespace each is, since to digest that for each entry would be quadratic.
    let long = rss(&items).replace("<channel>", &format!("<channel xmlns:p='urn:{}'>", "a".repeat(9000)));
    assert_eq!(Parser::new().poll(&long, &mut seen).unwrap().changes().len(), 0);
    assert_eq!(strict.poll(&long, &mut seen).unwrap_err().code(), Code::LIMIT);
}

#[test]
fn the_stored_form_is_small_and_shows_any_damage() {
    let mut seen = Seen::new();
    Parser::new().poll(rss(&["1|Rain", "2|Fog"]), &mut seen).unwrap();
    let stored = postcard::to_allocvec(&seen).unwrap();
    assert_eq!((seen.len(), stored.len()), (2, 42 + 2 * 104));
    for at in 0..stored.len() {
        let mut changed = stored.clone();
        changed[at] ^= 1 << (at % 8);
        assert!(
            postcard::from_bytes::<Seen>(&changed).is_err() && postcard::from_bytes::<Seen>(&stored[..at]).is_err()
        );
    }
    any_stored_seen_works(&stored);
    let json = serde_json::to_string(&seen).unwrap().replacen("AAAA", "AAAB", 1);
    assert!(serde_json::from_str::<Seen>(&json).unwrap_err().to_string().contains("damaged"));
}

/// The starts, entries and ends of feeds, with `ID` and `TEXT` to fill in.
#[rustfmt::skip]
const FORMATS: [(&[&str], &[&str], &str); 3] = [
    (
        &["<rss xmlns:dc='http://purl.org/dc/elements/1.1/'><channel>", "<rss xmlns:dc='urn:x'><channel>", "<rss><channel>",
          "<rss><channel xml:base='http://example.org/'>",
          "<rss><channel><at:deleted-entry ref='1'/><link>http://example.net/</link>"],
        &["<item><guid>ID</guid><title>TEXT</title></item>", "<item><link>/ID</link><dc:title>TEXT</dc:title></item>",
          "<item><guid>http://example.org/ID</guid><description>TEXT</description></item>\n", "<item>TEXT<guid>ID</guid></item>",
          "<item><enclosure url='ID'/><title>TEXT</title><pubDate>ID Mar 2026</pubDate></item>", "<item><title>TEXT</title></item>",
          "<item><guid>ID</guid><dc:creator>ID</dc:creator><dc:subject>TEXT</dc:subject></item>"],
        "</channel></rss>",
    ),
    (
        &["<feed xmlns='http://www.w3.org/2005/Atom'>", "<feed version='0.3'><author><name>A</name></author>",
          "<feed xml:base='/a/'><updated>2026-03-01</updated><at:deleted-entry ref='2' when='2026-03-02'/>"],
        &["<entry><id>ID</id><title>TEXT</title></entry>", "<entry><link href='ID'/><content>TEXT</content></entry>",
          "<entry><id>2</id><updated>2026-03-0ID</updated><summary mode='escaped'>TEXT</summary></entry>"],
        "</feed>",
    ),
    (
        &["<rdf:RDF xmlns='http://purl.org/rss/1.0/'><channel rdf:about='a:1'/>", "<rdf:RDF xmlns='http://my.netscape.com/rdf/simple/0.9/'>"],
        &["<item rdf:about='a:ID'><title>TEXT</title></item>", "<item><link>a:ID</link><title>TEXT</title></item>"],
        "</rdf:RDF>",
    ),
];

/// Texts, and faults whose repair may depend on what is around the entry.
#[rustfmt::skip]
const TEXTS: [&str; 20] = [
    "Rain", "Fog", "Rain", "Fog", "Sun", "<![CDATA[Rain]]>", "<![CDATA[", "]]>", "<!--", "-->", "<br>", "<a b='c>", "'>", "<item>",
    "</item>", "</channel>", "</feed>", "<![CDATA[<item>]]>", "</x>", "<title>",
];

/// Fetches that draw on a few entries, so that most have been seen before, among others.
fn fetches() -> impl Strategy<Value = Vec<String>> {
    select(&FORMATS[..]).prop_flat_map(|(starts, entries, end)| {
        let entry = (select(entries), 1..7u8, select(&TEXTS[..]));
        let entry = entry.prop_map(|(entry, id, text)| entry.replace("ID", &id.to_string()).replace("TEXT", text));
        let start = prop_oneof![1 => Just(starts[0]), 1 => select(starts)];
        let fetch = (start, prop::collection::vec(any::<Index>(), 0..5), prop::option::weighted(0.1, any::<Index>()));
        (prop::collection::vec(entry, 6), prop::collection::vec(fetch, 6)).prop_map(
            move |(pool, fetches): (Vec<String>, Vec<_>)| {
                let text = |(start, chosen, cut): (&str, Vec<Index>, Option<Index>)| {
                    let text = start.to_owned()
                        + &chosen.iter().map(|index| pool[index.index(pool.len())].as_str()).collect::<String>()
                        + end;
                    text[..cut.map_or(text.len(), |cut| cut.index(text.len()))].to_owned()
                };
                fetches.into_iter().map(text).collect()
            },
        )
    })
}

pub(super) fn seeded() -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").map_or(128, |cases| cases.parse().unwrap());
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn skipping_entries_changes_nothing(fetches in fetches()) {
        polls_the_same(&Parser::new(), &fetches);
    }

    #[test]
    fn a_rearranged_seen_is_refused_or_works(bytes in prop::collection::vec(any::<u8>(), 0..40)) {
        any_stored_seen_works(&bytes);
    }
}
