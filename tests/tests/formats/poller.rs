//! What a `Poller` asks, and when.

use std::time::{Duration, SystemTime};

use feed_xml::http::{FetchError, Poller};
use feed_xml::poll::Seen;
use feed_xml::{Code, Limits, Parser};
use http::{HeaderValue, Response};

use super::rss_channel;

type Headers<'a> = &'a [(&'a str, &'a str)];

const HOUR: u64 = 60;
const DAY: u64 = 24 * HOUR;
const TAG: (&str, &str) = ("etag", "\"a\"");
const MODIFIED: (&str, &str) = ("last-modified", "Sun, 01 Mar 2026 09:30:00 GMT");

/// Monday, 2 March 2026, at 09:00 UTC.
fn now() -> SystemTime {
    SystemTime::UNIX_EPOCH + Duration::from_secs(1_772_442_000)
}

fn feed(head: &str) -> String {
    rss_channel(&format!("{head}<item><title>Rain</title><link>rain</link></item>"))
}

fn poller() -> Poller {
    Poller::new("https://example.org/feed".parse().unwrap())
}

fn response(status: u16, headers: Headers, body: &str) -> Response<String> {
    let start = Response::builder().status(status);
    headers
        .iter()
        .fold(start, |response, (name, value)| response.header(*name, value.as_bytes()))
        .body(body.into())
        .unwrap()
}

/// Gives the number of changes. The poller is stored and opened again, so each test shows that nothing is lost in that.
fn give(poller: &mut Poller, status: u16, headers: Headers, body: &str) -> Result<Option<usize>, FetchError> {
    let outcome = poller.receive(&response(status, headers, body), now());
    *poller = serde_json::from_str(&serde_json::to_string(poller).unwrap()).unwrap();
    Ok(outcome?.map(|poll| poll.changes().len()))
}

fn redirect(poller: &mut Poller, status: u16, location: &str) {
    assert_eq!(give(poller, status, &[("location", location)], ""), Ok(None));
    assert_eq!(poller.next_fetch(), Some(now()));
}

/// In minutes.
fn wait(poller: &Poller) -> u64 {
    poller.next_fetch().unwrap().duration_since(now()).unwrap().as_secs() / 60
}

fn wait_after(status: u16, headers: Headers, head: &str) -> u64 {
    let mut poller = poller();
    assert_eq!(give(&mut poller, status, headers, &feed(head)).is_ok(), status == 200);
    wait(&poller)
}

fn header(poller: &Poller, name: &str) -> Option<String> {
    poller.request().headers().get(name).map(|value| value.to_str().unwrap().to_owned())
}

fn conditions(poller: &Poller) -> Vec<String> {
    ["if-none-match", "if-modified-since"].into_iter().filter_map(|name| header(poller, name)).collect()
}

#[test]
fn validators_go_back_as_they_were_given() {
    for tag in [&b"W/\"a,b\""[..], b"unquoted", b"\"caf\xe9\"", b"\"\""] {
        let mut answer = response(200, &[("last-modified", "Sunday, 01-Mar-26 09:30:00 CET")], &feed(""));
        answer.headers_mut().insert("etag", HeaderValue::from_bytes(tag).unwrap());
        let mut poller = poller();
        poller.receive(&answer, now()).unwrap();
        assert_eq!(give(&mut poller, 304, &[], ""), Ok(None));
        assert_eq!(poller.request().headers()["if-none-match"].as_bytes(), tag);
        assert_eq!(header(&poller, "if-modified-since").unwrap(), "Sunday, 01-Mar-26 09:30:00 CET");
    }
}

#[test]
fn validators_are_those_of_the_last_whole_feed() {
    let whole = feed("");
    let after = |status, headers: Headers, body: &str| {
        let mut poller = poller();
        give(&mut poller, 200, &[TAG, MODIFIED], &whole).unwrap();
        let _ = give(&mut poller, status, headers, body);
        conditions(&poller)
    };
    let new = ("etag", "\"b\"");
    assert_eq!(after(200, &[new], &whole), [new.1]);
    assert_eq!(after(200, &[new, ("cache-control", "no-cache")], &whole), [new.1]);
    assert_eq!(after(200, &[new, ("content-length", "9999"), ("content-encoding", "gzip")], &whole), [new.1]);
    assert_eq!(after(304, &[new], ""), [new.1, MODIFIED.1]);
    for (status, body) in [(200, "<html>Busy</html>"), (200, "{\"version\":"), (204, ""), (404, &whole), (500, &whole)]
    {
        assert_eq!(after(status, &[new], body), [TAG.1, MODIFIED.1], "{status} {body}");
    }
    let long = "a".repeat(5000);
    for headers in [
        &[][..],
        &[("etag", "")],
        &[("etag", &long)],
        &[new, ("cache-control", "no-store")],
        &[new, ("content-length", "9999")],
    ] {
        assert_eq!(after(200, headers, &whole), [""; 0], "{headers:?}");
    }
    assert_eq!(after(200, &[new], &whole[..whole.len() - 3]), [""; 0]);
    assert_eq!(after(206, &[new], &whole), [""; 0]);

    let mut unasked = poller();
    assert_eq!(give(&mut unasked, 304, &[TAG], ""), Ok(None));
    assert_eq!(conditions(&unasked), [""; 0]);
}

#[test]
fn freshness_is_as_rfc_9111_has_it() {
    let control = |value| ("cache-control", value);
    let (date, earlier) = (("date", "Mon, 02 Mar 2026 09:00:00 GMT"), ("date", "Mon, 02 Mar 2026 08:00:00 GMT"));
    let expires = ("expires", "Mon, 02 Mar 2026 14:00:00 GMT");
    let cases: [(Headers, u64); 21] = [
        (&[], HOUR),
        (&[control("public, MAX-AGE=\"10800\"")], 3 * HOUR),
        (&[control("public"), control("max-age=10800, max-age=60")], 3 * HOUR),
        (&[control("s-maxage=10800")], HOUR),
        (&[control("private=\"a, max-age=10800\"")], HOUR),
        (&[control("no-cache=\"set-cookie, a\", max-age=10800")], 3 * HOUR),
        (&[control("max-age=10800, no-cache")], HOUR),
        (&[control("no-store, max-age=10800"), expires], HOUR),
        (&[control("max-age=-1"), expires], HOUR),
        (&[control("max-age=10800"), expires], 3 * HOUR),
        (&[control("max-age=10800"), ("age", "3600, 60"), date], 2 * HOUR),
        (&[control("max-age=10800"), ("age", "60"), earlier], 2 * HOUR),
        (&[control("max-age=10800"), ("age", "soon")], 3 * HOUR),
        (&[control("max-age=10800"), ("age", "20000")], HOUR),
        (&[expires], 5 * HOUR),
        (&[("expires", "Monday, 02-Mar-26 14:00:00 GMT"), earlier], 5 * HOUR),
        (&[expires, ("date", "Mon, 02 Mar 2026 12:00:00 GMT")], 2 * HOUR),
        (&[expires, date, ("age", "3600")], 4 * HOUR),
        (&[("expires", "0")], HOUR),
        (&[control("max-age=1")], 15),
        (&[control("max-age=99999999999999999999999")], DAY),
    ];
    for (headers, minutes) in cases {
        assert_eq!(wait_after(200, headers, ""), minutes, "{headers:?}");
    }
}

#[test]
fn the_latest_of_the_server_and_the_feed_counts_within_the_bounds() {
    let three_hours = [("cache-control", "max-age=10800")];
    assert_eq!(wait_after(200, &three_hours, "<ttl>120</ttl>"), 3 * HOUR);
    assert_eq!(wait_after(200, &three_hours, "<ttl>240</ttl>"), 4 * HOUR);
    assert_eq!(wait_after(200, &[("retry-after", "18000")], "<ttl>240</ttl>"), 5 * HOUR);
    assert_eq!(wait_after(200, &[], "<sy:updateFrequency>4</sy:updateFrequency>"), 6 * HOUR);
    assert_eq!(wait_after(200, &[], "<sy:updateFrequency>4000000000</sy:updateFrequency>"), 15);
    assert_eq!(["1", "0", "4000000000"].map(|ttl| wait_after(200, &[], &format!("<ttl>{ttl}</ttl>"))), [15, HOUR, DAY]);
}

#[test]
fn a_304_keeps_what_it_does_not_replace() {
    let mut poller = poller();
    give(&mut poller, 200, &[TAG, ("cache-control", "max-age=10800"), ("age", "9000")], &feed("<ttl>120</ttl>"))
        .unwrap();
    for (headers, minutes) in [(&[][..], 3 * HOUR), (&[("cache-control", "no-cache")], 2 * HOUR), (&[], 2 * HOUR)] {
        give(&mut poller, 304, headers, "").unwrap();
        assert_eq!(wait(&poller), minutes);
    }
    // A feed that is cut short may have its `ttl` further down.
    give(&mut poller, 200, &[("cache-control", "max-age=10800")], "<rss><channel><title>Sky").unwrap();
    assert_eq!(wait(&poller), 2 * HOUR);
    give(&mut poller, 200, &[], &feed("")).unwrap();
    assert_eq!(wait(&poller), HOUR);
}

#[test]
fn skipped_hours_and_days_are_passed() {
    let hours = |hours: std::ops::Range<u8>| {
        format!("<skipHours>{}</skipHours>", hours.map(|hour| format!("<hour>{hour}</hour>")).collect::<String>())
    };
    let days = |days: &str| format!("<skipDays><day>{}</day></skipDays>", days.replace(' ', "</day><day>"));
    let week = days("Monday Tuesday Wednesday Thursday Friday Saturday Sunday");
    assert_eq!(wait_after(200, &[], &(hours(10..12) + "<ttl>90</ttl>")), 3 * HOUR);
    assert_eq!(wait_after(200, &[], &(hours(11..12) + "<ttl>90</ttl>")), 90);
    assert_eq!(wait_after(200, &[], &(hours(0..2) + &days("Monday Tuesday"))), 15 * HOUR + DAY + 2 * HOUR);
    assert_eq!(wait_after(200, &[], &(hours(0..24) + &week)), HOUR);
    assert_eq!(wait_after(200, &[], &(hours(0..24) + &days("Monday"))), 15 * HOUR);
    assert_eq!(wait_after(200, &[], &(hours(0..23) + &week)), 14 * HOUR);
}

#[test]
fn retry_after_counts_in_both_forms() {
    let date = ("retry-after", "Mon, 02 Mar 2026 15:00:00 GMT");
    assert_eq!(wait_after(429, &[("retry-after", "172800")], ""), 2 * DAY);
    assert_eq!(wait_after(503, &[date], ""), 6 * HOUR);
    assert_eq!(wait_after(503, &[date, ("date", "Mon, 02 Mar 2026 13:00:00 GMT")], ""), 2 * HOUR);
    for (value, minutes) in
        [("0", 15), ("Sun, 01 Mar 2026 09:00:00 GMT", 15), ("-5", HOUR), ("99999999999999999999", 7 * DAY)]
    {
        assert_eq!(wait_after(503, &[("retry-after", value)], ""), minutes, "{value}");
    }
    let mut poller = poller();
    give(&mut poller, 302, &[("location", "/b"), ("retry-after", "120")], "").unwrap();
    assert_eq!(wait(&poller), 2);
}

#[test]
fn failures_back_off_until_a_success() {
    let mut poller = poller();
    let mut waits = Vec::new();
    for (status, body) in [(500, ""), (404, ""), (200, "<html/>"), (302, "")] {
        assert!(give(&mut poller, status, &[], body).is_err());
        waits.push(wait(&poller) / HOUR);
    }
    for _ in 0..100 {
        poller.fail(now());
        waits.push(wait(&poller) / HOUR);
    }
    waits.dedup();
    assert_eq!(waits, [1, 2, 4, 8, 16, 24]);
    give(&mut poller, 200, &[], &feed("")).unwrap();
    poller.fail(now());
    assert_eq!(wait(&poller), HOUR);

    let later = |minutes: u64| now() + Duration::from_secs(minutes * 60);
    assert_eq!([later(59), later(60)].map(|time| poller.is_due(time)), [false, true]);
    poller.fail(later(365 * DAY));
    assert!(poller.is_due(now()), "the clock was a year ahead");
}

#[test]
fn only_the_permanent_redirects_at_the_start_of_a_chain_move_the_feed() {
    for (statuses, path) in [([301, 308], "/b"), ([301, 302], "/a"), ([307, 301], "/feed"), ([303, 302], "/feed")] {
        for (end, body) in [(200, feed("")), (304, String::new()), (503, String::new())] {
            let mut poller = poller();
            redirect(&mut poller, statuses[0], "a");
            redirect(&mut poller, statuses[1], "//example.org/b#top");
            assert_eq!(poller.request().uri(), "https://example.org/b");
            let _ = give(&mut poller, end, &[], &body);
            assert_eq!(poller.request().uri().path(), path, "{statuses:?} {end}");
            assert_eq!(poller.address().as_str(), format!("https://example.org{path}"));
        }
    }
}

#[test]
fn a_redirect_that_leads_nowhere_moves_nothing() {
    for (status, body) in [(404, ""), (200, "<html>Log in</html>")] {
        let mut poller = poller();
        redirect(&mut poller, 301, "/a");
        assert!(give(&mut poller, status, &[], body).is_err());
        assert_eq!(poller.request().uri().path(), "/feed");
    }
    let mut poller = poller();
    for location in ["file:///feed.xml", "ftp://example.org/", "https://", "http://[/"] {
        assert_eq!(give(&mut poller, 301, &[("location", location)], ""), Err(FetchError::BadRedirect), "{location}");
    }
    (0..20).for_each(|_| redirect(&mut poller, 301, "/loop"));
    assert_eq!(give(&mut poller, 301, &[("location", "/loop")], ""), Err(FetchError::TooManyRedirects));
    assert!(poller.request().uri().path() == "/feed" && !poller.is_due(now()));
}

#[test]
fn validators_and_relative_links_belong_to_the_address_that_answered() {
    let mut poller = poller();
    redirect(&mut poller, 302, "https://example.net/a b/é");
    let poll = poller.receive(&response(200, &[TAG], &feed("")), now()).unwrap().unwrap();
    assert_eq!(poll.changes().next().unwrap().entry().unwrap().link().unwrap(), "https://example.net/a%20b/rain");
    assert_eq!(conditions(&poller), [""; 0]);
    redirect(&mut poller, 302, "https://example.net/a%20b/%C3%A9");
    assert_eq!(conditions(&poller), [TAG.1]);
    poller.__redirect(&"https://example.net/other".parse().unwrap());
    assert_eq!(conditions(&poller), [""; 0]);
}

#[test]
fn a_feed_is_gone_if_its_own_address_says_so() {
    for (status, is_gone) in [(301, true), (302, false)] {
        let mut poller = poller();
        redirect(&mut poller, status, "/a");
        assert_eq!(give(&mut poller, 410, &[], ""), Err(FetchError::Status(http::StatusCode::GONE)));
        assert_eq!(poller.next_fetch().is_none(), is_gone);
        assert!(!poller.is_due(now()));
        give(&mut poller, 200, &[], &feed("")).unwrap();
        assert_eq!(wait(&poller), HOUR);
    }
}

#[test]
fn a_password_stays_with_its_origin_and_is_never_shown() {
    let start = || Poller::new("https://user:sesame%40@example.org/feed#top".parse().unwrap());
    assert_eq!(start().request().uri(), "https://example.org/feed");
    assert_eq!(header(&start(), "authorization").unwrap(), "Basic dXNlcjpzZXNhbWVA");
    for (locations, is_sent) in [
        (&["/a"][..], true),
        (&["HTTPS://EXAMPLE.org:443/a", "b"], true),
        (&["http://example.org/a"], false),
        (&["https://example.org:8443/a"], false),
        (&["//a.example.org/a"], false),
        (&["https://example.net/a", "https://example.org/a"], false),
    ] {
        let mut poller = start();
        locations.iter().for_each(|location| redirect(&mut poller, 301, location));
        assert_eq!(header(&poller, "authorization").is_some(), is_sent, "{locations:?}");
        let poll = poller.receive(&response(200, &[], &feed("")), now()).unwrap();
        assert_eq!(header(&poller, "authorization").is_some(), is_sent, "{locations:?}");
        let shown = format!("{poller:?} {:?} {} {poll:?}", poller.request(), poller.address());
        assert!(!shown.contains("sesame") && !shown.contains("dXNl"), "{shown}");
    }
    let mut poller = start();
    redirect(&mut poller, 302, "https://example.net/");
    give(&mut poller, 200, &[], &feed("")).unwrap();
    assert!(header(&poller, "authorization").is_some());
}

#[test]
fn it_takes_a_parser_and_a_seen() {
    let mut seen = Seen::new();
    Parser::new().poll(feed(""), &mut seen).unwrap();
    let mut poller = poller().with_seen(seen);
    assert_eq!(give(&mut poller, 200, &[], &feed("")), Ok(Some(0)));

    let mut limits = Limits::default();
    limits.max_bytes = 10;
    let refused = poller.receive_with(&Parser::new().limits(limits), &response(200, &[], &feed("")), now());
    assert!(matches!(refused, Err(FetchError::Unreadable(error)) if error.code() == Code::LIMIT));

    let body = b"<rss><channel><title>\xa4</title></channel></rss>";
    let answer = Response::builder().header("content-type", "text/xml; charset=iso-8859-15").body(body).unwrap();
    for (parser, title) in [(Parser::new(), "€"), (Parser::new().charset("latin1"), "¤")] {
        let poll = poller.receive_with(&parser, &answer, now()).unwrap().unwrap();
        assert_eq!(poll.head().title().unwrap().as_str(), title);
    }
}

#[test]
fn changes_that_expand_too_far_are_a_failure_and_stay_unseen() {
    let rights = "c".repeat(4000);
    let body = format!(
        "<feed xmlns='http://www.w3.org/2005/Atom'><rights>{rights}</rights><entry><id>urn:a</id></entry></feed>"
    );
    let answer = response(200, &[TAG], &body);
    let mut limits = Limits::default();
    limits.max_expansion = 1000;
    let mut poller = poller();
    let refused = poller.receive_with(&Parser::new().limits(limits), &answer, now());
    assert!(matches!(refused, Err(FetchError::Expansion(_))), "{refused:?}");
    assert_eq!((poller.seen().len(), conditions(&poller).len(), wait(&poller)), (0, 0, HOUR));
    assert_eq!(poller.receive(&answer, now()).unwrap().unwrap().changes().len(), 1);
}
