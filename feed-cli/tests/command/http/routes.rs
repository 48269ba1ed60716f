//! Proxies and TLS. Each proxy here answers as the server itself, so nothing leaves loopback and no name is looked up.

use std::io::{self, Read, Write};
use std::net::TcpStream;
use std::sync::{Arc, Mutex};

use rustls::pki_types::PrivatePkcs8KeyDer;
use rustls::{ServerConfig, ServerConnection, StreamOwned};

use super::{answer, head, listen, respond, serve};
use crate::{Run, command, file, run};

/// What a proxy was asked to connect to.
type Log = Arc<Mutex<Vec<String>>>;

fn fetch(args: &[&str], variables: &[(&str, &str)]) -> Run {
    run(command(&[&["parse"], args].concat()).envs(variables.iter().copied()), b"")
}

fn http_proxy(then: impl Fn(TcpStream) -> io::Result<()> + Clone + Send + 'static) -> (String, Log) {
    let log = Log::default();
    let own = log.clone();
    let address = listen(move |mut stream| {
        own.lock().unwrap().push(head(&stream).join("; "));
        stream.write_all(b"HTTP/1.1 200 OK\r\n\r\n")?;
        then(stream)
    });
    (address, log)
}

/// A proxy that forwards plain http and, as Squid does, refuses a tunnel for it.
fn forwarding_proxy() -> (String, Log) {
    let log = Log::default();
    let own = log.clone();
    let address = listen(move |mut stream| {
        let mut request = head(&stream);
        own.lock().unwrap().push(request.join("; "));
        let Some((_, path)) = request[0].strip_prefix("GET http://").and_then(|rest| rest.split_once('/')) else {
            return stream.write_all(b"HTTP/1.1 403 Forbidden\r\n\r\n");
        };
        request[0] = format!("GET /{path}");
        respond(stream, &request)
    });
    (address, log)
}

/// SOCKS5 without authentication (RFC 1928).
fn socks_proxy() -> (String, Log) {
    let log = Log::default();
    let own = log.clone();
    let address = listen(move |mut stream| {
        let take = |mut stream: &TcpStream, count: u8| {
            let mut bytes = vec![0; count.into()];
            stream.read_exact(&mut bytes).map(|()| bytes)
        };
        take(&stream, take(&stream, 2)?[1])?;
        stream.write_all(&[5, 0])?;
        let host = match take(&stream, 4)?[3] {
            3 => String::from_utf8(take(&stream, take(&stream, 1)?[0])?).unwrap(),
            _ => format!("{:?}", take(&stream, 4)?),
        };
        take(&stream, 2)?;
        own.lock().unwrap().push(host);
        stream.write_all(&[5, 0, 0, 1, 0, 0, 0, 0, 0, 0])?;
        answer(stream)
    });
    (address, log)
}

/// A server's side of TLS, and the file with its certificate.
fn tls(host: &str, name: &'static str) -> (impl Fn(TcpStream) -> io::Result<()> + Clone + use<>, &'static str) {
    let made = rcgen::generate_simple_self_signed([host.to_owned()]).unwrap();
    let key = PrivatePkcs8KeyDer::from(made.signing_key.serialize_der());
    #[allow(deprecated, reason = "it is the provider that the command is built with")]
    let config = ServerConfig::builder_with_provider(rustls::crypto::ring::default_provider().into());
    let config = config.with_safe_default_protocol_versions().unwrap().with_no_client_auth();
    let config = Arc::new(config.with_single_cert(vec![made.cert.der().clone()], key.into()).unwrap());
    let handle = move |stream| answer(StreamOwned::new(ServerConnection::new(config.clone()).unwrap(), stream));
    (handle, file(name, &made.cert.pem()))
}

#[test]
fn https_needs_a_trusted_certificate_for_its_host() {
    let (handle, trusted) = tls("127.0.0.1", "loopback.pem");
    let server = format!("https://{}", listen(handle));
    for (path, title) in [("/old", "да"), ("/upper", "да"), ("/x-gzip", "News"), ("/padded", "News")] {
        assert_eq!(fetch(&["--cacert", trusted, &format!("{server}{path}")], &[]).json()["title"]["value"], title);
    }
    let (handle, other) = tls("example.org", "other.pem");
    let misnamed = format!("https://{}/old", listen(handle));
    let url = format!("{server}/old");
    for args in [
        &[&url[..]][..],
        &["--cacert", other, &url],
        &["--cacert", other, &misnamed],
        &["--cacert", file("no.pem", "a"), &url],
    ] {
        let run = fetch(args, &[]);
        assert!(run.status == 2 && run.err.contains("certificate"), "{args:?}: {}", run.err);
    }
}

#[test]
fn each_address_of_a_redirect_gets_its_own_proxy() {
    let (handle, trusted) = tls("xn--bcher-kva.example", "abroad.pem");
    let (secure, secure_log) = http_proxy(handle);
    let (plain, plain_log) = forwarding_proxy();
    let secure = format!("http://user:a%40b@{secure}");
    let variables = [("http_proxy", &plain[..]), ("HTTPS_PROXY", &secure), ("no_proxy", "127.0.0.0/8")];

    let run = fetch(&[&format!("{}/abroad", serve())], &variables);
    assert!(run.out.contains("host: xn--bcher-kva.example"), "{}{}", run.out, run.err);
    let run = fetch(&["--cacert", trusted, "https://Bücher.example/old"], &variables);
    assert_eq!(run.json()["entries"][0]["link"], "https://xn--bcher-kva.example/new/post");

    let (plain, secure) = (plain_log.lock().unwrap(), secure_log.lock().unwrap());
    assert_eq!((plain.len(), secure.len()), (1, 2));
    assert!(plain[0].starts_with("GET http://xn--bcher-kva.example/echo "));
    assert!(secure[0].starts_with("CONNECT xn--bcher-kva.example:443 ") && secure[0].contains("Basic dXNlcjphQGI="));
}

#[test]
fn plain_http_is_forwarded_and_each_password_goes_to_its_own_place() {
    let (proxy, log) = forwarding_proxy();
    let proxy = format!("http://user:a%40b@{proxy}");
    let variables = [("http_proxy", &proxy[..]), ("no_proxy", "127.0.0.1")];
    let url = format!("http://b:c@news.example/to?http://other.example/to?{}/echo", serve());
    let run = fetch(&[&url], &variables);
    assert!(run.status == 0 && !run.out.contains("Basic"), "{}{}", run.out, run.err);

    let log = log.lock().unwrap();
    assert!(log[0].starts_with("GET http://news.example/to?") && log[0].contains("; authorization: Basic Yjpj"));
    assert!(log[1].starts_with("GET http://other.example/to?") && !log[1].contains("Yjpj"));
    assert!(log.iter().all(|request| request.contains("proxy-authorization: Basic dXNlcjphQGI=")), "{log:?}");
}

#[test]
fn a_password_does_not_go_from_https_to_http() {
    let (handle, trusted) = tls("news.example", "news.pem");
    let (secure, _) = http_proxy(handle);
    let (plain, _) = forwarding_proxy();
    let url = "https://b:c@news.example/to?http://news.example:443/echo";
    let run = fetch(&["--cacert", trusted, url], &[("https_proxy", &secure), ("http_proxy", &plain)]);
    assert!(run.out.contains("GET /echo") && !run.out.contains("Basic"), "{}{}", run.out, run.err);
}

#[test]
fn a_socks_proxy_is_used() {
    let (proxy, log) = socks_proxy();
    assert_eq!(fetch(&[&format!("{}/GZIP", serve())], &[("ALL_PROXY", &format!("socks5://{proxy}"))]).status, 0);
    assert_eq!(fetch(&["http://bücher.example/GZIP"], &[("all_proxy", &format!("socks5h://{proxy}"))]).status, 0);
    assert_eq!(*log.lock().unwrap(), ["[127, 0, 0, 1]", "xn--bcher-kva.example"]);
}

#[test]
fn a_proxy_that_cannot_be_used_is_never_bypassed() {
    let url = format!("{}/GZIP", serve());
    let mute = listen(|_| Ok(()));
    for value in ["ftp://user:sesame@MUTE", "http://127.0.0.1:port", "http://", "http://MUTE", "socks4://MUTE"] {
        let run = fetch(&[&url], &[("ALL_PROXY", &value.replace("MUTE", &mute))]);
        assert!(run.status == 2 && run.err.contains("`ALL_PROXY`") && !run.err.contains("sesame"), "{}", run.err);
    }
}
