//! The mistakes that a site's generator makes in a value of any format.

use std::borrow::Cow;
use std::net::{IpAddr, Ipv4Addr};
use std::ops::Range;

use super::linter::Linter;
use super::{mojibake, template};
use crate::base::bytes::contains;
use crate::base::value::xml_string::trim;
use crate::base::value::{percent_decode, scheme_of};
use crate::base::violation::quoted;
use crate::ext::Date;
use crate::html::Part;
use crate::markup::{Element, Field, Markup};
use crate::namespace::spelling::{DCTERMS, ITUNES};
use crate::neutral::sources;
use crate::{Code, Timestamp, html};

/// What stands for a specification where the advice is from none.
pub(super) const PRACTICE: &str = "common practice";
/// The remedy for HTML in a field that cannot hold it.
pub(super) const ESCAPE_ONCE: &str = "remove the tags, and escape characters only once";
/// The seconds by which two clocks may differ.
const SKEW: i64 = 300;
/// The largest offset of a time zone, in seconds.
const OFFSET: i64 = 14 * 3600;
/// 0001-01-01, which is the zero of Go and .NET, in Unix seconds.
const YEAR_ONE: i64 = -62_135_596_800;
/// Where the years 1995 to 2050 fall, in Unix seconds, if their seconds are taken for milliseconds.
const SECONDS_AS_MILLISECONDS: Range<i64> = 788_918..2_524_608;

impl Linter<'_> {
    /// Visits a field's value, unless the reader has reported on it already.
    pub fn published<T>(&mut self, host: &Markup, field: Field, value: Option<T>, visit: impl FnOnce(&mut Self, T)) {
        self.one(field.name(), value.filter(|_| !host.notes().is_repaired(field)), visit);
    }

    /// Checks a field that holds an address.
    pub fn address_field(&mut self, host: &Markup, field: Field, value: Option<impl AsRef<str>>) {
        self.published(host, field, value, |linter, address| linter.address(address.as_ref()));
    }

    /// Checks the current value, which is an address.
    pub fn address(&mut self, address: &str) {
        if !self.id(address)
            && let Some(remedy) = typo(address)
        {
            self.advise(
                Code::MISTYPED_ADDRESS,
                "RFC 9110, 4.2",
                format!("{} leads nowhere; {remedy}", quoted(address)),
            );
        }
    }

    /// Checks the current value, which is an id and so need not lead anywhere. Tells whether it has a fault.
    pub fn id(&mut self, id: &str) -> bool {
        // A feed on a preview server rightly links to that server.
        let is_preview = is_local(id) && !self.own_address().is_some_and(is_local);
        if is_preview {
            let message =
                format!("{} is on your own machine; build the feed with the site's public address", quoted(id));
            self.advise(Code::LOCAL_ADDRESS, PRACTICE, message);
        }
        is_preview || self.template(&decoded(id))
    }

    /// Checks the current value, which readers show as it is.
    pub fn plain_text(&mut self, text: &str, spec: &'static str, remedy: &str) {
        self.garbled(text);
        if !self.template(text) && !self.cdata_markers(text) && html::looks_like_html(text) {
            let message = format!("{} is plain text, but seems to hold HTML; {remedy}", quoted(trim(text)));
            self.advise(Code::HTML_IN_TEXT, spec, message);
        }
    }

    /// Checks the current value, which is HTML, and gives its first address that needs a base.
    pub fn html(&mut self, text: &str) -> Option<String> {
        self.escaping(text);
        // The first of each.
        let [mut script, mut in_prose, mut in_address, mut faulty, mut relative] = [const { None }; 5];
        html::inspect(text, &mut |part| match part {
            Part::Script(found) => _ = script.get_or_insert_with(|| found.to_owned()),
            Part::Prose(run) if in_prose.is_none() => in_prose = template::find(run).map(String::from),
            Part::Prose(_) | Part::Start(_) | Part::End(_) => {}
            Part::Address(address) => {
                if let Some(syntax) = template::find(&decoded(address)) {
                    in_address.get_or_insert_with(|| syntax.to_owned());
                } else if is_local(address) || typo(address).is_some() {
                    faulty.get_or_insert_with(|| address.to_owned());
                // A fragment points within the text itself, and `//host` works in any web page.
                } else if scheme_of(address).is_none() && !address.starts_with('#') && !address.starts_with("//") {
                    relative.get_or_insert_with(|| address.to_owned());
                }
            }
        });
        if let Some(script) = script {
            let message =
                format!("{} is a script, which readers remove; leave it out, or link to the page", quoted(&script));
            self.advise(Code::SCRIPT_IN_CONTENT, "RFC 4287, 8.1", message);
        }
        if let Some(syntax) = in_prose.or(in_address) {
            self.left_over(&syntax);
        }
        if let Some(address) = faulty {
            self.address(&address);
        }
        relative
    }

    /// Warns if `text` has template syntax in it, and tells whether it does.
    pub fn template(&mut self, text: &str) -> bool {
        template::find(text).inspect(|syntax| self.left_over(syntax)).is_some()
    }

    /// Warns if `text` was encoded twice.
    pub fn garbled(&mut self, text: &str) {
        if let Some((garbled, meant)) = mojibake::find(text) {
            let message = format!(
                "{} is {} encoded twice; have the generator read its sources as UTF-8",
                quoted(garbled),
                quoted(&meant.to_string())
            );
            self.advise(Code::ENCODED_TWICE, PRACTICE, message);
        }
    }

    fn left_over(&mut self, syntax: &str) {
        let message = format!("{} is left over from a template; have the generator fill it in", quoted(syntax));
        self.advise(Code::TEMPLATE_SYNTAX, PRACTICE, message);
    }

    /// Checks the current value, which says when something was written or changed.
    pub fn date(&mut self, date: Timestamp) {
        let seconds = date.unix_seconds();
        if seconds.abs() <= OFFSET || seconds <= YEAR_ONE + OFFSET {
            let message = format!("`{date}` is what a generator writes for a date that is not set; give the real one");
            self.advise(Code::EPOCH_DATE, PRACTICE, message);
        // A true date of that month, from an archive, is known only to the day or the hour.
        } else if SECONDS_AS_MILLISECONDS.contains(&seconds) && seconds % 3600 != 0 {
            let message =
                format!("`{date}` is a present date whose seconds were taken for milliseconds; multiply by 1000");
            self.advise(Code::EPOCH_DATE, PRACTICE, message);
        } else if self.review.now.is_some_and(|now| seconds > now.unix_seconds() + SKEW) {
            let message = format!("`{date}` is in the future; check its time zone, or hold the entry back until then");
            self.advise(Code::FUTURE_DATE, "RSS Profile, pubDate", message);
        }
    }

    /// Checks the values in a foreign element. Their forms are for the extension's own rules.
    pub fn foreign(&mut self, element: &Element) {
        // Its HTML is checked beside the description.
        if sources::ENCODED.is(element) {
            return;
        }
        let is_dated =
            sources::PUBLISHED.has(element) || sources::UPDATED.has(element) || element.means(DCTERMS, "date");
        let text = element.content().as_text().map(trim);
        if is_dated && let Some(Ok(date)) = text.map(str::parse::<Date>) {
            // A day without a time has begun somewhere before it begins in UTC.
            let is_today = text.is_some_and(|day| !day.contains('T'))
                && self
                    .review
                    .now
                    .is_some_and(|now| (0..=OFFSET).contains(&(date.start().unix_seconds() - now.unix_seconds())));
            if !is_today {
                self.date(date.start());
            }
        }
        let is_name = sources::AUTHORS.has(element)
            || sources::CATEGORIES.has(element)
            || sources::ITUNES_AUTHOR.is(element)
            || element.means(ITUNES, "title");
        if let Some(name) = text.filter(|text| is_name && html::looks_like_html(text)) {
            return self.plain_text(name, "RSS Profile, Character Data", ESCAPE_ONCE);
        }
        if let Some(text) = text {
            self.garbled(text);
            self.cdata_markers(text);
        }
        for value in element.attributes().iter().map(|attribute| trim(attribute.value())).chain(text) {
            if scheme_of(value).is_some_and(|scheme| value[scheme.len()..].starts_with(":/"))
                && !value.contains(char::is_whitespace)
            {
                self.address(value);
            } else if html::looks_like_html(value) {
                let mut is_unfilled = false;
                html::inspect(value, &mut |part| {
                    is_unfilled = is_unfilled || matches!(part, Part::Prose(run) if self.template(run));
                });
            } else {
                self.template(value);
            }
        }
        element.children().for_each(|child| self.foreign(child));
    }
}

fn decoded(address: &str) -> Cow<'_, str> {
    if contains(address.as_bytes(), |byte| byte == b'%') { percent_decode(address).into() } else { address.into() }
}

/// The host and port.
fn authority(address: &str) -> Option<&str> {
    let rest = &address[scheme_of(address).map_or(0, |scheme| scheme.len() + 1)..];
    let rest = rest.strip_prefix("//")?;
    let mut start = 0;
    for (at, byte) in rest.bytes().enumerate() {
        match byte {
            b'/' | b'?' | b'#' => return Some(&rest[start..at]),
            b'@' => start = at + 1,
            _ => {}
        }
    }
    Some(&rest[start..])
}

fn is_local(address: &str) -> bool {
    let authority = authority(address).unwrap_or_default();
    // Nearly every authority is a name alone, and ends unlike `localhost`.
    let is_name = !authority.starts_with('[') && !contains(authority.as_bytes(), |byte| byte == b':');
    if is_name && authority.bytes().last().is_none_or(|last| last.is_ascii_lowercase() && last != b't') {
        return false;
    }
    let host = match authority.strip_prefix('[') {
        Some(literal) => literal.split(']').next(),
        None => authority.split(':').next(),
    };
    let host = host.unwrap_or_default().trim_end_matches('.');
    host.rsplit('.').next().is_some_and(|last| last.eq_ignore_ascii_case("localhost"))
        || host.parse().is_ok_and(|ip: IpAddr| ip.is_loopback() || ip == Ipv4Addr::UNSPECIFIED)
}

/// How to mend an address that is legal in the generic syntax, but was evidently meant for a web address.
fn typo(address: &str) -> Option<&'static str> {
    let scheme = scheme_of(address)?;
    let rest = &address[scheme.len() + 1..];
    if !scheme.eq_ignore_ascii_case("https") && !scheme.eq_ignore_ascii_case("http") {
        let scheme = scheme.to_ascii_lowercase();
        // In `example.org:8080/a`, the host counts as a scheme.
        let port = rest.split('/').next().unwrap_or_default();
        if (scheme.contains('.') || scheme == "localhost") && port.parse::<u16>().is_ok() {
            return Some("put `https://` before it");
        }
        return is_near_http(&scheme).then_some("write its scheme as `https` or `http`");
    }
    let authority = authority(address).unwrap_or_default();
    if authority.is_empty() || authority.starts_with(':') {
        return Some("write two slashes and a host after the scheme");
    }
    // A base was put before an address that was whole already.
    let is_doubled = ["http", "https"]
        .iter()
        .any(|scheme| authority == *scheme || authority.strip_suffix(':').is_some_and(|host| host.ends_with(scheme)));
    if is_doubled || has_site_twice(rest) {
        return Some("it has two schemes, so remove the first and what goes with it");
    }
    let path = rest.split(['?', '#']).next().unwrap_or_default();
    // A page about HTML may have `<a>` in its name, but no attribute.
    let has_anchor = ["<a href", "<img src"].iter().any(|tag| decoded(path).replace('+', " ").contains(tag));
    has_anchor.then_some("it has HTML in its path, so take the address out of the tag")
}

/// Whether a site's address is followed by one on that site, as in `//example.org/blog/https://example.org/blog/1`.
///
/// An archive or a proxy has the address of another site there, and a redirect has it in its query.
fn has_site_twice(after_scheme: &str) -> bool {
    let path = after_scheme.split(['?', '#']).next().unwrap_or_default();
    let Some((site, inner)) = path.split_once("https:/").or_else(|| path.split_once("http:/")) else { return false };
    // Joining paths may have dropped one of the two slashes.
    let [site, inner] = [site, inner].map(|it| it.trim_matches('/').trim_start_matches("www."));
    inner.strip_prefix(site).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}

/// Whether a scheme is `http` or `https` with letters doubled or swapped, or with one missing, added or wrong.
fn is_near_http(scheme: &str) -> bool {
    let is_one_edit = |meant: &str| {
        let head = scheme.bytes().zip(meant.bytes()).take_while(|(a, b)| a == b).count();
        let tail = scheme[head..].bytes().rev().zip(meant[head..].bytes().rev()).take_while(|(a, b)| a == b).count();
        scheme.len().max(meant.len()) - head - tail <= 1
    };
    let is_jumbled =
        scheme.len() >= 3 && scheme.contains('h') && scheme.contains('t') && scheme.chars().all(|c| "htps".contains(c));
    // That one is registered.
    scheme != "shttp" && (is_jumbled || is_one_edit("http") || is_one_edit("https"))
}

#[test]
fn a_typo_is_told_from_another_scheme() {
    for scheme in ["htp", "htps", "ttp", "ttps", "hhttps", "htttp", "htpts", "httpd", "hxtp", "HTPS"] {
        assert!(typo(&format!("{scheme}://example.org/")).is_some(), "{scheme}");
    }
    for address in [
        "http:/example.org",
        "https:example.org",
        "https:///a",
        "http://",
        "http://:80/",
        "example.org:8080/a",
        "localhost:1313",
        "https://https://example.org",
        "http://http//example.org",
        "https://example.orghttps://example.org/a",
        "https://example.org/https://example.org/a",
        "https://www.example.org/blog/http:/example.org/blog/a",
        "https://example.org/bloghttps://example.org/blog/a",
        "https://example.org/%3Ca%20href=%22/a%22%3EMore%3C/a%3E",
    ] {
        assert!(typo(address).is_some(), "{address}");
    }
    for address in [
        "HTTPS://example.org",
        "ftp://example.org",
        "sftp://example.org",
        "shttp://example.org",
        "tftp://example.org",
        "nntp://example.org",
        "tag:example.org,2026:1",
        "iris.beep://example.org",
        "https://example.org/web/https://example.com",
        "https://example.net/https://example.org/a",
        "https://example.org/resize/w=100/https://example.org/a.png",
        "https://example.org/?to=https://example.org/a",
        "https://example.org/wiki/%3Ca%3E",
        "a/b",
    ] {
        assert_eq!(typo(address), None, "{address}");
    }
}

#[test]
fn a_local_host_is_told_from_a_name_like_it() {
    for address in [
        "http://localhost",
        "//LOCALHOST:4000/a",
        "http://a.localhost./",
        "http://a@127.0.0.2",
        "http://[::1]:80/",
        "http://0.0.0.0:8000",
    ] {
        assert!(is_local(address), "{address}");
    }
    for address in
        ["https://localhost.example.org", "https://example.org/localhost", "http://localhost@example.org", "localhost"]
    {
        assert!(!is_local(address), "{address}");
    }
}
