//! Choosing a proxy from the environment, as curl does.
//!
//! ureq's own choice ignores the scheme, passes over a value that it cannot read, and has other rules for `NO_PROXY`.

use std::net::IpAddr;

use ureq::Proxy;
use url::{Host, Url};

/// The proxy for `url`, with the name of the variable that gives it.
pub fn choose(url: &Url, variable: impl Fn(&str) -> Option<String>) -> Result<Option<(&'static str, Proxy)>, String> {
    let first = |names: &[&'static str]| {
        names.iter().find_map(|&name| Some((name, variable(name).filter(|value| !value.trim().is_empty())?)))
    };
    let names: &[_] = match url.scheme() {
        "https" => &["https_proxy", "HTTPS_PROXY", "all_proxy", "ALL_PROXY"],
        // curl never reads `HTTP_PROXY`, since under CGI a client's `Proxy` header sets it.
        _ if variable("REQUEST_METHOD").is_some() => &["http_proxy", "all_proxy", "ALL_PROXY"],
        _ => &["http_proxy", "all_proxy", "ALL_PROXY", "HTTP_PROXY"],
    };
    let Some((name, value)) = first(names) else { return Ok(None) };
    if first(&["no_proxy", "NO_PROXY"]).zip(url.host()).is_some_and(|((_, list), host)| is_exempt(&host, &list)) {
        return Ok(None);
    }
    match parse(value.trim()) {
        Some(proxy) => Ok(Some((name, proxy))),
        // The value may hold a password, so it is not repeated.
        None => Err(format!(
            "`{name}` is no proxy's address; write `SCHEME://HOST:PORT`, with http, https, socks4, socks4a, socks5 or socks5h"
        )),
    }
}

fn parse(value: &str) -> Option<Proxy> {
    let full = if value.contains("://") { value.into() } else { format!("http://{value}") };
    // ureq takes a port that is no number for the default one.
    Url::parse(&full).ok().and_then(|_| Proxy::new(&full).ok())
}

fn is_exempt(host: &Host<&str>, list: &str) -> bool {
    list.split([',', ' ', '\t']).filter(|entry| !entry.is_empty()).any(|entry| match *host {
        _ if entry == "*" => true,
        Host::Domain(name) => is_under(name, entry),
        Host::Ipv4(address) => is_within(address.into(), entry),
        Host::Ipv6(address) => is_within(address.into(), entry),
    })
}

/// Whether `name` is the domain `entry`, or one below it.
fn is_under(name: &str, entry: &str) -> bool {
    let Ok(Host::Domain(domain)) = Host::parse(entry.trim_start_matches('*').trim_matches('.')) else { return false };
    name.trim_end_matches('.').strip_suffix(&domain).is_some_and(|rest| rest.is_empty() || rest.ends_with('.'))
}

/// Whether `address` is `entry`, or in that range, as in `192.0.2.0/24`.
fn is_within(address: IpAddr, entry: &str) -> bool {
    let (start, length) = entry.split_once('/').map_or((entry, None), |(start, length)| (start, Some(length)));
    let (shared, width) = match (address, start.trim_matches(['[', ']']).parse()) {
        (IpAddr::V4(address), Ok(IpAddr::V4(start))) => ((address.to_bits() ^ start.to_bits()).leading_zeros(), 32),
        (IpAddr::V6(address), Ok(IpAddr::V6(start))) => ((address.to_bits() ^ start.to_bits()).leading_zeros(), 128),
        _ => return false,
    };
    length.map_or(Ok(width), str::parse).is_ok_and(|length| shared >= length)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chosen(url: &str, variables: &[(&str, &str)]) -> Option<&'static str> {
        let variable = |name: &str| variables.iter().find(|(own, _)| *own == name).map(|(_, value)| value.to_string());
        choose(&url.parse().unwrap(), variable).unwrap().map(|(name, _)| name)
    }

    #[test]
    fn the_scheme_picks_the_variable() {
        for (url, names, expected) in [
            ("http://example.org", "ALL_PROXY http_proxy https_proxy", Some("http_proxy")),
            ("http://example.org", "HTTP_PROXY ALL_PROXY all_proxy", Some("all_proxy")),
            ("http://example.org", "HTTP_PROXY", Some("HTTP_PROXY")),
            ("http://example.org", "HTTP_PROXY REQUEST_METHOD", None),
            ("http://example.org", "https_proxy", None),
            ("https://example.org", "ALL_PROXY HTTPS_PROXY https_proxy", Some("https_proxy")),
            ("https://example.org", "ALL_PROXY HTTPS_PROXY", Some("HTTPS_PROXY")),
            ("https://example.org", "http_proxy", None),
        ] {
            let variables: Vec<_> = names.split(' ').map(|name| (name, "proxy.example:3128")).collect();
            assert_eq!(chosen(url, &variables), expected, "{url} {names}");
        }
        assert_eq!(chosen("http://example.org", &[("http_proxy", ""), ("ALL_PROXY", "a:1")]), Some("ALL_PROXY"));
    }

    #[test]
    fn no_proxy_names_domains_addresses_and_ranges() {
        for (host, exempting, others) in [
            (
                "www.example.org.",
                &["*", "example.org", "a, .EXAMPLE.org.", "*.example.org"][..],
                &["ample.org", "www", ","][..],
            ),
            ("example.org", &[".example.org"], &["www.example.org"]),
            ("bücher.example", &["bücher.example", "xn--bcher-kva.example"], &["bucher.example"]),
            ("192.0.2.7:8080", &["192.0.2.7", "192.0.2.0/29"], &["2.7", "192.0.2.0/30", "192.0.2.7/33", "::/0"]),
            ("[2001:db8::1]", &["2001:db8:0::1", "[2001:db8::1]", "2001:db8::/32"], &["2001:db8::2"]),
        ] {
            let is_direct =
                |list: &&str| chosen(&format!("http://{host}/"), &[("all_proxy", "a:1"), ("NO_PROXY", list)]).is_none();
            assert!(exempting.iter().all(is_direct) && !others.iter().any(is_direct), "{host}");
        }
    }
}
