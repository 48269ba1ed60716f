//! Serves a feed from axum, with validators, so that a client that has it gets 304.

use std::error::Error;
use std::net::TcpListener;
use std::sync::{Arc, RwLock};

use axum::Router;
use axum::extract::State;
use axum::http::{HeaderMap, Response};
use axum::routing::get;
use feed_xml::{Document, Invalid, atom};

/// The feed as it is now. Whatever publishes a post puts a new one here.
type Current = Arc<RwLock<Document>>;

fn blog(title: &str) -> Result<Document, Invalid> {
    let post = atom::Entry::builder().permalink("https://example.org/pears").title(title).updated("2026-03-08");
    let feed = atom::Feed::builder().id("https://example.org/").title("Orchard notes").author("Example Editor");
    Ok(feed.entry(post.build()?).updated_from_entries().build()?.into())
}

async fn feed(State(current): State<Current>, request: HeaderMap) -> Response<String> {
    feed_xml::http::respond(&request, &*current.read().expect("no writer panics"))
}

fn serve(listener: TcpListener, current: Current) -> std::io::Result<()> {
    let app = Router::new().route("/atom.xml", get(feed)).with_state(current);
    listener.set_nonblocking(true)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, app).await })
}

fn main() -> Result<(), Box<dyn Error>> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    println!("http://{}/atom.xml", listener.local_addr()?);
    Ok(serve(listener, Arc::new(RwLock::new(blog("Pears")?)))?)
}

#[test]
fn a_client_fetches_the_feed_only_when_it_has_changed() -> Result<(), Box<dyn Error>> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let url = format!("http://{}/atom.xml", listener.local_addr()?);
    let current = Arc::new(RwLock::new(blog("Café")?));
    let shared = current.clone();
    std::thread::spawn(move || serve(listener, shared));
    let client = ureq::Agent::config_builder().proxy(None).build().new_agent();

    let (first, mut body) = client.get(&url).call()?.into_parts();
    let parser = feed_xml::Parser::new().content_type(&first.headers["content-type"]);
    assert_eq!(parser.parse_strict::<Document>(body.read_to_vec()?)?, blog("Café")?);
    assert_eq!(client.head(&url).call()?.headers()["etag"], first.headers["etag"]);

    let status = |name, validator| client.get(&url).header(name, &first.headers[validator]).call().map(|r| r.status());
    assert_eq!(status("if-none-match", "etag")?, 304);
    *current.write().unwrap() = blog("Bar")?;
    assert_eq!(status("if-none-match", "etag")?, 200);
    Ok(())
}
