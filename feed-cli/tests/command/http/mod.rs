//! URLs as inputs, against a server on loopback.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};

use flate2::Compression;
use flate2::write::GzEncoder;

mod polling;
mod routes;

use crate::{CLEAN, PAGE, assert_harmless, feed, with};

/// Starts a server that lives as long as the tests do, and gives its host and port.
fn listen(handle: impl Fn(TcpStream) -> std::io::Result<()> + Clone + Send + 'static) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    std::thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            let handle = handle.clone();
            std::thread::spawn(move || handle(stream));
        }
    });
    address
}

pub fn serve() -> String {
    format!("http://{}", listen(answer))
}

/// The lines of a request's head.
fn head(stream: impl Read) -> Vec<String> {
    BufReader::new(stream).lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect()
}

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

fn answer(mut stream: impl Read + Write) -> std::io::Result<()> {
    let request = head(&mut stream);
    respond(stream, &request)
}

fn respond(mut stream: impl Read + Write, request: &[String]) -> std::io::Result<()> {
    let Some(path) = request.first().and_then(|line| line.split(' ').nth(1)) else { return Ok(()) };
    let moved = format!("302 Found\r\nLocation: {}", path.split_once('?').unwrap_or_default().1);
    let (first, second) = CLEAN.split_at(100);
    let (head, body): (&str, Vec<u8>) = match path {
        "/old" => ("301 Moved\r\nLocation: /new/feed", Vec::new()),
        "/new/feed" => (
            "200 OK\r\nContent-Type: application/rss+xml; charset=\"koi8-r\"",
            with("<link>post</link>").replace("News", "\u{c4}\u{c1}").chars().map(|c| c as u8).collect(),
        ),
        "/loop" => ("302 Found\r\nLocation: /loop", Vec::new()),
        "/gzip" => ("200 OK\r\nContent-Encoding: gzip", gzip(&with(&" ".repeat(100_000)))),
        "/page" => ("200 OK\r\nContent-Type: text/html", PAGE.into()),
        "/odd-charset" => ("200 OK\r\nContent-Type: text/xml; charset=\u{9b}2J", CLEAN.into()),
        "/odd-redirect" => ("302 Found\r\nLocation: /\u{9b}2J", Vec::new()),
        "/command" => ("302 Found\r\nLocation: data:##[error]a", Vec::new()),
        "/spaced" => ("302 Found\r\nLocation: /echo/a b/é?q=ü |", Vec::new()),
        "/abroad" => ("302 Found\r\nLocation: http://bücher.example/echo", Vec::new()),
        "/upper" => (
            "200 OK\r\nContent-Type: text/xml; note=\"a;charset=utf-16\";CharSet=KOI8-R ; b=c",
            CLEAN.replace("News", "\u{c4}\u{c1}").chars().map(|c| c as u8).collect(),
        ),
        "/GZIP" => ("200 OK\r\nContent-Encoding: GZIP", gzip(CLEAN)),
        "/x-gzip" => ("200 OK\r\nContent-Encoding: identity, x-gzip", gzip(CLEAN)),
        "/padded" => ("200 OK\r\nContent-Encoding: gzip", [gzip(CLEAN), b"\n<!-- cached -->\0".into()].concat()),
        "/members" => ("200 OK\r\nContent-Encoding: gzip", [gzip(first), gzip(""), gzip(second)].concat()),
        "/half" => ("200 OK\r\nContent-Encoding: gzip", gzip(CLEAN)[..100].into()),
        "/brotli" => ("200 OK\r\nContent-Encoding: br", CLEAN.into()),
        _ if path.starts_with("/to?") => (&moved, Vec::new()),
        _ if path.starts_with("/echo") => ("200 OK", CLEAN.replace("News", &request.join("; ")).into()),
        "/cut" | "/slow" => ("200 OK", CLEAN.into()),
        _ => ("404 \u{9b}2J", CLEAN.into()),
    };
    let length = body.len() + usize::from(matches!(path, "/cut" | "/slow"));
    write!(stream, "HTTP/1.1 {head}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n")?;
    stream.write_all(&body)?;
    if path == "/slow" {
        // Until the client gives up.
        stream.read_to_end(&mut Vec::new())?;
    }
    Ok(())
}

#[test]
fn the_final_address_is_the_base_and_the_content_type_the_charset() {
    let server = serve();
    let url = format!("{server}/old");
    let view = feed(&["parse", &url], "").json();
    assert_eq!(view["title"]["value"], "да");
    assert_eq!(view["entries"][0]["link"], format!("{server}/new/post"));

    let view = feed(&["parse", &url, "--base=https://example.org/", "--charset=latin1"], "").json();
    assert_eq!(view["title"]["value"], "ÄÁ");
    assert_eq!(view["entries"][0]["link"], "https://example.org/post");
}

#[test]
fn a_password_is_not_repeated() {
    let server = serve().replace("://", "://user:sesame@");
    for (path, status) in [("/new/feed", 0), ("/absent", 2)] {
        let run = feed(&["fmt", &format!("{server}{path}")], "");
        assert_eq!(run.status, status);
        assert!(!(run.out + &run.err).contains("sesame"));
    }
}

#[test]
fn a_password_in_a_mistaken_argument_is_not_repeated() {
    let host = listen(answer);
    let url = format!("http://user:sesame@{host}/absent");
    let unescaped = ["/", "?", "#", "\\"].map(|sign| url.replace("sesame", &format!("sesame{sign}sesame")));
    let misspelled = ["http:///", "feed://", " http://"].map(|start| url.replace("http://", start));
    let mut runs: Vec<_> = unescaped.iter().chain(&misspelled).map(|url| vec!["parse", url]).collect();
    runs.extend([vec![url.as_str()], vec!["parse", "-", &url], vec!["poll", "-", "--state", &url]]);
    for arguments in runs {
        let run = feed(&arguments, "");
        assert!(run.status == 2 && run.err.contains(&host) && !run.err.contains("sesame"), "{}", run.err);
    }
    assert!(feed(&["parse", &format!("http://{host}/@news")], "").err.contains(&format!("{host}/@news")));
}

#[test]
fn the_size_limit_counts_decompressed_bytes() {
    let url = format!("{}/gzip", serve());
    assert_eq!(feed(&["parse", &url], "").json()["title"]["value"], "News");
    let run = feed(&["parse", "--max-bytes=50000", &url], "");
    assert!(run.status == 1 && run.err.contains("--max-bytes"), "{}", run.err);
}

#[test]
fn a_failed_fetch_says_why() {
    let server = serve();
    for (path, flag, cause) in [
        ("/absent", "--timeout=60", "404"),
        ("/loop", "--timeout=60", "limit of 10, which `--max-redirects`"),
        ("/old", "--max-redirects=0", "limit of 0, which `--max-redirects`"),
        ("/slow", "--timeout=0.2", "--timeout"),
        ("/cut", "--timeout=60", "cannot read"),
        ("/half", "--timeout=60", "gzip"),
        ("/brotli", "--timeout=60", "`br`"),
        ("/to?file:///feed.xml", "--timeout=60", "neither http nor https"),
        ("/to?http://a:b/", "--timeout=60", "not a valid URL"),
    ] {
        let run = feed(&["parse", flag, &format!("{server}{path}")], "");
        assert!(run.status == 2 && run.out.is_empty() && run.err.contains(cause), "{path}: {}", run.err);
    }
}

#[test]
fn neither_a_server_nor_a_url_steers_the_terminal() {
    let server = serve();
    for path in ["/absent", "/odd-charset", "/odd-redirect", "/\u{1b}[2J\u{9b}"] {
        assert_harmless(&feed(&["check", &format!("{server}{path}")], ""));
    }
}

#[test]
fn a_page_leads_to_its_feeds() {
    let server = serve();
    let run = feed(&["parse", &format!("{server}/page")], "");
    assert!(run.status == 1 && run.err.contains(&format!("{server}/atom")), "{}", run.err);
    assert_eq!(feed(&["discover", "--json", &format!("{server}/page")], "").json()[0]["url"], format!("{server}/atom"));
}

/// The title of the feed at `url`. For `/echo`, that is the request.
fn title(url: &str) -> String {
    feed(&["parse", url], "").json()["title"]["value"].as_str().unwrap().to_owned()
}

#[test]
fn headers_are_taken_as_servers_write_them() {
    let server = serve();
    assert!(title(&format!("{server}/spaced")).starts_with("GET /echo/a%20b/%C3%A9?q=%C3%BC%20%7C "));
    assert_eq!(title(&format!("{server}/upper")), "да");
    for path in ["/GZIP", "/x-gzip", "/padded", "/members"] {
        assert_eq!(
            feed(&["check", "--base=https://example.org/feed", &format!("{server}{path}")], "").status,
            0,
            "{path}"
        );
    }
}

#[test]
fn a_password_is_decoded_and_stays_with_its_server() {
    let (own, other) = (serve().replace("://", "://user:a%40=b@"), serve());
    assert!(title(&format!("{own}/to?/echo")).contains("Basic dXNlcjphQD1i"));
    assert!(!title(&format!("{own}/to?{other}/echo")).contains("Basic"));
}

#[test]
fn a_password_follows_a_redirect_within_its_origin() {
    let server = serve();
    let with_login = |login: &str| server.replace("://", &format!("://{login}@"));
    let own = with_login("user:a%40=b");
    for location in [&server, server.trim_start_matches("http:"), &with_login("user"), &format!("/to?{server}")] {
        assert!(title(&format!("{own}/to?{location}/echo")).contains("Basic dXNlcjphQD1i"), "{location}");
    }
    assert!(title(&format!("{own}/to?{}/echo", with_login("b:c"))).contains("Basic Yjpj"));
    // Another server does not get to choose what is asked for with the password.
    assert!(!title(&format!("{own}/to?{}/to?{server}/echo", serve())).contains("Basic"));
}
