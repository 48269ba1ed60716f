//! The whole reader, against a server on loopback.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, SystemTime};

use super::*;

fn hour<const HOUR: u64>() -> SystemTime {
    SystemTime::UNIX_EPOCH + Duration::from_secs(1_772_409_600 + HOUR * 3600)
}

fn feed(tag: u8, titles: &[(u8, &str)], head: &str) -> String {
    let body = "<description>&lt;p onclick='x()'>All day&lt;script>x()&lt;/script></description>";
    let item = |(id, title): &(u8, &str)| {
        format!("<item><guid>{id}</guid><title>{title}</title><link>/{id}</link>{body}</item>")
    };
    let items: String = titles.iter().map(item).collect();
    format!(
        "200 OK\r\nConnection: close\r\nETag: \"{tag}\"\r\n\r\n<rss><channel><ttl>120</ttl>{head}{items}</channel></rss>"
    )
}

/// Gives the server's address, and the path and condition of each request.
fn serve() -> Result<(String, Receiver<String>)> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let site = format!("http://{}", listener.local_addr()?);
    let (log, requests) = mpsc::channel();
    std::thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            let lines = BufReader::new(&stream).lines().map_while(|line| line.ok());
            let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
            let path = head[0].split(' ').nth(1).unwrap();
            let tag = head.iter().find_map(|line| line.strip_prefix("if-none-match: ")).unwrap_or_default();
            let answer = match (path, tag.trim_matches('"')) {
                ("/old", _) => "301 Moved\r\nConnection: close\r\nLocation: /sky\r\n\r\n".into(),
                ("/sky", "") => feed(1, &[(1, "Rain"), (2, "Fgo")], ""),
                ("/sky", "1") => feed(2, &[(3, "Sun"), (2, "Fog")], "<at:deleted-entry ref='1'/>"),
                ("/sky", _) => "304 Not Modified\r\nConnection: close\r\n\r\n".into(),
                _ => "503 Busy\r\nConnection: close\r\nRetry-After: 86400\r\n\r\n".into(),
            };
            log.send(format!("{path}{tag}")).unwrap();
            write!(stream, "HTTP/1.1 {answer}").unwrap();
        }
    });
    Ok((site, requests))
}

#[test]
fn it_fetches_politely_and_shows_each_entry_as_it_is_now() -> Result<()> {
    let (site, requests) = serve()?;
    let outlines = format!("<outline text='Down' xmlUrl='{site}/down'/><outline text='&lt;Sky>' xmlUrl='{site}/old'/>");
    let list = opml::parse(format!("<opml><body>{outlines}</body></opml>"))?.into_opml();
    let mut store = Store::open(":memory:")?;
    let client = fetch::client().no_proxy().build()?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let mut run = |clock| -> Result<(Vec<String>, String)> {
        runtime.block_on(refresh(&list, &mut store, &client, clock))?;
        let mut asked: Vec<_> = requests.try_iter().collect();
        asked.sort();
        Ok((asked, page::page(&store.latest()?).split_once("</title>\n").unwrap().1.to_owned()))
    };
    let article = |id: u8, title: &str| {
        format!(
            "<article><h2><a href=\"{site}/{id}\">{title}</a></h2><cite>&lt;Sky&gt;</cite><p>All day</p></article>\n"
        )
    };

    let first = article(1, "Rain") + &article(2, "Fgo");
    assert_eq!(run(hour::<0>)?, (vec!["/down".into(), "/old".into(), "/sky".into()], first.clone()));
    assert_eq!(run(hour::<1>)?, (vec![], first));
    let later = article(3, "Sun") + &article(2, "Fog");
    assert_eq!(run(hour::<2>)?, (vec!["/sky\"1\"".into()], later.clone()));
    assert_eq!(run(hour::<24>)?, (vec!["/down".into(), "/sky\"2\"".into()], later));
    Ok(())
}
