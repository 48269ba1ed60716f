//! Driving a `Poller` with reqwest.

use std::time::{Duration, SystemTime};

use feed_xml::http::Poller;
use feed_xml::poll::Poll;
use reqwest::redirect::Policy;
use reqwest::{Client, ClientBuilder};

use crate::Result;

/// The most bytes of one feed, after decompression.
const MAX_BYTES: usize = 50 << 20;

/// It leaves redirects to the poller, which must know of each.
pub fn client() -> ClientBuilder {
    Client::builder().redirect(Policy::none()).timeout(Duration::from_secs(30)).user_agent("example-reader/1.0")
}

/// One fetch, with its redirects. `None` if the feed has not changed.
pub async fn fetch(client: &Client, poller: &mut Poller, clock: fn() -> SystemTime) -> Result<Option<Poll>> {
    while poller.is_due(clock()) {
        let response = send(client, poller.request()).await.inspect_err(|_| poller.fail(clock()))?;
        if let Some(poll) = poller.receive(&response, clock())? {
            return Ok(Some(poll));
        }
    }
    Ok(None)
}

async fn send(client: &Client, request: http::Request<()>) -> Result<http::Response<Vec<u8>>> {
    let request = client.get(request.uri().to_string()).headers(request.headers().clone());
    // The address may hold a token, so it stays out of messages.
    let mut answer = request.send().await.map_err(reqwest::Error::without_url)?;
    let mut response = http::Response::new(Vec::new());
    *response.status_mut() = answer.status();
    *response.headers_mut() = answer.headers().clone();
    while let Some(chunk) = answer.chunk().await.map_err(reqwest::Error::without_url)? {
        if response.body().len() + chunk.len() > MAX_BYTES {
            return Err(format!("it is larger than {MAX_BYTES} bytes").into());
        }
        response.body_mut().extend_from_slice(&chunk);
    }
    Ok(response)
}
